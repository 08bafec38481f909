import { Worker } from 'node:worker_threads';
import fc from 'fast-check';
import { BudgetError, Canvas, Mask, Paint, Path, Picture, Rect, Transform } from 'inkstrip';
import { RenderPool, streamPng } from 'inkstrip/parallel';
import { encodePdf } from 'inkstrip/pdf';
import { parseSvg, renderSvg } from 'inkstrip/svg';
import { encodeSvg } from 'inkstrip/svg-export';
import { afterEach, expect, test, vi } from 'vitest';
import { pixelAt } from '../support/pictures';
import { excessOf, tickingClock } from './support';

const svg = (body) => `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100">${body}</svg>`;
const page = (attributes = '') => `<rect width="100" height="100" fill="#f008" ${attributes}/>`;
const nested = (count, group, inside = '') => `<g ${group}>${page()}`.repeat(count) + inside + '</g>'.repeat(count);
const uses = (body, ...counts) =>
  `<defs><g id="u0">${body}</g>${counts.map((count, i) => `<g id="u${i + 1}">${`<use href="#u${i}"/>`.repeat(count)}</g>`).join('')}</defs>
   <use href="#u${counts.length}"/>`;

const MIXED = svg(`
  <filter id="f"><feTurbulence baseFrequency=".1"/><feMorphology radius="1"/><feBlend in2="SourceGraphic"/></filter>
  <pattern id="p" width=".2" height=".2"><circle r="9" fill="teal"/></pattern>
  <clipPath id="c"><circle cx="50" cy="50" r="45"/></clipPath><mask id="m"><rect width="80" height="100" fill="#aaa"/></mask>
  <g opacity=".8" clip-path="url(#c)">${page()}
    <g mask="url(#m)"><rect width="90" height="90" fill="url(#p)"/><circle cx="40" cy="40" r="30" filter="url(#f)"/></g>
    <path d="M0 50H100V0" fill="none" stroke="blue" stroke-width="40" stroke-dasharray=".1"/>
    <g style="mix-blend-mode:hue" filter="drop-shadow(1px 1px 2px red) blur(1px)"><circle cx="60" cy="60" r="20" fill="gold"/></g>
  </g>`);

afterEach(() => vi.restoreAllMocks());

test('the error is a RangeError that names the limit and its value', () => {
  const error = excessOf(() => renderSvg(MIXED, { budget: { work: 1234 } }));
  expect([error instanceof RangeError, error.name, error.limit]).toEqual([true, 'BudgetError', 'work']);
  expect(error.message).toMatch(/^the SVG needs more work than budget\.work allows \(1234\)/);
});

test.each([{ work: -1 }, { memoryBytes: NaN }, { timeoutMs: '5' }, 7, null])('%o is not a budget', (budget) => {
  expect(() => renderSvg(MIXED, { budget })).toThrow(/budget.* must be/);
});

test('a misspelt limit is refused', () => {
  expect(() => renderSvg(MIXED, { budget: { timeout: 5 } })).toThrow(/budget's field must be .*timeoutMs.*"timeout"/);
});

test.each([
  ['masks', 20, (canvas) => (canvas.rotate(1e-4), canvas.clipMask(new Mask(3, 3, new Uint8Array(9).fill(255))))],
  ['paths', 3000, (canvas, i) => canvas.clipPath(new Path().circle(1 + i / 1e5, 1, 0.8))],
])('a chain of clips is paid for before anything is drawn through it: %s', (_, count, clip) => {
  const picture = Picture.record(500, 500, (canvas) => {
    canvas.scale(250);
    for (let i = 0; i < count; i++) clip(canvas, i);
    canvas.clear('red');
  });
  const canvas = new Canvas(500, 500);
  expect(excessOf(() => picture.drawOn(canvas, { budget: { work: 1e7 } })).limit).toBe('work');
  expect(pixelAt(canvas.flush(), 250, 250)).toEqual([0, 0, 0, 0]);
  picture.drawOn(canvas);
  expect(pixelAt(canvas.flush(), 250, 250)[0]).toBe(255);
});

test.each([encodePdf, encodeSvg])('%o refuses too many filters before it renders one', (encode) => {
  const filters = '<filter id="f"><feTurbulence baseFrequency=".1"/><feOffset dx="1"/></filter>';
  const drawing = parseSvg(svg(filters + page('filter="url(#f)"').repeat(600)));
  const picture = Picture.record(2000, 2000, (canvas) => drawing.draw(canvas, new Rect(0, 0, 2000, 2000)));
  const onRasterize = vi.fn();
  const error = excessOf(() => encode(encode === encodePdf ? [picture] : picture, { onRasterize }));
  expect([error.message, onRasterize.mock.calls]).toEqual([expect.stringMatching(/before it was drawn/), []]);
});

test('a page that repeats one long gradient is refused, though none of it becomes an image', () => {
  const stops = Array.from({ length: 2000 }, (_, i) => (i % 2 ? 'red' : 'blue'));
  const paint = Paint.linearGradient({ start: { x: 0, y: 0 }, end: { x: 9, y: 0 }, stops, spread: 'repeat' });
  const pageOf = (count) =>
    Picture.record(20, 20, (canvas) => {
      for (let i = 0; i < count; i++) canvas.fillPath(new Path().circle(9, 9, 5), paint);
    });
  expect(encodeSvg(pageOf(2), { budget: { work: 1e8 } })).toContain('<linearGradient');
  expect(excessOf(() => encodeSvg(pageOf(200), { budget: { work: 1e8 } })).limit).toBe('work');
});

test('the deadline holds while a Picture is searched, and while text is shaped', () => {
  const offPage = Picture.record(9, 9, (canvas) => {
    for (let i = 0; i < 500; i++) canvas.fillRect(100 + i, 0, 1, 1, Paint.color('red'));
  });
  const mixedText = svg(`<text>${'a \u05d0 '.repeat(300)}</text>`);
  tickingClock();
  expect(excessOf(() => offPage.render({ budget: { timeoutMs: 200 } })).limit).toBe('timeoutMs');
  expect(excessOf(() => renderSvg(mixedText, { budget: { timeoutMs: 200 } })).stack).toMatch(/shapeItem/);
});

test('what lies deep in layers is measured a few times, and not once for each level', () => {
  const picture = Picture.record(20, 20, (canvas) => {
    for (let i = 0; i < 200; i++) canvas.pushLayer({ opacity: 0.999 });
    canvas.fillPath(new Path().circle(9, 9, 5), Paint.color('red'));
    for (let i = 0; i < 200; i++) canvas.popLayer();
  });
  const measure = vi.spyOn(Path.prototype, 'controlBounds');
  picture.render({ transform: Transform.scaling(0.9) });
  expect(measure.mock.calls.length).toSatisfy((count) => count > 0 && count < 10);
});

test('a budget that suffices changes no pixel', () => {
  const unlimited = renderSvg(MIXED, { width: 900, budget: { work: Infinity, memoryBytes: Infinity } });
  const limited = renderSvg(MIXED, { width: 900, budget: { memoryBytes: 40e6, timeoutMs: 1e9 } });
  expect(Buffer.compare(limited.data, unlimited.data)).toBe(0);
});

test('the result counts against the memory that is given', () => {
  const draw = (memoryBytes) => renderSvg(svg(page()), { width: 1000, budget: { memoryBytes } });
  expect(excessOf(() => draw(3.9e6)).limit).toBe('memoryBytes');
  expect(draw(4.1e6).width).toBe(1000);
});

test.each([
  ['plain layers around a filter', nested(60, 'opacity=".9"', page('filter="blur(1px)"'))],
  ['filters', nested(60, 'filter="blur(.1px)"')],
  ['filter elements', `<filter id="f"><feOffset/></filter>${nested(60, 'filter="url(#f)"')}`],
  ['masks', `<mask id="m">${page()}</mask>${nested(60, 'mask="url(#m)"')}`],
])('nested %s are held to the memory', (_, body) => {
  // Sixty images of 160 kB.
  const draw = (memoryBytes) => renderSvg(svg(body), { width: 200, budget: { memoryBytes } });
  expect(excessOf(() => draw(5e6)).limit).toBe('memoryBytes');
  expect(draw(40e6).width).toBe(200);
});

test('memory that is let go can be used again', () => {
  const filters = '<filter id="f"><feTurbulence/><feOffset/></filter>';
  const body = (
    page('filter="url(#f)"') +
    page('filter="blur(1px)"') +
    nested(2, 'opacity=".5"', page('filter="blur(1px)"'))
  ).repeat(40);
  expect(renderSvg(svg(filters + body), { width: 200, budget: { memoryBytes: 3e6 } }).width).toBe(200);
});

test.each([
  ['filters', `<filter id="f"><feTurbulence/><feOffset/></filter>${page('filter="url(#f)"').repeat(600)}`],
  ['filter functions', page('filter="blur(1px) sepia(1)"').repeat(600)],
  ['plain fills', uses(page(), 30, 30, 20)],
])('too many %s are refused before any is drawn', (_, body) => {
  const document = parseSvg(svg(body));
  const area = new Rect(0, 0, 2000, 2000);
  const picture = Picture.record(2000, 2000, (recorder) => document.draw(recorder, area));
  const canvas = new Canvas(2000, 2000);
  for (const draw of [() => document.draw(canvas, area), () => picture.drawOn(canvas), () => picture.render()])
    expect(excessOf(draw).message).toMatch(/budget\.work.*before it was drawn/);
  expect(pixelAt(canvas.flush(), 999, 999)).toEqual([0, 0, 0, 0]);
});

test('what a clip hides, and the empty boxes of thin lines, are not held against a drawing', () => {
  const clipped = `<clipPath id="c"><circle r="1"/></clipPath><g clip-path="url(#c)">${page().repeat(500)}</g>`;
  const lines = '<path d="M0 0L100 100h-.1z" fill="#f008"/>'.repeat(500);
  // Filling 500 pages would take 3.75e8.
  for (const body of [clipped, lines])
    expect(renderSvg(svg(body), { width: 2000, budget: { work: 1e8 } }).width).toBe(2000);
});

test('one stroke of very many long dashes is refused', () => {
  const zigzag = 'L51 100L50 0'.repeat(900);
  const source = svg(`<path d="M50 0${zigzag}" stroke="red" stroke-width="100" stroke-dasharray=".1"/>`);
  expect(excessOf(() => renderSvg(source, { width: 2000 })).limit).toBe('work');
});

test("a document's budget holds for its draws, unless one has its own", () => {
  const document = parseSvg(MIXED, { budget: { work: 5e6 } });
  const [canvas, area] = [new Canvas(600, 600), new Rect(0, 0, 600, 600)];
  expect(excessOf(() => document.draw(canvas, area)).limit).toBe('work');
  document.draw(canvas, area, { budget: {} });
  expect(pixelAt(canvas.flush(), 300, 300)[3]).toBeGreaterThan(0);
});

test('earlier draws on the canvas are not charged to the call', () => {
  const canvas = new Canvas(1000, 1000);
  for (let i = 0; i < 100; i++) canvas.fillRect(0, 0, 1000, 1000, Paint.color('#0001'));
  parseSvg(svg('<rect width="5" height="5" fill="red"/>')).draw(canvas, undefined, { budget: { work: 1e5 } });
  expect(pixelAt(canvas.flush(), 2, 2)).toEqual([255, 0, 0, 255]);
});

test('wherever a drawing is stopped, nothing else is lost or spoiled', () => {
  const area = new Rect(0, 0, 300, 300);
  const document = parseSvg(MIXED);
  const picture = Picture.record(300, 300, (recorder) => document.draw(recorder, area));
  const whole = renderSvg(MIXED, { width: 300 });
  const disc = new Path().circle(350, 50, 40);
  const limits = new Set();
  tickingClock();
  const budgets = fc.oneof(
    fc.record({ work: fc.integer({ min: 0, max: 3e7 }) }),
    fc.record({ memoryBytes: fc.integer({ min: 0, max: 1.5e6 }) }),
    fc.record({ timeoutMs: fc.integer({ min: 0, max: 1500 }) }),
  );
  fc.assert(
    fc.property(budgets, fc.nat(3), (budget, way) => {
      const [canvas, other] = [new Canvas(400, 300), new Canvas(400, 300)];
      canvas.pushLayer();
      canvas.fillPath(disc, Paint.color('lime'));
      other.fillPath(disc, Paint.color('blue'));
      canvas.fillRect(340, 200, 20, 20, Paint.color('lime'));
      try {
        if (way === 0) document.draw(canvas, area, { budget });
        else if (way === 1) picture.drawOn(canvas, { budget });
        else if (way === 2) picture.render({ budget });
        else renderSvg(MIXED, { width: 300, budget });
      } catch (error) {
        if (!(error instanceof BudgetError)) throw error;
        limits.add(error.limit);
      }
      canvas.popLayer();
      canvas.fillRect(380, 280, 20, 20, Paint.color('red'));
      const pixels = canvas.flush();
      const probes = [
        pixelAt(pixels, 350, 50),
        pixelAt(pixels, 350, 210),
        pixelAt(pixels, 390, 290),
        pixelAt(other.flush(), 350, 50),
      ];
      expect(probes.join(' ')).toBe('0,255,0,255 0,255,0,255 255,0,0,255 0,0,255,255');
      expect(Buffer.compare(renderSvg(MIXED, { width: 300 }).data, whole.data)).toBe(0);
    }),
    { seed: 5, numRuns: Number(process.env.RUNS ?? 60) },
  );
  expect([...limits].sort()).toEqual(['memoryBytes', 'timeoutMs', 'work']);
});

test('a deadline ends one long fill part of the way down', () => {
  const stripes = new Path();
  for (let x = 0; x < 1000; x += 2) stripes.rect(x, 0, 1, 1000);
  const picture = Picture.record(1000, 1000, (recorder) => recorder.fillPath(stripes, Paint.color('black')));
  const canvas = new Canvas(1000, 1000);
  tickingClock();
  expect(excessOf(() => picture.drawOn(canvas, { budget: { timeoutMs: 100 } })).limit).toBe('timeoutMs');
  expect([pixelAt(canvas.flush(), 0, 0)[3], pixelAt(canvas.flush(), 0, 999)[3]]).toEqual([255, 0]);
});

test("what the caller's own function draws is not on the budget", () => {
  let made;
  const onWarning = () => (made = new Canvas(10, 10));
  excessOf(() => renderSvg(svg(`<use href="#none"/>${page()}`), { onWarning, width: 1000, budget: { work: 2e5 } }));
  made.clear('red');
  expect(pixelAt(made.flush(), 5, 5)).toEqual([255, 0, 0, 255]);
});

test('pools and streams keep to a budget', async () => {
  const picture = Picture.record(400, 400, (recorder) => parseSvg(MIXED).draw(recorder, new Rect(0, 0, 400, 400)));
  const createWorker = () => new Worker(new URL('../../dist/node/parallel-worker.js', import.meta.url));
  const pool = new RenderPool({ threads: 1, createWorker });
  const drain = async (options) => {
    for await (const part of streamPng(picture, options)) void part;
  };
  try {
    for (const budget of [{ work: 1000 }, { memoryBytes: 1000 }, { timeoutMs: 0 }]) {
      const calls = [() => pool.render(picture, { budget }), () => drain({ budget }), () => drain({ budget, pool })];
      for (const call of calls) {
        const error = await call().catch((reason) => reason);
        expect([error instanceof BudgetError, error.limit]).toEqual([true, Object.keys(budget)[0]]);
      }
    }
    expect(Buffer.compare((await pool.render(picture)).data, picture.render().data)).toBe(0);
  } finally {
    pool.close();
  }
});

test('the images of an exported page keep to a budget', () => {
  const picture = Picture.record(400, 400, (recorder) => parseSvg(MIXED).draw(recorder, new Rect(0, 0, 400, 400)));
  for (const encode of [encodePdf, encodeSvg]) {
    for (const budget of [{ work: 1e6 }, { memoryBytes: 1e5 }])
      expect(excessOf(() => encode(picture, { budget })).message).toMatch(`than budget.${Object.keys(budget)[0]}`);
    expect(encode(picture, { budget: { memoryBytes: 64e6 } })).toEqual(encode(picture));
  }
});

test('blurs in a row are one blur of their summed variance', () => {
  const blurred = (...sigmas) => {
    const canvas = new Canvas(200, 10);
    canvas.pushLayer({ filter: sigmas.map((sigma) => ({ kind: 'blur', sigma, sigmaY: 0 })) });
    canvas.fillRect(-500, 0, 600, 10, Paint.color('black'));
    canvas.popLayer();
    return canvas.flush();
  };
  // The centre of pixel 119 is 19.5 from the edge: one standard deviation, where a Gaussian's tail is 15.87%.
  const alpha = pixelAt(blurred(...Array(64).fill(19.5 / 8)), 119, 5)[3];
  expect(Math.abs(alpha - 0.1587 * 255)).toBeLessThanOrEqual(1.5);
});
