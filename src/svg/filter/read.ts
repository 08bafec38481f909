// A filter element as a graph of steps.
import type { Rect } from '../../geometry/rect';
import { Transform } from '../../geometry/transform';
import { styleInPlace } from '../document/style';
import { regionOf, unitTo } from '../document/transforms';
import { UNIT_MEASURES, hasArea, rectOf, sized } from '../document/values';
import type { SvgNode, Values } from '../document/xml';
import type { Builder } from '../figures/builder';
import type { Scope } from '../figures/figure';
import * as drawn from './drawn';
import { FIRST_STEP, type Graph, SOURCE_ALPHA, SOURCE_GRAPHIC, type Step } from './graph';
import { lighting } from './lighting';
import * as neighbourhood from './neighbourhood';
import { feColorMatrix, feComponentTransfer } from './pointwise';
import type { PrimitiveReader } from './primitive';
import { feTurbulence } from './turbulence';

const READERS = new Map<string, PrimitiveReader>(
  Object.entries({
    ...drawn,
    ...neighbourhood,
    feColorMatrix,
    feComponentTransfer,
    feTurbulence,
    feDiffuseLighting: lighting,
    feSpecularLighting: lighting,
  }),
);
const UNSUPPORTED_INPUT = /^(?:Background(?:Image|Alpha)|(?:Fill|Stroke)Paint)$/;

/** In units of `box` if there is one. What the attributes leave out comes from `fallback`. */
function subregionOf(attributes: Values, scope: Scope, box: Rect | null, fallback: Rect): Rect {
  const given = rectOf(attributes, box ? UNIT_MEASURES : scope);
  const { x0, y0, width, height } = box ? given.transformedBounds(unitTo(box)) : given;
  return sized(
    attributes.x ? x0 : fallback.x0,
    attributes.y ? y0 : fallback.y0,
    attributes.width ? (given.width > 0 ? width : 0) : fallback.width,
    attributes.height ? (given.height > 0 ? height : 0) : fallback.height,
  );
}

/** Null if the filter leaves nothing to be seen. `box` is the bounding box of what it filters. */
export function readGraph(builder: Builder, filter: SvgNode, scope: Scope, box: Rect | null): Graph | null {
  const { attributes, children } = builder.merged(filter);
  const region = regionOf(attributes, attributes.filterUnits, scope, box);
  const isRelative = attributes.primitiveUnits === 'objectBoundingBox';
  if (region === null || (isRelative && !hasArea(box))) return null;
  const named = new Map<string | undefined, number>([
    ['SourceGraphic', SOURCE_GRAPHIC],
    ['SourceAlpha', SOURCE_ALPHA],
  ]);
  const steps: Step[] = [];
  const resultNamed = (name: string | undefined): number => {
    if (UNSUPPORTED_INPUT.test(name ?? '')) builder.document.warn(`filter input ${name} is not supported`);
    return named.get(name) ?? (steps.length > 0 ? FIRST_STEP + steps.length - 1 : SOURCE_GRAPHIC);
  };
  for (const node of children) {
    const primitive = READERS.get(node.tag)?.(node, builder, scope);
    if (primitive === undefined) continue;
    builder.document.instances.spend(1 + primitive.inputs.length / 4);
    const inputs = primitive.inputs.map(resultNamed);
    const regions = inputs.map((input) => steps[input - FIRST_STEP]?.subregion ?? region);
    const fallback =
      regions.length === 0 || node.tag === 'feTile' ? region : regions.reduce((all, next) => all.union(next));
    const subregion = subregionOf(node.attributes, scope, isRelative ? box : null, fallback);
    const isLinear = !/^(?:srgb|auto)$/i.test(styleInPlace(node)['color-interpolation-filters'] ?? '');
    if (node.attributes.result) named.set(node.attributes.result, FIRST_STEP + steps.length);
    steps.push({ primitive, inputs, subregion, isLinear });
  }
  return steps.length > 0 ? { steps, region, units: isRelative ? unitTo(box!) : Transform.IDENTITY } : null;
}
