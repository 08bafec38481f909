export { type ImageDataLike, Pixmap } from './pixmap';
export { Texture } from './texture';
