// Chooses how a band is filtered and parsed. Filters help photographs but break up the repeats that drawings are
// made of, so a few rows are tried each way: when the picture changes in kind, and otherwise ever more seldom.
import { HISTORY_BYTES, PngFilter } from '../../layout';
import { estimateBits } from '../blocks';
import { ADDRESS_PERIOD } from '../matches';
import { reserve } from '../memory';
import { SEQUENCE_BYTES, literalEnd, sequenceEnd, setTokenEnds } from '../tokens';
import { freshCount, freshRow, width } from './band';
import { filterRow } from './filter';
import { History, TABLES_BYTES, parsePixels, parseRuns } from './parse';

export enum Method {
  /** No filter: text, maps, most drawings. */
  Plain,
  /** The Up filter: upright bars and rules. */
  Upright,
  /** Paeth's filter: smooth shading that has repeats. */
  Smooth,
  /** Paeth's filter, and no matches but runs: photographs. */
  Noisy,
  /** Paeth's filter and hash chains: a photograph whose channels move together, such as a grey one. */
  Searched,
}

/** @inline */
export function filterOf(method: Method): PngFilter {
  return method == Method.Plain ? PngFilter.None : method == Method.Upright ? PngFilter.Up : PngFilter.Paeth;
}

/** Pixels that a trial measures, after one row that gives it a history. */
const TRIAL_PIXELS: usize = 1536;
const MAX_TRIAL_COLUMNS: usize = 4096;
/** Between trials pass this many times their rows: the first number at first, doubling while the choice stands. */
const MIN_INTERVAL: usize = 16;
const MAX_INTERVAL: usize = 128;
/** By method. A short trial finds too few repeats, most of all in unfiltered rows; and runs alone are far quicker. */
const WEIGHTS = memory.data<f32>([0.92, 1, 1.02, 0.98]);
/** Past a match for this many pixels, the matches of filtered rows are too short to be the best there are. */
const MIN_PIXELS_PER_MATCH: usize = 6;

const trialHistory = changetype<History>(memory.data(offsetof<History>()));
/** By method, its bits in the trials since the picture last changed, of which the older count less. */
const scores = memory.data(16, 16);

let method = Method.Plain;
let interval: usize = 0;
let rowsSinceTrial: usize = 0;
let triedNovelty: usize = 0;
let matchCount: usize = 0;

export function beginMethods(pixelBytes: u32): void {
  trialHistory.pixelBytes = pixelBytes;
  trialHistory.start = reserve(ADDRESS_PERIOD, ADDRESS_PERIOD);
  trialHistory.tables = reserve(TABLES_BYTES);
  method = Method.Plain;
  interval = rowsSinceTrial = triedNovelty = 0;
}

/** @inline */
export function distanceAbove(rowBytes: usize, pixelBytes: u32): u32 {
  return rowBytes <= usize(HISTORY_BYTES) ? rowBytes : pixelBytes;
}

/** How many pixels of a fresh row differ from both the one before and the one above. */
function noveltyOf(index: usize): usize {
  const row = freshRow(index);
  const above = freshRow(index - 1);
  let count: usize = 0;
  for (let offset: usize = 4; offset + 16 <= 4 * width; offset += 16) {
    const pixels = v128.load(row + offset);
    const isOld = v128.or(i32x4.eq(pixels, v128.load(row + offset - 4)), i32x4.eq(pixels, v128.load(above + offset)));
    count += 4 - popcnt(i32x4.bitmask(isOld));
  }
  return count;
}

/** The bits that the middle `columns` of these fresh rows would take. The first only gives the others a history. */
function tryMethod(tried: Method, first: usize, last: usize, columns: usize): f32 {
  const literals = literalEnd;
  const sequences = sequenceEnd;
  const offset = 4 * ((width - columns) / 2);
  const pixelBytes = trialHistory.pixelBytes;
  const rowBytes = 1 + columns * pixelBytes;
  if (tried != Method.Noisy) memory.fill(trialHistory.tables, 0, TABLES_BYTES);
  for (let index = first, to = trialHistory.start; index <= last; index++, to += rowBytes) {
    if (index == first + 1) setTokenEnds(literals, sequences);
    filterRow(filterOf(tried), to, freshRow(index) + offset, freshRow(index - 1) + offset, columns, pixelBytes);
    trialHistory.rowDistance = index == first ? pixelBytes : rowBytes;
    if (tried == Method.Noisy) parseRuns(to, to + rowBytes);
    else parsePixels(tried == Method.Plain, trialHistory, to, to + 1, to + rowBytes);
  }
  const bitCount = estimateBits(literals, sequences);
  matchCount = (sequenceEnd - sequences) / SEQUENCE_BYTES;
  setTokenEnds(literals, sequences);
  return bitCount;
}

/** The block must have room for a piece's tokens. */
export function chooseMethod(): Method {
  if (freshCount == 0) return method;
  const columns = min(width, MAX_TRIAL_COLUMNS);
  const wantedRows = 1 + (TRIAL_PIXELS + columns - 1) / columns;
  const rowCount = min(wantedRows, freshCount);
  const first = (freshCount - rowCount) / 2;
  const last = first + rowCount - 1;
  const novelty = noveltyOf(last) + width / 64 + 4;
  const hasChanged = novelty > 3 * triedNovelty || (novelty * 3 < triedNovelty && rowsSinceTrial >= 4 * wantedRows);
  if (!hasChanged && rowsSinceTrial < interval * wantedRows) {
    rowsSinceTrial += freshCount;
    return method;
  }
  let best = Method.Plain;
  let bestScore = f32.MAX_VALUE;
  for (let tried = Method.Plain; tried <= Method.Noisy; tried++) {
    const earlier = hasChanged ? f32(0) : load<f32>(scores + 4 * tried) / 2;
    const score = earlier + load<f32>(WEIGHTS + 4 * tried) * tryMethod(tried, first, last, columns);
    store<f32>(scores + 4 * tried, score);
    if (score >= bestScore) continue;
    bestScore = score;
    const isCrowded = MIN_PIXELS_PER_MATCH * matchCount > max<usize>(rowCount - 1, 1) * columns;
    best = isCrowded && (tried == Method.Upright || tried == Method.Smooth) ? Method.Searched : tried;
  }
  interval = hasChanged || best != method ? MIN_INTERVAL : min(2 * interval, MAX_INTERVAL);
  // A trial of too few rows is repeated soon.
  if (rowCount < wantedRows) interval = 1;
  rowsSinceTrial = freshCount;
  triedNovelty = novelty;
  return (method = best);
}
