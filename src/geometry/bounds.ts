// The bounds of a path stream, as [x0, y0, x1, y1]; all zero when it has no points.
import { LARGEST_WEIGHT, Verb } from '../kernel/layout';
import { POINT_COUNT, RECORD_LENGTH, type Stream } from './stream';

export type Extent = [number, number, number, number];

/** Of the stream's first `size` numbers. Comparisons are several times as quick as `Math.min`, which minds NaN and -0. */
export function controlExtent(stream: Stream, size: number): Extent {
  if (size === 0) return [0, 0, 0, 0];
  let x0 = stream[1];
  let y0 = stream[2];
  let x1 = x0;
  let y1 = y0;
  for (let at = 0; at < size;) {
    const verb = stream[at] | 0;
    for (let i = at + 1, end = i + 2 * POINT_COUNT[verb]; i < end; i += 2) {
      const x = stream[i];
      const y = stream[i + 1];
      if (x < x0) x0 = x;
      if (x > x1) x1 = x;
      if (y < y0) y0 = y;
      if (y > y1) y1 = y;
    }
    at += RECORD_LENGTH[verb];
  }
  return [x0, y0, x1, y1];
}

/** The roots of a t^2 + b t + c that lie strictly between 0 and 1. */
export function innerRoots(a: number, b: number, c: number): number[] {
  // Squares of the factors themselves could overflow or vanish.
  const size = Math.max(Math.abs(a), Math.abs(b), Math.abs(c));
  const root = size * Math.sqrt((b / size) ** 2 - 4 * (a / size) * (c / size));
  const q = -0.5 * (b < 0 ? b - root : b + root);
  return [q / a, c / q].filter((t) => t > 0 && t < 1);
}

function conicExtremes(p0: number, p1: number, p2: number, weight: number): number[] {
  const toEnd = p2 - p0;
  const toControl = weight * (p1 - p0);
  return innerRoots((weight - 1) * toEnd, toEnd - 2 * toControl, toControl).map((t) => {
    const middle = 2 * t * (1 - t);
    return p0 + (middle * toControl + t * t * toEnd) / (1 + middle * (weight - 1));
  });
}

function cubicExtremes(p0: number, p1: number, p2: number, p3: number): number[] {
  const cube = p3 - p0 + 3 * (p1 - p2);
  const square = p0 - 2 * p1 + p2;
  return innerRoots(cube, 2 * square, p1 - p0).map((t) => p0 + t * (3 * (p1 - p0) + t * (3 * square + t * cube)));
}

/** Coordinates past this are divided by `LARGE_UNIT`, which is exact, so that sums of weighted ones stay finite. */
const LARGE = 2 ** 900;
const LARGE_UNIT = 2 ** 124;

/** Where a curve turns back along one axis. `values` are its points' coordinates. */
function extremesOf(values: number[], weight: number): number[] {
  if (values.some((value) => Math.abs(value) > LARGE)) {
    const [low, high] = [Math.min(...values), Math.max(...values)];
    const shrunk = values.map((value) => value / LARGE_UNIT);
    return extremesOf(shrunk, weight).map((value) => Math.min(Math.max(value * LARGE_UNIT, low), high));
  }
  const [p0, p1, p2, p3] = values;
  return values.length === 4
    ? cubicExtremes(p0, p1, p2, p3)
    : conicExtremes(p0, p1, p2, Math.min(weight, LARGEST_WEIGHT));
}

export function tightExtent(stream: Stream): Extent {
  if (stream.length === 0) return [0, 0, 0, 0];
  const extent: Extent = [Infinity, Infinity, -Infinity, -Infinity];
  for (const axis of [0, 1]) {
    let from = 0;
    for (let at = 0; at < stream.length; at += RECORD_LENGTH[stream[at]]) {
      const verb: Verb = stream[at];
      if (verb === Verb.Close) continue;
      const first = at + 1 + axis;
      const to = stream[first + 2 * POINT_COUNT[verb] - 2];
      let extremes: number[] = [];
      if (verb === Verb.Cubic) extremes = extremesOf([from, stream[first], stream[first + 2], to], 1);
      else if (verb > Verb.Line)
        extremes = extremesOf([from, stream[first], to], verb === Verb.Conic ? stream[at + 5] : 1);
      extent[axis] = Math.min(extent[axis], to, ...extremes);
      extent[axis + 2] = Math.max(extent[axis + 2], to, ...extremes);
      from = to;
    }
  }
  return extent;
}
