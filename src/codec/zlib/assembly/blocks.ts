// Writes the waiting tokens as one deflate block, of whichever type is shortest.
import {
  BlockType,
  DISTANCE_SYMBOLS,
  END_OF_BLOCK,
  FEW_ZEROS,
  FIRST_LENGTH_SYMBOL,
  HEADER_ORDER,
  HEADER_SYMBOLS,
  LONGEST_LENGTH_SYMBOL,
  MAIN_SYMBOLS,
  MANY_ZEROS,
  MAX_CODE_BITS,
  MAX_HEADER_CODE_BITS,
  MAX_MATCH,
  MIN_MATCH,
  REPEAT_LAST,
  distanceExtraBits,
  lengthExtraBits,
  lengthSymbol,
  repeatExtraBits,
  shortestLength,
  shortestRepeat,
  storeFixedLengths,
} from './alphabet';
import { assignCodes, chooseLengths } from './huffman';
import { LITERALS, SEQUENCES, increase } from './memory';
import {
  COUNTS,
  DISTANCE_COUNTS,
  SEQUENCE_BYTES,
  Sequence,
  TOKEN_SPACE_END,
  countSymbols,
  literalEnd,
  sequenceEnd,
  setTokenEnds,
} from './tokens';

const ALL_SYMBOLS: u32 = MAIN_SYMBOLS + DISTANCE_SYMBOLS;
const CODES: usize = TOKEN_SPACE_END;
const DISTANCE_CODES: usize = CODES + 4 * MAIN_SYMBOLS;
/** For each match length, its code with the extra bits. */
const MATCH_CODES: usize = CODES + 4 * ALL_SYMBOLS;
const HEADER_COUNTS: usize = MATCH_CODES + 4 * (MAX_MATCH + 1);
const HEADER_CODES: usize = HEADER_COUNTS + 4 * HEADER_SYMBOLS;
/** Pairs of bytes: a header symbol, and the value of its extra bits. */
const HEADER_ITEMS: usize = HEADER_CODES + 4 * HEADER_SYMBOLS;
const LENGTHS: usize = HEADER_ITEMS + 2 * ALL_SYMBOLS;
const FIXED_LENGTHS: usize = LENGTHS + ALL_SYMBOLS;
const JOINED_LENGTHS: usize = FIXED_LENGTHS + ALL_SYMBOLS;
const HEADER_LENGTHS: usize = JOINED_LENGTHS + ALL_SYMBOLS;

/** Four such codes fit in 64 bits, after the seven that may be waiting. */
const MAX_MAIN_CODE_BITS: u32 = 14;
const MAX_STORED_BYTES: usize = 0xffff;

/** A block ends at either. Shorter ones follow a picture's changes better, but each costs a header and some 10 µs. */
const BLOCK_LITERALS: usize = 96 << 10;
const BLOCK_SEQUENCES: usize = 12 << 10;
/** From this many literals on, a sample gives as good a code. The step is no multiple of a pixel's three bytes. */
const SAMPLED_LITERALS: usize = 48 << 10;
const SAMPLING: u32 = 5;

/** Where the next whole byte goes. */
export let output: usize = 0;
let pendingBits: u64 = 0;
let pendingCount: u32 = 0;

export function beginBlocks(to: usize): void {
  output = to;
  pendingBits = pendingCount = 0;
  setTokenEnds(LITERALS, SEQUENCES);
}

/** Goes on at another address, once the bytes so far have been taken. */
export function moveOutput(to: usize): void {
  output = to;
}

export function writeBits(bits: u32, count: u32): void {
  pendingBits |= u64(bits) << pendingCount;
  pendingCount += count;
  store<u64>(output, pendingBits);
  output += pendingCount >> 3;
  pendingBits >>= pendingCount & ~7;
  pendingCount &= 7;
}

export function padToByte(): void {
  writeBits(0, -pendingCount & 7);
}

/** @inline */
function writeCode(code: u32): void {
  writeBits(code >> 8, code & 255);
}

let mainCount: u32 = 0;
let distanceCount: u32 = 0;
let headerCount: u32 = 0;
let headerItemEnd: usize = 0;

function addHeaderItem(symbol: u32, extra: u32): void {
  store<u16>(headerItemEnd, symbol | (extra << 8));
  headerItemEnd += 2;
  increase(HEADER_COUNTS + 4 * symbol, 1);
}

/** Returns how many of the repeats are left over. */
function addRepeats(symbol: u32, count: u32): u32 {
  const shortest = shortestRepeat(symbol);
  while (count >= shortest) {
    const extra = min(count - shortest, (1 << repeatExtraBits(symbol)) - 1);
    addHeaderItem(symbol, extra);
    count -= shortest + extra;
  }
  return count;
}

/** Prepares the header of a dynamic block with `LENGTHS`, and returns its size in bits. */
function planHeader(): u32 {
  for (mainCount = MAIN_SYMBOLS; load<u8>(LENGTHS + mainCount - 1) == 0;) mainCount--;
  for (distanceCount = DISTANCE_SYMBOLS; load<u8>(LENGTHS + MAIN_SYMBOLS + distanceCount - 1) == 0;) distanceCount--;
  memory.copy(JOINED_LENGTHS, LENGTHS, mainCount);
  memory.copy(JOINED_LENGTHS + mainCount, LENGTHS + MAIN_SYMBOLS, distanceCount);
  memory.fill(HEADER_COUNTS, 0, 4 * HEADER_SYMBOLS);
  headerItemEnd = HEADER_ITEMS;
  for (let at = JOINED_LENGTHS, end = at + mainCount + distanceCount; at < end;) {
    const length = load<u8>(at);
    let count: u32 = 1;
    while (at + count < end && load<u8>(at + count) == length) count++;
    at += count;
    if (length == 0) count = addRepeats(FEW_ZEROS, addRepeats(MANY_ZEROS, count));
    else {
      addHeaderItem(length, 0);
      count = addRepeats(REPEAT_LAST, count - 1);
    }
    for (; count > 0; count--) addHeaderItem(length, 0);
  }
  chooseLengths(HEADER_LENGTHS, HEADER_COUNTS, HEADER_SYMBOLS, MAX_HEADER_CODE_BITS);
  for (headerCount = HEADER_SYMBOLS; headerLengthInOrder(headerCount - 1) == 0;) headerCount--;
  let bitCount = 14 + 3 * headerCount;
  for (let symbol: u32 = 0; symbol < HEADER_SYMBOLS; symbol++) {
    bitCount += load<u32>(4 * symbol, HEADER_COUNTS) * (load<u8>(symbol, HEADER_LENGTHS) + repeatExtraBits(symbol));
  }
  return bitCount;
}

/** @inline */
function headerLengthInOrder(index: u32): u32 {
  return load<u8>(HEADER_LENGTHS + load<u8>(HEADER_ORDER + index));
}

function writeHeader(): void {
  writeBits((mainCount - FIRST_LENGTH_SYMBOL) | ((distanceCount - 1) << 5) | ((headerCount - 4) << 10), 14);
  for (let index: u32 = 0; index < headerCount; index++) writeBits(headerLengthInOrder(index), 3);
  assignCodes(HEADER_CODES, HEADER_LENGTHS, HEADER_SYMBOLS);
  for (let item = HEADER_ITEMS; item < headerItemEnd; item += 2) {
    const symbol: u32 = load<u8>(item);
    writeCode(load<u32>(4 * symbol, HEADER_CODES));
    if (symbol >= REPEAT_LAST) writeBits(load<u8>(item, 1), repeatExtraBits(symbol));
  }
}

/** Without the extra bits, which are the same for any code. */
function bitsOfSymbols(lengths: usize): u32 {
  let bitCount: u32 = 0;
  for (let i: u32 = 0; i < ALL_SYMBOLS; i++) bitCount += load<u32>(4 * i, COUNTS) * load<u8>(lengths + i);
  return bitCount;
}

function prepareCodes(lengths: usize): void {
  assignCodes(CODES, lengths, MAIN_SYMBOLS);
  assignCodes(DISTANCE_CODES, lengths + MAIN_SYMBOLS, DISTANCE_SYMBOLS);
  for (let length = MIN_MATCH; length <= MAX_MATCH; length++) {
    const symbol = lengthSymbol(length);
    const code = load<u32>(4 * symbol, CODES);
    const extra = (length - shortestLength(symbol)) << (8 + (code & 255));
    store<u32>(4 * length, (code | extra) + lengthExtraBits(symbol), MATCH_CODES);
  }
}

/** @inline */
function literalCode(at: usize, index: usize): u64 {
  return load<u32>(4 * load<u8>(at + index), CODES);
}

// A shift reads only the low six bits of its count, so whole codes are added up as counts and masked once.
function writeTokens(): void {
  let to = output;
  let bits = pendingBits;
  let count: u64 = pendingCount;
  let literal = LITERALS;
  const lastSequence = sequenceEnd;
  changetype<Sequence>(lastSequence).literalEnd = literalEnd;
  for (let at = SEQUENCES; ; at += SEQUENCE_BYTES) {
    const sequence = changetype<Sequence>(at);
    const end = sequence.literalEnd;
    for (; literal + 4 <= end; literal += 4) {
      const first = literalCode(literal, 0);
      const second = literalCode(literal, 1);
      const third = literalCode(literal, 2);
      const fourth = literalCode(literal, 3);
      const early = (first >> 8) | ((second >> 8) << first);
      const late = (third >> 8) | ((fourth >> 8) << third);
      bits |= (early | (late << (first + second))) << count;
      count += first + second + third + fourth;
      store<u64>(to, bits);
      to += usize((count & 56) >> 3);
      bits >>= count & 56;
      count &= 7;
    }
    if (literal < end) {
      // One to three are left. Masking the codes costs less than a loop whose end cannot be predicted.
      const first = literalCode(literal, 0);
      const second = literalCode(literal, 1) & -u64(literal + 1 < end);
      const third = literalCode(literal, 2) & -u64(literal + 2 < end);
      bits |= ((first >> 8) | ((second >> 8) << first) | ((third >> 8) << (first + second))) << count;
      count += first + second + third;
      store<u64>(to, bits);
      to += usize((count & 56) >> 3);
      bits >>= count & 56;
      count &= 7;
      literal = end;
    }
    if (at == lastSequence) break;
    const lengthCode: u64 = load<u32>(4 * u32(sequence.length), MATCH_CODES);
    const offset = u32(sequence.distance) - 1;
    const extraBits = 30 - clz(offset | 2);
    const distanceCode: u64 = load<u32>(4 * ((offset >> extraBits) + 2 * extraBits), DISTANCE_CODES);
    const distanceBits = (distanceCode >> 8) | (u64(offset & ((1 << extraBits) - 1)) << distanceCode);
    bits |= ((lengthCode >> 8) | (distanceBits << lengthCode)) << count;
    count += lengthCode + distanceCode + extraBits;
    store<u64>(to, bits);
    to += usize((count & 56) >> 3);
    bits >>= count & 56;
    count &= 7;
  }
  output = to;
  pendingBits = bits;
  pendingCount = u32(count);
  writeCode(load<u32>(CODES + 4 * END_OF_BLOCK));
}

/** Writes the literals as they are. There must be no match among them. */
export function writeStoredBlocks(isLast: bool): void {
  let at = LITERALS;
  do {
    const byteCount = min(literalEnd - at, MAX_STORED_BYTES);
    writeBits(u32(isLast && at + byteCount == literalEnd) | (BlockType.Stored << 1), 3);
    padToByte();
    writeBits(byteCount | (~byteCount << 16), 32);
    memory.copy(output, at, byteCount);
    output += byteCount;
    at += byteCount;
  } while (at < literalEnd);
  setTokenEnds(LITERALS, SEQUENCES);
}

export function writeBlock(isLast: bool): void {
  const literalCount = literalEnd - LITERALS;
  countSymbols(LITERALS, SEQUENCES, literalCount >= SAMPLED_LITERALS ? SAMPLING : 1);
  store<u32>(COUNTS + 4 * END_OF_BLOCK, 1);
  chooseLengths(LENGTHS, COUNTS, MAIN_SYMBOLS, MAX_MAIN_CODE_BITS);
  chooseLengths(LENGTHS + MAIN_SYMBOLS, DISTANCE_COUNTS, DISTANCE_SYMBOLS, MAX_CODE_BITS);
  storeFixedLengths(FIXED_LENGTHS);
  const dynamicBits = planHeader() + bitsOfSymbols(LENGTHS);
  const fixedBits = bitsOfSymbols(FIXED_LENGTHS);
  if (sequenceEnd == SEQUENCES && u32(8 * (literalCount + 5)) < min(dynamicBits, fixedBits)) {
    writeStoredBlocks(isLast);
    return;
  }
  const isFixed = fixedBits <= dynamicBits;
  writeBits(u32(isLast) | ((isFixed ? BlockType.Fixed : BlockType.Dynamic) << 1), 3);
  if (!isFixed) writeHeader();
  prepareCodes(isFixed ? FIXED_LENGTHS : LENGTHS);
  writeTokens();
  setTokenEnds(LITERALS, SEQUENCES);
}

/** @inline */
export function isBlockFull(): bool {
  return literalEnd - LITERALS >= BLOCK_LITERALS || sequenceEnd - SEQUENCES >= SEQUENCE_BYTES * BLOCK_SEQUENCES;
}

/** Whether the block is long enough to pay for the next one's header, when the data changes in kind. @inline */
export function isBlockWorthEnding(): bool {
  return literalEnd - LITERALS + (sequenceEnd - SEQUENCES) / 4 >= 2048;
}

/** About how many bits the tokens from these two on would take in a block of their own, without its header. */
export function estimateBits(firstLiteral: usize, firstSequence: usize): f32 {
  countSymbols(firstLiteral, firstSequence, 1);
  const matchCount = (sequenceEnd - firstSequence) / SEQUENCE_BYTES;
  let bitCount = entropyBits(COUNTS, MAIN_SYMBOLS, matchCount + literalEnd - firstLiteral);
  bitCount += entropyBits(DISTANCE_COUNTS, DISTANCE_SYMBOLS, matchCount);
  for (let symbol = FIRST_LENGTH_SYMBOL; symbol < LONGEST_LENGTH_SYMBOL; symbol++) {
    bitCount += f32(load<u32>(4 * symbol, COUNTS) * lengthExtraBits(symbol));
  }
  for (let symbol: u32 = 0; symbol < DISTANCE_SYMBOLS; symbol++) {
    bitCount += f32(load<u32>(4 * symbol, DISTANCE_COUNTS) * distanceExtraBits(symbol));
  }
  return bitCount;
}

/**
 * No code is shorter than a bit, and a symbol that a short trial meets only once is likely to be one of very many. A
 * float's own bits are its logarithm, to within a tenth.
 */
function entropyBits(counts: usize, symbolCount: u32, total: u32): f32 {
  let sums = f32x4.splat(0);
  for (let at = counts; at < counts + 4 * symbolCount; at += 16) {
    const count = f32x4.convert_i32x4_s(v128.load(at));
    const scaledBits = f32x4.convert_i32x4_s(i32x4.sub(f32x4.splat(f32(total)), count));
    const fewest = v128.bitselect(f32x4.splat(8), f32x4.splat(1), f32x4.eq(count, f32x4.splat(1)));
    const bits = f32x4.pmax(fewest, f32x4.mul(scaledBits, f32x4.splat(1 / f32(1 << 23))));
    sums = f32x4.add(sums, f32x4.mul(count, bits));
  }
  const early = f32x4.extract_lane(sums, 0) + f32x4.extract_lane(sums, 1);
  return early + f32x4.extract_lane(sums, 2) + f32x4.extract_lane(sums, 3);
}
