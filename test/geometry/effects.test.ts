import { Path2D } from '@napi-rs/canvas';
import fc from 'fast-check';
import { Circle, Line, Path, PathMeasure, Pixmap, Rect, RoundedRect, Transform } from 'inkstrip';
import { Perspective, roundCorners, stampAlongPath, trimPath } from 'inkstrip/effects';
import { describe, expect, test } from 'vitest';

const svg = Path.fromSvg;
const sides = ({ x0, y0, x1, y1 }) => [x0, y0, x1, y1];
const close = (values, digits = 6) => values.map((value) => expect.closeTo(value, digits));
const quad = (...numbers) => [0, 2, 4, 6].map((i) => ({ x: numbers[i], y: numbers[i + 1] }));

test('contains takes a fill rule', () => {
  const twice = new Path().rect(0, 0, 9, 9).rect(3, 3, 3, 3);
  const rules = ['nonzero', 'evenodd', 'inverse-nonzero', 'inverse-evenodd'];
  expect(rules.map((rule) => twice.contains(4, 4, rule))).toEqual([true, false, false, true]);
  expect(rules.map((rule) => twice.contains(40, 4, rule))).toEqual([false, false, true, true]);
  expect(() => twice.contains(0, 0, 'odd')).toThrow(/fillRule must be one of/);
});

test('addPath takes any Shape', () => {
  const path = new Path().addPath(new Rect(0, 0, 2, 3)).addPath(new Circle(9, 9, 1), Transform.scaling(2));
  expect(path.area()).toBeCloseTo(6 + 4 * Math.PI, 9);
  expect(() => path.addPath({})).toThrow(/shape must be a Shape/);
});

test('a pixmap is filled with a CSS colour', () => {
  const pixmap = new Pixmap(2, 1);
  pixmap.fill('rebeccapurple');
  pixmap.fill('rgb(200 100 0 / 50%)', new Rect(1, 0, 2, 1));
  expect(() => pixmap.fill('reddish')).toThrow(/color must be .*"reddish"/);
  expect([...pixmap.data]).toEqual([102, 51, 153, 255, 100, 50, 0, 128]);
  const wide = new Pixmap(1, 1, { colorSpace: 'display-p3' });
  wide.fill('color(display-p3 1 0 0)');
  expect([...wide.data]).toEqual([255, 0, 0, 255]);
});

describe('roundCorners', () => {
  test('makes a rectangle a rounded one, and at most a circle', () => {
    const rect = new Rect(0, 0, 40, 30);
    const [rounded, model] = [roundCorners(rect, 7), new RoundedRect(rect, 7)];
    expect([rounded.area(), rounded.perimeter()]).toEqual(close([model.area(), model.perimeter()]));
    expect(roundCorners(new Rect(0, 0, 10, 10), 1e9).area()).toBeCloseTo(25 * Math.PI, 6);
  });

  test("gives any angle its radius: a triangle's inradius leaves its incircle", () => {
    // Sides of 3, 4 and 5 touch a circle of radius 1 further than halfway along.
    expect(roundCorners(svg('M0 0H4L0 3z'), 0.5).area()).toBeCloseTo(6 - 0.25 * (6 - Math.PI), 6);
    expect(roundCorners(svg(`M0 0H2L1 ${Math.sqrt(3)}z`), 1 / Math.sqrt(3)).area()).toBeCloseTo(Math.PI / 3, 6);
  });

  test('keeps open ends, smooth joints, dots and reversals', () => {
    expect(roundCorners(svg('M0 0H10H10V10'), 10).perimeter()).toBeCloseTo(5 * Math.PI, 6);
    expect(roundCorners(new Circle(0, 0, 5), 2).area()).toBeCloseTo(25 * Math.PI, 9);
    for (const data of ['M1 1L1 1', 'M0 0L9 0L2 0']) expect(roundCorners(svg(data), 3).toSvg()).toBe(data);
  });

  test('leaves no corner beside a curve', () => {
    const [contour] = PathMeasure.contours(roundCorners(svg('M0 0H60Q60 50 20 40C30 20 0 30 0 0z'), 4));
    for (let distance = 0; distance < contour.length; distance += 0.25) {
      const [a, b] = [distance, (distance + 0.25) % contour.length].map((at) => contour.at(at).tangent);
      expect(a.x * b.x + a.y * b.y).toBeGreaterThan(Math.cos(0.25 / 2));
    }
  });
});

describe('trimPath', () => {
  const data = 'M0 0H30V30H0zM50 0C90 0 90 40 50 40M0 60Q30 90 60 60';

  test.each([false, true])('agrees with Skia, inverted: %s', (inverted) => {
    for (const [start, end] of [
      [0.1, 0.3],
      [0.2, 0.9],
      [0, 0.6],
      [0.7, 1],
    ]) {
      const ours = trimPath(svg(data), start, end, { inverted });
      const skia = svg(new Path2D(data).trim(start, end, inverted).toSVGString());
      // Skia measures curves by chords.
      expect([ours.perimeter(), ...sides(ours.bounds())]).toEqual(
        close([skia.perimeter(), ...sides(skia.bounds())], 0),
      );
    }
  });

  test('keeps a whole ring closed, and the rest of one in one piece', () => {
    const square = new Rect(0, 0, 4, 4);
    expect(trimPath(square, -1, 2).toSvg()).toBe('M0 0L4 0L4 4L0 4L0 0Z');
    expect(trimPath(square, 0.125, 0.875, { inverted: true }).toSvg()).toBe('M0 2L0 0L2 0');
    expect(trimPath(square, 0.5, 0.5).isEmpty).toBe(true);
    expect(trimPath(square, 0.6, 0.5, { inverted: true }).area()).toBe(16);
    expect(() => trimPath(square, NaN, 1)).toThrow(/start must be a finite number/);
  });
});

describe('stampAlongPath', () => {
  const tick = new Line(0, 0, 1, 0);

  test('moves or turns a copy to each distance', () => {
    const corner = svg('M0 0H10V10');
    expect(stampAlongPath(corner, tick, { spacing: 8, offset: -7 }).toSvg()).toBe('M1 0L2 0M9 0L10 0M10 7L10 8');
    expect(stampAlongPath(corner, tick, { spacing: 12, mode: 'translate' }).toSvg()).toBe('M0 0L1 0M10 2L11 2');
  });

  test('puts no second copy where a ring closes', () => {
    const dots = stampAlongPath(new Circle(0, 0, 50), new Circle(0, 0, 1), { spacing: (100 * Math.PI) / 12 });
    expect(dots.area()).toBeCloseTo(12 * Math.PI, 6);
  });

  test('bends rectangles into slices of a ring, across its start too', () => {
    const options = { spacing: 25 * Math.PI, mode: 'bend', tolerance: 0.002 };
    const slices = stampAlongPath(new Circle(0, 0, 50), new Rect(-30, 0, 30, 10), options);
    expect(slices.area() / (4 * (60 / 50) * ((50 ** 2 - 40 ** 2) / 2))).toBeCloseTo(1, 3);
    expect([slices.contains(45, -9), slices.contains(32, 32), slices.contains(55, 0)]).toEqual([true, false, false]);
  });

  test('goes straight on past an open end', () => {
    const bent = stampAlongPath(new Line(0, 0, 0, 5), new Rect(-2, -1, 8, 1), { spacing: 9, mode: 'bend' });
    expect(sides(bent.bounds())).toEqual(close([-1, -2, 1, 8]));
  });

  test('refuses too many copies before making any', () => {
    expect(() => stampAlongPath(new Line(0, 0, 1e9, 0), tick, { spacing: 1 })).toThrow(/at most 262144 places/);
    expect(() => stampAlongPath(tick, tick, { spacing: 0 })).toThrow(/spacing must be/);
  });
});

describe('Perspective', () => {
  const square = new Rect(0, 0, 100, 100);
  const corners = quad(30, 10, 90, 25, 140, 120, -20, 90);
  const tilt = Perspective.between(square, corners);

  test('takes corners to corners, and the centre to where the diagonals cross', () => {
    quad(0, 0, 100, 0, 100, 100, 0, 100).forEach(({ x, y }, i) =>
      expect(Object.values(tilt.apply(x, y))).toEqual(close(Object.values(corners[i]))),
    );
    expect(Object.values(Perspective.between(square, quad(-1, 0, 1, 0, 3, 8, -3, 8)).apply(50, 50))).toEqual(
      close([0, 2]),
    );
    expect(tilt.inverse().concat(tilt).values).toEqual(close([1, 0, 0, 0, 1, 0, 0, 0, 1]));
    expect(tilt.concat(Transform.translation(100, 0)).apply(0, 0).x).toBeCloseTo(90, 9);
  });

  test('has no map onto a dented or flat shape, and no image behind the eye', () => {
    expect(Perspective.between(square, quad(0, 0, 9, 0, 2, 2, 0, 9))).toBeNull();
    expect(Perspective.between(square, quad(0, 0, 1, 1, 2, 2, 0, 9))).toBeNull();
    expect(new Perspective([1, 0, 0, 0, 1, 0, 0, 1, 0]).apply(1, -1)).toBeNull();
    expect(new Perspective([1, 2, 3, 2, 4, 6, 0, 0, 1]).inverse()).toBeNull();
    expect(() => new Perspective([1, 0, 0, 0, 1, 0, 0, NaN, 1])).toThrow(/values\[7\] must be a finite/);
  });

  test('maps a circle to an exact ellipse', () => {
    // Under w = 1 + y / 2, the unit circle's semi-axes become 2 / sqrt(3) and 4 / 3.
    const ellipse = new Perspective([1, 0, 0, 0, 1, 0, 0, 0.5, 1]).applyToPath(new Circle(0, 0, 1));
    expect(ellipse.area()).toBeCloseTo((Math.PI * 8) / (3 * Math.sqrt(3)), 9);
  });

  test('keeps cubics within the tolerance', () => {
    const curve = svg('M0 0C150 20 -50 60 100 100');
    const back = tilt.inverse();
    const [image] = PathMeasure.contours(tilt.applyToPath(curve, 0.001));
    for (let i = 0; i <= 200; i++) {
      const { position, tangent } = image.at((image.length * i) / 200);
      const [left, right] = [-0.001, 0.001].map((step) =>
        back.apply(position.x - step * tangent.y, position.y + step * tangent.x),
      );
      if (i % 200) expect(curve.winding(left.x, left.y)).not.toBe(curve.winding(right.x, right.y));
    }
  });

  test('a fill has the same points before and after, also when it reaches behind the eye', () => {
    const number = fc.integer({ min: -1000, max: 1000 }).map((value) => value / 10.03 + 0.0137);
    const numbers = (count) => fc.array(number, { minLength: count, maxLength: count });
    const property = fc.property(numbers(18), numbers(2), fc.boolean(), (n, [g, h], isClosed) => {
      const path = new Path()
        .moveTo(n[0], n[1])
        .cubicTo(...n.slice(2, 8))
        .lineTo(n[8], n[9]);
      path.quadTo(...n.slice(10, 14)).conicTo(...n.slice(14), 0.6);
      const map = new Perspective([1, 0.2, 3, -0.1, 1, 5, g / 2000, h / 2000, 1]);
      const image = map.applyToPath(isClosed ? path.close() : path);
      for (let i = 0; i < 25; i++) {
        const [x, y] = [31.7 * (i % 5) - 61.3, 29.3 * Math.floor(i / 5) - 57.1];
        const seen = map.apply(x, y);
        if (seen) expect(Math.abs(image.winding(seen.x, seen.y))).toBe(Math.abs(path.winding(x, y)));
      }
    });
    fc.assert(property, { seed: 2, numRuns: 25 });
  });
});
