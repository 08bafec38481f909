import { Canvas, Paint, Pixmap, Transform } from 'inkstrip';
import { expect, test } from 'vitest';
import { pixelAt } from '../support/pictures';
import { largestGap } from './helpers';

/** A window on a red square from 0 to 20, in a filtered layer, at 256 times its size. */
function zoomed(filter, x, y, size = 32) {
  const canvas = new Canvas(new Pixmap(size, size), { x, y });
  canvas.setTransform(Transform.scaling(256));
  canvas.pushLayer({ filter });
  canvas.pushLayer({ opacity: 1 });
  canvas.fillRect(0, 0, 20, 20, Paint.color('red'));
  canvas.popLayer();
  canvas.popLayer();
  return canvas.flush();
}

const shadow = (options) => ({ kind: 'drop-shadow', color: 'blue', ...options });

test('a shadow shows however far from its shape the window is', () => {
  const filter = shadow({ offsetX: 10, offsetY: 10 });
  expect(pixelAt(zoomed(filter, 28 * 256, 28 * 256), 5, 5)).toEqual([0, 0, 255, 255]);
  const corner = zoomed(filter, 20 * 256 - 16, 20 * 256 - 16);
  expect([pixelAt(corner, 15, 15), pixelAt(corner, 16, 16)]).toEqual([
    [255, 0, 0, 255],
    [0, 0, 255, 255],
  ]);
  expect(pixelAt(zoomed(shadow({ offsetX: 4000 }), 4010 * 256, 256), 5, 5)).toEqual([0, 0, 255, 255]);
});

test('a shadow of a shadow does too', () => {
  const filters = [shadow({ offsetX: 100 }), shadow({ offsetY: 100, color: 'lime' })];
  expect(pixelAt(zoomed(filters, 110 * 256, 110 * 256), 5, 5)).toEqual([0, 255, 0, 255]);
});

test.each([
  // The normal distribution's tail beyond 0, 1 and 2 standard deviations.
  [0, 0.5],
  [1, 0.1587],
  [2, 0.0228],
])('a blur of 1,000 pixels has its true value %d deviations outside', (deviations, share) => {
  const [x, y] = [20 * 256 + 1024 * deviations - 16, 10 * 256];
  for (const filter of [{ kind: 'blur', sigma: 4, sigmaY: 0 }, shadow({ sigma: 4, sigmaY: 0.5, shadowOnly: true })])
    expect(Math.abs(pixelAt(zoomed(filter, x, y), 16, 16)[3] - 255 * share)).toBeLessThanOrEqual(2);
});

test('far filters give the same bytes through any window', () => {
  const filters = [{ kind: 'blur', sigma: 3 }, shadow({ offsetX: 12.3, offsetY: -1, sigma: 5 })];
  const whole = zoomed(filters, 5000, 4000, 300);
  expect(largestGap(zoomed(filters, 5131, 4207).data, whole.subset(131, 207, 32, 32).data)).toBe(0);
});
