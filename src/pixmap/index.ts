export type { ColorSpace, ColorSpaceOptions } from '../color/space';
export type { AlphaType, PixelFormat, PixelLayout } from './formats';
export { type Channels, type ImageDataLike, Pixmap } from './pixmap';
export { Texture } from './texture';
export type { YuvImage, YuvPlane } from './yuv';
