import { copyFileSync, mkdtempSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import * as skia from '@napi-rs/canvas';
import fc from 'fast-check';
import {
  CanvasGradient,
  CanvasRenderingContext2D,
  DOMMatrix,
  Image,
  ImageData,
  Path2D,
  createCanvas,
  deregisterAllFonts,
  GlobalFonts,
  loadImage,
} from 'inkstrip/canvas2d';
import { describe, expect, test } from 'vitest';

const contextOf = (width = 200, height = width, settings = {}) =>
  Object.assign(createCanvas(width, height).getContext('2d'), settings);
const pixel = (ctx, x, y) => [...ctx.getImageData(x, y, 1, 1).data];
const [RED, LIME, BLACK, CLEAR] = [
  [255, 0, 0, 255],
  [0, 255, 0, 255],
  [0, 0, 0, 255],
  [0, 0, 0, 0],
];

// The other inputs of this kind are in test/engine.
describe('inputs that broke other renderers', () => {
  test('a collinear arcTo is a line to the corner', () => {
    const ctx = contextOf(220, 220, { lineWidth: 4 });
    ctx.moveTo(30, 130);
    ctx.arcTo(120, 130, 210, 130, 40);
    ctx.stroke();
    expect([pixel(ctx, 119, 130), pixel(ctx, 121, 130)]).toEqual([BLACK, CLEAR]);
  });

  test("a shadow's offset is not scaled", () => {
    const ctx = contextOf(200, 200, { shadowColor: 'red', shadowOffsetX: 5, shadowOffsetY: 5 });
    ctx.translate(100, 100);
    ctx.scale(0.5, 0.5);
    ctx.fillRect(0, 0, 100, 100);
    expect([pixel(ctx, 149, 149), pixel(ctx, 154, 154), pixel(ctx, 155, 155)]).toEqual([BLACK, RED, CLEAR]);
  });

  test('each space adds its advance', () => {
    const ctx = contextOf(1, 1, { font: '20px sans-serif' });
    const [word, space, before, after] = ['word', ' ', ' word', 'word '].map((text) => ctx.measureText(text).width);
    expect(space).toBeGreaterThan(2);
    expect(before).toBeCloseTo(word + space);
    expect(after).toBeCloseTo(word + space);
  });
});

test('the path keeps its place when the transform changes, and the pen does not', () => {
  const ctx = contextOf();
  ctx.translate(20, 0);
  ctx.moveTo(0, 50);
  ctx.scale(2, 10);
  ctx.lineTo(40, 5);
  ctx.stroke();
  expect(
    [
      [20, 45],
      [99, 54],
      [19, 50],
      [50, 55],
    ].map(([x, y]) => pixel(ctx, x, y)),
  ).toEqual([BLACK, BLACK, CLEAR, CLEAR]);
  expect([ctx.isPointInStroke(50, 53), ctx.isPointInStroke(50, 56)]).toEqual([true, false]);
});

test.each(['M9 9L9 9', 'M9 9z', 'M9 9C9 9 9 9 9 9'])('%s has no length, and gets no caps', (data) => {
  const ctx = contextOf(60, 60, { lineWidth: 10, lineCap: 'round' });
  for (const path of [data, 'M40 40h1']) ctx.stroke(new Path2D(path));
  expect([pixel(ctx, 9, 9), pixel(ctx, 37, 40)]).toEqual([CLEAR, BLACK]);
});

test('resizing resets the pixels and the state', () => {
  const ctx = contextOf(9, 9, { fillStyle: 'red' });
  ctx.scale(2, 2);
  ctx.fillRect(0, 0, 9, 9);
  ctx.canvas.width = 5;
  expect([ctx.fillStyle, ctx.getTransform().isIdentity, pixel(ctx, 1, 1)]).toEqual(['#000000', true, CLEAR]);
});

test('a pattern is a snapshot, and a canvas that changes is drawn as it is now', () => {
  const [source, ctx] = [contextOf(2, 2, { fillStyle: 'red' }), contextOf(8, 2)];
  source.fillRect(0, 0, 2, 2);
  ctx.fillStyle = ctx.createPattern(source.canvas, 'repeat');
  for (let i = 0; i < 3; i++) ctx.drawImage(source.canvas, 0, 0);
  source.fillStyle = 'lime';
  source.fillRect(0, 0, 2, 2);
  ctx.drawImage(source.canvas, 2, 0);
  ctx.fillRect(4, 0, 2, 2);
  ctx.drawImage(ctx.canvas, 2, 0, 2, 2, 6, 0, 2, 2);
  expect([0, 2, 4, 6].map((x) => pixel(ctx, x, 0))).toEqual([RED, LIME, RED, LIME]);
});

test('putImageData writes only its dirty rectangle, which may have a negative size', () => {
  const ctx = contextOf(4);
  ctx.putImageData(new ImageData(Uint8ClampedArray.from(Array(16).fill(RED).flat()), 4), 1, 0, 2, 2, -1, -1);
  expect([pixel(ctx, 2, 1), pixel(ctx, 1, 1), pixel(ctx, 3, 1), pixel(ctx, 2, 2)]).toEqual([RED, CLEAR, CLEAR, CLEAR]);
});

test('a colour may have as many digits as a number prints', () => {
  const ctx = contextOf(1, 1);
  const printed = (most) => fc.nat(2 ** 30).map((count) => (0.01 + (most * count) / 2 ** 30) / 1.1);
  fc.assert(
    fc.property(fc.array(printed(255), { minLength: 3, maxLength: 3 }), printed(1), (levels, alpha) => {
      ctx.fillStyle = `rgba(${levels.join(', ')},${alpha})`;
      const [red, green, blue, read = 1] = ctx.fillStyle.match(/[\d.]+/g).map(Number);
      expect([red, green, blue, Math.round(255 * read)]).toEqual([...levels, 255 * alpha].map(Math.round));
    }),
    { seed: 1 },
  );
});

test('maxWidth squeezes text', () => {
  const ctx = contextOf(200, 40, { font: '30px sans-serif', textAlign: 'right' });
  ctx.fillText('MMMMMMMM', 150, 30, 50);
  const hasInk = (x, width) => ctx.getImageData(x, 0, width, 40).data.some(Boolean);
  expect([hasInk(0, 99), hasInk(100, 5), hasInk(145, 5), hasInk(151, 49)]).toEqual([false, true, true, false]);
});

test.each([12, 30, 70])('squeezed text of %i pixels in one colour is as its outlines are in a gradient', (size) => {
  for (const share of [0.03, 0.31, 0.57, 0.97]) {
    const [solid, outlined] = [false, true].map((hasGradient) => {
      const ctx = contextOf(400, 90, { font: `${size}px sans-serif` });
      const black = ctx.createLinearGradient(0, 0, 400, 0);
      black.addColorStop(0, 'black');
      if (hasGradient) ctx.fillStyle = black;
      ctx.fillText('Wide mill', 9, 70, share * ctx.measureText('Wide mill').width);
      return ctx.getImageData(0, 0, 400, 90).data;
    });
    const [ink, wantedInk] = [solid, outlined].map((bytes) => bytes.reduce((sum, level) => sum + level, 0));
    // A glyph's place and its width may each be an eighth of a pixel off, for each of two edges in a pixel.
    expect(solid.reduce((most, level, at) => Math.max(most, Math.abs(level - outlined[at])), 0)).toBeLessThan(255 / 2);
    expect(Math.abs(ink / wantedInk - 1)).toBeLessThan(1 / 25);
  }
});

test('stroked text lies around filled text', () => {
  const ctx = contextOf(100, 100, { font: '90px sans-serif', lineWidth: 30, strokeStyle: 'red', textAlign: 'center' });
  ctx.strokeText('l', 50, 90);
  ctx.fillText('l', 50, 90);
  expect([50, 62, 90].map((x) => pixel(ctx, x, 60))).toEqual([BLACK, RED, CLEAR]);
});

test.each([
  ['lab(54.29 80.8 69.89)', '#ff0000'],
  ['oklch(0.452 0.3132 264.05)', '#0000ff'],
  ['color(display-p3 0.4584 0.9853 0.2983)', '#00ff00'],
  ['LinkText', '#0000ee'],
  ['color(xyz 0.9505 1 1.089)', '#ffffff'],
  ['rgb(255 none 0 / 45%)', 'rgba(255, 0, 0, 0.45)'],
])('%s paints as %s', (fillStyle, plain) => {
  const [ours, expected] = [fillStyle, plain].map((style) => contextOf(1, 1, { fillStyle: style }));
  for (const ctx of [ours, expected]) ctx.fillRect(0, 0, 1, 1);
  expect(pixel(ours, 0, 0)).toEqual(pixel(expected, 0, 0));
});

test('the parsers of colours, fonts, filters and path data take any text without throwing', () => {
  const words = [
    'rgb(',
    'hsl(',
    'oklch(',
    'color(srgb ',
    'blur(',
    'drop-shadow(',
    'hue-rotate(',
    ')',
    ',',
    ' ',
    '/',
    '1e999',
    '1e300',
    '-4',
    '12px',
    '50%',
    'deg',
    '"',
    '\\',
    'bold',
    'red',
    'M',
    'a',
    'z',
  ];
  const ctx = contextOf(4);
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...words), { maxLength: 12 }), (parts) => {
      ctx.fillStyle = ctx.font = ctx.filter = parts.join('');
      ctx.fill(new Path2D(parts.join('')));
      expect(ctx.fillStyle).toMatch(/^(#[\da-f]{6}|rgba\(\d+, \d+, \d+, [\d.]+\)|(color|oklch)\(.*\))$/);
    }),
    { seed: 1, numRuns: Number(process.env.RUNS ?? 3000) },
  );
});

test('interfaces can be extended but not constructed', () => {
  expect(() => new CanvasGradient()).toThrow(TypeError);
  expect(() => new CanvasRenderingContext2D()).toThrow(TypeError);
  CanvasRenderingContext2D.prototype.side = function () {
    return this.canvas.width;
  };
  expect(contextOf(7).side()).toBe(7);
  delete CanvasRenderingContext2D.prototype.side;
});

test('DOMMatrix composes, inverts and parses', () => {
  const matrix = new DOMMatrix('translate(10px, 20px) scale(2)').rotate(90);
  const { x, y } = matrix.transformPoint({ x: 1, y: 0 });
  expect([x, y]).toEqual([expect.closeTo(10), expect.closeTo(22)]);
  expect(matrix.inverse().transformPoint({ x, y }).x).toBeCloseTo(1);
  expect(String(new DOMMatrix().translate(3, 4))).toBe('matrix(1, 0, 0, 1, 3, 4)');
});

test('a size that cannot be held is refused when it is used, and a later one works', () => {
  expect(() => createCanvas(1e6, 1e6)).toThrow(/width must be/);
  const ctx = contextOf(9);
  ctx.canvas.width = 1e6;
  expect(() => ctx.fillRect(0, 0, 1, 1)).toThrow(/width must be/);
  expect(() => ctx.canvas.toBuffer()).toThrow(/width must be/);
  ctx.canvas.width = 9;
  ctx.fillRect(0, 0, 1, 1);
  expect(pixel(ctx, 0, 0)).toEqual(BLACK);
});

test('a context without alpha stays opaque', () => {
  const ctx = createCanvas(4, 1).getContext('2d', { alpha: false });
  ctx.putImageData(new ImageData(Uint8ClampedArray.of(255, 0, 0, 9, 255, 0, 0, 9), 2), 0, 0);
  ctx.globalCompositeOperation = 'destination-out';
  ctx.fillRect(1, 0, 1, 1);
  ctx.globalCompositeOperation = 'destination-over';
  ctx.fillStyle = 'lime';
  ctx.fillRect(0, 0, 4, 1);
  expect([0, 1, 2].map((x) => pixel(ctx, x, 0))).toEqual([RED, BLACK, BLACK]);
});

test("node-canvas's antialias and patternQuality", () => {
  const ctx = contextOf(8, 2, { antialias: 'none', patternQuality: 'nearest' });
  ctx.fillRect(0, 0, 1.3, 1);
  ctx.drawImage(ctx.canvas, 0, 0, 2, 1, 0, 1, 8, 1);
  expect([pixel(ctx, 1, 0), pixel(ctx, 3, 1), pixel(ctx, 4, 1)]).toEqual([CLEAR, BLACK, CLEAR]);
});

test('fonts load from a folder, and can be removed', () => {
  const folder = mkdtempSync(join(tmpdir(), 'inkstrip-'));
  copyFileSync('node_modules/@fontsource-variable/inter/files/inter-latin-wght-normal.woff2', join(folder, 'a.woff2'));
  writeFileSync(join(folder, 'notes.txt'), '');
  expect([GlobalFonts.loadFontsFromDir(folder), GlobalFonts.has('Inter')]).toEqual([1, true]);
  deregisterAllFonts();
  expect(GlobalFonts.has('Inter')).toBe(false);
});

describe('files', () => {
  const ctx = contextOf(6, 4, { fillStyle: 'lime' });
  ctx.fillRect(0, 0, 6, 4);
  const { canvas } = ctx;

  test('Skia reads everything that is written', async () => {
    const streamed = Buffer.concat(await canvas.createPNGStream().toArray());
    for (const file of [
      canvas.toBuffer(),
      canvas.toBuffer('image/jpeg', { quality: 0.9 }),
      await canvas.encode('webp', 80),
      canvas.toDataURL(),
      await new Promise((resolve) => canvas.toDataURL('image/jpeg', 0.9, (_, url) => resolve(url))),
      await new Promise((resolve) => canvas.toBuffer((_, bytes) => resolve(bytes))),
      Buffer.from(await (await new Promise((resolve) => canvas.toBlob(resolve))).arrayBuffer()),
      streamed,
    ]) {
      const other = skia.createCanvas(6, 4).getContext('2d');
      other.drawImage(await skia.loadImage(file), 0, 0);
      expect(pixel(other, 5, 3)).toEqual(LIME.map((value) => expect.closeTo(value, -1)));
    }
  });

  test('images load from bytes, a path and every kind of URL', async () => {
    const file = join(mkdtempSync(join(tmpdir(), 'inkstrip-')), 'lime.png');
    writeFileSync(file, canvas.toBuffer());
    const server = createServer((request, response) =>
      response.writeHead(request.url === '/' ? 200 : 404).end(canvas.toBuffer()),
    );
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    const url = `http://127.0.0.1:${server.address().port}/`;
    try {
      for (const source of [canvas.toBuffer(), file, pathToFileURL(file), canvas.toDataURL(), url]) {
        const other = contextOf(6, 4);
        other.drawImage(await loadImage(source), 0, 0);
        expect(pixel(other, 5, 3)).toEqual(LIME);
      }
      await expect(loadImage(`${url}gone`)).rejects.toThrow(/404/);
    } finally {
      server.close();
      server.closeAllConnections();
    }
  });

  test('an SVG image stays sharp when it is enlarged', async () => {
    const image = await loadImage(
      'data:image/svg+xml,<svg xmlns="http://www.w3.org/2000/svg" width="2" height="2"><path d="M0 0h1v2H0z" fill="red"/></svg>',
    );
    const large = contextOf();
    large.drawImage(image, 0, 0, 200, 200);
    expect([image.width, pixel(large, 99, 50), pixel(large, 100, 50)]).toEqual([2, RED, CLEAR]);
  });

  test('an SVG image takes the size that it is given, and any letter in a data URL', async () => {
    const image = await loadImage(
      'data:image/svg+xml,<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2 2"><title>\u043c</title><path d="M0 0h2v2H0z"/></svg>',
    );
    const large = contextOf();
    large.drawImage(Object.assign(image, { width: 50, height: 50 }), 0, 0);
    expect([pixel(large, 49, 49), pixel(large, 50, 50)]).toEqual([BLACK, CLEAR]);
  });

  test('handlers are called once, whether they are attached before or after the source', async () => {
    const calls = [];
    Object.assign(new Image(), { onload: () => calls.push('before'), src: canvas.toBuffer() });
    const image = Object.assign(new Image(), { src: canvas.toBuffer(), onload: () => calls.push('after') });
    image.addEventListener('load', ({ type }) => calls.push(type));
    await image.decode();
    expect(calls).toEqual(['before', 'after', 'load']);
  });

  test('a damaged image reports through onerror, and cannot be drawn', () => {
    const errors = [];
    const image = Object.assign(new Image(), {
      onerror: (error) => errors.push(error.message),
      src: canvas.toBuffer().subarray(0, 40),
    });
    expect(errors).toEqual([expect.stringMatching(/PNG/)]);
    expect(() => ctx.drawImage(image, 0, 0)).toThrow(expect.objectContaining({ name: 'InvalidStateError' }));
  });
});

test('loadImage reads a stream, and says what is wrong with other sources', async () => {
  const png = createCanvas(3, 2).toBuffer();
  expect((await loadImage(Readable.from([png.subarray(0, 9), png.subarray(9)]))).width).toBe(3);
  await expect(loadImage(undefined)).rejects.toThrow('must be a path, a URL or bytes, got undefined');
  await expect(loadImage(Buffer.from('BM hello'))).rejects.toThrow('not a PNG, JPEG, WebP, GIF, BMP, ICO or AVIF file');
  await expect(loadImage(Buffer.from(' <svg'))).rejects.toThrow('cannot read SVG');
});

test('an anticlockwise arc to a whole turn later is a circle from any angle', () => {
  const ctx = contextOf(10);
  for (let degrees = 0; degrees < 360; degrees++) {
    const angle = (degrees * Math.PI) / 180;
    ctx.beginPath();
    ctx.arc(5, 5, 4, angle, angle + 2 * Math.PI, true);
    expect(ctx.isPointInPath(5, 5), `${degrees}`).toBe(true);
  }
});
