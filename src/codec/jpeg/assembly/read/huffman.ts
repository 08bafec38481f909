// Huffman tables for reading. One entry tells all about a symbol and the bits that follow it:
//   bits 0 to 7    how many bits the two take together
//   bits 8 to 15   how many places the coefficient lies past the last one, or END_OF_BAND
//   bits 16 to 31  what to add to those bits, read as one number, to get the value, modulo 2^16
import { LOOKUP_BITS, MAX_CODE_BITS, ScanKind } from '../../layout';

export const END_OF_BAND = 64;
/** The step of bits that are no code. It ends the band too. */
export const UNKNOWN_CODE = 128;

/** For each length: the code after its last one, and what to add to a code to get the place of its symbol. */
const LENGTHS: usize = 4 << LOOKUP_BITS;
const KIND: usize = LENGTHS + 8 * (MAX_CODE_BITS + 1);
const SYMBOLS: usize = KIND + 8;
const SIXTEEN_ZEROS = 0xf0;

/** `nextBit` follows the code, and is the sign of any value. @inline */
function entryOf(kind: ScanKind, symbol: i32, code: i32, codeBits: i32, nextBit: i32): i32 {
  let extraBits = symbol & 15;
  let step = (symbol >> 4) + 1;
  let base = nextBit ? 0 : 1 - (1 << extraBits);
  if (extraBits == 0 && symbol != SIXTEEN_ZEROS && kind != ScanKind.FirstDc) {
    // In a progressive scan, the value counts the blocks whose bands end here.
    extraBits = kind == ScanKind.Sequential ? 0 : symbol >> 4;
    step = END_OF_BAND;
    base = 1 << extraBits;
  }
  return (codeBits + extraBits) | (step << 8) | ((base - (code << extraBits)) << 16);
}

/** `definition` is as in a file: 16 counts, then the symbols. The caller has checked that the counts fit a code. */
export function buildReadTable(table: usize, definition: usize, kind: ScanKind): void {
  memory.fill(table, 0, LENGTHS);
  store<i32>(table + KIND, kind);
  let code = 0;
  let place = 0;
  for (let codeBits = 1; codeBits <= MAX_CODE_BITS; codeBits++, code <<= 1) {
    const endCode = code + i32(load<u8>(definition + codeBits - 1));
    store<i32>(table + LENGTHS + 8 * codeBits, endCode);
    store<i32>(table + LENGTHS + 8 * codeBits, place - code, 4);
    for (; code < endCode; code++, place++) {
      const symbol = load<u8>(definition + MAX_CODE_BITS + place);
      store<u8>(table + SYMBOLS + place, symbol);
      if (codeBits >= LOOKUP_BITS) continue;
      const spareBits = LOOKUP_BITS - codeBits;
      for (let tail = 0; tail < 1 << spareBits; tail++) {
        const entry = entryOf(kind, symbol, code, codeBits, tail >> (spareBits - 1));
        store<i32>(table + 4 * ((code << spareBits) | tail), entry);
      }
    }
  }
}

/** @inline */
function searchLongCode(table: usize, bits: u64): i32 {
  let entry = MAX_CODE_BITS | (UNKNOWN_CODE << 8);
  for (let codeBits = LOOKUP_BITS; codeBits <= MAX_CODE_BITS; codeBits++) {
    const code = i32(bits >> (64 - codeBits));
    if (code >= load<i32>(table + 8 * codeBits, LENGTHS)) continue;
    const symbol = load<u8>(table + code + load<i32>(table + 8 * codeBits, LENGTHS + 4), SYMBOLS);
    entry = entryOf(load<i32>(table, KIND), symbol, code, codeBits, i32(bits >> (63 - codeBits)) & 1);
    break;
  }
  return entry;
}

/** The entry for the code on top of `bits`, of which 17 must be good. @inline */
export function lookUp(table: usize, bits: u64): i32 {
  let entry = load<i32>(table + 4 * usize(bits >> (64 - LOOKUP_BITS)));
  if (entry == 0) entry = searchLongCode(table, bits);
  return entry;
}

/** @inline */
export function bitCountOf(entry: i32): u64 {
  return u64(u32(entry) & 0xff);
}

/** @inline */
export function stepOf(entry: i32): i32 {
  return (entry >> 8) & 0xff;
}

/** Only the low 16 bits of the result count. @inline */
export function valueOf(entry: i32, bits: u64): i32 {
  return i32(bits >> (0 - bitCountOf(entry))) + (entry >> 16);
}
