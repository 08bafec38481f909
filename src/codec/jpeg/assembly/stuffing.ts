// A scan's bits come highest first, and WebAssembly cannot swap bytes. So they are kept backwards in memory, without
// the zero that a file stuffs in after each 0xFF: one little-endian access then has the next 57 bits in order.

/** @inline */
export function reversed(bytes: v128): v128 {
  return i8x16.swizzle(bytes, i8x16(15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0));
}

/** How many of the bytes come before the first 0xFF: 16 if there is none. @inline */
export function plainByteCount(bytes: v128): usize {
  return ctz(i8x16.bitmask(i8x16.eq(bytes, i8x16.splat(-1))) | (1 << 16));
}
