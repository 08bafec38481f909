// Runs a filter element's primitives over the pixels of what it filters.
import type { Rect } from '../../geometry/rect';
import type { Transform } from '../../geometry/transform';
import type { Pixmap } from '../../pixmap/pixmap';
import { type Box, boxArea, boxAt, intersectBoxes, isEmptyBox } from '../../support/box';
import { checkFilterBytes } from '../limits';
import { type Place, type Primitive, blankImage } from './primitive';
import { convertedImage } from './tables';

/** The results that a graph starts with. Each step's own follows them. */
export const [SOURCE_GRAPHIC, SOURCE_ALPHA, FIRST_STEP] = [0, 1, 2];

export interface Step {
  readonly primitive: Primitive;
  /** The numbers of the results that it reads. */
  readonly inputs: readonly number[];
  /** In user space. */
  readonly subregion: Rect;
  readonly isLinear: boolean;
}

export interface Graph {
  readonly steps: readonly Step[];
  /** In user space. */
  readonly region: Rect;
  /** From the primitives' units to user space. */
  readonly units: Transform;
}

interface Result {
  readonly image: Pixmap;
  /** Undefined for black, which is the same in both spaces. */
  readonly isLinear: boolean | undefined;
  readonly box: Box;
}

/** Rounding errors must not add a row of pixels. */
const PIXEL_SLACK = 1e-4;
/** A step costs this much to set up, however few pixels it has. */
const STEP_PIXELS = 4096;

/** A region's size in pixels does not depend on where it lies, so that tiles keep their pitch as they move. */
export function pixelsOf(region: Rect, userToDevice: Transform): Box {
  const { x0, y0, width, height } = region.transformedBounds(userToDevice);
  return boxAt(
    Math.floor(x0 + PIXEL_SLACK),
    Math.floor(y0 + PIXEL_SLACK),
    Math.ceil(width - PIXEL_SLACK),
    Math.ceil(height - PIXEL_SLACK),
  );
}

function imageIn({ image, isLinear }: Result, wantsLinear: boolean): Pixmap {
  return (isLinear ?? wantsLinear) === wantsLinear ? image : convertedImage(image, wantsLinear);
}

/** An image that covers `box`, with nothing outside `kept`. */
function cropped(image: Pixmap, box: Box, kept: Box): Pixmap {
  const inside = intersectBoxes(box, kept);
  if (boxArea(inside) === boxArea(box)) return image;
  const out = blankImage(box);
  const [x, y] = [inside.x0 - box.x0, inside.y0 - box.y0];
  if (!isEmptyBox(inside)) out.write(image.subset(x, y, inside.x1 - inside.x0, inside.y1 - inside.y0), x, y);
  return out;
}

function runStep({ primitive, subregion, isLinear }: Step, inputs: readonly Result[], place: Place): Result {
  const box = pixelsOf(subregion, place.userToDevice);
  if (isEmptyBox(box)) return { image: blankImage(place.box), isLinear: undefined, box };
  const { onlyMoves, onlyReadsAlpha, makesSrgb } = primitive;
  const images = inputs.map((input) => (onlyMoves || onlyReadsAlpha ? input.image : imageIn(input, isLinear)));
  const image = primitive.run(images, { ...place, subregion, isLinear, inputBox: inputs[0]?.box ?? box });
  return {
    image: cropped(image, place.box, box),
    isLinear: onlyMoves ? inputs[0].isLinear : isLinear && !makesSrgb,
    box,
  };
}

/** The filtered pixels, in sRGB, given those of the source. A result is kept only until its last reader has run. */
export function runGraph({ steps, region }: Graph, source: Pixmap, place: Place): Pixmap {
  const lastReaders = new Map(steps.flatMap(({ inputs }, index) => inputs.map((input) => [input, index] as const)));
  let last: Result = { image: source, isLinear: false, box: pixelsOf(region, place.userToDevice) };
  const results = new Map([[SOURCE_GRAPHIC, last]]);
  if (lastReaders.has(SOURCE_ALPHA))
    results.set(SOURCE_ALPHA, { ...last, image: source.extractAlpha(), isLinear: undefined });
  steps.forEach((step, index) => {
    place.pass.offscreenPixels.spend((boxArea(place.box) + STEP_PIXELS) * (1 + (step.primitive.cost ?? 1)));
    checkFilterBytes((results.size + step.inputs.length + 1) * source.data.length);
    last = runStep(
      step,
      step.inputs.map((input) => results.get(input)!),
      place,
    );
    if (lastReaders.has(FIRST_STEP + index)) results.set(FIRST_STEP + index, last);
    for (const input of step.inputs) if (lastReaders.get(input) === index) results.delete(input);
  });
  return imageIn(last, false);
}
