// The module that samples an image on a quadrilateral. A block's pixels are placed, then planned, then sampled.
import { MEMORY_BYTES } from '../layout';

export { placeBlock } from './places';
export { planTaps } from './footprints';
export { sampleTaps } from './sample';

memory.grow(MEMORY_BYTES >> 16);
