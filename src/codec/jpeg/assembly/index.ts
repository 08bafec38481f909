// The JPEG module: the inner loops of reading and of writing. The drivers beside this folder lay out its memory.
import { prepareReducedBases } from './read/reduced';
import { prepareMagnitudes } from './write/tokens';
import { prepareZigzag } from './zigzag';

export { buildReadTable } from './read/huffman';
export { inverseRow } from './read/inverse';
export { inverseRowReduced } from './read/reduced';
export { interleave, invertYcck, multiplyInks, yccToRgba } from './read/pixels';
export { addScanBlock, beginScan, firstMissingUnit, readScanRow, scanFlaw, setScanBand } from './read/scan';
export { openScanData, segmentEnd } from './read/segments';
export { blendRows, doubleRow, spreadRow } from './read/upsample';
export { endBits, writeTokens } from './write/bits';
export { forwardRow } from './write/forward';
export { repeatLastPixel, splitFull, splitHalved } from './write/planes';
export { beginTokens, endEmptyRun, tokenizeBand, tokenizeUnits } from './write/tokens';

prepareZigzag();
prepareReducedBases();
prepareMagnitudes();

/** Where the module's own tables end. */
export function heapStart(): usize {
  return __heap_base;
}
