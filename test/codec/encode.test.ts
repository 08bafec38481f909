import { inflateSync } from 'node:zlib';
import * as skia from '@napi-rs/canvas';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Color, Pixmap } from 'inkstrip';
import { decodeImage, encodeJpeg, encodePng, encodePngStream, encodeWebp } from 'inkstrip/codec';
import { difference, expectAlike, seededRandom } from '../support/pictures';
import { decodeWithSkia, imageData, patchwork, pngChunk, readSample, variedPixmap } from './samples';

async function collect(stream) {
  const parts = [];
  for await (const part of stream) parts.push(part);
  return Buffer.concat(parts);
}

const isSame = (a, b) => a.width === b.width && Buffer.from(a.data).equals(b.data);

describe('encodePng', () => {
  test('gives back the same pixels in Skia and here, at any size and level', async () => {
    const side = fc.integer({ min: 1, max: 70 });
    await fc.assert(
      fc.asyncProperty(side, side, fc.boolean(), fc.nat(9), async (width, height, isOpaque, level) => {
        const pixmap = variedPixmap(width, height, isOpaque);
        const file = encodePng(pixmap, { level });
        expect(file[25]).toBe(pixmap.isOpaque() ? 2 : 6);
        expect(isSame(await decodeWithSkia(file), pixmap)).toBe(true);
        expect(isSame(decodeImage(file), pixmap)).toBe(true);
      }),
      { seed: 3, numRuns: 40 },
    );
  });

  test('reads bytes at an odd offset, and joins the pieces of a large picture', async () => {
    const [tile, pixmap] = [
      variedPixmap(300, 300, true),
      new Pixmap(1700, 1700, new Uint8Array(4 * 1700 ** 2 + 1).subarray(1)),
    ];
    pixmap.fill(Color.WHITE);
    pixmap.write(tile, 1400, 1400);
    const image = await skia.loadImage(Buffer.from(encodePng(pixmap, { level: 1 })));
    const context = skia.createCanvas(300, 300).getContext('2d');
    context.drawImage(image, -1400, -1400);
    expect(isSame(context.getImageData(0, 0, 300, 300), tile)).toBe(true);
  });

  test('finds a single translucent pixel anywhere', () => {
    for (const index of [1, 44, 45, 5000, 26_998]) {
      const pixmap = new Pixmap(45, 600);
      pixmap.fill(Color.WHITE);
      pixmap.data.fill(254, 4 * index, 4 * index + 4);
      expect(isSame(decodeImage(encodePng(pixmap)), pixmap), `pixel ${index}`).toBe(true);
    }
  });

  test("any patchwork comes back through Node's zlib and Skia, with bytes that depend on nothing else", async () => {
    const size = fc.oneof(
      fc.tuple(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 9000 })),
      fc.tuple(fc.integer({ min: 10, max: 700 }), fc.integer({ min: 1, max: 300 })),
      fc.tuple(fc.integer({ min: 8000, max: 30_000 }), fc.integer({ min: 1, max: 9 })),
    );
    const level = fc.constantFrom(0, 1, 6, 6, 6, 7);
    await fc.assert(
      fc.asyncProperty(size, fc.boolean(), level, fc.nat(), async ([width, height], isOpaque, level, seed) => {
        const pixmap = patchwork(width, height, isOpaque, seed);
        const file = encodePng(pixmap, { level });
        expect(inflateSync(imageData(file)).length).toBe(height * (1 + width * (pixmap.isOpaque() ? 3 : 4)));
        expect(isSame(await decodeWithSkia(file), pixmap)).toBe(true);
        expect(isSame(decodeImage(file), pixmap)).toBe(true);
        encodePng(patchwork(301, 90, !isOpaque, seed + 1), { level: 7 });
        expect(Buffer.compare(encodePng(pixmap, { level }), file)).toBe(0);
      }),
      { seed: 4, numRuns: Number(process.env.FUZZ_ROUNDS ?? 20) },
    );
  });

  test('a QR code, a grey photo and a page of text are at most 15% larger than from Skia', () => {
    const random = seededRandom(2);
    const pictures = {
      code(context) {
        for (let i = 0; i < 49 * 49; i++) if (random() < 0.5) context.fillRect(6 * (i % 49), 6 * ((i / 49) | 0), 6, 6);
      },
      grey(context) {
        const image = context.getImageData(0, 0, 400, 300);
        for (let i = 0; i < 120_000; i++) {
          image.data.fill(128 + 90 * Math.sin((i % 400) / 40 + i / 9000) + 3 * random(), 4 * i, 4 * i + 3);
        }
        context.putImageData(image, 0, 0);
      },
      text(context) {
        skia.GlobalFonts.registerFromPath('node_modules/dejavu-fonts-ttf/ttf/DejaVuSans.ttf', 'Page');
        context.font = '14px Page';
        for (let y = 18; y < 300; y += 18)
          context.fillText(Array.from({ length: 5 }, () => random().toString(36)).join(' '), 4, y);
      },
    };
    for (const [name, draw] of Object.entries(pictures)) {
      const context = skia.createCanvas(400, 300).getContext('2d');
      context.putImageData(new skia.ImageData(new Uint8ClampedArray(480_000).fill(255), 400, 300), 0, 0);
      draw(context);
      const ours = encodePng(Pixmap.fromImageData(context.getImageData(0, 0, 400, 300)));
      expect(ours.length / context.canvas.toBuffer('image/png').length, name).toBeLessThan(1.15);
    }
  });

  test.each([
    [300, 150, 'transparent'],
    [16, 4000, 'teal'],
    [1, 50, 'transparent'],
  ])('a plain picture of %i x %i in %s is no larger than from Skia', async (width, height, color) => {
    const [pixmap, context] = [new Pixmap(width, height), skia.createCanvas(width, height).getContext('2d')];
    pixmap.fill(Color.from(color));
    Object.assign(context, { fillStyle: color }).fillRect(0, 0, width, height);
    expect(isSame(await decodeWithSkia(encodePng(pixmap)), pixmap)).toBe(true);
    expect(encodePng(pixmap).length).toBeLessThanOrEqual(context.canvas.toBuffer('image/png').length);
  });

  test('writes a resolution as pixels in a metre', () => {
    const file = Buffer.from(encodePng(new Pixmap(1, 1), { resolution: 300 }));
    expect(file.subarray(33, 54)).toEqual(pngChunk('pHYs', [0, 0, 0x2e, 0x23, 0, 0, 0x2e, 0x23, 1]));
    expect(() => encodePng(new Pixmap(1, 1), { resolution: 0 })).toThrow('resolution must be');
  });
});

describe('encodePngStream', () => {
  const pixmap = variedPixmap(40, 30, false);

  test('joins bands and tiles of any size', async () => {
    const bands = [pixmap.subset(0, 0, 40, 7), [pixmap.subset(0, 7, 11, 23), pixmap.subset(11, 7, 29, 23)]];
    expect(isSame(await decodeWithSkia(await collect(encodePngStream(40, 30, bands))), pixmap)).toBe(true);
  });

  test('writes rows that are wider than a Pixmap', async () => {
    const tiles = [variedPixmap(65535, 1, true), variedPixmap(10, 1, true)];
    const file = await collect(encodePngStream(65545, 1, [tiles], { level: 0 }));
    expect(file.readUInt32BE(16)).toBe(65545);
    const expected = Buffer.concat([Buffer.of(0), ...tiles.map((tile) => tile.data)]);
    expect(Buffer.compare(inflateSync(imageData(file)), expected)).toBe(0);
  });

  test('writes rows that are wider than a band', async () => {
    const tile = variedPixmap(65535, 2, false);
    const rows = inflateSync(
      imageData(await collect(encodePngStream(17 * 65535, 2, [Array(17).fill(tile)], { level: 1 }))),
    );
    const second = rows.subarray(rows.length / 2 + 1);
    for (let at = 4; at < second.length; at++) second[at] += second[at - 4];
    expect(rows[rows.length / 2]).toBe(1);
    expect(Buffer.compare(second.subarray(-4 * 65535), Buffer.from(tile.toImageData().data.buffer, 4 * 65535))).toBe(0);
  });

  test('compresses alike however the rows are cut, while other streams run', async () => {
    const whole = patchwork(500, 200, false, 1);
    const streams = [1, 7, 200].map((step) =>
      encodePngStream(
        500,
        200,
        Array.from({ length: Math.ceil(200 / step) }, (_, i) =>
          whole.subset(0, i * step, 500, Math.min(step, 200 - i * step)),
        ),
      ),
    );
    for (const file of await Promise.all(streams.map(collect)))
      expect(imageData(file).equals(imageData(encodePng(whole)))).toBe(true);
  });

  test('asks for bands only as bytes are taken, and closes them when the reader stops', async () => {
    let [bandCount, isClosed] = [0, false];
    async function* bands() {
      try {
        for (const band = new Pixmap(4096, 64); ; bandCount++) yield band;
      } finally {
        isClosed = true;
      }
    }
    const stream = encodePngStream(4096, 2 ** 31 - 1, bands(), { level: 1 });
    for (let i = 0; i < 3; i++) await stream.next();
    await new Promise((resolve) => setTimeout(resolve, 10));
    expect(bandCount).toBeLessThan(10);
    await stream.return();
    expect(isClosed).toBe(true);
  });

  test('refuses bands that do not fit', async () => {
    await expect(collect(encodePngStream(41, 30, [pixmap]))).rejects.toThrow('width must be 41, got 40');
    await expect(collect(encodePngStream(40, 31, [pixmap]))).rejects.toThrow('height must be 31, got 30');
    await expect(collect(encodePngStream(40, 31, [pixmap, pixmap]))).rejects.toThrow('height must be 31, got 60');
    await expect(collect(encodePngStream(41, 30, [[pixmap, new Pixmap(1, 1)]]))).rejects.toThrow('each height');
    expect(() => encodePngStream(2 ** 31, 1, [])).toThrow('width must be');
  });
});

describe.each([
  ['JPEG', encodeJpeg],
  ['WebP', encodeWebp],
])('%s', (format, encode) => {
  const translucent = decodeImage(readSample('rgba.png'));
  const shown = format === 'JPEG' ? Pixmap.fromBytes(37, 22, translucent.data, { alphaType: 'opaque' }) : translucent;

  test('is read by Skia, and is larger and nearer at a higher quality', async () => {
    const [low, high] = [10, 95].map((quality) => encode(translucent, { quality }));
    const [lowError, highError] = [await decodeWithSkia(low), await decodeWithSkia(high)].map(
      (read) => difference(read, shown).mean,
    );
    expect(highError).toBeLessThan(Math.min(3, lowError));
    expect(high.length).toBeGreaterThan(low.length);
  });

  test('gives bytes that later calls leave alone, from one pixel up', () => {
    const first = encode(translucent);
    const copy = first.slice();
    expect(decodeImage(encode(new Pixmap(1, 1), { quality: 0 })).width).toBe(1);
    expect(first).toEqual(copy);
    expect(encode(translucent)).toEqual(copy);
  });

  test('refuses a fraction for a quality, and a side that the format cannot hold', () => {
    expect(() => encode(translucent, { quality: 0.8 })).toThrow('quality must be an integer from 0 to 100, got 0.8');
    expect(() => encode(new Pixmap(65535, 1))).toThrow(`the width of a ${format} file`);
  });
});

test('WebP at quality 100 is lossless', async () => {
  const [opaque, translucent] = [true, false].map((isOpaque) => variedPixmap(40, 30, isOpaque));
  expectAlike('lossless WebP', await decodeWithSkia(encodeWebp(opaque, { quality: 100 })), opaque, { max: 0 });
  // Skia lets libwebp premultiply, which rounds down.
  expect(decodeImage(encodeWebp(translucent, { quality: 100 }))).toEqual(translucent);
});

test.each([encodePng, encodeJpeg, encodeWebp])('%o refuses what is not a usable Pixmap', (encode) => {
  const pixmap = new Pixmap(2, 2);
  expect(() => encode({ ...pixmap })).toThrow('pixmap must be a Pixmap');
  structuredClone(pixmap.data.buffer, { transfer: [pixmap.data.buffer] });
  expect(() => encode(pixmap)).toThrow('transferred');
});
