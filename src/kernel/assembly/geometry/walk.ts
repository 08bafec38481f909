// Reads the path stream in `input`, and hands it as lines and cubics to the flattener, the stroker or the dasher.
import { LARGEST_WEIGHT, Verb } from '../../layout';
import { input } from '../memory';
import { missesWindow, toDevice } from '../view';
import { beginSegment, secondDifference } from './cubic';
import {
  beginDashes,
  dashCubic,
  dashLine,
  endDashes,
  forgetDashes,
  openingDash,
  openingDashLength,
  pairCount,
  travelled,
} from './dash';
import { POINT_BYTES } from './edges';
import { beginPolyline, endPolyline, flattenCubic, flattenLine } from './flatten';
import { LINE_BYTES, lastHiddenLine, sidesBeyond, startOfLastSegment } from './hidden';
import { cornerReach, setPenWidth, userToDevice } from './pen';
import { along, dot, lerp, midpoint, point, scale, tamed, xOf, yOf } from './point';
import { beginStroke, endStroke, segmentCount, strokeCubic, strokeLine } from './stroke';

enum Consumer {
  Flattener,
  Stroker,
  Dasher,
}

/** One cubic follows a conic of weight w within this times (1 - w)^2 times its second difference. */
const CONIC_ERROR: f64 = 0.003;
/** The share of the tolerance that is spent on that. */
const CONIC_SHARE: f64 = 0.1;
/** Each halving cuts the error 64-fold, so this serves radii far past 1e15. */
const MAX_CONIC_HALVINGS = 10;
const KEPT_SEGMENTS = 2;
/** The bytes of each verb's record, a byte each, from `Move` up. */
const RECORD_BYTES: u64 = 0x08_38_30_28_18_18;

/** In the space of the points that the consumer gets. */
let tolerance: f64 = 0;
/** The last verb of the subpath that was just walked. */
let lastVerb: Verb = Verb.Move;

/** @inline */
function verbAt(at: usize): Verb {
  return i32(load<f64>(at));
}

/** @inline */
function recordBytes(verb: Verb): usize {
  return usize(RECORD_BYTES >> (8 * verb)) & 0xff;
}

/** @inline */
function pointAt(at: usize, consumer: Consumer): v128 {
  return consumer == Consumer.Flattener ? toDevice(v128.load(at)) : v128.load(at);
}

/** @inline */
function line(from: v128, to: v128, consumer: Consumer): void {
  if (consumer == Consumer.Flattener) flattenLine(to);
  else if (consumer == Consumer.Stroker) strokeLine(tamed(to));
  else dashLine(tamed(from), tamed(to));
}

/** @inline */
function cubic(p0: v128, p1: v128, p2: v128, p3: v128, continues: bool, consumer: Consumer): void {
  if (consumer == Consumer.Flattener) flattenCubic(tamed(p0), tamed(p1), tamed(p2), tamed(p3), tolerance, 0);
  else if (consumer == Consumer.Stroker) strokeCubic(tamed(p1), tamed(p2), tamed(p3), continues);
  else dashCubic(tamed(p0), tamed(p1), tamed(p2), tamed(p3), continues);
}

function conic(p0: v128, p1: v128, p2: v128, weight: f64, continues: bool, consumer: Consumer, depth: i32): void {
  const bend = secondDifference(p0, p1, p2);
  const stray = abs(1 - weight);
  const errorScale = stray > 0.5 ? 1 : CONIC_ERROR * stray * stray;
  const allowed = CONIC_SHARE * tolerance;
  if (depth < MAX_CONIC_HALVINGS && dot(bend, bend) * errorScale * errorScale > allowed * allowed) {
    const near = scale(along(p0, p1, weight), 1 / (1 + weight));
    const far = scale(along(p2, p1, weight), 1 / (1 + weight));
    const halfWeight = sqrt(0.5 * (1 + weight));
    conic(p0, near, midpoint(near, far), halfWeight, continues, consumer, depth + 1);
    conic(midpoint(near, far), far, p2, halfWeight, true, consumer, depth + 1);
    return;
  }
  const pull = (4 * weight) / (3 * (1 + weight));
  cubic(p0, lerp(p0, p1, pull), lerp(p2, p1, pull), p2, continues, consumer);
}

/**
 * Strokes the hidden lines that follow the hidden point at `first`, and returns the record of the last. A corner depends on
 * the segments on both of its sides, and a ring's closing corner on one more, so those at the ends of the run are kept.
 */
function strokeHiddenLines(first: usize): usize {
  const last = lastHiddenLine(first, cornerReach, true);
  let at = first;
  for (const kept = segmentCount + KEPT_SEGMENTS; at < last && segmentCount < kept;) {
    at += LINE_BYTES;
    strokeLine(tamed(v128.load(at, 8)));
  }
  for (at = startOfLastSegment(at, last); at <= last; at += LINE_BYTES) strokeLine(tamed(v128.load(at, 8)));
  return last;
}

/** Hands over the segments of the subpath that opens at `move`, and returns where the next one opens. @inline */
function walkSubpath(move: usize, consumer: Consumer): usize {
  const end = input.end;
  const start = pointAt(move + 8, consumer);
  let from = start;
  let at = move + recordBytes(Verb.Move);
  while (at < end) {
    const verb = verbAt(at);
    if (verb == Verb.Line) {
      const to = pointAt(at + 8, consumer);
      line(from, to, consumer);
      from = to;
      if (consumer == Consumer.Flattener && sidesBeyond(to, 0) != 0) {
        at = lastHiddenLine(at, 0, false);
        from = pointAt(at + 8, consumer);
        flattenLine(from);
      } else if (consumer == Consumer.Stroker && sidesBeyond(userToDevice(tamed(to)), cornerReach) != 0) {
        at = strokeHiddenLines(at);
        from = pointAt(at + 8, consumer);
      }
    } else if (verb == Verb.Move) {
      break;
    } else if (verb == Verb.Close) {
      if (consumer != Consumer.Flattener) line(from, start, consumer);
    } else {
      if (consumer != Consumer.Flattener) beginSegment();
      const control = pointAt(at + 8, consumer);
      const second = pointAt(at + 24, consumer);
      const to = verb == Verb.Cubic ? pointAt(at + 40, consumer) : second;
      if (verb == Verb.Cubic) cubic(from, control, second, to, false, consumer);
      else
        conic(from, control, to, verb == Verb.Conic ? min(load<f64>(at, 40), LARGEST_WEIGHT) : 1, false, consumer, 0);
      from = to;
    }
    lastVerb = verb;
    at += recordBytes(verb);
  }
  return at;
}

/** Adds the edges of the path's fill. */
export function flattenPath(deviceTolerance: f64): void {
  tolerance = deviceTolerance;
  for (let at = input.start; at < input.end;) {
    const start = pointAt(at + 8, Consumer.Flattener);
    beginPolyline(start);
    lastVerb = Verb.Move;
    at = walkSubpath(at, Consumer.Flattener);
    if (lastVerb != Verb.Move) endPolyline(start, lastVerb == Verb.Close);
  }
}

function strokeSubpath(move: usize, closed: bool): void {
  beginStroke(tamed(v128.load(move, 8)), f64x2(1, 0), closed);
  walkSubpath(move, Consumer.Stroker);
  endStroke();
}

function walkDashes(move: usize, lowestNumber: f64, highestNumber: f64): void {
  beginDashes(lowestNumber, highestNumber);
  walkSubpath(move, Consumer.Dasher);
}

function dashSubpath(move: usize, closed: bool): void {
  const opening = openingDash();
  // A closed subpath's first dash is drawn last, so that it can join the one that arrives there.
  const deferred = closed && opening >= 0;
  walkDashes(move, deferred ? opening + 1 : -Infinity, Infinity);
  if (opening >= 0 && (travelled == 0 || (closed && travelled <= openingDashLength(opening)))) {
    strokeSubpath(move, closed);
    return;
  }
  if (deferred) walkDashes(move, opening, opening);
  endDashes();
}

/** Whether no stroke of points in this box of user space can reach the window. @inline */
function isStrokeHidden(low: v128, high: v128): bool {
  const topRight = userToDevice(point(xOf(high), yOf(low)));
  const bottomLeft = userToDevice(point(xOf(low), yOf(high)));
  return missesWindow(userToDevice(low), topRight, userToDevice(high), bottomLeft, cornerReach);
}

/** Adds the edges of the path's stroke, with the pen style and dash that were set. */
export function strokePath(width: f64, deviceTolerance: f64, deviceScale: f64): void {
  setPenWidth(width, deviceTolerance, deviceScale);
  tolerance = deviceTolerance / deviceScale;
  forgetDashes();
  for (let move = input.start; move < input.end;) {
    let last = Verb.Move;
    let next = move + recordBytes(Verb.Move);
    let low = v128.load(move, 8);
    let high = low;
    while (next < input.end && verbAt(next) != Verb.Move) {
      last = verbAt(next);
      const end = next + recordBytes(last);
      for (let at = next + 8; at + POINT_BYTES <= end; at += POINT_BYTES) {
        low = f64x2.pmin(low, v128.load(at));
        high = f64x2.pmax(high, v128.load(at));
      }
      next = end;
    }
    if (last != Verb.Move && !isStrokeHidden(tamed(low), tamed(high))) {
      if (pairCount > 0) dashSubpath(move, last == Verb.Close);
      else strokeSubpath(move, last == Verb.Close);
    }
    move = next;
  }
}
