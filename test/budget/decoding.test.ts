import { execFileSync } from 'node:child_process';
import { deflateSync, gzipSync } from 'node:zlib';
import { BudgetError, Canvas } from 'inkstrip';
import { createCanvas, createImageBitmap, loadImage } from 'inkstrip/canvas2d';
import {
  AnimationEncoder,
  decodeAnimation,
  decodeImage,
  encodeAvif,
  encodeGif,
  encodeJpeg,
  encodePng,
  encodeWebp,
} from 'inkstrip/codec';
import { parseSvg } from 'inkstrip/svg';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { box } from '../codec/makers.mjs';
import { iccpChunk, lookUpTable, makeProfile, pngChunk, tagJpeg, tagPng } from '../color/tagging.mjs';
import { pixelAt } from '../support/pictures';
import { join, u16, u32 } from '../text/font-files.mjs';
import { excessOf, tickingClock } from './support';

const canvas = new Canvas(1000, 1000);
canvas.clear('black');
const BLACK = canvas.flush();
const FILES = { png: encodePng(BLACK), jpeg: encodeJpeg(BLACK), gif: encodeGif(BLACK), webp: encodeWebp(BLACK) };
const svg = (body) => `<svg xmlns="http://www.w3.org/2000/svg" width="100" height="100">${body}</svg>`;

afterEach(() => vi.restoreAllMocks());

describe.each(Object.entries(FILES))('a megapixel as %s', (_, file) => {
  test.each([{ memoryBytes: 3.9e6 }, { work: 1e6 }, { timeoutMs: 1.5 }])('is refused with %o', (budget) => {
    tickingClock();
    expect(excessOf(() => decodeImage(file, { budget })).limit).toBe(Object.keys(budget)[0]);
    expect(pixelAt(decodeImage(file, { budget: { memoryBytes: 9e6, work: 3e7 } }), 999, 999)).toEqual([0, 0, 0, 255]);
  });
});

test.each(['png', 'jpeg', 'gif'])('a deadline stops %s on the way', (format) => {
  tickingClock();
  expect(excessOf(() => decodeImage(FILES[format], { budget: { timeoutMs: 6 } })).limit).toBe('timeoutMs');
});

test('a JPEG costs less at a smaller scale, unless its coefficients have to be kept', () => {
  const options = { scale: 1 / 8, budget: { memoryBytes: 1e6 } };
  expect(decodeImage(FILES.jpeg, options).width).toBe(125);
  for (const file of [encodeJpeg(BLACK, { progressive: true }), FILES.png])
    expect(excessOf(() => decodeImage(file, options)).limit).toBe('memoryBytes');
});

test('an animation is refused when it is opened', () => {
  const encoder = new AnimationEncoder('gif');
  for (let frame = 0; frame < 2; frame++) encoder.addFrame(BLACK, 100);
  const file = encoder.finish();
  expect(excessOf(() => decodeAnimation(file, { budget: { memoryBytes: 9e6 } })).limit).toBe('memoryBytes');
  expect([...decodeAnimation(file, { budget: { memoryBytes: 20e6 } })].length).toBeGreaterThan(0);
});

test("an SVG's images share its budget", () => {
  // A parameter makes the URL another one.
  const image = (_, i) => `<image href="data:image/png;x=${i};base64,${Buffer.from(FILES.png).toString('base64')}"/>`;
  const parse = (length) => parseSvg(svg(Array.from({ length }, image).join('')), { budget: { memoryBytes: 10e6 } });
  expect(parse(2).width).toBe(100);
  expect(excessOf(() => parse(3)).limit).toBe('memoryBytes');
});

test.each([
  ['inflates', gzipSync(svg(' '.repeat(1e6)))],
  ['too many elements', svg('<g/>'.repeat(5000))],
  ['entities', `<!DOCTYPE svg [<!ENTITY a "${'x'.repeat(999)}"><!ENTITY b "${'&a;'.repeat(999)}">]>${svg('&b;')}`],
])('reading an SVG is on the budget: %s', (reason, source) => {
  expect(excessOf(() => parseSvg(source, { budget: { memoryBytes: 1e6 } })).message).toContain(reason);
  expect(parseSvg(source).width).toBe(100);
});

test.each(['png', 'webp'])('loadImage refuses %s', async (format) => {
  await expect(loadImage(FILES[format], { budget: { work: 1e6 } })).rejects.toBeInstanceOf(BudgetError);
});

test('a deadline that passes on the way to a worker comes back as a BudgetError', () => {
  // Only the built library has workers. Its clock stands still until one is started.
  const script = `
    import { readFileSync } from 'node:fs';
    import { BudgetError } from 'inkstrip';
    import { loadImage } from 'inkstrip/canvas2d';
    performance.now = () => 0;
    process.on('worker', () => (performance.now = () => 1e6));
    const error = await loadImage(readFileSync(0), { budget: { timeoutMs: 5000 } }).catch((reason) => reason);
    console.log(error instanceof BudgetError, error.limit, error.message);`;
  expect(String(execFileSync(process.execPath, ['--input-type=module', '-e', script], { input: FILES.webp }))).toBe(
    'true timeoutMs the image takes longer than budget.timeoutMs allows (5000)\n',
  );
});

test('an image that is finished when it is drawn keeps its budget', async () => {
  const context = createCanvas(1000, 1000).getContext('2d');
  const heavy = svg('<rect width="100" height="100" filter="blur(1px)"/>');
  for (const file of [FILES.jpeg, Buffer.from(heavy)]) {
    const image = await loadImage(file, { budget: { memoryBytes: 1e6 } });
    expect(excessOf(() => context.drawImage(image, 0, 0, 1000, 1000)).limit).toBe('memoryBytes');
    context.clearRect(0, 0, 1000, 1000);
    context.drawImage(image, 0, 0, 100, 100);
    expect([...context.getImageData(50, 50, 1, 1).data]).toEqual([0, 0, 0, 255]);
  }
});

describe('what a small picture can hide is paid for:', () => {
  const DOT = BLACK.subset(0, 0, 1, 1);
  const budget = { memoryBytes: 8e6, work: 1e9 };
  const repeated = (part) => Buffer.concat(Array(50_000).fill(part));

  test.each([
    ['PNG chunks', decodeImage, () => tagPng(encodePng(DOT), repeated(pngChunk('IDAT', Buffer.of())))],
    ['JPEG segments', decodeImage, () => tagJpeg(encodeJpeg(DOT), [repeated(u16(0xfffe, 2))])],
    ['AVIF boxes', decodeImage, () => Buffer.concat([encodeAvif(DOT, { speed: 10 }), repeated(box('free'))])],
    [
      'GIF frames',
      decodeAnimation,
      () => Buffer.concat([encodeGif(DOT).subarray(0, -1), repeated(Buffer.from('2c0000000001000100000200', 'hex'))]),
    ],
  ])('a long list of %s', (_, decode, make) => {
    const file = make();
    expect(excessOf(() => decode(file, { budget })).limit).toBe('memoryBytes');
    expect(decode(file).width).toBe(1);
  });

  test("a document's font, before it is unpacked", () => {
    const table = Buffer.alloc(4e6);
    const packed = deflateSync(table);
    const font = join(
      'wOFF',
      u32(0x10000, 0),
      u16(1),
      Buffer.alloc(30),
      'glyf',
      u32(64, packed.length, table.length, 0),
      packed,
    );
    const sheet = `<style>@font-face { font-family: a; src: url(data:;base64,${font.toString('base64')}) }</style>`;
    expect(excessOf(() => parseSvg(svg(`${sheet}<text>a</text>`), { budget })).message).toMatch(
      'a font unpacks too far',
    );
  });

  test("a profile's tables, in each image of a document", () => {
    const imageOf = (level) => {
      const profile = makeProfile('RGB ', { A2B0: lookUpTable(3, 2, (light) => light.map((each) => each * level)) });
      return `<image href="data:;base64,${tagPng(encodePng(DOT), iccpChunk(profile)).toString('base64')}"/>`;
    };
    const read = (...levels) => parseSvg(svg(levels.map(imageOf).join('')), { budget: { work: 1.2e8 } });
    expect(read(1).width).toBe(100);
    expect(excessOf(() => read(1, 0.9, 0.8)).limit).toBe('work');
  });
});

test('a pattern or a bitmap of an SVG, at the size that it claims, is on its budget', async () => {
  const file = Buffer.from('<svg xmlns="http://www.w3.org/2000/svg" width="2000" height="2000"/>');
  const image = await loadImage(file, { budget: { memoryBytes: 1e6 } });
  expect(excessOf(() => createCanvas(1, 1).getContext('2d').createPattern(image, 'repeat')).limit).toBe('memoryBytes');
  await expect(createImageBitmap(image)).rejects.toBeInstanceOf(BudgetError);
  expect((await createImageBitmap(image, { resizeWidth: 100 })).height).toBe(100);
});

test('a gzipped SVG is refused by the size that it states, and by its real size if that is a lie', () => {
  const budget = { memoryBytes: 1e6 };
  const [unreadable, lying] = [0, 1].map(() => gzipSync(svg(' '.repeat(1e6))));
  unreadable.fill(0xff, 10, 40);
  lying.fill(0, lying.length - 4);
  for (const file of [unreadable, lying])
    expect(excessOf(() => parseSvg(file, { budget })).message).toContain('inflates');
});
