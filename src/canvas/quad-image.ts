// An image on a quadrilateral: the draw that a Canvas makes of it, and the pixels that a rasterizer makes of that.
// A pixel's colour follows from its own place alone, so it is the same through any window.
import { Path } from '../geometry/path';
import { type Quad, checkedQuad } from '../geometry/quad';
import { Rect } from '../geometry/rect';
import { Transform } from '../geometry/transform';
import type { Paint } from '../paint/paint';
import { type ImageShader, imageShader } from '../paint/pattern';
import { Pixmap } from '../pixmap/pixmap';
import { Texture } from '../pixmap/texture';
import { type Box, isEmptyBox, uniteBoxes } from '../support/box';
import type { Canvas } from './canvas';
import { type DrawImageOptions, sourceWithin } from './image-draws';
import { Footprint, quadMap } from './quad-map';
import { QuadSampler } from './quad-sampler';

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

/** The colours of boxes of device pixels, as an image in device space, with its box. */
export function shadeQuad(image: ImageShader, transform: Transform, boxes: readonly Box[]): [ImageShader, Box] {
  const hull = boxes.reduce(uniteBoxes);
  const pixmap = new Pixmap(hull.x1 - hull.x0, hull.y1 - hull.y0);
  const toTexels = image.transform.inverse();
  if (toTexels !== null && !isEmptyBox(image.part)) {
    const [origin, ...others] = image.quad!.map(({ x, y }) => transform.apply(x, y));
    const [right, opposite, below] = others.map(({ x, y }) => ({ x: x - origin.x, y: y - origin.y }));
    const map = quadMap([{ x: 0, y: 0 }, right, opposite, below]);
    const sampler = new QuadSampler(image, toTexels);
    const pixels = new Int32Array(pixmap.data.buffer, pixmap.data.byteOffset, pixmap.data.length / 4);
    const footprint = new Footprint();
    for (const { x0, y0, x1, y1 } of boxes) {
      for (let y = y0; y < y1; y++) {
        footprint.y = y + 0.5 - origin.y;
        for (let x = x0, at = (y - hull.y0) * pixmap.width + x0 - hull.x0; x < x1; x++, at++) {
          footprint.x = x + 0.5 - origin.x;
          map(footprint);
          pixels[at] = sampler.colorOf(footprint);
        }
      }
    }
  }
  const placement = Transform.translation(hull.x0, hull.y0);
  return [imageShader(Texture.borrow(pixmap), { transform: placement, repeat: 'none', tint: image.tint }), hull];
}
