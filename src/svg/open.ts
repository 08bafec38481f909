// From source to figures: reads the tree, settles its styles and size, and builds it.
import type { Canvas } from '../canvas/canvas';
import { Color } from '../color/color';
import { Paint } from '../paint/paint';
import { styleInPlace } from './document/style';
import { viewBoxOf } from './document/transforms';
import { type StyledTree, styledTree } from './document/tree';
import { type Measures, lengthOf, sized } from './document/values';
import type { SvgNode } from './document/xml';
import { Builder, type Embedded } from './figures/builder';
import { elementFigure, warnOfUnsupported } from './figures/element';
import { type Figure, NOTHING, clippedTo, groupOf, layered, once } from './figures/figure';
import { type Instances, MAX_DEPTH, MAX_EMBEDDING } from './limits';
import { type Outside, elementLoader, fileLoader, imageLoader } from './resources';
import loadFaces from './text/faces?lazy';

interface Sized {
  readonly width: number;
  readonly height: number;
  /** In the document's own pixels, and not yet cut off at its edges. */
  readonly figure: Figure;
}

export interface OpenDocument extends Sized {
  readonly hasOffscreenWork: boolean;
}

/** The viewport of a document that says nothing of its size, until its content has been measured. */
const DEFAULT_SIDE = 100;
/** What browsers give an image whose size is a percentage. */
const DEFAULT_PAGE = { width: 300, height: 150 };
const PLACING = ['x', 'y', 'width', 'height', 'cx', 'cy', 'x2', 'y2'];

/** How many elements `use` makes of a tree. Counting first refuses a bomb before any of it is built. */
function instanceCounter(ids: ReadonlyMap<string, SvgNode>): (node: SvgNode, depth: number) => number {
  const counts = new Map<SvgNode, number>();
  const count = (node: SvgNode, depth: number): number => {
    if (node.tag === 'defs' || depth > MAX_DEPTH) return 0;
    if (counts.has(node)) return counts.get(node)!;
    const target = node.tag === 'use' ? ids.get(node.attributes.href?.slice(1) ?? '') : undefined;
    if (!target && node.children.length === 0) return 1;
    counts.set(node, 0);
    counts.set(
      node,
      (target ? [target] : node.children).reduce((sum, child) => sum + count(child, depth + 1), 1),
    );
    return counts.get(node)!;
  };
  return count;
}

/** A side that is missing follows from the other and the view box. Without a view box it is NaN. */
function sizeOf(root: SvgNode, warn: Outside['warn']): [number, number] {
  const box = viewBoxOf(root.attributes.viewBox);
  const measures = { width: box?.width ?? NaN, height: box?.height ?? NaN, style: styleInPlace(root) };
  const [width, height] = (['width', 'height'] as const).map((name) => {
    const side = lengthOf(root.attributes[name], measures, name === 'width' ? 'x' : 'y', NaN);
    if (side === 0) throw new RangeError(`the SVG's ${name} is zero`);
    if (side < 0) warn(`the SVG's ${name} is negative`);
    return side < 0 ? NaN : side;
  });
  if (box === null) return [width, height];
  const ratio = box.width / box.height;
  return [width || height * ratio || box.width, height || width / ratio || box.height];
}

function backgroundOf(root: SvgNode, width: number, height: number): Figure {
  const color = Color.parse(root.declared['background-color'] ?? '');
  return color
    ? { ...NOTHING, draw: (canvas: Canvas) => canvas.fillRect(0, 0, width, height, Paint.color(color)) }
    : NOTHING;
}

/** As in a browser, an SVG that is shown as an image loads no outside files. */
function embed(bytes: Uint8Array, outside: Outside, host: Builder, depth: number): Embedded {
  const { instances } = host.document;
  if (depth > MAX_EMBEDDING) throw new RangeError(`SVG images nest deeper than ${MAX_EMBEDDING}`);
  const spentBefore = instances.spent;
  const { width, height, figure, hasOffscreenWork } = openDocument(
    bytes,
    { ...outside, resolve: undefined },
    instances,
    depth,
  );
  host.hasOffscreenWork ||= hasOffscreenWork;
  const cost = instances.spent - spentBefore;
  return { width, height, figure: () => (instances.spend(cost), clippedTo(figure, sized(0, 0, width, height))) };
}

const hasPercentage = ({ tag, parent, attributes }: SvgNode): boolean =>
  parent !== undefined &&
  (tag === 'svg' ||
    (!/Gradient|^(?:mask|filter|pattern|fe)/.test(tag) && PLACING.some((name) => attributes[name]?.endsWith('%'))));

/** A side that nothing gives is that of the content. Content that is placed in the page's width gets a page. */
function contentOf(builder: Builder, root: SvgNode, nodes: readonly SvgNode[]): Sized {
  const fontUnit: Measures['fontUnit'] = (unit, measures) => builder.document.fonts().unitSize(unit, measures);
  const build = ([width, height]: number[]): Figure => {
    const page = { width, height, style: styleInPlace(root), fontUnit };
    return builder.element(root, { ...page, style: {}, root: page });
  };
  const given = sizeOf(root, builder.document.warn);
  const page = (['width', 'height'] as const).map((name, axis) => {
    if (given[axis] || !root.attributes[name]?.endsWith('%') || !nodes.some(hasPercentage)) return 0;
    const least = root.declarations.filter((each) => each.name === `min-${name}`).at(-1)?.value;
    return Math.max(DEFAULT_PAGE[name], lengthOf(least, { width: 0, height: 0, style: styleInPlace(root) }, 'x'));
  });
  const figure = build(given.map((side, axis) => side || page[axis] || DEFAULT_SIDE));
  const size = (['x1', 'y1'] as const).map(
    (side, axis) => given[axis] || Math.max(figure.bounds()?.[side] ?? 0, page[axis]) || DEFAULT_SIDE,
  );
  const hasGrown = page.some((side, axis) => side > 0 && size[axis] > side);
  return { width: size[0], height: size[1], figure: hasGrown ? build(size) : figure };
}

/** OpenType allows no text inside a glyph. */
const glyphPartFigure: typeof elementFigure = (builder, node, scope, use) =>
  node.tag === 'text' || node.tag === 'foreignObject' ? NOTHING : elementFigure(builder, node, scope, use);

function read(
  source: string | Uint8Array,
  outside: Outside,
  instances: Instances,
  depth: number,
  element: typeof elementFigure,
): StyledTree & { builder: Builder } {
  const { warn } = outside;
  const load = fileLoader(outside);
  const tree = styledTree(source, load, warn);
  const { root, nodes, ids, fontFaces } = tree;
  instances.checkRoomFor(instanceCounter(ids)(root, 0));

  warnOfUnsupported(nodes, warn);

  const builder: Builder = new Builder({
    ids,
    instances,
    warn,
    fonts: once(() => loadFaces<typeof import('./text/faces')>().documentFonts(outside, fontFaces)),
    idsOf: elementLoader(load, warn),
    image: imageLoader(outside, (bytes) => embed(bytes, outside, builder, depth + 1)),
    glyphDocument: (bytes) =>
      read(bytes, { ...outside, resolve: undefined }, instances, depth, glyphPartFigure).builder,
    element,
  });
  return { ...tree, builder };
}

export function openDocument(
  source: string | Uint8Array,
  outside: Outside,
  instances: Instances,
  depth: number,
): OpenDocument {
  const { builder, root, nodes } = read(source, outside, instances, depth, elementFigure);
  const { width, height, figure: content } = contentOf(builder, root, nodes);
  const figure = groupOf([backgroundOf(root, width, height), content]);
  const { hasOffscreenWork } = builder;
  return { width, height, hasOffscreenWork, figure: builder.blendCount > 0 ? layered(figure, {}) : figure };
}
