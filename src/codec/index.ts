export { type PngBand, type PngOptions, encodePng, encodePngStream } from './png/encode';
