// The stroker. In: the lines and cubics of one subpath or dash, in user space. Out: its outline, to the edge list.
// A segment adds the points at its start; the next segment, or the end of the stroke, adds those at its end.
import { Cap, Join, Verb } from '../../layout';
import { leftSide, rightSide } from '../memory';
import { missesWindow, toDevice } from '../view';
import {
  MAX_HALVINGS,
  MAX_PIECES,
  firstFar,
  firstNear,
  halveVisible,
  isLineLike,
  middle,
  pieceCount,
  secondFar,
  secondNear,
} from './cubic';
import { Run, collectClose, collecting, drain, isDue, pushPoint } from './edges';
import { cap, corner, crossSection, overlapLength } from './joins';
import { directionToPen, endCap, join, penTolerance, radius, sideReach, startCap, userToPen } from './pen';
import { along, cross, dot, leftOf, length, scale, sub, unit } from './point';
import { sweepCubic } from './sweep';

/** Segments shorter than this share of the tolerance have no direction worth trusting. */
const NEGLIGIBLE_SHARE: f64 = 1e-7;
/** Chords that straddle a curve stray from it by at most 0.7 of their height, even where one end cannot move. */
const STRADDLING_GAIN: f64 = 1.4;
/** The `room` of a curve, whose end may not be cut into. */
const NO_ROOM: f64 = -1;

let isClosed = false;
export let segmentCount = 0;
let position: v128 = f64x2(0, 0);
let tangent: v128 = f64x2(1, 0);
/** The length of the last segment, if it is a line. */
let room: f64 = 0;
let firstTangent: v128 = f64x2(1, 0);
/** The part of the first segment that its other corner has left uncut. */
let firstRoom: f64 = 0;
/** Where each side began, once it has been drained. */
let firstLeft: v128 = f64x2(0, 0);
let firstRight: v128 = f64x2(0, 0);
let wasDrained = false;

/** `direction` turns the caps of a stroke that proves to have no length. */
export function beginStroke(start: v128, direction: v128, closed: bool): void {
  isClosed = closed;
  segmentCount = 0;
  wasDrained = false;
  position = userToPen(start);
  tangent = directionToPen(direction);
  leftSide.clear();
  rightSide.clear();
}

function rememberFirstPoints(): void {
  if (wasDrained) return;
  wasDrained = true;
  firstLeft = v128.load(leftSide.start);
  firstRight = v128.load(rightSide.start);
}

function drainSides(): void {
  rememberFirstPoints();
  drain(leftSide, Run.Forward, Verb.Move);
  drain(rightSide, Run.Backward, Verb.Line);
}

function openWithCap(direction: v128): void {
  const rightCorner = along(position, leftOf(direction), -radius);
  pushPoint(rightSide, rightCorner);
  pushPoint(leftSide, rightCorner);
  cap(position, scale(direction, -1), startCap);
}

/** Starts a segment that leaves the current point in `direction`. */
function turnTo(direction: v128, style: Join, nextRoom: f64): void {
  if (segmentCount == 0) {
    firstTangent = direction;
    firstRoom = nextRoom;
    if (!isClosed) openWithCap(direction);
  } else {
    if (segmentCount == 1) firstRoom -= overlapLength(dot(tangent, direction), cross(tangent, direction));
    corner(position, tangent, direction, style, select<f64>(room, nextRoom, room < nextRoom));
    if (isDue(leftSide) || isDue(rightSide)) drainSides();
  }
  segmentCount++;
  room = nextRoom;
}

export function strokeLine(userEnd: v128): void {
  const end = userToPen(userEnd);
  const chord = sub(end, position);
  const chordLength = length(chord);
  if (!(chordLength > NEGLIGIBLE_SHARE * penTolerance)) return;
  const direction = scale(chord, 1 / chordLength);
  turnTo(direction, join, chordLength);
  position = end;
  tangent = direction;
}

/** The direction of the first of three vectors that has one, or zero. @inline */
function firstDirection(a: v128, b: v128, c: v128): v128 {
  const least = NEGLIGIBLE_SHARE * penTolerance;
  if (dot(a, a) > least * least) return unit(a);
  if (dot(b, b) > least * least) return unit(b);
  return dot(c, c) > least * least ? unit(c) : f64x2(0, 0);
}

function strokePart(p0: v128, p1: v128, p2: v128, p3: v128, style: Join, depth: i32): void {
  let pieces = pieceCount(p0, p1, p2, p3, STRADDLING_GAIN * penTolerance);
  // A lone chord has no vertex to move.
  if (pieces == 1) pieces = pieceCount(p0, p1, p2, p3, penTolerance);
  if (pieces > MAX_PIECES && collecting && isLineLike(p0, p1, p2, p3, 0.5 * penTolerance)) pieces = 1;
  const hidden = missesWindow(toDevice(p0), toDevice(p1), toDevice(p2), toDevice(p3), sideReach);
  if (pieces > MAX_PIECES && !hidden && depth < MAX_HALVINGS) {
    halveVisible(p0, p1, p2, p3);
    const q0 = middle;
    const q1 = secondNear;
    const q2 = secondFar;
    strokePart(p0, firstNear, firstFar, q0, style, depth + 1);
    strokePart(q0, q1, q2, p3, Join.round, depth + 1);
    return;
  }
  const startTangent = firstDirection(sub(p1, p0), sub(p2, p0), sub(p3, p0));
  const endTangent = firstDirection(sub(p3, p2), sub(p3, p1), sub(p3, p0));
  if (dot(startTangent, startTangent) == 0 || dot(endTangent, endTangent) == 0) return;
  turnTo(startTangent, style, NO_ROOM);
  // A miter's edges end on these points, and can be in the window when the curve is not.
  if (join == Join.miter) crossSection(p0, startTangent);
  if (!hidden) sweepCubic(p0, p1, p2, p3, startTangent, endTangent, i32(min(max(pieces, 1), MAX_PIECES)));
  if (join == Join.miter) crossSection(p3, endTangent);
  position = p3;
  tangent = endTangent;
}

/** `continuesCurve` says that the start is no corner of the path, but a cut through a longer curve. */
export function strokeCubic(p1: v128, p2: v128, p3: v128, continuesCurve: bool): void {
  strokePart(position, userToPen(p1), userToPen(p2), userToPen(p3), continuesCurve ? Join.round : join, 0);
}

function endRing(): void {
  // The closing corner may not cut what the first corner has cut, or a small ring would lose its middle.
  room = min(room, firstRoom);
  turnTo(firstTangent, join, room);
  rememberFirstPoints();
  pushPoint(leftSide, firstLeft);
  pushPoint(rightSide, firstRight);
  drain(leftSide, Run.Forward, Verb.Move);
  collectClose();
  drain(rightSide, Run.Backward, Verb.Move);
  collectClose();
}

export function endStroke(): void {
  if (segmentCount == 0) {
    if (startCap == Cap.butt && endCap == Cap.butt) return;
    tangent = firstDirection(tangent, f64x2(0, 0), f64x2(1e100, 0));
    openWithCap(tangent);
  } else if (isClosed) {
    endRing();
    return;
  }
  crossSection(position, tangent);
  cap(position, tangent, endCap);
  drainSides();
  collectClose();
}
