// What the parsers share. A hash table holds the low 16 bits of addresses, so the window can slide by a multiple of
// 2^16 and leave the tables as they are. A stale entry only names some other place, which is compared like any.
import { HISTORY_BYTES } from '../layout';

export const ADDRESS_PERIOD: usize = 1 << 16;

/** From `at` back to the place in a table's entry. @inline */
export function distanceTo(entry: u32, at: usize): u32 {
  return (at - entry) & (ADDRESS_PERIOD - 1);
}

/** @inline */
export function isInReach(distance: u32): bool {
  return distance - 1 < u32(HISTORY_BYTES);
}

/** A hash of the low bytes of `bytes`, all but `droppedBits`. @inline */
export function hash(bytes: u64, droppedBits: u64, hashBits: u64): usize {
  return usize(((bytes << droppedBits) * 0x9e3779b185ebca87) >> (64 - hashBits));
}

/** How many of the 16 `bytes` are also at `earlier`, before the first that differs. @inline */
export function commonBytes(bytes: v128, earlier: usize): u32 {
  return ctz(~i8x16.bitmask(i8x16.eq(bytes, v128.load(earlier))));
}

/** The length of a match whose first `known` bytes agree. It may pass `end` by up to 31. @inline */
export function extendMatch(start: usize, distance: u32, known: u32, end: usize): u32 {
  let at = start + known;
  let same: u32;
  do {
    const early = i8x16.bitmask(i8x16.eq(v128.load(at), v128.load(at - distance)));
    same = early | (i8x16.bitmask(i8x16.eq(v128.load(at, 16), v128.load(at - distance, 16))) << 16);
    at += 32;
  } while (same == u32.MAX_VALUE && at < end);
  return at - 32 + ctz(~same) - start;
}
