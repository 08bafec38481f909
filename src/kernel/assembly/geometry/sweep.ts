// Sweeps the pen's cross-section along a cubic, adding the points between the two ends to both sides.
// Cross-sections stand on exact normals, so butt ends and dash ends are square to the curve.
import { Buffer, leftSide, rightSide } from '../memory';
import { cubeTerm, linearTerm, positionAt, squareTerm, velocityAt } from './cubic';
import { pushPoint } from './edges';
import { crossSection, smoothCorner } from './joins';
import { penTolerance, radius, stepCosine } from './pen';
import { add, along, cross, dot, leftOf, length, scale, sub } from './point';

/** A piece that still turns sharply after this many halvings holds a cusp. */
const MAX_REFINEMENTS = 14;
/** Slower than this share of the tolerance per unit of t, the curve has stopped and has no tangent. */
const STALL_SHARE: f64 = 1e-6;
/** How far t steps aside from such a point. */
const STALL_STEP: f64 = 1e-4;

let start: v128 = f64x2(0, 0);
let linear: v128 = f64x2(0, 0);
let square: v128 = f64x2(0, 0);
let cube: v128 = f64x2(0, 0);

/** @inline */
function tangentAt(t: f64, fallback: v128): v128 {
  let velocity = velocityAt(linear, square, cube, t);
  let speed = length(velocity);
  if (speed < STALL_SHARE * penTolerance) {
    velocity = velocityAt(linear, square, cube, t - STALL_STEP);
    speed = length(velocity);
  }
  return speed > 0 ? scale(velocity, 1 / speed) : fallback;
}

/**
 * Where the curve is tighter than the pen, two cross-sections cross and the inner side runs backwards. The triangle
 * beyond the crossing is traced the other way round, so that it adds to the winding like the rest.
 */
function foldInnerSide(from: v128, fromTangent: v128, to: v128, toTangent: v128): void {
  const sine = cross(fromTangent, toTangent);
  const inner = select<Buffer>(rightSide, leftSide, sine > 0);
  const inward = copysign(1.0, -sine);
  const fromArm = scale(leftOf(fromTangent), inward);
  const crossing = along(from, fromArm, min(dot(sub(to, from), toTangent) / abs(sine), radius));
  pushPoint(inner, crossing);
  pushPoint(inner, along(to, leftOf(toTangent), inward * radius));
  pushPoint(inner, along(from, fromArm, radius));
  pushPoint(inner, crossing);
}

/** Whether both sides can go straight from one cross-section to the next. @inline */
function isPlain(chord: v128, fromTangent: v128, toTangent: v128): bool {
  const advance = 0.5 * dot(chord, add(fromTangent, toTangent));
  return dot(fromTangent, toTangent) >= stepCosine && advance >= radius * abs(cross(fromTangent, toTangent));
}

function sweepTightPiece(t0: f64, t1: f64, from: v128, fromTangent: v128, to: v128, toTangent: v128, depth: i32): void {
  const chord = sub(to, from);
  if (isPlain(chord, fromTangent, toTangent)) return;
  if (dot(fromTangent, toTangent) >= stepCosine) {
    if (dot(chord, fromTangent) > 0 && dot(chord, toTangent) > 0) foldInnerSide(from, fromTangent, to, toTangent);
  } else if (depth < MAX_REFINEMENTS && dot(chord, chord) > 0) {
    const t = 0.5 * (t0 + t1);
    const centre = positionAt(start, linear, square, cube, t);
    const tangent = tangentAt(t, fromTangent);
    sweepTightPiece(t0, t, from, fromTangent, centre, tangent, depth + 1);
    crossSection(centre, tangent);
    sweepTightPiece(t, t1, centre, tangent, to, toTangent, depth + 1);
  } else {
    smoothCorner(from, fromTangent, toTangent);
  }
}

export function sweepCubic(
  p0: v128,
  p1: v128,
  p2: v128,
  p3: v128,
  startTangent: v128,
  endTangent: v128,
  pieces: i32,
): void {
  start = p0;
  linear = linearTerm(p0, p1);
  square = squareTerm(p0, p1, p2);
  cube = cubeTerm(p0, p1, p2, p3);
  const step = 1 / f64(pieces);
  // As in a fill, inner vertices move outward by a share of the second derivative, so that chords straddle the curve.
  const shift = (-step * step) / 12;
  const bend = scale(square, 2 * shift);
  const bendRise = scale(cube, 6 * shift);
  let from = p0;
  let fromTangent = startTangent;
  let t: f64 = 0;
  for (let i = 1; i < pieces; i++) {
    t += step;
    const to = positionAt(p0, linear, square, cube, t);
    const toTangent = tangentAt(t, fromTangent);
    if (isPlain(sub(to, from), fromTangent, toTangent)) {
      const normal = leftOf(toTangent);
      crossSection(along(to, normal, dot(along(bend, bendRise, t), normal)), toTangent);
    } else {
      sweepTightPiece(t - step, t, from, fromTangent, to, toTangent, 0);
      crossSection(to, toTangent);
    }
    from = to;
    fromTangent = toTangent;
  }
  sweepTightPiece(t, 1, from, fromTangent, p3, endTangent, 0);
}
