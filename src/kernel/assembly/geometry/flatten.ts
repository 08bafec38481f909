// The flattener. In: lines and cubics in device space. Out: polylines, to the edge list.
import { Verb } from '../../layout';
import { leftSide as points } from '../memory';
import { missesWindow } from '../view';
import {
  MAX_HALVINGS,
  MAX_PIECES,
  cubeTerm,
  firstFar,
  firstNear,
  halve,
  isLineLike,
  linearTerm,
  middle,
  pieceCount,
  positionAt,
  secondFar,
  secondNear,
  squareTerm,
} from './cubic';
import { POINT_BYTES, Run, collectClose, collecting, drain, isDue, pushPoint } from './edges';
import { along } from './point';

/** Vertices stray from the curve's hull by less than this many pixels. */
const HULL_MARGIN: f64 = 1;

export function beginPolyline(start: v128): void {
  points.clear();
  pushPoint(points, start);
}

/** @inline */
export function flattenLine(to: v128): void {
  pushPoint(points, to);
  if (isDue(points)) drain(points, Run.Device, Verb.Move);
}

export function flattenCubic(p0: v128, p1: v128, p2: v128, p3: v128, tolerance: f64, depth: i32): void {
  const pieces = pieceCount(p0, p1, p2, p3, tolerance);
  if (!(pieces > 1) || depth == MAX_HALVINGS || missesWindow(p0, p1, p2, p3, HULL_MARGIN)) {
    flattenLine(p3);
    return;
  }
  if (pieces > MAX_PIECES) {
    // A drawing needs its parts short, to skip those out of sight.
    if (collecting && isLineLike(p0, p1, p2, p3, tolerance)) {
      flattenLine(p3);
      return;
    }
    halve(p0, p1, p2, p3);
    const q0 = middle;
    const q1 = secondNear;
    const q2 = secondFar;
    flattenCubic(p0, firstNear, firstFar, q0, tolerance, depth + 1);
    flattenCubic(q0, q1, q2, p3, tolerance, depth + 1);
    return;
  }
  const step = 1 / pieces;
  const cube = cubeTerm(p0, p1, p2, p3);
  const square = squareTerm(p0, p1, p2);
  // Chords all cut inside a curve. Moving each inner vertex by -step^2 / 12 of the second derivative makes them
  // straddle it, so a shape keeps its area. The last factor makes up for the end points, which cannot move.
  const shift = collecting ? 0 : -step / (12 * (pieces - 0.75));
  const start = along(p0, square, 2 * shift);
  const linear = along(linearTerm(p0, p1), cube, 6 * shift);
  const innerBytes = usize(i32(pieces) - 1) * POINT_BYTES;
  let t = step;
  for (let at = points.extend(innerBytes), end = at + innerBytes; at < end; at += POINT_BYTES) {
    v128.store(at, positionAt(start, linear, square, cube, t));
    t += step;
  }
  flattenLine(p3);
}

/** A fill closes every subpath; a collected polyline says whether its subpath was closed. */
export function endPolyline(start: v128, closed: bool): void {
  if (!collecting) pushPoint(points, start);
  drain(points, Run.Device, Verb.Move);
  if (closed) collectClose();
}
