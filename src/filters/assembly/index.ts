// The loops of the filters that the kernel does not have. The caller lays out the memory.
export { lightRow } from './lighting';
export { convolveRow, displaceRow, spread, widen } from './neighbourhood';
export { arithmetic, keepAlpha, premultiply, straighten, transfer } from './pointwise';
export { noiseRow } from './turbulence';
