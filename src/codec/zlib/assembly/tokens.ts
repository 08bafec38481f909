// What a parser has found since the last block: all literals in one list, and a sequence for each match.
import { DISTANCE_SYMBOLS, MAIN_SYMBOLS, MAX_MATCH, MIN_MATCH, distanceSymbol, lengthSymbol } from './alphabet';
import { HUFFMAN_SPACE_END } from './huffman';
import { LITERALS, SEQUENCES, increase } from './memory';

/** A match, and the literals before it. */
export class Sequence {
  /** Where those literals end in their list. */
  literalEnd: usize;
  length: u16;
  distance: u16;
}
export const SEQUENCE_BYTES: usize = 8;

/** A u32 for each main symbol, then for each distance. */
export const COUNTS: usize = HUFFMAN_SPACE_END;
export const DISTANCE_COUNTS: usize = COUNTS + 4 * MAIN_SYMBOLS;
/** Literals are counted in four tables, so that a run of one value need not wait for each store. */
const SPARE_COUNTS: usize = DISTANCE_COUNTS + 4 * DISTANCE_SYMBOLS;
const TABLE_BYTES: usize = 4 * 256;
export const TOKEN_SPACE_END: usize = SPARE_COUNTS + 3 * TABLE_BYTES;

export let literalEnd: usize = LITERALS;
export let sequenceEnd: usize = SEQUENCES;

/** @inline */
export function setTokenEnds(literals: usize, sequences: usize): void {
  literalEnd = literals;
  sequenceEnd = sequences;
}

/** Returns the new end of the literals. @inline */
export function copyLiterals(to: usize, from: usize, end: usize): usize {
  let offset: usize = 0;
  do {
    v128.store(to + offset, v128.load(from + offset));
    offset += 16;
  } while (from + offset < end);
  return to + (end - from);
}

/** Returns the new end of the sequences. A match may be longer than deflate allows, and is then split. @inline */
export function storeMatch(to: usize, literals: usize, length: u32, distance: u32): usize {
  while (length > MAX_MATCH) {
    const part = min(MAX_MATCH, length - MIN_MATCH);
    to = storeSequence(to, literals, part, distance);
    length -= part;
  }
  return storeSequence(to, literals, length, distance);
}

/** @inline */
function storeSequence(to: usize, literals: usize, length: u32, distance: u32): usize {
  changetype<Sequence>(to).literalEnd = literals;
  store<u32>(to, length | (distance << 16), offsetof<Sequence>('length'));
  return to + SEQUENCE_BYTES;
}

/** @inline */
export function addLiterals(from: usize, end: usize): void {
  literalEnd = copyLiterals(literalEnd, from, end);
}

/** @inline */
export function addMatch(length: u32, distance: u32): void {
  sequenceEnd = storeMatch(sequenceEnd, literalEnd, length, distance);
}

/** The same, but it joins the last match if that has the same distance and nothing lies between them. */
export function continueMatch(length: u32, distance: u32): void {
  const last = changetype<Sequence>(sequenceEnd - SEQUENCE_BYTES);
  const isJoined = sequenceEnd > SEQUENCES && last.literalEnd == literalEnd && last.distance == distance;
  if (isJoined) sequenceEnd -= SEQUENCE_BYTES;
  addMatch(isJoined ? length + last.length : length, distance);
}

/** @inline */
function countFour(bytes: u32): void {
  increase(COUNTS + 4 * (bytes & 255), 1);
  increase(SPARE_COUNTS + 4 * ((bytes >> 8) & 255), 1);
  increase(SPARE_COUNTS + TABLE_BYTES + 4 * ((bytes >> 16) & 255), 1);
  increase(SPARE_COUNTS + 2 * TABLE_BYTES + 4 * (bytes >> 24), 1);
}

/**
 * Fills `COUNTS` for the tokens from these two on. With a `sampling` above 1, only eight literals in every
 * 8 * `sampling` are read, and every value is taken to occur.
 */
export function countSymbols(firstLiteral: usize, firstSequence: usize, sampling: u32): void {
  memory.fill(COUNTS, 0, TOKEN_SPACE_END - COUNTS);
  let at = firstLiteral;
  for (const end = literalEnd; at + 8 <= end; at += 8 * sampling) {
    countFour(load<u32>(at));
    countFour(load<u32>(at, 4));
  }
  for (; at < literalEnd; at++) increase(COUNTS + 4 * load<u8>(at), 1);
  for (let offset: usize = 0; offset < TABLE_BYTES; offset += 16) {
    const early = i32x4.add(v128.load(offset, COUNTS), v128.load(offset, SPARE_COUNTS));
    const late = i32x4.add(
      v128.load(offset, SPARE_COUNTS + TABLE_BYTES),
      v128.load(offset, SPARE_COUNTS + 2 * TABLE_BYTES),
    );
    const counts = i32x4.mul(i32x4.add(early, late), i32x4.splat(sampling));
    v128.store(offset, i32x4.max_u(counts, i32x4.splat(i32(sampling > 1))), COUNTS);
  }
  at = firstSequence;
  for (const end = sequenceEnd; at < end; at += SEQUENCE_BYTES) {
    increase(COUNTS + 4 * lengthSymbol(changetype<Sequence>(at).length), 1);
    increase(DISTANCE_COUNTS + 4 * distanceSymbol(changetype<Sequence>(at).distance), 1);
  }
}
