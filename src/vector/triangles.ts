// Triangles with a colour at each corner, on the page.
import type { PointLike } from '../geometry/point';
import type { Box } from '../support/box';
import { BoxTree } from '../support/box-tree';
import { currentMeter } from '../support/budget';
import { distance, mix, mixPremultiplied } from './ramp';
import type { Vertex } from './scene';

/** How far straight mixing may stray from premultiplied mixing along an edge. */
const COLOR_TOLERANCE = 1.5 / 255;
const MAX_SPLITS = 4;
const MAX_OVERLAP_TESTS = 5e6;
/** In the units of a budget. */
const [TRIANGLE_WORK, OVERLAP_TEST_WORK] = [3000, 150];
/** Triangles that overlap by less than this, on the page, only touch. */
const TOUCH = 1e-6;

export function doubleArea(a: PointLike, b: PointLike, c: PointLike): number {
  return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

/** Keeps the part of a polygon where `depthOf` is not negative. */
function cut(polygon: readonly Vertex[], depthOf: (vertex: Vertex) => number): readonly Vertex[] {
  if (polygon.every((vertex) => depthOf(vertex) >= 0)) return polygon;
  return polygon.flatMap((from, index) => {
    const to = polygon[(index + 1) % polygon.length];
    const kept = depthOf(from) >= 0 ? [from] : [];
    if (!(depthOf(from) * depthOf(to) < 0)) return kept;
    // Always from the inside, so that neighbours find the very same point.
    const [a, b] = kept.length > 0 ? [from, to] : [to, from];
    const share = depthOf(a) / (depthOf(a) - depthOf(b));
    return [
      ...kept,
      { x: a.x + share * (b.x - a.x), y: a.y + share * (b.y - a.y), color: mix(a.color, b.color, share) },
    ];
  });
}

/** Adds the triangles of the part of a convex polygon that lies in a box. */
export function addPolygon(vertices: Vertex[], polygon: readonly Vertex[], { x0, y0, x1, y1 }: Box): void {
  const across = cut(
    cut(polygon, ({ x }) => x - x0),
    ({ x }) => x1 - x,
  );
  const inside = cut(
    cut(across, ({ y }) => y - y0),
    ({ y }) => y1 - y,
  );
  for (let at = 2; at < inside.length; at++) {
    if (Math.abs(doubleArea(inside[0], inside[at - 1], inside[at])) > 0)
      vertices.push(inside[0], inside[at - 1], inside[at]);
  }
}

function midpoint(a: Vertex, b: Vertex): Vertex {
  return { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2, color: mixPremultiplied(a.color, b.color, 0.5) };
}

/** Adds a triangle whose colours mix premultiplied, in pieces that may mix straight. */
export function addPremultiplied(
  vertices: Vertex[],
  corners: readonly Vertex[],
  area: Box,
  splits: number = MAX_SPLITS,
): void {
  const [a, b, c] = corners;
  const strays = (from: Vertex, to: Vertex): boolean =>
    distance(mix(from.color, to.color, 0.5), mixPremultiplied(from.color, to.color, 0.5)) > COLOR_TOLERANCE;
  if (splits === 0 || !(strays(a, b) || strays(b, c) || strays(c, a))) return addPolygon(vertices, corners, area);
  const [ab, bc, ca] = [midpoint(a, b), midpoint(b, c), midpoint(c, a)];
  for (const piece of [
    [a, ab, ca],
    [ab, b, bc],
    [ca, bc, c],
    [ab, bc, ca],
  ])
    addPremultiplied(vertices, piece, area, splits - 1);
}

/** Whether all of `other` lies beyond some edge of `triangle`. */
function isBeyond(triangle: readonly PointLike[], other: readonly PointLike[]): boolean {
  const turn = Math.sign(doubleArea(triangle[0], triangle[1], triangle[2]));
  return triangle.some((from, at) => {
    const to = triangle[(at + 1) % 3];
    const slack = TOUCH * (Math.abs(to.x - from.x) + Math.abs(to.y - from.y));
    return other.every((point) => turn * doubleArea(from, to, point) <= slack);
  });
}

/** Deals triangles into sheets, to be painted in turn, in each of which none overlap. Null if that takes too long. */
export function sheetsOf<Triangle extends readonly PointLike[]>(triangles: readonly Triangle[]): Triangle[][] | null {
  const boxes = triangles.map(([a, b, c]) => {
    const [xs, ys] = [
      [a.x, b.x, c.x],
      [a.y, b.y, c.y],
    ];
    return { x0: Math.min(...xs), y0: Math.min(...ys), x1: Math.max(...xs), y1: Math.max(...ys) };
  });
  const tree = new BoxTree(boxes);
  const sheets: Triangle[][] = [];
  const numbers = new Uint32Array(triangles.length);
  let testCount = 0;
  for (const [index, triangle] of triangles.entries()) {
    const near = tree.touching(boxes[index]);
    currentMeter?.spend(TRIANGLE_WORK + OVERLAP_TEST_WORK * near.length);
    if ((testCount += near.length) > MAX_OVERLAP_TESTS) return null;
    for (const other of near) {
      if (other >= index || numbers[other] < numbers[index]) continue;
      if (!isBeyond(triangle, triangles[other]) && !isBeyond(triangles[other], triangle))
        numbers[index] = numbers[other] + 1;
    }
    (sheets[numbers[index]] ??= []).push(triangle);
  }
  return sheets;
}
