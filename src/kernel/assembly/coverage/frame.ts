// The direct route for the stroke of an upright rectangle: one rectangle's coverage less another's.
import { allocate } from '../memory';
import { zeros } from '../simd';
import { FIXED_ONE, originX, originY, windowBottom, windowLeft, windowRight, windowTop } from '../view';
import { ROW_FIXED, ROW_SHIFT } from './active';
import { sharesIn, tileCoverage, toGrid } from './rect';
import { emitAlphas, emitColumn, noteCovered, skipClipInside } from './spans';

/** The rectangle runs along the middle of the frame, which reaches this far to either side of it. */
export function fillFrame(deviceX0: f64, deviceY0: f64, deviceX1: f64, deviceY1: f64, reachX: f64, reachY: f64): void {
  const x0 = toGrid(deviceX0 - reachX, originX, windowLeft, windowRight);
  const x1 = toGrid(deviceX1 + reachX, originX, windowLeft, windowRight);
  const y0 = toGrid(deviceY0 - reachY, originY, windowTop, windowBottom);
  const y1 = toGrid(deviceY1 + reachY, originY, windowTop, windowBottom);
  if (x0 >= x1 || y0 >= y1) return;
  const holeX0 = toGrid(deviceX0 + reachX, originX, windowLeft, windowRight);
  const holeX1 = toGrid(deviceX1 - reachX, originX, windowLeft, windowRight);
  const holeY0 = toGrid(deviceY0 + reachY, originY, windowTop, windowBottom);
  const holeY1 = toGrid(deviceY1 - reachY, originY, windowTop, windowBottom);
  const left = x0 >> ROW_SHIFT;
  const top = y0 >> ROW_SHIFT;
  const right = (x1 + ROW_FIXED - 1) >> ROW_SHIFT;
  const bottom = (y1 + ROW_FIXED - 1) >> ROW_SHIFT;
  // The tiles between these are as wide as the hole, so they are all alike.
  const middleLeft = (holeX0 + ROW_FIXED - 1) >> ROW_SHIFT;
  const middleRight = max(holeX1 >> ROW_SHIFT, middleLeft);
  const leftCount = middleLeft - left;
  const rightCount = right - middleRight;
  skipClipInside(left, top, right, bottom);

  let sides: usize = 0;
  let column = 0;
  let lastShares = zeros();
  let lastHoleShares = zeros();
  for (let row = top; row < bottom; row++) {
    const shares = sharesIn(row, y0, y1);
    const holeShares = sharesIn(row, holeY0, holeY1);
    if (v128.any_true(v128.or(v128.xor(shares, lastShares), v128.xor(holeShares, lastHoleShares)))) {
      sides = allocate((leftCount + rightCount) << 4);
      for (let index = 0; index < leftCount + rightCount; index++) {
        const tile = index < leftCount ? left + index : middleRight + index - leftCount;
        const hole = tileCoverage(sharesIn(tile, holeX0, holeX1), holeShares);
        v128.store(sides + (index << 4), i8x16.sub(tileCoverage(sharesIn(tile, x0, x1), shares), hole));
      }
      const whole = i32x4.splat(FIXED_ONE);
      column = i32x4.extract_lane(i8x16.sub(tileCoverage(whole, shares), tileCoverage(whole, holeShares)), 0);
      lastShares = shares;
      lastHoleShares = holeShares;
    }
    if (leftCount > 0) emitAlphas(row, left, leftCount, sides);
    if (column != 0 && middleLeft < middleRight) emitColumn(row, middleLeft, middleRight - middleLeft, column);
    if (rightCount > 0) emitAlphas(row, middleRight, rightCount, sides + (leftCount << 4));
  }
  noteCovered(left, top, right, bottom);
}
