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
