// Blocks to tokens, which wait while their symbols are counted, so that the Huffman tables can suit the picture.
// A token's low half is four times the number of its symbol, and its high half the bits that follow the code.
import { zeros } from '../../../../kernel/assembly/simd';
import { BLOCK_BYTES, LAST_COEFFICIENT, TABLE_COUNT, TABLE_SYMBOLS } from '../../layout';
import { COLUMN_MAJOR_OFFSETS, PLACE_MASKS } from '../zigzag';

const TABLE_BYTES = 4 * TABLE_SYMBOLS;
const SIXTEEN_ZEROS = 4 * 0xf0;
/** A run of zeros counts in the high four bits of a symbol. */
const RUN_SHIFT = 4 + 2;
const MAX_EMPTY_RUN = 0x7fff;
/** No coefficient of 8-bit samples, and no difference of two, is larger. */
const MAX_MAGNITUDE = 2047;
/** The token for each value from -MAX_MAGNITUDE up, after no zeros and in the first table. */
const MAGNITUDES = memory.data(4 * (2 * MAX_MAGNITUDE + 1), 4);
const PREDICTORS = memory.data(16, 16);

/** A u32 for each symbol of each table. */
let counts: usize = 0;
let emptyRun = 0;

export function prepareMagnitudes(): void {
  for (let value = -MAX_MAGNITUDE; value <= MAX_MAGNITUDE; value++) {
    const size = 32 - clz(abs(value));
    const bits = value < 0 ? value + (1 << size) - 1 : value;
    store<i32>(MAGNITUDES + 4 * (value + MAX_MAGNITUDE), (bits << 16) | (4 * size));
  }
}

/** Starts a scan, whose symbols are counted at `symbolCounts`. */
export function beginTokens(symbolCounts: usize): void {
  counts = symbolCounts;
  memory.fill(counts, 0, TABLE_COUNT * TABLE_BYTES);
  v128.store(PREDICTORS, zeros());
  emptyRun = 0;
}

/** This and all below return the new end of the tokens. @inline */
function add(end: usize, token: i32): usize {
  store<i32>(end, token);
  const count = counts + (token & 0xffff);
  store<i32>(count, load<i32>(count) + 1);
  return end + 4;
}

/** @inline */
function tokenOf(value: i32): i32 {
  return load<i32>(4 * (value + MAX_MAGNITUDE), MAGNITUDES);
}

/** @inline */
function dcTableOf(component: i32): i32 {
  return component == 0 ? 0 : 2 * TABLE_BYTES;
}

/** The places, in zigzag order, of the nonzero coefficients in two columns. @inline */
function placesIn(block: usize, column: usize): u64 {
  const bytes = i8x16.narrow_i16x8_s(v128.load(block + 16 * column), v128.load(block + 16 * column, 16));
  const rows = i8x16.bitmask(i8x16.eq(bytes, zeros())) ^ 0xffff;
  const masks = PLACE_MASKS + 2048 * column;
  return load<u64>(masks + 8 * (rows & 0xff)) | load<u64>(masks + 8 * (rows >> 8), 2048);
}

/** @inline */
function nonzeroPlaces(block: usize): u64 {
  return placesIn(block, 0) | placesIn(block, 2) | placesIn(block, 4) | placesIn(block, 6);
}

/** The coefficients at `places`, with their runs of zeros from `firstPlace` on. @inline */
function addCoefficients(start: usize, block: usize, places: u64, firstPlace: i32, table: i32): usize {
  let end = start;
  let next = firstPlace;
  for (let left = places; left != 0; left &= left - 1) {
    const place = i32(ctz(left));
    let run = place - next;
    for (; run >= 16; run -= 16) end = add(end, table + SIXTEEN_ZEROS);
    end = add(end, tokenOf(load<i16>(block + load<u8>(place, COLUMN_MAJOR_OFFSETS))) + table + (run << RUN_SHIFT));
    next = place + 1;
  }
  return end;
}

/** @inline */
function addBlock(start: usize, block: usize, component: i32, hasAc: bool): usize {
  const dc = i32(load<i16>(block));
  const predictor = PREDICTORS + 4 * component;
  const end = add(start, tokenOf(dc - load<i32>(predictor)) + dcTableOf(component));
  store<i32>(predictor, dc);
  if (!hasAc) return end;
  const table = dcTableOf(component) + TABLE_BYTES;
  const places = nonzeroPlaces(block) & ~1;
  const acEnd = addCoefficients(end, block, places, 1, table);
  return places >> LAST_COEFFICIENT ? acEnd : add(acEnd, table);
}

/**
 * A row of units, each of `side` by `side` blocks of luma and one of each chroma. In memory, the rows of luma blocks
 * are followed by a row of Cb and a row of Cr. Without `hasAc`, this makes a progressive file's first scan.
 */
export function tokenizeUnits(start: usize, blocks: usize, unitCount: usize, side: usize, hasAc: bool): usize {
  const chromaRowBytes = BLOCK_BYTES * unitCount;
  const lumaCount = side * side;
  let end = start;
  for (let unit: usize = 0; unit < unitCount; unit++) {
    for (let i: usize = 0; i < lumaCount + 2; i++) {
      const lumaOffset = (i >> 1) * side * chromaRowBytes + BLOCK_BYTES * (side * unit + (i & 1));
      const offset = i < lumaCount ? lumaOffset : i * chromaRowBytes + BLOCK_BYTES * unit;
      end = addBlock(end, blocks + offset, max(i32(i - lumaCount) + 1, 0), hasAc);
    }
  }
  return end;
}

/** Adds the token for the blocks whose bands have ended since the last coefficient. */
export function endEmptyRun(end: usize, component: i32): usize {
  if (emptyRun == 0) return end;
  const extraBits = 31 - clz(emptyRun);
  const token = ((emptyRun - (1 << extraBits)) << 16) + dcTableOf(component) + TABLE_BYTES + (extraBits << RUN_SHIFT);
  emptyRun = 0;
  return add(end, token);
}

/** The places from `first` to `last` of a row of one component's blocks, for a progressive scan. */
export function tokenizeBand(start: usize, blocks: usize, count: usize, component: i32, first: i32, last: i32): usize {
  const band = (u64.MAX_VALUE << first) & (u64.MAX_VALUE >> (LAST_COEFFICIENT - last));
  const table = dcTableOf(component) + TABLE_BYTES;
  let end = start;
  for (let block = blocks; block < blocks + BLOCK_BYTES * count; block += BLOCK_BYTES) {
    const places = nonzeroPlaces(block) & band;
    if (places != 0) end = addCoefficients(endEmptyRun(end, component), block, places, first, table);
    if (places >> last == 0 && ++emptyRun == MAX_EMPTY_RUN) end = endEmptyRun(end, component);
  }
  return end;
}
