import fc from 'fast-check';
import { Canvas, Paint, Path, Picture, Transform } from 'inkstrip';
import { expect, test } from 'vitest';

const SIDE = 48;
const within = (min, max) => fc.double({ min, max, noNaN: true });
const place = within(-20, 70);
const transforms = fc.constantFrom(
  Transform.IDENTITY,
  new Transform(-1.5, 0, 0, 0.75, 60, 3),
  new Transform(0, 1.25, -0.5, 0, 40, -4),
);

/** The alpha of each pixel under these rectangles, each of which adds or takes away its area. */
function coverageOf(signedRects, transform) {
  const boxes = signedRects.map(([sign, x0, y0, x1, y1]) => [sign, transform.apply(x0, y0), transform.apply(x1, y1)]);
  const share = (from, a, b) => Math.max(Math.min(from + 1, Math.max(a, b)) - Math.max(from, Math.min(a, b)), 0);
  return Array.from({ length: SIDE * SIDE }, (_, at) =>
    boxes.reduce(
      (sum, [sign, p, q]) => sum + 255 * sign * share(at % SIDE, p.x, q.x) * share(Math.floor(at / SIDE), p.y, q.y),
      0,
    ),
  );
}

function expectStroke(path, style, transform, signedRects) {
  const picture = Picture.record(SIDE, SIDE, (canvas) => canvas.strokePath(path, Paint.color('black').with(style)));
  const whole = picture.render({ transform });
  const errors = coverageOf(signedRects, transform).map((alpha, at) => Math.abs(alpha - whole.data[4 * at + 3]));
  expect(Math.max(...errors)).toBeLessThan(1.5);
  const part = picture.render({ transform, x: 13, y: 21, width: 9, height: 6 });
  expect(Buffer.compare(part.data, whole.subset(13, 21, 9, 6).data)).toBe(0);
}

test('a stroked rectangle is one rectangle less another', () => {
  fc.assert(
    fc.property(
      place,
      place,
      within(11, 60),
      within(11, 60),
      within(0.05, 10),
      transforms,
      (x, y, width, height, lineWidth, transform) => {
        const grown = (sign, by = (sign * lineWidth) / 2) => [sign, x - by, y - by, x + width + by, y + height + by];
        expectStroke(new Path().rect(x, y, width, height), { lineWidth }, transform, [grown(1), grown(-1)]);
      },
    ),
    { seed: 1, numRuns: 150 },
  );
});

test('a level or upright line is its dashes', () => {
  const dashes = fc.oneof(fc.constant([]), fc.array(within(2, 9), { minLength: 1, maxLength: 2 }));
  const styles = fc.record({ lineWidth: within(0.1, 9), dash: dashes, dashOffset: within(-30, 30) });
  fc.assert(
    fc.property(
      place,
      place,
      within(1, 80),
      fc.constantFrom(1, -1),
      fc.boolean(),
      styles,
      transforms,
      (start, across, length, sign, isLevel, style, transform) => {
        const point = (along, aside) =>
          isLevel ? [start + sign * along, across + aside] : [across + aside, start + sign * along];
        const [ink = 1000, gap = ink] = style.dash;
        const offset = style.dash.length > 0 ? style.dashOffset : 0;
        const clamped = (distance) => Math.min(Math.max(distance - offset, 0), length);
        const rects = Array.from({ length: 50 }, (_, index) => (index - 10) * (ink + gap)).map((from) => [
          1,
          ...point(clamped(from), -style.lineWidth / 2),
          ...point(clamped(from + ink), style.lineWidth / 2),
        ]);
        expectStroke(new Path().moveTo(...point(0, 0)).lineTo(...point(length, 0)), style, transform, rects);
      },
    ),
    { seed: 2, numRuns: 150 },
  );
});

test('other corners, and a rectangle that is left open, keep their shapes', () => {
  const corner = (path, style) => {
    const canvas = new Canvas(SIDE, SIDE);
    canvas.strokePath(path, Paint.color('black').with({ lineWidth: 8, ...style }));
    return canvas.flush().colorAt(6, 6).alpha;
  };
  const closed = new Path().rect(10, 10, 30, 30);
  const open = Path.fromSvg('M10 10H40V40H10V10');
  const others = [corner(closed, { lineJoin: 'round' }), corner(closed, { miterLimit: 1.4 }), corner(open, {})];
  expect([corner(closed, {}), ...others]).toEqual([1, 0, 0, 0]);
});
