// The parser for any bytes: hash chains of four bytes, one try at three, and from some levels on a lazy choice.
import { HISTORY_BYTES } from '../layout';
import { MAX_MATCH, MIN_MATCH } from './alphabet';
import { distanceTo, extendMatch, hash, isInReach } from './matches';
import { SEARCH_SPACE } from './memory';
import { addLiterals, addMatch } from './tokens';

const HEAD_BITS: u64 = 15;
const SHORT_BITS: u64 = 12;
const HEADS: usize = SEARCH_SPACE;
const SHORT_HEADS: usize = HEADS + (2 << usize(HEAD_BITS));
/** For each place in the history, the one before it with the same hash. */
const LINKS: usize = SHORT_HEADS + (2 << usize(SHORT_BITS));

/** By level, how many places of a chain are tried, and the length at which a match is good enough. */
const TRIES = memory.data<u16>([0, 1, 2, 4, 6, 10, 20, 32, 96, 320]);
const GOOD_LENGTHS = memory.data<u16>([0, 16, 16, 24, 32, 48, 96, 258, 258, 258]);
const FIRST_LAZY_LEVEL = 4;
const MAX_RUN_PERIOD: u32 = 4;
/** Of a longer match only the two ends are entered in the tables: the rest is there already. */
const MAX_ENTERED_BYTES: usize = 128;

let hasTables = false;
let maxTries: u32 = 0;
let goodLength: u32 = 0;
let isLazy = false;
let foundDistance: u32 = 0;

/** Forgets all places. The tables are emptied only when they are next needed. */
export function beginChains(level: i32): void {
  maxTries = load<u16>(TRIES + 2 * level);
  goodLength = load<u16>(GOOD_LENGTHS + 2 * level);
  isLazy = level >= FIRST_LAZY_LEVEL;
  hasTables = false;
}

/** @inline */
function linkOf(at: usize): usize {
  return LINKS + 2 * (at & (HISTORY_BYTES - 1));
}

/** @inline */
function shortHeadOf(at: usize): usize {
  return SHORT_HEADS + 2 * hash(load<u32>(at), 40, SHORT_BITS);
}

/** Enters a place in the tables, and returns the entry before it. @inline */
function enter(at: usize): u32 {
  const head = HEADS + 2 * hash(load<u32>(at), 32, HEAD_BITS);
  const entry = load<u16>(head);
  store<u16>(head, at);
  store<u16>(shortHeadOf(at), at);
  store<u16>(linkOf(at), entry);
  return entry;
}

/** Enters `at`, and returns the length of its best match if that is above `best`, or else zero. @inline */
function search(at: usize, end: usize, best: u32, tries: u32, shortReach: u32): u32 {
  const shortDistance = distanceTo(load<u16>(shortHeadOf(at)), at);
  let distance = distanceTo(enter(at), at);
  const limit = min<u32>(end - at, MAX_MATCH);
  let found: u32 = 0;
  if (best < MIN_MATCH && shortDistance - 1 < shortReach) {
    if ((load<u32>(at) ^ load<u32>(at - shortDistance)) << 8 == 0) {
      found = best = MIN_MATCH;
      foundDistance = shortDistance;
    }
  }
  best = max(best, MIN_MATCH);
  while (isInReach(distance) && best < limit) {
    // Only a place that agrees up to a byte past the best can beat it.
    if (load<u32>(at + best - 3) == load<u32>(at + best - 3 - distance)) {
      const length = min(extendMatch(at, distance, 0, at + limit), limit);
      if (length > best) {
        found = best = length;
        foundDistance = distance;
        if (length >= goodLength) break;
      }
    }
    const next = distanceTo(load<u16>(linkOf(at - distance)), at);
    if (--tries == 0 || next <= distance) break;
    distance = next;
  }
  return found;
}

/** A rough worth in quarters of a byte. @inline */
function worth(length: u32, distance: u32): i32 {
  return 4 * length + clz(distance);
}

/** A match of three bytes is taken only within `shortReach`: from further back it costs more than its literals. */
export function parseChains(start: usize, end: usize, shortReach: u32): void {
  if (!hasTables) memory.fill(HEADS, 0, LINKS + 2 * HISTORY_BYTES - HEADS);
  hasTables = true;
  // A hash reads four bytes.
  const searchEnd = end - 3;
  let literalStart = start;
  for (let at = start; at < searchEnd;) {
    let length = search(at, end, 0, maxTries, shortReach);
    if (length == 0) {
      at++;
      continue;
    }
    let distance = foundDistance;
    let entered = at + 1;
    while (isLazy && length < goodLength && entered < searchEnd) {
      const later = search(entered++, end, length - 1, (maxTries + 1) >> 1, shortReach);
      if (later == 0 || worth(later, foundDistance) <= worth(length, distance) + 2) break;
      at++;
      length = later;
      distance = foundDistance;
    }
    // A long run goes on at once. Any other match is searched for again, as a nearer one may take over.
    if (length == MAX_MATCH && distance <= MAX_RUN_PERIOD)
      length = min<u32>(extendMatch(at, distance, length, end), end - at);
    addLiterals(literalStart, at);
    addMatch(length, distance);
    literalStart = at += length;
    const enteredEnd = min(at, searchEnd);
    if (length > MAX_ENTERED_BYTES) {
      for (const stop = entered + 16; entered < stop; entered++) enter(entered);
      entered = max(entered, enteredEnd - MAX_ENTERED_BYTES / 2);
    }
    for (; entered < enteredEnd; entered++) enter(entered);
  }
  addLiterals(literalStart, end);
}
