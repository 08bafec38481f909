// Passes runs of RGBA pixels through the kernel, a cache-sized piece at a time. `to` may be `from`.
import { getKernel } from '../kernel/kernel';
import { type Rows, copyRows, tightRows } from '../support/rows';

const PIECE_BYTES = 32 << 10;

function convert(to: Uint8Array, from: Uint8Array, conversion: 'premultiply' | 'unpremultiply'): void {
  const kernel = getKernel();
  const address = kernel.exports.reserveScratch(PIECE_BYTES);
  for (let at = 0; at < from.length; at += PIECE_BYTES) {
    const piece = from.subarray(at, at + PIECE_BYTES);
    kernel.bytes.set(piece, address);
    if (!kernel.exports.isOpaque(address, piece.length)) kernel.exports[conversion](address, piece.length);
    to.set(kernel.bytes.subarray(address, address + piece.length), at);
  }
}

/** Converts the pixels of `to`'s box, which lies in `from`'s. */
export function convertRows(to: Rows, from: Rows, conversion: 'premultiply' | 'unpremultiply'): void {
  const { x0, y0, x1, y1 } = to.box;
  const rowBytes = 4 * (x1 - x0);
  const bandRows = Math.ceil(PIECE_BYTES / rowBytes);
  const kernel = getKernel();
  const address = kernel.exports.reserveScratch(bandRows * rowBytes);
  for (let y = y0; y < y1; y += bandRows) {
    const band = tightRows(kernel.bytes, { x0, y0: y, x1, y1: Math.min(y + bandRows, y1) }, 4, address);
    const byteCount = rowBytes * (band.box.y1 - y);
    copyRows(band, from, 4);
    if (!kernel.exports.isOpaque(address, byteCount)) kernel.exports[conversion](address, byteCount);
    copyRows(to, band, 4);
  }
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
