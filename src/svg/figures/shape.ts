// A path with its fill, stroke and markers.
import type { Canvas } from '../../canvas/canvas';
import type { Path } from '../../geometry/path';
import type { Rect } from '../../geometry/rect';
import { Color } from '../../color/color';
import { Paint, type PaintOptions } from '../../paint/paint';
import { SVG_MITER_LIMIT } from '../../stroke/style';
import { isVisible } from '../document/style';
import { compose, inverseOf } from '../document/transforms';
import { fractionOf, keywordOf, lengthOf, lengthsOf, numberOf } from '../document/values';
import type { SvgNode, Values } from '../document/xml';
import type { Builder } from './builder';
import { type Figure, NOTHING, type Pass, type Scope, groupOf, measuredAs, once } from './figure';
import { withoutStrayHandles } from './handles';
import { markersFigure } from './markers';
import { outlineOf } from './outline';
import { paintSourceOf } from './paints';

const PARTS = ['fill', 'stroke', 'markers'];
const CLIP_INK = Paint.color(Color.BLACK);

/** A copy of a path with this many numbers costs about as much as an element. */
const NUMBERS_PER_INSTANCE = 256;

/** What a shape's look depends on, beside its style. */
export interface Painting {
  readonly path: Path;
  /** The box that a gradient's or pattern's units refer to. */
  readonly bounds: () => Rect | null;
  /** Text has none, and so no markers and no properties of a shape. */
  readonly node?: SvgNode;
}

function isSmooth(style: Values): boolean {
  return style['shape-rendering'] === undefined || !/^(?:crispedges|optimizespeed)$/i.test(style['shape-rendering']);
}

function fillFigure(builder: Builder, { path, bounds, node }: Painting, scope: Scope): Figure {
  const { style, isClip } = scope;
  const source = isClip ? () => CLIP_INK : paintSourceOf(builder, 'fill', scope, bounds);
  if (source === null) return NOTHING;
  const options: PaintOptions = {
    fillRule: node && style[isClip ? 'clip-rule' : 'fill-rule'] === 'evenodd' ? 'evenodd' : 'nonzero',
    antiAlias: !node || isSmooth(style),
    opacity: isClip ? 1 : fractionOf(style['fill-opacity']),
  };
  const isUsual = options.fillRule === 'nonzero' && options.antiAlias && options.opacity === 1;
  return {
    bounds,
    isOneDraw: true,
    draw(canvas: Canvas): void {
      const paint = source(canvas, canvas.transform);
      if (paint) canvas.fillPath(path, isUsual ? paint : paint.with(options));
    },
  };
}

function strokeOptions({ path, node }: Painting, scope: Scope): PaintOptions {
  const { style } = scope;
  const dash = lengthsOf(style['stroke-dasharray'], scope, 'diagonal');
  const pathLength = dash.length > 0 ? numberOf(node?.attributes.pathLength, 0) : 0;
  const dashScale = pathLength > 0 ? path.perimeter(path.controlBounds().perimeter() / 1e6 || 1) / pathLength : 1;
  return {
    antiAlias: !node || isSmooth(style),
    opacity: fractionOf(style['stroke-opacity']),
    lineWidth: lengthOf(style['stroke-width'], scope, 'diagonal', 1),
    lineCap: keywordOf(style['stroke-linecap'], ['round', 'square']),
    lineJoin: keywordOf(style['stroke-linejoin'], ['round', 'bevel']),
    miterLimit: Math.max(numberOf(style['stroke-miterlimit'], SVG_MITER_LIMIT), 1),
    dash: dash.some((length) => length < 0) ? [] : dash.map((length) => length * dashScale),
    dashOffset: lengthOf(style['stroke-dashoffset'], scope, 'diagonal') * dashScale,
  };
}

function strokeFigure(builder: Builder, painting: Painting, scope: Scope): Figure {
  const { bounds, node } = painting;
  const source = paintSourceOf(builder, 'stroke', scope, bounds);
  const options = source && strokeOptions(painting, scope);
  if (!source || !(options!.lineWidth! > 0)) return NOTHING;
  builder.document.instances.spend(options!.dash!.length / NUMBERS_PER_INSTANCE);
  const path = node ? withoutStrayHandles(painting.path) : painting.path;
  const isScaled = node?.declared['vector-effect'] !== 'non-scaling-stroke';
  return {
    bounds,
    strokeBounds: () => bounds()?.inflate(options!.lineWidth! / 2) ?? null,
    isOneDraw: true,
    draw(canvas: Canvas, pass: Pass): void {
      const space = canvas.transform;
      const outline = isScaled ? path : path.transformed(compose(inverseOf(pass.rootTransform), space));
      try {
        if (!isScaled) canvas.setTransform(pass.rootTransform);
        const paint = source(canvas, space);
        if (paint) canvas.strokePath(outline, paint.with(options!));
      } finally {
        canvas.setTransform(space);
      }
    },
  };
}

export function paintedFigure(builder: Builder, painting: Painting, scope: Scope): Figure {
  const { path, bounds, node } = painting;
  const { style } = scope;
  if (!isVisible(style)) return measuredAs(NOTHING, bounds);
  if (scope.isClip) return fillFigure(builder, painting, scope);
  const order = style['paint-order'] ? [...new Set([...style['paint-order'].split(/\s+/), ...PARTS])] : PARTS;
  const parts = order.map((part) => {
    if (part === 'markers') return node ? markersFigure(builder, path, scope, bounds) : NOTHING;
    return part === 'normal' ? NOTHING : (part === 'fill' ? fillFigure : strokeFigure)(builder, painting, scope);
  });
  return measuredAs(groupOf(parts), bounds);
}

export function shapeFigure(builder: Builder, node: SvgNode, scope: Scope): Figure {
  const path = outlineOf(node, scope, builder.document.warn);
  builder.document.instances.spend(path.stream.length / NUMBERS_PER_INSTANCE);
  return path.isEmpty ? NOTHING : paintedFigure(builder, { path, bounds: once(() => path.bounds()), node }, scope);
}
