// From device pixels back to the unit square, for an image on a quadrilateral.
import { type Quad, cornerAreas, invertMatrix3, squareToQuad } from '../geometry/quad';

/**
 * A point, where it is in the unit square, and how that changes from one pixel to the next. Fractions pass between the
 * steps in this one object, since V8 would allocate each that is an argument.
 */
export class Footprint {
  /** In pixels from the quadrilateral's first corner. */
  x = 0.5;
  y = 0.5;
  u = 0.5;
  v = 0.5;
  uPerX = 0.5;
  vPerX = 0.5;
  uPerY = 0.5;
  vPerY = 0.5;
}

/** Fills in the rest of a footprint from its x and y. */
export type QuadMap = (out: Footprint) => void;

/** A corner with a smaller share of the largest corner's area is straight, as far as rounding can tell. */
const MIN_AREA_SHARE = 1e-9;
/** In pixels: the step of a difference quotient. */
const STEP = 1 / 64;
/** Keeps a point that is on a side or a corner from dividing by zero. */
const TINY = 1e-30;

function perspectiveMap(quad: Quad, areas: readonly number[]): QuadMap | null {
  const inverse = invertMatrix3(squareToQuad(quad));
  if (inverse === null) return null;
  const [a, b, c, d, e, f, g, h, i] = inverse;
  // A pixel on the rim may have its centre beyond the horizon. None inside has a lower w than the corners.
  const lowestW = Math.min(...areas.map((area) => areas[2] / area));
  return (out) => {
    const { x, y } = out;
    const w = g * x + h * y + i;
    const scale = 1 / (w > lowestW ? w : lowestW);
    const u = (out.u = (a * x + b * y + c) * scale);
    const v = (out.v = (d * x + e * y + f) * scale);
    out.uPerX = (a - g * u) * scale;
    out.vPerX = (d - g * v) * scale;
    out.uPerY = (b - h * u) * scale;
    out.vPerY = (e - h * v) * scale;
  };
}

/** Floater's mean value coordinates: smooth, and even along each side, whatever the quadrilateral's shape. */
function meanValueMap(quad: Quad): QuadMap {
  const [dx, dy, distances, halfTangents] = [0, 1, 2, 3].map(() => new Float64Array(4));
  const locate = (x: number, y: number, out: Footprint): void => {
    for (let i = 0; i < 4; i++) {
      dx[i] = quad[i].x - x;
      dy[i] = quad[i].y - y;
      distances[i] = Math.sqrt(dx[i] * dx[i] + dy[i] * dy[i]) + TINY;
    }
    // Of the angle at which the point sees each side, by whichever formula does not cancel.
    for (let i = 0, j = 1; i < 4; i++, j = (j + 1) % 4) {
      const sine = dx[i] * dy[j] - dy[i] * dx[j];
      const cosine = dx[i] * dx[j] + dy[i] * dy[j];
      const one = distances[i] * distances[j];
      halfTangents[i] = cosine > 0 ? sine / (one + cosine) : (one - cosine) / (sine || TINY);
    }
    const topLeft = (halfTangents[3] + halfTangents[0]) / distances[0];
    const topRight = (halfTangents[0] + halfTangents[1]) / distances[1];
    const bottomRight = (halfTangents[1] + halfTangents[2]) / distances[2];
    const bottomLeft = (halfTangents[2] + halfTangents[3]) / distances[3];
    const sum = topLeft + topRight + bottomRight + bottomLeft;
    out.u = (topRight + bottomRight) / sum;
    out.v = (bottomRight + bottomLeft) / sum;
  };
  const [right, below] = [new Footprint(), new Footprint()];
  return (out) => {
    const { x, y } = out;
    locate(x, y, out);
    locate(x + STEP, y, right);
    locate(x, y + STEP, below);
    out.uPerX = (right.u - out.u) / STEP;
    out.vPerX = (right.v - out.v) / STEP;
    out.uPerY = (below.u - out.u) / STEP;
    out.vPerY = (below.v - out.v) / STEP;
  };
}

/** For a quadrilateral whose first corner is the origin. Only a convex one is a rectangle seen in perspective. */
export function quadMap(quad: Quad): QuadMap {
  const areas = cornerAreas(quad);
  const largest = areas.reduce((a, b) => (Math.abs(a) > Math.abs(b) ? a : b));
  const isConvex = areas.every((area) => area / largest > MIN_AREA_SHARE);
  return (isConvex && perspectiveMap(quad, areas)) || meanValueMap(quad);
}
