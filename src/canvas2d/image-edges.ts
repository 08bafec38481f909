// Browsers do not anti-alias the edges of an upright image, so that tiles and strips join without a grid.
import type { Paint, Rect, Transform } from '../index';
import { intersectBoxes } from '../support/box';
import { remembered } from '../support/remembered';
import type { ImageSource } from './image-source';

export const aliased = remembered((paint: Paint): Paint => paint.with({ antiAlias: false }));

/** An image that comes out thinner than a pixel keeps its soft edges, or it might vanish. */
export function snapsToPixels({ width, height }: ImageSource, source: Rect, to: Rect, transform: Transform): boolean {
  if (!transform.keepsAxes) return false;
  const { x0, y0, x1, y1 } = intersectBoxes(source, { x0: 0, y0: 0, x1: width, y1: height });
  const { a, b, c, d } = transform;
  const deviceWidth = ((x1 - x0) / source.width) * to.width * Math.abs(a + b);
  const deviceHeight = ((y1 - y0) / source.height) * to.height * Math.abs(c + d);
  return deviceWidth >= 1 && deviceHeight >= 1;
}
