import fc from 'fast-check';
import { Canvas, Paint, Path, Picture, Pixmap, Rect } from 'inkstrip';
import { createCanvas } from 'inkstrip/canvas2d';
import { encodePng } from 'inkstrip/codec';
import { expect, test } from 'vitest';
import { largestGap, noise, render } from '../engine/helpers';
import { pixelAt, seededRandom } from '../support/pictures';

const [WIDTH, HEIGHT] = [400, 320];
const MODES = [
  'source-over',
  'destination-in',
  'destination-out',
  'copy',
  'source-in',
  'source-atop',
  'xor',
  'multiply',
];

/** Makes the same random calls on two Canvas 2D canvases, and on core canvases, which know nothing of where their ink is. */
function compareWithCore(random) {
  const pick = (list) => list[Math.floor(random() * list.length)];
  const upTo = (limit) => Math.floor(random() * limit);
  const pairs = [0, 1].map(() => [createCanvas(WIDTH, HEIGHT).getContext('2d'), new Canvas(WIDTH, HEIGHT)]);
  const someBox = () =>
    pick([
      [0, 0, WIDTH, HEIGHT],
      [upTo(WIDTH), upTo(HEIGHT), 1 + upTo(90), 1 + upTo(90)],
      [upTo(40) - 20, upTo(40) - 20, 330, 280],
    ]);
  const read = ([ctx, core], box) =>
    expect(
      largestGap(
        ctx.getImageData(...box).data,
        core
          .flush()
          .subset(...box)
          .toImageData().data,
      ),
    ).toBe(0);

  for (let step = 0; step < 30; step++) {
    const pair = pairs[random() < 0.75 ? 0 : 1];
    const [ctx, core] = pair;
    const blendMode = random() < 0.6 ? 'source-over' : pick(MODES);
    const color = pick(['red', '#0f08', '#123456']);
    const paint = Paint.color(color).with({ blendMode });
    Object.assign(ctx, { globalCompositeOperation: blendMode, fillStyle: color });
    const box = someBox();
    const fill = () => (ctx.fillRect(...box), core.fillRect(...box, paint));
    const clear = (...area) => (ctx.clearRect(...area), core.fillRect(...area, paint.with({ blendMode: 'clear' })));
    pick([
      fill,
      () => clear(...box),
      () => read(pair, box),
      () => {
        for (let frame = 0; frame < 3; frame++) {
          clear(0, 0, WIDTH, HEIGHT);
          fill();
          read(pair, someBox());
        }
      },
      () => {
        const [source, coreSource] = pick(pairs);
        const [x, y, scale] = [pick([0, upTo(60) - 30]), pick([0, upTo(60) - 30]), pick([1, 1, 1, 0.25, 0.75, 2])];
        ctx.drawImage(source.canvas, x, y, scale * WIDTH, scale * HEIGHT);
        core.drawPixmap(coreSource.flush().clone(), x, y, { width: scale * WIDTH, height: scale * HEIGHT, paint });
      },
      () => {
        const patch = noise(20, 20, step, true);
        const image = ctx.createImageData(20, 20);
        image.data.set(patch.data);
        ctx.putImageData(image, box[0], box[1]);
        core.flush().write(patch, box[0], box[1]);
      },
    ])();
  }
  for (const pair of pairs) read(pair, [0, 0, WIDTH, HEIGHT]);
}

test('a canvas that tracks its ink has the bytes of one that does not', () =>
  fc.assert(
    fc.property(fc.noShrink(fc.integer({ min: 1, max: 2 ** 30 })), (seed) => compareWithCore(seededRandom(seed))),
    { seed: 13, numRuns: Number(process.env.RUNS ?? 25) },
  ));

test('huge canvases hold only their ink, through clearing, masking, drawing and reading', () => {
  const before = process.memoryUsage().arrayBuffers;
  const [page, group, mask] = [0, 1, 2].map(() => createCanvas(16384, 16384).getContext('2d'));
  for (let round = 0; round < 20; round++) {
    for (const scratch of [group, mask]) scratch.clearRect(0, 0, 16384, 16384);
    Object.assign(group, { globalCompositeOperation: 'source-over', fillStyle: 'red' }).fillRect(9000, 9000, 40, 40);
    mask.fillRect(9020, 9020, 40, 40);
    group.globalCompositeOperation = 'destination-in';
    group.drawImage(mask.canvas, 0, 0);
    page.drawImage(group.canvas, 0, 0);
    for (const x of [9100, 9120]) page.drawImage(group.canvas, 9020, 9020, 16, 16, x, 9000, 16, 16);
  }
  const colorAt = (x, y) => [...page.getImageData(x, y, 1, 1).data];
  expect([colorAt(9030, 9030), colorAt(9125, 9005)]).toEqual(Array(2).fill([255, 0, 0, 255]));
  expect([colorAt(9010, 9010), colorAt(9050, 9050), colorAt(0, 0)]).toEqual(Array(3).fill([0, 0, 0, 0]));
  expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(32 << 20);
});

test('a mostly empty canvas is written as the same PNG, without its empty pixels', () => {
  const ctx = createCanvas(3000, 2000).getContext('2d');
  Object.assign(ctx, { fillStyle: '#f008' }).fillRect(1500.5, 990, 40, 40);
  const before = process.memoryUsage().arrayBuffers;
  const file = ctx.canvas.toBuffer('image/png');
  expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(8 << 20);
  const whole = render(3000, 2000, (canvas) => canvas.fillRect(1500.5, 990, 40, 40, Paint.color('#f008')));
  expect(largestGap(file, encodePng(whole))).toBe(0);
});

test('an opaque canvas is black wherever it is erased', () => {
  const ctx = createCanvas(60, 20).getContext('2d', { alpha: false });
  Object.assign(ctx, { fillStyle: 'white' }).fillRect(0, 0, 60, 20);
  Object.assign(ctx, { globalCompositeOperation: 'destination-out', globalAlpha: 0.6 }).fillRect(0, 0, 20, 20);
  Object.assign(ctx, { shadowColor: 'red', shadowOffsetX: 20, globalAlpha: 1, filter: 'opacity(1)' });
  ctx.fillRect(20, 0, 10, 20);
  const image = ctx.getImageData(0, 0, 60, 20);
  expect([10, 25, 35, 45].map((x) => pixelAt(image, x, 10))).toEqual(
    [102, 0, 255, 0].map((grey) => [grey, grey, grey, 255]),
  );
});

test('a recording copies only what it reads of a changing pixmap', () => {
  const source = new Pixmap(1000, 1000);
  const draw = (canvas) => {
    for (let i = 0; i < 200; i++) {
      source.fill({ red: i, green: 0, blue: 255 - i, alpha: 1 }, new Rect(500, 500, 508, 508));
      canvas.drawPixmap(source, 8.5 * (i % 20), 8 * Math.floor(i / 20), { source: new Rect(499, 500, 507, 508) });
    }
  };
  const picture = Picture.record(170, 80, draw);
  expect(picture.serialize().length).toBeLessThan(200 * 1024);
  expect(largestGap(picture.render().data, render(170, 80, draw).data)).toBe(0);
});

test('a custom shader is asked only for the pixels near a thin line', () => {
  let asked = 0;
  const shader = Paint.custom(({ count, rgba }) => ((asked += count), rgba.fill(1)));
  const line = new Path().moveTo(0, 0).lineTo(1500, 1500);
  const shaded = render(1500, 1500, (canvas) => canvas.strokePath(line, shader));
  expect(asked).toBeLessThan(16 * 1500);
  expect(
    largestGap(shaded.data, render(1500, 1500, (canvas) => canvas.strokePath(line, Paint.color('white'))).data),
  ).toBeLessThanOrEqual(1);
});

test('lines that wander out of sight and back have the bytes of the whole picture', () =>
  fc.assert(
    fc.property(fc.noShrink(fc.integer({ min: 1, max: 2 ** 30 })), (seed) => {
      const random = seededRandom(seed);
      const path = new Path();
      for (let i = 0, x = 100, y = 100; i < 600; i++) {
        if (random() < 0.8) [x, y] = [x, y].map((value) => Math.min(Math.max(value + 24 * (random() - 0.5), 20), 180));
        path.lineTo(x, y);
      }
      if (seed % 2) path.close();
      const lineJoin = ['round', 'bevel', 'miter'][seed % 3];
      const pen = Paint.color('#0008').with({ lineWidth: 0.5 + 5 * random(), lineJoin, miterLimit: 3 });
      const draw = (canvas) => (canvas.fillPath(path, Paint.color('#f008')), canvas.strokePath(path, pen));
      const [x, y] = [60 + Math.floor(60 * random()), 60 + Math.floor(60 * random())];
      const part = new Canvas(new Pixmap(24, 24), { x, y });
      draw(part);
      expect(largestGap(part.flush().data, render(200, 200, draw).subset(x, y, 24, 24).data)).toBe(0);
    }),
    { seed: 13, numRuns: Number(process.env.RUNS ?? 60) },
  ));
