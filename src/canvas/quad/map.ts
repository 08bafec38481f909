// Chooses how device pixels go back to the unit square, for an image on a quadrilateral.
import { type Quad, cornerAreas, invertMatrix3, squareToQuad } from '../../geometry/quad';

/** The `Setting`s of those names. */
export interface QuadMap {
  /** Only a convex quadrilateral is a rectangle seen in perspective. */
  readonly isPerspective: boolean;
  readonly lowestW: number;
  readonly shape: readonly number[];
}

/** A corner with a smaller share of the largest corner's area is straight, as far as rounding can tell. */
const MIN_AREA_SHARE = 1e-9;

/** For a quadrilateral whose first corner is the origin. */
export function quadMap(quad: Quad): QuadMap {
  const areas = cornerAreas(quad);
  const largest = areas.reduce((a, b) => (Math.abs(a) > Math.abs(b) ? a : b));
  const inverse = areas.every((area) => area / largest > MIN_AREA_SHARE) ? invertMatrix3(squareToQuad(quad)) : null;
  return {
    isPerspective: inverse !== null,
    lowestW: areas[2] / largest,
    shape: inverse ?? quad.flatMap(({ x, y }) => [x, y]),
  };
}
