// The path of a textPath, by distance.
import { PathMeasure } from '../../geometry/path-measure';
import type { PointLike } from '../../geometry/point';
import type { Transform } from '../../geometry/transform';
import { transformOf } from '../document/transforms';
import { lengthOf, numberOf } from '../document/values';
import type { SvgNode } from '../document/xml';
import type { Builder } from '../figures/builder';
import type { Scope } from '../figures/figure';
import { SHAPES, outlineOf, pathOfData } from '../figures/outline';

export interface Track {
  /** The frame at a distance from the start offset, with x along the path. Null past its ends. */
  frameAt(distance: number): Transform | null;
  /** Where the text after the `textPath` carries on. Undefined without a path. */
  readonly end: PointLike | undefined;
}

/** As a share of the path's size. */
const ACCURACY = 1e-7;

export function trackOf(builder: Builder, { attributes }: SvgNode, scope: Scope): Track {
  const { warn, instances } = builder.document;
  const own = pathOfData(attributes.path ?? '', warn);
  const target = own.isEmpty ? builder.find(attributes.href, ...SHAPES) : undefined;
  const path = target ? outlineOf(target, scope, warn).transformed(transformOf(target.declared, scope)) : own;
  instances.spend(path.stream.length / 4);
  const accuracy = ACCURACY * path.controlBounds().perimeter() || ACCURACY;
  const contours = PathMeasure.contours(attributes.side === 'right' ? path.reversed() : path, accuracy);
  const total = contours.reduce((sum, { length }) => sum + length, 0);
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
