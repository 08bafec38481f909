/// <reference lib="dom" preserve="true" />
export * from './surface';
// The Node canvases are CommonJS, so their users import them whole as well as by name.
export * as default from './surface';
