// A pattern's tile is drawn at the device's resolution, and repeated as an image.
import { Canvas } from '../../canvas/canvas';
import { Transform } from '../../geometry/transform';
import { Paint } from '../../paint/paint';
import { Texture } from '../../pixmap/texture';
import { styleInPlace } from '../document/style';
import { compose, fit, inverseOf, regionOf, scalesOf, transformFrom, unitTo, viewBoxOf } from '../document/transforms';
import { hasArea, sized } from '../document/values';
import type { SvgNode } from '../document/xml';
import type { Builder } from './builder';
import { type Scope, transformed } from './figure';
import { serverTransform } from './gradient';
import type { PaintServer } from './paints';

const MAX_TILE_SIDE = 4096;

/** Where a tile's pixels are the device's, it is moved onto them, which keeps its edges sharp. */
function snapped({ a, b, c, d, e, f }: Transform): Transform | null {
  const isUnscaled = b === 0 && c === 0 && Math.abs(a - 1) + Math.abs(d - 1) < 1e-9;
  return isUnscaled ? Transform.translation(Math.ceil(e - 0.5), Math.ceil(f - 0.5)) : null;
}

export function patternServer(builder: Builder, node: SvgNode, scope: Scope): PaintServer | undefined {
  const { attributes, children } = builder.merged(node);
  if (children.length === 0) return undefined;
  const { width, height, root, fontUnit } = scope;
  const content = builder.enter(node, () =>
    builder.elements(children, { width, height, root, fontUnit, style: styleInPlace(children[0].parent) }),
  );
  if (content === undefined) return undefined;
  const own = serverTransform(builder, attributes.patternTransform);
  const viewBox = viewBoxOf(attributes.viewBox);
  const isRelative = attributes.patternContentUnits === 'objectBoundingBox' && viewBox === null;

  return (box, placing, canvas, pass) => {
    const tile = regionOf(attributes, attributes.patternUnits, scope, box, ['0', '0']);
    if (tile === null || (isRelative && !hasArea(box))) return null;
    const unitToUser = compose(compose(placing, own), unitTo(tile));
    const [columns, rows] = scalesOf(compose(canvas.transform, unitToUser)).map((side) =>
      Math.min(Math.round(side) || 1, MAX_TILE_SIDE),
    );
    const toTile = viewBox
      ? fit(viewBox, sized(0, 0, tile.width, tile.height), attributes.preserveAspectRatio)
      : Transform.scaling(isRelative ? box!.width : 1, isRelative ? box!.height : 1);
    const toPixels = compose(transformFrom(columns / tile.width, 0, 0, rows / tile.height, 0, 0), toTile);

    const texture = pass.images.obtain(node, [columns, rows, toPixels, width, height], () => {
      pass.offscreenPixels.spend(4 * columns * rows);
      const inner = new Canvas(columns, rows);
      transformed(content, toPixels).draw(inner, pass);
      return Texture.adopt(inner.flush());
    });
    const transform = compose(unitToUser, Transform.scaling(1 / columns, 1 / rows));
    const onPixels = snapped(compose(canvas.transform, transform));
    return Paint.image(texture, {
      repeat: 'repeat',
      transform: onPixels ? compose(inverseOf(canvas.transform), onPixels) : transform,
      sampling: onPixels ? 'nearest' : 'bicubic',
    });
  };
}
