// A photo that is drawn small is read from a reduced decoding of its file, and is never decoded at full size.
import { Transform } from '../geometry/transform';
import type { ImageShader, Repeat } from '../paint/pattern';
import { isEmptyBox } from '../support/box';

const REDUCTIONS = [8, 4, 2];
/** Keeps an exact ratio such as 2 from being rounded down to the step below. */
export const RATIO_SLACK = 1e-6;
/** With fewer cells than this, those that are left out at the edges of a part would be too much of it. */
const MIN_CUT_CELLS = 16;

/** Along one axis of a level: the cells to read, and how many pixels of the first cell lie outside the photo. */
interface Span {
  readonly start: number;
  readonly end: number;
  readonly lead: number;
}

/** Null if the pixels from `start` to `end` cannot be had from whole cells. No cell may bring in colour from outside them. */
function cellsWithin(
  start: number,
  end: number,
  size: number,
  isMirrored: boolean,
  repeat: Repeat,
  reduction: number,
): Span | null {
  const lead = isMirrored ? -size & (reduction - 1) : 0;
  const [from, to] = [(start + lead) / reduction, (end + lead) / reduction];
  const span = { start: start === 0 ? 0 : Math.ceil(from), end: end === size ? Math.ceil(to) : Math.floor(to), lead };
  // Only an edge that is padded can move without showing.
  const isExact = span.start === from && span.end === to;
  return isExact || (repeat === 'pad' && span.end - span.start >= MIN_CUT_CELLS) ? span : null;
}

/** The same image over the smallest level that has a texel for each device pixel under `transform`. */
export function atPhotoLevel(image: ImageShader, transform: Transform): ImageShader {
  const { texture, part } = image;
  const { photo } = texture;
  const toTexture = photo && transform.concat(image.transform).inverse();
  if (!photo || !toTexture || isEmptyBox(part)) return image;
  const { a, b, c, d } = toTexture;
  const texelsPerPixel = image.prefilter ? Math.sqrt(Math.min(a * a + c * c, b * b + d * d)) : 1;
  for (const reduction of REDUCTIONS) {
    if (reduction > texelsPerPixel + RATIO_SLACK) continue;
    const across = cellsWithin(part.x0, part.x1, texture.width, photo.isMirroredX, image.repeatX, reduction);
    const down = cellsWithin(part.y0, part.y1, texture.height, photo.isMirroredY, image.repeatY, reduction);
    if (!across || !down) continue;
    return {
      ...image,
      texture: texture.photoLevel(reduction),
      part: { x0: across.start, y0: down.start, x1: across.end, y1: down.end },
      transform: image.transform.concat(new Transform(reduction, 0, 0, reduction, -across.lead, -down.lead)),
    };
  }
  return { ...image, texture: texture.photoLevel(1) };
}
