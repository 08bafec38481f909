// The stroke's settings, and what follows from them and the tolerance.
import { Cap, Join } from '../../layout';
import { point, transformed, xOf, yOf } from './point';
import { offset, setTransform, toDevice, xAxis, yAxis } from '../view';

/** Caps the pieces of one round join at a few thousand, however wide the pen. */
const MIN_RELATIVE_TOLERANCE: f64 = 1e-7;
/** cos(22.5 degrees): even the smallest circle gets eight sides. */
const MIN_HALF_STEP_COSINE: f64 = 0.9238795325112867;
const WINDOW_SLACK_PIXELS: f64 = 2;

export let radius: f64 = 0;
export let join: Join = Join.miter;
export let startCap: Cap = Cap.butt;
export let endCap: Cap = Cap.butt;
/** A miter is within the limit when 1 + cos(turn) is at least this. */
export let miterThreshold: f64 = 0;
/** In the space where the pen is round. */
export let penTolerance: f64 = 0;
/** The largest turn that one chord of a round join may take. */
export let stepCosine: f64 = 0;
export let stepSine: f64 = 0;
/** Turns gentler than this cosine have a miter within the tolerance of their round join. */
export let nearlyRoundCosine: f64 = 0;
/** How far ink may lie from the centre line, in device pixels: beside it, at a cap, and at a corner. */
export let sideReach: f64 = 0;
export let capReach: f64 = 0;
export let cornerReach: f64 = 0;

/** A hairline's pen is round in device space, so points are transformed before they are stroked. */
export let hairline = false;
let hairXAxis: v128 = f64x2(0, 0);
let hairYAxis: v128 = f64x2(0, 0);
let hairOffset: v128 = f64x2(0, 0);
let hairSize: v128 = f64x2(1, 1);

/** A hairline's width along each axis of the grid: one, unless the grid is coarser than the device. */
export function setHairlineSize(x: f64, y: f64): void {
  hairSize = point(x, y);
}

export function setPenStyle(joinStyle: Join, miterLimit: f64, firstCap: Cap, lastCap: Cap): void {
  join = joinStyle;
  miterThreshold = 2 / (miterLimit * miterLimit);
  startCap = firstCap;
  endCap = lastCap;
}

/** `deviceScale` is the most that the transform stretches any length. A zero width is a hairline. */
export function setPenWidth(width: f64, deviceTolerance: f64, deviceScale: f64): void {
  hairline = width == 0;
  if (hairline) {
    hairXAxis = f64x2.div(xAxis, hairSize);
    hairYAxis = f64x2.div(yAxis, hairSize);
    hairOffset = f64x2.div(offset, hairSize);
    setTransform(xOf(hairSize), 0, 0, yOf(hairSize), 0, 0);
  }
  const penScale = hairline ? max(xOf(hairSize), yOf(hairSize)) : deviceScale;
  radius = hairline ? 0.5 : width / 2;
  penTolerance = max(deviceTolerance / penScale, radius * MIN_RELATIVE_TOLERANCE);
  const halfStepCosine = max(1 - penTolerance / radius, MIN_HALF_STEP_COSINE);
  stepCosine = 2 * halfStepCosine * halfStepCosine - 1;
  stepSine = sqrt(1 - stepCosine * stepCosine);
  const halfTurnCosine = max(radius / (radius + penTolerance), MIN_HALF_STEP_COSINE);
  nearlyRoundCosine = 2 * halfTurnCosine * halfTurnCosine - 1;
  sideReach = 1.1 * radius * penScale + WINDOW_SLACK_PIXELS;
  capReach = Math.SQRT2 * sideReach;
  cornerReach = join == Join.miter ? max(capReach, sqrt(2 / miterThreshold) * sideReach) : capReach;
}

/** @inline */
export function userToPen(p: v128): v128 {
  return hairline ? transformed(p, hairXAxis, hairYAxis, hairOffset) : p;
}

/** @inline */
export function directionToPen(v: v128): v128 {
  return hairline ? transformed(v, hairXAxis, hairYAxis, f64x2(0, 0)) : v;
}

/** @inline */
export function userToDevice(p: v128): v128 {
  return toDevice(userToPen(p));
}
