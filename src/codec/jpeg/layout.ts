// Numbers that the JPEG module and its TypeScript drivers share. Both compilers read this file.

/** A block is 8x8 coefficients of 16 bits. */
export const BLOCK_BYTES = 128;
export const LAST_COEFFICIENT = 63;
export const MAX_CODE_BITS = 16;

/** What a scan holds, which also decides how the symbols of a Huffman table are read. */
export enum ScanKind {
  Sequential,
  FirstDc,
  RefinedDc,
  FirstAc,
  RefinedAc,
}

/** What was wrong with a scan's data. */
export enum Flaw {
  None,
  EndsEarly,
  UnknownCode,
  WrongRestart,
}

/** The next bits of a scan that one look-up reads. Longer codes are searched for. */
export const LOOKUP_BITS = 11;
/** A table for reading: the look-up, two numbers for each length of code, and the symbols. */
export const READ_TABLE_BYTES = (4 << LOOKUP_BITS) + 8 * (MAX_CODE_BITS + 2) + 256;
/** More than one block can read past the end of its data: 64 codes of 16 bits, each with 16 bits more. */
export const READ_AHEAD_BYTES = 288;

/** A token's low bits number its symbol among those of all four tables: luma's DC and AC, then chroma's. */
export const TABLE_SYMBOLS = 256;
export const TABLE_COUNT = 4;
/** One for each coefficient, and one for the run of empty blocks before them. */
export const MAX_BLOCK_TOKENS = 65;
