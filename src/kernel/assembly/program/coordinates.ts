// Stages that work on coordinates, and so serve both precisions. A gradient's t ends up in x.
// Parameters are f32 unless said otherwise.
import { Wrap } from '../../layout';
import { COORDINATES } from '../memory';
import { mulAdd, ones, parameter, zeros } from '../simd';
import { COORDINATE_BYTES, coordinatesEnd, firstColumn, wideX, wideY } from './context';

/** Four scanlines of one coordinate at the wide tile's left edge, worked out in f64. @inline */
function seed(row: usize): v128 {
  const perY = load<f64>(row, 8);
  const first = load<f64>(row) * (wideX + 0.5) + perY * (wideY + 0.5) + load<f64>(row, 16);
  return mulAdd(f32x4(0, 1, 2, 3), f32x4.splat(f32(perY)), f32x4.splat(f32(first)));
}

/** Pixel centres in paint space. Parameters: the two rows of the matrix, as six f64. */
export function coordinates(parameters: usize): void {
  const startX = seed(parameters);
  const startY = seed(parameters + 24);
  const stepX = f32x4.splat(f32(load<f64>(parameters)));
  const stepY = f32x4.splat(f32(load<f64>(parameters, 24)));
  let column = f32x4.splat(f32(firstColumn));
  let at = COORDINATES;
  const end = coordinatesEnd();
  do {
    const next = f32x4.add(column, ones());
    v128.store(at, mulAdd(column, stepX, startX));
    v128.store(at, mulAdd(column, stepY, startY), 16);
    v128.store(at, mulAdd(next, stepX, startX), 32);
    v128.store(at, mulAdd(next, stepY, startY), 48);
    column = f32x4.add(column, f32x4.splat(2));
    at += 2 * COORDINATE_BYTES;
  } while (at < end);
}

/** @inline */
function squaredLength(x: v128, y: v128): v128 {
  return mulAdd(x, x, f32x4.mul(y, y));
}

/** t = distance * scale + bias. Parameters: scale, bias. */
export function radial(parameters: usize): void {
  const scale = parameter(parameters, 0);
  const bias = parameter(parameters, 1);
  let at = COORDINATES;
  const end = coordinatesEnd();
  do {
    v128.store(at, mulAdd(f32x4.sqrt(squaredLength(v128.load(at), v128.load(at, 16))), scale, bias));
    at += COORDINATE_BYTES;
  } while (at < end);
}

// Two circles: the first at the origin, the second at (d, 0), with radii r and r + g. A point lies on circle t when
// a t^2 - 2 b t + c = 0, where a = d^2 - g^2, b = x d + r g and c = x^2 + y^2 - r^2. Parameters: a, d, r, g.

/** One circle is well inside the other, so every point has exactly one t. */
export function focal(parameters: usize): void {
  const a = parameter(parameters, 0);
  const distance = parameter(parameters, 1);
  const radius = parameter(parameters, 2);
  const bAtOrigin = f32x4.mul(radius, parameter(parameters, 3));
  const squaredRadius = f32x4.mul(radius, radius);
  const perA = f32x4.div(ones(), a);
  const rootScale = f32x4.mul(perA, f32x4.splat(load<f32>(parameters, 12) > 0 ? -1 : 1));
  let at = COORDINATES;
  const end = coordinatesEnd();
  do {
    const x = v128.load(at);
    const b = mulAdd(x, distance, bAtOrigin);
    const c = f32x4.sub(squaredLength(x, v128.load(at, 16)), squaredRadius);
    const root = f32x4.sqrt(f32x4.abs(f32x4.sub(f32x4.mul(b, b), f32x4.mul(a, c))));
    v128.store(at, mulAdd(root, rootScale, f32x4.mul(b, perA)));
    at += COORDINATE_BYTES;
  } while (at < end);
}

/** `t` where it is finite and its circle has a radius, and minus infinity elsewhere. @inline */
function admissible(t: v128, radius: v128, growth: v128): v128 {
  const valid = v128.and(f32x4.ge(mulAdd(t, growth, radius), zeros()), f32x4.lt(t, f32x4.splat(Infinity)));
  return v128.bitselect(t, f32x4.splat(-Infinity), valid);
}

/** The general case. It leaves in y a mask of the points that have a t, for `maskUndefined`. */
export function conical(parameters: usize): void {
  const a = parameter(parameters, 0);
  const radius = parameter(parameters, 2);
  const growth = parameter(parameters, 3);
  let at = COORDINATES;
  const end = coordinatesEnd();
  do {
    const x = v128.load(at);
    const b = mulAdd(x, parameter(parameters, 1), f32x4.mul(radius, growth));
    const c = f32x4.sub(squaredLength(x, v128.load(at, 16)), f32x4.mul(radius, radius));
    const root = f32x4.sqrt(f32x4.sub(f32x4.mul(b, b), f32x4.mul(a, c)));
    // This form of the two roots does not cancel, and gives the one root there is when a is zero.
    const q = f32x4.add(b, v128.or(root, v128.and(b, f32x4.splat(-0.0))));
    const t = f32x4.pmax(admissible(f32x4.div(q, a), radius, growth), admissible(f32x4.div(c, q), radius, growth));
    v128.store(at, t);
    v128.store(at, f32x4.gt(t, f32x4.splat(-Infinity)), 16);
    at += COORDINATE_BYTES;
  } while (at < end);
}

/** atan(slope) in turns for slopes from 0 to 1, within 2e-6 (an odd minimax polynomial). @inline */
function octantTurns(slope: v128): v128 {
  const square = f32x4.mul(slope, slope);
  let sum = mulAdd(square, f32x4.splat(0.0208351), f32x4.splat(-0.085133));
  sum = mulAdd(square, sum, f32x4.splat(0.180141));
  sum = mulAdd(square, sum, f32x4.splat(-0.3302995));
  sum = mulAdd(square, sum, f32x4.splat(0.999866));
  return f32x4.mul(f32x4.mul(sum, slope), f32x4.splat(f32(0.5 / Math.PI)));
}

/** @inline */
function mirroredWhere(turns: v128, about: f32, mask: v128): v128 {
  return v128.bitselect(f32x4.sub(f32x4.splat(about), turns), turns, mask);
}

/** t = turns clockwise from +x, times a scale. Parameter: the scale. */
export function conic(parameters: usize): void {
  let at = COORDINATES;
  const end = coordinatesEnd();
  do {
    const x = v128.load(at);
    const y = v128.load(at, 16);
    const sizeX = f32x4.abs(x);
    const sizeY = f32x4.abs(y);
    const slope = f32x4.pmax(zeros(), f32x4.div(f32x4.pmin(sizeX, sizeY), f32x4.pmax(sizeX, sizeY)));
    const inQuadrant = mirroredWhere(octantTurns(slope), 0.25, f32x4.gt(sizeY, sizeX));
    const turns = mirroredWhere(mirroredWhere(inQuadrant, 0.5, f32x4.lt(x, zeros())), 1, f32x4.lt(y, zeros()));
    v128.store(at, f32x4.mul(turns, parameter(parameters, 0)));
    at += COORDINATE_BYTES;
  } while (at < end);
}

/** t = distance from a rounded rectangle's inner box * scale + bias. Parameters: that box's half size, scale, bias. */
export function box(parameters: usize): void {
  let at = COORDINATES;
  const end = coordinatesEnd();
  do {
    const x = f32x4.sub(f32x4.abs(v128.load(at)), parameter(parameters, 0));
    const y = f32x4.sub(f32x4.abs(v128.load(at, 16)), parameter(parameters, 1));
    const outside = f32x4.sqrt(squaredLength(f32x4.pmax(zeros(), x), f32x4.pmax(zeros(), y)));
    const distance = f32x4.add(outside, f32x4.pmin(zeros(), f32x4.pmax(x, y)));
    v128.store(at, mulAdd(distance, parameter(parameters, 2), parameter(parameters, 3)));
    at += COORDINATE_BYTES;
  } while (at < end);
}

/** Brings one coordinate of every column into the `size` units that start at `start`. @inline */
function wrapAxis(axis: usize, mode: Wrap, start: f32, size: f32): void {
  const starts = f32x4.splat(start);
  const sizes = f32x4.splat(size);
  const period = f32x4.splat(mode == Wrap.reflect ? 2 * size : size);
  const perPeriod = f32x4.div(ones(), period);
  let at = COORDINATES + axis;
  const end = coordinatesEnd();
  do {
    const value = f32x4.sub(v128.load(at), starts);
    const rest = f32x4.sub(value, f32x4.mul(f32x4.floor(f32x4.mul(value, perPeriod)), period));
    const folded = mode == Wrap.reflect ? f32x4.sub(sizes, f32x4.abs(f32x4.sub(rest, sizes))) : rest;
    v128.store(at, f32x4.add(folded, starts));
    at += COORDINATE_BYTES;
  } while (at < end);
}

export function repeat(_parameters: usize): void {
  wrapAxis(0, Wrap.repeat, 0, 1);
}

export function reflect(_parameters: usize): void {
  wrapAxis(0, Wrap.reflect, 0, 1);
}

/** Wraps texel coordinates. Parameters, as i32: the mode and size for x, then for y. */
export function wrap(parameters: usize): void {
  for (let axis: usize = 0; axis < 2; axis++) {
    const mode = load<i32>(parameters + 8 * axis);
    const size = f32(load<i32>(parameters + 8 * axis, 4));
    if (mode == Wrap.repeat) wrapAxis(16 * axis, Wrap.repeat, -0.5, size);
    else if (mode == Wrap.reflect) wrapAxis(16 * axis, Wrap.reflect, -0.5, size);
  }
}
