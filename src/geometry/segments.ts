// A path's segments one by one, and the calculus on them.
import { Verb } from '../kernel/layout';
import { Point, type PointLike } from './point';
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
  const numbers = points.slice(1).flatMap(({ x, y }) => [x, y]);
  return [verb === 'close' ? Verb.Line : VERB_NAMES.indexOf(verb), ...numbers, ...(verb === 'conic' ? [weight] : [])];
}

/** De Casteljau's algorithm with its own t at each level, in homogeneous coordinates: x w, y w, w. */
function blossom({ points, weight }: Segment, levels: readonly number[]): number[] {
  const rows = points.map(({ x, y }, i) =>
    i === 1 && points.length === 3 ? [x * weight, y * weight, weight] : [x, y, 1],
  );
  levels.forEach((t, level) => {
    for (let i = 0; i < rows.length - 1 - level; i++)
      for (let k = 0; k < 3; k++) rows[i][k] = (1 - t) * rows[i][k] + t * rows[i + 1][k];
  });
  return rows[0];
}

/** The position and the velocity at `t`. */
export function evaluate(segment: Segment, t: number): [Point, PointLike] {
  const degree = segment.points.length - 1;
  const [early, late] = [0, 1].map((last) => blossom(segment, [...Array<number>(degree - 1).fill(t), last]));
  const [x, y, w] = early.map((value, k) => (1 - t) * value + t * late[k]);
  const [dx, dy, dw] = early.map((value, k) => degree * (late[k] - value));
  return [new Point(x / w, y / w), { x: (dx - (x / w) * dw) / w, y: (dy - (y / w) * dw) / w }];
}

/** The same kind of segment, from `t0` to `t1` of this one. */
export function subsegment(segment: Segment, t0: number, t1: number): Segment {
  const rows = segment.points.map((_, i) =>
    blossom(
      segment,
      segment.points.slice(1).map((_, level) => (level < i ? t1 : t0)),
    ),
  );
  const weight = segment.verb === 'conic' ? rows[1][2] / Math.sqrt(rows[0][2] * rows[2][2]) : 1;
  return {
    verb: segment.verb,
    points: rows.map(([x, y, w], i) => (w === 0 ? segment.points[i] : new Point(x / w, y / w))),
    weight,
  };
}

/** Five-point Gauss-Legendre quadrature on [-1, 1]. */
const NODES = [-0.906179845938664, -0.5384693101056831, 0, 0.5384693101056831, 0.906179845938664];
const WEIGHTS = [
  0.23692688505618908, 0.47862867049936647, 0.5688888888888889, 0.47862867049936647, 0.23692688505618908,
];
const MAX_HALVINGS = 12;
const RELATIVE_ACCURACY = 1e-13;

function integrate(value: (t: number) => number, from: number, to: number, accuracy: number): number {
  const estimate = (a: number, b: number): number =>
    NODES.reduce((sum, node, i) => sum + WEIGHTS[i] * value((a + b + node * (b - a)) / 2), 0) * ((b - a) / 2);
  const refine = (a: number, b: number, whole: number, depth: number): number => {
    const middle = (a + b) / 2;
    const [first, second] = [estimate(a, middle), estimate(middle, b)];
    const allowed = Math.max(accuracy * (b - a), RELATIVE_ACCURACY * Math.abs(whole));
    if (depth === MAX_HALVINGS || !(Math.abs(first + second - whole) > allowed)) return first + second;
    return refine(a, middle, first, depth + 1) + refine(middle, b, second, depth + 1);
  };
  return refine(from, to, estimate(from, to), 0);
}

/** The length from 0 to `t`. */
export function segmentLength(segment: Segment, accuracy: number, t: number = 1): number {
  if (segment.points.length === 2) return t * segment.points[0].distanceTo(segment.points[1]);
  const speedAt = (at: number): number => Math.hypot(evaluate(segment, at)[1].x, evaluate(segment, at)[1].y);
  return integrate(speedAt, 0, t, accuracy);
}

/** The signed area that a segment sweeps as seen from `centre`. */
export function sweptArea(segment: Segment, centre: PointLike): number {
  const rate = (t: number): number => {
    const [{ x, y }, velocity] = evaluate(segment, t);
    return ((x - centre.x) * velocity.y - (y - centre.y) * velocity.x) / 2;
  };
  return segment.points.length === 2 ? rate(0) : integrate(rate, 0, 1, 1e-10);
}
