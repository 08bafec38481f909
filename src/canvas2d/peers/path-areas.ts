// Path2D's operations on areas, over `inkstrip/boolean`.
import { type BooleanOptions, difference, intersect, simplify, union, xor } from '../../boolean/index';
import type { Path } from '../../index';
import { integerBetween } from '../../support/checks';
import { Curves } from './path-curves';
import { FillType, PathOp } from './path-types';

export interface Area {
  readonly path: Path;
  readonly fillType: FillType;
}

const [EVEN_ODD_BIT, INVERSE_BIT] = [FillType.EvenOdd, FillType.InverseWinding];
/** The tolerance as a share of the paths' size, since they may be drawn at any scale: 0.008 in 1,000. */
const RELATIVE_TOLERANCE = 2 ** -17;
/** Far from the origin, the tolerance also stays this far above the coordinates' own precision. */
const LEAST_RELATIVE_STEP = 2 ** -38;

function toleranceFor(...paths: Path[]): number {
  const boxes = paths.map((path) => path.controlBounds());
  const size = Math.max(...boxes.flatMap(({ width, height }) => [width, height]));
  const reach = Math.max(...boxes.flatMap(({ x0, y0, x1, y1 }) => [-x0, -y0, x1, y1]));
  return Math.max(size * RELATIVE_TOLERANCE, reach * LEAST_RELATIVE_STEP) || 1;
}

function optionsFor({ fillType }: Area, tolerance: number): BooleanOptions {
  return { tolerance, fillRule: fillType & EVEN_ODD_BIT ? 'evenodd' : 'nonzero' };
}

export function simplified(area: Area): Area {
  const tolerance = toleranceFor(area.path);
  const curves = new Curves(tolerance);
  const path = curves.restore(simplify(curves.flatten(area.path), optionsFor(area, tolerance)));
  return { path, fillType: area.fillType | EVEN_ODD_BIT };
}

const KEEPS: Record<PathOp, (inFirst: boolean, inSecond: boolean) => boolean> = {
  [PathOp.Difference]: (a, b) => a && !b,
  [PathOp.Intersect]: (a, b) => a && b,
  [PathOp.Union]: (a, b) => a || b,
  [PathOp.Xor]: (a, b) => a !== b,
  [PathOp.ReverseDifference]: (a, b) => b && !a,
};

/** With inverse operands, the result is inverse if it covers the far outside, and its outline bounds the rest. */
export function combined(first: Area, second: Area, operation: PathOp): Area {
  const keeps = KEEPS[integerBetween('operation', operation, PathOp.Difference, PathOp.ReverseDifference) as PathOp];
  const covers = (a: boolean, b: boolean): boolean =>
    keeps(a !== first.fillType >= INVERSE_BIT, b !== second.fillType >= INVERSE_BIT);
  const isInverse = covers(false, false);
  const [onlyFirst, onlySecond, both] = [covers(true, false), covers(false, true), covers(true, true)].map(
    (isCovered) => isCovered !== isInverse,
  );
  const tolerance = toleranceFor(first.path, second.path);
  const curves = new Curves(tolerance);
  const [a, b] = [first, second].map((area) => {
    const lines = curves.flatten(area.path);
    return area.fillType & EVEN_ODD_BIT ? simplify(lines, optionsFor(area, tolerance)) : lines;
  });
  const combine = onlyFirst && onlySecond ? (both ? union : xor) : both ? intersect : difference;
  const path = onlySecond && !onlyFirst ? combine(b, a, { tolerance }) : combine(a, b, { tolerance });
  return { path: curves.restore(path), fillType: isInverse ? FillType.InverseEvenOdd : FillType.EvenOdd };
}

/** The same area under the non-zero rule. A simplified outline fills alike by either. */
export function asWinding(area: Area): Area {
  return area.fillType & EVEN_ODD_BIT ? { path: simplified(area).path, fillType: area.fillType & INVERSE_BIT } : area;
}
