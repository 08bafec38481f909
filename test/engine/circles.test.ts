import fc from 'fast-check';
import { Canvas, Paint, Path, Picture, Transform } from 'inkstrip';
import { expect, test } from 'vitest';

const BLACK = Paint.color('black');
const SIDE = 64;
const within = (min, max) => fc.double({ min, max, noNaN: true });

/** The area of a pixel inside a circle, by 200 thin strips. */
function areaInside(centerX, centerY, radius, x, y) {
  const distance = Math.hypot(x + 0.5 - centerX, y + 0.5 - centerY);
  if (Math.abs(distance - radius) > 1) return distance < radius ? 1 : 0;
  let area = 0;
  for (let strip = 0.5; strip < 200; strip++) {
    const half = Math.sqrt(radius ** 2 - (x + strip / 200 - centerX) ** 2) || 0;
    area += Math.max(Math.min(y + 1, centerY + half) - Math.max(y, centerY - half), 0) / 200;
  }
  return area;
}

function worstError({ data }, share) {
  let worst = 0;
  for (let at = 0; at < SIDE * SIDE; at++)
    worst = Math.max(worst, Math.abs(data[4 * at + 3] - 255 * share(at % SIDE, Math.floor(at / SIDE))));
  return worst;
}

function drawn(draw) {
  const canvas = new Canvas(SIDE, SIDE);
  draw(canvas);
  return canvas.flush();
}

/** A tangent strays from its arc by up to 1 / (4 r) within a pixel. Rounding and the strips add a level. */
const allowed = (radius) => 1.5 + 14 / radius;

test('a disc covers its true area of each pixel', () => {
  const radii = fc.oneof(within(1.5, 30), within(30, 2000));
  fc.assert(
    fc.property(radii, within(0, 7), within(0, 1.1), within(0, 7), (radius, bearing, share, start) => {
      const away = Math.max(share * radius, radius - 20);
      const [x, y] = [32 + away * Math.cos(bearing), 32 + away * Math.sin(bearing)];
      const path = new Path().arc(x, y, radius, start, start - 7, true);
      const pixels = drawn((canvas) => canvas.fillPath(path, BLACK));
      expect(worstError(pixels, (column, row) => areaInside(x, y, radius, column, row))).toBeLessThan(allowed(radius));
    }),
    { seed: 1, numRuns: 80 },
  );
});

test('a stroked circle covers its ring, under a turn and a mirror too', () => {
  fc.assert(
    fc.property(within(1.51, 25), within(0.1, 15), within(20, 40), within(0, 7), (hole, width, x, angle) => {
      const pixels = drawn((canvas) => {
        canvas.translate(x, 31.5);
        canvas.rotate(angle);
        canvas.scale(2, -2);
        canvas.strokePath(new Path().circle(0, 0, (hole + width / 2) / 2), BLACK.with({ lineWidth: width / 2 }));
      });
      const share = (...pixel) => areaInside(x, 31.5, hole + width, ...pixel) - areaInside(x, 31.5, hole, ...pixel);
      expect(worstError(pixels, share)).toBeLessThan(allowed(hole));
    }),
    { seed: 2, numRuns: 60 },
  );
});

test('shapes that are nearly circles keep their own outlines', () => {
  const ink = (draw) => drawn(draw).data.reduce((sum, value) => sum + value, 0) / 255;
  const weighted = new Path().moveTo(52, 32);
  for (const [controlX, controlY, x, y] of [
    [52, 52, 32, 52],
    [12, 52, 12, 32],
    [12, 12, 32, 12],
    [52, 12, 52, 32],
  ])
    weighted.conicTo(controlX, controlY, x, y, 1);
  const stretched = (canvas) => (canvas.scale(1, 0.5), canvas.fillPath(new Path().circle(32, 32, 20), BLACK));
  const dashed = BLACK.with({ lineWidth: 2, dash: [Math.PI, Math.PI] });
  const cases = [
    [(canvas) => canvas.fillPath(new Path().ellipse(32, 32, 20, 19), BLACK), Math.PI * 380],
    [(canvas) => canvas.fillPath(weighted, BLACK), 800 + (2 / 3) * 800],
    [stretched, Math.PI * 200],
    [(canvas) => canvas.strokePath(new Path().circle(32, 32, 20), dashed), 40 * Math.PI],
    // The line from the centre is drawn too.
    [(canvas) => canvas.strokePath(new Path().moveTo(32, 32).arc(32, 32, 20, 0, 7), BLACK), 40 * Math.PI + 19.75],
  ];
  for (const [draw, area] of cases) expect(Math.abs(ink(draw) / area - 1)).toBeLessThan(0.01);
});

test('circles are the same through any window', () => {
  const picture = Picture.record(300, 40, (canvas) => {
    for (let i = 0; i < 12; i++) {
      canvas.fillPath(new Path().circle(27.3 * i, 20.1, 1.7 ** i), Paint.color('#f003'));
      canvas.strokePath(new Path().circle(27.3 * i, 30, 4 + i), Paint.color('#0f08').with({ blur: 0.3 * i }));
      canvas.strokePath(new Path().circle(27.3 * i, 9.9, 2 + 1.5 ** i), Paint.color('#00f8'));
    }
  });
  const transform = Transform.translation(1e6, -1e6);
  const whole = picture.render({ x: 1e6, y: -1e6, transform });
  fc.assert(
    fc.property(fc.nat(270), fc.nat(30), (x, y) => {
      const part = picture.render({ x: 1e6 + x, y: y - 1e6, width: 30, height: 10, transform });
      expect(Buffer.compare(part.data, whole.subset(x, y, 30, 10).data)).toBe(0);
    }),
    { seed: 3, numRuns: 40 },
  );
});

test('a whole turn that starts a path is the circle that any longer arc gives', () => {
  fc.assert(
    fc.property(within(1, 1e6), within(-1e6, -1), within(0, 1e6), (x, y, radius) => {
      const [whole, longer] = [2 * Math.PI, 7].map((end) => new Path().arc(x, y, radius, 0, end).close().lineTo(1, 2));
      expect(whole.serialize()).toEqual(longer.serialize());
    }),
    { seed: 1 },
  );
  expect(() => new Path().arc(0, 0, -1, 0, 2 * Math.PI)).toThrow(/radius/);
  expect(() => new Path().arc('1' as never, 0, 1, 0, 2 * Math.PI)).toThrow(/centerX/);
});
