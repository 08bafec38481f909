// A scissor is a convex polygon in device space, so rectangles at any angles intersect exactly.
import { Path } from '../geometry/path';
import type { PointLike } from '../geometry/point';
import type { Transform } from '../geometry/transform';

/** Clockwise on screen; empty when it hides everything. */
export type Scissor = readonly PointLike[];

/** Corners are held within this, so that the products in `cut` stay finite. */
const LARGEST = 1e70;
const held = (value: number): number => Math.max(Math.min(value, LARGEST), -LARGEST) || 0;

export function rectScissor(x: number, y: number, width: number, height: number, transform: Transform): Scissor {
  if (!(width > 0 && height > 0) || transform.determinant === 0) return [];
  const [x0, y0, x1, y1] = [x, y, x + width, y + height].map(held);
  const corners = [
    transform.apply(x0, y0),
    transform.apply(x1, y0),
    transform.apply(x1, y1),
    transform.apply(x0, y1),
  ].map((corner) => ({ x: held(corner.x), y: held(corner.y) }));
  return transform.determinant > 0 ? corners : corners.reverse();
}

/** Keeps the part of a polygon that lies to the right of the line from `from` to `to`. */
function cut(polygon: Scissor, from: PointLike, to: PointLike): Scissor {
  const sideOf = ({ x, y }: PointLike): number => (to.x - from.x) * (y - from.y) - (to.y - from.y) * (x - from.x);
  return polygon.flatMap((point, index) => {
    const next = polygon[(index + 1) % polygon.length];
    const [side, nextSide] = [sideOf(point), sideOf(next)];
    const kept = side >= 0 ? [point] : [];
    if (!(side * nextSide < 0)) return kept;
    const t = side / (side - nextSide);
    // An upright or level line gives its own coordinate, so that upright scissors stay exact.
    const x = from.x === to.x ? from.x : point.x + t * (next.x - point.x);
    return [...kept, { x, y: from.y === to.y ? from.y : point.y + t * (next.y - point.y) }];
  });
}

export function intersectScissors(old: Scissor, added: Scissor): Scissor {
  return added.length === 0
    ? added
    : added.reduce((polygon, from, index) => cut(polygon, from, added[(index + 1) % added.length]), old);
}

export function scissorPath(scissor: Scissor): Path {
  return new Path().polygon(scissor);
}
