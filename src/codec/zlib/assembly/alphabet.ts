// Deflate's symbols (RFC 1951), which the deflater and the inflater share.

export const MIN_MATCH: u32 = 3;
export const MAX_MATCH: u32 = 258;
export const END_OF_BLOCK: u32 = 256;
export const FIRST_LENGTH_SYMBOL: u32 = 257;
export const LONGEST_LENGTH_SYMBOL: u32 = 285;
/** Literals, the end of a block, and lengths. The last two, and the last two distances, are never used. */
export const MAIN_SYMBOLS: u32 = 288;
export const DISTANCE_SYMBOLS: u32 = 32;
export const USED_DISTANCE_SYMBOLS: u32 = 30;
export const MAX_CODE_BITS: u32 = 15;

export enum BlockType {
  Stored,
  Fixed,
  Dynamic,
}

/** A block's header gives its code lengths in symbols of their own: 0 to 15, and three that repeat. */
export const HEADER_SYMBOLS: u32 = 19;
export const REPEAT_LAST: u32 = 16;
export const FEW_ZEROS: u32 = 17;
export const MANY_ZEROS: u32 = 18;
export const MAX_HEADER_CODE_BITS: u32 = 7;
export const HEADER_ORDER = memory.data<u8>([16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15]);

/** @inline */
export function repeatExtraBits(symbol: u32): u32 {
  return symbol < REPEAT_LAST ? 0 : symbol == MANY_ZEROS ? 7 : symbol - 14;
}

/** @inline */
export function shortestRepeat(symbol: u32): u32 {
  return symbol == MANY_ZEROS ? 11 : 3;
}

/** @inline */
export function lengthExtraBits(symbol: u32): u32 {
  return symbol == LONGEST_LENGTH_SYMBOL ? 0 : max<u32>((symbol - FIRST_LENGTH_SYMBOL) >> 2, 1) - 1;
}

/** @inline */
export function shortestLength(symbol: u32): u32 {
  const extraBits = lengthExtraBits(symbol);
  const length = MIN_MATCH + ((symbol - FIRST_LENGTH_SYMBOL - 4 * extraBits) << extraBits);
  return symbol == LONGEST_LENGTH_SYMBOL ? MAX_MATCH : length;
}

/** @inline */
export function lengthSymbol(length: u32): u32 {
  const extraBits = 29 - clz((length - MIN_MATCH) | 4);
  const symbol = FIRST_LENGTH_SYMBOL + ((length - MIN_MATCH) >> extraBits) + 4 * extraBits;
  return select(LONGEST_LENGTH_SYMBOL, symbol, length == MAX_MATCH);
}

/** @inline */
export function distanceExtraBits(symbol: u32): u32 {
  return max<u32>(symbol >> 1, 1) - 1;
}

/** @inline */
export function shortestDistance(symbol: u32): u32 {
  const extraBits = distanceExtraBits(symbol);
  return 1 + ((symbol - 2 * extraBits) << extraBits);
}

/** @inline */
export function distanceSymbol(distance: u32): u32 {
  const extraBits = 30 - clz((distance - 1) | 2);
  return ((distance - 1) >> extraBits) + 2 * extraBits;
}

/** The code lengths of a fixed block: a byte for each main symbol, then for each distance. */
export function storeFixedLengths(lengths: usize): void {
  memory.fill(lengths, 8, MAIN_SYMBOLS);
  memory.fill(lengths + 144, 9, 112);
  memory.fill(lengths + END_OF_BLOCK, 7, 24);
  memory.fill(lengths + MAIN_SYMBOLS, 5, DISTANCE_SYMBOLS);
}

/** Codes are packed from their last bit. @inline */
export function reverseBits(code: u32, bitCount: u32): u32 {
  code = ((code & 0x5555) << 1) | ((code >> 1) & 0x5555);
  code = ((code & 0x3333) << 2) | ((code >> 2) & 0x3333);
  code = ((code & 0x0f0f) << 4) | ((code >> 4) & 0x0f0f);
  return (((code & 0xff) << 8) | (code >> 8)) >> (16 - bitCount);
}
