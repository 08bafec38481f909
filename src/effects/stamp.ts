import { Path, outlineOf } from '../geometry/path';
import { PathMeasure } from '../geometry/path-measure';
import { Point } from '../geometry/point';
import { edgesUpTo } from '../geometry/region-bands';
import { type Segment, heldFinite, subpathsOf } from '../geometry/segments';
import type { Shape } from '../geometry/shape';
import { RECORD_LENGTH } from '../geometry/stream';
import { Transform } from '../geometry/transform';
import { MAX_ADDED_POINTS, Verb } from '../kernel/layout';
import { finite, oneOf, positive } from '../support/checks';

/** Where the copies of a stamp go, and how each follows the path. */
export interface StampOptions {
  /** The distance from each copy to the next. */
  readonly spacing: number;
  /** The distance to a copy from the start of each contour. Default 0. */
  readonly offset?: number;
  /**
   * 'translate' moves the stamp's origin to the path. 'rotate', the default, also turns its x axis along the path, and
   * 'bend' lays that axis on the path itself.
   */
  readonly mode?: 'translate' | 'rotate' | 'bend';
  /** A bent stamp is lines within this of its true shape. Default 0.05. */
  readonly tolerance?: number;
}

/** The places that may be looked up along the path: one for each copy, or a few for each point of a bent one. */
const MAX_PLACES = 2 ** 18;
/** Where the path has a corner, a bent line jumps, and halving it would never end. */
const MAX_HALVINGS = 10;
/** A copy within this share of the spacing from a contour's end is at the end, where none goes. */
const END_SLACK = 1e-6;

function checkCount(count: number, limit: number, what: string): void {
  if (count > limit) throw new RangeError(`this path is too complex: stamping it may take at most ${limit} ${what}`);
}

/** Lays lines along contours: x is the distance along one, and y that to its right. */
class Bender {
  private placeCount = 0;

  constructor(
    private readonly path: Path,
    private readonly tolerance: number,
  ) {}

  add(contour: PathMeasure, lines: readonly Segment[], distance: number): void {
    const moved = ({ x, y }: Point): Point => new Point(heldFinite(x + distance), y);
    let from = moved(lines[0].points[0]);
    let bentFrom = this.bent(contour, from);
    this.path.moveTo(bentFrom.x, bentFrom.y);
    for (const { points } of lines) {
      for (const to of this.stops(contour, from, moved(points[1]))) {
        const bentTo = this.bent(contour, to);
        this.addLine(contour, from, to, bentFrom, bentTo, 0);
        [from, bentFrom] = [to, bentTo];
      }
    }
    if (lines[lines.length - 1].verb === 'close') this.path.close();
  }

  /** A ring goes round again, and an open contour goes straight on past its ends. */
  private bent(contour: PathMeasure, { x, y }: Point): Point {
    checkCount(++this.placeCount, MAX_PLACES, 'places');
    const { length, isClosed } = contour;
    const distance = isClosed ? (x % length) + (x < 0 ? length : 0) : Math.min(Math.max(x, 0), length);
    const { position, tangent } = contour.at(distance);
    const beyond = isClosed ? 0 : heldFinite(x - distance);
    const [dx, dy] = [beyond * tangent.x - y * tangent.y, beyond * tangent.y + y * tangent.x];
    return new Point(heldFinite(position.x + dx), heldFinite(position.y + dy));
  }

  /** The points of a line that lie over the ends of the contour's segments, in order, and then its own end. */
  private stops({ starts, length, isClosed }: PathMeasure, from: Point, to: Point): Point[] {
    const [low, high] = [Math.min(from.x, to.x), Math.max(from.x, to.x)];
    const [firstLap, lastLap] = isClosed ? [Math.floor(low / length), Math.floor(high / length)] : [0, 0];
    const stops: Point[] = [];
    for (let lap = 0; lap <= lastLap - firstLap; lap++) {
      const lapStart = (firstLap + lap) * length;
      for (let i = edgesUpTo(starts, low - lapStart); lapStart + starts[i] < high; i++) {
        const x = lapStart + starts[i];
        stops.push(new Point(x, from.y + ((x - from.x) / (to.x - from.x)) * (to.y - from.y)));
      }
      checkCount(this.placeCount + Math.max(stops.length, lap), MAX_PLACES, 'places');
    }
    return [...(from.x < to.x ? stops : stops.reverse()), to];
  }

  private addLine(contour: PathMeasure, from: Point, to: Point, bentFrom: Point, bentTo: Point, depth: number): void {
    // Two points are tested, since the middle of an S lies on its chord.
    const strays = (share: number): boolean =>
      this.bent(contour, between(from, to, share)).distanceTo(between(bentFrom, bentTo, share)) > this.tolerance / 2;
    if (depth === MAX_HALVINGS || from.x === to.x || !(strays(0.3) || strays(0.7))) {
      this.path.lineTo(bentTo.x, bentTo.y);
      return;
    }
    const middle = between(from, to, 0.5);
    const bentMiddle = this.bent(contour, middle);
    this.addLine(contour, from, middle, bentFrom, bentMiddle, depth + 1);
    this.addLine(contour, middle, to, bentMiddle, bentTo, depth + 1);
  }
}

/** Unlike `lerp`, this cannot overflow. */
function between(from: Point, to: Point, share: number): Point {
  return new Point((1 - share) * from.x + share * to.x, (1 - share) * from.y + share * to.y);
}

/** Copies of a stamp at even distances along each contour of a shape. */
export function stampAlongPath(shape: Shape, stamp: Shape, options: StampOptions): Path {
  const spacing = positive('spacing', options?.spacing);
  const offset = finite('offset', options.offset ?? 0) % spacing;
  const first = offset < 0 ? offset + spacing : offset;
  const mode = oneOf('mode', options.mode ?? 'rotate', ['translate', 'rotate', 'bend'] as const);
  const tolerance = positive('tolerance', options.tolerance ?? 0.05);
  const outline = outlineOf(stamp, tolerance / 4, 'stamp');
  const contours = PathMeasure.contours(shape);
  const counts = contours.map(({ length }) => Math.max(Math.ceil((length - first) / spacing - END_SLACK), 0));
  const total = counts.reduce((sum, count) => sum + count, 0);
  checkCount(total, MAX_PLACES, 'places');
  checkCount((total * outline.size) / RECORD_LENGTH[Verb.Line], MAX_ADDED_POINTS, 'points');

  const path = new Path();
  const bender = new Bender(path, tolerance / 2);
  const polylines = mode === 'bend' ? subpathsOf(outline.flattened(tolerance / 2).stream) : [];
  contours.forEach((contour, index) => {
    for (let copy = 0; copy < counts[index]; copy++) {
      const distance = first + copy * spacing;
      if (mode === 'bend') {
        for (const lines of polylines) bender.add(contour, lines, distance);
      } else {
        const placing = contour.transformAt(distance);
        path.addPath(outline, mode === 'rotate' ? placing : Transform.translation(placing.e, placing.f));
      }
    }
  });
  return path;
}
