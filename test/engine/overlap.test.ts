import fc from 'fast-check';
import { Canvas, Mask, Paint, Path, Pixmap, Transform } from 'inkstrip';
import { stripsOf } from 'inkstrip/raster';
import { describe, expect, test } from 'vitest';
import { seededRandom } from '../support/pictures';
import { INK, alphaAt, alphasOf, inkOf, largestGap, render } from './helpers';
import { distanceToPolyline, exactCoverage, supersample, windingOf } from './reference';

const seeds = fc.noShrink(fc.integer({ min: 1, max: 2 ** 30 }));
const check = (runs, body) =>
  fc.assert(
    fc.property(seeds, (seed) => body(seededRandom(seed))),
    { seed: 12, numRuns: Number(process.env.RUNS ?? runs) },
  );

const RULES = ['nonzero', 'evenodd'];
const SIZE = 16;
const pointsIn = (random, count, spread = SIZE + 6) =>
  Array.from({ length: count }, () => ({
    x: SIZE / 2 + spread * (random() - 0.5),
    y: SIZE / 2 + spread * (random() - 0.5),
  }));
const pathOf = (rings) => rings.reduce((path, ring) => path.polygon(ring), new Path());
const filled = (path, fillRule = 'nonzero', size = SIZE) =>
  alphasOf(render(size, size, (canvas) => canvas.fillPath(path, INK.with({ fillRule }))));

/** Sixteen samples put a busy pixel within three of them, and edge pixels within half of one on average. */
function expectTrue(drawn, expected) {
  expect(largestGap(drawn, expected)).toBeLessThanOrEqual(64);
  const edgeCount = expected.filter((alpha) => alpha > 0 && alpha < 255).length;
  const total = drawn.reduce((sum, alpha, i) => sum + Math.abs(alpha - expected[i]), 0);
  expect(total).toBeLessThanOrEqual(12 * edgeCount);
}

describe('beside the reference', () => {
  test.each(RULES)('polygons that cross themselves and each other, under %s', (rule) =>
    check(25, (random) => {
      const rings = Array.from({ length: 1 + 3 * random() }, () => pointsIn(random, 3 + Math.floor(9 * random())));
      const isInside = (x, y) => {
        const winding = rings.reduce((sum, ring) => sum + windingOf(ring, x, y), 0);
        return (rule === 'nonzero' ? winding : winding % 2) !== 0;
      };
      expectTrue(filled(pathOf(rings), rule), supersample(SIZE, SIZE, isInside));
    }),
  );

  test('strokes that cross themselves, at any width', () =>
    check(30, (random) => {
      const points = pointsIn(random, 3 + Math.floor(12 * random()), 3 + SIZE * random());
      const lineWidth = 0.1 * 40 ** random();
      const pen = INK.with({ lineWidth, lineJoin: 'round', lineCap: 'round' });
      expectTrue(
        alphasOf(render(SIZE, SIZE, (canvas) => canvas.strokePath(new Path().polygon(points, false), pen))),
        supersample(SIZE, SIZE, (x, y) => distanceToPolyline(points, x, y) <= lineWidth / 2),
      );
    }));

  test('a dense line has its true ink', () => {
    const random = seededRandom(3);
    const points = Array.from({ length: 480 }, (_, i) => ({ x: i / 30, y: 8 + 3 * Math.sin(i / 90) + 0.3 * random() }));
    const pen = INK.with({ lineWidth: 1.5, lineJoin: 'round', lineCap: 'round' });
    const drawn = render(SIZE, SIZE, (canvas) => canvas.strokePath(new Path().polygon(points, false), pen));
    const expected = supersample(SIZE, SIZE, (x, y) => distanceToPolyline(points, x, y) <= 0.75, 8);
    expectTrue(alphasOf(drawn), expected);
    expect(Math.abs((255 * inkOf(drawn)) / expected.reduce((sum, alpha) => sum + alpha, 0) - 1)).toBeLessThan(0.02);
  });
});

describe('edges that do not overlap keep their exact area', () => {
  test.each(RULES)('in a star of needles, under %s', (rule) =>
    check(30, (random) => {
      const count = 5 + Math.floor(300 * random());
      const ring = Array.from({ length: count }, (_, i) => {
        const [angle, radius] = [((i + 0.1 + 0.8 * random()) * 2 * Math.PI) / count, 0.5 + 11 * random()];
        return { x: 8.3 + radius * Math.cos(angle), y: 7.6 + radius * Math.sin(angle) };
      });
      expect(largestGap(filled(pathOf([ring]), rule), exactCoverage(SIZE, SIZE, [ring]))).toBeLessThanOrEqual(1);
    }),
  );

  test('in a hatch that is finer than the pixels, at any angle', () =>
    check(30, (random) => {
      const pitch = 0.05 + 0.5 * random();
      const [width, angle] = [pitch * (0.05 + 0.9 * random()), random() < 0.3 ? 0 : 7 * random()];
      const turn = Transform.translation(8, 8).concat(Transform.rotation(angle));
      const rings = Array.from({ length: 8 / pitch }, (_, i) => {
        const top = i * pitch - 4;
        return [turn.apply(-6, top), turn.apply(6, top), turn.apply(6, top + width), turn.apply(-6, top + width)];
      });
      expect(largestGap(filled(pathOf(rings)), exactCoverage(SIZE, SIZE, rings))).toBeLessThanOrEqual(1);
    }));
});

describe('edges that coincide', () => {
  test('a shape that is repeated is itself, or nothing under even-odd', () =>
    check(40, (random) => {
      const shape = new Path().ellipse(8 + random(), 8 + random(), 1 + 8 * random(), 1 + 8 * random(), 3 * random());
      const repeated = (count) => Array.from({ length: count }).reduce((path) => path.addPath(shape), new Path());
      expect(Math.max(...filled(repeated(2), 'evenodd'))).toBe(0);
      expect(Math.max(...filled(repeated(256), 'evenodd'))).toBe(0);
      for (const count of [2, 256]) expect(largestGap(filled(repeated(count)), filled(shape))).toBeLessThanOrEqual(1);
    }));

  test('triangles wound both ways make a solid square, as a fill, a clip, a mask and strips', () => {
    const path = Path.fromSvg('M10 10L90 10L90 90zM10 10L10 90L90 90z');
    const square = filled(new Path().rect(10, 10, 80, 80), 'nonzero', 100);
    expect(filled(path, 'nonzero', 100)).toEqual(square);
    expect(Mask.fromPath(path, 100, 100).data).toEqual(square);
    expect(alphasOf(render(100, 100, (canvas) => (canvas.clipPath(path), canvas.clear('black'))))).toEqual(square);
    expect(stripsOf(path).flatMap(({ alphas }) => [...alphas].filter((alpha) => alpha % 255))).toEqual([]);
  });

  test('a fan wound both ways has no crack', () =>
    check(60, (random) => {
      const [centre] = pointsIn(random, 1, 8);
      const rim = Array.from({ length: 12 }, (_, i) => ((i + 0.8 * random()) * Math.PI) / 6).map((angle) => ({
        x: 8 + 20 * Math.cos(angle),
        y: 8 + 20 * Math.sin(angle),
      }));
      const fan = rim.map((corner, i) => [centre, corner, rim[(i + 1) % 12]]);
      expect(Math.min(...filled(pathOf(fan.map((ring) => (random() < 0.5 ? ring.reverse() : ring)))))).toBe(255);
    }));

  test.each([
    [10, 191],
    [10.1, 217],
  ])("a table's inner rules at %d are like its outer ones", (left, alpha) => {
    const path = new Path();
    for (let i = 0; i < 16; i++) path.rect(left + 20 * i, 10, 20, 20);
    const table = render(340, 40, (canvas) => canvas.strokePath(path, INK.with({ lineWidth: 1.5 })));
    for (let i = 0; i <= 16; i++) expect(alphaAt(table, 10 + 20 * i, 20)).toBe(alpha);
  });

  test('separate fills leave no seam when they are added up in a layer', () =>
    check(10, (random) => {
      const nodes = Array.from({ length: 36 }, (_, i) => ({
        x: 8 * (i % 6) - 8 + 3 * random(),
        y: 8 * Math.floor(i / 6) - 8 + 3 * random(),
      }));
      const mosaic = render(24, 24, (canvas) => {
        canvas.clear('white');
        canvas.pushLayer();
        for (let i = 0; i < 30; i++) {
          const cell = i % 6 < 5 ? [nodes[i], nodes[i + 1], nodes[i + 7], nodes[i + 6]] : [];
          canvas.fillPath(pathOf([cell]), Paint.color(i % 2 ? 'red' : 'blue').with({ blendMode: 'plus' }));
        }
        canvas.popLayer();
      });
      // Only the paper has any green. Four coverages may each be rounded down by half a level.
      expect(Math.max(...mosaic.data.filter((_, i) => i % 4 === 1))).toBeLessThanOrEqual(2);
    }));
});

describe('overlaps have the same bytes through any window', () => {
  test.each([
    ['a fill', (canvas, path) => canvas.fillPath(path, INK)],
    ['an even-odd fill', (canvas, path) => canvas.fillPath(path, INK.with({ fillRule: 'evenodd' }))],
    ['a thin stroke', (canvas, path) => canvas.strokePath(path, INK.with({ lineWidth: 0.2 }))],
    ['a stroke', (canvas, path) => canvas.strokePath(path, INK.with({ lineWidth: 1.3, lineJoin: 'round' }))],
    [
      'ink that builds up',
      (canvas, path) => canvas.strokePath(path, INK.with({ opacity: 0.2, stencilStrokes: false })),
    ],
  ])('%s', (_, draw) =>
    check(40, (random) => {
      // Rounded corners give level, upright and coinciding edges.
      const grain = [1e-6, 1 / 32, 0.3, 4][Math.floor(4 * random())];
      const place = (range) => grain * Math.round((range * random()) / grain);
      const path = pathOf([Array.from({ length: 3 + 80 * random() }, () => ({ x: place(300), y: place(24) }))]);
      const whole = render(300, 24, (canvas) => draw(canvas, path));
      const [x, y, width, height] = [270, 12, 30, 12].map((range) => 1 + Math.floor(range * random()));
      const part = new Canvas(new Pixmap(width, height), { x, y });
      draw(part, path);
      expect(largestGap(part.flush().data, whole.subset(x, y, width, height).data)).toBe(0);
    }),
  );
});

test('ink builds up once for each pass, however many there are', () => {
  for (const passes of [1, 7, 100]) {
    const path = new Path();
    for (let i = 0; i < passes; i++) path.moveTo(2, 20).lineTo(58, 22);
    const ink = INK.with({ lineWidth: 30, opacity: 0.2 });
    const builtUp = render(60, 40, (canvas) => canvas.strokePath(path, ink.with({ stencilStrokes: false })));
    const apart = render(60, 40, (canvas) => {
      for (let i = 0; i < passes; i++) canvas.strokePath(Path.fromSvg('M2 20L58 22'), ink);
    });
    expect(builtUp.subset(6, 9, 48, 24).data).toEqual(apart.subset(6, 9, 48, 24).data);
  }
});
