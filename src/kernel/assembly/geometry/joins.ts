// The points that a stroke's two sides get at a vertex: cross-sections, joins and caps, in pen space.
// Tangents are unit vectors. Every region is wound the same way, so overlaps add up and never cancel.
import { Cap, Join } from '../../layout';
import { Buffer, leftSide, rightSide } from '../memory';
import { pushPoint } from './edges';
import { miterThreshold, nearlyRoundCosine, penTolerance, radius, stepCosine, stepSine } from './pen';
import { add, along, cross, dot, leftOf, scale, sub } from './point';

/** More than the pieces of a half turn at the finest tolerance. */
const MAX_ARC_STEPS = 4096;
/** Keeps rounding from deciding whether an arc of a whole number of steps gets one more. */
const STEP_SLACK: f64 = 1e-12;
/** A corner whose two cross-sections are this close, as a share of the tolerance, is no corner. */
const SMOOTH_SHARE: f64 = 0.05;

/** @inline */
export function crossSection(centre: v128, tangent: v128): void {
  const arm = scale(leftOf(tangent), radius);
  pushPoint(leftSide, add(centre, arm));
  pushPoint(rightSide, sub(centre, arm));
}

/** The inner points of an arc of at most a half turn between two unit vectors; `turn` is 1 for clockwise, or -1. */
function arcBetween(side: Buffer, centre: v128, from: v128, to: v128, turn: f64): void {
  // Vertices stand a little outside the circle, so that the chords straddle it and the area is kept.
  const vertexRadius = radius * (1 + (1 - stepCosine) / 6);
  let direction = from;
  for (let i = 0; i < MAX_ARC_STEPS && dot(direction, to) < stepCosine - STEP_SLACK; i++) {
    direction = along(scale(direction, stepCosine), leftOf(direction), -turn * stepSine);
    pushPoint(side, along(centre, direction, vertexRadius));
  }
}

/** How far along each of two lines their strokes overlap on the inside of a corner. @inline */
export function overlapLength(cosine: f64, sine: f64): f64 {
  return radius * abs(sine) * max(1.0, 1 / (1 + cosine));
}

/**
 * Joins the cross-sections for `from` and `to` at `centre`. `room` is how far both neighbours run straight:
 * when that is enough, the inner side stops where their edges cross, and otherwise it goes through the centre.
 * @inline
 */
export function corner(centre: v128, from: v128, to: v128, style: Join, room: f64): void {
  const cosine = dot(from, to);
  const sine = cross(from, to);
  if (cosine > 0 && radius * abs(sine) < SMOOTH_SHARE * penTolerance) {
    crossSection(centre, to);
    return;
  }
  const turn = copysign(1.0, sine);
  const outer = select<Buffer>(leftSide, rightSide, turn > 0);
  const inner = select<Buffer>(rightSide, leftSide, turn > 0);
  const fromOut = scale(leftOf(from), turn);
  const toOut = scale(leftOf(to), turn);
  const tipScale = radius / (1 + cosine);
  const tip = scale(add(fromOut, toOut), tipScale);

  if (style == Join.miter ? 1 + cosine >= miterThreshold : style == Join.round && cosine >= nearlyRoundCosine) {
    pushPoint(outer, add(centre, tip));
  } else {
    pushPoint(outer, along(centre, fromOut, radius));
    if (style == Join.round) arcBetween(outer, centre, fromOut, toOut, turn);
    pushPoint(outer, along(centre, toOut, radius));
  }

  const overlap = abs(sine) * select<f64>(radius, tipScale, cosine > 0);
  if (overlap <= room && cosine > -0.999999) {
    pushPoint(inner, sub(centre, tip));
  } else {
    pushPoint(inner, along(centre, fromOut, -radius));
    pushPoint(inner, centre);
    pushPoint(inner, along(centre, toOut, -radius));
  }
}

export function smoothCorner(centre: v128, from: v128, to: v128): void {
  corner(centre, from, to, Join.round, -1);
}

/** Takes the left side round the end that faces `outward`, from its left corner (not added) to its right one. */
export function cap(centre: v128, outward: v128, style: Cap): void {
  const left = leftOf(outward);
  const arm = scale(left, radius);
  if (style == Cap.round) {
    arcBetween(leftSide, centre, left, outward, 1);
    pushPoint(leftSide, along(centre, outward, radius));
    arcBetween(leftSide, centre, outward, scale(left, -1), 1);
  } else if (style == Cap.square) {
    const end = along(centre, outward, radius);
    pushPoint(leftSide, add(end, arm));
    pushPoint(leftSide, sub(end, arm));
  }
  pushPoint(leftSide, sub(centre, arm));
}
