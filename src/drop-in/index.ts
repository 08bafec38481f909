/// <reference lib="dom" preserve="true" />
// The root of the package `inkstrip-canvas`. Like `inkstrip/canvas2d`, it can be imported whole or by name.
export * from './surface';
export { createCanvas } from './surface';
export * as default from './surface';
