import fc from 'fast-check';
import { Circle, Mask, Path, Rect, Region } from 'inkstrip';
import { describe, expect, test } from 'vitest';

const SIDE = 12;
const place = fc.integer({ min: 0, max: SIDE });
const rects = fc.array(
  fc.tuple(place, place, place, place).map((sides) => new Rect(...sides)),
  { maxLength: 7 },
);
const holds = (property) => fc.assert(property, { seed: 5, numRuns: 150 });
const pixelsOf = (isInside) => Array.from({ length: SIDE * SIDE }, (_, i) => isInside(i % SIDE, Math.floor(i / SIDE)));
const inAny = (list) => (x, y) => list.some((rect) => rect.abs().contains(x + 0.5, y + 0.5));
const sides = ({ x0, y0, x1, y1 }) => [x0, y0, x1, y1];
const RULES = {
  union: (a, b) => a || b,
  intersect: (a, b) => a && b,
  difference: (a, b) => a && !b,
  'reverse-difference': (a, b) => b && !a,
  xor: (a, b) => a !== b,
  replace: (_, b) => b,
};

test('operations and queries agree with sets of pixels, and equal sets are stored alike', () =>
  holds(
    fc.property(rects, rects, (first, second) => {
      const [a, b] = [Region.fromRects(first), Region.fromRects(second)];
      for (const [operation, keeps] of Object.entries(RULES)) {
        const wanted = pixelsOf((x, y) => keeps(inAny(first)(x, y), inAny(second)(x, y)));
        const result = a.combine(b, operation);
        expect(pixelsOf((x, y) => result.contains(x, y))).toEqual(wanted);
        expect(result.area()).toBe(wanted.filter(Boolean).length);
        expect(Region.fromRects(result.rects()).serialize()).toEqual(result.serialize());
        expect(Region.fromPath(result).serialize()).toEqual(result.serialize());
      }
      expect(a.intersects(b)).toBe(pixelsOf((x, y) => inAny(first)(x, y) && inAny(second)(x, y)).includes(true));
      expect(a.covers(b)).toBe(!pixelsOf((x, y) => !inAny(first)(x, y) && inAny(second)(x, y)).includes(true));
    }),
  ));

test('a union leaves the bands that it does not cross as they were', () => {
  const rows = Region.fromRects(Array.from({ length: 1000 }, (_, i) => new Rect(i, 2 * i, i + 5, 2 * i + 1)));
  const before = new Set(rows.bands);
  const grown = rows.combine(new Rect(0, 1000, 3, 1003), 'union');
  expect(grown.bands.filter((band) => !before.has(band)).length).toBeLessThanOrEqual(4);
  expect(grown.area()).toBe(5009);
  expect(sides(grown.bounds())).toEqual([0, 0, 1004, 1999]);
});

test('rectangles that one covers cost nothing, and a result past the limit is refused', () => {
  const bars = Array.from({ length: 6000 }, (_, i) => new Rect(2 * i, i, 2 * i + 1, 1e6 + i));
  expect(
    Region.fromRects([...bars, new Rect(0, 0, 2e6, 2e6)])
      .rects()
      .map(sides),
  ).toEqual([[0, 0, 2e6, 2e6]]);
  expect(() => Region.fromRects(bars)).toThrow(/Region is too complex/);
  expect(() => Region.fromRects([Rect.ZERO, new Rect(0, 0.5, 1, 1)])).toThrow(/rects\[1\].y0 must be an integer/);
});

describe('a Region from a path', () => {
  const point = fc.record({ x: fc.integer({ min: -300, max: 1500 }), y: fc.integer({ min: -300, max: 1500 }) });
  const clip = new Rect(0, 0, SIDE, SIDE);

  test.each(['nonzero', 'evenodd', 'inverse-nonzero', 'inverse-evenodd'])('has the centres inside, by %s', (fillRule) =>
    holds(
      fc.property(fc.array(point, { minLength: 3, maxLength: 9 }), (points) => {
        const path = new Path().polygon(points.map(({ x, y }) => ({ x: x / 101 + 0.00123, y: y / 103 + 0.00071 })));
        const region = Region.fromPath(path, { fillRule, clip });
        expect(pixelsOf((x, y) => region.contains(x, y))).toEqual(
          pixelsOf((x, y) => path.contains(x + 0.5, y + 0.5, fillRule)),
        );
        expect(new Region(clip).covers(region)).toBe(true);
      }),
    ),
  );

  test('breaks ties as a fill without anti-aliasing does', () => {
    const rect = new Rect(1.5, 2.5, 6.5, 8.5);
    const [region, { data }] = [Region.fromPath(rect), Mask.fromPath(rect, SIDE, SIDE, { antiAlias: false })];
    expect(pixelsOf((x, y) => region.contains(x, y))).toEqual(Array.from(data, Boolean));
  });

  test('follows curves', () => {
    // The lattice points of odd coordinates within a radius of 20, counted one by one.
    const centres = Array.from({ length: 400 }, (_, i) => Math.hypot((i % 20) - 9.5, Math.floor(i / 20) - 9.5));
    expect(Region.fromPath(new Circle(0, 0, 10)).area()).toBe(centres.filter((distance) => distance < 10).length);
  });

  test('passes tall upright sides in one step, and refuses or clips vast slanted ones', () => {
    expect(Region.fromPath(new Rect(0, -2e9, 3, 2e9)).area()).toBe(12e9);
    const wedge = Path.fromSvg('M-1e9 -1e9L1e9 1e9H-1e9z');
    expect(() => Region.fromPath(wedge)).toThrow(/Region is too complex/);
    expect(Region.fromPath(wedge, { clip }).area()).toBe((SIDE * (SIDE + 1)) / 2);
    expect(() => Region.fromPath(clip, { fillRule: 'inverse-nonzero' })).toThrow(/clip must be/);
  });
});
