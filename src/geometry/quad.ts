// Quadrilaterals, and the 3x3 matrices that map the unit square onto them.
import { refuse } from '../support/checks';
import { type PointLike, finitePoint } from './point';

/** Where the top left, top right, bottom right and bottom left corners of a rectangle go. */
export type Quad = readonly [PointLike, PointLike, PointLike, PointLike];

/** Nine numbers, row by row. */
export type Matrix3 = readonly number[];

export function checkedQuad(name: string, corners: readonly PointLike[]): Quad {
  if (!Array.isArray(corners)) refuse(name, 'an array of four points', corners);
  if (corners.length !== 4) throw new TypeError(`${name} must be an array of four points, got ${corners.length}`);
  const at = (index: number): PointLike => finitePoint(`${name}[${index}]`, corners[index]);
  return [at(0), at(1), at(2), at(3)];
}

/** Twice the signed area that each corner makes with its two neighbours. They have one sign if it is convex. */
export function cornerAreas(quad: Quad): number[] {
  return quad.map(({ x, y }, i) => {
    const [next, previous] = [quad[(i + 1) % 4], quad[(i + 3) % 4]];
    return (next.x - x) * (previous.y - y) - (next.y - y) * (previous.x - x);
  });
}

/** Each corner's w is the area at the opposite corner, as a share that makes the first 1. */
export function squareToQuad(quad: Quad): Matrix3 {
  const areas = cornerAreas(quad);
  const [origin, right, , below] = quad;
  const [rightW, belowW] = [areas[3] / areas[2], areas[1] / areas[2]];
  const row = (axis: 'x' | 'y'): number[] => [
    right[axis] * rightW - origin[axis],
    below[axis] * belowW - origin[axis],
    origin[axis],
  ];
  return [...row('x'), ...row('y'), rightW - 1, belowW - 1, 1];
}

/** Null if there is none. */
export function invertMatrix3([a, b, c, d, e, f, g, h, i]: Matrix3): Matrix3 | null {
  const adjugate = [
    ...[e * i - f * h, c * h - b * i, b * f - c * e],
    ...[f * g - d * i, a * i - c * g, c * d - a * f],
    ...[d * h - e * g, b * g - a * h, a * e - b * d],
  ];
  const determinant = a * adjugate[0] + b * adjugate[3] + c * adjugate[6];
  const inverse = adjugate.map((value) => value / determinant + 0);
  return Number.isFinite(determinant) && inverse.every(Number.isFinite) ? inverse : null;
}
