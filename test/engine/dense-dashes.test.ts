// Dashes that a nearly singular transform packs by the million into a few pixels.
import { Canvas, Path, Pixmap, Transform } from 'inkstrip';
import { expect, test } from 'vitest';
import { INK, alphaAt, largestGap, render } from './helpers';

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

/** In pixels: each stroke is within 0.07 of its centre line's, and chords within half of that stand in for a curve. */
const BOTH_TOLERANCES = 0.175;
const STEPS = `M0 0${Array.from({ length: 3000 }, () => 'v1000').join('')}`;

test.each([
  ['on a line', 'M8 8L24 16', Transform.IDENTITY, 10, 1e-7],
  ['on a curve', 'M8 8Q24 8 24 16', Transform.IDENTITY, 10, 1e-7],
  ['on many short lines, squashed', STEPS, new Transform(1, 0, 0, 6e-6, 16, 2), 20, 1],
  ['of a hairline, squashed', 'M0 0V2e9', SQUASH, 0, 1],
])(
  'millions of dashes %s, whose caps close the gaps, are the solid stroke',
  (_, data, transform, lineWidth, length) => {
    for (const lineCap of ['round', 'square']) {
      const draw = (dash) => (canvas) => {
        canvas.setTransform(transform);
        canvas.strokePath(Path.fromSvg(data), INK.with({ lineWidth, lineCap, dash }));
      };
      const [dashed, solid] = [[length, length], []].map((dash) => render(32, 24, draw(dash)));
      // On a curve, the corners of square caps stand out past the stroke's side.
      if (lineCap === 'round' || !data.includes('Q'))
        expect(largestGap(dashed.data, solid.data)).toBeLessThan(255 * BOTH_TOLERANCES);
      const window = new Canvas(new Pixmap(9, 7), { x: 11, y: 13 });
      draw([length, length])(window);
      expect(window.flush().data).toEqual(dashed.subset(11, 13, 9, 7).data);
    }
  },
);
