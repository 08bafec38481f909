// A point or vector is one f64x2.

/** @inline */
export function point(x: f64, y: f64): v128 {
  return f64x2.replace_lane(f64x2.splat(x), 1, y);
}

/** @inline */
export function xOf(p: v128): f64 {
  return f64x2.extract_lane(p, 0);
}

/** @inline */
export function yOf(p: v128): f64 {
  return f64x2.extract_lane(p, 1);
}

/** @inline */
export function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

/** @inline */
export function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

/** @inline */
export function scale(v: v128, factor: f64): v128 {
  return f64x2.mul(v, f64x2.splat(factor));
}

/** origin + direction * distance @inline */
export function along(origin: v128, direction: v128, distance: f64): v128 {
  return add(origin, scale(direction, distance));
}

/** @inline */
export function midpoint(a: v128, b: v128): v128 {
  return scale(add(a, b), 0.5);
}

/** @inline */
export function lerp(from: v128, to: v128, t: f64): v128 {
  return along(from, sub(to, from), t);
}

/** @inline */
function swapped(v: v128): v128 {
  return v128.shuffle<u32>(v, v, 2, 3, 0, 1);
}

/** @inline */
export function dot(a: v128, b: v128): f64 {
  const products = f64x2.mul(a, b);
  return xOf(products) + yOf(products);
}

/** Positive when `b` lies clockwise of `a` on screen. @inline */
export function cross(a: v128, b: v128): f64 {
  const products = f64x2.mul(a, swapped(b));
  return xOf(products) - yOf(products);
}

/** A quarter turn anticlockwise on screen: to the left of the direction of travel. @inline */
export function leftOf(v: v128): v128 {
  return f64x2.mul(swapped(v), f64x2(1, -1));
}

/** @inline */
export function length(v: v128): f64 {
  return sqrt(dot(v, v));
}

/** @inline */
export function unit(v: v128): v128 {
  return scale(v, 1 / length(v));
}

/** Applies the matrix with these columns. @inline */
export function transformed(p: v128, xAxis: v128, yAxis: v128, offset: v128): v128 {
  const xs = v128.shuffle<u32>(p, p, 0, 1, 0, 1);
  const ys = v128.shuffle<u32>(p, p, 2, 3, 2, 3);
  return add(add(f64x2.mul(xs, xAxis), f64x2.mul(ys, yAxis)), offset);
}

/** Far enough to be out of sight, and near enough that nothing overflows. */
const FARTHEST: f64 = 1e30;

/** Pulls in infinite, NaN and absurd coordinates. @inline */
export function tamed(p: v128): v128 {
  return f64x2.pmin(f64x2.splat(FARTHEST), f64x2.pmax(f64x2.splat(-FARTHEST), p));
}
