// A layer's filters: as callers give them, and checked.
import { Transform } from '../geometry/transform';
import { finite, flag, instanceOf, nonNegative, refuse } from '../support/checks';
import { Color, type ColorLike, toColor } from '../color/color';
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

/** A filter of many steps. Make one with `FilterGraph`, from `inkstrip/filters`. */
export abstract class GraphFilter {
  readonly kind = 'graph';
}

/** Something done to a layer's pixels before they are composited. */
export type Filter = BlurFilter | DropShadowFilter | ColorMatrixFilter;

/** A filter of one step, or a graph. */
export type AnyFilter = Filter | GraphFilter;

/** A filter of one step, with every value checked and present. */
export type PlainFilter =
  Required<BlurFilter> | (Required<DropShadowFilter> & { readonly color: Color }) | ColorMatrixFilter;

/** A graph, with the transform from its own lengths to the space that the filter is in. */
export interface PlacedGraph {
  readonly kind: 'graph';
  readonly graph: GraphFilter;
  readonly transform: Transform;
}

export type FullFilter = PlainFilter | PlacedGraph;

function fullFilter(filter: AnyFilter): FullFilter {
  return filter instanceof GraphFilter
    ? { kind: 'graph', graph: filter, transform: Transform.IDENTITY }
    : plainFilter(filter);
}

export function plainFilter(filter: Filter): PlainFilter {
  const kind = filter?.kind;
  if (kind === 'color-matrix')
    return { kind, matrix: instanceOf('filter.matrix', filter.matrix, ColorMatrix, 'ColorMatrix') };
  if (kind !== 'blur' && kind !== 'drop-shadow')
    refuse('filter.kind', 'one of blur, drop-shadow, color-matrix (other kinds are nodes of a FilterGraph)', kind);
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

/** One filter or a list, as a list of checked copies. */
export function fullFilters(filter: AnyFilter | readonly AnyFilter[]): FullFilter[] {
  const filters: readonly AnyFilter[] = Array.isArray(filter) ? filter : [filter];
  if (filters.length > MAX_LAYER_FILTERS)
    throw new RangeError(`a layer may have at most ${MAX_LAYER_FILTERS} filters, got ${filters.length}`);
  return filters.map(fullFilter);
}
