import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import {
  Arc,
  Circle,
  CircleSegment,
  Ellipse,
  Insets,
  Line,
  Mask,
  Path,
  PathMeasure,
  Rect,
  Region,
  RoundedRect,
  strokeAndFillToPath,
  strokeInflationRadius,
} from 'inkstrip';
import * as boolean from 'inkstrip/boolean';
import { describe, expect, test } from 'vitest';
import { alphasOf, largestGap, render } from '../engine/helpers';
import { generators } from '../engine/random-scene';

const check = (numRuns, body) =>
  fc.assert(
    fc.property(fc.noShrink(fc.integer({ min: 1, max: 2 ** 30 })), (seed) => void body(generators(seed, 40))),
    { seed: 3, numRuns },
  );
const sides = ({ x0, y0, x1, y1 }) => [x0, y0, x1, y1];
const sweep = ({ place, random }) => ({
  center: { x: place(), y: place() },
  startAngle: 9 * random(),
  sweepAngle: 12 * random() - 6,
});

test.each(
  Object.entries({
    Rect: ({ place }) => new Rect(place(), place(), place(), place()),
    RoundedRect: ({ place, random }) =>
      new RoundedRect(new Rect(place(), place(), place(), place()), [0, 3, 9, 30 * random()]),
    Circle: ({ place, random }) => new Circle(place(), place(), 30 * random()),
    Ellipse: ({ place, random }) => new Ellipse(place(), place(), 30 * random(), 30 * random(), 7 * random()),
    Arc: (kit) => new Arc({ ...sweep(kit), radiusX: 30, radiusY: 12, rotation: 1 }),
    CircleSegment: (kit) => new CircleSegment({ ...sweep(kit), outerRadius: 30, innerRadius: 20 * kit.random() }),
  }),
)("a %s's closed forms agree with its path", (_, make) =>
  check(20, (kit) => {
    const shape = make(kit);
    const path = shape.toPath(1e-6);
    expect(path.area()).toBeCloseTo(shape.area(), 6);
    expect(path.perimeter()).toBeCloseTo(shape.perimeter(), 6);
    expect(largestGap(sides(path.bounds()), sides(shape.bounds()))).toBeLessThan(1e-9);
    for (let i = 0, x = kit.place(), y = kit.place(); i < 20; i++, x = kit.place(), y = kit.place())
      expect(path.winding(x, y)).toBe(shape.winding(x, y));
  }),
);

test('known measures', () => {
  expect(new Circle(0, 0, 10).toPath(1e-6).area()).toBeCloseTo(100 * Math.PI, 9);
  expect(new Ellipse(0, 0, 2, 1).perimeter()).toBeCloseTo(9.688448220547675, 8);
  expect([new Line(0, 0, 3, 4).perimeter(), new Line(0, 0, 3, 4).area()]).toEqual([5, 0]);
});

test('Rect rounds, insets and intersects as kurbo does', () => {
  const flipped = new Rect(5.6, -3.6, 3.3, -4.1);
  expect([flipped.expand(), flipped.trunc(), new Rect(-0.5, 0.5, -2.5, 2.4).round()].map(sides)).toEqual([
    [6, -3, 3, -5],
    [5, -4, 4, -4],
    [-1, 1, -3, 2],
  ]);
  const rect = new Rect(0, 0, 10, 20);
  expect(
    [rect.inset(new Insets(1, 2)), rect.intersect(new Rect(15, 5, 30, 9)), rect.fitAspectRatio(1)].map(sides),
  ).toEqual([
    [-1, -2, 11, 22],
    [15, 5, 15, 9],
    [0, 5, 10, 15],
  ]);
  expect([
    rect.contains(0, 0),
    rect.contains(10, 5),
    Rect.fromJSON(JSON.parse(JSON.stringify(rect))).aspectRatio,
  ]).toEqual([true, false, 2]);
});

describe('a path', () => {
  test('keeps its area through reversal, SVG data and bytes', () =>
    check(40, ({ path }) => {
      const shape = path();
      expect(shape.reversed().area()).toBeCloseTo(-shape.area(), 6);
      expect(Path.fromSvg(shape.toSvg()).area()).toBeCloseTo(shape.area(), 1);
      expect([...Path.deserialize(shape.serialize()).segments()]).toEqual([...shape.segments()]);
    }));

  test('says what it is', () => {
    const kinds = [
      Path.fromSvg('M0 0L4 4'),
      new Path().rect(0, 0, 3, 3),
      new Path().circle(1, 1, 3),
      new Path().ellipse(0, 0, 3, 2),
      new Path().roundedRect(0, 0, 9, 9, [1, 2, 3, 4]),
    ];
    expect(kinds.map((path) => path.asShape().constructor)).toEqual([Line, Rect, Circle, Ellipse, RoundedRect]);
    expect(kinds.map((path) => path.isConvex())).toEqual(Array(5).fill(true));
    const dart = Path.fromSvg('M0 0L9 5L0 9L3 5z');
    expect([dart.asShape(), dart.isConvex()]).toEqual([null, false]);
  });

  test('takes relative verbs, and interpolates with its like', () => {
    const path = new Path().lineBy(2, 0).quadBy(1, 1, 2, 0).moveBy(1, 1);
    expect(path.toSvg()).toBe('M0 0L2 0Q3 1 4 0M5 1');
    expect(Path.fromSvg('M0 0L4 0').interpolate(Path.fromSvg('M0 8L8 0'), 0.25).toSvg()).toBe('M0 2L5 0');
    expect(path.interpolate(new Path(), 0.5)).toBeNull();
  });

  test('is measured contour by contour', () => {
    const [circle, line] = PathMeasure.contours(new Path().circle(0, 0, 10).moveTo(0, 0).lineTo(0, 5));
    const { position, tangent } = circle.at(20);
    expect(
      largestGap([position.x, position.y, tangent.x], [10 * Math.cos(2), 10 * Math.sin(2), -Math.sin(2)]),
    ).toBeLessThan(1e-5);
    expect(circle.segment(3, 43).perimeter()).toBeCloseTo(40, 4);
    expect([circle.isClosed, line.length, line.transformAt(99).f]).toEqual([true, 5, 5]);
  });

  test.each([false, true])('stroked and filled has no gap (reversed: %s)', (isReversed) => {
    const square = new Path().rect(10, 10, 20, 20);
    const { data } = Mask.fromPath(
      strokeAndFillToPath(isReversed ? square.reversed() : square, { lineWidth: 4 }),
      40,
      40,
    );
    expect([data.reduce((a, b) => a + b) / 255, strokeInflationRadius({ lineWidth: 4, miterLimit: 3 })]).toEqual([
      576, 6,
    ]);
  });
});

const RULES = {
  union: (a, b) => a || b,
  intersect: (a, b) => a && b,
  difference: (a, b) => a && !b,
  xor: (a, b) => a !== b,
};
const wholeRect = ({ random }) => new Rect(...[0, 0, 0, 0].map(() => Math.floor(16 * random())));

test('a region agrees with a bitmap, and clips a canvas', () =>
  check(40, (kit) => {
    const rules = { ...RULES, 'reverse-difference': (a, b) => b && !a, replace: (_, b) => b };
    let [region, bits] = [new Region(), Array(256).fill(false)];
    for (let step = 0; step < 8; step++) {
      const [rect, operation] = [wholeRect(kit), kit.pick([...Object.keys(rules), 'xor', 'union', 'xor'])];
      expect(region.intersects(rect)).toBe(bits.some((bit, i) => bit && rect.contains(i % 16, i >> 4)));
      region = region.combine(rect, operation);
      bits = bits.map((bit, i) => rules[operation](bit, rect.contains(i % 16, i >> 4)));
    }
    const stored = Region.deserialize(region.translate(3, 4).serialize());
    expect(bits.map((_, i) => stored.contains(3 + (i % 16), 4 + (i >> 4)))).toEqual(bits);
    expect([...alphasOf(render(16, 16, (canvas) => (canvas.clipPath(region), canvas.clear('red'))))]).toEqual(
      bits.map((bit) => 255 * bit),
    );
  }));

describe.each(Object.keys(RULES))('%s agrees with masks', (operation) => {
  const compare = (first, second) => {
    const masks = [first, second, boolean[operation](first, second)].map(
      (shape) => Mask.fromPath(shape, 40, 40, { antiAlias: false }).data,
    );
    return masks[2].filter((alpha, i) => alpha > 0 !== RULES[operation](masks[0][i] > 0, masks[1][i] > 0)).length;
  };
  test('with coincident edges', () => check(40, (kit) => expect(compare(wholeRect(kit), wholeRect(kit))).toBe(0)));
  // The masks flatten curves to a tenth of a pixel, so a few centres on the rim fall the other way.
  test('with curves', () => check(20, ({ path }) => expect(compare(path(), path())).toBeLessThan(16)));
});

test('simplify removes a crossing', () => expect(boolean.simplify(Path.fromSvg('M0 0L8 8V0L0 8z')).area()).toBe(32));

describe.each([
  [Path, 'path-v1.bin', (path) => expect(path.toSvg()).toBe('M1 2L3 4Q5 6 7 8C1 2 3 4 5 6Z')],
  [
    Region,
    'region-v1.bin',
    (region) =>
      expect(region.rects().map(sides)).toEqual([
        [0, 0, 4, 2],
        [0, 2, 2, 4],
      ]),
  ],
])('stored bytes %#', (type, file, verify) => {
  const sample = readFileSync(new URL(file, import.meta.url));
  test('of version 1 open', () => verify(type.deserialize(sample)));
  test('that are damaged open or fail cleanly', () => {
    for (let at = 0; at < sample.length; at++) {
      expect(() => type.deserialize(sample.subarray(0, at))).toThrow(/^cannot read/);
      try {
        type.deserialize(sample.map((byte, i) => (i === at ? byte ^ 0xc1 : byte))).bounds();
      } catch (error) {
        expect(error.message).toMatch(/^cannot read/);
      }
    }
  });
});
