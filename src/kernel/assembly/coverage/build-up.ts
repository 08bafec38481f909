// Ink that builds up: after a stroke's own coverage, what it covers twice is emitted again, and so on.
import { RUN_SUMS, allocate } from '../memory';
import { FIXED_ONE, FIXED_SHIFT } from '../view';
import { CELL_BYTES } from './cells';
import { emitAlphas, emitColumn } from './spans';

/** Even 2% ink is opaque after this many coats. Their alphas sum to less than 2^16. */
const MAX_COATS = 256;
const TILE_SUM_BYTES = 4 * CELL_BYTES;

/** The alphas of all coats together, for two columns, as u16. @inline */
function totalAlphas(first: v128, second: v128): v128 {
  return i16x8.narrow_i32x4_u(totalAlpha(first), totalAlpha(second));
}

/** @inline */
function totalAlpha(area: v128): v128 {
  const size = i32x4.min_u(i32x4.abs(area), i32x4.splat(MAX_COATS * FIXED_ONE));
  return i32x4.shr_u(i32x4.add(i32x4.mul(size, i32x4.splat(255)), i32x4.splat(FIXED_ONE / 2)), FIXED_SHIFT);
}

/** Takes a coat from the u16 alphas that are left at `at`. @inline */
function takeCoat(at: usize): v128 {
  const left = v128.load(at);
  v128.store(at, i16x8.sub_sat_u(left, i16x8.splat(255)));
  return i16x8.min_u(left, i16x8.splat(255));
}

/** Emits the later coats of a run whose areas are in `RUN_SUMS`, and whose first coat was `firstCoat`. */
export function buildUpRun(row: i32, tile: i32, count: i32, firstCoat: usize): void {
  for (let i = 0, at = RUN_SUMS; i < count; i++, at += TILE_SUM_BYTES) {
    const drawn = v128.load(firstCoat + (i << 4));
    const early = totalAlphas(v128.load(at), v128.load(at, CELL_BYTES));
    const late = totalAlphas(v128.load(at, 2 * CELL_BYTES), v128.load(at, 3 * CELL_BYTES));
    v128.store(at, i16x8.sub_sat_u(early, i16x8.extend_low_i8x16_u(drawn)));
    v128.store(at, i16x8.sub_sat_u(late, i16x8.extend_high_i8x16_u(drawn)), 16);
  }
  for (let coat = 1, hasInk = true; hasInk && coat < MAX_COATS; coat++) {
    hasInk = false;
    for (let i = 0; i < count; i++) {
      let end = i;
      while (end < count && hasInkLeft(RUN_SUMS + end * TILE_SUM_BYTES)) end++;
      if (end == i) continue;
      hasInk = true;
      const alphas = allocate((end - i) << 4);
      for (let out = alphas, at = RUN_SUMS + i * TILE_SUM_BYTES; out < alphas + ((end - i) << 4); out += 16) {
        v128.store(out, i8x16.narrow_i16x8_u(takeCoat(at), takeCoat(at + 16)));
        at += TILE_SUM_BYTES;
      }
      emitAlphas(row, tile + i, end - i, alphas);
      i = end;
    }
  }
}

/** @inline */
function hasInkLeft(at: usize): bool {
  return v128.any_true(v128.or(v128.load(at), v128.load(at, 16)));
}

/** Emits the later coats of a gap between runs. */
export function buildUpGap(row: i32, tile: i32, count: i32, area: v128): void {
  const whole = i16x8.splat(255);
  let left = i16x8.sub_sat_u(totalAlphas(area, area), whole);
  for (; v128.any_true(left); left = i16x8.sub_sat_u(left, whole)) {
    const coat = i16x8.min_u(left, whole);
    emitColumn(row, tile, count, i32x4.extract_lane(i8x16.narrow_i16x8_u(coat, coat), 0));
  }
}
