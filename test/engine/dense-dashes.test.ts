// Dashes that a nearly singular transform packs by the million into a few pixels.
import { Canvas, Path, Pixmap, Transform } from 'inkstrip';
import { expect, test } from 'vitest';
import { INK, alphaAt, render } from './helpers';

const SQUASH = new Transform(1, 0, 0, 1e-8, 16, 2);
const stroke = (data, style) => (canvas) => {
  canvas.setTransform(SQUASH);
  canvas.strokePath(Path.fromSvg(data), INK.with({ lineWidth: 20, ...style }));
};

test.each(['M0 0V2e9', 'M0 0Q0.01 1e9 0 2e9', 'M0 0V7e8V2e9'])('%s keeps the share of its ink', (data) => {
  for (const [lineCap, share] of [
    ['butt', 10 / 80],
    ['square', 30 / 80],
  ]) {
    const pixmap = render(32, 24, stroke(data, { dash: [10, 70], lineCap }));
    for (let y = 2; y < 22; y++) expect(Math.abs(alphaAt(pixmap, 10, y) - 255 * share)).toBeLessThan(3);
    expect([alphaAt(pixmap, 4, 10), alphaAt(pixmap, 10, 0), alphaAt(pixmap, 10, 23)]).toEqual([0, 0, 0]);
  }
});

test('round dots leave the profile of a disc, the same through any window', () => {
  const draw = stroke('M0 0V2e9', { dash: [0, 40], lineCap: 'round' });
  const whole = render(32, 24, draw);
  for (let x = 7; x < 25; x++) {
    // A pen's outline lies up to 0.07 pixel inside its circle, and a pixel's rows hold a whole number of dots.
    const level = (radius) => (255 * 2 * Math.sqrt(radius ** 2 - (x + 0.5 - 16) ** 2)) / 40;
    expect(alphaAt(whole, x, 12)).toBeGreaterThan(level(9.93) - 2);
    expect(alphaAt(whole, x, 12)).toBeLessThan(level(10) + 2);
  }
  const window = new Canvas(new Pixmap(9, 7), { x: 11, y: 13 });
  draw(window);
  expect(window.flush().data).toEqual(whole.subset(11, 13, 9, 7).data);
});
