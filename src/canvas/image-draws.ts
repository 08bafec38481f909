// The checks that the calls which draw a part of an image in a shape of their own share.
import { Rect } from '../geometry/rect';
import type { Paint } from '../paint/paint';
import { type ImageOptions, finiteRect } from '../paint/pattern';
import type { Texture } from '../pixmap/texture';
import { containsBox } from '../support/box';

/** How `drawPixmapOnQuad` and `drawNinePatch` read and paint their image. Its `source` must lie within it. */
export interface DrawImageOptions extends Omit<ImageOptions, 'destination'> {
  /** Gives the opacity, blend mode and other settings; its colour source is not used. */
  readonly paint?: Paint;
}

export function checkWithin(name: string, inner: Rect, outerName: string, outer: Rect): Rect {
  if (containsBox(outer, inner)) return inner;
  const sides = ({ x0, y0, x1, y1 }: Rect): string => `(${x0}, ${y0}) to (${x1}, ${y1})`;
  throw new RangeError(`${name} must be within ${outerName}, ${sides(outer)}, got ${sides(inner)}`);
}

export function sourceWithin({ width, height }: Texture, source: Rect | undefined): Rect {
  const whole = new Rect(0, 0, width, height);
  return source === undefined ? whole : checkWithin('source', finiteRect('source', source).abs(), 'the image', whole);
}
