import { Circle, Path, Rect } from 'inkstrip';
import * as boolean from 'inkstrip/boolean';
import { describe, expect, test } from 'vitest';
import { seededRandom } from '../support/pictures';

const { difference, intersect, simplify, union, xor } = boolean;
const cornerCounts = (path) =>
  path
    .toSvg()
    .split('M')
    .slice(1)
    .map((ring) => ring.split('L').length)
    .sort();
const around = (angle, radius) => ({ x: radius * Math.cos(angle), y: radius * Math.sin(angle) });

describe('a result has no needless ring or corner', () => {
  test.each([
    ['rectangles side by side', union(new Rect(0, 0, 4, 4), new Rect(4, 0, 8, 4)), [4], 32],
    ['rectangles that share part of a side', union(new Rect(0, 0, 4, 4), new Rect(2, 4, 8, 6)), [8], 28],
    ['triangles that share a diagonal', simplify(Path.fromSvg('M0 0L6 3H0zM0 0H6V3z')), [4], 18],
    ['squares that touch at a corner', union(new Rect(0, 0, 4, 4), new Rect(4, 4, 8, 8)), [4, 4], 32],
    ['a hole', difference(new Rect(0, 0, 8, 8), new Rect(2, 2, 4, 4)), [4, 4], 60],
    ['a notch', difference(new Rect(0, 0, 8, 8), new Rect(0, 0, 4, 4)), [6], 48],
    ['a shape and itself', xor(new Circle(0, 0, 9), new Circle(0, 0, 9)), [], 0],
    ['shapes that only touch', intersect(new Rect(0, 0, 4, 4), new Rect(4, 1, 8, 3)), [], 0],
  ])('%s', (_, result, corners, area) => expect([cornerCounts(result), result.area()]).toEqual([corners, area]));
});

test.each([1, 1e9])('near ties at a scale of %d give the right side everywhere', (scale) => {
  const random = seededRandom(7);
  const near = () => scale * Math.floor(4 * random()) + (random() < 0.5 ? 0 : 0.002 * (random() - 0.5));
  const polygon = () => new Path().polygon(Array.from({ length: 9 }, () => ({ x: near(), y: near() })));
  for (let run = 0; run < 150; run++) {
    const [a, b] = [polygon(), polygon()];
    const result = xor(a, b, { fillRule: 'evenodd' });
    for (let i = 0; i < 9; i++) {
      const [x, y] = [scale * (0.137 + (i % 3)), scale * (0.319 + Math.floor(i / 3))];
      expect(result.winding(x, y)).toBe(Number(a.contains(x, y, 'evenodd') !== b.contains(x, y, 'evenodd')));
    }
  }
});

test('a jagged polygon of 100,000 points is cut by a circle', () => {
  const count = 100_000;
  const star = new Path().polygon(
    Array.from({ length: count }, (_, i) => around((2 * Math.PI * i) / count, i % 2 ? 2000 : 4000)),
  );
  // At radius r, its teeth cover the share (4000 / r - 1) of the circle.
  const area = Math.PI * 2000 ** 2 + 2 * Math.PI * (4000 * 1000 - (3000 ** 2 - 2000 ** 2) / 2);
  expect(intersect(star, new Circle(0, 0, 3000)).area() / area).toBeCloseTo(1, 4);
});

test('2,000 circles are simplified', () => {
  const circles = new Path();
  for (let i = 0; i < 2000; i++)
    circles.circle(70 * (i % 40) + 20 * Math.floor(i / 1000), 50 * Math.floor((i % 1000) / 40), 20);
  const pair = 400 * ((4 * Math.PI) / 3 + Math.sqrt(3) / 2);
  expect(simplify(circles).area() / (1000 * pair)).toBeCloseTo(1, 3);
});

test('20,000 wedges that meet at one point stay apart', () => {
  const fan = new Path();
  const step = Math.PI / 20_000;
  for (let i = 0; i < 20_000; i++)
    fan.polygon([{ x: 0, y: 0 }, around(2 * i * step, 1e4), around((2 * i + 1) * step, 1e4)]);
  const result = simplify(fan);
  expect(cornerCounts(result)).toEqual(Array(20_000).fill(3));
  expect(result.area() / ((Math.PI * 1e8) / 2)).toBeCloseTo(1, 4);
});
