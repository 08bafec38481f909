// Passes runs of RGBA pixels through the kernel, a cache-sized piece at a time. `to` may be `from`.
import { getKernel } from '../kernel/kernel';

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
