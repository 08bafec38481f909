// Path2D's operations, beside Skia's.
import * as skia from '@napi-rs/canvas';
import fc from 'fast-check';
import * as ours from 'inkstrip/canvas2d';
import { expect, test } from 'vitest';

const { FillType, Path2D, PathOp } = ours;
const SQUARE = 'M10 10H50V50H10Z';
const BLOB = 'M30 20C70 0 80 60 40 70Q10 60 30 20Z';
const RING = `${SQUARE}M20 20H40V40H20Z`;
const SIDE = 90;

/** Skia draws both sides' results, so that only the operation is compared. */
function alphas(path, method) {
  const ctx = skia.createCanvas(SIDE, SIDE).getContext('2d');
  const copy = new skia.Path2D(path.toSVGString());
  ctx.lineWidth = 2;
  if (method === 'fill') ctx.fill(copy, path.getFillType() & 1 ? 'evenodd' : 'nonzero');
  else ctx.stroke(copy);
  return ctx.getImageData(0, 0, SIDE, SIDE).data.filter((_, at) => at % 4 === 3);
}

function expectLikeSkia(method, make) {
  const [actual, expected] = [ours, skia].map((library) => alphas(make(library), method));
  // Skia's own antialiasing of a curve and of its chords differs by up to a quarter.
  expect(Math.max(...actual.map((alpha, at) => Math.abs(alpha - expected[at])))).toBeLessThan(80);
}

const typed = (library, data, fillType) => {
  const path = new library.Path2D(data);
  path.setFillType(fillType);
  return path;
};

test('op combines paths of every fill type as Skia does', () => {
  for (let operation = 0; operation <= PathOp.ReverseDifference; operation++) {
    for (let types = 0; types < 16; types++) {
      const make = (library) => typed(library, RING, types & 3).op(typed(library, BLOB, types >> 2), operation);
      expectLikeSkia('fill', make);
      expect(make(ours).getFillType()).toBe(make(skia).getFillType());
    }
  }
});

test.each([
  ['simplify', 'fill', (library) => typed(library, RING + BLOB, 1).simplify()],
  ['asWinding', 'fill', (library) => typed(library, RING, 1).asWinding()],
  ['stroke', 'fill', ({ Path2D }) => new Path2D('M10 60L40 20L70 60').stroke({ width: 12, cap: 1, join: 2 })],
  ['a mitred stroke', 'fill', ({ Path2D }) => new Path2D(SQUARE).stroke({ width: 8 })],
  ['trim', 'stroke', ({ Path2D }) => new Path2D(SQUARE + 'M60 10V80').trim(0.2, 0.9)],
  ["trim's complement", 'stroke', ({ Path2D }) => new Path2D(SQUARE).trim(0.25, 0.6, true)],
  ['dash', 'stroke', ({ Path2D }) => new Path2D(SQUARE + 'M60 10V80').dash(9, 4, 3)],
  ['dash with a negative phase', 'stroke', ({ Path2D }) => new Path2D(SQUARE).dash(9, 5, -31)],
  ['round', 'stroke', ({ Path2D }) => new Path2D(`${SQUARE}M60 10H80V70H20`).round(14)],
  ['transform', 'fill', ({ Path2D }) => new Path2D(BLOB).transform({ a: 0.5, b: 0.2, c: 0, d: 1, e: 9, f: 0 })],
])('%s is like Skia’s', (_, method, make) => expectLikeSkia(method, make));

test('asWinding keeps the curves of nested subpaths, and the area of crossing ones', () => {
  const nested = typed(ours, `M0 0H90V90H0Z${BLOB}`, FillType.EvenOdd).asWinding();
  expect(nested.toSVGString()).toContain('C');
  const ctx = ours.createCanvas(1, 1).getContext('2d');
  expect([ctx.isPointInPath(nested, 5, 5), ctx.isPointInPath(nested, 45, 40)]).toEqual([true, false]);
  const crossing = typed(ours, `${SQUARE}M30 30H70V70H30Z`, FillType.EvenOdd).asWinding();
  expect([20, 40, 60].map((at) => ctx.isPointInPath(crossing, at, at))).toEqual([true, false, true]);
});

test('op is as exact at any scale', () => {
  fc.assert(
    fc.property(fc.integer({ min: -20, max: 30 }), (power) => {
      const radius = 2 ** power;
      const [first, second] = [new Path2D(), new Path2D()];
      first.arc(0, 0, radius, 0, 2 * Math.PI);
      second.arc(radius, 0, radius, 0, 2 * Math.PI);
      expect(first.op(second, PathOp.Intersect).computeTightBounds()[3] / radius).toBeCloseTo(Math.sqrt(3) / 2, 4);
    }),
    { seed: 1, numRuns: 10 },
  );
});

test('bounds, equality and empty paths', () => {
  const arch = new Path2D('M0 0Q10 20 20 0');
  expect([arch.getBounds(), arch.computeTightBounds()]).toEqual([
    [0, 0, 20, 20],
    [0, 0, 20, 10],
  ]);
  expect([new Path2D(arch), new Path2D(SQUARE), typed(ours, arch, 1)].map((other) => arch.equals(other))).toEqual([
    true,
    false,
    false,
  ]);
  const empty = typed(ours, '', 1)
    .asWinding()
    .simplify()
    .stroke()
    .trim(0, 1)
    .dash(1, 1, 0)
    .round(1)
    .op(new Path2D(), 2);
  expect([empty.toSVGString(), empty.getBounds()]).toEqual(['', [0, 0, 0, 0]]);
});

test('bad arguments are named, and leave the path as it was', () => {
  const path = new Path2D(SQUARE);
  expect(() => path.dash(1e-9, 1e-9, 0)).toThrow(/at most \d+ dashes/);
  expect(() => path.op(path, 7)).toThrow('operation');
  expect(() => path.op({}, 1)).toThrow('Path2D');
  expect(() => path.trim(NaN, 1)).toThrow('start');
  expect(path.equals(new Path2D(SQUARE))).toBe(true);
});

test('op and simplify keep curves, and the corners that were given', () => {
  const commandsOf = (path) => [...path.toSVGString().replace(/[^A-Z]/g, '')].sort().join('');
  expect(commandsOf(new Path2D(BLOB).simplify())).toBe('CMQZ');
  expect(commandsOf(new Path2D(BLOB).op(new Path2D(BLOB), PathOp.Union))).toBe('CMQZ');
  // The top half of a parabola's arch, whose sides cross y = 5 at x = 10 ± √50.
  const top = new Path2D('M0 0Q10 20 20 0').op(new Path2D('M0 5H20V20H0'), PathOp.Intersect);
  expect(commandsOf(top)).toMatch(/^L?MQZ$/);
  top.getBounds().forEach((side, at) => expect(side).toBeCloseTo([10 - 50 ** 0.5, 5, 10 + 50 ** 0.5, 15][at], 3));
  expect(new Path2D('M0.1 0.1H7.3V2.9Z').simplify().getBounds()).toEqual([0.1, 0.1, 7.3, 2.9]);
});

test('a result of curves holds the points that its operands say it does', () => {
  const ctx = ours.createCanvas(1, 1).getContext('2d');
  const numbers = fc.array(fc.integer({ min: 0, max: 12 }), { minLength: 18, maxLength: 18 });
  const paths = numbers.map(
    (n) => new Path2D(`M${n.slice(0, 2)}C${n.slice(2, 8)}Q${n.slice(8, 12)}A${n.slice(12, 15)} 1 0 ${n.slice(15, 17)}`),
  );
  fc.assert(
    fc.property(paths, paths, (first, second) => {
      const result = new Path2D(first).op(second, PathOp.Xor);
      let wrongCount = 0;
      for (let at = 0; at < 400; at++) {
        const [a, b, found] = [first, second, result].map((path) =>
          ctx.isPointInPath(path, 0.137 + 0.61 * (at % 20), 0.071 + 0.0301 * at),
        );
        if (found !== (a !== b)) wrongCount++;
      }
      expect(wrongCount).toBeLessThanOrEqual(1);
      expect(result.toSVGString().replace(/[^A-Z]/g, '').length).toBeLessThan(400);
    }),
    { seed: 1, numRuns: 20 },
  );
});
