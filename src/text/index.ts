export { Font } from './font';
export { type FaceOptions, FontLibrary } from './library';
export { TextLine } from './line';
export type { ShapedRun } from './shape';
