// Numbers, lengths, transforms and viewports.
import { Rect } from '../geometry/rect';
import { Transform } from '../geometry/transform';
import type { Style } from './style';

/** What lengths are measured against: the viewport's size and the font size. */
export interface Scope {
  readonly width: number;
  readonly height: number;
  readonly style: Style;
}
export type Axis = 'x' | 'y' | 'diagonal';

const NUMBER = /[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?/gi;
const LENGTH = new RegExp(`^(${NUMBER.source})([a-z]*|%)$`, 'i');
const PIXELS = new Map(
  Object.entries({ '': 1, px: 1, in: 96, cm: 96 / 2.54, mm: 96 / 25.4, q: 96 / 101.6, pt: 4 / 3, pc: 16, rem: 16 }),
);
export const DEGREE = Math.PI / 180;

export const numbers = (text = ''): number[] => (text.match(NUMBER) ?? []).map(Number).filter(Number.isFinite);

export function length(text: string | undefined, scope: Scope, axis: Axis, fallback = 0): number {
  const match = text === undefined ? null : LENGTH.exec(text.trim());
  if (!match) return fallback;
  const unit = match[2].toLowerCase();
  let scale = PIXELS.get(unit) ?? NaN;
  if (unit === '%')
    scale =
      (axis === 'x' ? scope.width : axis === 'y' ? scope.height : Math.hypot(scope.width, scope.height) / Math.SQRT2) /
      100;
  if (unit === 'em' || unit === 'ex')
    scale = length(scope.style['font-size'], { width: 16, height: 16, style: {} }, 'x', 16) / (unit === 'ex' ? 2 : 1);
  const value = Number(match[1]) * scale;
  return Number.isFinite(value) ? value : fallback;
}

export const UNIT_SCOPE: Scope = { width: 1, height: 1, style: {} };
export const fraction = (text: string | undefined, fallback = 1): number =>
  text && /[a-z]$/i.test(text) ? fallback : Math.min(Math.max(length(text, UNIT_SCOPE, 'x', fallback), 0), 1);

export function transformOf(text: string | undefined): Transform {
  let total = Transform.IDENTITY;
  if (!text) return total;
  for (const [, name, body] of text.matchAll(/\b(\w+)\s*\(([^()]*)\)/g)) {
    const values = numbers(body);
    const [a = 0, b, c, d, e, f] = values;
    if (name === 'matrix' && values.length === 6) total = total.concat(new Transform(a, b, c, d, e, f));
    else if (name === 'translate') total = total.concat(Transform.translation(a, b ?? 0));
    else if (name === 'scale') total = total.concat(Transform.scaling(a, b));
    else if (name === 'rotate') total = total.concat(about(Transform.rotation(a * DEGREE), b ?? 0, c ?? 0));
    else if (name === 'skewX') total = total.concat(Transform.skewing(a * DEGREE));
    else if (name === 'skewY') total = total.concat(Transform.skewing(0, a * DEGREE));
    else return Transform.IDENTITY;
  }
  return total;
}

export const about = (transform: Transform, x: number, y: number): Transform =>
  Transform.translation(x, y).concat(transform).concat(Transform.translation(-x, -y));
export const sized = (x: number, y: number, width: number, height: number): Rect =>
  new Rect(x, y, x + width, y + height);
export const unitTo = (box: Rect): Transform => new Transform(box.width, 0, 0, box.height, box.x0, box.y0);

export function viewBoxOf(text: string | undefined): Rect | null {
  const [x, y, width, height] = numbers(text);
  return width > 0 && height > 0 ? sized(x, y, width, height) : null;
}

/** Places a view box in a viewport, by a preserveAspectRatio value. */
export function fit(box: Rect, port: Rect, aspect = ''): Transform {
  let scaleX = port.width / box.width;
  let scaleY = port.height / box.height;
  if (!aspect.includes('none')) scaleX = scaleY = (aspect.includes('slice') ? Math.max : Math.min)(scaleX, scaleY);
  const share = (axis: string): number => (aspect.includes(`${axis}Min`) ? 0 : aspect.includes(`${axis}Max`) ? 1 : 0.5);
  return new Transform(
    scaleX,
    0,
    0,
    scaleY,
    port.x0 - box.x0 * scaleX + (port.width - box.width * scaleX) * share('x'),
    port.y0 - box.y0 * scaleY + (port.height - box.height * scaleY) * share('Y'),
  );
}

/** A rectangle from x, y, width and height attributes, each with a default. */
export function rectOf(from: Style, scope: Scope, corner = '0', size = '0'): Rect {
  const read = (name: string, axis: Axis, fallback: string): number =>
    length(from[name], scope, axis, length(fallback, scope, axis));
  return sized(read('x', 'x', corner), read('y', 'y', corner), read('width', 'x', size), read('height', 'y', size));
}

/** A CSS angle, in radians. */
export function angleOf(text: string): number {
  const unit = text.endsWith('grad')
    ? Math.PI / 200
    : text.endsWith('rad')
      ? 1
      : text.endsWith('turn')
        ? 2 * Math.PI
        : DEGREE;
  return (numbers(text)[0] ?? 0) * unit;
}
