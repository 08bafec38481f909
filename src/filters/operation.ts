// A step of a graph under one transform: a function from images to an image, of which any box can be asked.
// A pixel's value must not depend on the box that it was asked in.
import { Canvas } from '../canvas/canvas';
import type { Rasterizer } from '../canvas/far-layer';
import type { Rect } from '../geometry/rect';
import type { Transform } from '../geometry/transform';
import { MAX_SIDE } from '../pixmap/pixmap';
import { lend, takeImage } from '../coverage/scratch';
import { type PlacedPixmap, placedRows } from '../coverage/surface';
import { type Box, NOWHERE, boxArea, boxAt, intersectBoxes, isEmptyBox, uniteBoxes } from '../support/box';
import { type Meter, currentMeter } from '../support/budget';
import { replaceRows } from '../support/rows';

/** Null is transparent, as an image is outside its pixels. It may be larger than was asked, and wrong out there. */
export type Image = PlacedPixmap | null;

/** Gives a box of an input. With `shrink`, it is a box of the pixels as that leaves them. */
export type Read = (input: number, box: Box, shrink?: Transform) => Image;

export interface Place {
  /** From user space to the pixels that the graph works on. */
  readonly transform: Transform;
  /** The graph's region in those pixels. */
  readonly region: Box;
  /** Whether the images hold linear light, and not sRGB. */
  readonly isLinear: boolean;
}

export interface Operation {
  /** Its work for each pixel, in the units of a budget. */
  readonly cost: number;
  /** What it reads of its first input to make `box`. Default that box, which is what it reads of the others. */
  needs?(box: Box): Box;
  /** Where it can leave ink, or show a change, given the same of its inputs. Default where any of them can. */
  reach?(inputs: readonly Box[]): Box;
  /** `box` is not empty. It must leave its inputs as they are, and may return one of them. */
  run(box: Box, read: Read, rasterizer: Rasterizer): Image;
  /** Whether it reads an input at a coarser scale. */
  readonly shrinks?: boolean;
  /** Whether it only moves pixels, only reads alpha, or makes sRGB whatever it is asked for. */
  readonly colors?: 'moved' | 'unread' | 'srgb';
}

/** A window's corner must be a 32-bit integer. */
export const FARTHEST = 2 ** 31;
export const REACHABLE: Box = { x0: -FARTHEST, y0: -FARTHEST, x1: FARTHEST, y1: FARTHEST };
/** Rounding errors must not add a row of pixels. */
const PIXEL_SLACK = 1e-4;

/** A graph only ever runs on a budget. */
export const graphMeter = (): Meter => currentMeter!;

export function checkImageSize(box: Box): void {
  if (Math.max(box.x1 - box.x0, box.y1 - box.y0) > MAX_SIDE)
    throw new RangeError(`a filter needs an image more than ${MAX_SIDE} pixels across`);
  graphMeter().expect(0, 4 * boxArea(box));
}

/** Holds a length in pixels within what can be reached. NaN gives zero. */
export const bounded = (pixels: number): number => Math.max(Math.min(pixels, FARTHEST / 2), -FARTHEST / 2) || 0;

export function within(box: Box, limit: Box): Box {
  const inside = intersectBoxes(box, limit);
  return isEmptyBox(inside) ? NOWHERE : inside;
}

export const unionOf = (boxes: readonly Box[]): Box => boxes.reduce(uniteBoxes, NOWHERE);

/** A rectangle's size in pixels does not depend on where it lies, so that tiles keep their pitch as they move. */
export function pixelsOf(rect: Rect | undefined, transform: Transform): Box {
  if (rect === undefined) return REACHABLE;
  if (rect.width === 0 || rect.height === 0) return NOWHERE;
  const { x0, y0, x1, y1 } = intersectBoxes(rect.transformedBounds(transform), REACHABLE);
  const [left, top] = [Math.floor(x0 + PIXEL_SLACK), Math.floor(y0 + PIXEL_SLACK)];
  return within(boxAt(left, top, Math.ceil(x1 - x0 - PIXEL_SLACK), Math.ceil(y1 - y0 - PIXEL_SLACK)), REACHABLE);
}

/** How many pixels a unit is along each of its axes. */
export const scalesOf = ({ a, b, c, d }: Transform): [number, number] => [Math.hypot(a, b), Math.hypot(c, d)];

/** A new image, drawn in the graph's pixels. */
export function drawn(rasterizer: Rasterizer, box: Box, draw: (canvas: Canvas) => void): PlacedPixmap {
  checkImageSize(box);
  return rasterizer.render(box, (device) => draw(new Canvas(device)));
}

/** Exactly the pixels of `box`. */
export function cutOut({ pixmap, x, y }: PlacedPixmap, box: Box): PlacedPixmap {
  const [width, height] = [box.x1 - box.x0, box.y1 - box.y0];
  const isSame = x === box.x0 && y === box.y0 && width === pixmap.width && height === pixmap.height;
  if (isSame) return { pixmap, x, y };
  checkImageSize(box);
  const cut = lend(takeImage(box, false));
  replaceRows(placedRows(cut), pixmap.rowsAt(x, y), 4);
  return cut;
}
