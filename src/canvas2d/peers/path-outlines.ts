// Path2D's operations along its outline.
import { type Segment, recordOf, subpathsOf } from '../../geometry/segments';
import { RECORD_LENGTH } from '../../geometry/stream';
import { Path, PathMeasure, type PointLike, strokeToPath } from '../../index';
import { Verb } from '../../kernel/layout';
import { finite, integerBetween, nonNegative } from '../../support/checks';
import type { StrokeOptions } from './path-types';

export { trimPath } from '../../effects/trim';

const CAPS = ['butt', 'round', 'square'] as const;
const JOINS = ['miter', 'round', 'bevel'] as const;
/** Each dash is found by measuring, and this many take about a second. */
const MAX_DASHES = 2 ** 17;
/** How closely a stroke's outline is followed, as a share of its width. */
const STROKE_TOLERANCE = 1 / 512;

/** A hairline has no outline, so it stays as it is. */
export function stroked(path: Path, { width = 1, miterLimit = 4, cap = 0, join = 0 }: StrokeOptions): Path {
  const lineCap = CAPS[integerBetween('cap', cap, 0, CAPS.length - 1)];
  const lineJoin = JOINS[integerBetween('join', join, 0, JOINS.length - 1)];
  if (nonNegative('width', width) === 0) return path;
  const style = { lineWidth: width, miterLimit: Math.max(finite('miterLimit', miterLimit), 1), lineCap, lineJoin };
  return strokeToPath(path, style, width * STROKE_TOLERANCE);
}

type Stretch = readonly [from: number, to: number];

/** Adds stretches of a contour, which are in order. Two that meet at a closed contour's start become one. */
function addStretches(result: Path, contour: PathMeasure, given: readonly Stretch[]): void {
  const stretches = given.filter(([from, to]) => from <= to && to >= 0 && from < contour.length);
  const wraps = contour.isClosed && stretches[0]?.[0] <= 0 && stretches.at(-1)![1] >= contour.length;
  const first = wraps && stretches.length > 1 ? stretches.shift() : undefined;
  for (const stretch of stretches) result.addPath(contour.segment(...stretch));
  if (first) result.addRecords(contour.segment(...first).stream, RECORD_LENGTH[Verb.Move]);
  else if (wraps) result.close();
}

export function dashed(path: Path, on: number, off: number, phase: number): Path {
  const period = nonNegative('on', on) + nonNegative('off', off);
  if (off === 0) return path;
  const start = -(((finite('phase', phase) % period) + period) % period);
  const contours = PathMeasure.contours(path);
  const counts = contours.map(({ length }) => Math.ceil((length - start) / period));
  const total = counts.reduce((sum, count) => sum + count, 0);
  if (total > MAX_DASHES) throw new RangeError(`dash makes at most ${MAX_DASHES} dashes, and this would be ${total}`);
  const result = new Path();
  contours.forEach((contour, index) => {
    const starts = Array.from({ length: counts[index] }, (_, dash) => start + dash * period);
    addStretches(
      result,
      contour,
      starts.filter((from) => from >= 0 || from + on > 0).map((from) => [from, from + on]),
    );
  });
  return result;
}

function lengthOf({ points: [from, to] }: Segment): number {
  return Math.hypot(to.x - from.x, to.y - from.y);
}

function isStraight(segment: Segment | undefined): boolean {
  return segment?.verb === 'line' || segment?.verb === 'close';
}

/** The point of a line that is `radius` from one end, or its middle if that is nearer. */
function cutFrom(line: Segment, end: 0 | 1, radius: number): PointLike {
  const [from, to, share] = [line.points[end], line.points[1 - end], Math.min(radius / lengthOf(line), 0.5)];
  return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
}

/** Each corner between two lines becomes a parabola, as in Skia. */
export function rounded(path: Path, radius: number): Path {
  if (finite('radius', radius) <= 0) return path;
  const result = new Path();
  for (const subpath of subpathsOf(path.stream)) {
    const isClosed = subpath.at(-1)?.verb === 'close';
    const segments = subpath.filter((segment) => !isStraight(segment) || lengthOf(segment) > 0);
    if (segments.length === 0) continue;
    const isCut = isClosed && isStraight(segments[0]) && isStraight(segments.at(-1));
    const start = isCut ? cutFrom(segments[0], 0, radius) : segments[0].points[0];
    result.moveTo(start.x, start.y);
    segments.forEach((segment, index) => {
      const [corner, next] = [segment.points[1], segments[index + 1] ?? (isClosed ? segments[0] : undefined)];
      if (!isStraight(segment)) return result.addRecords(recordOf(segment), 0);
      if (!isStraight(next)) return result.lineTo(corner.x, corner.y);
      const [from, to] = [cutFrom(segment, 1, radius), cutFrom(next, 0, radius)];
      result.lineTo(from.x, from.y).quadTo(corner.x, corner.y, to.x, to.y);
    });
    if (isClosed) result.close();
  }
  return result;
}
