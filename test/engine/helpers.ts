import { Canvas, Color, Paint, Pixmap } from 'inkstrip';
import { seededRandom } from '../support/pictures';

export const INK = Paint.color('black');

export function render(width, height, draw) {
  const canvas = new Canvas(width, height);
  draw(canvas);
  return canvas.flush();
}

export const alphasOf = ({ data }) => data.filter((_, i) => i % 4 === 3);
export const alphaAt = ({ width, data }, x, y) => data[4 * (y * width + x) + 3];
export const inkOf = (pixmap) => alphasOf(pixmap).reduce((sum, alpha) => sum + alpha, 0) / 255;

export function largestGap(a, b) {
  if (a.length !== b.length) throw new Error('lengths differ');
  let largest = 0;
  for (let i = 0; i < a.length; i++) largest = Math.max(largest, Math.abs(a[i] - b[i]));
  return largest;
}

/** Valid premultiplied noise, with a good share of clear, opaque, black and full channels. */
export function noise(width, height, seed, isOpaque = false) {
  const random = seededRandom(seed);
  const upTo = (high) => Math.round(high * Math.min(Math.max(random() * 1.3 - 0.15, 0), 1));
  const pixmap = new Pixmap(width, height);
  for (let at = 0; at < pixmap.data.length; at += 4) {
    const alpha = isOpaque ? 255 : upTo(255);
    pixmap.data.set([upTo(alpha), upTo(alpha), upTo(alpha), alpha], at);
  }
  return pixmap;
}

export function randomColor(random) {
  return new Color(
    Math.floor(256 * random()),
    Math.floor(256 * random()),
    Math.floor(256 * random()),
    Math.min(1, 1.4 * random()),
  );
}
