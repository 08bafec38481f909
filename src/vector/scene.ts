// What PDF and SVG can both say: the tree that a Picture is planned into. Its space, "the page", is the picture's own.
import type { LinkTarget, Tag } from '../canvas/marks';
import type { Path } from '../geometry/path';
import type { PointLike } from '../geometry/point';
import { Transform } from '../geometry/transform';
import type { MIX_MODES } from '../paint/blend-mode';
import type { PlainFilter } from '../paint/filter';
import type { Spread } from '../paint/gradient';
import type { Pixmap } from '../pixmap/pixmap';
import type { PlacedRun } from '../coverage/lettering';
import type { StrokeStyle } from '../stroke/style';
import { type Box, NOWHERE, intersectBoxes, uniteBoxes } from '../support/box';

/** Straight red, green, blue and alpha from 0 to 1. */
export type Rgba = readonly [number, number, number, number];

export const BLACK: Rgba = [0, 0, 0, 1];
export const WHITE: Rgba = [1, 1, 1, 1];

/** Straight colour is mixed between stops. */
export interface Stop {
  readonly offset: number;
  readonly color: Rgba;
}

export interface SolidSource {
  readonly kind: 'solid';
  readonly color: Rgba;
}

export interface GradientSource {
  readonly kind: 'gradient';
  readonly start: PointLike;
  readonly end: PointLike;
  /** Those of the circles at the start and the end. A linear gradient has none. */
  readonly radii: readonly [number, number] | null;
  /** From offset 0 to offset 1. */
  readonly stops: readonly Stop[];
  readonly spread: Spread;
  /** The offsets that can be seen, if the spread is not 'pad'. */
  readonly range: readonly [number, number];
  readonly transform: Transform;
}

export interface Vertex extends PointLike {
  readonly color: Rgba;
}

/** Three vertices on the page for each triangle. Where they are translucent, no two triangles overlap. */
export interface MeshSource {
  readonly kind: 'mesh';
  readonly vertices: readonly Vertex[];
}

/** It is transparent past its edges, unless it is tiled. */
export interface ImageSource {
  readonly kind: 'image';
  readonly pixels: Pixmap;
  readonly transform: Transform;
  readonly isTiled: boolean;
  readonly isSmooth: boolean;
}

/** Nodes in a space of their own, which are cut off at this size and repeated both ways. */
export interface TileSource {
  readonly kind: 'tile';
  readonly nodes: readonly Node[];
  readonly width: number;
  readonly height: number;
  readonly transform: Transform;
}

export type Source = SolidSource | GradientSource | MeshSource | ImageSource | TileSource;

/** A chain of clip paths. */
export interface Region {
  readonly parent: Region | null;
  readonly path: Path;
  readonly transform: Transform;
  readonly isEvenOdd: boolean;
  /** Of the whole chain. */
  readonly bounds: Box;
  readonly length: number;
}

/** What lies between one tag mark and the next, inside a tag. */
export interface Passage {
  readonly element: Element;
}

export interface Element {
  readonly tag: Tag;
  readonly parent: Element | null;
  readonly parts: (Element | Passage)[];
}

export type Blend = 'normal' | (typeof MIX_MODES)[number];

export interface Placement {
  readonly bounds: Box;
  readonly clip: Region | null;
  readonly blend: Blend;
  readonly opacity: number;
  readonly passage: Passage | null;
}

export interface Outline {
  /** Null for all of the node's bounds. */
  readonly path: Path | null;
  readonly transform: Transform;
  readonly isEvenOdd: boolean;
  /** It has one kind of cap, and is no hairline. */
  readonly stroke: StrokeStyle | null;
}

export interface ShapeNode extends Placement, Outline {
  readonly kind: 'shape';
  readonly source: Source;
  readonly isAliased: boolean;
}

export interface TextNode extends Placement {
  readonly kind: 'text';
  runs: readonly PlacedRun[];
  /** Null for text that can be selected but is not drawn, because other nodes show it. */
  readonly source: Source | null;
  /** If not, only the outlines are wanted, and the source is solid. */
  readonly isText: boolean;
  /** A pen on the page, with which the outlines are stroked and not filled. They are then opaque, and not text. */
  readonly stroke?: StrokeStyle;
}

export const GLYPH_UNITS_PER_EM = 1000;
/** The decimals that a colour glyph's coordinates are written with. */
export const GLYPH_DECIMALS = 1;
/** The digits of a pen's width, in the units of the glyphs that it strokes. */
export const GLYPH_PEN_DIGITS = 4;

/** One colour glyph. Its children have a space of their own, in thousandths of an em. */
export interface GlyphNode extends Placement {
  readonly kind: 'glyph';
  readonly children: readonly Node[];
  readonly transform: Transform;
  /** Empty if it is not to be text. */
  readonly text: string;
  readonly advance: number;
}

/** Its children blend only with each other. */
export interface GroupNode extends Placement {
  readonly kind: 'group';
  readonly children: readonly Node[];
  /** Grey nodes over black, whose lightness is the group's coverage. */
  readonly mask: readonly Node[] | null;
  /** Their lengths are on the page. */
  readonly filters: readonly PlainFilter[];
}

export type Node = ShapeNode | TextNode | GlyphNode | GroupNode;

export interface Link {
  readonly box: Box;
  readonly target: LinkTarget;
  readonly passage: Passage | null;
}

export interface Scene {
  readonly nodes: readonly Node[];
  readonly elements: readonly Element[];
  readonly links: readonly Link[];
  readonly destinations: readonly { readonly name: string; readonly point: PointLike }[];
  readonly bookmarks: readonly { readonly title: string; readonly level: number; readonly point: PointLike }[];
}

const NO_FILTERS: readonly PlainFilter[] = [];

export function boundsOfNodes(nodes: readonly Node[]): Box {
  return nodes.reduce((all, node) => uniteBoxes(all, node.bounds), NOWHERE);
}

export function shapeOf(outline: Outline, source: Source, placement: Placement, isAliased: boolean = false): ShapeNode {
  const { path, transform, isEvenOdd, stroke } = outline;
  const { bounds, clip, blend, opacity, passage } = placement;
  return {
    kind: 'shape',
    path,
    transform,
    isEvenOdd,
    stroke,
    source,
    isAliased,
    bounds,
    clip,
    blend,
    opacity,
    passage,
  };
}

export const WHOLE: Outline = { path: null, transform: Transform.IDENTITY, isEvenOdd: false, stroke: null };

export function plainlyIn(bounds: Box, clip: Region | null = null): Placement {
  return { bounds, clip, blend: 'normal', opacity: 1, passage: null };
}

export function wash(color: Rgba, bounds: Box, clip: Region | null = null): ShapeNode {
  return shapeOf(WHOLE, { kind: 'solid', color }, plainlyIn(bounds, clip));
}

export function groupOf(children: readonly Node[], changes: Partial<GroupNode> = {}): GroupNode {
  const bounds = changes.bounds ?? boundsOfNodes(children);
  const clipped = changes.clip ? intersectBoxes(bounds, changes.clip.bounds) : bounds;
  return {
    kind: 'group',
    children,
    mask: null,
    filters: NO_FILTERS,
    ...plainlyIn(bounds),
    ...changes,
    bounds: clipped,
  };
}

export function hasBlending(nodes: readonly Node[]): boolean {
  return nodes.some((node) => node.blend !== 'normal');
}

/** Whether drawing a group's children in its place, under its clip, does the same. */
export function isPassThrough({ blend, opacity, mask, filters, children }: GroupNode): boolean {
  return blend === 'normal' && opacity === 1 && mask === null && filters.length === 0 && !hasBlending(children);
}

/** The same picture, from nodes that leave what is beneath them out of their blending. */
export function isolated(nodes: readonly Node[]): readonly Node[] {
  return hasBlending(nodes) ? [groupOf(nodes)] : nodes;
}

/** Whether a shape is just the rectangle of its image, which then needs no clip. */
export function isImageFrame({ path, transform, stroke }: Outline, source: Source): boolean {
  if (source.kind !== 'image' || source.isTiled || stroke) return false;
  const toPixels = source.transform.inverse()?.concat(transform);
  const isUpright = toPixels && Math.abs(toPixels.b) + Math.abs(toPixels.c) < 1e-9 * toPixels.maxScale;
  const frame = isUpright && path?.asRect()?.transformedBounds(toPixels);
  const slack = 1e-3 / source.transform.maxScale;
  return (
    !!frame && Math.max(frame.x0, frame.y0, source.pixels.width - frame.x1, source.pixels.height - frame.y1) < slack
  );
}
