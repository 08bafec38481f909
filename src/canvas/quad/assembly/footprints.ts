// Plans how to average an image over each pixel's footprint, which may be long and thin. It picks the halving of the image
// at which the footprint is one or two texels wide, and spreads taps along both of the footprint's axes.
import { mulAdd, ones, roundToInteger, sumLanes, zeros, zipHigh64, zipLow64 } from '../../../kernel/assembly/simd';
import { Filter, MAX_HALVINGS, PLACES, PLACE_STRIDE_BYTES, REACH, Reach, TAPS, TAPS_BYTES } from '../layout';
import { Taps } from './taps';

/** A footprint that is longer than this many times its width is blurred across, to bound the taps. */
const MAX_ANISOTROPY: f32 = 16;
/** A footprint may be this much over a whole number of texels without one more tap. */
const TAP_SLACK: f32 = 1.0 / 32;
const COARSEST_TEXEL = f32(1 << MAX_HALVINGS);
/** Keeps a round footprint, which has no axis, from dividing by zero. */
const TINY: f32 = 1e-15;
const EXPONENT_BITS = 0x7f800000;
const EXPONENT_SHIFT = 23;
const EXPONENT_BIAS = 127;

/** For each `Reach` up to the taps, the least in each lane so far. Those that seek a greatest are negated. */
const LEAST = memory.data(16 * Reach.Taps, 16);

/** The x, or 8 bytes on the y, of the four pixels from the second of a pair. @inline */
function placesAfter(pair: usize): v128 {
  const early = v128.load32_lane(pair + 16, v128.load32_zero(pair + 4), 1);
  return v128.load32_lane(pair + 32, v128.load32_lane(pair + 20, early, 2), 3);
}

/** Half the change from one neighbour to the other. @inline */
function slope(before: v128, after: v128): v128 {
  return f32x4.mul(f32x4.sub(after, before), f32x4.splat(0.5));
}

/** @inline */
function dot(a: v128, b: v128, c: v128, d: v128): v128 {
  return mulAdd(a, b, f32x4.mul(c, d));
}

/** @inline */
function noteLeast(reach: Reach, values: v128, isInBlock: v128): void {
  const at = LEAST + 16 * reach;
  v128.store(at, f32x4.pmin(v128.load(at), v128.bitselect(values, f32x4.splat(Infinity), isInBlock)));
}

/** The first tap along one axis, such that the grid is centred on `centre`. @inline */
function firstTap(centre: v128, along: v128, gaps: v128, across: v128): v128 {
  return mulAdd(f32x4.add(mulAdd(along, gaps, across), ones()), f32x4.splat(-0.5), centre);
}

/** Plans four pixels, whose left neighbour's place is at `pair`. @inline */
function planFour(taps: Taps, pair: usize, size: v128, isFiltered: v128, isInBlock: v128): void {
  const x = placesAfter(pair);
  const y = placesAfter(pair + 8);
  const xPerColumn = slope(
    zipLow64(v128.load(pair), v128.load(pair, 16)),
    zipLow64(v128.load(pair, 16), v128.load(pair, 32)),
  );
  const yPerColumn = slope(
    zipHigh64(v128.load(pair), v128.load(pair, 16)),
    zipHigh64(v128.load(pair, 16), v128.load(pair, 32)),
  );
  const xPerRow = slope(placesAfter(pair - PLACE_STRIDE_BYTES), placesAfter(pair + PLACE_STRIDE_BYTES));
  const yPerRow = slope(placesAfter(pair + 8 - PLACE_STRIDE_BYTES), placesAfter(pair + 8 + PLACE_STRIDE_BYTES));

  // The footprint is the ellipse of this matrix, whose eigenvalues are the squares of its length and width in texels.
  const xx = dot(xPerColumn, xPerColumn, xPerRow, xPerRow);
  const xy = dot(xPerColumn, yPerColumn, xPerRow, yPerRow);
  const yy = dot(yPerColumn, yPerColumn, yPerRow, yPerRow);
  const lean = slope(yy, xx);
  const spread = f32x4.add(f32x4.sqrt(dot(lean, lean, xy, xy)), f32x4.splat(TINY));
  const wholeLength = f32x4.sqrt(f32x4.add(f32x4.add(yy, lean), spread));
  const area = f32x4.abs(f32x4.sub(f32x4.mul(xPerColumn, yPerRow), f32x4.mul(xPerRow, yPerColumn)));
  const length = v128.and(f32x4.pmin(f32x4.splat(MAX_ANISOTROPY * COARSEST_TEXEL), wholeLength), isFiltered);
  const width = f32x4.pmin(f32x4.pmin(f32x4.splat(COARSEST_TEXEL), length), f32x4.div(area, wholeLength));

  const slack = f32x4.splat(TAP_SLACK);
  const finest = f32x4.pmax(f32x4.add(width, slack), f32x4.mul(length, f32x4.splat(1 / MAX_ANISOTROPY)));
  const texel = v128.and(f32x4.pmax(ones(), finest), i32x4.splat(EXPONENT_BITS));
  // The reciprocal of a power of two, by its exponent.
  const perTexel = i32x4.sub(i32x4.splat((2 * EXPONENT_BIAS) << EXPONENT_SHIFT), texel);
  const alongCount = f32x4.pmax(ones(), f32x4.ceil(f32x4.sub(f32x4.mul(length, perTexel), slack)));
  const isWide = f32x4.gt(f32x4.sub(f32x4.mul(width, perTexel), slack), ones());

  // A tap is itself a texel wide, so the taps span that much less than the footprint.
  const gaps = f32x4.sub(alongCount, ones());
  const leansToX = f32x4.ge(lean, zeros());
  const major = f32x4.add(f32x4.abs(lean), spread);
  const axisX = v128.bitselect(major, xy, leansToX);
  const axisY = v128.bitselect(xy, major, leansToX);
  const toUnit = f32x4.div(ones(), f32x4.sqrt(dot(major, major, xy, xy)));
  const along = v128.and(f32x4.div(f32x4.mul(f32x4.sub(length, texel), toUnit), gaps), f32x4.gt(gaps, zeros()));
  const across = v128.and(f32x4.mul(f32x4.sub(width, texel), toUnit), isWide);

  const fullColumns = v128.shuffle<u32>(size, size, 0, 0, 0, 0);
  const fullRows = v128.shuffle<u32>(size, size, 1, 1, 1, 1);
  const columns = f32x4.ceil(f32x4.mul(fullColumns, perTexel));
  const rows = f32x4.ceil(f32x4.mul(fullRows, perTexel));
  const scaleX = f32x4.div(columns, fullColumns);
  const scaleY = f32x4.div(rows, fullRows);
  taps.alongX = f32x4.mul(f32x4.mul(axisX, along), scaleX);
  taps.alongY = f32x4.mul(f32x4.mul(axisY, along), scaleY);
  taps.acrossX = f32x4.mul(f32x4.mul(f32x4.neg(axisY), across), scaleX);
  taps.acrossY = f32x4.mul(f32x4.mul(axisX, across), scaleY);
  taps.startX = firstTap(f32x4.mul(x, scaleX), taps.alongX, gaps, taps.acrossX);
  taps.startY = firstTap(f32x4.mul(y, scaleY), taps.alongY, gaps, taps.acrossY);
  taps.lastColumn = f32x4.sub(columns, ones());
  taps.lastRow = f32x4.sub(rows, ones());
  taps.alongCount = v128.and(roundToInteger(alongCount), isInBlock);
  taps.acrossCount = i32x4.sub(i32x4.splat(1), isWide);
  taps.halvings = i32x4.sub(i32x4.shr_u(texel, EXPONENT_SHIFT), i32x4.splat(EXPONENT_BIAS));

  const reach = f32x4.mul(f32x4.add(length, width), f32x4.splat(0.5));
  const halvings = f32x4.convert_i32x4_s(taps.halvings);
  noteLeast(Reach.Left, f32x4.sub(x, reach), isInBlock);
  noteLeast(Reach.Top, f32x4.sub(y, reach), isInBlock);
  noteLeast(Reach.Right, f32x4.neg(f32x4.add(x, reach)), isInBlock);
  noteLeast(Reach.Bottom, f32x4.neg(f32x4.add(y, reach)), isInBlock);
  noteLeast(Reach.FewestHalvings, halvings, isInBlock);
  noteLeast(Reach.MostHalvings, f32x4.neg(halvings), isInBlock);
}

/** A pixel with one tap takes the texel that it is in. @inline */
function snapToTexels(taps: Taps): void {
  const isSingle = i32x4.eq(taps.alongCount, i32x4.splat(1));
  const isSharp = v128.and(isSingle, i32x4.eq(taps.halvings, zeros()));
  taps.startX = v128.bitselect(f32x4.floor(f32x4.add(taps.startX, f32x4.splat(0.5))), taps.startX, isSharp);
  taps.startY = v128.bitselect(f32x4.floor(f32x4.add(taps.startY, f32x4.splat(0.5))), taps.startY, isSharp);
}

function storeReach(tapCount: i32): void {
  for (let reach = 0; reach < Reach.Taps; reach++) {
    let least: f32 = Infinity;
    for (let lane = 0; lane < 4; lane++) least = min(least, load<f32>(LEAST + 16 * reach + 4 * lane));
    const isGreatest = reach == Reach.Right || reach == Reach.Bottom || reach == Reach.MostHalvings;
    store<f32>(REACH + 4 * reach, isGreatest ? -least : least);
  }
  store<f32>(REACH + 4 * Reach.Taps, f32(tapCount));
}

/** For a block that has been placed on an image of this size. Without `prefilter`, every footprint is a point. */
export function planTaps(columns: i32, rows: i32, width: f32, height: f32, filter: Filter, prefilter: bool): void {
  for (let reach = 0; reach < Reach.Taps; reach++) v128.store(LEAST + 16 * reach, f32x4.splat(Infinity));
  const size = f32x4(width, height, 0, 0);
  const isFiltered = i32x4.splat(prefilter ? -1 : 0);
  let tapCounts = zeros();
  let at: usize = TAPS;
  for (let row = 1; row <= rows; row++) {
    for (let column = 0; column < columns; column += 4, at += TAPS_BYTES) {
      const taps = changetype<Taps>(at);
      const isInBlock = i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(columns - column));
      planFour(taps, PLACES + row * PLACE_STRIDE_BYTES + 8 * column, size, isFiltered, isInBlock);
      if (filter == Filter.nearest) snapToTexels(taps);
      tapCounts = i32x4.add(tapCounts, i16x8.mul(taps.alongCount, taps.acrossCount));
    }
  }
  storeReach(sumLanes(tapCounts));
}
