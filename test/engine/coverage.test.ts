import fc from 'fast-check';
import { Canvas, Mask, Paint, Path, Pixmap, Transform } from 'inkstrip';
import { describe, expect, test } from 'vitest';
import { expectAlike } from '../support/pictures';
import { INK, alphaAt, alphasOf, inkOf, largestGap, render } from './helpers';
import { drawRandomScene, generators } from './random-scene';
import { cubicPoints, supersample, windingOf } from './reference';

const seeds = fc.integer({ min: 1, max: 2 ** 30 });
const check = (runs, body) =>
  fc.assert(fc.property(fc.noShrink(seeds), body), { seed: 7, numRuns: Number(process.env.RUNS ?? runs) });

/** A polygon that never crosses itself: its corners go once round a centre. */
function star({ random }, centre, reach) {
  return Array.from({ length: 9 }, (_, i) => {
    const [angle, radius] = [((i + random()) * 2 * Math.PI) / 9, reach * (0.1 + random())];
    return { x: centre + radius * Math.cos(angle), y: centre + radius * Math.sin(angle) };
  });
}

describe('coverage', () => {
  test('a simple polygon matches supersampling, also where it leaves the canvas', () =>
    check(12, (seed) => {
      const points = star(generators(seed, 24), 12, 18);
      const drawn = render(24, 24, (canvas) => canvas.fillPath(new Path().polygon(points), INK));
      // 256 samples resolve an edge to about half of one row of 16.
      expect(
        largestGap(
          alphasOf(drawn),
          supersample(24, 24, (x, y) => windingOf(points, x, y) !== 0),
        ),
      ).toBeLessThanOrEqual(9);
    }));

  test("a polygon's coverage sums to its area", () =>
    check(50, (seed) => {
      const points = star(generators(seed, 300), 150, 130);
      const area = points.reduce(
        (sum, p, i) => sum + (p.x * points[(i + 1) % 9].y - p.y * points[(i + 1) % 9].x) / 2,
        0,
      );
      expect(
        Math.abs(inkOf(render(300, 300, (canvas) => canvas.fillPath(new Path().polygon(points), INK))) - area),
      ).toBeLessThan(0.25);
    }));

  test.each(['nonzero', 'evenodd'])('curves that cross themselves match supersampling under %s', (fillRule) =>
    check(4, (seed) => {
      const { place } = generators(seed, 24);
      const [a, b, c, d] = Array.from({ length: 4 }, () => ({ x: place(), y: place() }));
      const points = [...cubicPoints([a, b, c, d], 40), b, c];
      const path = new Path().moveTo(a.x, a.y).cubicTo(b.x, b.y, c.x, c.y, d.x, d.y).lineTo(b.x, b.y).lineTo(c.x, c.y);
      const drawn = alphasOf(render(24, 24, (canvas) => canvas.fillPath(path, INK.with({ fillRule }))));
      const expected = supersample(
        24,
        24,
        (x, y) => (fillRule === 'nonzero' ? windingOf(points, x, y) : windingOf(points, x, y) % 2) !== 0,
      );
      expect(drawn.reduce((sum, alpha, i) => sum + Math.abs(alpha - expected[i]), 0) / drawn.length).toBeLessThan(0.6);
      expect(largestGap(drawn, expected)).toBeLessThanOrEqual(32);
    }),
  );

  test.each([
    [50, 0.0025],
    [10, 0.0025],
    [2, 0.02],
  ])('a disc of radius %d is within %f of its area', (radius, share) =>
    check(10, (seed) => {
      const { random } = generators(seed, 1);
      const ink = inkOf(
        render(110, 110, (canvas) => canvas.fillPath(new Path().circle(54 + random(), 54 + random(), radius), INK)),
      );
      expect(Math.abs(ink / (Math.PI * radius * radius) - 1)).toBeLessThan(share);
    }),
  );

  test('without anti-aliasing, a pixel is painted when its centre is inside', () =>
    check(20, (seed) => {
      const points = star(generators(seed, 40), 20, 30).map(({ x, y }) => ({
        x: Math.round(x * 7) / 7 + 0.01,
        y: Math.round(y * 3) / 3,
      }));
      const drawn = alphasOf(
        render(40, 40, (canvas) => canvas.fillPath(new Path().polygon(points), INK.with({ antiAlias: false }))),
      );
      drawn.forEach((alpha, i) => {
        const near = [-1e-3, 1e-3].map((dx) =>
          windingOf(points, (i % 40) + 0.5 + dx, Math.floor(i / 40) + 0.5) ? 255 : 0,
        );
        if (!near.includes(alpha)) expect.fail(`pixel ${i} is ${alpha}`);
      });
    }));

  test('the direct route for rectangles agrees with the general one', () =>
    check(60, (seed) => {
      const { place } = generators(seed, 20);
      const [x, y, right, bottom] = [place(), place(), place(), place()];
      const withExtraCorner = new Path()
        .moveTo(x, y)
        .lineTo((x + right) / 2, y)
        .lineTo(right, y)
        .lineTo(right, bottom)
        .lineTo(x, bottom);
      const direct = render(20, 20, (canvas) => canvas.fillRect(x, y, right - x, bottom - y, INK));
      expect(
        largestGap(direct.data, render(20, 20, (canvas) => canvas.fillPath(withExtraCorner, INK)).data),
      ).toBeLessThanOrEqual(1);
    }));

  test('an inverse fill is the complement, and a mask is the same coverage', () =>
    check(15, (seed) => {
      const path = generators(seed, 50).path();
      const plain = alphasOf(render(50, 50, (canvas) => canvas.fillPath(path, INK)));
      const inverse = alphasOf(
        render(50, 50, (canvas) => canvas.fillPath(path, INK.with({ fillRule: 'inverse-nonzero' }))),
      );
      expect(
        largestGap(
          plain,
          inverse.map((alpha) => 255 - alpha),
        ),
      ).toBeLessThanOrEqual(1);
      expect(largestGap(plain, Mask.fromPath(path, 50, 50).data)).toBeLessThanOrEqual(1);
    }));
});

describe('symmetry', () => {
  const drawShapes = (seed, transform) =>
    render(64, 64, (canvas) => {
      const { path, pen } = generators(seed, 48);
      canvas.setTransform(transform);
      if (seed % 2) canvas.fillPath(path(), INK);
      else canvas.strokePath(path(), INK.with(pen()));
    });

  test('a quarter turn gives the turned picture', () =>
    check(40, (seed) => {
      const turned = drawShapes(seed, Transform.translation(64, 0).concat(Transform.rotation(Math.PI / 2)));
      const turnedBack = Array.from({ length: 64 * 64 }, (_, i) => alphaAt(turned, 63 - Math.floor(i / 64), i % 64));
      expect(largestGap(alphasOf(drawShapes(seed, Transform.IDENTITY)), turnedBack)).toBeLessThanOrEqual(1);
    }));

  test('a whole-pixel shift gives the shifted picture', () =>
    check(40, (seed) => {
      const shifted = drawShapes(seed, Transform.translation(7, 5)).subset(7, 5, 57, 59);
      expect(
        largestGap(shifted.data, drawShapes(seed, Transform.IDENTITY).subset(0, 0, 57, 59).data),
      ).toBeLessThanOrEqual(1);
    }));
});

describe('the same bytes', () => {
  test('through any window of a scene', () =>
    check(60, (seed) => {
      const whole = render(300, 300, (canvas) => drawRandomScene(canvas, seed, 300));
      const { random } = generators(seed + 1, 1);
      const [x, y, width, height] = [270, 270, 29, 29].map((range) => 1 + Math.floor(range * random()));
      const part = new Canvas(new Pixmap(width, height), { x, y });
      drawRandomScene(part, seed, 300);
      expectAlike(`window ${seed}`, part.flush(), whole.subset(x, y, width, height), { max: 0 });
    }));

  test('however often it is flushed or another canvas draws, in layers too', () =>
    check(30, (seed) => {
      const other = new Canvas(9, 9);
      let step = 0;
      const interrupted = render(280, 90, (canvas) =>
        drawRandomScene(canvas, seed, 200, () =>
          step++ % 2 ? canvas.flush() : other.fillRect(0, 0, 5, 5, Paint.color('red')),
        ),
      );
      expectAlike(
        `flushed ${seed}`,
        interrupted,
        render(280, 90, (canvas) => drawRandomScene(canvas, seed, 200)),
        { max: 0 },
      );
    }));
});

test('lowp is within 2 levels of highp', () =>
  check(150, (seed) => {
    const draw = (precision) =>
      render(64, 64, (canvas) => {
        const { path, source, random, pick } = generators(seed, 64);
        canvas.clear(pick(['transparent', 'white', '#3a7c', 'black']));
        canvas.fillPath(path(), source().with({ precision, opacity: pick([1, random()]) }));
      });
    expectAlike(`precision ${seed}`, draw('auto'), draw('highp'), { max: 2 });
  }));
