// A path under a 3x3 matrix. Segments are mapped in homogeneous coordinates, where they keep their degree.
import { Path } from '../geometry/path';
import type { PointLike } from '../geometry/point';
import { type Matrix3, invertMatrix3 } from '../geometry/quad';
import { type Segment, subpathsOf } from '../geometry/segments';
import type { Stream } from '../geometry/stream';
import { LARGEST_WEIGHT } from '../kernel/layout';

/** An outline that passes behind the eye is cut where its image is at least this far from the origin. */
const FAR = 2 ** 24;
const MAX_HALVINGS = 48;
/** For one path, besides a few for each of its segments. Each takes about ten microseconds. */
const MAX_SPLITS = 2 ** 16;
/** What rounding leaves of a point's coordinates. */
const RELATIVE_TOLERANCE = 1e-11;
const CHECKED_PARAMETERS = [0.25, 0.5, 0.75];

/** A control point's image. */
interface Control {
  readonly x: number;
  readonly y: number;
  readonly w: number;
  /** Not negative on the near side of the cut. */
  readonly margin: number;
}

function mix(a: Control, b: Control, t: number): Control {
  const s = 1 - t;
  return { x: s * a.x + t * b.x, y: s * a.y + t * b.y, w: s * a.w + t * b.w, margin: s * a.margin + t * b.margin };
}

/** De Casteljau's algorithm: the curves before and after `t`. */
function split(curve: readonly Control[], t: number): [Control[], Control[]] {
  const [before, after]: Control[][] = [[], []];
  for (let row = curve; row.length > 0; row = row.slice(1).map((to, i) => mix(row[i], to, t))) {
    before.push(row[0]);
    after.unshift(row[row.length - 1]);
  }
  return [before, after];
}

function placed({ x, y, w }: Control): PointLike {
  const point = { x: x / w, y: y / w };
  if (Number.isFinite(point.x + point.y)) return point;
  throw new RangeError('the transform takes a point past the largest number');
}

/** The cubic with the same ends and the same velocities there. */
function plainCubic([first, second, third, last]: readonly Control[]): Control[] {
  const endAndHandle = (end: Control, control: Control): Control[] => {
    const { x, y } = placed(end);
    const handle = { x: x + (control.x - x * control.w) / end.w, y: y + (control.y - y * control.w) / end.w };
    return [{ x, y }, handle].map((point) => ({ ...point, w: 1, margin: 0 }));
  };
  return [...endAndHandle(first, second), ...endAndHandle(last, third).reverse()];
}

function isNear(curve: readonly Control[], plain: readonly Control[], tolerance: number): boolean {
  return CHECKED_PARAMETERS.every((t) => {
    const [exact, near] = [placed(split(curve, t)[1][0]), split(plain, t)[1][0]];
    const error = Math.abs(exact.x - near.x) + Math.abs(exact.y - near.y);
    // The error between these parameters can be a little larger.
    return error <= Math.max(tolerance / 2, RELATIVE_TOLERANCE * (Math.abs(exact.x) + Math.abs(exact.y)));
  });
}

class Projector {
  readonly path = new Path();
  private hasBegun = false;
  private splitCount = 0;

  constructor(
    private readonly matrix: Matrix3,
    private readonly cutW: number,
    private readonly tolerance: number,
    private readonly maxSplits: number,
  ) {}

  addSubpath(segments: readonly Segment[]): void {
    const last = segments[segments.length - 1];
    const [start, end] = [this.control(segments[0].points[0], 1), this.control(last.points.at(-1)!, 1)];
    this.hasBegun = false;
    // A fill closes an open subpath, and that line must keep its direction when one of its ends is cut off.
    if (start.margin < 0 && end.margin >= 0) this.lineTo(this.cut(end, start));
    if (start.margin >= 0) this.lineTo(start);
    for (const { verb, points, weight } of segments) {
      const held = Math.min(weight, LARGEST_WEIGHT);
      const curve = points.map((point, i) => this.control(point, i === 1 && verb === 'conic' ? held : 1));
      if (verb === 'close' && start.margin >= 0 && curve[0].margin >= 0) continue;
      this.addCurve(held === 0 ? [curve[0], curve[2]] : curve, 0);
    }
    if (start.margin >= 0 && end.margin < 0) this.lineTo(this.cut(start, end));
    if (this.hasBegun && last.verb === 'close') this.path.close();
  }

  private control({ x, y }: PointLike, weight: number): Control {
    const [a, b, c, d, e, f, g, h, i] = this.matrix;
    const w = g * x + h * y + i;
    const control = {
      x: weight * (a * x + b * y + c),
      y: weight * (d * x + e * y + f),
      w: weight * w,
      margin: weight * (w - this.cutW),
    };
    if (Number.isFinite(control.x + control.y + control.w)) return control;
    throw new RangeError(`the transform takes the point (${x}, ${y}) past the largest number`);
  }

  /** Where a line passes the cut. Its w is known, and rounding must not change its sign. */
  private cut(kept: Control, lost: Control): Control {
    const point = mix(kept, lost, kept.margin / (kept.margin - lost.margin));
    return { ...point, w: point.w > 0 ? point.w : this.cutW };
  }

  private lineTo(control: Control): void {
    const { x, y } = placed(control);
    if (this.hasBegun) this.path.lineTo(x, y);
    else this.path.moveTo(x, y);
    this.hasBegun = true;
  }

  private addLine(from: Control, to: Control): void {
    if (from.margin < 0 !== to.margin < 0) this.lineTo(from.margin < 0 ? this.cut(to, from) : this.cut(from, to));
    if (to.margin >= 0) this.lineTo(to);
  }

  private addCurve(curve: readonly Control[], halvings: number): void {
    const [first, last] = [curve[0], curve[curve.length - 1]];
    if (curve.length === 2 || halvings === MAX_HALVINGS) return this.addLine(first, last);
    if (curve.every(({ margin }) => margin < 0)) return;
    if (curve.every(({ margin }) => margin >= 0) && this.addWhole(curve)) return;
    if (++this.splitCount > this.maxSplits)
      throw new RangeError(
        `this path is too complex: a perspective may split its curves at most ${this.maxSplits} times`,
      );
    for (const half of split(curve, 0.5)) this.addCurve(half, halvings + 1);
  }

  /** Adds a curve on the near side of the cut as one segment, if that is close enough. */
  private addWhole(curve: readonly Control[]): boolean {
    if (curve.length === 3) {
      const [control, end] = [placed(curve[1]), placed(curve[2])];
      const weight = Math.min(Math.sqrt(curve[1].w / curve[0].w) * Math.sqrt(curve[1].w / curve[2].w), LARGEST_WEIGHT);
      if (weight === 1) this.path.quadTo(control.x, control.y, end.x, end.y);
      else this.path.conicTo(control.x, control.y, end.x, end.y, weight || 0);
      return true;
    }
    const plain = plainCubic(curve);
    if (!isNear(curve, plain, this.tolerance)) return false;
    this.path.cubicTo(plain[1].x, plain[1].y, plain[2].x, plain[2].y, plain[3].x, plain[3].y);
    return true;
  }
}

export function projectStream(stream: Stream, matrix: Matrix3, tolerance: number): Path {
  const subpaths = subpathsOf(stream);
  const isBehind = ({ x, y }: PointLike): boolean => matrix[6] * x + matrix[7] * y + matrix[8] <= 0;
  let cutW = 0;
  if (subpaths.some((segments) => segments.some(({ points }) => points.some(isBehind)))) {
    const inverse = invertMatrix3(matrix);
    if (inverse === null) return new Path();
    // Images whose w is c lie on the line where the inverse's last row gives 1 / c.
    cutW = 1 / (FAR * (Math.abs(inverse[6]) + Math.abs(inverse[7])) + 2 * Math.abs(inverse[8])) || Number.MIN_VALUE;
  }
  const projector = new Projector(matrix, cutW, tolerance, MAX_SPLITS + stream.length);
  for (const segments of subpaths) projector.addSubpath(segments);
  return projector.path;
}
