// Boolean operations on shapes, by Clipper2 on their flattened outlines.
import { ClipType, FillRule } from 'clipper2-ts';
import { Path } from '../geometry/path';
import type { PointLike } from '../geometry/point';
import type { Shape } from '../geometry/shape';
import { RECORD_LENGTH, type Stream } from '../geometry/stream';
import { Verb } from '../kernel/layout';
import { oneOf, positive, refuse } from '../support/checks';
import { clipPolygons } from './clipper';

/** How the operands are read. The result is lines, and fills alike by either rule. */
export interface BooleanOptions {
  /** The result's boundary is within this of the true one. Default 0.01. */
  readonly tolerance?: number;
  /** Default 'nonzero'. */
  readonly fillRule?: 'nonzero' | 'evenodd';
}

/** Points are rounded to a grid with at least this many steps in the tolerance. */
const GRID_STEPS = 16;
/** Keeps the library's integers exact in f64. */
const MAX_GRID_COORDINATE = 2 ** 46;
/** The points that an operand's curves may become. Clipper2 takes about a second and 100 MB for this many. */
const MAX_CURVE_POINTS = 2 ** 18;

/** The subpaths of a stream of lines, rounded to the grid. */
function gridPolygons(lines: Stream, scale: number): PointLike[][] {
  const polygons: PointLike[][] = [];
  for (let at = 0; at < lines.length; at += RECORD_LENGTH[lines[at]]) {
    if (lines[at] === Verb.Move) polygons.push([]);
    if (lines[at] === Verb.Close) continue;
    polygons[polygons.length - 1].push({ x: Math.round(lines[at + 1] * scale), y: Math.round(lines[at + 2] * scale) });
  }
  return polygons;
}

function combine(
  type: ClipType,
  first: Shape,
  second: Shape,
  { tolerance = 0.01, fillRule = 'nonzero' }: BooleanOptions,
): Path {
  const scale = 2 ** Math.ceil(Math.log2(GRID_STEPS / positive('tolerance', tolerance)));
  const rule = oneOf('fillRule', fillRule, ['nonzero', 'evenodd']) === 'nonzero' ? FillRule.NonZero : FillRule.EvenOdd;
  const polygonsOf = (shape: Shape): PointLike[][] => {
    const path = shape.toPath(tolerance / 4);
    const { x0, y0, x1, y1 } = path.controlBounds();
    if (!(Math.max(-x0, -y0, x1, y1) * scale <= MAX_GRID_COORDINATE))
      refuse('tolerance', 'larger for coordinates this large', tolerance);
    const lines = path.flattened(tolerance / 2).stream;
    if (lines.length - path.stream.length > MAX_CURVE_POINTS * RECORD_LENGTH[Verb.Line])
      refuse('tolerance', 'larger for curves this large', tolerance);
    return gridPolygons(lines, scale);
  };
  const result = new Path();
  for (const polygon of clipPolygons(type, polygonsOf(first), polygonsOf(second), rule))
    result.polygon(polygon.map(({ x, y }) => ({ x: x / scale, y: y / scale })));
  return result;
}

/** What is in either shape. */
export function union(first: Shape, second: Shape, options: BooleanOptions = {}): Path {
  return combine(ClipType.Union, first, second, options);
}

/** What is in both shapes. */
export function intersect(first: Shape, second: Shape, options: BooleanOptions = {}): Path {
  return combine(ClipType.Intersection, first, second, options);
}

/** What is in the first shape and not in the second. */
export function difference(first: Shape, second: Shape, options: BooleanOptions = {}): Path {
  return combine(ClipType.Difference, first, second, options);
}

/** What is in just one of the shapes. */
export function xor(first: Shape, second: Shape, options: BooleanOptions = {}): Path {
  return combine(ClipType.Xor, first, second, options);
}

/** The same area, with an outline that does not cross itself. */
export function simplify(shape: Shape, options: BooleanOptions = {}): Path {
  return union(shape, new Path(), options);
}
