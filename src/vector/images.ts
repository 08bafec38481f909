// An image shader as one image, placed or tiled. Padding, mirroring and tinting are done to its pixels.
import { Rect } from '../geometry/rect';
import { Transform } from '../geometry/transform';
import type { ImageShader, Repeat } from '../paint/pattern';
import { originalFile } from '../pixmap/origin';
import { MAX_SIDE, Pixmap } from '../pixmap/pixmap';
import { type Box, boxArea, isEmptyBox } from '../support/box';
import { LruCache } from '../support/lru';
import { isModest } from './bounds';
import { TRANSPARENT } from './gradients';
import type { Recolor } from './ramp';
import type { Source } from './scene';

/** Texels that a shape may reach past an image's edge through rounding alone. */
const EDGE_SLACK = 0.01;
/** How many pixels padding and mirroring may add to an image. */
const MAX_ADDED_PIXELS = 1 << 22;
/** A part of an image is stored alone if it is a smaller share than this. */
const MAX_CROPPED_SHARE = 1 / 4;
/** Viewers take time for each tile, however small it is. */
export const MAX_TILES = 1 << 18;
const MAX_KEPT_BYTES = 64 << 20;
const ENTRY_BYTES = 256;

export function recoloredPixels({ width, height, data }: Pixmap, recolor: Recolor): Pixmap {
  const pixels = new Pixmap(width, height);
  const to = pixels.data;
  for (let at = 0; at < data.length; at += 4) {
    const weight = data[at + 3] || 1;
    const [red, green, blue, alpha] = recolor([
      data[at] / weight,
      data[at + 1] / weight,
      data[at + 2] / weight,
      data[at + 3] / 255,
    ]);
    to[at] = 255 * alpha * Math.min(red, 1) + 0.5;
    to[at + 1] = 255 * alpha * Math.min(green, 1) + 0.5;
    to[at + 2] = 255 * alpha * Math.min(blue, 1) + 0.5;
    to[at + 3] = 255 * alpha + 0.5;
  }
  return pixels;
}

/** One axis of an image's part, which runs from `start` to `end`, and of which `low` to `high` is seen. */
interface Axis {
  readonly start: number;
  readonly end: number;
  readonly low: number;
  readonly high: number;
  readonly repeat: Repeat;
}

function isExceeded({ start, end, low, high }: Axis): boolean {
  return low < start - EDGE_SLACK || high > end + EDGE_SLACK;
}

function wraps(axis: Axis): boolean {
  return isExceeded(axis) && (axis.repeat === 'repeat' || axis.repeat === 'reflect');
}

/** The texels to store. Where the other axis makes the image a tile, this one has to cover all that is seen. */
function extentOf(axis: Axis, isTiled: boolean, fades: boolean): [number, number] {
  const { start, end, low, high, repeat } = axis;
  if (!isExceeded(axis) || repeat === 'repeat') return [start, end];
  if (repeat === 'reflect') return [start, 2 * end - start];
  if (repeat === 'none' && !isTiled) return fades ? [start - 1, end + 1] : [start, end];
  return [Math.floor(low) - 1, Math.ceil(high) + 1];
}

/** The texel that stands at a place, or -1 for none. */
function texelAt({ start, end, repeat }: Axis, place: number): number {
  if (place >= start && place < end) return place;
  if (repeat === 'reflect') return 2 * end - 1 - place;
  return repeat === 'none' ? -1 : Math.min(Math.max(place, start), end - 1);
}

function rebuilt(image: Pixmap, across: Axis, down: Axis, box: Box): Pixmap {
  const pixels = new Pixmap(box.x1 - box.x0, box.y1 - box.y0);
  const columns = Int32Array.from({ length: pixels.width }, (_, x) => texelAt(across, box.x0 + x));
  const [from, to] = [image, pixels].map(({ data }) => new DataView(data.buffer, data.byteOffset, data.length));
  for (let y = 0; y < pixels.height; y++) {
    const row = texelAt(down, box.y0 + y);
    for (let x = 0; row >= 0 && x < pixels.width; x++) {
      if (columns[x] >= 0) to.setInt32(4 * (y * pixels.width + x), from.getInt32(4 * (row * image.width + columns[x])));
    }
  }
  return pixels;
}

/** Remembers what it has made of each image, so that drawing it again costs nothing. */
export class Images {
  private readonly known = new WeakMap<Pixmap, { readonly number: number; croppedArea: number }>();
  private readonly made = new LruCache<string, Pixmap>(MAX_KEPT_BYTES, ({ data }) => data.length + ENTRY_BYTES);
  private count = 0;

  /**
   * `area` is what is painted, in user space. `recolorKey` tells one `recolor` from another.
   * Null if the paint has to be rendered instead.
   */
  sourceOf(
    shader: ImageShader,
    toPage: Transform,
    area: Rect,
    recolor: Recolor | null,
    recolorKey: string,
  ): Source | null {
    const { part } = shader;
    const texture = shader.texture.inColorSpace('srgb');
    const [transform, toTexels] = [toPage.concat(shader.transform), shader.transform.inverse()];
    if (toTexels === null || transform.inverse() === null || isEmptyBox(part)) return TRANSPARENT;
    const seen = area.transformedBounds(toTexels);
    const across = { start: part.x0, end: part.x1, low: seen.x0, high: seen.x1, repeat: shader.repeatX };
    const down = { start: part.y0, end: part.y1, low: seen.y0, high: seen.y1, repeat: shader.repeatY };
    const isTiled = wraps(across) || wraps(down);
    const isSmooth = shader.sampling !== 'nearest';
    // A smooth image fades out over the half texel on either side of its edge, which shows once texels are large.
    const fades = isSmooth && transform.maxScale > 2 && !originalFile(texture.pixels);
    const [[x0, x1], [y0, y1]] = [across, down].map((axis) => extentOf(axis, isTiled, fades));
    const box = new Rect(x0, y0, x1, y1);
    const isTooLarge =
      !(box.area() <= 4 * boxArea(part) + MAX_ADDED_PIXELS) || Math.max(box.width, box.height) > MAX_SIDE;
    // Far enough from the image, what is seen of it is lost in rounding.
    if (isTooLarge || box.isEmpty || !isModest(box.transformedBounds(transform))) return null;
    if (isTiled && (seen.width / box.width + 1) * (seen.height / box.height + 1) > MAX_TILES) return null;

    const image = texture.pixels;
    let use = this.known.get(image);
    if (use === undefined) this.known.set(image, (use = { number: this.count++, croppedArea: 0 }));
    const wholeArea = image.width * image.height;
    const isPart = x0 === part.x0 && y0 === part.y0 && x1 === part.x1 && y1 === part.y1;
    const key = [
      use.number,
      part.x0,
      part.y0,
      part.x1,
      part.y1,
      x0,
      y0,
      x1,
      y1,
      isPart || [across.repeat, down.repeat],
      recolorKey,
    ].join();
    let pixels = this.made.get(key);
    if (pixels === undefined && isPart && !recolor) {
      // Parts are stored alone only until they add up to the whole.
      const isWorthCropping = box.area() < MAX_CROPPED_SHARE * wholeArea && use.croppedArea < wholeArea;
      const mayBeWhole = !isExceeded(across) && !isExceeded(down) && (!isWorthCropping || originalFile(image));
      if (box.area() === wholeArea || mayBeWhole) return { kind: 'image', pixels: image, transform, isTiled, isSmooth };
      use.croppedArea += box.area();
    }
    if (pixels === undefined) {
      pixels = rebuilt(image, across, down, box);
      pixels = this.made.add(key, recolor ? recoloredPixels(pixels, recolor) : pixels);
    }
    return { kind: 'image', pixels, transform: transform.concat(Transform.translation(x0, y0)), isTiled, isSmooth };
  }
}
