// The quick parsers for rows of pixels. They look for a match once for each pixel, not each byte, and enter only the
// places where they looked: in a drawing, a repeat starts where the earlier copy started.
import { MIN_MATCH } from '../alphabet';
import { commonBytes, distanceTo, extendMatch, hash, isInReach } from '../matches';
import { addLiterals, addMatch, copyLiterals, literalEnd, sequenceEnd, setTokenEnds, storeMatch } from '../tokens';

const PAIR_BITS: u64 = 13;
const SINGLE_BITS: u64 = 12;
const SINGLES_OFFSET: usize = 2 << usize(PAIR_BITS);
/** The last place of each pair of pixels; then of each single one, or in filtered rows of each longer stretch. */
export const TABLES_BYTES: usize = SINGLES_OFFSET + (2 << usize(SINGLE_BITS));

/** A run of one byte is taken from this length on. */
const MIN_BYTE_RUN: u32 = 6;
const LONG_RUN: u32 = 32;

/** Rows that follow each other in memory, and what has been seen of them. */
export class History {
  start: usize;
  tables: usize;
  pixelBytes: u32;
  /** To the pixel above, or if that is out of reach to the one before. */
  rowDistance: u32;
}

/** For noise, in which only runs of zeros are worth finding. */
export function parseRuns(literalStart: usize, end: usize): void {
  for (let at = literalStart; at + 16 <= end; at += 16) {
    if (v128.any_true(v128.load(at))) continue;
    while (at > literalStart && load<u8>(at - 1) == 0) at--;
    const length = min<u32>(extendMatch(++at, 1, 15, end), end - at);
    addLiterals(literalStart, at);
    addMatch(length, 1);
    literalStart = at + length;
    at = literalStart - 16;
  }
  addLiterals(literalStart, end);
}

/** Enters `at` in a table, and gives the distance to the place that it replaces, or else `fallback`. @inline */
function exchange(entry: usize, at: usize, fallback: u32): u32 {
  const distance = distanceTo(load<u16>(entry), at);
  store<u16>(entry, at);
  return select(distance, fallback, isInReach(distance));
}

/** A match as one number that is greater if it is longer, or as long and nearer. @inline */
function rank(length: u32, distance: u32): u32 {
  return (length << 16) | (distance ^ 0xffff);
}

/** @inline */
function rankWithin16(bytes: v128, at: usize, distance: u32): u32 {
  return rank(commonBytes(bytes, at - distance), distance);
}

/** The whole length of a ranked match, which is extended only if it can beat `best`. @inline */
function wholeLength(ranked: u32, at: usize, best: u32, end: usize): u32 {
  const distance = ~ranked & 0xffff;
  if (ranked < rank(16, 0xffff) || load<u32>(at + best - 3) != load<u32>(at + best - 3 - distance)) return 0;
  return extendMatch(at, distance, 16, end);
}

/**
 * Unfiltered pixels are costly literals, so that even one is worth a match, and they repeat the row above. Filtered
 * ones are cheap, and a match must cover two. @inline
 */
function parseWith(step: u32, isPlain: bool, history: History, literalStart: usize, at: usize, end: usize): void {
  const shortest = isPlain ? step : step + step;
  const tables = history.tables;
  const rowDistance = history.rowDistance;
  const historyStart = history.start;
  let literals = literalEnd;
  let sequences = sequenceEnd;
  while (at + 2 * step <= end) {
    const bytes = v128.load(at);
    const word = load<u64>(at);
    const before = rankWithin16(bytes, at, step);
    const pair = rankWithin16(bytes, at, exchange(tables + 2 * hash(word, 64 - 16 * step, PAIR_BITS), at, step));
    /** The row above, or the stretch. */
    let rival: u32;
    let best = max(before, pair);
    if (isPlain) {
      const single = exchange(tables + SINGLES_OFFSET + 2 * hash(word, 64 - 8 * step, SINGLE_BITS), at, step);
      rival = rankWithin16(bytes, at, rowDistance);
      best = max(best, max(rival, rankWithin16(bytes, at, single)));
    } else {
      // Small differences have few values, so that the last pair like this one seldom goes on as it does.
      const stretch = hash(word + rotl<u64>(load<u64>(at, 8), 27), 0, SINGLE_BITS);
      rival = rankWithin16(bytes, at, exchange(tables + SINGLES_OFFSET + 2 * stretch, at, step));
      best = max(best, rival);
    }
    let length = best >> 16;
    let distance = ~best & 0xffff;
    let start = at;
    const isByteRun = (word ^ (word >> 8)) << (72 - 8 * MIN_BYTE_RUN) == 0;
    if (isByteRun || length == 16) {
      // A run's distance has no extra bits, so a long one is taken unless another match goes twice as far.
      const runDistance: u32 = isByteRun ? 1 : step;
      const known: u32 = isByteRun ? MIN_BYTE_RUN : before >> 16;
      const run = isByteRun || known == 16 ? min<u32>(extendMatch(at, runDistance, known, end), end - at) : 0;
      const runWorth = run < LONG_RUN ? run : run * 2;
      if (runWorth >= length) {
        length = run;
        distance = runDistance;
      } else if (length == 16) length = extendMatch(at, distance, 16, end);
      let toBeat = max(length, min<u32>(runWorth, end - at));
      const rivalLength = wholeLength(rival, at, toBeat, end);
      if (rivalLength > toBeat) {
        length = toBeat = rivalLength;
        distance = ~rival & 0xffff;
      }
      const pairLength = wholeLength(pair, at, toBeat, end);
      if (pairLength > toBeat) {
        length = pairLength;
        distance = ~pair & 0xffff;
      }
      if (distance == 1) start++;
    } else if (length < shortest) {
      at += step;
      continue;
    }
    // A match may begin and end inside a pixel.
    const stop = min(at + length, end);
    at += ((stop - at) / step) * step;
    start = max(start, literalStart);
    const earlierBytes = usize(clz(load<u64>(start - 8) ^ load<u64>(start - 8 - distance)) >> 3);
    start = max(start - earlierBytes, max(literalStart, historyStart + distance));
    if (start + MIN_MATCH > stop) continue;
    literals = copyLiterals(literals, literalStart, start);
    sequences = storeMatch(sequences, literals, stop - start, distance);
    literalStart = stop;
  }
  setTokenEnds(copyLiterals(literals, literalStart, end), sequences);
}

type Parser = (history: History, literalStart: usize, at: usize, end: usize) => void;

// Called through a table: inlined side by side, the optimizer folds them back into one loop with variables.
const parsePlainRgb: Parser = (history, literalStart, at, end) => parseWith(3, true, history, literalStart, at, end);
const parsePlainRgba: Parser = (history, literalStart, at, end) => parseWith(4, true, history, literalStart, at, end);
const parseRgb: Parser = (history, literalStart, at, end) => parseWith(3, false, history, literalStart, at, end);
const parseRgba: Parser = (history, literalStart, at, end) => parseWith(4, false, history, literalStart, at, end);

/** Pixels start at `at`. The bytes up to 64 past `end` are read, and must not depend on an earlier stream. */
export function parsePixels(isPlain: bool, history: History, literalStart: usize, at: usize, end: usize): void {
  // The first pixel of all has none before it.
  if (literalStart == history.start) at += history.pixelBytes;
  const isRgb = history.pixelBytes == 3;
  const parse = isPlain ? (isRgb ? parsePlainRgb : parsePlainRgba) : isRgb ? parseRgb : parseRgba;
  parse(history, literalStart, at, end);
}
