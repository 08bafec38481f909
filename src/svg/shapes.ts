// Shape elements as paths in user space.
import { Path } from '../geometry/path';
import type { Warn } from './style';
import { type Axis, type Scope, length, numbers, rectOf } from './values';
import type { SvgNode } from './xml';

export const SHAPES = new Set(['path', 'rect', 'circle', 'ellipse', 'line', 'polyline', 'polygon']);
const parsedPaths = new WeakMap<SvgNode, Path>();

export function outlineOf(node: SvgNode, scope: Scope, warn: Warn): Path {
  const { tag, attributes } = node;
  if (tag === 'path') {
    const parsed =
      parsedPaths.get(node) ?? Path.fromSvg(attributes.d ?? '', { onError: (error) => warn(String(error)) });
    parsedPaths.set(node, parsed);
    return parsed;
  }
  const path = new Path();
  const read = (name: string, axis: Axis, fallback = 0): number => length(attributes[name], scope, axis, fallback);
  if (tag === 'line') return path.moveTo(read('x1', 'x'), read('y1', 'y')).lineTo(read('x2', 'x'), read('y2', 'y'));
  if (tag.startsWith('poly')) {
    const values = numbers(attributes.points);
    const points = Array.from({ length: values.length >> 1 }, (_, i) => ({ x: values[2 * i], y: values[2 * i + 1] }));
    return points.length > 1 ? path.polygon(points, tag === 'polygon') : path;
  }
  let [rx, ry] = tag === 'circle' ? [read('r', 'diagonal'), -1] : [read('rx', 'x', -1), read('ry', 'y', -1)];
  if (rx < 0) rx = ry;
  if (ry < 0) ry = rx;
  if (tag !== 'rect') return rx > 0 && ry > 0 ? path.ellipse(read('cx', 'x'), read('cy', 'y'), rx, ry) : path;
  const { x0, y0, x1, y1, width, height } = rectOf(attributes, scope);
  if (width <= 0 || height <= 0) return path;
  if (rx <= 0 || ry <= 0) return path.rect(x0, y0, width, height);
  rx = Math.min(rx, width / 2);
  ry = Math.min(ry, height / 2);
  const weight = Math.SQRT1_2;
  path
    .moveTo(x0 + rx, y0)
    .lineTo(x1 - rx, y0)
    .conicTo(x1, y0, x1, y0 + ry, weight);
  path.lineTo(x1, y1 - ry).conicTo(x1, y1, x1 - rx, y1, weight);
  path.lineTo(x0 + rx, y1).conicTo(x0, y1, x0, y1 - ry, weight);
  return path
    .lineTo(x0, y0 + ry)
    .conicTo(x0, y0, x0 + rx, y0, weight)
    .close();
}
