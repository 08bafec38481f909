// The pixels of a bitmap that is not compressed.
import { premultiplyRun } from '../../pixmap/alpha';
import { Pixmap } from '../../pixmap/pixmap';
import { viewOf, wordsOf } from '../bytes';
import { fail, failTruncated } from '../format';
import type { Steps } from '../steps';
import type { BitmapHeader } from './header';

const OPAQUE = 0xff << 24;
const STEP_PIXELS = 1 << 16;

/** Rows are padded to whole words. */
export function strideOf(width: number, depth: number): number {
  return 4 * Math.ceil((width * depth) / 32);
}

/** Where a channel's highest bits lie, up to eight of them, and the byte for each of their values. */
function channelOf(mask: number, absent: number): { shift: number; levels: Uint8Array } {
  if (mask === 0) return { shift: 0, levels: Uint8Array.of(absent) };
  const lowest = 31 - Math.clz32(mask & -mask);
  const bitCount = 32 - Math.clz32(mask) - lowest;
  if (mask >>> lowest !== 2 ** bitCount - 1) fail("a channel's bits do not lie together");
  const length = 1 << Math.min(bitCount, 8);
  const levels = Uint8Array.from({ length }, (_, value) => Math.round((255 * value) / (length - 1)));
  return { shift: lowest + Math.max(bitCount - 8, 0), levels };
}

/** Writes a row of pixels with straight alpha. */
type RowReader = (row: Uint8Array, pixels: Int32Array) => void;

function createRowReader({ depth, palette, masks }: BitmapHeader): RowReader {
  if (depth <= 8) {
    return (row, pixels) => {
      for (let x = 0, bit = 0; x < pixels.length; x++, bit += depth) {
        pixels[x] = palette[(row[bit >> 3] >> (8 - depth - (bit & 7))) & ((1 << depth) - 1)];
      }
    };
  }
  if (depth === 24) {
    return (row, pixels) => {
      for (let x = 0, at = 0; x < pixels.length; x++, at += 3)
        pixels[x] = row[at + 2] | (row[at + 1] << 8) | (row[at] << 16) | OPAQUE;
    };
  }
  const [red, green, blue, alpha] = masks.map((mask, index) => channelOf(mask, index === 3 ? 255 : 0));
  const level = ({ shift, levels }: typeof red, value: number): number =>
    levels[(value >>> shift) & (levels.length - 1)];
  return (row, pixels) => {
    const view = viewOf(row);
    for (let x = 0; x < pixels.length; x++) {
      const value = depth === 16 ? view.getUint16(2 * x, true) : view.getInt32(4 * x, true);
      pixels[x] =
        level(red, value) | (level(green, value) << 8) | (level(blue, value) << 16) | (level(alpha, value) << 24);
    }
  };
}

/** `usesAlpha` tells whether the pixels had alpha of their own. In an icon, alpha that is all zeros counts as none. */
export function* readRows(
  header: BitmapHeader,
  data: Uint8Array,
  partial: boolean,
): Steps<{ pixmap: Pixmap; usesAlpha: boolean }> {
  const { width, height, depth, isTopDown } = header;
  const stride = strideOf(width, depth);
  // The last row needs no padding.
  const rowCount = Math.min(Math.floor((data.length - Math.ceil((width * depth) / 8)) / stride) + 1, height);
  if (rowCount < (partial ? 1 : height)) failTruncated();
  const readRow = createRowReader(header);
  const pixmap = new Pixmap(width, height);
  const pixels = wordsOf(pixmap.data);
  const hasAlphaMask = depth > 8 && header.masks[3] !== 0;
  let alphaBits = 0;
  for (let row = 0; row < rowCount; row++) {
    const start = width * (isTopDown ? row : height - 1 - row);
    const line = pixels.subarray(start, start + width);
    readRow(data.subarray(row * stride, (row + 1) * stride), line);
    for (let x = 0; hasAlphaMask && alphaBits === 0 && x < width; x++) alphaBits |= line[x] & OPAQUE;
    if ((row * width) % STEP_PIXELS < width) yield;
  }
  const first = isTopDown ? 0 : width * (height - rowCount);
  for (let at = first, end = first + width * rowCount; hasAlphaMask && at < end; at += STEP_PIXELS) {
    const runEnd = Math.min(at + STEP_PIXELS, end);
    if (alphaBits === 0 && header.isIcon) for (let i = at; i < runEnd; i++) pixels[i] |= OPAQUE;
    else premultiplyRun(pixmap.data.subarray(4 * at, 4 * runEnd), pixmap.data.subarray(4 * at, 4 * runEnd));
    yield;
  }
  return { pixmap, usesAlpha: alphaBits !== 0 };
}
