// In: the active edges of a row of tiles. Out: for each pixel, how its signed area differs from its left neighbour's.
//
// A cell is a column of four pixels, so one vector serves four scanlines. Each tile that an edge touches is marked;
// reading the marks in order takes the place of a sort. Areas are integers, so sums are exact in any order.
// Beside its areas a cell has the merged tags of the edges that touch each pixel, which say where they may overlap.
import { CELLS, MARKS, activeEdges } from '../memory';
import { ROUNDING_BIAS, biasedInteger, clampF32, mulAdd, zeros } from '../simd';
import { FIXED_ONE, FIXED_SHIFT } from '../view';
import { ACTIVE_EDGE_BYTES, ActiveEdge, ROW_FIXED, pixelAt } from './active';

export const CELL_SHIFT = 5;
export const CELL_BYTES = 1 << CELL_SHIFT;
export const TAGS_OFFSET = 16;

/** @inline */
function addToCell(pixel: usize, delta: v128): void {
  const at = pixel << CELL_SHIFT;
  v128.store(at, i32x4.add(v128.load(at, CELLS), delta), CELLS);
  store<u8>(pixel >> 2, 1, MARKS);
}

/** @inline */
function tagCell(pixel: usize, tags: v128): void {
  const at = pixel << CELL_SHIFT;
  v128.store(at, i16x8.max_s(v128.load(at, CELLS + TAGS_OFFSET), tags), CELLS + TAGS_OFFSET);
}

function tagLevelEdge(edge: ActiveEdge, widthPixels: i32): void {
  const from = max(min(edge.topX, edge.topX + edge.run) >> FIXED_SHIFT, 0);
  const to = min((max(edge.topX, edge.topX + edge.run) >> FIXED_SHIFT) + 1, widthPixels);
  edge.firstPixel = min(from, widthPixels);
  edge.endPixel = to;
  const scanline = i32x4.eq(i32x4(0, 1, 2, 3), i32x4.splat((edge.topY >> FIXED_SHIFT) & 3));
  const tags = v128.and(i32x4.splat(edge.tag), scanline);
  for (let pixel = from; pixel < to; pixel++) {
    tagCell(pixel, tags);
    store<u8>(pixel >> 2, 1, MARKS);
  }
}

/** Adds exact areas. Cell `widthPixels` is spare, and takes what lies beyond. The row must have an edge. @inline */
function accumulate(rowTop: i32, widthPixels: i32, findsOverlaps: bool): void {
  const one = f32x4.splat(1);
  const scanline = f32x4.splat(f32(FIXED_ONE));
  const rowTops = i32x4.add(i32x4.splat(rowTop), i32x4(0, FIXED_ONE, 2 * FIXED_ONE, 3 * FIXED_ONE));
  const end = activeEdges.end;
  let at = activeEdges.start;
  do {
    const edge = changetype<ActiveEdge>(at);
    at += ACTIVE_EDGE_BYTES;
    if (findsOverlaps && edge.rise == 0) {
      tagLevelEdge(edge, widthPixels);
      continue;
    }
    const enterPixel = pixelAt(edge, max(rowTop - edge.topY, 0));
    const leavePixel = pixelAt(edge, min(rowTop + ROW_FIXED - edge.topY, edge.rise));
    let from = min(enterPixel, leavePixel);
    const to = max(min(max(enterPixel, leavePixel) + 1, widthPixels), 0);

    // In vectors, x is in pixels from the pixel where the edge starts, and y is in fixed point from its top.
    const basePixel = edge.topX >> FIXED_SHIFT;
    const startX = f32x4.splat(edge.startX);
    const slope = f32x4.splat(edge.slope);
    const tops = f32x4.convert_i32x4_s(i32x4.sub(rowTops, i32x4.splat(edge.topY)));
    const enterY = clampF32(tops, zeros(), f32x4.splat(edge.height));
    const leaveY = clampF32(f32x4.add(tops, scanline), zeros(), f32x4.splat(edge.height));
    const lowX = f32x4.add(f32x4.pmin(f32x4.mul(enterY, slope), f32x4.mul(leaveY, slope)), startX);
    const height = f32x4.sub(leaveY, enterY);
    const steepness = f32x4.splat(edge.steepness);
    const halfSlope = f32x4.splat(f32(0.5) * abs(edge.slope));
    const sign = i32x4.splat(edge.upward);
    // `passed` is the height of each scanline's piece that lies left of the pixel boundary.
    let passed = zeros();
    let area = f32x4.splat(ROUNDING_BIAS);
    if (from < 0) {
      from = 0;
      passed = clampF32(f32x4.mul(f32x4.sub(f32x4.splat(f32(-basePixel)), lowX), steepness), zeros(), height);
    }
    if (findsOverlaps) {
      edge.firstPixel = min(from, to);
      edge.endPixel = to;
    }
    let boundary = f32x4.convert_i32x4_s(i32x4.splat(from - basePixel));
    for (let pixel = from; pixel < to; pixel++) {
      boundary = f32x4.add(boundary, one);
      const reach = f32x4.sub(boundary, lowX);
      const nowPassed = clampF32(f32x4.mul(reach, steepness), zeros(), height);
      const meanGap = f32x4.sub(reach, f32x4.mul(f32x4.add(nowPassed, passed), halfSlope));
      const nowArea = biasedInteger(v128.xor(mulAdd(f32x4.sub(nowPassed, passed), meanGap, passed), sign));
      addToCell(pixel, i32x4.sub(nowArea, area));
      if (findsOverlaps) tagCell(pixel, v128.and(i32x4.splat(edge.tag), f32x4.ne(nowPassed, passed)));
      area = nowArea;
      passed = nowPassed;
    }
    addToCell(to, i32x4.sub(biasedInteger(v128.xor(height, sign)), area));
  } while (at < end);
}

export function accumulateAreas(rowTop: i32, widthPixels: i32): void {
  accumulate(rowTop, widthPixels, false);
}

export function accumulateAreasAndTags(rowTop: i32, widthPixels: i32): void {
  accumulate(rowTop, widthPixels, true);
}

/** Adds whole windings at pixel centres. Shapes that share an edge share out its pixels, with no gap or overlap. */
export function accumulateCentres(rowTop: i32, widthPixels: i32): void {
  const belowHalf = FIXED_ONE / 2 - 1;
  const firstY = rowTop >> FIXED_SHIFT;
  for (let at = activeEdges.start, end = activeEdges.end; at < end; at += ACTIVE_EDGE_BYTES) {
    const edge = changetype<ActiveEdge>(at);
    const slope = f64(edge.run) / f64(edge.rise);
    const stopY = min((edge.topY + edge.rise + belowHalf) >> FIXED_SHIFT, firstY + 4);
    for (let y = max((edge.topY + belowHalf) >> FIXED_SHIFT, firstY); y < stopY; y++) {
      const x = edge.topX + i32(nearest(slope * f64((y << FIXED_SHIFT) + FIXED_ONE / 2 - edge.topY)));
      const pixel = min(max((x + FIXED_ONE / 2) >> FIXED_SHIFT, 0), widthPixels);
      const lane = CELLS + (pixel << CELL_SHIFT) + ((y & 3) << 2);
      store<i32>(lane, load<i32>(lane) + (edge.upward ? -FIXED_ONE : FIXED_ONE));
      store<u8>(pixel >> 2, 1, MARKS);
    }
  }
}
