// The stages of an image pattern: choose a resolution, upload the texels that can be seen, and sample them.
import { Rect } from '../geometry/rect';
import { Transform } from '../geometry/transform';
import { MAX_LOWP_TEXELS, Stage, TEXTURE_BORDER, Wrap } from '../kernel/layout';
import { Color, premultiplied } from '../paint/color';
import type { ImageShader } from '../paint/pattern';
import type { Pixmap } from '../pixmap/pixmap';
import { type Box, alignBox, boxArea, growBox, isEmptyBox } from '../support/box';
import type { Program, SourceAlpha } from './program';
import { residentUpload, upload } from './upload';

/** Textures up to this many pixels are uploaded whole, so that every draw of a batch shares one copy. */
const MAX_WHOLE_PIXELS = 1 << 18;
/** Parts of larger ones are cut on this grid, for the same reason. */
const PART_ALIGNMENT = 64;
/** Keeps an exact ratio such as 2 from being rounded down to the step below. */
const RATIO_SLACK = 1e-6;
/** Whole-pixel offsets must fit the stage's i32. */
const MAX_BLIT_OFFSET = 2 ** 30;

/** The pixels to sample, and the map from the device to them, measured from the corner of `part`. */
interface Level {
  readonly pixels: Pixmap;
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
  const [width, height] = [part.x1 - part.x0, part.y1 - part.y0];
  const columns = prefilter ? reducedSize(width, Math.sqrt(a * a + c * c)) : width;
  const rows = prefilter ? reducedSize(height, Math.sqrt(b * b + d * d)) : height;
  if (columns === width && rows === height) return { pixels: texture.pixels, part, fromDevice };
  const pixels = texture.reduced(part, columns, rows);
  return {
    pixels,
    part: pixels.boxAt(0, 0),
    fromDevice: Transform.scaling(columns / width, rows / height).concat(fromDevice),
  };
}

/** The texels along one axis that the range `from` to `to` can read: at least one, and all if the axis wraps. */
function neededRange(from: number, to: number, size: number, wrap: Wrap): [number, number] {
  if (wrap === Wrap.repeat || wrap === Wrap.reflect || !(from <= to)) return [0, size];
  return [Math.min(Math.max(from, 0), size - 1), Math.max(Math.min(to, size), 1)];
}

/** `visible` holds every device pixel that the draw can touch. */
export function addImageStages(program: Program, image: ImageShader, transform: Transform, visible: Box): SourceAlpha {
  const toTexture = isEmptyBox(image.part) ? null : transform.concat(image.transform).inverse();
  if (toTexture === null) return 'nothing';
  const { pixels, part, fromDevice } = chooseLevel(image, toTexture);
  const [width, height] = [part.x1 - part.x0, part.y1 - part.y0];
  const [wrapX, wrapY] = [Wrap[image.repeatX], Wrap[image.repeatY]];
  const wraps = [wrapX, wrapY].some((wrap) => wrap === Wrap.repeat || wrap === Wrap.reflect);

  let [left, top, right, bottom] = [0, 0, width, height];
  const isCut = boxArea(part) > MAX_WHOLE_PIXELS;
  if (isCut) {
    const seen = new Rect(visible.x0, visible.y0, visible.x1, visible.y1).transformedBounds(fromDevice);
    const reach = alignBox(growBox(seen, TEXTURE_BORDER), image.texture.isBorrowed ? 1 : PART_ALIGNMENT);
    [left, right] = neededRange(reach.x0, reach.x1, width, wrapX);
    [top, bottom] = neededRange(reach.y0, reach.y1, height, wrapY);
  }
  const box = { x0: part.x0 + left, y0: part.y0 + top, x1: part.x0 + right, y1: part.y0 + bottom };
  const { texels, strideBytes, isOpaque } = (image.texture.isBorrowed ? upload : residentUpload)(
    program.kernel,
    pixels,
    box,
    wrapX,
    wrapY,
  );

  const { a, b, c, d, e, f } = fromDevice;
  const isAligned = fromDevice.isWholeShift;
  if (isAligned && !wraps && Math.abs(e) + Math.abs(f) < MAX_BLIT_OFFSET) {
    program.addWithInts(Stage.blit, [texels, strideBytes, right - left, bottom - top, left - e, top - f]);
  } else {
    program.addWithMatrix(Stage.coordinates, new Transform(a, b, c, d, e - 0.5, f - 0.5));
    program.exceedsLowp = Math.max(width, height) > MAX_LOWP_TEXELS;
    if (wraps) program.addWithInts(Stage.wrap, [wrapX, width, wrapY, height]);
    program.addWithInts(Stage[isAligned ? 'nearest' : image.sampling], [
      texels,
      strideBytes,
      right - left,
      bottom - top,
      left,
      top,
    ]);
  }
  const { tint } = image;
  if (tint !== Color.WHITE) program.add(Stage.tint, premultiplied(tint, 1));
  // One part of a texture may be opaque while another is not, and a draw must blend alike through every view.
  const isAlwaysOpaque = isOpaque && !isCut;
  return isAlwaysOpaque && tint.alpha === 1 ? 'opaque' : 'translucent';
}
