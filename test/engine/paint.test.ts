import { Canvas, Paint, Pixmap, Rect, Texture, Transform, describePipeline } from 'inkstrip';
import { describe, expect, test } from 'vitest';
import { pixelAt } from '../support/pictures';
import { INK, alphaAt, inkOf, largestGap, noise, render } from './helpers';

const painted = (paint, size = 100) => render(size, size, (canvas) => canvas.fillRect(0, 0, size, size, paint));
const GREYS = ['black', 'white'];
const CENTRE = { x: 50, y: 50 };

describe('gradients follow their formulas', () => {
  const boxDistance = (x, y) => {
    const [qx, qy] = [Math.abs(x - 50) - 30 + 10, Math.abs(y - 50) - 20 + 10];
    return Math.hypot(Math.max(qx, 0), Math.max(qy, 0)) + Math.min(Math.max(qx, qy), 0) - 10;
  };
  const fromFocus = (x, y) => {
    const [a, b, c] = [20 * 20 - 45 * 45, 20 * (x - 30), (x - 30) ** 2 + (y - 50) ** 2];
    return (b - Math.sqrt(b * b - a * c)) / a;
  };
  const linear = { start: { x: 20, y: 0 }, end: { x: 50, y: 0 }, stops: GREYS };

  test.each([
    [
      'linear',
      Paint.linearGradient({ start: { x: 10, y: 20 }, end: { x: 70, y: 100 }, stops: GREYS }),
      (x, y) => (0.6 * (x - 10) + 0.8 * (y - 20)) / 100,
    ],
    ['repeated', Paint.linearGradient({ ...linear, spread: 'repeat' }), (x) => ((x + 10) / 30) % 1],
    [
      'reflected',
      Paint.linearGradient({ ...linear, spread: 'reflect' }),
      (x) => 1 - Math.abs((((x + 40) / 30) % 2) - 1),
    ],
    [
      'transformed',
      Paint.linearGradient({ ...linear, transform: Transform.rotation(Math.PI / 2) }),
      (_, y) => (y - 20) / 30,
    ],
    [
      'radial',
      Paint.radialGradient({ center: CENTRE, innerRadius: 10, radius: 40, stops: GREYS }),
      (x, y) => (Math.hypot(x - 50, y - 50) - 10) / 30,
    ],
    [
      'conical',
      Paint.conicalGradient({ start: { x: 30, y: 50 }, startRadius: 0, end: CENTRE, endRadius: 45, stops: GREYS }),
      fromFocus,
    ],
    [
      'conic',
      Paint.conicGradient({ center: CENTRE, startAngle: Math.PI, stops: GREYS }),
      (x, y) => Math.atan2(y - 50, x - 50) / (2 * Math.PI) + 0.5,
    ],
    [
      'box',
      Paint.boxGradient({ rect: new Rect(20, 30, 80, 70), radius: 10, feather: 16, inner: 'black', outer: 'white' }),
      (x, y) => 0.5 + boxDistance(x, y) / 16,
    ],
  ])('%s', (_, paint, tAt) => {
    const expected = Array.from(
      { length: 10000 },
      (_, i) => 255 * Math.min(Math.max(tAt((i % 100) + 0.5, Math.floor(i / 100) + 0.5), 0), 1),
    );
    expect(
      largestGap(
        painted(paint).data.filter((_, i) => i % 4 === 0),
        expected,
      ),
    ).toBeLessThanOrEqual(1.01);
  });
});

test('a cone paints nothing outside itself', () => {
  const cone = painted(
    Paint.conicalGradient({
      start: { x: 30, y: 50 },
      startRadius: 5,
      end: { x: 70, y: 50 },
      endRadius: 15,
      stops: GREYS,
    }),
  );
  expect([alphaAt(cone, 50, 50), alphaAt(cone, 50, 10), alphaAt(cone, 2, 50)]).toEqual([255, 0, 0]);
});

test('a conic gradient starts at +x, and a hard stop is sharp', () => {
  const stops = [
    { offset: 0.25, color: 'red' },
    { offset: 0.25, color: 'blue' },
  ];
  const pixmap = painted(Paint.conicGradient({ center: CENTRE, stops }));
  expect(
    [
      [75, 75],
      [50, 99],
      [49, 99],
      [75, 25],
    ].map(([x, y]) => pixelAt(pixmap, x, y)[0]),
  ).toEqual([255, 255, 0, 0]);
});

test('a fade to transparent keeps its hue when premultiplied, and darkens when straight', () => {
  const middle = (interpolation) =>
    pixelAt(
      painted(
        Paint.linearGradient({
          start: { x: 0, y: 0 },
          end: { x: 101, y: 0 },
          stops: ['red', 'transparent'],
          interpolation,
        }),
      ),
      50,
      0,
    );
  expect(largestGap(middle('premultiplied'), [127.5, 0, 0, 127.5])).toBeLessThanOrEqual(1);
  expect(largestGap(middle('straight'), [63.75, 0, 0, 127.5])).toBeLessThanOrEqual(1);
});

test('a thousand stops are each hit', () => {
  const stops = Array.from({ length: 1000 }, (_, i) => (i % 2 ? 'white' : 'black'));
  const pixmap = render(1000, 1, (canvas) =>
    canvas.fillRect(0, 0, 1000, 1, Paint.linearGradient({ start: { x: 0.5, y: 0 }, end: { x: 999.5, y: 0 }, stops })),
  );
  expect(
    largestGap(
      pixmap.data.filter((_, i) => i % 4 === 0),
      stops.map((_, i) => 255 * (i % 2)),
    ),
  ).toBeLessThanOrEqual(1);
});

test('dither keeps the mean of a level that bytes cannot hold', () => {
  const paint = Paint.linearGradient({
    start: { x: -1e5, y: 0 },
    end: { x: 3e5, y: 0 },
    stops: ['#646464', '#656565'],
  });
  const meanOf = ({ data }) => data.filter((_, i) => i % 4 === 0).reduce((a, b) => a + b, 0) / 64;
  expect([meanOf(painted(paint, 8)), meanOf(painted(paint.with({ dither: true }), 8))]).toEqual([100, 100.25]);
});

describe('images', () => {
  const image = noise(7, 5, 9);

  test.each([
    ['pad', (i, size) => Math.min(Math.max(i, 0), size - 1)],
    ['repeat', (i, size) => (i + 10 * size) % size],
    ['reflect', (i, size) => Math.min((i + 10 * size) % (2 * size), 2 * size - 1 - ((i + 10 * size) % (2 * size)))],
    ['none', (i, size) => (i >= 0 && i < size ? i : NaN)],
  ])('%s continues the texels, on and between pixel centres', (repeat, wrap) => {
    const texel = (x, y) =>
      Number.isNaN(wrap(x, 7) + wrap(y, 5)) ? [0, 0, 0, 0] : pixelAt(image, wrap(x, 7), wrap(y, 5));
    const places = Array.from({ length: 900 }, (_, i) => [(i % 30) - 11, Math.floor(i / 30) - 13]);
    const at = (x) => painted(Paint.image(image, { repeat, transform: Transform.translation(x, 13) }), 30).data;
    expect([...at(11)]).toEqual(places.flatMap(([x, y]) => texel(x, y)));
    expect(
      largestGap(
        at(11.25),
        places.flatMap(([x, y]) => texel(x, y).map((value, i) => 0.75 * value + 0.25 * texel(x - 1, y)[i])),
      ),
    ).toBeLessThanOrEqual(1);
  });

  test('bicubic weighs neighbours as Mitchell and Netravali do', () => {
    const dot = new Pixmap(5, 1);
    dot.data.fill(255, 8, 12);
    const pixmap = painted(Paint.image(dot, { sampling: 'bicubic', transform: Transform.translation(0.5, 0) }), 6);
    expect([1, 2, 3, 4].map((x) => alphaAt(pixmap, x, 0))).toEqual([0, 136, 136, 0]);
  });

  test('a tint multiplies', () => {
    const white = new Pixmap(1, 1, Uint8Array.of(255, 255, 100, 255));
    expect(pixelAt(painted(Paint.image(white, { tint: 'rgba(255,0,255,0.4)' }), 2), 1, 1)).toEqual([102, 0, 40, 102]);
  });

  test.each(['bilinear', 'bicubic'])('an enlarged sprite takes no colour from its neighbours (%s)', (sampling) => {
    const sheet = render(12, 12, (canvas) => (canvas.clear('red'), canvas.fillRect(4, 4, 4, 4, Paint.color('lime'))));
    const pixmap = render(40, 40, (canvas) =>
      canvas.drawPixmap(sheet, 0, 0, { source: new Rect(4, 4, 8, 8), width: 40, height: 40, sampling }),
    );
    expect(pixmap.data).toEqual(painted(Paint.color('lime'), 40).data);
  });

  test('fine stripes 4000 wide, drawn 200 wide, are an even grey', () => {
    const stripes = new Pixmap(4000, 60);
    for (let i = 0; i < 4000 * 60; i++) stripes.data.fill(127.5 + 127.5 * Math.sin((i % 4000) * 2.1), 4 * i, 4 * i + 4);
    const alphas = (prefilter) =>
      render(200, 3, (canvas) => canvas.drawPixmap(stripes, 0, 0, { width: 200, height: 3, prefilter })).data;
    expect(largestGap(alphas(true), Array(2400).fill(127))).toBeLessThanOrEqual(8);
    expect(largestGap(alphas(false), Array(2400).fill(127))).toBeGreaterThan(50);
  });

  test('a large image is drawn exactly, whichever part of it is seen', () => {
    const large = noise(700, 600, 4);
    for (const source of [large, Texture.from(large)]) {
      expect(render(90, 70, (canvas) => canvas.drawPixmap(source, -333, -222)).data).toEqual(
        large.subset(333, 222, 90, 70).data,
      );
    }
  });

  test('a draw captures its image, even when that is the canvas itself', () => {
    const source = painted(INK, 4);
    const canvas = new Canvas(12, 4);
    canvas.drawPixmap(source, 0, 0);
    source.data.fill(0);
    canvas.drawPixmap(canvas.flush(), 4, 0);
    expect(inkOf(canvas.flush())).toBe(32);
  });
});

test('a paint says what it compiles to', () => {
  const gradient = Paint.radialGradient({ center: CENTRE, radius: 9, stops: GREYS, spread: 'repeat' });
  expect(describePipeline(Paint.color('#0008'))).toEqual({
    precision: 'lowp',
    stages: ['color', 'sourceOver'],
    isFused: true,
  });
  expect(describePipeline(gradient).stages).toEqual([
    'coordinates',
    'radial',
    'repeat',
    'gradientTable',
    'storeCovered',
  ]);
  expect(
    [{}, { precision: 'highp' }, { blendMode: 'hue' }].map(
      (options) => describePipeline(gradient.with(options)).precision,
    ),
  ).toEqual(['lowp', 'highp', 'highp']);
});

test('a colour on a clear pixel is exactly its premultiplied bytes, and an opaque pixel stays opaque', () => {
  for (let alpha = 1; alpha < 256; alpha++) {
    const paint = Paint.color(`rgba(255,201,37,${alpha / 255})`);
    const pixmap = render(2, 1, (canvas) => (canvas.fillRect(1, 0, 1, 1, INK), canvas.fillRect(0, 0, 2, 1, paint)));
    expect(pixelAt(pixmap, 0, 0)).toEqual([255, 201, 37, 255].map((value) => Math.round((value * alpha) / 255)));
    expect(alphaAt(pixmap, 1, 0)).toBe(255);
  }
});
