// Reads what one scan says of one block (ITU-T T.81, F.2.2 and G.2). Each reader returns false if it met no code.
import { LAST_COEFFICIENT } from '../../layout';
import { ROW_MAJOR_OFFSETS } from '../zigzag';
import { END_OF_BAND, UNKNOWN_CODE, bitCountOf, lookUp, stepOf, valueOf } from './huffman';
import { cursor, moveCursor, peek } from './segments';

/** The coefficients that a progressive scan covers, by their places in zigzag order, and the bit that it starts at. */
let firstPlace = 0;
let lastPlace = 0;
let lowBit = 0;
/** How many more blocks have no new coefficient in this scan. */
let emptyRun = 0;
/** In a sequential scan, at least 26 bits from the cursor on. */
let leftOver: u64 = 0;

export function setBand(first: i32, last: i32, bit: i32): void {
  firstPlace = first;
  lastPlace = last;
  lowBit = bit;
}

/** Call this when a segment has been loaded. */
export function resetReaders(): void {
  emptyRun = 0;
  leftOver = peek(cursor);
}

/** @inline */
function coefficientAt(block: usize, place: i32): usize {
  return block + load<u8>(place, ROW_MAJOR_OFFSETS);
}

/** `predictor` is the address of the component's last DC value. @inline */
function predict(predictor: usize, difference: i32): i32 {
  const value = load<i32>(predictor) + difference;
  store<i32>(predictor, value);
  return value;
}

/** @inline */
export function readFirstDc(block: usize, table: usize, predictor: usize): bool {
  const bits = peek(cursor);
  const entry = lookUp(table, bits);
  store<i16>(block, predict(predictor, valueOf(entry, bits)) << lowBit);
  moveCursor(cursor - bitCountOf(entry));
  return stepOf(entry) != UNKNOWN_CODE;
}

/** @inline */
export function readRefinedDc(block: usize): void {
  store<i16>(block, i32(load<i16>(block)) | (i32(peek(cursor) >> 63) << lowBit));
  moveCursor(cursor - 1);
}

/** Each code is looked up in what is left of the last bits, so that it need not wait for their reload. @inline */
export function readSequential(block: usize, dcTable: usize, table: usize, predictor: usize): bool {
  let at = cursor;
  const dcEntry = lookUp(dcTable, leftOver);
  const dcBits = peek(at);
  let rest = dcBits << bitCountOf(dcEntry);
  at -= bitCountOf(dcEntry);
  store<i16>(block, predict(predictor, valueOf(dcEntry, dcBits)));
  let place = 0;
  let value: i32;
  do {
    const entry = lookUp(table, rest);
    const bits = peek(at);
    rest = bits << bitCountOf(entry);
    at -= bitCountOf(entry);
    place += stepOf(entry);
    value = valueOf(entry, bits);
    if (place >= LAST_COEFFICIENT) break;
    store<i16>(coefficientAt(block, place), value);
    // eslint-disable-next-line no-constant-condition -- each code moves at least one place on
  } while (true);
  if (place == LAST_COEFFICIENT) store<i16>(block, value, 2 * LAST_COEFFICIENT);
  moveCursor(at);
  leftOver = rest;
  return (place | stepOf(dcEntry)) < UNKNOWN_CODE;
}

/** `placesAt` is the address of the block's 64 bits that say which places are not zero. @inline */
export function readFirstAc(block: usize, table: usize, placesAt: usize): bool {
  if (emptyRun > 0) {
    emptyRun--;
    return true;
  }
  let at = cursor;
  let rest = peek(at);
  let places = load<u64>(placesAt);
  let place = firstPlace - 1;
  let step: i32;
  do {
    const entry = lookUp(table, rest);
    const bits = peek(at);
    rest = bits << bitCountOf(entry);
    at -= bitCountOf(entry);
    step = stepOf(entry);
    place += step;
    const value = i32(i16(valueOf(entry, bits)));
    if (place > LAST_COEFFICIENT) {
      if (step == END_OF_BAND) emptyRun = value - 1;
      break;
    }
    store<i16>(coefficientAt(block, place), value << lowBit);
    places |= u64(value != 0) << place;
  } while (place < lastPlace);
  store<u64>(placesAt, places);
  moveCursor(at);
  return step != UNKNOWN_CODE;
}

/** Reads one more bit of the coefficient at each of `places`, and returns the cursor after them. @inline */
function correct(block: usize, places: u64, from: u64): u64 {
  let at = from;
  for (let left = places; left != 0; left &= left - 1, at--) {
    const address = coefficientAt(block, i32(ctz(left)));
    const value = i32(load<i16>(address));
    const gain = (i32(peek(at) >> 63) << lowBit) & ~value;
    const sign = value >> 31;
    store<i16>(address, value + ((gain ^ sign) - sign));
  }
  return at;
}

/** A step counts only places that are still zero. The others that it passes each have a bit after the code. @inline */
export function readRefinedAc(block: usize, table: usize, placesAt: usize): bool {
  const band = (u64.MAX_VALUE << firstPlace) & (u64.MAX_VALUE >> (LAST_COEFFICIENT - lastPlace));
  let places = load<u64>(placesAt);
  let uncorrected = places & band;
  let empty = ~places & band;
  let at = cursor;
  let step = 0;
  while (emptyRun == 0 && (uncorrected | empty) != 0) {
    const bits = peek(at);
    const entry = lookUp(table, bits);
    const value = i32(i16(valueOf(entry, bits)));
    at -= bitCountOf(entry);
    step = stepOf(entry);
    if (step >= END_OF_BAND) {
      if (step == END_OF_BAND) emptyRun = value;
      break;
    }
    for (let skipped = 1; skipped < step; skipped++) empty &= empty - 1;
    const target = empty & (0 - empty);
    at = correct(block, uncorrected & (target - 1), at);
    uncorrected &= 0 - target;
    empty ^= target;
    if (value == 0 || target == 0) continue;
    store<i16>(coefficientAt(block, i32(ctz(target))), value << lowBit);
    places |= target;
  }
  if (emptyRun > 0) emptyRun--;
  store<u64>(placesAt, places);
  moveCursor(correct(block, uncorrected, at));
  return step != UNKNOWN_CODE;
}
