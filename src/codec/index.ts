export { type DecodeOptions, type ImageFormat, decodeImage, detectImageFormat } from './decode';
export { type JpegOptions, type QualityOptions, encodeJpeg, encodeWebp } from './lossy';
export { type PngBand, type PngOptions, encodePng, encodePngStream } from './png/encode';
