// Checks the compound arguments of Canvas calls.
import { Path, outlineOf } from '../geometry/path';
import type { Shape } from '../geometry/shape';
import type { Transform } from '../geometry/transform';
import { BLEND_MODES, type BlendMode } from '../paint/blend-mode';
import { type AnyFilter, type Filter, type FullFilter, fullFilters } from '../paint/filter';
import { Paint } from '../paint/paint';
import { FILL_TOLERANCE } from '../coverage/cover';
import type { GlyphRun } from '../coverage/glyph-run';
import type { CoverageOptions, Mask } from '../coverage/mask';
import { between, finite, instanceOf, integerBetween, nonNegative, oneOf, positive, refuse } from '../support/checks';
import type { LayerStyle } from './device';

/** How a layer is composited when it is popped. The fill rule and anti-aliasing are those of `clip`. */
export interface LayerOptions extends CoverageOptions {
  readonly clip?: Shape;
  /** Default 'source-over'. Operators such as 'source-in' reach over the whole clip. */
  readonly blendMode?: BlendMode;
  /** Default 1. */
  readonly opacity?: number;
  /** Its pixels are units of user space, from the origin. */
  readonly mask?: Mask;
  /** Applied in order, before the clip, mask and opacity. */
  readonly filter?: Filter | readonly Filter[];
}

/** A layer's options, where a filter may also be a graph. */
export type WithGraphs<Options> = Omit<Options, 'filter'> & { readonly filter?: AnyFilter | readonly AnyFilter[] };

/** One Gaussian after another is a Gaussian whose variance is the sum of theirs. */
function withBlursJoined(filters: readonly FullFilter[]): FullFilter[] {
  const joined: FullFilter[] = [];
  const sum = (a: number, b: number): number => Math.min(Math.hypot(a, b), Number.MAX_VALUE);
  for (const filter of filters) {
    const last = joined.at(-1);
    if (filter.kind !== 'blur' || last?.kind !== 'blur') joined.push(filter);
    else
      joined[joined.length - 1] = {
        kind: 'blur',
        sigma: sum(last.sigma, filter.sigma),
        sigmaY: sum(last.sigmaY, filter.sigmaY),
      };
  }
  return joined;
}

export function layerStyleOf({
  blendMode = 'source-over',
  opacity = 1,
  filter = [],
}: WithGraphs<LayerOptions>): LayerStyle {
  return {
    blendMode: oneOf('blendMode', blendMode, BLEND_MODES),
    opacity: between('opacity', opacity, 0, 1),
    filters: withBlursJoined(fullFilters(filter)),
  };
}

export function checkedPaint(paint: Paint): Paint {
  return paint instanceof Paint ? paint : instanceOf('paint', paint, Paint, 'Paint');
}

/** A shape's outline, fine enough to draw under a transform. */
export function pathOf(shape: Shape, transform: Transform): Path {
  if (shape instanceof Path) return shape;
  return outlineOf(shape, FILL_TOLERANCE / 10 / (transform.maxScale || 1));
}

function checkNumbers(name: string, values: ArrayLike<number>, count: number): void {
  if (values?.length !== count) refuse(`${name}.length`, String(count), values?.length);
  for (let i = 0; i < count; i++) if (!Number.isFinite(values[i])) finite(`${name}[${i}]`, values[i]);
}

export function checkedRun(run: GlyphRun): GlyphRun {
  if (typeof run?.typeface?.outline !== 'function') refuse('run.typeface', 'a Typeface', run?.typeface);
  positive('run.typeface.unitsPerEm', run.typeface.unitsPerEm);
  nonNegative('run.size', run.size);
  const count = run.glyphs.length;
  for (let i = 0; i < count; i++) integerBetween('a glyph', run.glyphs[i], 0, 0xffffffff);
  checkNumbers('run.positions', run.positions, 2 * count);
  if (run.rotations) checkNumbers('run.rotations', run.rotations, count);
  if (run.scales) checkNumbers('run.scales', run.scales, count);
  return run;
}
