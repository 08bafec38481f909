import { decodeImage, encodePng } from 'inkstrip/codec';
import { draw } from './core.mjs';

/** The middle pixel and a hash of all, after a trip through PNG. */
export function digest() {
  const { data } = decodeImage(encodePng(draw()));
  const middle = 4 * (32 * 64 + 32);
  return `${data.subarray(middle, middle + 4).join()} ${data.reduce((hash, byte) => (Math.imul(hash, 31) + byte) | 0)}`;
}
