// From device pixels back to texels, two pixels at a time and in f64, since a corner may be far away.
import { clampF32, zipLow64 } from '../../../kernel/assembly/simd';
import { PLACES, PLACE_STRIDE_BYTES, SETTINGS, Setting } from '../layout';

/** Far outside any image, and small enough that a footprint's fourth powers fit an f32. */
const FAR_TEXELS = f32(1 << 20);
/** Keeps a point that is on a side or a corner from dividing by zero. */
const TINY = 1e-30;

/** For each corner, as seen from a pixel: x, y, distance, and the half tangent of the angle to the next corner. */
const CORNERS = memory.data(4 * 64, 16);

/** @inline */
function setting(index: i32): v128 {
  return v128.load64_splat(SETTINGS + 8 * index);
}

/** @inline */
function sumOfProducts(a: v128, b: v128, c: v128, d: v128): v128 {
  return f64x2.add(f64x2.mul(a, b), f64x2.mul(c, d));
}

/** @inline */
function matrixRow(row: i32, x: v128, y: v128): v128 {
  const first = Setting.Shape + 3 * row;
  return f64x2.add(sumOfProducts(setting(first), x, setting(first + 1), y), setting(first + 2));
}

/** Takes u and v, each times `weight`. @inline */
function storePlaces(at: usize, u: v128, v: v128, weight: v128): void {
  const share = f64x2.div(f64x2.splat(1), weight);
  const x = f64x2.add(f64x2.mul(f64x2.mul(u, share), setting(Setting.ScaleX)), setting(Setting.ShiftX));
  const y = f64x2.add(f64x2.mul(f64x2.mul(v, share), setting(Setting.ScaleY)), setting(Setting.ShiftY));
  const places = zipLow64(f32x4.demote_f64x2_zero(x), f32x4.demote_f64x2_zero(y));
  v128.store(at, clampF32(places, f32x4.splat(-FAR_TEXELS), f32x4.splat(FAR_TEXELS)));
}

/** A pixel outside may be beyond the horizon. None inside has a lower w than the corners. @inline */
function inPerspective(at: usize, x: v128, y: v128): void {
  storePlaces(at, matrixRow(0, x, y), matrixRow(1, x, y), f64x2.pmax(setting(Setting.LowestW), matrixRow(2, x, y)));
}

/** @inline */
function cornerAt(corner: i32): usize {
  return CORNERS + 64 * (corner & 3);
}

/** @inline */
function cornerWeight(corner: i32): v128 {
  const halfTangents = f64x2.add(v128.load(cornerAt(corner + 3), 48), v128.load(cornerAt(corner), 48));
  return f64x2.div(halfTangents, v128.load(cornerAt(corner), 32));
}

/** Floater's mean value coordinates: smooth, and even along each side, whatever the quadrilateral's shape. @inline */
function byMeanValues(at: usize, x: v128, y: v128): void {
  const tiny = f64x2.splat(TINY);
  for (let corner = 0; corner < 4; corner++) {
    const dx = f64x2.sub(setting(Setting.Shape + 2 * corner), x);
    const dy = f64x2.sub(setting(Setting.Shape + 2 * corner + 1), y);
    v128.store(cornerAt(corner), dx);
    v128.store(cornerAt(corner), dy, 16);
    v128.store(cornerAt(corner), f64x2.add(f64x2.sqrt(sumOfProducts(dx, dx, dy, dy)), tiny), 32);
  }
  for (let corner = 0; corner < 4; corner++) {
    const from = cornerAt(corner);
    const to = cornerAt(corner + 1);
    const sine = sumOfProducts(v128.load(from), v128.load(to, 16), f64x2.neg(v128.load(from, 16)), v128.load(to));
    const cosine = sumOfProducts(v128.load(from), v128.load(to), v128.load(from, 16), v128.load(to, 16));
    const one = f64x2.mul(v128.load(from, 32), v128.load(to, 32));
    // Of the two formulas for the tangent of half an angle, the one that does not cancel.
    const isAcute = f64x2.gt(cosine, f64x2.splat(0));
    const rise = v128.bitselect(sine, f64x2.sub(one, cosine), isAcute);
    const run = v128.bitselect(f64x2.add(one, cosine), f64x2.add(sine, tiny), isAcute);
    v128.store(from, f64x2.div(rise, run), 48);
  }
  const bottomRight = cornerWeight(2);
  const bottomLeft = cornerWeight(3);
  const right = f64x2.add(cornerWeight(1), bottomRight);
  const sum = f64x2.add(right, f64x2.add(cornerWeight(0), bottomLeft));
  storePlaces(at, right, f64x2.add(bottomRight, bottomLeft), sum);
}

/** Places the centres of a block's pixels and of its rim. */
export function placeBlock(left: f64, top: f64, columns: i32, rows: i32, isPerspective: bool): void {
  for (let row = 0; row < rows + 2; row++) {
    const y = f64x2.sub(f64x2.splat(top + row - 0.5), setting(Setting.OriginY));
    let centres = f64x2.add(f64x2.splat(left), f64x2(-0.5, 0.5));
    let at: usize = PLACES + row * PLACE_STRIDE_BYTES;
    const end = at + 8 * (columns + 2);
    do {
      const x = f64x2.sub(centres, setting(Setting.OriginX));
      if (isPerspective) inPerspective(at, x, y);
      else byMeanValues(at, x, y);
      centres = f64x2.add(centres, f64x2.splat(2));
      at += 16;
    } while (at < end);
  }
}
