// Passes runs of RGBA pixels through the kernel, a cache-sized piece at a time. `to` may be `from`.
import { getKernel } from '../kernel/kernel';
import { type Box, boxArea, containsBox, intersectBoxes, isEmptyBox } from '../support/box';
import { clearedBytes, uninitializedBytes } from '../support/pixel-bytes';
import { type Rows, copyRows, partOfRows, tightRows } from '../support/rows';

type Conversion = 'premultiply' | 'unpremultiply';

const PIECE_BYTES = 32 << 10;

function convert(to: Uint8Array, from: Uint8Array, conversion: Conversion): void {
  const kernel = getKernel();
  const address = kernel.exports.reserveScratch(PIECE_BYTES);
  for (let at = 0; at < from.length; at += PIECE_BYTES) {
    const piece = from.subarray(at, at + PIECE_BYTES);
    kernel.bytes.set(piece, address);
    if (!kernel.exports.isOpaque(address, piece.length)) kernel.exports[conversion](address, piece.length);
    to.set(kernel.bytes.subarray(address, address + piece.length), at);
  }
}

/** Converts tight rows that are in the kernel's scratch already. */
export function convertInKernel({ byteOffset, box }: Rows, conversion: Conversion): void {
  const { exports } = getKernel();
  const byteCount = 4 * boxArea(box);
  if (!exports.isOpaque(byteOffset, byteCount)) exports[conversion](byteOffset, byteCount);
}

/** Converts the pixels of `to`'s box, which lies in `from`'s. */
export function convertRows(to: Rows, from: Rows, conversion: Conversion): void {
  const { x0, y0, x1, y1 } = to.box;
  const rowBytes = 4 * (x1 - x0);
  const bandRows = Math.ceil(PIECE_BYTES / rowBytes);
  const kernel = getKernel();
  const address = kernel.exports.reserveScratch(bandRows * rowBytes);
  for (let y = y0; y < y1; y += bandRows) {
    const band = tightRows(kernel.bytes, { x0, y0: y, x1, y1: Math.min(y + bandRows, y1) }, 4, address);
    copyRows(band, from, 4);
    convertInKernel(band, conversion);
    copyRows(to, band, 4);
  }
}

/** A box of premultiplied rows, which are transparent outside their own, as straight bytes. */
export function straightBytes(from: Rows, box: Box): Uint8Array<ArrayBuffer> {
  const bytes = (containsBox(from.box, box) ? uninitializedBytes : clearedBytes)(4 * boxArea(box));
  const part = intersectBoxes(from.box, box);
  if (!isEmptyBox(part)) convertRows(partOfRows(tightRows(bytes, box, 4), part, 4), from, 'unpremultiply');
  return bytes;
}

export function premultiplyRun(to: Uint8Array, from: Uint8Array): void {
  convert(to, from, 'premultiply');
}

export function unpremultiplyRun(to: Uint8Array, from: Uint8Array): void {
  convert(to, from, 'unpremultiply');
}

export function isOpaqueRun(pixels: Uint8Array): boolean {
  const kernel = getKernel();
  const address = kernel.exports.reserveScratch(PIECE_BYTES);
  for (let at = 0; at < pixels.length; at += PIECE_BYTES) {
    const piece = pixels.subarray(at, at + PIECE_BYTES);
    kernel.bytes.set(piece, address);
    if (!kernel.exports.isOpaque(address, piece.length)) return false;
  }
  return true;
}
