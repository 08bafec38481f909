// Copies the pixmaps that a recording draws, at a cost that follows the pixels that are read. A small part is copied by
// itself, until such copies add up to the whole; a copy serves later draws for as long as the pixels that they read stay the same.
import { Transform } from '../geometry/transform';
import type { Paint } from '../paint/paint';
import type { ImageShader } from '../paint/pattern';
import { hasOrigin } from '../pixmap/origin';
import type { Pixmap } from '../pixmap/pixmap';
import { Texture } from '../pixmap/texture';
import { type Box, boxArea, isEmptyBox, shiftBox } from '../support/box';
import { sameBytes } from '../support/same-bytes';

/** What a copy costs beyond its pixels, in pixels. */
const COPY_OVERHEAD = 64;

interface Copies {
  whole: Texture | null;
  /** By their boxes. */
  readonly parts: Map<string, Texture>;
  /** The pixels that were copied in parts since the whole was. */
  partPixels: number;
}

/** Whether a copy whose corner is at (x, y) still has the pixels of `part`. */
function isCurrent(copy: Texture, x: number, y: number, pixels: Pixmap, part: Box): boolean {
  const [old, now] = [copy.pixels.data, pixels.data];
  const rowBytes = 4 * (part.x1 - part.x0);
  // Whole rows follow one another, and are compared at once.
  const rowsAtOnce = rowBytes === 4 * pixels.width ? part.y1 - part.y0 : 1;
  for (let row = part.y0; row < part.y1; row += rowsAtOnce) {
    const [oldAt, nowAt] = [4 * ((row - y) * copy.width + part.x0 - x), 4 * (row * pixels.width + part.x0)];
    const length = rowsAtOnce * rowBytes;
    if (!sameBytes(old.subarray(oldAt, oldAt + length), now.subarray(nowAt, nowAt + length))) return false;
  }
  return true;
}

export class ImageCopies {
  private readonly byPixmap = new WeakMap<Pixmap, Copies>();

  /** A paint that no later change to a pixmap reaches. */
  own(paint: Paint): Paint {
    const { shader } = paint;
    return shader.kind === 'image' && shader.texture.isBorrowed ? paint.withShader(this.ownShader(shader)) : paint;
  }

  private ownShader(shader: ImageShader): ImageShader {
    const { part } = shader;
    const { pixels } = shader.texture;
    let copies = this.byPixmap.get(pixels);
    if (!copies) this.byPixmap.set(pixels, (copies = { whole: null, parts: new Map(), partPixels: 0 }));
    if (copies.whole && isCurrent(copies.whole, 0, 0, pixels, part)) return { ...shader, texture: copies.whole };

    const { x0, y0, x1, y1 } = part;
    const key = `${x0} ${y0} ${x1} ${y1}`;
    let texture = copies.parts.get(key);
    if (!texture || !isCurrent(texture, x0, y0, pixels, part)) {
      copies.partPixels += boxArea(part) + COPY_OVERHEAD;
      // A JPEG's pixels stay whole, so that vector output can hold the file in their place.
      if (isEmptyBox(part) || copies.partPixels >= pixels.width * pixels.height || hasOrigin(pixels)) {
        copies.parts.clear();
        copies.partPixels = 0;
        return { ...shader, texture: (copies.whole = Texture.from(pixels)) };
      }
      copies.parts.set(key, (texture = Texture.adopt(pixels.subset(x0, y0, x1 - x0, y1 - y0))));
    }
    const transform = shader.transform.concat(Transform.translation(x0, y0));
    return { ...shader, texture, transform, part: shiftBox(part, -x0, -y0) };
  }
}
