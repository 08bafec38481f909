// A path's segments one by one, and parts of them.
import { Verb } from '../kernel/layout';
import { Point } from './point';
import { POINT_COUNT, RECORD_LENGTH, type Stream } from './stream';

/** One step of a path. `points` starts where the step does; a move has only its own. */
export interface Segment {
  readonly verb: 'move' | 'line' | 'quad' | 'conic' | 'cubic' | 'close';
  readonly points: readonly Point[];
  /** One, but for a conic. */
  readonly weight: number;
}

const VERB_NAMES: readonly Segment['verb'][] = ['move', 'line', 'quad', 'conic', 'cubic', 'close'];

export function* segmentsOf(stream: Stream): Generator<Segment> {
  let [start, from] = [new Point(0, 0), new Point(0, 0)];
  for (let at = 0; at < stream.length; at += RECORD_LENGTH[stream[at]]) {
    const verb: Verb = stream[at];
    const points = verb === Verb.Move ? [] : verb === Verb.Close ? [from, start] : [from];
    for (let i = 0; i < POINT_COUNT[verb]; i++) points.push(new Point(stream[at + 1 + 2 * i], stream[at + 2 + 2 * i]));
    from = points[points.length - 1];
    if (verb === Verb.Move) start = from;
    yield { verb: VERB_NAMES[verb], points, weight: verb === Verb.Conic ? stream[at + 5] : 1 };
  }
}

/** Each subpath's segments, without its move. */
export function subpathsOf(stream: Stream): Segment[][] {
  const subpaths: Segment[][] = [];
  for (const segment of segmentsOf(stream)) {
    if (segment.verb === 'move') subpaths.push([]);
    else subpaths[subpaths.length - 1].push(segment);
  }
  return subpaths.filter((segments) => segments.length > 0);
}

/** The stream record that draws a segment from where it starts. */
export function recordOf({ verb, points, weight }: Segment): number[] {
  const record = [verb === 'close' ? Verb.Line : VERB_NAMES.indexOf(verb)];
  for (let i = 1; i < points.length; i++) record.push(points[i].x, points[i].y);
  if (verb === 'conic') record.push(weight);
  return record;
}

/** A point between finite ones is finite, though rounding can take it past the largest number. */
export function heldFinite(value: number): number {
  return Math.max(Math.min(value, Number.MAX_VALUE), -Number.MAX_VALUE);
}

const [xs, ys, ws] = /* @__PURE__ */ [0, 1, 2].map(() => new Float64Array(4));

/** De Casteljau's algorithm, at `t1` for the first `count` levels and then at `t0`. Its weight is left in `ws[0]`. */
function blossom({ points, weight }: Segment, t0: number, t1: number, count: number): Point {
  for (let i = 0; i < points.length; i++) {
    xs[i] = points[i].x;
    ys[i] = points[i].y;
    ws[i] = i === 1 && points.length === 3 ? weight : 1;
  }
  for (let level = 0; level < points.length - 1; level++) {
    const t = level < count ? t1 : t0;
    for (let i = 0; i < points.length - 1 - level; i++) {
      const w = ws[i] === ws[i + 1] ? ws[i] : (1 - t) * ws[i] + t * ws[i + 1];
      // Mixing by shares, and not in homogeneous coordinates, cannot overflow.
      const share = w === 0 ? t : (t * ws[i + 1]) / w;
      xs[i] = heldFinite((1 - share) * xs[i] + share * xs[i + 1]);
      ys[i] = heldFinite((1 - share) * ys[i] + share * ys[i + 1]);
      ws[i] = w;
    }
  }
  return new Point(xs[0], ys[0]);
}

export function positionAt(segment: Segment, t: number): Point {
  return blossom(segment, t, t, 0);
}

/** The same kind of segment, from `t0` to `t1` of this one. */
export function subsegment(segment: Segment, t0: number, t1: number): Segment {
  const weights: number[] = [];
  const points = segment.points.map((_, i) => {
    const point = blossom(segment, t0, t1, i);
    weights.push(ws[0]);
    return point;
  });
  const weight = segment.verb === 'conic' ? weights[1] / Math.sqrt(weights[0] * weights[2]) : 1;
  return { verb: segment.verb, points, weight };
}
