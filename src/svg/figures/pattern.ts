// A pattern element as a paint that repeats a Picture.
import type { Rect } from '../../geometry/rect';
import { Transform } from '../../geometry/transform';
import type { Paint } from '../../paint/paint';
import { styleInPlace } from '../document/style';
import { compose, fit, inverseOf, regionOf, viewBoxOf } from '../document/transforms';
import { hasArea, sized } from '../document/values';
import type { SvgNode } from '../document/xml';
import type { Builder } from './builder';
import { type Scope, once } from './figure';
import { serverTransform } from './gradient';
import type { PaintServer } from './paints';
import { recorded } from './recorded';

function newServer(builder: Builder, node: SvgNode, scope: Scope): PaintServer | undefined {
  const { attributes, children } = builder.merged(node);
  if (children.length === 0) return undefined;
  const { width, height, root, fontUnit } = scope;
  const content = builder.enter(node, () =>
    builder.elements(children, { width, height, root, fontUnit, style: styleInPlace(children[0].parent) }),
  );
  if (content === undefined) return undefined;
  builder.hasOffscreenWork = true;
  const picture = once(() => recorded(content));
  const own = serverTransform(builder, attributes.patternTransform);
  const viewBox = viewBoxOf(attributes.viewBox);
  const isRelative = attributes.patternContentUnits === 'objectBoundingBox' && viewBox === null;

  return (box: Rect | null, placing: Transform): Paint | null => {
    const tile = regionOf(attributes, attributes.patternUnits, scope, box, ['0', '0']);
    if (tile === null || (isRelative && !hasArea(box))) return null;
    const port = sized(0, 0, tile.width, tile.height);
    const toTile = viewBox
      ? fit(viewBox, port, attributes.preserveAspectRatio)
      : Transform.scaling(isRelative ? box!.width : 1, isRelative ? box!.height : 1);
    const transform = compose(compose(compose(placing, own), Transform.translation(tile.x0, tile.y0)), toTile);
    return picture().toPaint({ tile: port.transformedBounds(inverseOf(toTile)), transform });
  };
}

/** Shapes that name one pattern share its Picture, and so the tiles that are made of it. */
export function patternServer(builder: Builder, node: SvgNode, scope: Scope): PaintServer | undefined {
  const known = builder.patterns.get(node) ?? builder.patterns.set(node, new Map()).get(node)!;
  const key = `${scope.width} ${scope.height} ${scope.style['font-size']}`;
  const server = known.get(key) ?? newServer(builder, node, scope);
  if (server) known.set(key, server);
  return server;
}
