// The stages of an image pattern: choose a resolution, upload the texels that can be seen, and sample them.
import { Rect } from '../geometry/rect';
import { Transform } from '../geometry/transform';
import { MAX_LOWP_TEXELS, Sampler, Stage, TEXTURE_BORDER, Wrap } from '../kernel/layout';
import { Color, premultiplied } from '../color/color';
import type { ImageShader, Sampling } from '../paint/pattern';
import type { Pixmap } from '../pixmap/pixmap';
import type { LivePixels } from '../pixmap/texture';
import { type Box, alignBox, boxArea, growBox, isEmptyBox, shiftBox } from '../support/box';
import { RATIO_SLACK } from './photo-level';
import type { Program, SourceAlpha } from './program';
import { type Upload, residentUpload, upload } from './upload';

/** Textures up to this many pixels are uploaded whole, so that every draw of a batch shares one copy. */
export const MAX_WHOLE_PIXELS = 1 << 18;
/** Parts of larger ones are cut on this grid, for the same reason. */
const PART_ALIGNMENT = 64;
/** Whole-pixel offsets must fit the stage's i32. */
const MAX_BLIT_OFFSET = 2 ** 30;

/** The pixels to sample, and the map from the device to them, measured from the corner of `part`. */
interface Level {
  readonly pixels: Pixmap | LivePixels;
  readonly part: Box;
  readonly fromDevice: Transform;
}

/** The size that averaging by the largest whole factor within `texelsPerPixel` leaves. */
function reducedSize(size: number, texelsPerPixel: number): number {
  return Math.max(Math.ceil(size / Math.max(Math.floor(texelsPerPixel + RATIO_SLACK), 1)), 1);
}

function chooseLevel({ texture, part, prefilter }: ImageShader, toTexture: Transform): Level {
  const { a, b, c, d, e, f } = toTexture;
  const fromDevice = part.x0 === 0 && part.y0 === 0 ? toTexture : new Transform(a, b, c, d, e - part.x0, f - part.y0);
  const width = part.x1 - part.x0;
  const height = part.y1 - part.y0;
  const columns = prefilter ? reducedSize(width, Math.sqrt(a * a + c * c)) : width;
  const rows = prefilter ? reducedSize(height, Math.sqrt(b * b + d * d)) : height;
  if (columns === width && rows === height) return { pixels: texture.live ?? texture.pixels, part, fromDevice };
  const pixels = texture.reduced(part, columns, rows);
  return {
    pixels,
    part: pixels.boxAt(0, 0),
    fromDevice: Transform.scaling(columns / width, rows / height).concat(fromDevice),
  };
}

const repeats = (wrap: Wrap): boolean => wrap === Wrap.repeat || wrap === Wrap.reflect;

/** The texels along one axis that the range `from` to `to` can read: at least one, and all if the axis wraps. */
function neededRange(from: number, to: number, size: number, wrap: Wrap): [number, number] {
  if (repeats(wrap) || !(from <= to)) return [0, size];
  return [Math.min(Math.max(from, 0), size - 1), Math.max(Math.min(to, size), 1)];
}

/** The texels of a large level that the `visible` device pixels can read. */
function neededPart({ part, fromDevice }: Level, visible: Box, wrapX: Wrap, wrapY: Wrap, alignment: number): Box {
  const seen = new Rect(visible.x0, visible.y0, visible.x1, visible.y1).transformedBounds(fromDevice);
  const reach = alignBox(growBox(seen, TEXTURE_BORDER), alignment);
  const [x0, x1] = neededRange(reach.x0, reach.x1, part.x1 - part.x0, wrapX);
  const [y0, y1] = neededRange(reach.y0, reach.y1, part.y1 - part.y0, wrapY);
  return shiftBox({ x0, y0, x1, y1 }, part.x0, part.y0);
}

/** Adds the stages that read the uploaded `box` of a level. */
function addSampler(
  program: Program,
  sampling: Sampling,
  { part, fromDevice }: Level,
  box: Box,
  texture: Upload,
  wrapX: Wrap,
  wrapY: Wrap,
): void {
  const { a, b, c, d, e, f } = fromDevice;
  const left = box.x0 - part.x0;
  const top = box.y0 - part.y0;
  const wraps = repeats(wrapX) || repeats(wrapY);
  const isMoved = a === 1 && b === 0 && c === 0 && d === 1 && !wraps && Math.abs(e) + Math.abs(f) < MAX_BLIT_OFFSET;
  const filter = fromDevice.isWholeShift ? 'nearest' : sampling;
  const { texels, strideBytes } = texture;
  const parameters = [texels, strideBytes, box.x1 - box.x0, box.y1 - box.y0, left, top, 0, 0];
  if (isMoved && (filter === 'bilinear' || fromDevice.isWholeShift)) {
    parameters[Sampler.OriginX] -= Math.floor(e);
    parameters[Sampler.OriginY] -= Math.floor(f);
    parameters[Sampler.FractionX] = Math.round(256 * (e - Math.floor(e)));
    parameters[Sampler.FractionY] = Math.round(256 * (f - Math.floor(f)));
    program.addWithInts(filter === 'bilinear' ? Stage.shiftedBlit : Stage.blit, parameters);
    return;
  }
  program.addWithMatrix(Stage.coordinates, new Transform(a, b, c, d, e - 0.5, f - 0.5));
  program.exceedsLowp = Math.max(part.x1 - part.x0, part.y1 - part.y0) > MAX_LOWP_TEXELS;
  if (wraps) program.addWithInts(Stage.wrap, [wrapX, part.x1 - part.x0, wrapY, part.y1 - part.y0]);
  program.addWithInts(Stage[filter], parameters);
}

/** `visible` holds every device pixel that the draw can touch. */
export function addImageStages(program: Program, image: ImageShader, transform: Transform, visible: Box): SourceAlpha {
  const toTexture = isEmptyBox(image.part) ? null : transform.concat(image.transform).inverse();
  if (toTexture === null) return 'nothing';
  const { texture, tint } = image;
  const level = chooseLevel(image, toTexture);
  const wrapX = Wrap[image.repeatX];
  const wrapY = Wrap[image.repeatY];
  const isCut = boxArea(level.part) > MAX_WHOLE_PIXELS;
  const isShared = !texture.isBorrowed || texture.live !== undefined;
  const box = isCut ? neededPart(level, visible, wrapX, wrapY, isShared ? PART_ALIGNMENT : 1) : level.part;
  const uploaded = (isShared ? residentUpload : upload)(program.kernel, level.pixels, box, wrapX, wrapY);
  addSampler(program, image.sampling, level, box, uploaded, wrapX, wrapY);
  if (tint !== Color.WHITE) program.add(Stage.tint, premultiplied(tint, 1));
  // One part of a texture may be opaque while another is not, and a draw must blend alike through every view.
  return uploaded.isOpaque && !isCut && tint.alpha === 1 ? 'opaque' : 'translucent';
}
