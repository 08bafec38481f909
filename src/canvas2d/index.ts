/// <reference lib="dom" preserve="true" />
export * from './surface';
// arethetypeswrong does not look behind `export *`, and would take the default for the only export.
export { createCanvas } from './surface';
// The Node canvases are CommonJS, so their users import them whole as well as by name.
export * as default from './surface';
