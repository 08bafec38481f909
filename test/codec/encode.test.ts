import { crc32, deflateSync, inflateSync } from 'node:zlib';
import * as skia from '@napi-rs/canvas';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Color, Pixmap } from 'inkstrip';
import { decodeImage, encodeJpeg, encodePng, encodePngStream, encodeWebp } from 'inkstrip/codec';
import * as nodeZlib from '../../src/codec/png/deflate.node.ts';
import * as portableZlib from '../../src/codec/png/deflate.ts';
import { difference, expectAlike } from '../support/pictures';
import { decodeWithSkia, readSample, variedPixmap } from './samples';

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

  test.each([
    ['Node', nodeZlib],
    ['portable', portableZlib],
  ])('the %s deflater writes one zlib stream from pieces in a reused buffer', (_, platform) => {
    const { data } = variedPixmap(200, 200, false);
    const deflate = platform.createDeflater(6);
    const buffer = new Uint8Array(data.length);
    const cuts = [0, 1, 50_001, 50_001, 150_000, data.length];
    const parts = cuts.slice(1).map((end, i) => {
      buffer.set(data.subarray(cuts[i], end));
      return deflate(buffer.subarray(0, end - cuts[i]), end === data.length);
    });
    expect(Buffer.compare(inflateSync(Buffer.concat(parts)), data)).toBe(0);
    expect(platform.crc32(data.subarray(1))).toBe(crc32(data.subarray(1)));
  });

  test("the checksum of the largest bytes is zlib's own", () => {
    const bytes = new Uint8Array(100_007).fill(255);
    const deflate = nodeZlib.createDeflater(1);
    deflate(bytes.subarray(0, 90_001), false);
    expect(Buffer.from(deflate(bytes.subarray(90_001), true).subarray(-4))).toEqual(deflateSync(bytes).subarray(-4));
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
    const bodies = [];
    for (let at = 33; at < file.length; at += 12 + file.readUInt32BE(at))
      bodies.push(file.subarray(at + 8, at + 8 + file.readUInt32BE(at)));
    expect(Buffer.compare(inflateSync(Buffer.concat(bodies)), expected)).toBe(0);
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
