// Reads the largest picture of an icon or a cursor, and of those the one with the most colours, as browsers do.
import type { Pixmap } from '../../pixmap/pixmap';
import { hasText, viewOf, wordsOf } from '../bytes';
import { type ImageReader, type OpenedImage, fail, failTruncated, pausable } from '../format';
import loadPng from '../png/decode?lazy';
import { readBitmapHeader } from './header';
import { readRows, strideOf } from './rows';

const DIRECTORY_BYTES = 6;
const ENTRY_BYTES = 16;
const CURSOR = 2;

/** A side of 256 is written as zero. Where a cursor has its hot spot, an icon has its depth. */
function rankOf(entry: Uint8Array, isCursor: boolean): number {
  const depth = (isCursor ? 0 : viewOf(entry).getUint16(6, true)) || Math.ceil(Math.log2(entry[2] || 256));
  return (entry[0] || 256) * (entry[1] || 256) * 2 ** 16 + depth;
}

/** A set bit makes a pixel transparent. The rows run upwards. */
function applyMask({ width, height, data }: Pixmap, mask: Uint8Array): void {
  const [pixels, stride] = [wordsOf(data), strideOf(width, 1)];
  for (let row = 0; row < height && row * stride < mask.length; row++) {
    for (let x = 0; x < width; x++)
      if (mask[row * stride + (x >> 3)] & (128 >> (x & 7))) pixels[(height - 1 - row) * width + x] = 0;
  }
}

export function open(bytes: Uint8Array): OpenedImage {
  const count = viewOf(bytes).getUint16(4, true);
  if (bytes.length < DIRECTORY_BYTES + ENTRY_BYTES * count) failTruncated();
  const entries = Array.from({ length: count }, (_, index) => bytes.subarray(DIRECTORY_BYTES + ENTRY_BYTES * index));
  const best = entries.reduce((a, b) => (rankOf(b, bytes[2] === CURSOR) > rankOf(a, bytes[2] === CURSOR) ? b : a));
  const picture = bytes.subarray(viewOf(best).getUint32(12, true));
  if (hasText(picture, 0, '\x89PNG')) return loadPng<ImageReader>().open(picture);
  const header = readBitmapHeader(picture, true);
  if (header.compression !== 'none') fail('a bitmap in an icon cannot be compressed');
  return pausable(header, function* ({ partial }) {
    const { width, height, depth, end } = header;
    const { pixmap, usesAlpha } = yield* readRows(header, picture.subarray(end), partial);
    if (usesAlpha) return pixmap;
    const mask = picture.subarray(end + height * strideOf(width, depth));
    if (!partial && mask.length < (height - 1) * strideOf(width, 1) + width / 8) failTruncated();
    applyMask(pixmap, mask);
    return pixmap;
  });
}
