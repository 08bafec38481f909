// What a busy process holds, and what one canvas can do to another. Each program runs in a new process, on the build.
import { execFileSync } from 'node:child_process';
import { Canvas, Paint } from 'inkstrip';
import { expect, test } from 'vitest';
import { pixelAt } from '../support/pictures';
import { largestGap } from './helpers';

const PRELUDE = `
  import { Canvas, Paint, Picture, Pixmap, Renderer, Transform } from 'inkstrip';
  const megabytes = (name) => process.memoryUsage()[name] / 2 ** 20;
  const pause = () => new Promise((resolve) => setTimeout(resolve, 10));
  const answer = (value) => console.log(JSON.stringify(value));`;

const run = (program) =>
  JSON.parse(execFileSync(process.execPath, ['--expose-gc', '--input-type=module', '--eval', PRELUDE + program]));

test('many nested page-sized layers take far less than their pixels would', () => {
  const [peak, pixel] = run(`
    const canvas = new Canvas(1200, 1200);
    for (let i = 0; i < 250; i++) {
      canvas.pushLayer({ opacity: 0.9 });
      canvas.fillRect(0, 0, 1200, 1200, Paint.color('blue'));
    }
    const peak = megabytes('rss');
    for (let i = 0; i < 250; i++) canvas.popLayer();
    const { data } = canvas.flush();
    answer([peak, [...data.subarray(-4)]]);`);
  expect(largestGap(pixel, [0, 0, 229.5, 229.5])).toBeLessThan(1);
  expect(peak).toBeLessThan((250 * 4 * 1200 * 1200) / 2 ** 20 / 5);
});

test('a canvas that is dropped is freed, even with draws waiting', () => {
  const held = run(`
    (() => {
      const canvas = new Canvas(6000, 6000);
      canvas.drawPixmap(new Pixmap(2000, 2000), 0, 0, { width: 9, height: 9 });
    })();
    for (let i = 0; i < 3; i++) await pause().then(gc);
    const held = megabytes('arrayBuffers');
    new Canvas(8, 8).clear('red');
    answer(held);`);
  expect(held).toBeLessThan(8);
});

test('a loop that waits only for promises keeps none of its canvases, nor the fonts of its documents', () => {
  const held = run(`
    const { renderSvg } = await import('inkstrip/svg');
    const { blockFont, fontOf } = await import('./test/text/font-files.mjs');
    for (let i = 0; i < 80; i++) {
      const font = fontOf({ ...blockFont('Made' + i, 'a'), zzzz: Buffer.alloc(1e6 + 4 * i) });
      const source = '<svg width="500" height="500"><style>@font-face { font-family: a; src: url(a) }</style><text y="9" font-family="a">a</text></svg>';
      renderSvg(source, { resolve: () => font });
      await null;
    }
    for (let i = 0; i < 2; i++) gc();
    answer(megabytes('arrayBuffers'));`);
  expect(held).toBeLessThan(40);
});

test("a pool's results that are dropped are freed", () => {
  const growth = run(`
    const { RenderPool } = await import('inkstrip/parallel');
    const pool = new RenderPool({ threads: 2 });
    const picture = Picture.record(1024, 1024, (canvas) => canvas.clear('red'));
    await pool.render(picture);
    const before = megabytes('rss');
    let peak = 0;
    for (let i = 0; i < 150; i++) {
      await pool.render(picture);
      peak = Math.max(peak, megabytes('rss'));
    }
    answer(peak - before);`);
  expect(growth).toBeLessThan((150 * 4) / 4);
});

test("the host's freed buffers go back to the system", () => {
  const growth = run(`
    for (let i = 0; i < 8; i++) new Pixmap(256, 256);
    await pause().then(gc);
    const before = megabytes('rss');
    let buffers = Array.from({ length: 100 }, () => Buffer.alloc(2 << 20, 1));
    buffers = buffers.filter((_, i) => i % 50 === 49);
    for (let i = 0; i < 3; i++) await pause().then(gc);
    answer(megabytes('rss') - before + 0 * buffers.length);`);
  expect(growth).toBeLessThan(40);
});

test('a picture of the most layers is drawn, stored and compared in a new process', () => {
  const pixels = run(`
    const draw = (canvas, color) => {
      for (let i = 0; i < 2047; i++) canvas.pushLayer();
      canvas.fillRect(0, 0, 4, 4, Paint.color(color));
      for (let i = 0; i < 2047; i++) canvas.popLayer();
      for (let i = 0; i < 20; i++) canvas.fillRect(6, 6, 1, 1, Paint.color(color));
    };
    const picture = Picture.record(8, 8, (canvas) => draw(canvas, 'red'));
    const renderer = new Renderer(8, 8);
    const frame = (color) => (renderer.begin(), draw(renderer.canvas, color), renderer.finish().pixmap);
    frame('blue');
    const results = [picture.render(), Picture.deserialize(picture.serialize()).render({ transform: Transform.scaling(2) }), frame('red')];
    answer(results.map(({ data }) => [...data.subarray(0, 4)]));`);
  expect(pixels).toEqual(Array(3).fill([255, 0, 0, 255]));
});

test('a canvas whose bytes are transferred away fails alone', () => {
  const [lost, other] = [new Canvas(8, 8), new Canvas(8, 8)];
  const { buffer } = lost.flush().data;
  lost.clear('red');
  structuredClone(buffer, { transfer: [buffer] });
  other.fillRect(0, 0, 8, 8, Paint.color('blue'));
  expect(pixelAt(other.flush(), 3, 3)).toEqual([0, 0, 255, 255]);
  expect(() => lost.flush()).toThrow('transferred away');
});

test('a colour, a family or a label that is remembered does not keep the document that it came from', () => {
  const growth = run(`
    const { renderSvg } = await import('inkstrip/svg');
    const fonts = new (await import('inkstrip/text')).FontLibrary({ systemFonts: false });
    const upload = (i) => renderSvg(\`<svg width="9" height="9"><!--\${'x'.repeat(2 << 20)}-->
      <text fill="rgba(\${i}, 0, 100, 0.5)" stroke="oklch(0.5 0.1 \${i}deg)" style="font: 9px AFamilyWithALongName\${i}">a</text>
      <foreignObject width="999" height="9"><p>ALabelOfSomeLength\${i}</p></foreignObject></svg>\`, { fonts });
    const heldAfter = (first) => {
      for (let i = first; i < first + 10; i++) upload(i);
      gc();
      return megabytes('heapUsed');
    };
    answer(-heldAfter(0) + heldAfter(10));`);
  expect(growth).toBeLessThan(5);
});

/** Gives `wasmMegabytes()`, the memory of the instance that was made last. */
const WATCHING_WASM = `
  let memory;
  WebAssembly.Instance = class extends WebAssembly.Instance {
    constructor(module, imports) {
      super(module, imports);
      memory = Object.values(this.exports).find((value) => value instanceof WebAssembly.Memory) ?? memory;
    }
  };
  const wasmMegabytes = () => memory.buffer.byteLength / 2 ** 20;`;

test('the shaper does not keep every language and feature that it has met', () => {
  const growth = run(`${WATCHING_WASM}
    const fonts = new (await import('inkstrip/text')).FontLibrary({ systemFonts: false });
    fonts.font().shape('a');
    const before = wasmMegabytes();
    for (let i = 0; i < 6000; i++) fonts.font({ language: 'x-' + i, fontFeatures: { salt: i } }).shape('a');
    answer(wasmMegabytes() - before);`);
  expect(growth).toBeLessThan(2);
});

test("WebP's encoder keeps nothing of a picture, and a heap that a large one has grown is let go", () => {
  const [creep, held] = run(`${WATCHING_WASM}
    const { encodeWebp } = await import('inkstrip/codec');
    const small = new Pixmap(32, 32);
    small.data.forEach((_, at) => (small.data[at] = at % 4 < 3 ? (at * at) % 199 : 200 + (at % 53)));
    const usedAfter = (count) => {
      for (let i = 0; i < count; i++) encodeWebp(small, { quality: i % 2 ? 100 : 80 });
      return new Int32Array(memory.buffer).findLastIndex(Boolean);
    };
    const creep = -usedAfter(10) + usedAfter(100);
    for (let i = 0; i < 3; i++) encodeWebp(new Pixmap(2000, 1800), { quality: 100 });
    memory = null;
    for (let i = 0; i < 3; i++) await pause().then(gc);
    answer([creep, megabytes('external')]);`);
  expect(creep).toBe(0);
  expect(held).toBeLessThan(32);
});
