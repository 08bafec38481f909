// The workers run the built library, so these tests need a build.
import { execFileSync } from 'node:child_process';
import { Worker } from 'node:worker_threads';
import * as skia from '@napi-rs/canvas';
import { Paint, Picture, Transform } from 'inkstrip';
import { RenderPool, streamPng } from 'inkstrip/parallel';
import { afterAll, describe, expect, test, vi } from 'vitest';
import { expectSame, recorded } from '../retained/scenes';

const createWorker = () => new Worker(new URL('../../dist/node/parallel-worker.js', import.meta.url));
const pool = new RenderPool({ threads: 2, createWorker });
const VIEW = { x: -3, y: 5, width: 201, height: 190, transform: Transform.scaling(2.1) };
afterAll(() => pool.close());

describe('RenderPool', () => {
  test.each([true, false])('gives the bytes of one thread, with shared memory: %s', async (sharedMemory) => {
    const own = new RenderPool({ threads: 2, sharedMemory, createWorker });
    const pictures = [1, 2, 3, 4, 5, 6].map(recorded);
    const results = await Promise.all(pictures.map((picture) => own.render(picture, VIEW)));
    own.close();
    pictures.forEach((picture, index) => expectSame(results[index], picture.render(VIEW)));
    expect(results[0].data.buffer instanceof SharedArrayBuffer).toBe(sharedMemory);
  });

  test('draws in the colour space that is asked for, or that of the pixmap', async () => {
    const view = { ...VIEW, colorSpace: 'display-p3' };
    const wide = await pool.render(recorded(1), view);
    expectSame(wide, recorded(1).render(view));
    expect(wide.data).not.toEqual(recorded(1).render(VIEW).data);
    expectSame(await pool.render(recorded(2), { ...VIEW, into: wide }), recorded(2).render(view));
    await expect(pool.render(recorded(2), { ...VIEW, into: wide, colorSpace: 'srgb' })).rejects.toThrow(
      'into.colorSpace',
    );
  });

  test('overwrites a pixmap, shared or not, even straight after a cancelled render into it', async () => {
    const sparse = Picture.record(96, 96, (canvas) => canvas.fillRect(9, 9, 9, 70, Paint.color('#f008')));
    for (const into of [await pool.render(recorded(1)), recorded(1).render()]) {
      const controller = new AbortController();
      const cancelled = pool.render(recorded(2), { into, signal: controller.signal });
      controller.abort(new Error('enough'));
      await expect(cancelled).rejects.toThrow('enough');
      expect(await pool.render(sparse, { into })).toBe(into);
      expectSame(into, sparse.render());
      await expect(pool.render(sparse, { into, width: 9 })).rejects.toThrow(/into.width/);
    }
  });

  test('reports progress up to 1', async () => {
    const seen = [];
    await pool.render(recorded(1), { onProgress: (fraction) => seen.push(fraction) });
    expect(seen.length).toBeGreaterThan(2);
    expect(seen).toEqual(seen.toSorted((a, b) => a - b));
    expect(seen.at(-1)).toBe(1);
  });

  test('a worker that is stuck on a cancelled render is replaced', async () => {
    const workers = [() => new Worker('for (;;);', { eval: true }), createWorker];
    const own = new RenderPool({ threads: 1, createWorker: () => workers.shift()() });
    const cancelled = own.render(recorded(1), { signal: AbortSignal.timeout(1) });
    const next = own.render(recorded(2));
    await expect(cancelled).rejects.toThrow('timeout');
    expectSame(await next, recorded(2).render());
    own.close();
  });

  test('a cancelled render fails with the reason, and the next one is whole', async () => {
    const controller = new AbortController();
    const onProgress = vi.fn(() => controller.abort(new Error('enough')));
    await expect(pool.render(recorded(1), { signal: controller.signal, onProgress })).rejects.toThrow('enough');
    await expect(pool.render(recorded(1), { signal: controller.signal })).rejects.toThrow('enough');
    expectSame(await pool.render(recorded(2)), recorded(2).render());
    expect(onProgress).toHaveBeenCalledTimes(1);
  });

  test('a worker that dies is an error, and is replaced', async () => {
    const workers = [];
    const own = new RenderPool({ threads: 1, createWorker: () => (workers.unshift(createWorker()), workers[0]) });
    await expect(own.render(recorded(1), { ...VIEW, onProgress: () => workers[0].terminate() })).rejects.toThrow(
      /died/,
    );
    expectSame(await own.render(recorded(1)), recorded(1).render());
    own.close();
  });

  test('a missing script, a shader and closing are errors', async () => {
    const broken = new RenderPool({ createWorker: () => new Worker(new URL('missing.js', import.meta.url)) });
    await expect(broken.render(recorded(1))).rejects.toThrow(/died.*missing/);
    const shaded = Picture.record(1, 1, (canvas) =>
      canvas.fillRect(
        0,
        0,
        1,
        1,
        Paint.custom(() => {}),
      ),
    );
    await expect(pool.render(shaded)).rejects.toThrow(/user-written shader/);
    const own = new RenderPool({ threads: 1, createWorker });
    const unfinished = own.render(recorded(1));
    own.close();
    await expect(unfinished).rejects.toThrow(/closed/);
    await expect(own.render(recorded(1))).rejects.toThrow(/closed/);
  });

  test("an idle pool lets the process end, also from inside a user's worker", () => {
    const body = `(async () => {
      const [{ Picture }, { RenderPool }] = await Promise.all([import('inkstrip'), import('inkstrip/parallel')]);
      const pixmap = await new RenderPool({ threads: 2 }).render(Picture.record(1, 64, (canvas) => canvas.clear('red')));
      console.log(pixmap.data.slice(-4).join());
    })()`;
    const script = `${body}; new (require('node:worker_threads').Worker)(${JSON.stringify(body)}, { eval: true });`;
    const output = execFileSync(process.execPath, ['-e', script], { encoding: 'utf8', timeout: 60000 });
    expect(output).toBe('255,0,0,255\n'.repeat(2));
  });
});

describe('streamPng', () => {
  async function collect(chunks) {
    const all = [];
    for await (const chunk of chunks) all.push(chunk);
    return Buffer.concat(all);
  }

  const opaque = Picture.record(96, 96, (canvas) => {
    canvas.clear('white');
    canvas.pushLayer();
    recorded(4).drawOn(canvas);
    canvas.popLayer();
  });
  // The scene lies across the join of the first two bands.
  const TALL = { width: 96, height: 8200, y: -4050 };

  test.each([undefined, pool])('Skia reads back the pixels of a whole render (%#)', async (pool) => {
    const image = await skia.loadImage(await collect(streamPng(opaque, { ...TALL, pool })));
    const context = skia.createCanvas(image.width, image.height).getContext('2d');
    context.drawImage(image, 0, 0);
    expectSame(context.getImageData(0, 0, image.width, image.height), opaque.render(TALL));
  });

  test('rows may be wider than a pixmap', async () => {
    const picture = Picture.record(70000, 3, (canvas) => canvas.fillRect(32760, 0, 37239, 3, Paint.color('red')));
    const image = await skia.loadImage(await collect(streamPng(picture)));
    const context = skia.createCanvas(3, 1).getContext('2d');
    context.drawImage(image, 69997, 0, 3, 1, 0, 0, 3, 1);
    expect([...context.getImageData(0, 0, 3, 1).data]).toEqual([255, 0, 0, 255, 255, 0, 0, 255, 0, 0, 0, 0]);
  });

  test('draws only as far as the reader has got, and can be cancelled', async () => {
    const [controller, picture] = [new AbortController(), Picture.record(8, 2 ** 31 - 1, () => {})];
    const bands = vi.spyOn(picture, 'renderInto');
    const onProgress = vi.fn(() => controller.abort(new Error('enough')));
    const chunks = streamPng(picture, { signal: controller.signal, onProgress });
    await chunks.next();
    await new Promise((resume) => setTimeout(resume, 20));
    expect(bands).toHaveBeenCalledTimes(1);
    await expect(collect(chunks)).rejects.toThrow('enough');
    expect(onProgress).toHaveBeenCalledTimes(1);
  });
});
