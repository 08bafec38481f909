// The bullet or number beside a list item.
import { Path } from '../../geometry/path';
import { Paint } from '../../paint/paint';
import { colorOf, isVisible } from '../document/style';
import { type Figure, NOTHING, drawing, groupOf } from '../figures/figure';
import type { Box } from './box';
import type { Layout } from './layout';
import { cellOf, glyphsFigure } from './paint-line';

const ROMAN = Object.entries({
  m: 1000,
  cm: 900,
  d: 500,
  cd: 400,
  c: 100,
  xc: 90,
  l: 50,
  xl: 40,
  x: 10,
  ix: 9,
  v: 5,
  iv: 4,
  i: 1,
});
const LARGEST_ROMAN = 3999;
/** Between a bullet and its item, in pixels. The sizes of bullets here are Chromium's. */
const BULLET_GAP = 7;

function roman(number: number): string {
  const [letters, value] = ROMAN.find(([, each]) => each <= number) ?? ['', 0];
  return value > 0 ? letters + roman(number - value) : '';
}

function alphabetic(number: number): string {
  return number > 0 ? alphabetic(Math.floor((number - 1) / 26)) + String.fromCharCode(97 + ((number - 1) % 26)) : '';
}

function labelOf(type: string, number: number): string {
  if (/^["']/.test(type)) return type.slice(1, -1);
  const isLettered = number > 0 && number <= LARGEST_ROMAN && /-(?:roman|alpha|latin)$/.test(type);
  const text = isLettered ? (type.endsWith('roman') ? roman : alphabetic)(number) : String(number);
  return `${type.startsWith('upper') ? text.toUpperCase() : text.padStart(type.endsWith('zero') ? 2 : 0, '0')}. `;
}

/** `x` is where the item starts, and `baseline` that of its first line. */
export function markerFigure(layout: Layout, { scope, ordinal }: Box, x: number, baseline: number): Figure {
  const { style } = scope;
  const type = style['list-style-type'] ?? 'disc';
  if (type === 'none' || !isVisible(style)) return NOTHING;
  const font = layout.fontOf(scope);
  const isRtl = style.direction === 'rtl';
  if (type !== 'disc' && type !== 'circle' && type !== 'square') {
    const { runs, width } = font.shape(labelOf(type, ordinal!));
    return groupOf(runs.map((run) => glyphsFigure(layout, run, isRtl ? x : x - width, baseline, scope)));
  }
  const [ascent] = cellOf(font);
  const offset = Math.floor((2 * ascent) / 3);
  const size = (offset + 1) >> 1;
  const left = Math.round(isRtl ? x + offset + BULLET_GAP - size : x - offset - BULLET_GAP);
  const top = baseline - ascent + ((3 * (ascent - offset)) >> 1);
  const path =
    type === 'square'
      ? new Path().rect(left, top, size, size)
      : new Path().circle(left + size / 2, top + size / 2, size / 2);
  const paint = Paint.color(colorOf('currentcolor', style)!);
  return drawing((canvas) => (type === 'circle' ? canvas.strokePath(path, paint) : canvas.fillPath(path, paint)));
}
