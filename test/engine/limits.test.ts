import { Canvas, Paint, Path, Pixmap, Rect, Transform } from 'inkstrip';
import { describe, expect, test } from 'vitest';
import { getKernel } from '../../src/kernel/kernel';
import { pixelAt } from '../support/pictures';
import { INK, alphaAt, inkOf, largestGap, noise, render } from './helpers';
import { generators } from './random-scene';

describe('a wrong argument', () => {
  test.each([
    [() => new Canvas(65536, 1), /width must be an integer from 1 to 65535, got 65536/],
    [() => new Canvas(65535, 65535), /at most 2\^29/],
    [() => new Pixmap(2, 2, new Uint8Array(15)), /data.length must be 16, got 15/],
    [() => Paint.color('blurple'), /color must be .*"blurple"/],
    [() => INK.with({ lineWidth: -1 }), /lineWidth .* got -1/],
    [() => INK.with({ lineJoin: 'soft' }), /lineJoin must be one of miter, round, bevel, got "soft"/],
    [() => INK.with({ lineWith: 2 }), /got "lineWith"/],
    [() => new Path().circle(0, 0, -2), /radius .* got -2/],
    [() => new Canvas(1, 1).translate(NaN, 0), /x must be a finite number, got NaN/],
    [() => new Canvas(1, 1).fillPath(new Rect(0, 0, Infinity, 1), INK), /rect.x1 .* got Infinity/],
    [() => new Canvas(1, 1).fillPath(new Path(), 'red'), /paint must be a Paint, got "red"/],
    [() => new Canvas(1, 1).popLayer(), /no matching pushLayer/],
    [() => new Canvas(1, 1).restore(), /no matching save/],
  ])('is named: %#', (call, message) => expect(call).toThrow(message));

  test('changes nothing', () => {
    const canvas = new Canvas(4, 4);
    canvas.fillRect(0, 0, 2, 4, INK);
    expect(() => canvas.pushLayer({ clip: new Rect(0, 0, 1, 1), mask: 'none' })).toThrow(/mask/);
    canvas.fillRect(2, 0, 1, 4, INK);
    expect(inkOf(canvas.flush())).toBe(12);
  });
});

test('a singular transform draws nothing, and leaves no trace', () => {
  const pixmap = render(10, 10, (canvas) => {
    canvas.save();
    canvas.scale(1, 0);
    canvas.fillRect(0, 0, 10, 10, INK);
    canvas.strokePath(new Path().circle(5, 5, 3), INK.with({ lineWidth: 0 }));
    canvas.restore();
    canvas.fillRect(0, 0, 2, 2, INK);
  });
  expect(inkOf(pixmap)).toBe(4);
});

test('the longest canvases draw to their far ends', () => {
  const wide = render(65535, 9, (canvas) => canvas.fillPath(Path.fromSvg('M0 0H65535V9z'), INK));
  const tall = render(3, 65535, (canvas) => canvas.fillPath(Path.fromSvg('M0 0V65535H3z'), INK));
  expect(Math.abs(inkOf(wide) / (4.5 * 65535) - 1)).toBeLessThan(1e-4);
  expect([alphaAt(wide, 65534, 7), alphaAt(tall, 1, 65534)]).toEqual([255, 255]);
});

describe('far coordinates', () => {
  test('a corner 6e8 away', () => {
    expect(inkOf(render(32, 32, (canvas) => canvas.fillPath(Path.fromSvg('M12 20H40V-6e8z'), INK)))).toBe(400);
  });

  test.each([1e6, 1e10, 1e15, 1e200])('a diagonal edge and a rectangle that reach %d', (far) => {
    const triangle = (reach) =>
      render(32, 32, (canvas) =>
        canvas.fillPath(Path.fromSvg(`M${-reach} ${-reach}L${reach} ${reach}H${-reach}z`), INK),
      );
    expect(largestGap(triangle(far).data, triangle(64).data)).toBeLessThanOrEqual(1);
    expect(inkOf(render(32, 32, (canvas) => canvas.fillRect(-far, 8, 2 * far, 8, INK)))).toBe(256);
  });

  test.each([1e6, 1e12])('the rim of a circle of radius %d, filled, stroked and dashed', (radius) => {
    const circle = new Path().circle(16, 16 + radius, radius);
    expect(inkOf(render(32, 32, (canvas) => canvas.fillPath(circle, INK)))).toBeCloseTo(512, -1);
    expect(inkOf(render(32, 32, (canvas) => canvas.strokePath(circle, INK.with({ lineWidth: 4 }))))).toBeCloseTo(
      128,
      0,
    );
    expect(
      inkOf(render(32, 32, (canvas) => canvas.strokePath(circle, INK.with({ lineWidth: 4, dash: [4, 4] })))),
    ).toBeCloseTo(64, -1);
  });

  test('dashes out of sight are skipped and keep their phase', () => {
    const dashed = (reach) =>
      render(32, 4, (canvas) =>
        canvas.strokePath(Path.fromSvg(`M${-reach} 2H${reach}`), INK.with({ lineWidth: 2, dash: [4, 4] })),
      );
    expect(largestGap(dashed(8e11).data, dashed(64).data)).toBeLessThanOrEqual(1);
    expect(inkOf(dashed(1e15))).toBeCloseTo(32, -1);
  });
});

test('too many visible dashes is an error that loses nothing', () => {
  const canvas = new Canvas(100, 10);
  canvas.fillRect(0, 0, 5, 5, INK);
  // A hairline's dashes are not stretched, and these have no caps to close their gaps.
  expect(() => canvas.strokePath(Path.fromSvg('M0 8H100'), INK.with({ dash: [1e-5, 1e-5], lineWidth: 0 }))).toThrow(
    /at most 1000000 visible dashes/,
  );
  canvas.strokePath(Path.fromSvg('M0 8H100'), INK.with({ lineWidth: 2, dash: [5, 5] }));
  expect(inkOf(canvas.flush())).toBe(125);
});

test('as many with round caps are one line', () => {
  const pixmap = render(100, 10, (canvas) =>
    canvas.strokePath(Path.fromSvg('M0 8.5H100'), INK.with({ dash: [1e-5, 1e-5], lineCap: 'round' })),
  );
  expect(inkOf(pixmap)).toBe(100);
  for (let x = 0; x < 100; x++) expect(alphaAt(pixmap, x, 8)).toBe(255);
});

test('a long run of draws with no flush keeps memory bounded, inside a layer too', () => {
  const canvas = new Canvas(512, 512);
  const [disc, sprite] = [new Path().circle(256, 256, 250), noise(200, 200, 1, true)];
  canvas.pushLayer({ opacity: 0.5 });
  let largest = 0;
  for (let i = 0; i < 2500; i++) {
    canvas.strokePath(disc, Paint.color('#f00c').with({ lineWidth: 4 }));
    if (i % 8 === 0) canvas.drawPixmap(sprite, 0, 0);
    largest = Math.max(largest, getKernel().exports.arenaBytes());
  }
  canvas.popLayer();
  expect(largest).toBeLessThan(16 << 20);
  expect(pixelAt(canvas.flush(), 256, 505)).toEqual([128, 0, 0, 128]);
});

test('a pixmap that wraps bytes is drawn over in place', () => {
  const bytes = new Uint8ClampedArray(4 * 9 + 8).fill(255);
  const canvas = new Canvas(new Pixmap(3, 3, bytes.subarray(4, 40)));
  canvas.fillRect(1, 1, 9, 9, INK);
  canvas.flush();
  expect([...bytes.filter((_, i) => i % 4 === 0)]).toEqual([255, 255, 255, 255, 255, 0, 0, 255, 0, 0, 255]);
});

test('random extreme geometry draws or fails cleanly, and leaves the kernel sound', () => {
  const MAGNITUDES = [0, 1e-300, 1e-9, 1, 1, 30, 30, 30, 1e4, 1e9, 1e15, 1e300];
  const first = Number(process.env.FIRST ?? 1);
  for (let seed = first; seed < first + Number(process.env.RUNS ?? 150); seed++) {
    const { random, pick, pen, source } = generators(seed * 7919, 40);
    const size = () => pick(MAGNITUDES) * random();
    const place = () => pick([1, -1]) * size();
    const canvas = new Canvas(40, 40);
    try {
      if (random() < 0.4) canvas.setTransform(new Transform(place(), place(), place(), place(), place(), place()));
      const path = new Path().moveTo(place(), place()).lineTo(place(), place());
      path
        .cubicTo(place(), place(), place(), place(), place(), place())
        .conicTo(place(), place(), place(), place(), size());
      const paint = source().with({
        ...pen(),
        lineWidth: size(),
        dash: pick([[], [], [size(), size()]]),
        blur: pick([0, 0, 0, size()]),
      });
      if (random() < 0.2) canvas.clipPath(path);
      canvas.pushLayer({ filter: pick([[], [], { kind: 'drop-shadow', sigma: size(), offsetX: place() }]) });
      canvas.fillPath(path, paint);
      canvas.strokePath(random() < 0.5 ? path.close() : path, paint);
      canvas.popLayer();
    } catch (error) {
      expect(error, `seed ${seed}`).toBeInstanceOf(RangeError);
      expect(error.message, `seed ${seed}`).toMatch(
        /visible dashes|too complex|must be a finite number|past the largest/,
      );
    }
    canvas.flush();
    expect(
      inkOf(render(40, 40, (next) => next.fillPath(Path.fromSvg('M-8 0H40V48z'), INK))),
      `seed ${seed}`,
    ).toBeCloseTo(1088, 0);
  }
});
