export { type Animation, type AnimationFrame, decodeAnimation } from './animation/decode';
export { AnimationEncoder, type AnimationFormat, type AnimationOptions } from './animation/encoder';
export { enableAvif } from './avif/enable';
export { type AvifOptions, encodeAvif } from './avif/index';
export { type DecodeOptions, decodeImage } from './decode';
export { type AnyImageFormat, type ImageFormat, detectAnyImageFormat, detectImageFormat } from './detect';
export { type GifOptions, encodeGif } from './gif/index';
export { type JpegOptions, type QualityOptions, encodeJpeg, encodeWebp } from './lossy';
export { type PngBand, type PngOptions, encodePng, encodePngStream } from './png/encode';
