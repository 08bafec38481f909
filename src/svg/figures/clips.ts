// Clip paths and masks. Both stay vector: a figure is kept where another, drawn in a layer over it, has alpha.
import type { Canvas } from '../../canvas/canvas';
import type { Rect } from '../../geometry/rect';
import { Transform } from '../../geometry/transform';
import { Color } from '../../color/color';
import { ColorMatrix } from '../../paint/color-matrix';
import { type AnyFilter } from '../../paint/filter';
import { Paint } from '../../paint/paint';
import { inherit, isEnabled, isVisible, styleInPlace } from '../document/style';
import { compose, regionOf, transformOf, unitTo } from '../document/transforms';
import { basicShapeOf } from '../document/shape-syntax';
import { hasArea, sized } from '../document/values';
import type { SvgNode } from '../document/xml';
import { basicShapePath } from './basic-shapes';
import type { Builder } from './builder';
import {
  type Figure,
  NOTHING,
  type Scope,
  groupOf,
  layered,
  measuredAs,
  prepared,
  strokeBoundsOf,
  transformed,
} from './figure';
import { SHAPES, outlineOf } from './outline';

const BLACK_BEHIND = Paint.color(Color.BLACK).with({ blendMode: 'destination-over' });
export const LUMINANCE_TO_ALPHA = new ColorMatrix([...new Array<number>(15).fill(0), 0.2125, 0.7154, 0.0721, 0, 0]);

function keptUnder(figure: Figure, cover: Figure, region: Rect, filter?: AnyFilter): Figure {
  const both = groupOf([figure, layered(cover, { blendMode: 'destination-in', filter })]);
  return measuredAs(layered(both, { clip: region }), figure.bounds);
}

/** Null if the units are those of a bounding box, and the figure has none. */
function unitsOf(units: string | undefined, figure: Figure): Transform | null {
  if (units !== 'objectBoundingBox') return Transform.IDENTITY;
  const box = figure.bounds();
  return hasArea(box) ? unitTo(box) : null;
}

/** Whether a clip path's only child can be handed to the canvas as it is. */
function isPlainShape(node: SvgNode, scope: Scope): boolean {
  const { tag, declared } = node;
  const isShown = declared.display !== 'none' && isVisible(scope.style) && isEnabled(node);
  return SHAPES.has(tag) && isShown && (declared['clip-path'] ?? 'none') === 'none' && !declared['transform-box'];
}

function clippedBy(builder: Builder, figure: Figure, node: SvgNode, outer: Scope): Figure {
  const hidden = measuredAs(NOTHING, figure.bounds);
  const units = unitsOf(node.attributes.clipPathUnits, figure);
  if (units === null) return hidden;
  const scope = { ...outer, style: styleInPlace(node), isClip: true };
  const placing = compose(transformOf(node.declared, scope), units);
  const children = node.children.filter(({ tag }) => SHAPES.has(tag) || tag === 'use' || tag === 'text');
  const only = children.length === 1 ? { ...scope, style: inherit(scope.style, children[0]) } : null;
  if (only && isPlainShape(children[0], only)) {
    const transform = compose(placing, transformOf(children[0].declared, only));
    const path = outlineOf(children[0], only, builder.document.warn).transformed(transform);
    const fillRule = only.style['clip-rule'] === 'evenodd' ? 'evenodd' : 'nonzero';
    builder.document.instances.spend(path.stream.length / 64);
    return prepared(figure, (canvas) => canvas.clipPath(path, { fillRule }));
  }
  const cover = transformed(builder.elements(children, scope), placing);
  const box = cover.bounds();
  // The margin keeps the region's own soft edge off the shapes', and leaves room for glyphs outside their cells.
  return box ? keptUnder(figure, cover, box.inflate(Math.max(box.width, box.height) / 2)) : hidden;
}

/** A shape's lengths refer to the box with strokes, unless it names another. */
function clippedByShape(builder: Builder, figure: Figure, value: string, scope: Scope): Figure {
  const { name, inside, box: boxName = '' } = basicShapeOf(value)!;
  const isBare = /fill|content|padding/.test(boxName);
  const box =
    boxName === 'view-box' ? sized(0, 0, scope.width, scope.height) : isBare ? figure.bounds() : strokeBoundsOf(figure);
  const path = box && basicShapePath(name, inside, box, scope, builder.document.warn);
  const fillRule = inside.startsWith('evenodd') ? 'evenodd' : 'nonzero';
  builder.document.instances.spend(value.length / 64);
  return path ? prepared(figure, (canvas) => canvas.clipPath(path, { fillRule })) : figure;
}

export function clipped(builder: Builder, figure: Figure, reference: string | undefined, scope: Scope): Figure {
  if (reference === undefined || reference === 'none') return figure;
  if (!reference.startsWith('url(')) return clippedByShape(builder, figure, reference, scope);
  const node = builder.find(reference, 'clipPath');
  const build = (): Figure =>
    clipped(builder, clippedBy(builder, figure, node!, scope), node!.declared['clip-path'], scope);
  return (node && builder.enter(node, build)) ?? figure;
}

function maskedBy(builder: Builder, figure: Figure, node: SvgNode, outer: Scope): Figure {
  const { attributes, declared, children } = node;
  const region = regionOf(attributes, attributes.maskUnits, outer, figure.bounds());
  const units = unitsOf(attributes.maskContentUnits, figure);
  if (region === null || units === null) return measuredAs(NOTHING, figure.bounds);
  const cover = transformed(builder.elements(children, { ...outer, style: styleInPlace(node) }), units);
  if (declared['mask-type'] === 'alpha') return keptUnder(figure, cover, region);
  // Over black, a pixel's luminance is scaled by its alpha.
  const backdrop = {
    ...NOTHING,
    draw: (canvas: Canvas) => canvas.fillPath(region.inflate(region.perimeter()), BLACK_BEHIND),
  };
  return keptUnder(figure, groupOf([cover, backdrop]), region, { kind: 'color-matrix', matrix: LUMINANCE_TO_ALPHA });
}

export function masked(builder: Builder, figure: Figure, reference: string | undefined, scope: Scope): Figure {
  const node = builder.find(reference, 'mask');
  const build = (): Figure => masked(builder, maskedBy(builder, figure, node!, scope), node!.declared.mask, scope);
  return (node && builder.enter(node, build)) ?? figure;
}
