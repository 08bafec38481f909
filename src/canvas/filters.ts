// Layer filters, in device space: which pixels each needs, and what it makes of them.
import type { Transform } from '../geometry/transform';
import { borrowKernel } from '../kernel/kernel';
import type { FullFilter, PlainFilter } from '../paint/filter';
import { reduce } from '../pixmap/reduce';
import { BLUR_PIECE_SIZE, BlurAxis, MAX_SIGMA, blurBox } from '../coverage/blur';
import { Mask } from '../coverage/mask';
import { lend, takeImage } from '../coverage/scratch';
import { type PlacedPixmap, placedBox, placedRows } from '../coverage/surface';
import { type Box, boxAt, growBox, intersectBoxes, isEmptyBox, shiftBox, splitBox, uniteBoxes } from '../support/box';
import { type Rows, copyRows } from '../support/rows';
import { deviceSigmas } from './device';
import { engineOf } from './graph';
import { compose } from './keep';

/** A shadow that is moved further than this comes from nowhere that can be drawn on. */
const MAX_OFFSET = 2 ** 30;
/** Filters that read further than this beyond the pixels that they make need a far layer. */
export const MAX_NEAR_REACH = 2048;

export function filterInDeviceSpace(filter: PlainFilter, transform: Transform): PlainFilter;
export function filterInDeviceSpace(filter: FullFilter, transform: Transform): FullFilter;
export function filterInDeviceSpace(filter: FullFilter, transform: Transform): FullFilter {
  if (filter.kind === 'graph') return { ...filter, transform: compose(transform, filter.transform) };
  if (filter.kind === 'color-matrix') return filter;
  const [sigma, sigmaY] = deviceSigmas(filter.sigma, filter.sigmaY, transform).map((s) => Math.min(s, MAX_SIGMA) || 0);
  if (filter.kind === 'blur') return { kind: 'blur', sigma, sigmaY };
  // In 256ths of a pixel, an offset adds to any window's corner without rounding.
  const bounded = (offset: number): number =>
    Math.round(256 * Math.max(Math.min(offset, MAX_OFFSET), -MAX_OFFSET)) / 256 || 0;
  const offsetX = bounded(transform.a * filter.offsetX + transform.c * filter.offsetY);
  return {
    ...filter,
    sigma,
    sigmaY,
    offsetX,
    offsetY: bounded(transform.b * filter.offsetX + transform.d * filter.offsetY),
  };
}

function grownByBlur(box: Box, sigmaX: number, sigmaY: number): Box {
  return growBox(box, new BlurAxis(sigmaX).reach, new BlurAxis(sigmaY).reach);
}

/** The pixels that a filter reads to make `output`. */
export function filterInput(filter: FullFilter, output: Box): Box {
  if (filter.kind === 'color-matrix' || isEmptyBox(output)) return output;
  if (filter.kind === 'graph') return engineOf(filter).inputBox(output, filter.transform);
  if (filter.kind === 'blur') return grownByBlur(output, filter.sigma, filter.sigmaY);
  const shadow = grownByBlur(shiftBox(output, -filter.offsetX, -filter.offsetY), filter.sigma, filter.sigmaY);
  return filter.shadowOnly ? shadow : uniteBoxes(shadow, output);
}

export function arePlain(filters: readonly FullFilter[]): filters is readonly PlainFilter[] {
  return filters.every(({ kind }) => kind !== 'graph');
}

/** Decided by the filters alone, so that every window decides alike. */
export function readsFar(deviceFilters: readonly FullFilter[]): boolean {
  const { x0, y0, x1, y1 } = deviceFilters.reduceRight((box, filter) => filterInput(filter, box), boxAt(0, 0, 1, 1));
  return Math.max(x1 - x0, y1 - y0) > 2 * MAX_NEAR_REACH;
}

/** The pixels that a filter can leave ink on, given that only `input` has any. */
export function filterOutput(filter: FullFilter, input: Box, limit: Box): Box {
  if (filter.kind === 'color-matrix') return filter.matrix.fillsTransparent ? limit : intersectBoxes(input, limit);
  if (filter.kind === 'graph') return intersectBoxes(engineOf(filter).outputBox(input, filter.transform), limit);
  if (isEmptyBox(input)) return input;
  if (filter.kind === 'blur') return intersectBoxes(grownByBlur(input, filter.sigma, filter.sigmaY), limit);
  const shadow = intersectBoxes(
    grownByBlur(shiftBox(input, filter.offsetX, filter.offsetY), filter.sigma, filter.sigmaY),
    limit,
  );
  return filter.shadowOnly ? shadow : uniteBoxes(shadow, intersectBoxes(input, limit));
}

/** The image on the coarse grid of a blur. */
function coarsened(image: PlacedPixmap, across: BlurAxis, down: BlurAxis): PlacedPixmap {
  if (across.scale === 1 && down.scale === 1) return image;
  const { x0, y0, x1, y1 } = placedBox(image);
  const [x, y] = [Math.floor(x0 / across.scale), Math.floor(y0 / down.scale)];
  const cells = {
    startX: x * across.scale - x0,
    startY: y * down.scale - y0,
    stepX: across.scale,
    stepY: down.scale,
    columns: Math.ceil(x1 / across.scale) - x,
    rows: Math.ceil(y1 / down.scale) - y,
  };
  return { pixmap: reduce(image.pixmap, image.pixmap.boxAt(0, 0), cells), x, y };
}

function blurRows(to: Rows, coarse: Rows, across: BlurAxis, down: BlurAxis, channels: 1 | 4): void {
  for (const piece of splitBox(to.box, BLUR_PIECE_SIZE, BLUR_PIECE_SIZE / channels)) {
    const blurred = blurBox(borrowKernel(), piece, across, down, channels, (source) => {
      source.bytes.fill(0, source.byteOffset, source.byteOffset + source.strideBytes * (source.box.y1 - source.box.y0));
      copyRows(source, coarse, channels);
    });
    copyRows(to, blurred, channels);
  }
}

export function blurImage(image: PlacedPixmap, sigmaX: number, sigmaY: number, output: Box): PlacedPixmap {
  const [across, down] = [new BlurAxis(sigmaX), new BlurAxis(sigmaY)];
  const coarse = coarsened(image, across, down);
  const blurred = lend(takeImage(output, false));
  blurRows(placedRows(blurred), coarse.pixmap.rowsAt(coarse.x, coarse.y), across, down, 4);
  return blurred;
}

/** The blurred alpha of an image, within `output`. */
export function blurAlpha(image: PlacedPixmap, sigmaX: number, sigmaY: number, output: Box): Mask {
  const [across, down] = [new BlurAxis(sigmaX), new BlurAxis(sigmaY)];
  const coarse = coarsened(image, across, down);
  const mask = new Mask(output.x1 - output.x0, output.y1 - output.y0);
  blurRows(
    mask.rowsAt(output.x0, output.y0),
    Mask.fromPixmap(coarse.pixmap).rowsAt(coarse.x, coarse.y),
    across,
    down,
    1,
  );
  return mask;
}

/** Trims a box about its centre to the size of `outer`, or to `allowedSide` where that is more. */
export function noLargerThan(box: Box, outer: Box, allowedSide: number): Box {
  const excess = (side: number, outerSide: number): number => Math.max(side - Math.max(allowedSide, outerSide), 0) >> 1;
  return growBox(box, -excess(box.x1 - box.x0, outer.x1 - outer.x0), -excess(box.y1 - box.y0, outer.y1 - outer.y0));
}
