// Shape elements as paths in user space.
import { Path } from '../../geometry/path';
import { type Axis, type Measures, hasArea, leadingNumbers, lengthOf, rectOf } from '../document/values';
import type { SvgNode, Values, Warn } from '../document/xml';

export const SHAPES = new Set(['path', 'rect', 'circle', 'ellipse', 'line', 'polyline', 'polygon']);
/** Past this, a path's points could overflow when they are transformed. */
const LARGEST_COORDINATE = 2.5e59;

/** As much of the data as is right. */
export function pathOfData(data: string, warn: Warn): Path {
  const path = Path.fromSvg(data === 'none' ? '' : data, { onError: (error) => warn(error.message) });
  const { x0, y0, x1, y1 } = path.controlBounds();
  if (Math.max(-x0, -y0, x1, y1) < LARGEST_COORDINATE) return path;
  warn('a path is too large to draw');
  return new Path();
}

function pathOfPoints({ tag, attributes }: SvgNode, warn: Warn): Path {
  const [values, isWhole] = leadingNumbers(attributes.points);
  if (!isWhole || values.length % 2 !== 0) warn(`the points of a <${tag}> are damaged`);
  const points = Array.from({ length: values.length >> 1 }, (_, i) => ({ x: values[2 * i], y: values[2 * i + 1] }));
  return points.length > 1 ? new Path().polygon(points, tag === 'polygon') : new Path();
}

/** A missing or negative radius takes the other's value. */
function radiiOf(attributes: Values, measures: Measures): [number, number] {
  const [x, y] = [lengthOf(attributes.rx, measures, 'x', -1), lengthOf(attributes.ry, measures, 'y', -1)];
  return [x < 0 ? y : x, y < 0 ? x : y];
}

function pathOfRect(attributes: Values, measures: Measures): Path {
  const rect = rectOf(attributes, measures);
  if (!hasArea(rect)) return new Path();
  const [x, y] = radiiOf(attributes, measures);
  if (x <= 0 || y <= 0) return rect.toPath();
  const corner = { x: Math.min(x, rect.width / 2), y: Math.min(y, rect.height / 2) };
  return new Path().roundedRect(rect.x0, rect.y0, rect.width, rect.height, corner);
}

export function outlineOf(node: SvgNode, measures: Measures, warn: Warn): Path {
  const { tag, attributes } = node;
  if (tag === 'path') return (node.outline ??= pathOfData(attributes.d ?? '', warn));
  if (tag === 'polyline' || tag === 'polygon') return (node.outline ??= pathOfPoints(node, warn));
  if (tag === 'rect') return pathOfRect(attributes, measures);
  const read = (name: string, axis: Axis): number => lengthOf(attributes[name], measures, axis);
  if (tag === 'line')
    return new Path().moveTo(read('x1', 'x'), read('y1', 'y')).lineTo(read('x2', 'x'), read('y2', 'y'));
  const [x, y = x] = tag === 'circle' ? [read('r', 'diagonal')] : radiiOf(attributes, measures);
  return x > 0 && y > 0 ? new Path().ellipse(read('cx', 'x'), read('cy', 'y'), x, y) : new Path();
}
