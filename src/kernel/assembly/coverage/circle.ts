// The direct route for discs and rings, which charts draw by the thousand. In: a centre and radii in device space.
// Out: spans. Within a pixel the rim is taken as its tangent, and the area beside a straight line has a closed form.
import { SOLID_COLUMN } from '../commands';
import { allocate } from '../memory';
import { mulAdd, roundToInteger, zeros } from '../simd';
import { FIXED_ONE, originX, originY, windowBottom, windowLeft, windowRight, windowTop } from '../view';
import { addWork } from '../work';
import { emitAlphas, emitColumn, noteCovered, skipClipInside } from './spans';

/** A tangent lies outside its arc. Taking a pixel's variance off the squared radius makes up for that on average. */
const PIXEL_VARIANCE: f64 = 1 / f64(12);
/** A pixel that a tangent cuts has a point whose squared distance is at most this much past the rim's. */
const TANGENT_SLACK: f64 = 0.25;
/** Stands in for a distance of zero from the centre's row or column, to avoid dividing by it. */
const MIN_OFFSET: f32 = 1 / f32(1024);
/** Fewer solid or empty tiles than this are not worth two more spans. */
const MIN_MIDDLE_TILES = 3;
const TILE_WORK = 12;

/** The circle being drawn. Positions are in pixels from the corner of the tile that holds its centre. */
class Circle {
  /** For the centres of a tile's pixels, how far right of the circle's they are, and how far below. */
  columns: v128;
  scanlines: v128;
  /** Where the tangents lie. */
  rim: v128;
  hole: v128;
  centreColumn: i32;
}
const circle = changetype<Circle>(memory.data(80, 16));

/**
 * For pixels at `distance` from the centre, `long` and `short` along the two axes: how far their share inside a rim is
 * above a half, times twice the product of those two. Lengths along the normal are all `distance` times too large.
 * @inline
 */
function shareInside(radius: v128, distance: v128, long: v128, short: v128): v128 {
  const depth = f32x4.mul(f32x4.sub(radius, distance), distance);
  const sign = v128.and(depth, f32x4.splat(-0.0));
  // Up to the nearest corner the share grows evenly. Past it, a triangle is missing.
  const toFarCorner = f32x4.mul(f32x4.add(long, short), f32x4.splat(0.5));
  const reach = f32x4.pmin(v128.xor(depth, sign), toFarCorner);
  const pastCorner = f32x4.pmax(f32x4.sub(f32x4.add(reach, short), toFarCorner), zeros());
  return v128.xor(f32x4.sub(f32x4.mul(f32x4.add(short, short), reach), f32x4.mul(pastCorner, pastCorner)), sign);
}

/** The alphas of a column of pixels, as i32, by their distances from the centre's column and row. @inline */
function columnAlphas(across: v128, down: v128, isRing: bool): v128 {
  const halfAlpha = f32x4.splat(127.5);
  const distance = f32x4.sqrt(mulAdd(across, across, f32x4.mul(down, down)));
  const long = f32x4.pmax(across, down);
  const short = f32x4.pmin(across, down);
  const scale = f32x4.div(halfAlpha, f32x4.mul(across, down));
  const inRim = shareInside(circle.rim, distance, long, short);
  if (!isRing) return roundToInteger(mulAdd(inRim, scale, halfAlpha));
  return roundToInteger(f32x4.mul(f32x4.sub(inRim, shareInside(circle.hole, distance, long, short)), scale));
}

/** The distances of four pixels that are `tiles` from those of the centre's tile. @inline */
function distancesAt(offsets: v128, tiles: i32): v128 {
  const moved = f32x4.add(offsets, f32x4.convert_i32x4_s(i32x4.splat(tiles << 2)));
  return f32x4.pmax(f32x4.abs(moved), f32x4.splat(MIN_OFFSET));
}

/** @inline */
function emitTiles(row: i32, from: i32, to: i32, down: v128, isRing: bool): void {
  if (from >= to) return;
  const alphas = allocate((to - from) << 4);
  addWork((to - from) * TILE_WORK);
  let at = alphas;
  let tile = from;
  do {
    const across = distancesAt(circle.columns, tile - circle.centreColumn);
    const a = columnAlphas(v128.shuffle<u32>(across, across, 0, 0, 0, 0), down, isRing);
    const b = columnAlphas(v128.shuffle<u32>(across, across, 1, 1, 1, 1), down, isRing);
    const c = columnAlphas(v128.shuffle<u32>(across, across, 2, 2, 2, 2), down, isRing);
    const d = columnAlphas(v128.shuffle<u32>(across, across, 3, 3, 3, 3), down, isRing);
    v128.store(at, i8x16.narrow_i16x8_u(i16x8.narrow_i32x4_s(a, b), i16x8.narrow_i32x4_s(c, d)));
    at += 16;
  } while (++tile < to);
  emitAlphas(row, from, to - from, alphas);
}

function emitDiscTiles(row: i32, from: i32, to: i32, down: v128): void {
  emitTiles(row, from, to, down, false);
}

function emitRingTiles(row: i32, from: i32, to: i32, down: v128): void {
  emitTiles(row, from, to, down, true);
}

/** @inline */
function emitRim(row: i32, from: i32, to: i32, down: v128, isRing: bool): void {
  if (isRing) emitRingTiles(row, max(from, windowLeft), min(to, windowRight), down);
  else emitDiscTiles(row, max(from, windowLeft), min(to, windowRight), down);
}

/** Emits the coverage of a disc, less a hole unless its radius is zero. Radii are from one to some thousand pixels. */
export function fillCircle(deviceX: f64, deviceY: f64, radius: f64, holeRadius: f64): void {
  // In fixed point, every pixel's offset from the centre is exact in f32, wherever the tiles begin.
  const gridX = nearest(deviceX * FIXED_ONE) / FIXED_ONE - originX;
  const gridY = nearest(deviceY * FIXED_ONE) / FIXED_ONE - originY;
  const column = floor(gridX * 0.25);
  const centreRow = floor(gridY * 0.25);
  const x = gridX - 4 * column;
  const y = gridY - 4 * centreRow;
  const reach = sqrt(radius * radius + TANGENT_SLACK);
  const left = i32(column + floor((x - reach) * 0.25));
  const right = i32(column + ceil((x + reach) * 0.25));
  const top = max(i32(centreRow + floor((y - reach) * 0.25)), windowTop);
  const bottom = min(i32(centreRow + ceil((y + reach) * 0.25)), windowBottom);
  if (left >= windowRight || right <= windowLeft || top >= bottom) return;

  const isRing = holeRadius > 0;
  const pixelCentres = f32x4(0.5, 1.5, 2.5, 3.5);
  circle.columns = f32x4.sub(pixelCentres, f32x4.splat(f32(x)));
  circle.scanlines = f32x4.sub(pixelCentres, f32x4.splat(f32(y)));
  circle.rim = f32x4.splat(f32(sqrt(radius * radius - PIXEL_VARIANCE)));
  circle.hole = f32x4.splat(f32(sqrt(max(holeRadius * holeRadius - PIXEL_VARIANCE, 0))));
  circle.centreColumn = i32(column);
  // Lanes are for the left and right of the tiles that the rim can reach, and then of those in the middle.
  const outer = f32(reach);
  const inner = f32x4.extract_lane(isRing ? circle.hole : circle.rim, 0);
  const squaredRadii = f32x4(outer * outer, outer * outer, inner * inner, inner * inner);
  const centres = f32x4.mul(f32x4.splat(f32(x)), f32x4(0.25, -0.25, -0.25, 0.25));

  skipClipInside(left, top, right, bottom);
  for (let row = top, rowsBelow = top - i32(centreRow); row < bottom; row++, rowsBelow++) {
    const middleY = f32x4.abs(f32x4.splat(f32((rowsBelow << 2) + 2) - f32(y)));
    const heights = f32x4.pmax(f32x4.add(middleY, f32x4(-2, -2, 2, 2)), zeros());
    const halfChords = f32x4.sqrt(f32x4.pmax(f32x4.sub(squaredRadii, f32x4.mul(heights, heights)), zeros()));
    const sides = roundToInteger(f32x4.floor(mulAdd(halfChords, f32x4(-0.25, -0.25, 0.25, 0.25), centres)));
    const from = max(circle.centreColumn + i32x4.extract_lane(sides, 0), left);
    const to = min(circle.centreColumn - i32x4.extract_lane(sides, 1), right);
    const middleFrom = circle.centreColumn - i32x4.extract_lane(sides, 2);
    const middleTo = circle.centreColumn + i32x4.extract_lane(sides, 3);
    const down = distancesAt(circle.scanlines, rowsBelow);
    if (middleTo - middleFrom < MIN_MIDDLE_TILES) {
      emitRim(row, from, to, down, isRing);
      continue;
    }
    emitRim(row, from, middleFrom, down, isRing);
    const solidFrom = max(middleFrom, windowLeft);
    const solidCount = min(middleTo, windowRight) - solidFrom;
    if (!isRing && solidCount > 0) emitColumn(row, solidFrom, solidCount, SOLID_COLUMN);
    emitRim(row, middleTo, to, down, isRing);
  }
  noteCovered(max(left, windowLeft), top, min(right, windowRight), bottom);
}
