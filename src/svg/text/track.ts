// The path of a textPath, by distance.
import type { Path } from '../../geometry/path';
import { PathMeasure } from '../../geometry/path-measure';
import type { PointLike } from '../../geometry/point';
import { Transform } from '../../geometry/transform';
import { remembered } from '../../support/remembered';
import { transformOf } from '../document/transforms';
import { lengthOf, numberOf } from '../document/values';
import type { SvgNode } from '../document/xml';
import type { Builder } from '../figures/builder';
import type { Scope } from '../figures/figure';
import { SHAPES, outlineOf, pathOfData } from '../figures/outline';
import type { Instances } from '../limits';

export interface Track {
  /** The frame at a distance from the start offset, with x along the path. Null past its ends. */
  frameAt(distance: number): Transform | null;
  /** Where the text after the `textPath` carries on. Undefined without a path. */
  readonly end: PointLike | undefined;
}

/** As a share of the path's size. */
const ACCURACY = 1e-7;

interface Measured {
  readonly transform: Transform;
  readonly contours: readonly PathMeasure[];
  readonly total: number;
}

/** How an element's outline was last measured, forwards and backwards: many labels may lie along one path. */
const lastMeasured = remembered<Path, Measured[]>(() => []);

function measured(outline: Path, transform: Transform, isReversed: boolean, instances: Instances): Measured {
  const known = lastMeasured(outline)[Number(isReversed)];
  if (known?.transform.equals(transform)) return known;
  instances.spend(outline.size / 4);
  const path = outline.transformed(transform);
  const accuracy = ACCURACY * path.controlBounds().perimeter() || ACCURACY;
  const contours = PathMeasure.contours(isReversed ? path.reversed() : path, accuracy);
  const total = contours.reduce((sum, { length }) => sum + length, 0);
  return (lastMeasured(outline)[Number(isReversed)] = { transform, contours, total });
}

export function trackOf(builder: Builder, { attributes }: SvgNode, scope: Scope): Track {
  const { warn, instances } = builder.document;
  const own = pathOfData(attributes.path ?? '', warn);
  const target = own.isEmpty ? builder.find(attributes.href, ...SHAPES) : undefined;
  const [path, transform] = target
    ? [outlineOf(target, scope, warn), transformOf(target.declared, scope)]
    : [own, Transform.IDENTITY];
  const { contours, total } = measured(path, transform, attributes.side === 'right', instances);
  const claimed = numberOf(target?.attributes.pathLength, 0);
  const units = claimed > 0 ? claimed : total;
  const offset = (lengthOf(attributes.startOffset, { ...scope, width: units }, 'x') * total) / units;
  const frameAt = (distance: number): Transform | null => {
    instances.spend(contours.length / 64);
    let left = distance + offset;
    const contour = left >= 0 && contours.find(({ length }) => left <= length || ((left -= length), false));
    return contour ? contour.transformAt(left) : null;
  };
  const last = contours.at(-1);
  return { frameAt, end: last?.at(last.length).position };
}
