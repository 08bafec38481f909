// Runs Clipper2 on polygons of whole numbers, and keeps it from looping or failing in silence.
import { type ClipType, Clipper64, type FillRule } from 'clipper2-ts';
import type { PointLike } from '../geometry/point';

/**
 * Keeps only the two ends of each level run of vertices, which encloses the same area. Where such a run doubles back,
 * as the rounded tip of a needle does, Clipper2 can miss the end of an edge and go round the polygon for ever.
 */
function withoutLevelRuns(polygon: readonly PointLike[]): PointLike[] {
  return polygon.filter(({ y }, i) => y !== polygon.at(i - 1)!.y || y !== polygon[(i + 1) % polygon.length].y);
}

function cleaned(polygons: PointLike[][]): PointLike[][] {
  return polygons.map(withoutLevelRuns).filter(({ length }) => length > 2);
}

/** A sweep visits each vertex's row at most once. This one stops if it visits more. */
class BoundedClipper extends Clipper64 {
  constructor(rowsLeft: number) {
    super();
    // This step is meant to tidy crossings the size of a rounding error, but can cut away or add whole regions.
    Object.defineProperty(this, 'fixSelfIntersects', { value: (): void => {} });
    let row = this.currentBotY;
    Object.defineProperty(this, 'currentBotY', {
      get: (): number => row,
      set: (next: number): void => {
        row = next;
        if (--rowsLeft < 0) this.succeeded = false;
      },
    });
  }
}

/** Resetting the sweep sets its row too. */
const SPARE_ROWS = 4;

export function clipPolygons(
  type: ClipType,
  first: PointLike[][],
  second: PointLike[][],
  rule: FillRule,
): PointLike[][] {
  const clipper = new BoundedClipper([...first, ...second].reduce((sum, { length }) => sum + length, SPARE_ROWS));
  clipper.addSubject(cleaned(first));
  clipper.addClip(cleaned(second));
  const polygons: PointLike[][] = [];
  if (!clipper.execute(type, rule, polygons))
    throw new Error('the boolean operation could not untangle these outlines; try another tolerance');
  return polygons;
}
