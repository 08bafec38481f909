// An image on a quadrilateral: the draw that a Canvas makes of it, and the pixels that a rasterizer makes of that.
// A pixel's colour follows from its own place alone, so it is the same through any window.
import { lend, takeImage } from '../../coverage/scratch';
import { Path } from '../../geometry/path';
import { type Quad, checkedQuad } from '../../geometry/quad';
import { Rect } from '../../geometry/rect';
import { Transform } from '../../geometry/transform';
import type { Paint } from '../../paint/paint';
import { type ImageShader, imageShader } from '../../paint/pattern';
import { Texture } from '../../pixmap/texture';
import { type Box, intersectBoxes, isEmptyBox, splitBox, uniteBoxes } from '../../support/box';
import type { Canvas } from '../canvas';
import { type DrawImageOptions, sourceWithin } from '../image-draws';
import { BLOCK_COLUMNS, BLOCK_ROWS } from './layout';
import { QuadSampler } from './sampler';

const UNIT_SQUARE = new Rect(0, 0, 1, 1);

/** The affine map from the unit square to a parallelogram, or null for any other shape. */
function parallelogramMap([origin, right, opposite, below]: Quad): Transform | null {
  const [a, b, c, d] = [right.x - origin.x, right.y - origin.y, below.x - origin.x, below.y - origin.y];
  const isParallel = opposite.x - below.x === a && opposite.y - below.y === b && Number.isFinite(a + b + c + d);
  return isParallel ? new Transform(a, b, c, d, origin.x, origin.y) : null;
}

export function drawOnQuad(
  canvas: Canvas,
  texture: Texture,
  corners: Quad,
  paint: Paint,
  options: DrawImageOptions,
): void {
  const quad = checkedQuad('corners', corners);
  const source = sourceWithin(texture, options.source);
  const { sampling, prefilter, tint } = options;
  const transform = parallelogramMap(quad) ?? undefined;
  const shader = imageShader(texture, { source, destination: UNIT_SQUARE, sampling, prefilter, tint, transform });
  const brush = paint.withShader(transform ? shader : { ...shader, quad }).with({ fillRule: 'nonzero' });
  if (!source.isEmpty) canvas.fillPath(new Path().polygon(quad), brush);
}

/** The part of each block of the hull that the boxes reach. */
function blocksOver(hull: Box, boxes: readonly Box[]): Box[] {
  return splitBox(hull, hull.x1 - hull.x0, BLOCK_ROWS).flatMap((band) => {
    const inBand = boxes.filter(({ y0, y1 }) => y0 < band.y1 && y1 > band.y0);
    return splitBox(band, BLOCK_COLUMNS, BLOCK_ROWS).flatMap((block) => {
      const parts = inBand.map((box) => intersectBoxes(box, block)).filter((part) => !isEmptyBox(part));
      return parts.length > 0 ? [parts.reduce(uniteBoxes)] : [];
    });
  });
}

/** The colours of boxes of device pixels, as an image in device space, with its box. The image is lent to the scope. */
export function shadeQuad(image: ImageShader, transform: Transform, boxes: readonly Box[]): [ImageShader, Box] {
  const hull = boxes.reduce(uniteBoxes);
  const { pixmap } = lend(takeImage(hull, true));
  const toTexels = image.transform.inverse();
  if (toTexels !== null && !isEmptyBox(image.part)) {
    const corners = image.quad!.map(({ x, y }) => transform.apply(x, y));
    const sampler = new QuadSampler(image, corners, toTexels);
    for (const block of blocksOver(hull, boxes)) sampler.shade(pixmap.rowsAt(hull.x0, hull.y0), block);
  }
  const placement = Transform.translation(hull.x0, hull.y0);
  return [imageShader(Texture.borrow(pixmap), { transform: placement, repeat: 'none', tint: image.tint }), hull];
}
