import { FILL_RULES, type FillRule } from '../geometry/shape';
import { between, flag, instanceOf, nonNegative, oneOf } from '../support/checks';
import { BLEND_MODES, type BlendMode } from './blend-mode';
import { ColorMatrix } from './color-matrix';
import { type AnyFilter, fullFilters } from './filter';

/** How a paint covers and combines, apart from its colour source and its stroke. */
export interface PaintSettings {
  /** From 0 to 1. Default 1. */
  readonly opacity: number;
  /** When off, a pixel is painted wholly if its centre is inside. Default on. */
  readonly antiAlias: boolean;
  /** Default 'nonzero'. */
  readonly fillRule: FillRule;
  /** When on, a stroke that crosses itself is painted once; when off, overlaps build up. Default on. */
  readonly stencilStrokes: boolean;
  /** Default 'source-over'. */
  readonly blendMode: BlendMode;
  /**
   * How far operators such as 'copy' and 'source-in' reach: over the whole clip, as in W3C Compositing,
   * or only under the shape, as in Skia. Default 'clip'.
   */
  readonly blendExtent: 'clip' | 'shape';
  /** Applied to the source colour before it is blended. */
  readonly colorFilter: ColorMatrix | null;
  /** Applied to each draw's pixels, in a layer of its own, before they are blended. Default none. */
  readonly filter?: AnyFilter | readonly AnyFilter[] | null;
  /** The standard deviation of a Gaussian blur of the shape's coverage. Default 0. */
  readonly blur: number;
  /** Whether `blur` scales with the transform. Default 'user', which does. */
  readonly blurSpace: 'user' | 'device';
  /** Hides the bands of slow gradients with ordered noise. Default off. */
  readonly dither: boolean;
  /** 'auto' takes lowp when every stage has that form. Default 'auto'. */
  readonly precision: 'auto' | 'highp';
}

export const DEFAULT_SETTINGS: PaintSettings = Object.freeze({
  opacity: 1,
  antiAlias: true,
  fillRule: 'nonzero',
  stencilStrokes: true,
  blendMode: 'source-over',
  blendExtent: 'clip',
  colorFilter: null,
  filter: null,
  blur: 0,
  blurSpace: 'user',
  dither: false,
  precision: 'auto',
});

function ownFilters(filter: AnyFilter | readonly AnyFilter[] | null): readonly AnyFilter[] | null {
  const filters = filter === null ? [] : fullFilters(filter).map((each) => (each.kind === 'graph' ? each.graph : each));
  return filters.length > 0 ? filters : null;
}

/** `base` with the options applied, each checked. */
export function mergeSettings(base: PaintSettings, options: Partial<PaintSettings>): PaintSettings {
  const {
    opacity,
    antiAlias,
    fillRule,
    stencilStrokes,
    blendMode,
    blendExtent,
    colorFilter,
    filter,
    blur,
    blurSpace,
    dither,
    precision,
  } = options;
  if (colorFilter !== undefined && colorFilter !== null)
    instanceOf('colorFilter', colorFilter, ColorMatrix, 'ColorMatrix');
  return {
    opacity: opacity === undefined ? base.opacity : between('opacity', opacity, 0, 1),
    antiAlias: antiAlias === undefined ? base.antiAlias : flag('antiAlias', antiAlias),
    fillRule: fillRule === undefined ? base.fillRule : oneOf('fillRule', fillRule, FILL_RULES),
    stencilStrokes: stencilStrokes === undefined ? base.stencilStrokes : flag('stencilStrokes', stencilStrokes),
    blendMode: blendMode === undefined ? base.blendMode : oneOf('blendMode', blendMode, BLEND_MODES),
    blendExtent: blendExtent === undefined ? base.blendExtent : oneOf('blendExtent', blendExtent, ['clip', 'shape']),
    colorFilter: colorFilter === undefined ? base.colorFilter : colorFilter,
    filter: filter === undefined ? base.filter : ownFilters(filter),
    blur: blur === undefined ? base.blur : nonNegative('blur', blur),
    blurSpace: blurSpace === undefined ? base.blurSpace : oneOf('blurSpace', blurSpace, ['user', 'device']),
    dither: dither === undefined ? base.dither : flag('dither', dither),
    precision: precision === undefined ? base.precision : oneOf('precision', precision, ['auto', 'highp']),
  };
}
