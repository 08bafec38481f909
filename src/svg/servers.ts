// Fill and stroke values as paints: colours, gradients and patterns.
import { Canvas } from '../canvas/canvas';
import type { Rect } from '../geometry/rect';
import { Transform } from '../geometry/transform';
import { Color } from '../paint/color';
import { Paint } from '../paint/paint';
import type { Painter } from './painter';
import { type Style, styleInPlace } from './style';
import {
  type Axis,
  type Scope,
  UNIT_SCOPE,
  fit,
  fraction,
  length,
  rectOf,
  sized,
  transformOf,
  unitTo,
  viewBoxOf,
} from './values';
import type { SvgNode } from './xml';

const MAX_TILE_SIDE = 2048;
const colorOf = (text: string, style: Style): Color | null =>
  Color.parse(/^currentcolor$/i.test(text) ? (style.color ?? 'black') : text);

function gradient(painter: Painter, node: SvgNode, scope: Scope, box: Rect): Paint | null {
  const { attributes, children } = painter.merged(node);
  let offset = 0;
  const stops = children
    .filter(({ tag }) => tag === 'stop')
    .map((stop) => {
      const color = colorOf(stop.declared['stop-color'] ?? 'black', styleInPlace(stop)) ?? Color.BLACK;
      offset = Math.max(offset, fraction(stop.attributes.offset, 0));
      return { offset, color: color.withAlpha(color.alpha * fraction(stop.declared['stop-opacity'])) };
    });
  const isRelative = attributes.gradientUnits !== 'userSpaceOnUse';
  const transform = (isRelative ? unitTo(box) : Transform.IDENTITY).concat(transformOf(attributes.gradientTransform));
  if (stops.length === 0 || transform.determinant === 0) return null;
  const last = Paint.color(stops.at(-1)!.color);
  if (stops.length === 1) return last;
  const read = (name: string, axis: Axis, fallback: string): number =>
    length(attributes[name] ?? fallback, isRelative ? UNIT_SCOPE : scope, axis);
  const spread = (['repeat', 'reflect'] as const).find((name) => name === attributes.spreadMethod);
  const common = { stops, transform, spread, interpolation: 'straight' } as const;
  if (node.tag === 'linearGradient') {
    const start = { x: read('x1', 'x', '0'), y: read('y1', 'y', '0') };
    const end = { x: read('x2', 'x', '100%'), y: read('y2', 'y', '0') };
    return start.x === end.x && start.y === end.y ? last : Paint.linearGradient({ ...common, start, end });
  }
  const end = { x: read('cx', 'x', '50%'), y: read('cy', 'y', '50%') };
  const start = { x: read('fx', 'x', attributes.cx ?? '50%'), y: read('fy', 'y', attributes.cy ?? '50%') };
  const endRadius = read('r', 'diagonal', '50%');
  return endRadius <= 0
    ? last
    : Paint.conicalGradient({
        ...common,
        start,
        end,
        endRadius,
        startRadius: Math.max(read('fr', 'diagonal', '0'), 0),
      });
}

function pattern(painter: Painter, canvas: Canvas, node: SvgNode, scope: Scope, box: Rect): Paint | null {
  const { attributes, children } = painter.merged(node);
  const tile =
    attributes.patternUnits === 'userSpaceOnUse'
      ? rectOf(attributes, scope)
      : rectOf(attributes, UNIT_SCOPE).transformedBounds(unitTo(box));
  if (!(tile.width > 0 && tile.height > 0)) return null;
  const transform = transformOf(attributes.patternTransform);
  const { a, b, c, d } = canvas.transform.concat(transform);
  const side = (pixels: number): number => Math.min(Math.max(Math.round(pixels), 1), MAX_TILE_SIDE);
  const inner = new Canvas(side(tile.width * Math.hypot(a, b)), side(tile.height * Math.hypot(c, d)));
  painter.spend((inner.width * inner.height) / 4096);
  inner.scale(inner.width / tile.width, inner.height / tile.height);
  const viewBox = viewBoxOf(attributes.viewBox);
  if (viewBox) inner.concat(fit(viewBox, sized(0, 0, tile.width, tile.height), attributes.preserveAspectRatio));
  else if (attributes.patternContentUnits === 'objectBoundingBox') inner.scale(box.width, box.height);
  painter.enter(node, () =>
    children.forEach((child) => painter.draw(inner, child, { ...scope, style: styleInPlace(child.parent) })),
  );
  return Paint.image(inner.flush(), { destination: tile, transform, repeat: 'repeat' });
}

export function paintOf(
  painter: Painter,
  canvas: Canvas,
  value: string,
  scope: Scope,
  bounds: () => Rect,
): Paint | null {
  if (value === 'context-fill' || value === 'context-stroke') value = scope.style[value] ?? 'none';
  if (value === 'none' || value === '') return null;
  if (value.startsWith('url(')) {
    const node = painter.find(value);
    let paint: Paint | null = null;
    if (node?.tag === 'pattern') paint = pattern(painter, canvas, node, scope, bounds());
    else if (node?.tag.endsWith('Gradient')) paint = gradient(painter, node, scope, bounds());
    const fallback = colorOf(value.slice(value.indexOf(')') + 1).trim(), scope.style);
    return paint ?? (fallback && Paint.color(fallback));
  }
  const color = colorOf(value.replace(/ icc-color\(.*/, ''), scope.style);
  if (!color) painter.warn(`unsupported paint: ${value}`);
  return color && Paint.color(color);
}
