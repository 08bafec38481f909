import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { Canvas, ColorMatrix, Paint, Path, Picture, Rect, Renderer, Transform } from 'inkstrip';
import { FilterGraph } from 'inkstrip/filters';
import { expect, test } from 'vitest';
import { difference, pixelAt } from '../support/pictures';
import { drawSample } from './sample.mjs';

const RED = Paint.color('red');
const DOT = Picture.record(12, 12, (canvas) => canvas.fillPath(new Path().circle(6, 6, 4), Paint.color('teal')));

function art(canvas, x = 20) {
  canvas.fillRect(x, 20, 30, 30, RED);
  canvas.fillPath(new Path().circle(50, 50, 18), Paint.color('#0088ffaa'));
}

const filtered = (filter, x?) => (canvas) => {
  canvas.pushLayer({ filter });
  art(canvas, x);
  canvas.popLayer();
};

const LEAVES = [
  'source',
  'source-alpha',
  { kind: 'flood', color: '#0f08', crop: new Rect(30, 10, 60, 45) },
  { kind: 'picture', picture: DOT },
  { kind: 'turbulence', frequency: 0.05, octaves: 2, seed: 4, stitch: new Rect(0, 0, 50, 50) },
];
const STEPS = [
  (input) => ({ kind: 'blur', sigma: 2, input }),
  (input) => ({ kind: 'blur', sigma: 5, sigmaY: 0, input, linearLight: true }),
  (input) => ({ kind: 'drop-shadow', sigma: 1, offsetX: 7, input }),
  (input) => ({ kind: 'color-matrix', matrix: ColorMatrix.hueRotation(1), input }),
  (input) => ({ kind: 'offset', offsetX: -11, offsetY: 6, input, crop: new Rect(5, 15, 70, 66) }),
  (input) => ({ kind: 'transfer', red: [1, 0], alpha: [0.1, 1], input }),
  (input) => ({ kind: 'convolve', weights: [1, 0, -1, 2], repeat: 'repeat', input }),
  (input) => ({ kind: 'dilate', radius: 3, input }),
  (input) => ({ kind: 'erode', radius: 1.4, input }),
  (input) => ({ kind: 'tile', tile: new Rect(15, 15, 58, 40), input }),
  (input) => ({ kind: 'specular-light', light: { kind: 'point', position: { x: 9.3, y: 40, z: 30 } }, input }),
  (input, map) => ({ kind: 'displace', scale: 9, input, map }),
  (input, backdrop) => ({ kind: 'blend', blendMode: 'source-out', input, backdrop }),
  (input, backdrop) => ({ kind: 'arithmetic', k1: 1, k2: 0.5, input, backdrop }),
  (...inputs) => ({ kind: 'merge', inputs }),
];
const graphs = fc
  .tuple(
    fc.constantFrom(...LEAVES),
    fc.array(fc.tuple(fc.constantFrom(...STEPS), fc.nat()), { minLength: 1, maxLength: 4 }),
    fc.boolean(),
  )
  .map(([first, steps, hasRegion]) => {
    const results = [...LEAVES, first];
    for (const [make, other] of steps) results.push(make(results.at(-1), results[other % results.length]));
    return new FilterGraph(results.at(-1), { region: hasRegion ? new Rect(4, 6, 76, 70) : undefined });
  });

test('any graph is the same through any window, and after it has been stored', () => {
  const transforms = fc.constantFrom(Transform.IDENTITY, Transform.scaling(1.3, 0.9), Transform.rotation(0.3));
  fc.assert(
    fc.property(graphs, transforms, fc.nat(50), fc.nat(50), (graph, transform, x, y) => {
      const picture = Picture.record(80, 80, filtered(graph));
      const whole = picture.render({ transform });
      const part = Picture.deserialize(picture.serialize()).render({ transform, x, y, width: 29, height: 22 });
      expect(difference(part, whole.subset(x, y, 29, 22)).max).toBe(0);
    }),
    { seed: 1, numRuns: 150 },
  );
});

test('the Renderer repaints all that a change beneath a graph can show', () => {
  fc.assert(
    fc.property(graphs, (graph) => {
      const renderer = new Renderer(80, 80);
      const frames = [20, 26].map((x) => (renderer.begin(), filtered(graph, x)(renderer.canvas), renderer.finish()));
      expect(difference(frames[1].pixmap, Picture.record(80, 80, filtered(graph, 26)).render()).max).toBe(0);
    }),
    { seed: 2, numRuns: 60 },
  );
});

test('at a deep zoom, tiles of a far, wide shadow join, and have the values of a Gaussian', () => {
  const shadow = { kind: 'offset', offsetX: 40, input: { kind: 'blur', sigma: 2, input: 'source-alpha' } };
  const picture = Picture.record(200, 80, (canvas) =>
    canvas.fillRect(0, 0, 30, 80, RED.with({ filter: new FilterGraph({ kind: 'merge', inputs: [shadow, 'source'] }) })),
  );
  const window = (x, width) => picture.render({ transform: Transform.scaling(1000), x, y: 40_000, width, height: 4 });
  // The shadow's edge is at 70. One standard deviation inside and outside it, 84.1% and 15.9% are left.
  [214.5, 127.5, 40.5].forEach((alpha, index) =>
    expect(Math.abs(pixelAt(window(68_000 + 2000 * index, 1), 0, 0)[3] - alpha)).toBeLessThanOrEqual(2),
  );
  expect(difference(window(70_100, 200), window(69_900, 700).subset(200, 0, 200, 4)).max).toBe(0);
  expect([29_999, 30_000].map((x) => pixelAt(window(x, 1), 0, 0)[0])).toEqual([255, 0]);
});

test('a graph runs in its place in a list of filters', () => {
  const moved = new FilterGraph({ kind: 'offset', offsetX: 30, crop: new Rect(0, 0, 60, 80) });
  const shadow = { kind: 'drop-shadow', offsetX: 10, shadowOnly: true };
  const alphas = (filter) => [55, 65].map((x) => pixelAt(Picture.record(80, 80, filtered(filter)).render(), x, 22)[3]);
  expect([alphas([moved, shadow]), alphas([shadow, moved])]).toEqual([
    [0, 255],
    [0, 0],
  ]);
});

test("a paint's filter comes after its opacity and before its blend mode", () => {
  const canvas = new Canvas(20, 20);
  canvas.clear('white');
  const filter = new FilterGraph({ kind: 'dilate', radius: 3, input: { kind: 'transfer', alpha: [0, 1, 1] } });
  canvas.fillRect(8, 8, 4, 4, RED.with({ filter, opacity: 0.6, blendMode: 'difference' }));
  expect([4, 5].map((x) => pixelAt(canvas.flush(), x, 10))).toEqual([
    [255, 255, 255, 255],
    [0, 255, 255, 255],
  ]);
});

test('a long chain runs, and pictures that nest without end are refused', () => {
  let chain = 'source';
  for (let i = 0; i < 5000; i++) chain = { kind: 'offset', offsetX: i % 2 ? -1 : 1, input: chain };
  expect(pixelAt(Picture.record(80, 80, filtered(new FilterGraph(chain))).render(), 20, 20)).toEqual([255, 0, 0, 255]);
  let nested = DOT;
  for (let i = 0; i < 3000; i++)
    nested = Picture.record(12, 12, (canvas) => canvas.fillRect(0, 0, 12, 12, nested.toPaint()));
  expect(() => nested.render()).toThrow(/nest at most 300 deep/);
  expect(() => nested.serialize()).toThrow(/nest at most 300 deep/);
});

test('pictures in graphs are drawn and stored up to the limit, and past it are refused before the stack ends', () => {
  const nestedBy = (depth) =>
    Array.from({ length: depth }).reduce((picture) => {
      const paint = Paint.color('blue').with({ filter: new FilterGraph({ kind: 'picture', picture }) });
      return Picture.record(12, 12, (canvas) => canvas.fillRect(0, 0, 12, 12, paint));
    }, DOT);
  expect(Picture.deserialize(nestedBy(150).serialize()).render({ width: 12, height: 12 }).data).toEqual(
    nestedBy(1).render().data,
  );
  expect(() => nestedBy(3000).render()).toThrow(/nest at most 300 deep/);
  expect(() => nestedBy(151).render()).toThrow(/nest at most 300 deep/);
  expect(() => nestedBy(151).serialize()).toThrow(/nest at most 300 deep/);
});

test('Node reads a stored graph with only the core imported', () => {
  const bytes = Picture.record(80, 80, filtered(new FilterGraph({ kind: 'flood', color: 'blue' }))).serialize();
  const program = `import { readFileSync } from 'node:fs'; import { Picture } from './dist/node/index.js';
    console.log(Picture.deserialize(readFileSync(0)).render().data.slice(0, 4).join())`;
  expect(String(execFileSync(process.execPath, ['--input-type=module', '-e', program], { input: bytes }))).toBe(
    '0,0,255,255\n',
  );
});

test.each([1, 7, 400, 5000])('a picture paint at %d times is as sharp as its shapes drawn one by one', (scale) => {
  const tiled = Picture.record(99, 99, (canvas) => canvas.fillRect(0, 0, 99, 99, DOT.toPaint()));
  const drawn = Picture.record(99, 99, (canvas) => {
    for (let i = 0; i < 64; i++)
      canvas.fillPath(new Path().circle(6 + 12 * (i % 8), 6 + 12 * (i >> 3), 4), Paint.color('teal'));
  });
  // The window starts just outside the leftmost point of a dot.
  const view = { transform: Transform.scaling(scale), x: 26 * scale - 20, y: 30 * scale - 20, width: 50, height: 40 };
  const found = Picture.deserialize(tiled.serialize()).render(view);
  expect([found.data.includes(0), found.data.includes(255)]).toEqual([true, true]);
  expect(difference(found, drawn.render(view)).max).toBeLessThanOrEqual(1);
});

test("on a Display P3 canvas, a graph's colours and a picture paint's are converted as a plain one is", () => {
  const square = Picture.record(4, 4, (canvas) => canvas.fillRect(0, 0, 4, 4, RED));
  const through = (node) => Paint.color('blue').with({ filter: new FilterGraph(node) });
  const colors = [
    RED,
    square.toPaint(),
    through({ kind: 'flood', color: 'red' }),
    through({ kind: 'picture', picture: square }),
  ].map((paint) => {
    const canvas = new Canvas(4, 4, { colorSpace: 'display-p3' });
    canvas.fillRect(0, 0, 4, 4, paint);
    return pixelAt(canvas.flush(), 1, 1);
  });
  expect(colors).toEqual(Array(4).fill([234, 51, 35, 255]));
});

test('the stored sample opens, with every kind of node and a picture paint', () => {
  const opened = Picture.deserialize(readFileSync(new URL('sample-v2.inkp', import.meta.url)));
  expect(difference(opened.render(), Picture.record(64, 64, drawSample).render()).max).toBe(0);
});

test('a damaged stored graph is refused, or draws', () => {
  const sample = readFileSync(new URL('sample-v2.inkp', import.meta.url));
  let refusals = 0;
  fc.assert(
    fc.property(fc.nat(sample.length - 1), fc.nat(255), (at, byte) => {
      let picture;
      try {
        picture = Picture.deserialize(Uint8Array.from(sample).fill(byte, at, at + 1));
      } catch (error) {
        expect(error.message).toMatch(/^cannot read the Picture at byte/);
        return void refusals++;
      }
      expect(picture.render({ width: 32, height: 32 }).width).toBe(32);
    }),
    { seed: 4, numRuns: 120 },
  );
  expect(refusals).toBeGreaterThan(30);
});
