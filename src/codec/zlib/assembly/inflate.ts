// A deflate stream being read. Input comes and output goes a piece at a time, so both stay in the cache.
import { HISTORY_BYTES, Inflation, PIECE_BYTES } from '../layout';
import {
  BlockType,
  DISTANCE_SYMBOLS,
  FIRST_LENGTH_SYMBOL,
  HEADER_ORDER,
  HEADER_SYMBOLS,
  MAIN_SYMBOLS,
  MAX_HEADER_CODE_BITS,
  REPEAT_LAST,
  repeatExtraBits,
  shortestRepeat,
  storeFixedLengths,
} from './alphabet';
import {
  Alphabet,
  IS_END,
  IS_LITERAL,
  IS_LONG,
  IS_RARE,
  TABLE_TAIL_BYTES,
  buildTable,
  findLongCode,
  pairLiterals,
} from './decoding-table';
import { CODE_SPACE, SEARCH_SPACE, releaseBuffers, reserve } from './memory';

const MAIN_BITS: u32 = 11;
const DISTANCE_BITS: u32 = 9;
const MAIN_TABLE: usize = CODE_SPACE;
/** It also serves for a header's own code. */
const DISTANCE_TABLE: usize = MAIN_TABLE + (4 << MAIN_BITS) + TABLE_TAIL_BYTES;
/** For each distance up to 16, the swizzle that repeats so many bytes. */
const PATTERNS: usize = DISTANCE_TABLE + (4 << DISTANCE_BITS) + TABLE_TAIL_BYTES;
const LENGTHS: usize = PATTERNS + 17 * 16;

const INPUT: usize = SEARCH_SPACE;
/** More than the longest header of a block. Unless the input has ended, nothing is begun with less than this in hand. */
const MARGIN_BYTES: usize = 1024;
/** Within this many bytes of the input's end, symbols are read one at a time, each checked against that end. */
const CAREFUL_BYTES: usize = 32;

enum Place {
  BeforeBlock,
  InStoredBlock,
  InCodedBlock,
}

let place = Place.BeforeBlock;
let isLastBlock = false;
let hasFixedTables = false;
let storedBytesLeft: usize = 0;
let inputEnd: usize = 0;
let hasAllInput = false;
/** Eight times the address of the next bit. */
let position: usize = 0;

let windowStart: usize = 0;
/** The output from here to `windowEnd` has not been taken. */
let unreadStart: usize = 0;
let windowEnd: usize = 0;
let windowBytes: usize = 0;

/** At most `maxWantedBytes` are asked for at once. */
export function beginInflate(maxWantedBytes: usize): void {
  releaseBuffers();
  windowBytes = HISTORY_BYTES + 2 * maxWantedBytes;
  windowStart = unreadStart = windowEnd = reserve(windowBytes);
  place = Place.BeforeBlock;
  isLastBlock = hasFixedTables = hasAllInput = false;
  inputEnd = INPUT;
  position = 8 * INPUT;
  for (let distance = 1; distance <= 16; distance++) {
    for (let i = 0; i < 16; i++) store<u8>(PATTERNS + 16 * distance + i, i % distance);
  }
}

/** After `NeedsInput`: the address for up to `PIECE_BYTES` more. */
export function makeRoomForInput(): usize {
  const next = position >> 3;
  memory.copy(INPUT, next, inputEnd - next);
  position -= 8 * (next - INPUT);
  return (inputEnd -= next - INPUT);
}

export function addInput(byteCount: usize, isLast: bool): void {
  inputEnd += min<usize>(byteCount, PIECE_BYTES);
  hasAllInput = isLast;
  memory.fill(inputEnd, 0, MARGIN_BYTES);
}

/** At least 57 bits. @inline */
function peekBits(): u64 {
  return load<u64>(position >> 3) >> (position & 7);
}

function readBits(count: u32): u32 {
  const bits = u32(peekBits()) & ((1 << count) - 1);
  position += count;
  return bits;
}

function useLengths(mainCount: u32, distanceCount: u32): bool {
  if (!buildTable(MAIN_TABLE, MAIN_BITS, Alphabet.Main, LENGTHS, mainCount)) return false;
  pairLiterals(MAIN_TABLE, MAIN_BITS);
  return buildTable(DISTANCE_TABLE, DISTANCE_BITS, Alphabet.Distance, LENGTHS + mainCount, distanceCount);
}

function readCodes(): bool {
  const mainCount = FIRST_LENGTH_SYMBOL + readBits(5);
  const distanceCount = readBits(5) + 1;
  const headerCount = readBits(4) + 4;
  memory.fill(LENGTHS, 0, HEADER_SYMBOLS);
  for (let index: u32 = 0; index < headerCount; index++)
    store<u8>(LENGTHS + load<u8>(HEADER_ORDER + index), readBits(3));
  if (!buildTable(DISTANCE_TABLE, MAX_HEADER_CODE_BITS, Alphabet.Header, LENGTHS, HEADER_SYMBOLS)) return false;
  for (let at = LENGTHS, end = at + mainCount + distanceCount; at < end;) {
    const entry = load<u32>(4 * (u32(peekBits()) & ((1 << MAX_HEADER_CODE_BITS) - 1)), DISTANCE_TABLE);
    if (entry & IS_RARE) return false;
    position += entry & 255;
    const symbol = entry >> 16;
    if (symbol < REPEAT_LAST) {
      store<u8>(at++, symbol);
      continue;
    }
    const count = shortestRepeat(symbol) + readBits(repeatExtraBits(symbol));
    if (at + count > end || (symbol == REPEAT_LAST && at == LENGTHS)) return false;
    memory.fill(at, symbol == REPEAT_LAST ? load<u8>(at - 1) : 0, count);
    at += count;
  }
  return useLengths(mainCount, distanceCount);
}

/** `HasEnough` stands for no fault, here and below. */
function beginBlock(): Inflation {
  isLastBlock = readBits(1) == 1;
  const type = readBits(2);
  place = Place.InCodedBlock;
  if (type == BlockType.Stored) {
    place = Place.InStoredBlock;
    position = (position + 7) & ~7;
    storedBytesLeft = readBits(16);
    if ((storedBytesLeft ^ readBits(16)) != 0xffff) return Inflation.BadStoredLength;
  } else if (type == BlockType.Fixed) {
    if (!hasFixedTables) {
      storeFixedLengths(LENGTHS);
      hasFixedTables = useLengths(MAIN_SYMBOLS, DISTANCE_SYMBOLS);
    }
  } else if (type == BlockType.Dynamic) {
    hasFixedTables = false;
    if (!readCodes()) return Inflation.BadCodeLengths;
  } else return Inflation.BadBlockType;
  return Inflation.HasEnough;
}

function copyStored(goal: usize): Inflation {
  const byteCount = min(min(storedBytesLeft, goal - windowEnd), inputEnd - (position >> 3));
  if (byteCount == 0 && storedBytesLeft > 0) return Inflation.Truncated;
  memory.copy(windowEnd, position >> 3, byteCount);
  windowEnd += byteCount;
  position += 8 * byteCount;
  if ((storedBytesLeft -= byteCount) == 0) place = Place.BeforeBlock;
  return Inflation.HasEnough;
}

/** A length or a distance. @inline */
function valueOf(entry: u32, bits: u64): u32 {
  return (entry >> 16) + (u32(bits & ((u64(1) << entry) - 1)) >> ((entry >> 8) & 15));
}

/** It may write up to 15 bytes too many. @inline */
function copyMatch(to: usize, length: u32, distance: u32): void {
  const period = min<u32>(distance, 16);
  const bytes = i8x16.swizzle(v128.load(to - distance), v128.load(16 * period, PATTERNS));
  v128.store(to, bytes);
  if (length <= 16) return;
  const end = to + length;
  if (distance > 16) {
    while ((to += 16) < end) v128.store(to, v128.load(to - distance));
  } else {
    // The pattern's last byte tells where in a period the vector ends.
    const lastPhase: u32 = load<u8>(16 * period + 15, PATTERNS);
    const step = lastPhase + 1 == period ? 16 : 15 - lastPhase;
    while ((to += step) < end) v128.store(to, bytes);
  }
}

/** @inline */
function mainEntry(bits: u64): u32 {
  return load<u32>(4 * (u32(bits) & ((1 << MAIN_BITS) - 1)), MAIN_TABLE);
}

/** @inline */
function distanceEntry(bits: u64): u32 {
  return load<u32>(4 * (u32(bits) & ((1 << DISTANCE_BITS) - 1)), DISTANCE_TABLE);
}

/** Reads one symbol, whatever it is. */
function readSymbol(): Inflation {
  let bits = peekBits();
  let entry = mainEntry(bits);
  if (entry & IS_LONG) entry = findLongCode(MAIN_TABLE, MAIN_BITS, u32(bits));
  let length: u32 = 0;
  let distance: u32 = 0;
  if (entry & IS_LITERAL) {
    // The second of a pair might lie past the input's end.
    length = 1;
    store<u8>(windowEnd, entry >> 16);
    position += load<u8>((entry >> 16) & 255, LENGTHS);
  } else if (entry & IS_RARE) {
    if (!(entry & IS_END)) return Inflation.BadCode;
    position += entry & 255;
    place = Place.BeforeBlock;
  } else {
    length = valueOf(entry, bits);
    position += entry & 255;
    bits >>= entry;
    entry = distanceEntry(bits);
    if (entry & IS_LONG) entry = findLongCode(DISTANCE_TABLE, DISTANCE_BITS, u32(bits));
    if (entry & IS_RARE) return Inflation.BadCode;
    position += entry & 255;
    distance = valueOf(entry, bits);
  }
  if (position > 8 * inputEnd) return Inflation.Truncated;
  if (distance > u32(windowEnd - windowStart)) return Inflation.BadDistance;
  if (distance > 0) copyMatch(windowEnd, length, distance);
  windowEnd += length;
  return Inflation.HasEnough;
}

/** Reads common symbols, and stops before any other. It calls nothing, so that all of its values stay in registers. */
function readCommonSymbols(goal: usize): void {
  const inputLimit = inputEnd - CAREFUL_BYTES;
  const start = windowStart;
  let input = (position >> 3) + 7;
  if (input >= inputLimit) return;
  let bits = peekBits();
  // Only the low six bits of the count mean anything, so whole entries are taken from it.
  let count = u32(56 - (position & 7));
  let to = windowEnd;
  let entry = mainEntry(bits);
  do {
    bits |= load<u64>(input) << count;
    input += (~count & 56) >> 3;
    count |= 56;
    if (entry & IS_LITERAL) {
      store<u16>(to, entry >> 16);
      to += (entry >> 8) & 3;
      bits >>= entry;
      count -= entry;
      entry = mainEntry(bits);
      if (entry & IS_LITERAL) {
        store<u16>(to, entry >> 16);
        to += (entry >> 8) & 3;
        bits >>= entry;
        count -= entry;
        entry = mainEntry(bits);
        if (entry & IS_LITERAL) {
          store<u16>(to, entry >> 16);
          to += (entry >> 8) & 3;
          bits >>= entry;
          count -= entry;
          entry = mainEntry(bits);
          continue;
        }
      }
      bits |= load<u64>(input) << count;
      input += (~count & 56) >> 3;
      count |= 56;
    }
    const later = bits >> entry;
    const second = distanceEntry(later);
    const distance = valueOf(second, later);
    if (((entry | second) & IS_RARE) != 0 || distance > u32(to - start)) break;
    const length = valueOf(entry, bits);
    bits = later >> second;
    count -= entry + second;
    entry = mainEntry(bits);
    copyMatch(to, length, distance);
    to += length;
  } while (to < goal && input < inputLimit);
  position = 8 * input - (count & 63);
  windowEnd = to;
}

/** Goes on until there are `wantedBytes` that have not been taken. There may then be a few more. */
export function inflate(wantedBytes: usize): Inflation {
  if (unreadStart + wantedBytes > windowStart + windowBytes) {
    const kept = min(unreadStart, windowEnd - HISTORY_BYTES);
    memory.copy(windowStart, kept, windowEnd - kept);
    unreadStart -= kept - windowStart;
    windowEnd -= kept - windowStart;
  }
  for (const goal = unreadStart + wantedBytes; windowEnd < goal;) {
    if (place == Place.BeforeBlock && isLastBlock) return Inflation.Ended;
    if (!hasAllInput && (position >> 3) + MARGIN_BYTES > inputEnd) return Inflation.NeedsInput;
    let result = Inflation.HasEnough;
    if (place == Place.BeforeBlock) result = beginBlock();
    else if (place == Place.InStoredBlock) result = copyStored(goal);
    else {
      readCommonSymbols(goal);
      if (windowEnd < goal && (hasAllInput || (position >> 3) + 8 <= inputEnd)) result = readSymbol();
    }
    if (position > 8 * inputEnd) return Inflation.Truncated;
    if (result != Inflation.HasEnough) return result;
  }
  return Inflation.HasEnough;
}

export function inflatedBytes(): usize {
  return windowEnd - unreadStart;
}

/** The address of the next bytes of output. They stay there until `inflate` is called again. */
export function takeInflated(byteCount: usize): usize {
  return (unreadStart += byteCount) - byteCount;
}
