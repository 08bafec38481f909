// Turns a path into spans of coverage, for whichever sink and window the kernel has.
import { loadPath } from '../geometry/flatten';
import type { Path } from '../geometry/path';
import type { Rect } from '../geometry/rect';
import { type FillRule, isEvenOdd, isInverse } from '../geometry/shape';
import type { Transform } from '../geometry/transform';
import type { Address } from '../kernel/exports';
import type { Kernel } from '../kernel/kernel';
import { RULE_ALIASED, RULE_BUILD_UP, RULE_EVEN_ODD, RULE_SIMPLE, Sink, TILE_SIZE } from '../kernel/layout';
import { strokeLoadedPath } from '../stroke/stroke';
import type { StrokeStyle } from '../stroke/style';
import type { Box } from '../support/box';
import { coverDisc, coverRing } from './circle';
import { isSimpleStroke } from './simple-stroke';
import { coverUpright } from './upright';

/** In device pixels. Chords straddle a filled curve, so they stray from it by two thirds of this at most. */
export const FILL_TOLERANCE = 0.1;
export const STROKE_TOLERANCE = 0.07;

/** Where the kernel is sending spans, so that a producer can borrow the sink and hand it back. */
export interface SpanOutput {
  readonly kernel: Kernel;
  readonly sink: Sink;
  /** Packed spans, or zero. */
  readonly clip: Address;
}

/** Two sums for one edge may fall on either side of a pixel's centre, so the tie is broken a little short of it. */
const TIE_SLACK_PIXELS = 1e-6;

function snap(device: number): number {
  return Math.round(device + TIE_SLACK_PIXELS);
}

/** An upright rectangle under a transform that keeps it upright. */
export function coverRect(kernel: Kernel, rect: Rect, transform: Transform, antiAlias: boolean): void {
  const { x0, y0, x1, y1 } = rect.transformedBounds(transform);
  if (antiAlias) kernel.exports.fillRect(x0, y0, x1, y1);
  else kernel.exports.fillRect(snap(x0), snap(y0), snap(x1), snap(y1));
}

export function coverFill(
  output: SpanOutput,
  path: Path,
  transform: Transform,
  rule: FillRule,
  antiAlias: boolean,
): void {
  const { kernel } = output;
  const inverse = rule !== 'nonzero' && isInverse(rule);
  const rect = inverse || !transform.keepsAxes ? null : path.asRect();
  if (rect !== null) {
    coverRect(kernel, rect, transform, antiAlias);
    return;
  }
  if (antiAlias && !inverse && coverDisc(kernel, path, transform)) return;
  loadPath(kernel, path, transform, false);
  kernel.exports.flattenPath(FILL_TOLERANCE);
  const ruleBits = (isEvenOdd(rule) ? RULE_EVEN_ODD : 0) | (antiAlias ? 0 : RULE_ALIASED);
  if (!inverse) {
    kernel.exports.fillEdges(ruleBits);
    return;
  }
  kernel.exports.setSink(Sink.Recording);
  kernel.exports.setClip(0, false);
  kernel.exports.beginRecording();
  kernel.exports.fillEdges(ruleBits);
  kernel.exports.setSink(output.sink);
  kernel.exports.setClip(output.clip, false);
  kernel.exports.fillOutsideRecording();
}

/** With `buildUp`, what the stroke covers twice is emitted twice, and so on. */
export function coverStroke(
  { kernel, sink }: SpanOutput,
  path: Path,
  style: StrokeStyle,
  transform: Transform,
  antiAlias: boolean,
  buildUp: boolean,
): void {
  if (antiAlias && !buildUp && coverRing(kernel, path, style, transform)) return;
  if (antiAlias && !buildUp && sink === Sink.Commands && coverUpright(kernel, path, style, transform)) return;
  // Without anti-aliasing, a stroke thinner than a pixel would break up into dots.
  const pen = !antiAlias && style.lineWidth * transform.maxScale < 1 ? { ...style, lineWidth: 0 } : style;
  loadPath(kernel, path, transform, false);
  strokeLoadedPath(kernel, pen, transform, STROKE_TOLERANCE, buildUp);
  const overlapBits = buildUp ? RULE_BUILD_UP : isSimpleStroke(path, pen) ? RULE_SIMPLE : 0;
  kernel.exports.fillEdges((antiAlias ? 0 : RULE_ALIASED) | overlapBits);
}

/** Points the kernel at a box of device pixels, whose corner becomes the grid's origin, with no clip. */
export function viewBox(kernel: Kernel, box: Box, sink: Sink): SpanOutput {
  kernel.viewer = null;
  kernel.exports.setOrigin(box.x0, box.y0);
  kernel.exports.setWindow(0, 0, Math.ceil((box.x1 - box.x0) / TILE_SIZE), Math.ceil((box.y1 - box.y0) / TILE_SIZE));
  kernel.exports.setSink(sink);
  kernel.exports.setClip(0, false);
  return { kernel, sink, clip: 0 };
}

/** Sends the coverage of `box` to a cleared plane, which must have room for whole tiles. */
export function viewPlane(kernel: Kernel, box: Box, plane: Address, strideBytes: number): SpanOutput {
  kernel.exports.beginPlane(plane, strideBytes, roundUp(box.y1 - box.y0, TILE_SIZE));
  return viewBox(kernel, box, Sink.Plane);
}

export function roundUp(value: number, step: number): number {
  return Math.ceil(value / step) * step;
}
