import { finite, positive } from '../support/checks';
import { Velocity, lightParts } from './calculus';
import { Path, outlineOf } from './path';
import type { Point } from './point';
import { type Segment, positionAt, recordOf, subpathsOf, subsegment } from './segments';
import type { Shape } from './shape';
import { Transform } from './transform';

/** Distances along one contour. Those that are passed in are held within its length. */
export class PathMeasure {
  readonly length: number;
  readonly isClosed: boolean;
  private readonly parts: Segment[] = [];
  /** Of the part that was last asked about, since places tend to be asked for in order. */
  private recent: { readonly index: number; readonly velocity: Velocity } | null = null;
  /** @internal The distance at which each part starts, and then the length. */
  readonly starts: number[] = [0];

  private constructor(
    segments: readonly Segment[],
    private readonly accuracy: number,
  ) {
    let length = 0;
    for (const segment of segments.flatMap(lightParts)) {
      const own = new Velocity(segment).lengthTo(1, accuracy);
      if (!(own > 0)) continue;
      this.parts.push(segment);
      this.starts.push((length += own));
    }
    if (length === Infinity)
      throw new RangeError('a contour is too long to measure: its length is past the largest number');
    this.length = length;
    this.isClosed = segments[segments.length - 1].verb === 'close';
  }

  /** A measure for each of a shape's contours that has a length. */
  static contours(shape: Shape, accuracy: number = 1e-6): PathMeasure[] {
    const subpaths = subpathsOf(outlineOf(shape, positive('accuracy', accuracy)).stream);
    return subpaths.map((segments) => new PathMeasure(segments, accuracy)).filter(({ length }) => length > 0);
  }

  private velocityOf(index: number): Velocity {
    if (this.recent?.index !== index) this.recent = { index, velocity: new Velocity(this.parts[index]) };
    return this.recent.velocity;
  }

  /** The index of the part at a distance, and t within it. */
  private locate(distance: number): [number, number] {
    let [index, high] = [0, this.parts.length - 1];
    while (index < high) {
      const probe = (index + high + 1) >> 1;
      if (this.starts[probe] <= distance) index = probe;
      else high = probe - 1;
    }
    const own = this.starts[index + 1] - this.starts[index];
    const wanted = Math.min(Math.max(finite('distance', distance) - this.starts[index], 0), own);
    return [index, this.velocityOf(index).parameterAt(wanted, own, this.accuracy)];
  }

  /** The position and unit tangent at a distance. */
  at(distance: number): { position: Point; tangent: Point } {
    const [index, t] = this.locate(distance);
    return { position: positionAt(this.parts[index], t), tangent: this.velocityOf(index).directionAt(t) };
  }

  /** The transform that puts the origin at a distance, with +x along the contour. */
  transformAt(distance: number): Transform {
    const { position, tangent } = this.at(distance);
    return new Transform(tangent.x, tangent.y, -tangent.y, tangent.x, position.x, position.y);
  }

  /** The part between two distances, with its curves kept; empty if they are in the wrong order. */
  segment(from: number, to: number): Path {
    const [[first, t0], [last, t1]] = [this.locate(from), this.locate(to)];
    if (from > to) return new Path();
    const path = new Path();
    for (let index = first; index <= last; index++) {
      const part = subsegment(this.parts[index], index === first ? t0 : 0, index === last ? t1 : 1);
      if (index === first) path.moveTo(part.points[0].x, part.points[0].y);
      path.addRecords(recordOf(part), 0);
    }
    return path;
  }
}
