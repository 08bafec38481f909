// In: polylines of f64 points. Out: the visible edges as i32 (x0, y0, x1, y1), in fixed point on the grid.
// When collecting, the polylines are kept whole instead, as a path stream.
import { Failure, MAX_ADDED_POINTS, MAX_EDGES, Verb } from '../../layout';
import { fail } from '../host';
import { Buffer, edges, input } from '../memory';
import { F64_ROUNDING_BIAS, evenLanes } from '../simd';
import { FIXED_ONE, offset, originFixed, windowMax, windowMin, xAxis, yAxis } from '../view';
import { addWork, isReportDue, reportWork } from '../work';
import { midpoint, point, tamed, transformed, xOf, yOf } from './point';

export const POINT_BYTES = 16;
export const EDGE_BYTES = 16;
/** Longer edges are halved, so that f32 positions along one stay within a thousandth of a pixel. */
const MAX_EDGE_PIXELS: f64 = 2048;
/** Points held before they are turned into edges, so that both stay in the first-level cache. */
const PENDING_BYTES: usize = 512 * POINT_BYTES;
/** Bounds the time of one draw, visible or not. */
const MAX_POINTS: usize = 1 << 27;
const POINT_WORK = 16;
/** An edge of 10^17 pixels is halved fifty times, each of which takes as long as this many plain points. */
const HALVING_POINTS = 2;
const COLLECTED_POINT_BYTES = 24;
/** A line's 24 bytes earn six collected points, which is more than a corner without an arc needs. */
const INPUT_BYTES_PER_POINT = 4;

export let collecting = false;
let pointCount: usize = 0;

export function beginEdges(collect: bool): void {
  collecting = collect;
  pointCount = 0;
  edges.clear();
}

export function collectedStart(): usize {
  return edges.start;
}

export function collectedEnd(): usize {
  return edges.end;
}

/** @inline */
function fixedPoint(p: v128): v128 {
  return f64x2.add(f64x2.mul(p, f64x2.splat(FIXED_ONE)), f64x2.splat(F64_ROUNDING_BIAS));
}

/** @inline */
function fixedEdge(from: v128, to: v128): v128 {
  return i32x4.sub(evenLanes(fixedPoint(from), fixedPoint(to)), originFixed);
}

/** Returns where the next edge goes. One that rounds to a point has no direction, and is left out. @inline */
function storeEdge(at: usize, edge: v128): usize {
  v128.store(at, edge);
  return at + select<usize>(EDGE_BYTES, 0, i64x2.extract_lane(edge, 0) != i64x2.extract_lane(edge, 1));
}

/** Left of the window only an edge's rise matters, so a run of such edges becomes one upright edge. */
function addEdgeOnLeft(fromY: f64, toY: f64): void {
  const left = xOf(windowMin);
  const top = yOf(windowMin);
  const bottom = yOf(windowMax);
  const edge = fixedEdge(point(left, min(max(fromY, top), bottom)), point(left, min(max(toY, top), bottom)));
  const last = edges.end - EDGE_BYTES;
  const x = i32x4.extract_lane(edge, 0);
  if (edges.byteLength() > 0 && load<i32>(last) == x && load<i64>(last, 8) == i64x2.extract_lane(edge, 0)) {
    store<i32>(last, i32x4.extract_lane(edge, 3), 12);
  } else {
    edges.end = storeEdge(edges.reserve(EDGE_BYTES), edge);
  }
}

/** Halves a long edge until each part is short or out of sight. Depth is at most log2 of the tamed range. */
function addCulledEdge(from: v128, to: v128): void {
  const low = f64x2.pmin(from, to);
  const high = f64x2.pmax(from, to);
  if (yOf(high) <= yOf(windowMin) || v128.any_true(f64x2.ge(low, windowMax))) return;
  if (xOf(high) <= xOf(windowMin)) {
    addEdgeOnLeft(yOf(from), yOf(to));
  } else if (i64x2.all_true(f64x2.le(f64x2.sub(high, low), f64x2.splat(MAX_EDGE_PIXELS)))) {
    edges.end = storeEdge(edges.reserve(EDGE_BYTES), fixedEdge(from, to));
  } else {
    const middle = midpoint(from, to);
    pointCount += HALVING_POINTS;
    addWork(POINT_WORK);
    addCulledEdge(from, middle);
    addCulledEdge(middle, to);
  }
}

/** @inline */
function addPolyline(first: usize, count: usize, stepBytes: isize, inUserSpace: bool): void {
  const low = windowMin;
  const high = windowMax;
  let out = edges.reserve(count * EDGE_BYTES);
  let from = inUserSpace ? transformed(v128.load(first), xAxis, yAxis, offset) : v128.load(first);
  let fromInside = v128.and(f64x2.ge(from, low), f64x2.le(from, high));
  for (let at = first + stepBytes, end = first + count * stepBytes; at != end; at += stepBytes) {
    const to = inUserSpace ? transformed(v128.load(at), xAxis, yAxis, offset) : v128.load(at);
    const toInside = v128.and(f64x2.ge(to, low), f64x2.le(to, high));
    const short = f64x2.le(f64x2.abs(f64x2.sub(to, from)), f64x2.splat(MAX_EDGE_PIXELS));
    if (i64x2.bitmask(v128.and(v128.and(fromInside, toInside), short)) == 3) {
      out = storeEdge(out, fixedEdge(from, to));
    } else {
      edges.end = out;
      addCulledEdge(tamed(from), tamed(to));
      out = edges.reserve(count * EDGE_BYTES);
    }
    from = to;
    fromInside = toInside;
  }
  edges.end = out;
}

/** The host copies what is collected into objects of its own, so `pending` more points must not be too many. */
function checkCollected(pending: usize): void {
  if (pointCount + pending > usize(MAX_ADDED_POINTS) + input.byteLength() / INPUT_BYTES_PER_POINT)
    fail(Failure.TooManyPoints);
}

function collectPolyline(first: usize, count: usize, stepBytes: isize, verb: Verb): void {
  checkCollected(count);
  for (let i: usize = 0; i < count; i++) {
    const at = edges.extend(COLLECTED_POINT_BYTES);
    store<f64>(at, f64(i == 0 ? verb : Verb.Line));
    v128.store(at, v128.load(first + i * stepBytes), 8);
  }
}

/** Whether `points` should be drained now. A collected polyline waits until it is whole. @inline */
export function isDue(points: Buffer): bool {
  if (points.byteLength() < PENDING_BYTES) return false;
  if (collecting) checkCollected(points.byteLength() / POINT_BYTES);
  return !collecting;
}

export enum Run {
  /** Device points, in order. */
  Device,
  /** User points, in order. */
  Forward,
  /** User points, last to first. */
  Backward,
}

/** Turns `points` into edges, or collects them after `verb`, and keeps only the last to carry on from. */
export function drain(points: Buffer, run: Run, verb: Verb): void {
  const count = points.byteLength() / POINT_BYTES;
  if (count == 0) return;
  const last = points.end - POINT_BYTES;
  const first = run == Run.Backward ? last : points.start;
  const stepBytes: isize = run == Run.Backward ? -POINT_BYTES : POINT_BYTES;
  if (collecting) collectPolyline(first, count, stepBytes, verb);
  else if (run == Run.Device) addPolyline(first, count, POINT_BYTES, false);
  else addPolyline(first, count, stepBytes, true);
  pointCount += count;
  if (pointCount > MAX_POINTS || edges.byteLength() > usize(MAX_EDGES) * EDGE_BYTES) fail(Failure.TooComplex);
  addWork(count * POINT_WORK);
  if (isReportDue()) reportWork();
  v128.store(points.start, v128.load(last));
  points.end = points.start + POINT_BYTES;
}

/** Marks the end of a closed polyline. */
export function collectClose(): void {
  if (collecting) store<f64>(edges.extend(8), f64(Verb.Close));
}

/** @inline */
export function pushPoint(points: Buffer, p: v128): void {
  v128.store(points.extend(POINT_BYTES), p);
}
