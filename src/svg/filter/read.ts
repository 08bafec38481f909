// A filter element as a graph of the engine.
import { FilterGraph } from '../../filters/graph';
import type { FilterInput, FilterNode } from '../../filters/nodes';
import type { Rect } from '../../geometry/rect';
import { Transform } from '../../geometry/transform';
import { styleInPlace } from '../document/style';
import { regionOf, unitTo } from '../document/transforms';
import { UNIT_MEASURES, hasArea, rectOf, sized } from '../document/values';
import type { SvgNode, Values } from '../document/xml';
import type { Builder } from '../figures/builder';
import type { Scope } from '../figures/figure';
import { type Reading, primitiveOf } from './primitives';

/** In units of `box` if there is one. What the attributes leave out comes from `fallback`. */
function subregionOf(attributes: Values, scope: Scope, box: Rect | null, fallback: Rect): Rect {
  if (!attributes.x && !attributes.y && !attributes.width && !attributes.height) return fallback;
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
export function readGraph(builder: Builder, filter: SvgNode, scope: Scope, box: Rect | null): FilterGraph | null {
  const { attributes, children } = builder.merged(filter);
  const region = regionOf(attributes, attributes.filterUnits, scope, box);
  const isRelative = attributes.primitiveUnits === 'objectBoundingBox';
  if (region === null || (isRelative && !hasArea(box))) return null;
  const named = new Map<string | undefined, FilterInput>([
    ['SourceGraphic', 'source'],
    ['SourceAlpha', 'source-alpha'],
  ]);
  const subregions = new Map<FilterInput, Rect>();
  let last: FilterNode | undefined;
  for (const element of children) {
    let covered: Rect | undefined;
    const reading: Reading = {
      builder,
      scope,
      units: isRelative ? unitTo(box!) : Transform.IDENTITY,
      input(name) {
        builder.document.instances.spend(1 / 4);
        // As in browsers, BackgroundImage, FillPaint and their kin are names like any unknown one.
        const input = named.get(name) ?? last ?? 'source';
        const own = reading.subregionOf(input);
        if (element.tag !== 'feTile') covered = covered && covered !== own ? covered.union(own) : own;
        return input;
      },
      subregionOf: (input) => subregions.get(input) ?? region,
      subregion: () => subregionOf(element.attributes, scope, isRelative ? box : null, covered ?? region),
    };
    const primitive = primitiveOf(element, reading);
    if (primitive === undefined) continue;
    builder.document.instances.spend(1);
    const crop = reading.subregion();
    const linearLight = !/^(?:srgb|auto)$/i.test(styleInPlace(element)['color-interpolation-filters'] ?? '');
    last = { ...primitive, crop: crop === region ? undefined : crop, linearLight };
    subregions.set(last, crop);
    if (element.attributes.result) named.set(element.attributes.result, last);
  }
  return last ? new FilterGraph(last, { region }) : null;
}
