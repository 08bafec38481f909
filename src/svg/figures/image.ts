// The image element.
import type { Rect } from '../../geometry/rect';
import { isVisible } from '../document/style';
import { fit } from '../document/transforms';
import { hasArea, lengthOf, sized } from '../document/values';
import type { SvgNode, Values } from '../document/xml';
import type { Builder, Embedded } from './builder';
import { type Figure, NOTHING, type Scope, clippedTo, measuredAs, transformed } from './figure';

/** An image in a viewport, by the attributes and style of the element that shows it. */
export function fittedImage(image: Embedded, port: Rect, { preserveAspectRatio }: Values, style: Values): Figure {
  const isPixelated = /optimizeSpeed|pixelated|crisp-edges/i.test(style['image-rendering'] ?? '');
  const placed = transformed(
    image.figure(isPixelated),
    fit(sized(0, 0, image.width, image.height), port, preserveAspectRatio),
  );
  return preserveAspectRatio?.includes('slice') ? clippedTo(placed, port) : placed;
}

export function imageFigure(builder: Builder, { attributes }: SvgNode, scope: Scope): Figure {
  const image = builder.document.image(attributes.href ?? '');
  if (image === null) return NOTHING;
  const ratio = image.width / image.height;
  const width = lengthOf(attributes.width, scope, 'x', lengthOf(attributes.height, scope, 'y', image.height) * ratio);
  const height = lengthOf(attributes.height, scope, 'y', width / ratio);
  const port = sized(lengthOf(attributes.x, scope, 'x'), lengthOf(attributes.y, scope, 'y'), width, height);
  if (!hasArea(port)) return NOTHING;
  return measuredAs(isVisible(scope.style) ? fittedImage(image, port, attributes, scope.style) : NOTHING, () => port);
}
