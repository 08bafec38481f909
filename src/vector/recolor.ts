// Nodes in other colours, to serve as masks.
import { ColorMatrix } from '../paint/color-matrix';
import { recoloredPixels } from './images';
import { throughMatrix } from './ramp';
import { type Node, type Source, shapeOf } from './scene';
import { glyphsOutline } from './text';

/** Keeps alpha, and sets red, green and blue to one sum of them. */
export function toGrey(red: number, green: number, blue: number, offset: number): ColorMatrix {
  const row = [red, green, blue, 0, offset];
  return new ColorMatrix([...row, ...row, ...row, 0, 0, 0, 1, 0]);
}

export const TO_BLACK = toGrey(0, 0, 0, 0);
export const TO_WHITE = toGrey(0, 0, 0, 1);

const results = new WeakMap<ColorMatrix, WeakMap<object, object>>();

/** Images and tiles are shared by many nodes, and so are their other colours. */
function once<Shared extends object>(original: Shared, matrix: ColorMatrix, make: () => Shared): Shared {
  const known = results.get(matrix) ?? results.set(matrix, new WeakMap()).get(matrix)!;
  return (known.get(original) ?? known.set(original, make()).get(original)) as Shared;
}

/** `matrix` must need no clamping, so that it can be applied before colours are mixed. */
function recoloredSource(source: Source, matrix: ColorMatrix): Source {
  const recolor = throughMatrix(matrix);
  switch (source.kind) {
    case 'solid':
      return { kind: 'solid', color: recolor(source.color) };
    case 'gradient':
      return { ...source, stops: source.stops.map(({ offset, color }) => ({ offset, color: recolor(color) })) };
    case 'mesh':
      return { kind: 'mesh', vertices: source.vertices.map(({ x, y, color }) => ({ x, y, color: recolor(color) })) };
    case 'tile':
      return { ...source, nodes: once(source.nodes, matrix, () => recolored(source.nodes, matrix)) };
    case 'image':
      return { ...source, pixels: once(source.pixels, matrix, () => recoloredPixels(source.pixels, recolor)) };
  }
}

/** They lose their text, tags and blend modes. A blend mode changes no alpha. */
export function recolored(nodes: readonly Node[], matrix: ColorMatrix): Node[] {
  return nodes.flatMap((original): Node | [] => {
    const node: Node = { ...original, blend: 'normal', passage: null };
    if (node.kind === 'shape') return { ...node, source: recoloredSource(node.source, matrix) };
    if (node.kind === 'text' && node.stroke) return { ...node, source: recoloredSource(node.source!, matrix) };
    if (node.kind === 'text')
      return node.source ? shapeOf(glyphsOutline(node.runs), recoloredSource(node.source, matrix), node) : [];
    const children = recolored(
      node.children,
      node.kind === 'group' && node.filters.length > 0 ? ColorMatrix.IDENTITY : matrix,
    );
    if (node.kind === 'glyph') return { ...node, children, text: '' };
    return {
      ...node,
      children,
      filters: node.filters.length > 0 ? [...node.filters, { kind: 'color-matrix', matrix }] : [],
    };
  });
}
