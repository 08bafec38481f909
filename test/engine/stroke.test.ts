import { Canvas, Paint, Path, Pixmap, Transform, strokeToPath } from 'inkstrip';
import { describe, expect, test } from 'vitest';
import { INK, alphaAt, alphasOf, inkOf, largestGap, render } from './helpers';
import { generators } from './random-scene';
import { cubicPoints, distanceToPolyline, supersample } from './reference';

const stroked = (size, path, style, transform = Transform.IDENTITY) =>
  render(size, size, (canvas) => {
    canvas.setTransform(transform);
    canvas.strokePath(typeof path === 'string' ? Path.fromSvg(path) : path, INK.with(style));
  });

const ROUND = { lineCap: 'round', lineJoin: 'round' };

/** With round caps and joins, a stroke is exactly the points within half its width of the path. */
function expectWithinReach(pixmap, points, radius) {
  const wrong = [];
  alphasOf(pixmap).forEach((alpha, i) => {
    const outside = distanceToPolyline(points, (i % pixmap.width) + 0.5, Math.floor(i / pixmap.width) + 0.5) - radius;
    if ((outside > 0.85 && alpha > 0) || (outside < -0.85 && alpha < 255))
      wrong.push([i % pixmap.width, Math.floor(i / pixmap.width), alpha]);
  });
  expect(wrong).toEqual([]);
}

describe('a round stroke is the points within reach of', () => {
  const seeds = Array.from({ length: Number(process.env.RUNS ?? 20) }, (_, i) => 7919 * (i + 1));

  test.each(seeds)('a random cubic (%d)', (seed) => {
    const { place, random } = generators(seed, 40);
    const [a, b, c, d] = Array.from({ length: 4 }, () => ({ x: place(), y: place() }));
    const lineWidth = 2 + 30 * random();
    const path = new Path().moveTo(a.x, a.y).cubicTo(b.x, b.y, c.x, c.y, d.x, d.y);
    expectWithinReach(stroked(40, path, { ...ROUND, lineWidth }), cubicPoints([a, b, c, d], 100), lineWidth / 2);
  });

  test.each(seeds)('a random polyline with short segments (%d)', (seed) => {
    const { random } = generators(seed, 1);
    const spread = 2 + 20 * random();
    const points = Array.from({ length: 3 + (seed % 5) }, () => ({
      x: 20 + spread * (random() - 0.5),
      y: 20 + spread * (random() - 0.5),
    }));
    const [closed, lineWidth] = [seed % 2 === 0, 2 + 20 * random()];
    expectWithinReach(
      stroked(40, new Path().polygon(points, closed), { ...ROUND, lineWidth }),
      closed ? [...points, points[0]] : points,
      lineWidth / 2,
    );
  });

  test.each([
    ['a cusp', [10, 50, 50, 10, 10, 10, 50, 50]],
    ['a reversal', [10, 30, 90, 30, -30, 30, 50, 30]],
    ['a curve that returns to its start', [20, 30, 60, 30, 60, 30, 20, 30]],
    ['a curve with doubled end points', [10, 10, 10, 10, 50, 40, 50, 40]],
  ])('%s', (_, numbers) => {
    const controls = [0, 2, 4, 6].map((i) => ({ x: numbers[i], y: numbers[i + 1] }));
    const path = new Path().moveTo(numbers[0], numbers[1]).cubicTo(...numbers.slice(2));
    expectWithinReach(stroked(60, path, { ...ROUND, lineWidth: 14 }), cubicPoints(controls), 7);
  });
});

describe('areas', () => {
  test.each([
    ['butt caps', 'M20 50H80', {}, 600],
    ['square caps', 'M20 50H80', { lineCap: 'square' }, 700],
    ['round caps', 'M20 50H80', { lineCap: 'round' }, 600 + 25 * Math.PI],
    ['one round cap and one square', 'M20 50H80', { startCap: 'round', endCap: 'square' }, 650 + 12.5 * Math.PI],
    ['a miter', 'M20.5 20.5h50v50', {}, 1000],
    ['a bevel', 'M20.5 20.5h50v50', { lineJoin: 'bevel' }, 987.5],
    ['a miter past its limit', 'M20.5 20.5h50v50', { miterLimit: 1.4 }, 987.5],
    ['a round join', 'M20.5 20.5h50v50', { lineJoin: 'round' }, 975 + 6.25 * Math.PI],
    ['a closed square', 'M20.5 20.5h50v50h-50z', {}, 2000],
    ['a circle', new Path().circle(50, 50, 30), {}, 600 * Math.PI],
    ['a circle smaller than the pen', new Path().circle(50, 50, 3), {}, 64 * Math.PI],
    ['a zero-length line with round caps', 'M50 50h0', { lineCap: 'round' }, 25 * Math.PI],
    ['a closed point with square caps', 'M50 50z', { lineCap: 'square' }, 100],
    ['a zero-length line with butt caps', 'M50 50h0', {}, 0],
    ['a lone move', 'M50 50', { lineCap: 'round' }, 0],
    ['dashes', 'M10 50H90', { dash: [15, 5] }, 600],
    ['an odd dash list', 'M10 50H90', { dash: [10] }, 400],
    ['dots', 'M10 50H95', { dash: [0, 20], lineCap: 'round' }, 125 * Math.PI],
    ['dashes round a circle', new Path().circle(50, 50, 30), { dash: [4 * Math.PI, 2 * Math.PI] }, 400 * Math.PI],
  ])('%s', (_, path, style, area) => {
    expect(Math.abs(inkOf(stroked(100, path, { lineWidth: 10, ...style })) - area)).toBeLessThanOrEqual(
      0.004 * area + 0.5,
    );
  });

  test('the pen stretches with an uneven scale', () => {
    const pixmap = stroked(100, 'M5 20h10v60', { lineWidth: 4 }, Transform.scaling(5, 1));
    expect([64, 65, 84, 85].map((x) => alphaAt(pixmap, x, 50))).toEqual([0, 255, 255, 0]);
    expect([17, 18, 21, 22].map((y) => alphaAt(pixmap, 40, y))).toEqual([0, 255, 255, 0]);
  });

  test('a hairline is one pixel wide under any scale, and a thin line fades in proportion', () => {
    expect(inkOf(stroked(100, 'M1 5H9', { lineWidth: 0 }, Transform.scaling(10, 3)))).toBeCloseTo(80, 0);
    expect(inkOf(stroked(100, 'M1 5H9', { lineWidth: 0, dash: [1, 1] }, Transform.scaling(10, 3)))).toBeCloseTo(40, 0);
    expect(alphaAt(stroked(100, 'M0 5.5H99', { lineWidth: 0.25 }), 50, 5)).toBe(64);
  });
});

describe('inputs that broke other renderers', () => {
  test('coincident control points leave no stray ink', () => {
    const controls = [
      [71, 20],
      [19.9, 181.6],
      [20, 184],
      [20, 184],
    ].map(([x, y]) => ({ x, y }));
    const outline = strokeToPath(Path.fromSvg('M71 20C19.9 181.6 20 184 20 184'), { lineWidth: 16 });
    const corners = outline
      .toSvg()
      .match(/[\d.e-]+ [\d.e-]+/g)
      .map((pair) => pair.split(' ').map(Number));
    const points = cubicPoints(controls);
    expect(Math.max(...corners.map(([x, y]) => distanceToPolyline(points, x, y)))).toBeLessThan(8.05);
  });

  test('segments shorter than the width', () => {
    const pixmap = stroked(150, 'M110 50V60H100', { lineWidth: 50 });
    expect(
      [
        [90, 55],
        [105, 40],
        [130, 80],
        [90, 40],
        [90, 70],
        [120, 40],
      ].map(([x, y]) => alphaAt(pixmap, x, y)),
    ).toEqual([255, 255, 255, 0, 0, 0]);
  });

  test.each([
    [-30, 0],
    [-31, 5],
  ])('dash offset %d equals %d', (negative, positive) => {
    const draw = (dashOffset) => stroked(32, 'M2 2h28v28h-28z', { dash: [4, 2], dashOffset }).data;
    expect(draw(negative)).toEqual(draw(positive));
  });

  test('all-zero dashes are solid', () => {
    expect(inkOf(stroked(170, 'M10 10h150v150h-150z', { lineWidth: 8, dash: [0, 0] }))).toBe(4800);
  });

  test.each([4, 8])('a thin rounded rectangle scaled by 1/%d has four matching corners', (divisor) => {
    const transform = Transform.translation(50, 50).concat(Transform.scaling(1 / divisor));
    const alphas = alphasOf(stroked(100, new Path().roundedRect(-119.5, -167.5, 239, 335, 12), {}, transform));
    expect(largestGap(alphas, alphas.toReversed())).toBeLessThanOrEqual(1);
    expect(
      largestGap(
        alphas,
        alphas.map((_, i) => alphas[i - (i % 100) + 99 - (i % 100)]),
      ),
    ).toBeLessThanOrEqual(1);
    expect(Math.max(...alphas)).toBeLessThan((1.5 * 255) / divisor);
  });
});

test("a dash that passes a closed subpath's start is joined there", () => {
  const style = { lineWidth: 10, dash: [30, 10], dashOffset: 15 };
  expect(alphaAt(stroked(100, 'M20 20h40v40h-40z', style), 16, 16)).toBe(255);
  expect(alphaAt(stroked(100, 'M20 20h40v40h-40v-40', style), 16, 16)).toBe(0);
  expect(stroked(100, 'M20 20h40v40h-40z', { lineWidth: 10, dash: [500, 10] }).data).toEqual(
    stroked(100, 'M20 20h40v40h-40z', { lineWidth: 10 }).data,
  );
});

test('overlaps are painted once with stencil strokes, and build up without', () => {
  const crossing = (stencilStrokes) =>
    stroked(60, 'M10 30H50M30 10V50M15 15L45 45', { lineWidth: 6, opacity: 0.5, stencilStrokes });
  expect([alphaAt(crossing(true), 30, 30), alphaAt(crossing(true), 12, 30)]).toEqual([128, 128]);
  expect(Math.abs(alphaAt(crossing(false), 30, 30) - 255 * (1 - 0.5 ** 3))).toBeLessThanOrEqual(1);
  expect(alphaAt(crossing(false), 12, 30)).toBe(128);
});

test('filling the outline draws the stroke, and hit tests agree with it', () => {
  for (let seed = 1; seed <= 12; seed++) {
    const { path, pen, random } = generators(seed * 104729, 60);
    const [shape, style] = [path(), { ...pen(), lineWidth: 7 }];
    const drawn = stroked(60, shape, style);
    const filled = render(60, 60, (canvas) => canvas.fillPath(strokeToPath(shape, style, 0.07), INK));
    expect(largestGap(filled.data, drawn.data)).toBeLessThanOrEqual(1);
    const canvas = new Canvas(1, 1);
    for (let probe = 0; probe < 40; probe++) {
      const [x, y] = [1 + Math.floor(58 * random()), 1 + Math.floor(58 * random())];
      const around = alphasOf(drawn.subset(x - 1, y - 1, 3, 3));
      if (around.every((alpha) => alpha === around[0])) {
        expect(canvas.isPointInStroke(shape, x + 0.5, y + 0.5, Paint.color('red').with(style))).toBe(around[0] > 0);
      }
    }
  }
});

test('a stroked circle is within a tenth of a pixel of the true ring', () => {
  const ring = supersample(128, 128, (x, y) => Math.abs(Math.hypot(x - 64.2, y - 63.6) - 48) < 3.5, 12);
  expect(
    largestGap(alphasOf(stroked(128, new Path().circle(64.2, 63.6, 48), { lineWidth: 7 })), ring),
  ).toBeLessThanOrEqual(25);
});

describe('a line that is traced twice in one path', () => {
  const pen = INK.with({ lineWidth: 2.5 });
  const line = (path, lift = 0) => path.moveTo(4, 10.3 - lift).lineTo(76, 31.9 + lift);

  test('has the ink of one line', () => {
    const [once, twice] = [line(new Path()), line(line(new Path()))].map((path) =>
      render(80, 40, (canvas) => canvas.strokePath(path, pen)),
    );
    expect(largestGap(twice.data, once.data)).toBeLessThanOrEqual(1);
    expect(inkOf(once)).toBeCloseTo(2.5 * Math.hypot(72, 21.6), 0);
  });

  test('is the same through any window', () => {
    const path = line(line(new Path()), 1.5);
    const whole = render(80, 40, (canvas) => canvas.strokePath(path, pen));
    const part = new Canvas(new Pixmap(30, 13), { x: 21, y: 15 });
    part.strokePath(path, pen);
    expect(part.flush().data).toEqual(whole.subset(21, 15, 30, 13).data);
  });
});
