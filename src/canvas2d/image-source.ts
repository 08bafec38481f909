// From whatever `drawImage` is given to pixels, or to a vector picture.
import { type BlendMode, Canvas, Pixmap, Rect, Texture, Transform, type VectorImage } from '../index';
import { isUnbounded } from '../paint/blend-mode';
import { type BudgetOptions, Meter } from '../support/budget';

/** The method by which canvases and images give their pixels. It returns null when there is nothing to draw yet. */
export const PIXELS: unique symbol = Symbol('pixels');

/** What `drawImage` and `createPattern` take. */
export type ImageSource = { readonly width: number; readonly height: number };

export function pictureOf(source: ImageSource): Pixmap | Texture | VectorImage | null {
  if (source instanceof Pixmap || source instanceof Texture) return source;
  const read = (source as { [PIXELS]?: () => Pixmap | Texture | VectorImage | null } | null)?.[PIXELS];
  return typeof read === 'function' ? read.call(source) : foreignPixels(source);
}

/** The method by which another copy of this library gets them. Jest gives one copy to jsdom, and another to a test. */
const SHARED_PIXELS = Symbol.for('inkstrip.pixels');

export function sharePixels({ prototype }: { prototype: ImageSource }): void {
  function value(this: ImageSource): Pixmap | null {
    const picture = pictureOf(this);
    return picture && textureOf(picture).toPixmap();
  }
  Object.defineProperty(prototype, SHARED_PIXELS, { value });
}

function foreignPixels(source: unknown): Pixmap | null {
  const read = (source as { [SHARED_PIXELS]?: () => Pixmap | null } | null)?.[SHARED_PIXELS];
  if (typeof read !== 'function') throw new TypeError('image must be a Canvas or an Image of this library');
  const pixels = read.call(source);
  return pixels && new Pixmap(pixels.width, pixels.height, pixels.data, { colorSpace: pixels.colorSpace });
}

export function isVector(picture: Pixmap | Texture | VectorImage): picture is VectorImage {
  return !(picture instanceof Pixmap || picture instanceof Texture);
}

/** An SVG image, with the budget that it was loaded under. */
export type LoadedVector = VectorImage & BudgetOptions;

/** An SVG may claim any size, so pixels that are made for it count against its budget. */
export function checkRoomFor({ budget }: LoadedVector, pixelCount: number): void {
  new Meter('the SVG', budget).holdResult(4 * pixelCount);
}

/** A snapshot at the picture's own size. */
export function textureOf(picture: Pixmap | Texture | VectorImage): Texture {
  if (!isVector(picture)) return Texture.from(picture);
  checkRoomFor(picture, picture.width * picture.height);
  const canvas = new Canvas(Math.ceil(picture.width), Math.ceil(picture.height));
  picture.draw(canvas, new Rect(0, 0, picture.width, picture.height));
  return Texture.from(canvas.flush());
}

/** Draws the `source` part of a vector picture into `to`, as one group. */
export function drawVector(engine: Canvas, picture: VectorImage, source: Rect, to: Rect, blendMode: BlendMode): void {
  const [scaleX, scaleY] = [to.width / source.width, to.height / source.height];
  if (!Number.isFinite(scaleX * scaleY)) return;
  // Such a mode also changes what lies outside the picture, so its layer has no clip.
  const reachesOutside = isUnbounded(blendMode);
  engine.pushLayer({ clip: reachesOutside ? undefined : to, blendMode });
  try {
    if (reachesOutside) return drawVector(engine, picture, source, to, 'source-over');
    engine.concat(new Transform(scaleX, 0, 0, scaleY, to.x0 - source.x0 * scaleX, to.y0 - source.y0 * scaleY));
    picture.draw(engine, new Rect(0, 0, picture.width, picture.height));
  } finally {
    engine.popLayer();
  }
}
