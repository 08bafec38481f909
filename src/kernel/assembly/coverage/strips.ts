// In: edges. Out: sparse strips, as spans: alphas for each run of touched tiles, and one column for each gap.
import { RULE_ALIASED, RULE_EVEN_ODD, RULE_SUBPIXELS } from '../../layout';
import { noteDrawn } from '../compose/wide';
import { EDGE_BYTES } from '../geometry/edges';
import { CELLS, CELLS_BYTES, MARKS, allocate, edges } from '../memory';
import { zeros } from '../simd';
import { FIXED_ONE, FIXED_SHIFT, windowBottom, windowLeft, windowRight, windowTop } from '../view';
import {
  ROW_SHIFT,
  TILE_CELL_BYTES,
  accumulateAreas,
  accumulateCentres,
  bandBottom,
  bandLeft,
  bandRight,
  bandStride,
  bandTop,
  setBand,
  takeColumn,
} from './cells';
import { emitAlphas, emitColumn, skipClipInside } from './spans';
import { SUBPIXEL_TILES, accumulateSubpixels, enlargeEdges } from './subpixels';

/** Takes an area to a byte in a Q15 multiply. */
const AREA_TO_BYTE = (255 << 15) >> FIXED_SHIFT;

enum Rule {
  NonZero,
  EvenOdd,
  /** Only what is wound more than `windingFloor` times. */
  Above,
}

let windingFloor = 0;
let foundInk = false;
let reachedWindowEdge = false;

/** Two columns of signed area to eight 16-bit coverages. @inline */
function coverageOf(first: v128, second: v128, rule: Rule): v128 {
  let area: v128;
  if (rule == Rule.EvenOdd) {
    const mask = i32x4.splat(2 * FIXED_ONE - 1);
    const folded = i16x8.narrow_i32x4_s(v128.and(first, mask), v128.and(second, mask));
    area = i16x8.min_s(folded, i16x8.sub(i16x8.splat(i16(2 * FIXED_ONE)), folded));
  } else {
    const floor = i32x4.splat(windingFloor);
    const size =
      rule == Rule.Above
        ? i16x8.narrow_i32x4_u(i32x4.sub(i32x4.abs(first), floor), i32x4.sub(i32x4.abs(second), floor))
        : i16x8.abs(i16x8.narrow_i32x4_s(first, second));
    area = i16x8.min_u(size, i16x8.splat(i16(FIXED_ONE)));
  }
  return i16x8.q15mulr_sat_s(area, i16x8.splat(i16(AREA_TO_BYTE)));
}

/** A bit for each of the next `count` marks, up to 64. @inline */
function marksAt(marks: usize, count: i32): u64 {
  let bits = u64(i8x16.bitmask(i16x8.shl(v128.load(marks), 7)));
  if (count > 16) {
    bits |= u64(i8x16.bitmask(i16x8.shl(v128.load(marks, 16), 7))) << 16;
    bits |= u64(i8x16.bitmask(i16x8.shl(v128.load(marks, 32), 7))) << 32;
    bits |= u64(i8x16.bitmask(i16x8.shl(v128.load(marks, 48), 7))) << 48;
  }
  return bits & (u64.MAX_VALUE >> u64(max(64 - count, 0)));
}

/** @inline */
function emitGap(row: i32, from: i32, to: i32, winding: v128, rule: Rule): void {
  const coverage = coverageOf(winding, winding, rule);
  const column = i32x4.extract_lane(i8x16.narrow_i16x8_u(coverage, coverage), 0);
  if (column != 0) {
    emitColumn(row, from, to - from, column);
    if (rule == Rule.Above) foundInk = true;
    if (to > bandRight) reachedWindowEdge = true;
  }
}

/** Reads the band's cells in order, and leaves them zero. @inline */
function sweep(rule: Rule): void {
  const left = bandLeft;
  const width = bandRight - left;
  for (let row = bandTop, rowStart: usize = 0; row < bandBottom; row++, rowStart += bandStride) {
    let winding = zeros();
    let done = 0;
    for (let group = 0; group < width; group += 64) {
      let bits = marksAt(MARKS + rowStart + group, width - group);
      while (bits != 0) {
        const skipped = ctz(bits);
        const count = i32(ctz(~(bits >> skipped)));
        bits &= bits + (u64(1) << skipped);
        const first = group + i32(skipped);
        if (v128.any_true(winding) && first > done) emitGap(row, left + done, left + first, winding, rule);
        done = first + count;
        const alphas = allocate(count << 4);
        for (let tile = rowStart + first, out = alphas; tile < rowStart + done; tile++, out += 16) {
          const cells = CELLS + tile * TILE_CELL_BYTES;
          const a = takeColumn(cells, winding);
          const b = takeColumn(cells + 16, a);
          const c = takeColumn(cells + 32, b);
          winding = takeColumn(cells + 48, c);
          const coverage = i8x16.narrow_i16x8_u(coverageOf(a, b, rule), coverageOf(c, winding, rule));
          v128.store(out, coverage);
          store<u8>(tile, 0, MARKS);
          if (rule == Rule.Above && v128.any_true(coverage)) foundInk = true;
        }
        emitAlphas(row, left + first, count, alphas);
      }
    }
    // Edges right of the window were dropped, so a winding that is left runs to the window's edge.
    if (v128.any_true(winding) && left + done < windowRight) emitGap(row, left + done, windowRight, winding, rule);
    v128.store(CELLS + (rowStart + width) * TILE_CELL_BYTES, zeros());
    store<u8>(rowStart + width, 0, MARKS);
  }
}

function sweepNonZero(): void {
  sweep(Rule.NonZero);
}

function sweepEvenOdd(): void {
  sweep(Rule.EvenOdd);
}

function sweepAbove(): void {
  sweep(Rule.Above);
}

/**
 * Emits the coverage of the edges. With `skippedWindings` above zero, only what is wound more often than that is
 * covered, and the result says whether there was any.
 */
export function fillEdges(ruleBits: i32, skippedWindings: i32): bool {
  if (edges.byteLength() == 0) return false;
  let low = v128.load(edges.start);
  let high = low;
  for (let at = edges.start + EDGE_BYTES, end = edges.end; at < end; at += EDGE_BYTES) {
    low = i32x4.min_s(low, v128.load(at));
    high = i32x4.max_s(high, v128.load(at));
  }
  // An edge changes the pixel after its last, and f32 rounding may carry it a hair over a pixel boundary.
  const lowX = min(i32x4.extract_lane(low, 0), i32x4.extract_lane(low, 2)) - 8;
  const highX = max(i32x4.extract_lane(high, 0), i32x4.extract_lane(high, 2)) + FIXED_ONE + 8;
  const left = max(lowX >> ROW_SHIFT, windowLeft);
  const right = min((highX >> ROW_SHIFT) + 1, windowRight);
  const top = max(min(i32x4.extract_lane(low, 1), i32x4.extract_lane(low, 3)) >> ROW_SHIFT, windowTop);
  const bottom = min(
    ((max(i32x4.extract_lane(high, 1), i32x4.extract_lane(high, 3)) - 1) >> ROW_SHIFT) + 1,
    windowBottom,
  );
  if (left >= right || top >= bottom) return false;

  // An odd stride spreads the rows over the cache's sets.
  const stride = (right - left + 1) | 1;
  const bandRows = CELLS_BYTES / TILE_CELL_BYTES / (ruleBits & RULE_SUBPIXELS ? stride * SUBPIXEL_TILES : stride);
  if (ruleBits & RULE_SUBPIXELS) enlargeEdges();
  windingFloor = skippedWindings << FIXED_SHIFT;
  foundInk = reachedWindowEdge = false;
  skipClipInside(left, top, windowRight, bottom);
  for (let row = top; row < bottom; row += bandRows) {
    setBand(left, row, right, min(row + bandRows, bottom), stride);
    if (ruleBits & RULE_ALIASED) accumulateCentres();
    else if (ruleBits & RULE_SUBPIXELS) accumulateSubpixels();
    else accumulateAreas(0);
    if (skippedWindings > 0) sweepAbove();
    else if (ruleBits & RULE_EVEN_ODD) sweepEvenOdd();
    else sweepNonZero();
  }
  noteDrawn(left, top, reachedWindowEdge ? windowRight : right, bottom);
  return foundInk;
}
