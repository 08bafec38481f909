import { Rect } from '../geometry/rect';
import { type Color, type ColorLike, toColor } from '../color/color';
import { finite, integerBetween, oneOf, refuse } from '../support/checks';

/** What a triangle mesh is made from. */
export interface MeshOptions {
  /** The x and y of each vertex. */
  readonly positions: ArrayLike<number>;
  /** One for each vertex. They are mixed across each triangle and multiply the paint's colour. */
  readonly colors?: readonly ColorLike[];
  /** For each vertex, the x and y at which the paint is read. Default the positions. */
  readonly textureCoordinates?: ArrayLike<number>;
  /** The order in which vertices are taken. Default as they come. */
  readonly indices?: ArrayLike<number>;
  /** Default 'triangles'. */
  readonly topology?: 'triangles' | 'strip' | 'fan';
}

function checkedPairs(name: string, values: ArrayLike<number>): Float64Array {
  if (!(values?.length % 2 === 0)) refuse(`${name}.length`, 'even', values?.length);
  return Float64Array.from(values, (value, index) =>
    Number.isFinite(value) ? value : finite(`${name}[${index}]`, value),
  );
}

function triangleList(order: number[], topology: MeshOptions['topology']): Uint32Array {
  if (topology === 'triangles') {
    if (order.length % 3 !== 0) refuse('the number of indices', 'a multiple of 3', order.length);
    return Uint32Array.from(order);
  }
  return Uint32Array.from(
    order.slice(2).flatMap((vertex, i) => [order[topology === 'fan' ? 0 : i], order[i + 1], vertex]),
  );
}

/** Immutable triangles. Each pixel centre belongs to one of the triangles that share an edge, so there are no seams. */
export class Mesh {
  /** @internal */
  readonly positions: Float64Array;
  /** @internal */
  readonly colors: readonly Color[] | null;
  /** @internal */
  readonly textureCoordinates: Float64Array | null;
  /** @internal Three vertex numbers for each triangle. */
  readonly triangles: Uint32Array;
  readonly bounds: Rect;

  constructor({ positions, colors, textureCoordinates, indices, topology = 'triangles' }: MeshOptions) {
    this.positions = checkedPairs('positions', positions);
    const count = this.positions.length / 2;
    if (colors && colors.length !== count) refuse('colors.length', String(count), colors.length);
    if (textureCoordinates && textureCoordinates.length !== 2 * count)
      refuse('textureCoordinates.length', String(2 * count), textureCoordinates.length);
    this.colors = colors ? colors.map((color) => toColor('a vertex color', color)) : null;
    this.textureCoordinates = textureCoordinates ? checkedPairs('textureCoordinates', textureCoordinates) : null;
    const order = Array.from(indices ?? { length: count }, (vertex: number, index) =>
      indices ? integerBetween('an index', vertex, 0, count - 1) : index,
    );
    this.triangles = triangleList(order, oneOf('topology', topology, ['triangles', 'strip', 'fan'] as const));
    const extreme = (axis: number, pick: (a: number, b: number) => number): number =>
      this.positions.reduce(
        (best, value, index) => (index % 2 === axis ? pick(best, value) : best),
        this.positions[axis] ?? 0,
      );
    this.bounds = new Rect(extreme(0, Math.min), extreme(1, Math.min), extreme(0, Math.max), extreme(1, Math.max));
    finite("the mesh's width", this.bounds.width);
    finite("the mesh's height", this.bounds.height);
  }
}
