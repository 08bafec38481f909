// The direct route for upright rectangles: a pixel's coverage is its share in x times its share in y.
import { Sink } from '../../layout';
import { SIDES_COLUMN_OFFSET, addBox, suitsBox } from '../commands';
import { allocate } from '../memory';
import { zeros } from '../simd';
import { FIXED_ONE, FIXED_SHIFT, originX, originY, windowBottom, windowLeft, windowRight, windowTop } from '../view';
import { ROW_SHIFT } from './active';
import { emitAlphas, emitColumn, goesStraightToCommands, noteCovered, sink, skipClipInside } from './spans';

const TILE_FIXED = 1 << ROW_SHIFT;
/** Up to this width, one span with alphas costs less than running a program on each side and on the middle. */
const MAX_JOINED_TILES = 24;

/** @inline */
export function toGrid(device: f64, origin: f64, lowTile: i32, highTile: i32): i32 {
  const fixed = nearest(device * f64(FIXED_ONE)) - origin * f64(FIXED_ONE);
  const low = f64(lowTile << ROW_SHIFT);
  const high = f64(highTile << ROW_SHIFT);
  return i32(fixed < low ? low : fixed > high ? high : fixed);
}

/** How much of each of a tile's four pixels lies between `low` and `high`, on one axis. @inline */
export function sharesIn(tile: i32, low: i32, high: i32): v128 {
  const starts = i32x4.add(i32x4.splat(tile << ROW_SHIFT), i32x4(0, FIXED_ONE, 2 * FIXED_ONE, 3 * FIXED_ONE));
  const ends = i32x4.add(starts, i32x4.splat(FIXED_ONE));
  return i32x4.max_s(i32x4.sub(i32x4.min_s(ends, i32x4.splat(high)), i32x4.max_s(starts, i32x4.splat(low))), zeros());
}

/** @inline */
function columnCoverage(shareX: i32, sharesY: v128): v128 {
  const area = i32x4.shr_u(i32x4.mul(i32x4.splat(shareX), sharesY), FIXED_SHIFT);
  return i32x4.shr_u(i32x4.add(i32x4.sub(i32x4.shl(area, 8), area), i32x4.splat(FIXED_ONE / 2)), FIXED_SHIFT);
}

export function tileCoverage(sharesX: v128, sharesY: v128): v128 {
  const a = columnCoverage(i32x4.extract_lane(sharesX, 0), sharesY);
  const b = columnCoverage(i32x4.extract_lane(sharesX, 1), sharesY);
  const c = columnCoverage(i32x4.extract_lane(sharesX, 2), sharesY);
  const d = columnCoverage(i32x4.extract_lane(sharesX, 3), sharesY);
  return i8x16.narrow_i16x8_u(i16x8.narrow_i32x4_s(a, b), i16x8.narrow_i32x4_s(c, d));
}

function joinedRow(count: i32, sides: usize, column: u32): usize {
  const alphas = allocate(count << 4);
  const last = alphas + ((count - 1) << 4);
  v128.store(alphas, v128.load(sides));
  for (let at = alphas + 16; at < last; at += 16) v128.store(at, i32x4.splat(column));
  v128.store(last, v128.load(sides, 16));
  return alphas;
}

/** Emits the coverage of a rectangle in device space. */
export function fillRect(deviceX0: f64, deviceY0: f64, deviceX1: f64, deviceY1: f64): void {
  if (!(deviceX0 < deviceX1 && deviceY0 < deviceY1)) return;
  const x0 = toGrid(deviceX0, originX, windowLeft, windowRight);
  const x1 = toGrid(deviceX1, originX, windowLeft, windowRight);
  const y0 = toGrid(deviceY0, originY, windowTop, windowBottom);
  const y1 = toGrid(deviceY1, originY, windowTop, windowBottom);
  if (x0 >= x1 || y0 >= y1) return;
  const left = x0 >> ROW_SHIFT;
  const top = y0 >> ROW_SHIFT;
  const right = (x1 + TILE_FIXED - 1) >> ROW_SHIFT;
  const bottom = (y1 + TILE_FIXED - 1) >> ROW_SHIFT;
  const innerLeft = (x0 + TILE_FIXED - 1) >> ROW_SHIFT;
  const innerRight = max(x1 >> ROW_SHIFT, innerLeft);
  const leftShares = sharesIn(left, x0, x1);
  const rightShares = sharesIn(right - 1, x0, x1);
  const hasSides = left < innerLeft || innerRight < right;
  const isJoined = sink == Sink.Commands && hasSides && right - left > 1 && right - left <= MAX_JOINED_TILES;
  skipClipInside(left, top, right, bottom);

  const innerTop = min((y0 + TILE_FIXED - 1) >> ROW_SHIFT, bottom);
  const innerBottom = max(y1 >> ROW_SHIFT, innerTop);
  // The rows between a partly covered first and last one are all alike.
  for (let row = top; row < bottom;) {
    const endRow = row >= innerTop && row < innerBottom ? innerBottom : row + 1;
    const sharesY = sharesIn(row, y0, y1);
    const sides = allocate(SIDES_COLUMN_OFFSET + 4);
    v128.store(sides, tileCoverage(leftShares, sharesY));
    v128.store(sides, tileCoverage(rightShares, sharesY), 16);
    const column = i32x4.extract_lane(tileCoverage(i32x4.splat(FIXED_ONE), sharesY), 0);
    if (right - left > 1 && goesStraightToCommands() && suitsBox(right - left)) {
      store<u32>(sides, column, SIDES_COLUMN_OFFSET);
      addBox(left, row, right, endRow, sides);
      row = endRow;
    } else if (isJoined) {
      const alphas = joinedRow(right - left, sides, column);
      for (; row < endRow; row++) emitAlphas(row, left, right - left, alphas);
    }
    for (; row < endRow; row++) {
      if (left < innerLeft) emitAlphas(row, left, 1, sides);
      if (innerLeft < innerRight && column != 0) emitColumn(row, innerLeft, innerRight - innerLeft, column);
      if (innerRight < right) emitAlphas(row, innerRight, 1, sides + 16);
    }
  }
  noteCovered(left, top, right, bottom);
}
