import { finite, refuse } from '../support/checks';

/** Anything with an x and a y. */
export interface PointLike {
  readonly x: number;
  readonly y: number;
}

/** A checked copy of a point that a caller passed. */
export function finitePoint(name: string, point: PointLike): PointLike {
  if (typeof point !== 'object' || point === null) refuse(name, 'a point with x and y', point);
  return { x: finite(`${name}.x`, point.x), y: finite(`${name}.y`, point.y) };
}

/** An immutable position. */
export class Point implements PointLike {
  constructor(
    readonly x: number,
    readonly y: number,
  ) {}

  distanceTo(other: PointLike): number {
    return Math.hypot(other.x - this.x, other.y - this.y);
  }

  /** The point a share `t` of the way to another. */
  lerp(other: PointLike, t: number): Point {
    return new Point(this.x + t * (other.x - this.x), this.y + t * (other.y - this.y));
  }
}

/** An immutable width and height. */
export class Size {
  constructor(
    readonly width: number,
    readonly height: number,
  ) {}
}

/** Distances by which each side of a rectangle moves outward. One number serves all sides, and two serve x and y. */
export class Insets {
  constructor(
    readonly x0: number,
    readonly y0: number = x0,
    readonly x1: number = x0,
    readonly y1: number = y0,
  ) {}
}
