// From code lengths to a table that decodes a symbol, or two literals, in one step.
import {
  END_OF_BLOCK,
  LONGEST_LENGTH_SYMBOL,
  MAIN_SYMBOLS,
  MAX_CODE_BITS,
  USED_DISTANCE_SYMBOLS,
  distanceExtraBits,
  lengthExtraBits,
  reverseBits,
  shortestDistance,
  shortestLength,
} from './alphabet';
import { increase } from './memory';

// An entry's lowest byte is the number of bits to drop, extra bits included. The next four bits are the length of the
// code, or for literals how many there are. The upper half is the literals, or the shortest length or distance.
export const IS_LITERAL: u32 = 1 << 15;
/** One of the two kinds below, or with no other flag a code that stands for nothing. */
export const IS_RARE: u32 = 1 << 14;
export const IS_END: u32 = 1 << 13;
/** The code is longer than the table's index. */
export const IS_LONG: u32 = 1 << 12;

export enum Alphabet {
  Main,
  Distance,
  Header,
}

// After a table's entries come, for each code length, a count and the rank of the first symbol; then the entries of
// all symbols, in the order of their codes.
const COUNTS_OFFSET: usize = 0;
const RANKS_OFFSET: usize = 4 * (MAX_CODE_BITS + 1);
const SORTED_OFFSET: usize = 2 * RANKS_OFFSET;
export const TABLE_TAIL_BYTES: usize = SORTED_OFFSET + 4 * MAIN_SYMBOLS;

/** @inline */
function entryOf(alphabet: Alphabet, symbol: u32, codeBits: u32): u32 {
  const bare = (codeBits << 8) | codeBits;
  if (alphabet == Alphabet.Distance) {
    return symbol < USED_DISTANCE_SYMBOLS
      ? (shortestDistance(symbol) << 16) + bare + distanceExtraBits(symbol)
      : IS_RARE;
  }
  if (symbol < END_OF_BLOCK) return (symbol << 16) | IS_LITERAL | (1 << 8) | codeBits;
  if (symbol == END_OF_BLOCK) return IS_RARE | IS_END | bare;
  return symbol <= LONGEST_LENGTH_SYMBOL ? (shortestLength(symbol) << 16) + bare + lengthExtraBits(symbol) : IS_RARE;
}

/** Returns false if the lengths ask for more codes than there are. Codes that they leave unused are faults when met. */
export function buildTable(table: usize, indexBits: u32, alphabet: Alphabet, lengths: usize, symbolCount: u32): bool {
  const tail = table + (4 << indexBits);
  memory.fill(tail, 0, RANKS_OFFSET);
  for (let symbol: u32 = 0; symbol < symbolCount; symbol++) increase(tail + 4 * load<u8>(lengths + symbol), 1);
  for (let length: u32 = 1, rank: u32 = 0, unused = 1; length <= MAX_CODE_BITS; length++) {
    const count = load<u32>(tail + 4 * length, COUNTS_OFFSET);
    store<u32>(tail + 4 * length, rank, RANKS_OFFSET);
    rank += count;
    unused = 2 * unused - count;
    if (unused < 0) return false;
  }
  for (let symbol: u32 = 0; symbol < symbolCount; symbol++) {
    const length: u32 = load<u8>(lengths + symbol);
    if (length == 0) continue;
    const rank = tail + RANKS_OFFSET + 4 * length;
    store<u32>(tail + 4 * load<u32>(rank), entryOf(alphabet, symbol, length), SORTED_OFFSET);
    increase(rank, 1);
  }
  // The table doubles for each length, so that a code is entered once.
  store<u32>(table, IS_RARE | IS_LONG);
  for (let length: u32 = 1, code: u32 = 0, sorted = tail + SORTED_OFFSET; length <= indexBits; length++, code <<= 1) {
    memory.copy(table + (2 << length), table, 2 << length);
    for (let left = load<u32>(tail + 4 * length, COUNTS_OFFSET); left > 0; left--, sorted += 4) {
      store<u32>(table + 4 * reverseBits(code++, length), load<u32>(sorted));
    }
  }
  return true;
}

/** Where an index holds two whole literals, its entry gives both. */
export function pairLiterals(table: usize, indexBits: u32): void {
  // The second is looked up at a lower index, which has not been changed yet.
  for (let index = (1 << indexBits) - 1; index >= 0; index--) {
    const first = load<u32>(table + 4 * index);
    const second = load<u32>(table + 4 * (index >> (first & 31)));
    const fits = ((first & second & IS_LITERAL) != 0) & ((first & 255) + (second & 255) <= indexBits);
    store<u32>(table + 4 * index, select(first + ((second >> 16) << 24) + (second & 0x1ff), first, fits));
  }
}

/** The entry for a code that is longer than the table's index. */
export function findLongCode(table: usize, indexBits: u32, bits: u32): u32 {
  const tail = table + (4 << indexBits);
  const reversed = reverseBits(bits & 0xffff, 16);
  for (let length: u32 = 1, firstCode: u32 = 0, rank: u32 = 0; length <= MAX_CODE_BITS; length++) {
    const count = load<u32>(tail + 4 * length, COUNTS_OFFSET);
    const place = (reversed >> (16 - length)) - firstCode;
    if (place < count) return load<u32>(tail + 4 * (rank + place), SORTED_OFFSET);
    rank += count;
    firstCode = (firstCode + count) << 1;
  }
  return IS_RARE;
}
