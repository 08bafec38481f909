// Dashes so close together on screen that only their share of the ink shows, as under a nearly singular transform.
// Stretching them along their line, caps and all, leaves that share as it was at each distance from the line, so a few
// stand in for millions. Where their caps close the gaps between them, one solid line does.
import { Cap } from '../../layout';
import { FIXED_ONE, offset, setTransform, toDevice, xAxis, yAxis } from '../view';
import { collecting } from './edges';
import { directionToPen, endCap, hairline, penTolerance, radius, startCap } from './pen';
import { cross, length, point, sub, transformed, unit, xOf, yOf } from './point';

/**
 * At about 1/64, a pixel's coverage is within a level of the pattern's mean. The golden fraction of a fixed-point step
 * makes each dash round differently, so that their errors cancel.
 */
const MAX_PERIOD_PIXELS: f64 = 64.382 / FIXED_ONE;
/** Within the tolerance of a stroke. */
const MAX_CAP_PIXELS: f64 = 1.0 / 16;
/** A line keeps this many periods, so that those which its ends cut count for little. */
const MIN_PERIODS: f64 = 64;
/** A line is merged from this many periods, since one at each end is drawn as it is. */
const MIN_MERGED_PERIODS: f64 = 4;
/** Less is not worth it. */
export const MIN_STRETCH: f64 = 4;

let savedXAxis: v128 = f64x2(0, 0);
let savedYAxis: v128 = f64x2(0, 0);
let savedOffset: v128 = f64x2(0, 0);

/** @inline */
function vectorToDevice(v: v128): v128 {
  return transformed(v, xAxis, yAxis, f64x2(0, 0));
}

/** How many times as long the dashes along a chord of user space may be drawn. It does not depend on the window. */
export function stretchAlong(chord: v128, period: f64): f64 {
  const chordLength = length(chord);
  const byCount = chordLength / (MIN_PERIODS * period);
  // A hairline's pen and a collected outline do not pass through the transform that is changed here.
  if (byCount < MIN_STRETCH || hairline || collecting) return 1;
  const unitsPerPixel = chordLength / length(vectorToDevice(chord));
  const stretch = min(byCount, (MAX_PERIOD_PIXELS * unitsPerPixel) / period);
  return startCap == Cap.butt && endCap == Cap.butt ? stretch : min(stretch, (MAX_CAP_PIXELS * unitsPerPixel) / radius);
}

/** Whether the dashes along a chord of user space are, within the tolerance, a solid line. */
export function capsCloseGaps(chord: v128, period: f64, longestGap: f64): bool {
  const periods = length(chord) / period;
  if (!(periods >= MIN_MERGED_PERIODS) || collecting || startCap == Cap.butt || startCap != endCap) return false;
  const penChord = directionToPen(chord);
  if (!(length(vectorToDevice(penChord)) <= MAX_CAP_PIXELS * periods)) return false;
  // Two discs leave a notch of about gap² / (8 radius) between them.
  const gap = (longestGap * length(penChord)) / length(chord);
  return gap <= radius && (startCap == Cap.square || gap * gap <= 4 * radius * penTolerance);
}

/** Whether the stroke of a cubic's chord is within the tolerance of its own, at the pen's two ends as well. */
export function isStraight(p0: v128, p1: v128, p2: v128, p3: v128): bool {
  const direction = unit(sub(p3, p0));
  const stray = max(abs(cross(sub(p1, p0), direction)), abs(cross(sub(p3, p2), direction)));
  return stray * max(1, (3 * radius) / length(sub(p3, p0))) <= 0.5 * penTolerance;
}

/** @inline */
function setAxes(alongX: v128, alongY: v128, origin: v128): void {
  setTransform(xOf(alongX), yOf(alongX), xOf(alongY), yOf(alongY), xOf(origin), yOf(origin));
}

/** Makes the x axis run along a chord from `start`, with each of its units `stretch` units of user space. */
export function beginStretch(start: v128, chord: v128, stretch: f64): void {
  savedXAxis = xAxis;
  savedYAxis = yAxis;
  savedOffset = offset;
  const direction = unit(chord);
  const along = f64x2.mul(vectorToDevice(direction), f64x2.splat(stretch));
  setAxes(along, vectorToDevice(point(-yOf(direction), xOf(direction))), toDevice(start));
}

export function endStretch(): void {
  setAxes(savedXAxis, savedYAxis, savedOffset);
}
