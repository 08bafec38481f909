// The coverage routine. In: edges. Out: for each pixel, how its signed area differs from its left neighbour's.
//
// Cells are i32 in 4x4 tiles, column by column, so one vector serves four scanlines. Each tile that an edge touches
// is marked; reading the marks in order takes the place of a sort. Areas are integers, so sums are exact in any order.
import { EDGE_BYTES } from '../geometry/edges';
import { CELLS, MARKS, edges } from '../memory';
import { ROUNDING_BIAS, biasedInteger, clampF32, mulAdd, saturate, zeros } from '../simd';
import { FIXED_ONE, FIXED_SHIFT } from '../view';

export const TILE_CELL_BYTES = 64;
export const ROW_SHIFT = FIXED_SHIFT + 2;
/** Stands in for the width of an upright edge, to avoid dividing by zero. */
const MIN_WIDTH: f32 = 1e-6;

/** The band that the cells hold, in tiles of the grid. Column `bandRight` is spare and takes what lies beyond. */
export let bandLeft = 0;
export let bandTop = 0;
export let bandRight = 0;
export let bandBottom = 0;
export let bandStride = 0;

export function setBand(left: i32, top: i32, right: i32, bottom: i32, strideTiles: i32): void {
  bandLeft = left;
  bandTop = top;
  bandRight = right;
  bandBottom = bottom;
  bandStride = strideTiles;
}

/** @inline */
function addToColumn(column: usize, delta: v128): void {
  const at = column << 4;
  v128.store(at, i32x4.add(v128.load(at, CELLS), delta), CELLS);
  store<u8>(column >> 2, 1, MARKS);
}

/** Adds to one pixel, counted from the band's corner. @inline */
export function addToCell(x: i32, y: i32, delta: i32): void {
  const column = usize(((y >> 2) * bandStride) << 2) + x;
  const cell = CELLS + (column << 4) + ((y & 3) << 2);
  store<i32>(cell, load<i32>(cell) + delta);
  store<u8>(column >> 2, 1, MARKS);
}

/** Adds a column of cells to the running sum, and leaves it zero. @inline */
export function takeColumn(at: usize, winding: v128): v128 {
  const sum = i32x4.add(winding, v128.load(at));
  v128.store(at, zeros());
  return sum;
}

/** Fraction bits of the slope that finds the columns an edge passes through. */
const SLOPE_SHIFT = 24;

/** Adds exact areas, which give anti-aliased coverage. The band starts at `firstTile` of the cells. */
export function accumulateAreas(firstTile: i32): void {
  const leftFixed = bandLeft << ROW_SHIFT;
  const topFixed = bandTop << ROW_SHIFT;
  const lastRow = bandBottom - bandTop - 1;
  const widthPixels = (bandRight - bandLeft) << 2;
  const rowColumns = bandStride << 2;
  const one = f32x4.splat(1);
  const half = f32x4.splat(0.5);
  const scanline = f32x4.splat(f32(FIXED_ONE));
  for (let at = edges.start, end = edges.end; at < end; at += EDGE_BYTES) {
    const rising = usize(load<i32>(at, 12) < load<i32>(at, 4)) << 3;
    const topX = load<i32>(at + rising) - leftFixed;
    const topY = load<i32>(at + rising, 4) - topFixed;
    const run = load<i32>(at - rising, 8) - leftFixed - topX;
    const rise = load<i32>(at - rising, 12) - topFixed - topY;
    const firstRow = max(topY >> ROW_SHIFT, 0);
    let rows = min((topY + rise - 1) >> ROW_SHIFT, lastRow) - firstRow;
    if (rows < 0 || rise == 0) continue;

    // The columns come from integers, so that the loops' branches need not wait for the vectors.
    const fixedSlope = (i64(run) << SLOPE_SHIFT) / i64(rise);
    let rowTop = (firstRow << ROW_SHIFT) - topY;
    let enterPixel = (topX + i32((fixedSlope * i64(max(rowTop, 0))) >> SLOPE_SHIFT)) >> FIXED_SHIFT;
    let rowStart = (firstTile << 2) + firstRow * rowColumns;

    // In vectors, x is in pixels from the pixel where the edge starts, and y is in fixed point from its top.
    const basePixel = topX >> FIXED_SHIFT;
    const startX = f32x4.mul(
      f32x4.convert_i32x4_s(i32x4.splat(topX & (FIXED_ONE - 1))),
      f32x4.splat(f32(1) / f32(FIXED_ONE)),
    );
    const height = f32x4.convert_i32x4_s(i32x4.splat(rise));
    const slope = f32x4.div(f32x4.convert_i32x4_s(i32x4.splat(run)), f32x4.mul(height, scanline));
    const sign = i32x4.splat(i32(rising) << 28);
    do {
      const tops = mulAdd(f32x4(0, 1, 2, 3), scanline, f32x4.convert_i32x4_s(i32x4.splat(rowTop)));
      rowTop += 1 << ROW_SHIFT;
      const leavePixel = (topX + i32((fixedSlope * i64(min(rowTop, rise))) >> SLOPE_SHIFT)) >> FIXED_SHIFT;
      let from = min(enterPixel, leavePixel);
      let to = max(enterPixel, leavePixel) + 1;
      enterPixel = leavePixel;

      const enterY = clampF32(tops, zeros(), height);
      const leaveY = clampF32(f32x4.add(tops, scanline), zeros(), height);
      const enterX = mulAdd(enterY, slope, startX);
      const leaveX = mulAdd(leaveY, slope, startX);
      const lowX = f32x4.pmin(enterX, leaveX);
      const signedHeight = v128.xor(f32x4.sub(leaveY, enterY), sign);
      const width = f32x4.pmax(f32x4.sub(f32x4.pmax(enterX, leaveX), lowX), f32x4.splat(MIN_WIDTH));
      const perWidth = f32x4.div(one, width);
      const halfWidth = f32x4.mul(width, half);
      // `passed` is the share of each scanline's piece that lies left of the pixel boundary.
      let passed = zeros();
      let area = f32x4.splat(ROUNDING_BIAS);
      if (from < 0) {
        from = 0;
        passed = saturate(f32x4.mul(f32x4.sub(f32x4.splat(f32(-basePixel)), lowX), perWidth));
      }
      to = min(to, widthPixels);
      let boundary = f32x4.convert_i32x4_s(i32x4.splat(from - basePixel));
      for (let column = rowStart + from; column < rowStart + to; column++) {
        boundary = f32x4.add(boundary, one);
        const reach = f32x4.sub(boundary, lowX);
        const nowPassed = saturate(f32x4.mul(reach, perWidth));
        const meanGap = f32x4.sub(reach, f32x4.mul(f32x4.add(nowPassed, passed), halfWidth));
        const nowArea = biasedInteger(f32x4.mul(mulAdd(f32x4.sub(nowPassed, passed), meanGap, passed), signedHeight));
        addToColumn(column, i32x4.sub(nowArea, area));
        area = nowArea;
        passed = nowPassed;
      }
      addToColumn(rowStart + max(to, 0), i32x4.sub(biasedInteger(signedHeight), area));
      rowStart += rowColumns;
    } while (--rows >= 0);
  }
}

/** Adds whole windings at pixel centres. Shapes that share an edge share out its pixels, with no gap or overlap. */
export function accumulateCentres(): void {
  const leftPixel = bandLeft << 2;
  const widthPixels = (bandRight - bandLeft) << 2;
  const belowHalf = FIXED_ONE / 2 - 1;
  for (let at = edges.start, end = edges.end; at < end; at += EDGE_BYTES) {
    const rising = usize(load<i32>(at, 12) < load<i32>(at, 4)) << 3;
    const topX = load<i32>(at + rising);
    const topY = load<i32>(at + rising, 4);
    const bottomY = load<i32>(at - rising, 12);
    const slope = f64(load<i32>(at - rising, 8) - topX) / f64(bottomY - topY);
    const stopY = min((bottomY + belowHalf) >> FIXED_SHIFT, bandBottom << 2);
    for (let y = max((topY + belowHalf) >> FIXED_SHIFT, bandTop << 2); y < stopY; y++) {
      const x = topX + i32(nearest(slope * f64((y << FIXED_SHIFT) + FIXED_ONE / 2 - topY)));
      const pixel = min(max(((x + FIXED_ONE / 2) >> FIXED_SHIFT) - leftPixel, 0), widthPixels);
      addToCell(pixel, y - (bandTop << 2), rising ? -FIXED_ONE : FIXED_ONE);
    }
  }
}
