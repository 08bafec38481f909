// Runs the kernel's dasher and stroker.
import { type Focus, collectPolylines } from '../geometry/flatten';
import { Path } from '../geometry/path';
import type { Shape } from '../geometry/shape';
import { Transform } from '../geometry/transform';
import { hitPolylines } from '../geometry/winding';
import type { Kernel } from '../kernel/kernel';
import { Cap, Join } from '../kernel/layout';
import { positive } from '../support/checks';
import { DEFAULT_STROKE, type StrokeOptions, type StrokeStyle, mergeStroke, strokeReach } from './style';

/** Past this, a miter's two edges are parallel as far as f64 can tell. */
const LARGEST_MITER_LIMIT = 1e7;
/** Wider pens cover everything that can be seen, and their squares would overflow. */
const LARGEST_WIDTH = 1e30;

function loadDash(kernel: Kernel, { dash, dashOffset }: StrokeStyle, buildsUp: boolean): void {
  const count = dash.length % 2 === 0 ? dash.length : 2 * dash.length;
  let period = 0;
  for (let i = 0; i < count; i++) period += dash[i % dash.length];
  if (!(period > 0 && period < Infinity)) {
    kernel.exports.setDash(0, 0, 0, 0);
    return;
  }
  let longestGap = buildsUp ? Infinity : 0;
  for (let i = 1; i < count; i += 2) longestGap = Math.max(longestGap, dash[i % dash.length]);
  const totals = kernel.exports.setDash(count / 2, period, ((dashOffset % period) + period) % period, longestGap) >> 3;
  for (let i = 0, total = 0; i < count; i++) kernel.doubles[totals + i] = total += dash[i % dash.length];
}

/** Strokes the path that the kernel holds, under the transform that was loaded with it. */
export function strokeLoadedPath(
  kernel: Kernel,
  style: StrokeStyle,
  transform: Transform,
  deviceTolerance: number,
  buildsUp: boolean = false,
): void {
  const miterLimit = Math.min(style.miterLimit, LARGEST_MITER_LIMIT);
  kernel.exports.setPenStyle(Join[style.lineJoin], miterLimit, Cap[style.startCap], Cap[style.endCap]);
  loadDash(kernel, style, buildsUp);
  kernel.exports.strokePath(Math.min(style.lineWidth, LARGEST_WIDTH), deviceTolerance, transform.maxScale);
}

/** A stroke's outline as lines: in user space, or for a hairline in device space. */
export function outlineStream(
  path: Path,
  style: StrokeStyle,
  transform: Transform,
  deviceTolerance: number,
  focus: Focus,
): number[] {
  return collectPolylines(path.stream, transform, focus, (kernel) =>
    strokeLoadedPath(kernel, style, transform, deviceTolerance),
  );
}

/**
 * The outline of a shape's stroke, as lines within `tolerance` of it, to be filled by the non-zero rule.
 * A hairline comes out one unit wide. A Paint's `stroke` serves as the options.
 */
export function strokeToPath(shape: Shape, options: StrokeOptions, tolerance: number = 0.02): Path {
  const style = mergeStroke(DEFAULT_STROKE, options);
  const path = shape.toPath(positive('tolerance', tolerance));
  return Path.fromStream(outlineStream(path, style, Transform.IDENTITY, tolerance, 'everywhere'));
}

/** An outline that covers both a shape's stroke and its inside, by the non-zero rule. */
export function strokeAndFillToPath(shape: Shape, options: StrokeOptions, tolerance: number = 0.02): Path {
  const outline = strokeToPath(shape, options, tolerance);
  const inside = shape.toPath(tolerance);
  // A stroke is wound clockwise, and an inside that is wound the other way would cancel it.
  return outline.addPath(inside.area() < 0 ? inside.reversed() : inside);
}

/** How far a stroke can reach past its shape's bounds. A hairline counts as one unit wide. */
export function strokeInflationRadius(options: StrokeOptions): number {
  const style = mergeStroke(DEFAULT_STROKE, options);
  return strokeReach({ ...style, lineWidth: style.lineWidth || 1 });
}

const HIT_TOLERANCE_PIXELS = 0.001;

/** Whether a device point is in a stroke, or on its edge. */
export function strokeContains(
  path: Path,
  style: StrokeStyle,
  transform: Transform,
  deviceX: number,
  deviceY: number,
): boolean {
  const centred = Transform.translation(-deviceX, -deviceY).concat(transform);
  const inverse = centred.inverse();
  if (inverse === null) return false;
  const outline = outlineStream(path, style, centred, HIT_TOLERANCE_PIXELS, 'origin');
  const hit = style.lineWidth === 0 ? hitPolylines(outline, 0, 0) : hitPolylines(outline, inverse.e, inverse.f);
  return hit.winding !== 0 || hit.isOnEdge;
}
