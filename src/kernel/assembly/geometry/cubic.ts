// Facts about a cubic Bezier curve, given by its four control points.
import { Failure } from '../../layout';
import { fail } from '../host';
import { add, along, cross, dot, length, scale, sub, unit } from './point';

/** Curves that need more pieces than this are halved first, which adapts the spacing and lets halves be culled. */
export const MAX_PIECES: f64 = 24;
/** Enough halvings to bring the whole tamed range down to a pixel. */
export const MAX_HALVINGS = 110;

/** The coefficient of t. @inline */
export function linearTerm(p0: v128, p1: v128): v128 {
  return scale(sub(p1, p0), 3);
}

/** @inline */
export function secondDifference(p0: v128, p1: v128, p2: v128): v128 {
  return sub(sub(p2, p1), sub(p1, p0));
}

/** The coefficient of t^2. @inline */
export function squareTerm(p0: v128, p1: v128, p2: v128): v128 {
  return scale(secondDifference(p0, p1, p2), 3);
}

/** The coefficient of t^3. @inline */
export function cubeTerm(p0: v128, p1: v128, p2: v128, p3: v128): v128 {
  return along(sub(p3, p0), sub(p1, p2), 3);
}

/** @inline */
export function positionAt(start: v128, linear: v128, square: v128, cube: v128, t: f64): v128 {
  return along(start, along(linear, along(square, cube, t), t), t);
}

/** @inline */
export function velocityAt(linear: v128, square: v128, cube: v128, t: f64): v128 {
  return along(linear, along(add(square, square), cube, 3 * t), t);
}

/** How many equal steps of t keep every chord within `tolerance` of the curve (Wang's bound). @inline */
export function pieceCount(p0: v128, p1: v128, p2: v128, p3: v128, tolerance: f64): f64 {
  const first = secondDifference(p0, p1, p2);
  const second = secondDifference(p1, p2, p3);
  return ceil(sqrt((0.75 * sqrt(max(dot(first, first), dot(second, second)))) / tolerance));
}

// Five-point Gauss-Legendre quadrature on [-1, 1].
const INNER_NODE = 0.5384693101056831;
const OUTER_NODE = 0.906179845938664;
const CENTRE_WEIGHT = 0.5688888888888889;
const INNER_WEIGHT = 0.47862867049936647;
const OUTER_WEIGHT = 0.23692688505618908;

/** @inline */
function speedsAround(linear: v128, square: v128, cube: v128, t: f64, spread: f64): f64 {
  return length(velocityAt(linear, square, cube, t - spread)) + length(velocityAt(linear, square, cube, t + spread));
}

/** The length from 0 to `t` of a curve that bends little. */
export function gentleLength(linear: v128, square: v128, cube: v128, t: f64): f64 {
  const half = 0.5 * t;
  const centre = CENTRE_WEIGHT * length(velocityAt(linear, square, cube, half));
  const inner = INNER_WEIGHT * speedsAround(linear, square, cube, half, half * INNER_NODE);
  const outer = OUTER_WEIGHT * speedsAround(linear, square, cube, half, half * OUTER_NODE);
  return half * (centre + inner + outer);
}

/** Whether the control polygon is at most 5% longer than the chord. @inline */
export function isGentle(p0: v128, p1: v128, p2: v128, p3: v128): bool {
  return !(length(sub(p1, p0)) + length(sub(p2, p1)) + length(sub(p3, p2)) > 1.05 * length(sub(p3, p0)));
}

/** Whether a handle leads well along its chord, and ends within `tolerance` of it. */
function leadsAlong(from: v128, handle: v128, to: v128, tolerance: f64): bool {
  const direction = unit(sub(to, from));
  const share = dot(sub(handle, from), direction) / length(sub(to, from));
  return share >= 0.125 && share <= 0.5 && abs(cross(sub(handle, from), direction)) <= tolerance;
}

/** `pieceCount` follows changes of speed too, so it would cut a long thin curve into a million lines that are all in line. */
export function isLineLike(p0: v128, p1: v128, p2: v128, p3: v128, tolerance: f64): bool {
  return leadsAlong(p0, p1, p3, tolerance) && leadsAlong(p3, p2, p0, tolerance);
}

/** The five new control points of the last `halve`; the caller copies those it needs before it recurses. */
export let firstNear: v128 = f64x2(0, 0);
export let firstFar: v128 = f64x2(0, 0);
export let middle: v128 = f64x2(0, 0);
export let secondNear: v128 = f64x2(0, 0);
export let secondFar: v128 = f64x2(0, 0);

export function halve(p0: v128, p1: v128, p2: v128, p3: v128): void {
  const between = scale(add(p1, p2), 0.5);
  firstNear = scale(add(p0, p1), 0.5);
  secondFar = scale(add(p2, p3), 0.5);
  firstFar = scale(add(firstNear, between), 0.5);
  secondNear = scale(add(between, secondFar), 0.5);
  middle = scale(add(firstFar, secondNear), 0.5);
}

/** Only a pen or a transform far out of scale with any canvas leaves this many parts of one segment in sight. */
const MAX_VISIBLE_PARTS = 1 << 14;
let visibleParts = 0;

/** @inline */
export function beginSegment(): void {
  visibleParts = 0;
}

/** Like `halve`, but gives up on a segment that never ends. */
export function halveVisible(p0: v128, p1: v128, p2: v128, p3: v128): void {
  if (++visibleParts > MAX_VISIBLE_PARTS) fail(Failure.TooComplex);
  halve(p0, p1, p2, p3);
}

/** Only the part around a cusp is halved this often. */
const MAX_LENGTH_HALVINGS = 10;

export function cubicLength(p0: v128, p1: v128, p2: v128, p3: v128, depth: i32): f64 {
  if (depth == MAX_LENGTH_HALVINGS || isGentle(p0, p1, p2, p3)) {
    return gentleLength(linearTerm(p0, p1), squareTerm(p0, p1, p2), cubeTerm(p0, p1, p2, p3), 1);
  }
  halve(p0, p1, p2, p3);
  const q0 = middle;
  const q1 = secondNear;
  const q2 = secondFar;
  return cubicLength(p0, firstNear, firstFar, q0, depth + 1) + cubicLength(q0, q1, q2, p3, depth + 1);
}
