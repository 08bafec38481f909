import { finite, flag, instanceOf, nonNegative, refuse } from '../support/checks';
import { Color, type ColorLike, toColor } from './color';
import { ColorMatrix } from './color-matrix';

/** A Gaussian blur. The standard deviations are in user space; `sigmaY` defaults to `sigma`. */
export interface BlurFilter {
  readonly kind: 'blur';
  readonly sigma: number;
  readonly sigmaY?: number;
}

/** A blurred, coloured, moved copy of the layer's alpha, beneath it. Lengths are in user space. */
export interface DropShadowFilter {
  readonly kind: 'drop-shadow';
  readonly offsetX?: number;
  readonly offsetY?: number;
  readonly sigma?: number;
  readonly sigmaY?: number;
  /** Default black. */
  readonly color?: ColorLike;
  /** Leaves out the layer itself. */
  readonly shadowOnly?: boolean;
}

/** A filter that passes each pixel through a colour matrix. */
export interface ColorMatrixFilter {
  readonly kind: 'color-matrix';
  readonly matrix: ColorMatrix;
}

/** Something done to a layer's pixels before they are composited. */
export type Filter = BlurFilter | DropShadowFilter | ColorMatrixFilter;

/** A filter with every value checked and present. */
export type FullFilter =
  Required<BlurFilter> | (Required<DropShadowFilter> & { readonly color: Color }) | ColorMatrixFilter;

export function fullFilter(filter: Filter): FullFilter {
  const kind = filter?.kind;
  if (kind === 'color-matrix')
    return { kind, matrix: instanceOf('filter.matrix', filter.matrix, ColorMatrix, 'ColorMatrix') };
  if (kind !== 'blur' && kind !== 'drop-shadow') refuse('filter.kind', 'one of blur, drop-shadow, color-matrix', kind);
  const sigma = nonNegative('filter.sigma', kind === 'blur' ? filter.sigma : (filter.sigma ?? 0));
  const sigmaY = nonNegative('filter.sigmaY', filter.sigmaY ?? sigma);
  if (kind === 'blur') return { kind, sigma, sigmaY };
  return {
    kind,
    sigma,
    sigmaY,
    offsetX: finite('filter.offsetX', filter.offsetX ?? 0),
    offsetY: finite('filter.offsetY', filter.offsetY ?? 0),
    color: toColor('filter.color', filter.color ?? Color.BLACK),
    shadowOnly: flag('filter.shadowOnly', filter.shadowOnly ?? false),
  };
}

/** Each step of a list widens the one before, so time grows faster than the list does. */
export const MAX_LAYER_FILTERS = 64;
