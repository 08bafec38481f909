// The part of gl-matrix that DOMMatrix needs, in a file of its own so that it loads on first use.
export { invert, multiply, rotate } from 'gl-matrix/esm/mat4.js';
