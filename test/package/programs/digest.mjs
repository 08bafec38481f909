import { decodeImage, encodeJpeg, encodePng } from 'inkstrip/codec';
import { draw } from './core.mjs';

/** The middle pixel and a hash of all, after a trip through PNG; the hash covers a trip through JPEG too. */
export function digest() {
  const { data } = decodeImage(encodePng(draw()));
  const middle = 4 * (32 * 64 + 32);
  const all = [...data, ...decodeImage(encodeJpeg(draw())).data];
  return `${data.subarray(middle, middle + 4).join()} ${all.reduce((hash, byte) => (Math.imul(hash, 31) + byte) | 0)}`;
}
