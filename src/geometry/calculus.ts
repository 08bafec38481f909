// Lengths, directions and areas of segments, for any finite coordinates and weights.
import { LARGEST_WEIGHT } from '../kernel/layout';
import { controlExtent, innerRoots } from './bounds';
import { Point } from './point';
import { type Segment, subpathsOf, subsegment } from './segments';
import { type Stream, transformStream } from './stream';
import { Transform } from './transform';

/** Five-point Gauss-Legendre quadrature on [-1, 1]. */
const NODES = [-0.906179845938664, -0.5384693101056831, 0, 0.5384693101056831, 0.906179845938664];
const WEIGHTS = [
  0.23692688505618908, 0.47862867049936647, 0.5688888888888889, 0.47862867049936647, 0.23692688505618908,
];
const MAX_HALVINGS = 12;
const MAX_NEWTON_STEPS = 40;
/** What rounding leaves of values near one. */
export const RELATIVE_ACCURACY = 1e-13;

/** The integral of a function whose values are near one or less. */
function integrate(value: (t: number) => number, start: number, end: number, accuracy: number): number {
  const estimate = (a: number, b: number): number => {
    let sum = 0;
    for (let i = 0; i < NODES.length; i++) sum += WEIGHTS[i] * value((a + b + NODES[i] * (b - a)) / 2);
    return sum * ((b - a) / 2);
  };
  const refine = (a: number, b: number, whole: number, depth: number): number => {
    const middle = (a + b) / 2;
    const first = estimate(a, middle);
    const second = estimate(middle, b);
    const allowed = Math.max(accuracy, RELATIVE_ACCURACY) * (b - a);
    if (depth === MAX_HALVINGS || !(Math.abs(first + second - whole) > allowed)) return first + second;
    return refine(a, middle, first, depth + 1) + refine(middle, b, second, depth + 1);
  };
  return refine(start, end, estimate(start, end), 0);
}

/** A heavier conic does nearly all its travel so close to its ends that quadrature misses it. */
const HEAVY_WEIGHT = 16;

/** The segment, or for a heavy conic up to 16 lighter ones that trace it. */
export function lightParts(segment: Segment): Segment[] {
  if (segment.weight <= HEAVY_WEIGHT) return [segment];
  const held = { ...segment, weight: Math.min(segment.weight, LARGEST_WEIGHT) };
  return [subsegment(held, 0, 0.5), subsegment(held, 0.5, 1)].flatMap(lightParts);
}

/** A power of two near `size`. Dividing by it is exact. */
export function unitNear(size: number): number {
  return 2 ** Math.max(Math.min(Math.round(Math.log2(size)), 1023), -1022);
}

function conicDenominator(weight: number, t: number): number {
  return 1 + 2 * t * (1 - t) * (weight - 1);
}

/** Where a curve stands still, its direction is taken this far along in t. */
const STALL_STEP = 1e-6;
/** A curve that is this many times its accuracy is slow to measure, so a place on it is found from a mark nearby. */
const [MAX_UNMARKED_ACCURACIES, MARK_COUNT] = [1e9, 64];

/** The velocity along a light segment. It is kept in units of the segment's size, so that its square is in range. */
export class Velocity {
  private readonly unit: number;
  private readonly weight: number;
  private readonly isSteady: boolean;
  /** The factors of (1 - t)^2, t (1 - t) and t^2 in the numerator. */
  private readonly xTerms: readonly number[];
  private readonly yTerms: readonly number[];
  /** Where it doubles back. The speed has a kink there, and quadrature can miss one that is near an end. */
  private turns: readonly number[] | null = null;
  /** The lengths up to evenly spaced t, from 0. */
  private marks: readonly number[] | null = null;

  constructor({ points, weight }: Segment) {
    const [start] = points;
    const unit = unitNear(
      Math.max(...points.map(({ x, y }) => Math.max(Math.abs(x - start.x), Math.abs(y - start.y)))),
    );
    const termsOf = (values: number[]): number[] => {
      const [first, second, third] = values.slice(1).map((to, i) => {
        const step = to - values[i];
        return Number.isFinite(step) ? step / unit : to / unit - values[i] / unit;
      });
      if (values.length === 2) return [first, 2 * first, first];
      if (values.length === 3) return [2 * weight * first, 2 * (first + second), 2 * weight * second];
      return [3 * first, 6 * second, 3 * third];
    };
    this.unit = unit;
    this.weight = weight;
    this.isSteady = points.length === 2;
    this.xTerms = termsOf(points.map(({ x }) => x));
    this.yTerms = termsOf(points.map(({ y }) => y));
  }

  private static numerator(terms: readonly number[], t: number): number {
    return (terms[0] * (1 - t) + terms[1] * t) * (1 - t) + terms[2] * t * t;
  }

  private speedInUnits(t: number): number {
    const x = Velocity.numerator(this.xTerms, t);
    const y = Velocity.numerator(this.yTerms, t);
    return Math.sqrt(x * x + y * y) / conicDenominator(this.weight, t) ** 2;
  }

  private speedAt(t: number): number {
    return this.speedInUnits(t) * this.unit;
  }

  /** The unit tangent. */
  directionAt(t: number): Point {
    const moving = this.speedInUnits(t) > 0 ? t : t < 1 ? t + STALL_STEP : t - STALL_STEP;
    const [x, y] = [Velocity.numerator(this.xTerms, moving), Velocity.numerator(this.yTerms, moving)];
    const speed = Math.hypot(x, y);
    return speed > 0 ? new Point(x / speed, y / speed) : new Point(1, 0);
  }

  /** The length from 0 to `t`. */
  lengthTo(t: number, accuracy: number): number {
    if (this.isSteady) return t * Math.hypot(this.xTerms[0], this.yTerms[0]) * this.unit;
    return this.lengthBetween(0, t, accuracy);
  }

  private lengthBetween(start: number, end: number, accuracy: number): number {
    this.turns ??= [this.xTerms, this.yTerms]
      .flatMap(([a, b, c]) => innerRoots(a - b + c, b - 2 * a, a))
      .sort((a, b) => a - b);
    const speed = (t: number): number => this.speedInUnits(t);
    let [from, length] = [start, 0];
    for (const turn of this.turns) {
      if (turn > from && turn < end) length += integrate(speed, from, (from = turn), accuracy / this.unit);
    }
    return (length + integrate(speed, from, end, accuracy / this.unit)) * this.unit;
  }

  /** The t at which the length from 0 is `wanted`, given the `whole` length, which like `accuracy` must not change. */
  parameterAt(wanted: number, whole: number, accuracy: number): number {
    // A part can be too short to change a running total.
    if (!(wanted < whole)) return 1;
    if (this.isSteady) return wanted / whole;
    const marks = (this.marks ??= this.marksOf(whole, accuracy));
    const index = Math.max(
      marks.findLastIndex((length) => length <= wanted),
      0,
    );
    const [start, rest] = [index / marks.length, wanted - marks[index]];
    let [before, after] = [start, (index + 1) / marks.length];
    let t = start + rest / ((marks[index + 1] ?? whole) - marks[index]) / marks.length;
    for (let step = 0; step < MAX_NEWTON_STEPS; step++) {
      const excess = this.lengthBetween(start, t, accuracy) - rest;
      if (Math.abs(excess) <= Math.max(accuracy, RELATIVE_ACCURACY * whole)) break;
      [before, after] = excess > 0 ? [before, t] : [t, after];
      t -= excess / this.speedAt(t);
      if (!(t > before && t < after)) t = (before + after) / 2;
    }
    return t;
  }

  private marksOf(whole: number, accuracy: number): number[] {
    const marks = [0];
    for (let index = 1; index < MARK_COUNT && whole > MAX_UNMARKED_ACCURACIES * accuracy; index++)
      marks.push(marks[index - 1] + this.lengthBetween((index - 1) / MARK_COUNT, index / MARK_COUNT, accuracy));
    return marks;
  }
}

export function streamLength(stream: Stream, accuracy: number): number {
  let length = 0;
  for (const segment of subpathsOf(stream).flat()) {
    if (segment.points.length === 2) length += segment.points[0].distanceTo(segment.points[1]);
    else for (const part of lightParts(segment)) length += new Velocity(part).lengthTo(1, accuracy);
  }
  return length;
}

function twiceTriangle(a: Point, b: Point, c: Point): number {
  return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

/** The signed area between a light segment and its chord. */
function bulge({ points: [p0, p1, p2, p3], weight }: Segment): number {
  if (!p2) return 0;
  if (p3) return (3 * (twiceTriangle(p0, p1, p2) + twiceTriangle(p0, p1, p3) + 2 * twiceTriangle(p0, p2, p3))) / 20;
  return twiceTriangle(p0, p1, p2) * integrate((t) => weight * (t / conicDenominator(weight, t)) ** 2, 0, 1, 0);
}

/** Products of coordinates up to this size, and their sums, are finite. */
const LARGEST_FACTOR = 2 ** 400;

/** The signed area, with each subpath closed. */
export function streamArea(stream: Stream): number {
  const [x0, y0, x1, y1] = controlExtent(stream, stream.length);
  const [unitX, unitY] = [Math.max(-x0, x1), Math.max(-y0, y1)].map((reach) =>
    unitNear(Math.max(reach / LARGEST_FACTOR, 1)),
  );
  let area = 0;
  for (const segments of subpathsOf(transformStream(stream, Transform.scaling(1 / unitX, 1 / unitY)))) {
    for (const part of segments.flatMap(lightParts))
      area += twiceTriangle(segments[0].points[0], part.points[0], part.points.at(-1)!) / 2 + bulge(part);
  }
  return area * unitX * unitY;
}
