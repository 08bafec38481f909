// Chooses how a band is filtered and parsed. Filters help photographs but break up the repeats that drawings are
// made of, so a few rows are tried each way: when the picture changes in kind, and otherwise ever more seldom.
import { HISTORY_BYTES, PngFilter } from '../../layout';
import { estimateBits } from '../blocks';
import { beginChains, parseChains } from '../chains';
import { level } from '../deflate';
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

/** Below the first of these levels chains are never used, and from the second on they replace the quick parser. */
const FIRST_SEARCHING_LEVEL = 4;
export const FIRST_THOROUGH_LEVEL = 7;
/** The effort of the chains between those levels. */
const QUICK_CHAINS_LEVEL = 5;

/** Pixels that a trial measures, after one row that gives it a history. */
const TRIAL_PIXELS: usize = 1536;
const MAX_TRIAL_COLUMNS: usize = 4096;
/** Between trials pass this many times their rows: the first number at first, doubling while the choice stands. */
const MIN_INTERVAL: usize = 16;
const MAX_INTERVAL: usize = 128;
/** By method. A short trial finds too few repeats, most of all in unfiltered rows; and runs alone are far quicker. */
const WEIGHTS = memory.data<f32>([0.86, 1, 1.02, 0.98, 1.03]);
/** Past a match for this many pixels, the matches of filtered rows are too short to be the best there are. */
const MIN_PIXELS_PER_MATCH: usize = 8;
/** Chains are slow to try, and shrink such rows by no more than this factor. */
const MAX_SEARCH_GAIN: f32 = 1.4;
/** The picture has changed in kind when a row's new pixels rise or fall by this factor. */
const CHANGE_FACTOR: usize = 3;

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
  forgetChains();
}

function forgetChains(): void {
  beginChains(level >= FIRST_THOROUGH_LEVEL ? level : QUICK_CHAINS_LEVEL);
}

/** @inline */
function weightOf(tried: Method): f32 {
  return load<f32>(WEIGHTS + 4 * tried);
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
  if (tried < Method.Noisy) memory.fill(trialHistory.tables, 0, TABLES_BYTES);
  for (let index = first, to = trialHistory.start; index <= last; index++, to += rowBytes) {
    if (index == first + 1) setTokenEnds(literals, sequences);
    filterRow(filterOf(tried), to, freshRow(index) + offset, freshRow(index - 1) + offset, columns, pixelBytes);
    trialHistory.rowDistance = index == first ? pixelBytes : rowBytes;
    if (tried == Method.Noisy) parseRuns(to, to + rowBytes);
    else if (tried == Method.Searched) parseChains(to, to + rowBytes, 0);
    else parsePixels(tried == Method.Plain, trialHistory, to, to + 1, to + rowBytes);
  }
  const bitCount = estimateBits(literals, sequences);
  matchCount = (sequenceEnd - sequences) / SEQUENCE_BYTES;
  setTokenEnds(literals, sequences);
  return bitCount;
}

/** Tries each method on these fresh rows. Unless `isNew`, the earlier trials count too. Flat rows hide no repeats. */
function bestMethod(first: usize, last: usize, columns: usize, isNew: bool, isFlat: bool): Method {
  let best = Method.Plain;
  let bestScore = f32.MAX_VALUE;
  let bestBits: f32 = 0;
  let crowdedBits = f32.MAX_VALUE;
  for (let tried = Method.Plain; tried <= Method.Noisy; tried++) {
    const bitCount = (isFlat ? f32(1) : weightOf(tried)) * tryMethod(tried, first, last, columns);
    const score = bitCount + (isNew ? f32(0) : load<f32>(scores + 4 * tried) / 2);
    store<f32>(scores + 4 * tried, score);
    if (tried == Method.Smooth && matchCount * MIN_PIXELS_PER_MATCH > (last - first) * columns) crowdedBits = bitCount;
    if (score >= bestScore) continue;
    best = tried;
    bestScore = score;
    bestBits = bitCount;
  }
  if (level < FIRST_SEARCHING_LEVEL || crowdedBits > MAX_SEARCH_GAIN * bestBits) return best;
  forgetChains();
  // Chains find the repeats that a short trial misses as well as unfiltered rows do.
  const searchedBits =
    weightOf(best == Method.Plain ? best : Method.Searched) * tryMethod(Method.Searched, first, last, columns);
  forgetChains();
  return searchedBits < bestBits ? Method.Searched : best;
}

/** The block must have room for a piece's tokens. */
export function chooseMethod(): Method {
  if (freshCount == 0) return method;
  const columns = min(width, MAX_TRIAL_COLUMNS);
  const wantedRows = 1 + (TRIAL_PIXELS + columns - 1) / columns;
  const rowCount = min(wantedRows, freshCount);
  const first = (freshCount - rowCount) / 2;
  const last = first + rowCount - 1;
  // The allowance keeps a few stray pixels from counting as a change.
  const newPixels = noveltyOf(last);
  const novelty = newPixels + width / 64 + 4;
  const hasFallen = novelty * CHANGE_FACTOR < triedNovelty && rowsSinceTrial >= MIN_INTERVAL * wantedRows;
  const hasChanged = novelty > CHANGE_FACTOR * triedNovelty || hasFallen;
  if (hasChanged || rowsSinceTrial >= interval * wantedRows) {
    const best = bestMethod(first, last, columns, hasChanged, newPixels == 0);
    interval = hasChanged || best != method ? MIN_INTERVAL : min(2 * interval, MAX_INTERVAL);
    // A trial of too few rows is repeated soon.
    if (rowCount < wantedRows) interval = 1;
    rowsSinceTrial = 0;
    triedNovelty = novelty;
    method = best;
  }
  rowsSinceTrial += freshCount;
  return method;
}
