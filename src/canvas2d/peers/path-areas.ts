// Path2D's operations on areas, over `inkstrip/boolean`.
import { type BooleanOptions, difference, intersect, simplify, union, xor } from '../../boolean/index';
import { type Segment, recordOf, subpathsOf } from '../../geometry/segments';
import { Path } from '../../index';
import { Verb } from '../../kernel/layout';
import { integerBetween } from '../../support/checks';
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
/** Nesting is found by testing each subpath against each other one. */
const MAX_NESTED_SUBPATHS = 512;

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
  const path = simplify(area.path, optionsFor(area, toleranceFor(area.path)));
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
  const [a, b] = [first, second].map((area) =>
    area.fillType & EVEN_ODD_BIT ? simplify(area.path, optionsFor(area, tolerance)) : area.path,
  );
  const combine = onlyFirst && onlySecond ? (both ? union : xor) : both ? intersect : difference;
  const path = onlySecond && !onlyFirst ? combine(b, a, { tolerance }) : combine(a, b, { tolerance });
  return { path, fillType: isInverse ? FillType.InverseEvenOdd : FillType.EvenOdd };
}

function pathOf(segments: readonly Segment[]): Path {
  const [{ x, y }] = segments[0].points;
  const open = segments.filter(({ verb }) => verb !== 'close');
  return Path.fromStream([Verb.Move, x, y, ...open.flatMap(recordOf), Verb.Close]);
}

/** Each subpath turned to run against the one around it. That gives the even-odd area if none of them cross. */
function alternated(subpaths: readonly Path[]): Path {
  const result = new Path();
  for (const subpath of subpaths) {
    const { x, y } = subpath.currentPoint!;
    const depth = subpaths.filter((other) => other !== subpath && other.contains(x, y)).length;
    result.addPath(subpath.area() >= 0 === (depth % 2 === 0) ? subpath : subpath.reversed());
  }
  return result;
}

/** The same area under the non-zero rule. Curves are kept where turning subpaths round is enough. */
export function asWinding(area: Area): Area {
  if (!(area.fillType & EVEN_ODD_BIT)) return area;
  const [wanted, fillType] = [simplified(area).path, area.fillType & INVERSE_BIT];
  const subpaths = subpathsOf(area.path.stream).filter(({ length }) => length > 0);
  if (subpaths.length > MAX_NESTED_SUBPATHS) return { path: wanted, fillType };
  const [turned, tolerance] = [alternated(subpaths.map(pathOf)), toleranceFor(area.path)];
  const wrongArea = Math.abs(xor(turned, wanted, { tolerance }).area());
  return { path: wrongArea <= tolerance * wanted.perimeter() ? turned : wanted, fillType };
}
