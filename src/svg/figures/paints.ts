// The values of `fill` and `stroke` as sources of paint.
import type { Canvas } from '../../canvas/canvas';
import type { Rect } from '../../geometry/rect';
import { Transform } from '../../geometry/transform';
import { Paint } from '../../paint/paint';
import { colorOf } from '../document/style';
import { compose, inverseOf } from '../document/transforms';
import type { Builder } from './builder';
import type { Figure, PaintSource, Pass, Scope } from './figure';
import { gradientServer } from './gradient';
import { patternServer } from './pattern';

/**
 * Gives a gradient's or pattern's paint for an element with this bounding box, or null if the fallback is to be used.
 * `placing` takes that element's user space to the canvas's.
 */
export type PaintServer = (box: Rect | null, placing: Transform) => Paint | null;

export function paintSourceOf(
  builder: Builder,
  part: 'fill' | 'stroke',
  scope: Scope,
  bounds: () => Rect | null,
): PaintSource | null {
  const value = scope.style[part] ?? (part === 'fill' ? 'black' : 'none');
  if (value === 'none') return null;
  if (value.startsWith('context-')) return scope.contextPaint?.(value === 'context-fill' ? 'fill' : 'stroke') ?? null;
  const isReference = value.startsWith('url(');
  const color = colorOf(isReference ? value.slice(value.indexOf(')') + 1).trim() : value, scope.style);
  const plain = color && Paint.color(color);
  const node = isReference ? builder.find(value, 'linearGradient', 'radialGradient', 'pattern') : undefined;
  const server = node && (node.tag === 'pattern' ? patternServer : gradientServer)(builder, node, scope);
  if (!server) return plain && (() => plain);
  return (canvas, space) => {
    const placing = space === canvas.transform ? Transform.IDENTITY : compose(inverseOf(canvas.transform), space);
    return server(bounds(), placing) ?? plain;
  };
}

/** Builds content whose `context-fill` and `context-stroke` are the paints of `scope`, in its user space. */
export function asContext(
  builder: Builder,
  scope: Scope,
  bounds: () => Rect | null,
  build: (inner: Scope) => Figure,
): Figure {
  let space: Transform | undefined;
  const contextPaint: Scope['contextPaint'] = (part) => {
    const source = paintSourceOf(builder, part, scope, bounds);
    space = Transform.IDENTITY;
    return source && ((canvas) => source(canvas, space!));
  };
  const content = build({ ...scope, contextPaint });
  if (space === undefined) return content;
  return {
    ...content,
    draw(canvas: Canvas, pass: Pass): void {
      space = canvas.transform;
      content.draw(canvas, pass);
    },
  };
}
