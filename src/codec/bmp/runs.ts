// The pixels of a run-length encoded bitmap. Those that it skips are black, as in Chromium.
import { Pixmap } from '../../pixmap/pixmap';
import { wordsOf } from '../bytes';
import { failTruncated } from '../format';
import type { Steps } from '../steps';
import type { BitmapHeader } from './header';

const [END_OF_ROW, END_OF_BITMAP, SKIP] = [0, 1, 2];
const STEP_ROWS = 32;

export function* readRuns(
  { width, height, depth, palette, isTopDown }: BitmapHeader,
  data: Uint8Array,
  partial: boolean,
): Steps<Pixmap> {
  /** The `index`th pixel of those that start at `at`. */
  function colorAt(at: number, index: number): number {
    if (depth === 4) return palette[(data[at + (index >> 1)] >> (index & 1 ? 0 : 4)) & 15];
    if (depth === 8) return palette[data[at + index]];
    const blue = at + 3 * index;
    return data[blue + 2] | (data[blue + 1] << 8) | (data[blue] << 16) | (0xff << 24);
  }
  const pixmap = new Pixmap(width, height);
  const pixels = wordsOf(pixmap.data);
  let [at, x, row] = [0, 0, 0];
  while (row < height && at + 2 <= data.length) {
    const [count, code] = [data[at], data[at + 1]];
    if (count === 0 && code === END_OF_BITMAP) row = height;
    else if (count === 0 && code === END_OF_ROW) {
      [at, x, row] = [at + 2, 0, row + 1];
      if (row % STEP_ROWS === 0) yield;
    } else if (count === 0 && code === SKIP) {
      if (at + 4 > data.length) break;
      [at, x, row] = [at + 4, x + data[at + 2], row + data[at + 3]];
    } else {
      // A run repeats one pixel, or at four bits two by turns. Listed pixels are padded to an even number of bytes.
      const [start, length, indexMask] = count > 0 ? [at + 1, count, depth === 4 ? 1 : 0] : [at + 2, code, 255];
      const byteCount = Math.ceil(((count > 0 ? 1 : code) * depth) / 8);
      if (start + byteCount > data.length) break;
      const to = width * (isTopDown ? row : height - 1 - row) + x;
      for (let i = 0; i < Math.min(length, width - x); i++) pixels[to + i] = colorAt(start, i & indexMask);
      x += length;
      at = start + byteCount + (count > 0 ? 0 : byteCount & 1);
    }
  }
  const isWhole = row >= height || (row === height - 1 && x >= width);
  if (!isWhole && !(partial && x + row > 0)) failTruncated();
  for (let done = 0; done < (isWhole ? height : row); done++) {
    const start = width * (isTopDown ? done : height - 1 - done);
    for (let i = start; i < start + width; i++) pixels[i] |= 0xff << 24;
    if (done % STEP_ROWS === 0) yield;
  }
  return pixmap;
}
