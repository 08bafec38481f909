// The dasher. In: the lines and cubics of one subpath, in user space. Out: its visible dashes, to the stroker.
// A dash's place is worked out from its number, never by adding up those before it, so hidden ones cost nothing.
import { Failure, MAX_VISIBLE_DASHES } from '../../layout';
import { fail } from '../host';
import { dashEnds } from '../memory';
import { missesWindow, windowMax, windowMin } from '../view';
import {
  MAX_HALVINGS,
  cubeTerm,
  cubicLength,
  firstFar,
  firstNear,
  gentleLength,
  halveVisible,
  isGentle,
  linearTerm,
  middle,
  positionAt,
  secondFar,
  secondNear,
  squareTerm,
  velocityAt,
} from './cubic';
import { MIN_STRETCH, beginStretch, capsCloseGaps, endStretch, isStraight, stretchAlong } from './dense-dashes';
import { capReach, cornerReach, penTolerance, userToDevice } from './pen';
import { along, length, lerp, point, sub, xOf, yOf } from './point';
import { beginStroke, endStroke, strokeCubic, strokeLine } from './stroke';

/** A curve is cut into parts no longer than this on screen, so that those out of sight can be skipped. */
const MAX_PART_PIXELS: f64 = 256;
const MAX_CUSP_HALVINGS = 8;
const MAX_NEWTON_STEPS = 12;
/** The search for a range's first dash may start this many early. */
const LEAD_IN = 2;
/** Further along than this, one period is lost in the rounding of a distance. */
const MAX_MERGED_PERIODS: f64 = 1e12;

/** Pairs of dash and gap in the pattern; zero when the stroke is solid. */
export let pairCount = 0;
let period: f64 = 0;
let phase: f64 = 0;
let visibleCount = 0;
/** The longest that caps would have to close. It is infinite where overlaps build up, since every dash then shows. */
let longestGap: f64 = 0;

/** Distance along the subpath. */
export let travelled: f64 = 0;
/** Only dashes whose numbers lie in this range are drawn. */
let lowestNumber: f64 = 0;
let highestNumber: f64 = 0;
/** The dash that the stroker has open, and how far it has come. */
let isOpen = false;
let openNumber: f64 = 0;
let openUntil: f64 = 0;

// The piece being dashed: a line, or a gentle cubic in polynomial form.
let isCurve = false;
let continuesCurve = false;
let pieceFrom: f64 = 0;
let pieceTo: f64 = 0;
let pieceStart: v128 = f64x2(0, 0);
let pieceEnd: v128 = f64x2(0, 0);
let linear: v128 = f64x2(0, 0);
let square: v128 = f64x2(0, 0);
let cube: v128 = f64x2(0, 0);
let pieceArcLength: f64 = 0;
let lastNumberInPiece: f64 = 0;

/** Returns where the host writes the running totals of `2 * pairs` lengths. The phase is within one period. */
export function setDash(pairs: i32, dashPeriod: f64, dashPhase: f64, gap: f64): usize {
  longestGap = gap;
  pairCount = pairs;
  period = dashPeriod;
  phase = dashPhase;
  visibleCount = 0;
  const totals = dashEnds.take(16 * pairs + 8);
  store<f64>(totals, 0);
  return totals + 8;
}

/** @inline */
function dashStart(pair: i32): f64 {
  return load<f64>(dashEnds.start + 16 * pair);
}

/** @inline */
function dashEnd(pair: i32): f64 {
  return load<f64>(dashEnds.start + 16 * pair, 8);
}

/** The last pair that starts before `distance` into the pattern, or the first. */
function pairBefore(distance: f64): i32 {
  let low = 0;
  let high = pairCount - 1;
  while (low < high) {
    const probe = (low + high + 1) >> 1;
    if (dashStart(probe) < distance) low = probe;
    else high = probe - 1;
  }
  return low;
}

/** The number of the dash that covers the start of a subpath, or -1. */
export function openingDash(): f64 {
  for (let pair = pairBefore(phase); pair < pairCount && dashStart(pair) <= phase; pair++) {
    if (dashEnd(pair) > phase) return f64(pair);
  }
  return -1;
}

export function openingDashLength(dashNumber: f64): f64 {
  return dashEnd(i32(dashNumber)) - phase;
}

/** Starts a walk along a subpath that draws the dashes numbered `lowest` to `highest`. */
export function beginDashes(lowest: f64, highest: f64): void {
  // A dash that reached the end of a closed subpath runs on into the one at its start.
  if (isOpen && openUntil == travelled) {
    openNumber = lowest;
    openUntil = 0;
  }
  travelled = 0;
  lowestNumber = lowest;
  highestNumber = highest;
}

export function endDashes(): void {
  if (isOpen) endStroke();
  isOpen = false;
}

export function forgetDashes(): void {
  isOpen = false;
}

function parameterAt(distance: f64): f64 {
  if (distance <= pieceFrom) return 0;
  if (distance >= pieceTo) return 1;
  let t = (distance - pieceFrom) / (pieceTo - pieceFrom);
  if (!isCurve) return t;
  const wanted = t * pieceArcLength;
  let low: f64 = 0;
  let high: f64 = 1;
  for (let i = 0; i < MAX_NEWTON_STEPS; i++) {
    const excess = gentleLength(linear, square, cube, t) - wanted;
    if (abs(excess) < 1e-4 * pieceArcLength && abs(excess) < 0.1 * penTolerance) break;
    if (excess > 0) high = t;
    else low = t;
    t -= excess / length(velocityAt(linear, square, cube, t));
    if (!(t > low && t < high)) t = 0.5 * (low + high);
  }
  return t;
}

/** @inline */
function pointAt(t: f64): v128 {
  if (t == 1) return pieceEnd;
  return isCurve ? positionAt(pieceStart, linear, square, cube, t) : lerp(pieceStart, pieceEnd, t);
}

function drawDash(dashNumber: f64, from: f64, to: f64): void {
  const t0 = parameterAt(from);
  const t1 = parameterAt(to);
  const start = pointAt(t0);
  const end = pointAt(t1);
  const velocity = isCurve ? velocityAt(linear, square, cube, t0) : sub(pieceEnd, pieceStart);
  if (!isOpen || openNumber != dashNumber || openUntil != from) {
    endDashes();
    beginStroke(start, velocity, false);
  }
  isOpen = true;
  openNumber = dashNumber;
  openUntil = to;
  if (!isCurve) {
    strokeLine(end);
    return;
  }
  const third = (t1 - t0) / 3;
  strokeCubic(
    along(start, velocity, third),
    along(end, velocityAt(linear, square, cube, t1), -third),
    end,
    continuesCurve,
  );
}

/** Draws this piece's share of every dash that touches the distances `from` to `to`, unless it already has. */
function drawDashesBetween(from: f64, to: f64, counted: bool): void {
  // Dashes that are plainly too many are refused before any is drawn.
  const fewest = ((to - from) / period - LEAD_IN) * f64(pairCount);
  if (counted && highestNumber == Infinity && f64(visibleCount) + fewest > MAX_VISIBLE_DASHES)
    fail(Failure.TooManyDashes);
  let cycle = floor((from + phase) / period);
  let pair = pairBefore(from + phase - cycle * period) - 1;
  if (pair < 0) {
    pair = pairCount - 1;
    cycle--;
  }
  for (let step = 0; counted || step <= LEAD_IN; step++) {
    const cycleStart = cycle * period - phase;
    const start = cycleStart + dashStart(pair);
    const end = cycleStart + dashEnd(pair);
    const dashNumber = cycle * f64(pairCount) + f64(pair);
    if (!(start <= to) || dashNumber > highestNumber) return;
    if (counted && (start >= pieceFrom || step > LEAD_IN) && start < pieceTo && ++visibleCount > MAX_VISIBLE_DASHES) {
      fail(Failure.TooManyDashes);
    }
    if (start >= pieceTo) return;
    const overlaps = end > pieceFrom || start == pieceFrom;
    if (overlaps && end >= from && dashNumber >= lowestNumber && dashNumber > lastNumberInPiece) {
      lastNumberInPiece = dashNumber;
      drawDash(dashNumber, max(start, pieceFrom), min(end, pieceTo));
    }
    if (++pair == pairCount) {
      pair = 0;
      cycle++;
    }
  }
}

function beginPiece(curve: bool, start: v128, end: v128, from: f64, to: f64): void {
  isCurve = curve;
  pieceStart = start;
  pieceEnd = end;
  pieceFrom = from;
  pieceTo = to;
  lastNumberInPiece = -Infinity;
}

/** The walk that draws only a ring's first dash stretches nothing. @inline */
function stretchOf(start: v128, end: v128): f64 {
  return highestNumber == Infinity ? stretchAlong(sub(end, start), period) : 1;
}

/** @inline */
function isSolid(start: v128, end: v128, to: f64): bool {
  return (
    highestNumber == Infinity && to < MAX_MERGED_PERIODS * period && capsCloseGaps(sub(end, start), period, longestGap)
  );
}

/** Dashes a line that starts at the distance `from`. */
function dashStraight(start: v128, end: v128, from: f64, lineLength: f64): void {
  const to = from + lineLength;
  beginPiece(false, start, end, from, to);

  const deviceStart = userToDevice(start);
  const deviceChord = sub(userToDevice(end), deviceStart);
  const reach = f64x2.splat(capReach);
  const atMin = f64x2.div(sub(f64x2.sub(windowMin, reach), deviceStart), deviceChord);
  const atMax = f64x2.div(sub(f64x2.add(windowMax, reach), deviceStart), deviceChord);
  const enters = f64x2.pmin(atMin, atMax);
  const leaves = f64x2.pmax(atMin, atMax);
  const enter = max(max(xOf(enters), yOf(enters)), 0);
  const leave = min(min(xOf(leaves), yOf(leaves)), 1);

  // The dashes at the two corners are always drawn: a miter can reach far, and a corner shapes its neighbours.
  if (!(enter == 0 && leave >= 0)) drawDashesBetween(from, from, false);
  if (enter <= leave) drawDashesBetween(from + enter * lineLength, from + leave * lineLength, true);
  if (!(leave == 1 && enter <= 1)) drawDashesBetween(to, to, false);
}

/** The dashes at the two ends are drawn as they are, since they make the corners. */
function dashStretched(start: v128, end: v128, from: f64, to: f64, stretch: f64): void {
  const chord = sub(end, start);
  beginPiece(false, start, end, from, to);
  drawDashesBetween(from, from, false);
  endDashes();
  beginStretch(start, chord, stretch);
  dashStraight(f64x2(0, 0), point(length(chord) / stretch, 0), from / stretch, (to - from) / stretch);
  endDashes();
  endStretch();
  beginPiece(false, start, end, from, to);
  drawDashesBetween(to, to, false);
}

/** Dashes whose caps close the gaps are one line, but for a period at each end. */
function dashSolid(start: v128, end: v128, from: f64, to: f64): void {
  const deviceStart = userToDevice(start);
  const deviceEnd = userToDevice(end);
  const isCounted = !missesWindow(deviceStart, deviceStart, deviceEnd, deviceEnd, capReach);
  beginPiece(false, start, end, from, to);
  drawDashesBetween(from, from + period, isCounted);
  drawDash(NaN, from + period, to - period);
  drawDashesBetween(to - period, to, isCounted);
}

export function dashLine(start: v128, end: v128): void {
  const lineLength = length(sub(end, start));
  const from = travelled;
  travelled += lineLength;
  if (!(travelled > from)) return;
  const stretch = stretchOf(start, end);
  if (isSolid(start, end, travelled)) dashSolid(start, end, from, travelled);
  else if (stretch >= MIN_STRETCH) dashStretched(start, end, from, travelled, stretch);
  else dashStraight(start, end, from, lineLength);
}

/** A part's distances come from its parent's, so they do not depend on which other parts were skipped. */
function dashPart(p0: v128, p1: v128, p2: v128, p3: v128, from: f64, to: f64, depth: i32, cuspDepth: i32): void {
  const d0 = userToDevice(p0);
  const d3 = userToDevice(p3);
  const hasCorner = !continuesCurve || to == travelled;
  if (to > from && !missesWindow(d0, userToDevice(p1), userToDevice(p2), d3, hasCorner ? cornerReach : capReach)) {
    const isLong = length(sub(userToDevice(p1), d0)) + length(sub(d3, d0)) > MAX_PART_PIXELS;
    const stretch = stretchOf(p0, p3);
    const isMerged = isSolid(p0, p3, to);
    const isDense = isMerged || stretch >= MIN_STRETCH;
    if (isDense && isGentle(p0, p1, p2, p3) && isStraight(p0, p1, p2, p3)) {
      if (isMerged) dashSolid(p0, p3, from, to);
      else dashStretched(p0, p3, from, to, stretch);
      continuesCurve = true;
      return;
    }
    if (depth < MAX_HALVINGS && (isLong || isDense || (cuspDepth < MAX_CUSP_HALVINGS && !isGentle(p0, p1, p2, p3)))) {
      halveVisible(p0, p1, p2, p3);
      const near = firstNear;
      const far = firstFar;
      const q0 = middle;
      const q1 = secondNear;
      const q2 = secondFar;
      const firstLength = cubicLength(p0, near, far, q0, 0);
      const split = from + ((to - from) * firstLength) / (firstLength + cubicLength(q0, q1, q2, p3, 0));
      const deeper = isLong || isDense ? cuspDepth : cuspDepth + 1;
      dashPart(p0, near, far, q0, from, split, depth + 1, deeper);
      dashPart(q0, q1, q2, p3, split, to, depth + 1, deeper);
      return;
    }
    beginPiece(true, p0, p3, from, to);
    linear = linearTerm(p0, p1);
    square = squareTerm(p0, p1, p2);
    cube = cubeTerm(p0, p1, p2, p3);
    pieceArcLength = gentleLength(linear, square, cube, 1);
    drawDashesBetween(from, to, true);
  }
  continuesCurve = true;
}

export function dashCubic(p0: v128, p1: v128, p2: v128, p3: v128, continues: bool): void {
  const from = travelled;
  travelled += cubicLength(p0, p1, p2, p3, 0);
  continuesCurve = continues;
  dashPart(p0, p1, p2, p3, from, travelled, 0, 0);
}
