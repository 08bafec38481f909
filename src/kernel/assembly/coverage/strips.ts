// In: edges. Out: sparse strips, as spans: alphas for each run of touched tiles, and one column for each gap.
import { RULE_ALIASED, RULE_BUILD_UP, RULE_EVEN_ODD, RULE_SIMPLE } from '../../layout';
import { EDGE_BYTES } from '../geometry/edges';
import { CELLS, MARKS, RUN_SUMS, activeEdges, allocate, edges } from '../memory';
import { zeros } from '../simd';
import { FIXED_ONE, FIXED_SHIFT, windowBottom, windowLeft, windowRight, windowTop } from '../view';
import { addWork, isReportDue, reportWork } from '../work';
import { ROW_SHIFT, enterRow, sortEdges } from './active';
import { isPlainBand } from './band';
import { buildUpGap, buildUpRun } from './build-up';
import {
  CELL_BYTES,
  CELL_SHIFT,
  TAGS_OFFSET,
  accumulateAreas,
  accumulateAreasAndTags,
  accumulateCentres,
} from './cells';
import { resolveOverlaps } from './overlap';
import { alphaColumn, areaToAlpha, coveredArea } from './rule';
import { listEdgesByTile, listRunEdges } from './run-edges';
import { emitAlphas, emitColumn, noteCovered, skipClipInside } from './spans';
import { areEdgesConvex, suspicionOf } from './turns';

const TILE_CELL_SHIFT = CELL_SHIFT + 2;
/** The work of an edge, and of each pixel that it goes across and down. */
const EDGE_WORK = 16;
const ACROSS_WORK = 4;
const DOWN_WORK = 8;

/** The box of tiles that is being filled. */
let left = 0;
let top = 0;
let right = 0;
let bottom = 0;
let reachedWindowEdge = false;
/** Whether the fill takes so long that the host should be able to end it after each row. */
let isLong = false;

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

/** Adds a cell to the running sum, and leaves it zero. @inline */
function takeArea(cell: usize, area: v128): v128 {
  const sum = i32x4.add(area, v128.load(cell, CELLS));
  v128.store(cell, zeros(), CELLS);
  return sum;
}

/** Keeps a column's areas and suspicions at `sums`, leaves its tags zero, and returns the suspicions. @inline */
function takeSuspicion(cell: usize, sums: usize, area: v128): v128 {
  const suspicion = suspicionOf(v128.load(cell, CELLS + TAGS_OFFSET));
  v128.store(cell, zeros(), CELLS + TAGS_OFFSET);
  v128.store(sums, area, RUN_SUMS);
  v128.store(sums, suspicion, RUN_SUMS + TAGS_OFFSET);
  return suspicion;
}

/** @inline */
function emitGap(row: i32, from: i32, to: i32, area: v128, isEvenOdd: bool, buildsUp: bool): void {
  const column = alphaColumn(coveredArea(area, area, isEvenOdd));
  if (column == 0) return;
  emitColumn(row, from, to - from, column);
  if (buildsUp) buildUpGap(row, from, to - from, area);
  if (to > right) reachedWindowEdge = true;
}

/** Reads a row's cells in order, and leaves them zero. @inline */
function sweep(row: i32, mayOverlap: bool, isEvenOdd: bool, buildsUp: bool): void {
  const width = right - left;
  let area = zeros();
  let done = 0;
  let isListed = false;
  for (let group = 0; group < width; group += 64) {
    let bits = marksAt(MARKS + group, width - group);
    while (bits != 0) {
      const skipped = ctz(bits);
      const first = group + i32(skipped);
      if (v128.any_true(area) && first > done) emitGap(row, left + done, left + first, area, isEvenOdd, buildsUp);
      done = first + i32(ctz(~(bits >> skipped)));
      bits &= bits + (u64(1) << skipped);
      // Overlaps are resolved for a run as a whole, so one that goes on into later groups is taken now.
      if (done == group + 64) while (done < width && load<u8>(done, MARKS) != 0) done++;

      const areaBefore = area;
      const alphas = allocate((done - first) << 4);
      let suspicion = zeros();
      let tile = first;
      do {
        const cell = usize(tile) << TILE_CELL_SHIFT;
        const a = takeArea(cell, area);
        const b = takeArea(cell + CELL_BYTES, a);
        const c = takeArea(cell + 2 * CELL_BYTES, b);
        area = takeArea(cell + 3 * CELL_BYTES, c);
        const early = areaToAlpha(coveredArea(a, b, isEvenOdd));
        const late = areaToAlpha(coveredArea(c, area, isEvenOdd));
        v128.store(alphas + ((tile - first) << 4), i8x16.narrow_i16x8_u(early, late));
        store<u8>(tile, 0, MARKS);
        if (mayOverlap) {
          const sums = usize(tile - first) << TILE_CELL_SHIFT;
          suspicion = i32x4.max_s(suspicion, takeSuspicion(cell, sums, a));
          suspicion = i32x4.max_s(suspicion, takeSuspicion(cell + CELL_BYTES, sums + CELL_BYTES, b));
          suspicion = i32x4.max_s(suspicion, takeSuspicion(cell + 2 * CELL_BYTES, sums + 2 * CELL_BYTES, c));
          suspicion = i32x4.max_s(suspicion, takeSuspicion(cell + 3 * CELL_BYTES, sums + 3 * CELL_BYTES, area));
        }
      } while (++tile < done);
      if (mayOverlap && v128.any_true(suspicion)) {
        if (!isListed) listEdgesByTile(width);
        isListed = true;
        listRunEdges(first << 2, done << 2);
        if (left + done == windowRight || !isPlainBand())
          resolveOverlaps(alphas, (row - top) << ROW_SHIFT, first << 2, done << 2, areaBefore, isEvenOdd);
      }
      emitAlphas(row, left + first, done - first, alphas);
      if (buildsUp) buildUpRun(row, left + first, done - first, alphas);
    }
  }
  // Edges right of the window were dropped, so a winding that is left runs to the window's edge.
  if (v128.any_true(area) && left + done < windowRight)
    emitGap(row, left + done, windowRight, area, isEvenOdd, buildsUp);
  v128.store(width << TILE_CELL_SHIFT, zeros(), CELLS);
  store<u8>(width, 0, MARKS);
}

/** @inline */
function noteRowsCovered(end: i32): void {
  noteCovered(left, top, reachedWindowEdge ? windowRight : right, end);
}

function reportRow(row: i32): void {
  noteRowsCovered(row + 1);
  reportWork();
}

/** An outline that never overlaps itself has two windings, which both rules read alike. */
function fillSimple(): void {
  sortEdges(left, top, bottom, false);
  for (let row = top; row < bottom; row++) {
    enterRow(row - top);
    if (activeEdges.byteLength() == 0) continue;
    accumulateAreas((row - top) << ROW_SHIFT, (right - left) << 2);
    sweep(row, false, false, false);
  }
}

function fillByRule(ruleBits: i32): void {
  const isAliased = (ruleBits & RULE_ALIASED) != 0;
  sortEdges(left, top, bottom, !isAliased);
  for (let row = top; row < bottom; row++) {
    enterRow(row - top);
    if (activeEdges.byteLength() == 0) continue;
    if (isAliased) accumulateCentres((row - top) << ROW_SHIFT, (right - left) << 2);
    else accumulateAreasAndTags((row - top) << ROW_SHIFT, (right - left) << 2);
    if (ruleBits & RULE_EVEN_ODD) sweep(row, true, true, false);
    else sweep(row, true, false, (ruleBits & RULE_BUILD_UP) != 0);
    if (isLong) reportRow(row);
  }
}

/** Emits the coverage of the edges. */
export function fillEdges(ruleBits: i32): void {
  if (edges.byteLength() == 0) return;
  let low = v128.load(edges.start);
  let high = low;
  // An edge costs only as far as the window goes.
  const longest = i32x4.shl(i32x4(windowRight - windowLeft, windowBottom - windowTop, 0, 0), ROW_SHIFT);
  let lengths = zeros();
  for (let at = edges.start, end = edges.end; at < end; at += EDGE_BYTES) {
    const edge = v128.load(at);
    low = i32x4.min_s(low, edge);
    high = i32x4.max_s(high, edge);
    const course = i32x4.abs(i32x4.sub(v128.shuffle<u64>(edge, edge, 1, 0), edge));
    lengths = i64x2.add(lengths, i64x2.extend_low_i32x4_u(i32x4.min_u(course, longest)));
  }
  // An edge changes the pixel after its last, and f32 rounding may carry it a hair over a pixel boundary.
  const lowX = min(i32x4.extract_lane(low, 0), i32x4.extract_lane(low, 2)) - 8;
  const highX = max(i32x4.extract_lane(high, 0), i32x4.extract_lane(high, 2)) + FIXED_ONE + 8;
  const lowY = min(i32x4.extract_lane(low, 1), i32x4.extract_lane(low, 3));
  const highY = max(i32x4.extract_lane(high, 1), i32x4.extract_lane(high, 3));
  left = max(lowX >> ROW_SHIFT, windowLeft);
  right = min((highX >> ROW_SHIFT) + 1, windowRight);
  top = max(lowY >> ROW_SHIFT, windowTop);
  bottom = min(((highY - 1) >> ROW_SHIFT) + 1, windowBottom);
  if (left >= right || top >= bottom) return;

  const lengthWork = i64x2.extract_lane(lengths, 0) * ACROSS_WORK + i64x2.extract_lane(lengths, 1) * DOWN_WORK;
  addWork(u64(edges.byteLength() / EDGE_BYTES) * EDGE_WORK + (lengthWork >> FIXED_SHIFT));
  isLong = isReportDue();
  if (isLong) reportWork();

  reachedWindowEdge = false;
  skipClipInside(left, top, windowRight, bottom);
  if (!(ruleBits & RULE_ALIASED) && ((ruleBits & RULE_SIMPLE) != 0 || areEdgesConvex())) fillSimple();
  else fillByRule(ruleBits);
  noteRowsCovered(bottom);
}
