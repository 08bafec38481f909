// Pixel formats, streams, metadata and GIFs, as the Node canvases have them.
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import * as skia from '@napi-rs/canvas';
import {
  Canvas,
  ChromaSubsampling,
  GifDisposal,
  GifEncoder,
  ImageData,
  JPEGStream,
  PNGStream,
  convertSVGTextToPath,
  createCanvas,
  createImageData,
} from 'inkstrip/canvas2d';
import { decodeAnimation, decodeImage, detectAnyImageFormat } from 'inkstrip/codec';
import { expect, test } from 'vitest';

/** Three pixels: opaque, a quarter covered, and untouched. */
function drawn(pixelFormat) {
  const ctx = createCanvas(3, 1).getContext('2d', { pixelFormat });
  ctx.fillStyle = '#ff8010';
  ctx.fillRect(0, 0, 1.25, 1);
  return ctx;
}

async function readBySkia(file) {
  const image = await skia.loadImage(file);
  const ctx = skia.createCanvas(image.width, image.height).getContext('2d');
  ctx.drawImage(image, 0, 0);
  return [...ctx.getImageData(0, 0, image.width, image.height).data];
}

test.each([
  ['A8', [255, 64, 0, 0], [255, 64, 0]],
  ['A1', [1, 0, 0, 0], [0, 0, 0, 255, 0, 0, 0, 0, 0, 0, 0, 0]],
  ['RGB16_565', [0x02, 0xfc, 0x00, 0x41, 0, 0, 0, 0], [0xfc02, 0x4100, 0]],
  ['RGB24', [16, 128, 255, 255, 4, 32, 64, 255, 0, 0, 0, 255], [255, 128, 16, 255, 64, 32, 4, 255, 0, 0, 0, 255]],
  [
    'RGB30',
    [0x40, 0x08, 0xf8, 0x3f, 0x10, 0x00, 0x12, 0x10, 0, 0, 0, 0],
    [255, 128, 16, 255, 64, 32, 4, 255, 0, 0, 0, 255],
  ],
])("%s has Cairo's raw bytes, and its ImageData goes back in", (pixelFormat, raw, samples) => {
  const ctx = drawn(pixelFormat);
  expect([ctx.pixelFormat, ctx.canvas.stride, [...ctx.canvas.toBuffer('raw')]]).toEqual([pixelFormat, raw.length, raw]);
  const image = ctx.getImageData(0, 0, 3, 1);
  expect([...image.data]).toEqual(samples);
  expect(ctx.createImageData(3, 1).data).toHaveLength(samples.length);
  ctx.canvas.width = 3;
  ctx.putImageData(image, 0, 0);
  expect([...ctx.canvas.toBuffer('raw')]).toEqual(raw);
});

test('an alpha canvas is a grey PNG, or indices into a palette, and draws as black', async () => {
  const ctx = drawn('A8');
  expect(await readBySkia(ctx.canvas.toBuffer())).toEqual([255, 255, 255, 255, 64, 64, 64, 255, 0, 0, 0, 255]);
  expect(await readBySkia(drawn('A1').canvas.toBuffer())).toEqual([255, 255, 255, 255, 0, 0, 0, 255, 0, 0, 0, 255]);
  const target = createCanvas(3, 1).getContext('2d');
  target.drawImage(ctx.canvas, 0, 0);
  expect([...target.getImageData(0, 0, 2, 1).data]).toEqual([0, 0, 0, 255, 0, 0, 0, 64]);
  ctx.putImageData(createImageData(Uint8ClampedArray.of(1, 0, 9), 3, 1), 0, 0);
  const palette = Uint8ClampedArray.of(1, 2, 3, 255, 4, 5, 6, 255);
  const file = await buffer(ctx.canvas.createPNGStream({ palette, backgroundIndex: 1 }));
  expect(await readBySkia(file)).toEqual([4, 5, 6, 255, 1, 2, 3, 255, 0, 0, 0, 0]);
  expect(file.includes('\0\0\0\x01bKGD\x01')).toBe(true);
});

test('ImageData may hold floats', () => {
  const ctx = drawn();
  const floats = ctx.getImageData(0, 0, 1, 1, { pixelFormat: 'rgba-float32' });
  expect([floats.pixelFormat, floats.data]).toEqual(['rgba-float32', Float32Array.of(1, 128 / 255, 16 / 255, 1)]);
  ctx.putImageData(new ImageData(Float32Array.of(2, 0.2, -1, 1), 1, 1, { pixelFormat: 'rgba-float32' }), 0, 0);
  expect([...ctx.getImageData(0, 0, 1, 1).data]).toEqual([255, 51, 0, 255]);
});

test("the streams are of node-canvas's classes, and hold the canvas as it was", async () => {
  const { canvas } = drawn();
  const streams = [canvas.pngStream(), new JPEGStream(canvas), canvas.encodeStream('webp')];
  const files = ['png', 'jpeg', 'webp'].map((format) => canvas.encodeSync(format));
  canvas.width = 9;
  expect([streams[0] instanceof PNGStream, streams[0] instanceof JPEGStream, streams[1] instanceof Readable]).toEqual([
    true,
    false,
    true,
  ]);
  expect(await Promise.all(streams.map(buffer))).toEqual(files);
  await expect(buffer(new Canvas(0, 0).createPNGStream())).rejects.toThrow('no pixels');
});

test("metadata is written as Skia's canvas writes it", async () => {
  const options = { title: 'Café', author: '水 & <co>', comment: 'note', resolution: 300 };
  const { canvas } = drawn();
  const theirs = skia.createCanvas(3, 1);
  theirs.getContext('2d');
  const [png, skiaPng] = [await canvas.encode('png', options), theirs.encodeSync('png', options)];
  for (const start of ['tEXtTitle', 'iTXtAuthor', 'tEXtComment']) {
    const chunk = (file) =>
      file.subarray(file.indexOf(start), file.indexOf(start) + 8 + file.readUInt32BE(file.indexOf(start) - 4));
    expect(chunk(png)).toEqual(chunk(skiaPng));
  }
  const jpeg = canvas.encodeSync('jpeg', options);
  expect(jpeg.subarray(13, 18)).toEqual(theirs.encodeSync('jpeg', options).subarray(13, 18));
  expect(jpeg.toString()).toContain('<dc:creator><rdf:Seq><rdf:li>水 &#38; &#60;co&#62;</rdf:li>');
  expect(jpeg.includes(Buffer.from('\xff\xfe\0\x06note', 'latin1'))).toBe(true);
  expect(await readBySkia(jpeg)).toEqual(await readBySkia(canvas.encodeSync('jpeg')));
  expect(await readBySkia(png)).toEqual(await readBySkia(canvas.encodeSync('png')));
  expect(() => canvas.encodeSync('jpeg', { comment: 'x'.repeat(70000) })).toThrow(/comment must fit/);
});

test("GifEncoder's frames, places and disposals play as GIF defines them", () => {
  const [RED, GREEN, BLUE] = [
    [255, 0, 0, 255],
    [0, 255, 0, 255],
    [0, 0, 255, 255],
  ];
  const encoder = new GifEncoder(3, 1, { repeat: 2 });
  encoder.addFrame(Uint8Array.of(...RED, ...RED, ...RED), 3, 1, { delay: 50 });
  encoder.addFrame(Uint8Array.of(...GREEN), 1, 1, { left: 1, disposal: GifDisposal.Previous });
  encoder.addFrame(Uint8Array.of(...BLUE), 1, 1, { left: 2, disposal: GifDisposal.Background });
  encoder.addFrame(Uint8Array.of(...GREEN, 9, 9, 9, 0), 2, 1);
  expect(() => encoder.addFrame(new Uint8Array(3), 1, 1)).toThrow('4 bytes, got 3');
  expect(encoder.frameCount).toBe(4);
  const animation = decodeAnimation(encoder.finish());
  expect([animation.loopCount, animation.delaysMs]).toEqual([3, [50, 100, 100, 100]]);
  expect(Array.from(animation, ({ pixmap }) => [...pixmap.data])).toEqual([
    [...RED, ...RED, ...RED],
    [...RED, ...GREEN, ...RED],
    [...RED, ...RED, ...BLUE],
    [...GREEN, ...RED, 0, 0, 0, 0],
  ]);
  expect(() => encoder.finish()).toThrow('no frames');
});

test('convertSVGTextToPath leaves ink where the text was, and no text', async () => {
  const file = convertSVGTextToPath(
    '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40"><text x="20" y="30" font-size="30">l</text></svg>',
  );
  expect(file.toString()).not.toContain('<text');
  const inked = (await readBySkia(file)).flatMap((value, at) => (at % 4 === 3 && value > 127 ? [(at >> 2) % 40] : []));
  expect(inked.length).toBeGreaterThan(20);
  expect(Math.min(...inked)).toBeGreaterThanOrEqual(20);
});

test.each(['gif', 'avif', 'bmp'])('a data URL or a Blob of %s has the type that Skia gives it', async (name) => {
  const canvas = drawn().canvas;
  const [head, body] = canvas.toDataURL(`image/${name}`).split(',');
  expect(head).toBe(skia.createCanvas(1, 1).toDataURL(`image/${name}`).split(',')[0]);
  expect(head).toBe(`data:image/${detectAnyImageFormat(Buffer.from(body, 'base64'))};base64`);
  expect(head).toContain((await canvas.convertToBlob({ type: `image/${name}` })).type);
});

test('a data URL is PNG where AVIF cannot hold the canvas', () => {
  expect(createCanvas(16385, 1).toDataURL('image/avif')).toMatch(/^data:image\/png/);
});

test('AVIF takes its subsampling and the quality of its alpha', () => {
  const data = Uint8ClampedArray.from({ length: 4 * 16 * 16 }, (_, at) => [255, 0, 0, 128 + ((at * at) % 127)][at % 4]);
  const canvas = createCanvas(16, 16);
  canvas.getContext('2d').putImageData(new ImageData(data, 16), 0, 0);
  const written = (options) => decodeImage(canvas.encodeSync('avif', { quality: 10, speed: 10, ...options }));
  const alphas = data.filter((_, at) => at % 4 === 3).join();
  expect(
    [100, 10].map((alphaQuality) => written({ alphaQuality }).toBytes({ format: 'alpha' }).join() === alphas),
  ).toEqual([true, false]);
  const [grey, full] = [ChromaSubsampling.Yuv400, ChromaSubsampling.Yuv444].map((chromaSubsampling) =>
    written({ chromaSubsampling }).colorAt(8, 8),
  );
  expect(grey.red).toBe(grey.green);
  expect(full.red - full.green).toBeGreaterThan(200);
});
