import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Pixmap } from 'inkstrip';
import { decodeImage, detectAnyImageFormat, encodeAvif, encodeGif, encodePng, encodeWebp } from 'inkstrip/codec';
import { skipsBrowser } from '../support/chromium.mjs';
import { difference, expectAlike, pixelAt, seededRandom } from '../support/pictures';
import { useChromium } from './browser';
import { aperture, bitmapFiles, box, makeBmp, rewrapAvif } from './makers.mjs';
import { decodeWithSkia, makePng, readSample, variedPixmap } from './samples';

const CASES = '../shared/data/image-cases';
const BITMAPS = bitmapFiles(seededRandom(1), Buffer.from(encodePng(variedPixmap(20, 20, false))));
const translucent = decodeImage(readSample('rgba.png'));
const opaque = decodeImage(readSample('baseline.jpg'));

describe.skipIf(skipsBrowser)('as Chromium shows it', () => {
  const { show } = useChromium();

  test.each(Object.keys(BITMAPS))('%s', async (name) => {
    expect(detectAnyImageFormat(BITMAPS[name])).toBe(name.slice(0, 3).toLowerCase());
    expectAlike(name, decodeImage(BITMAPS[name]), await show(BITMAPS[name]), { max: 1 });
  });

  test('AVIF, turned, mirrored or cropped', async () => {
    const plain = encodeAvif(opaque, { quality: 95, speed: 10 });
    const turns = [0, 1, 2, 3].flatMap((turn) =>
      [[], [box('imir', [0])], [box('imir', [1])]].map((mirror) => [box('irot', [turn]), ...mirror]),
    );
    const files = [...turns, [aperture(30, 20, -7, -2)], [aperture(31, 20, 0, 0)]].map((extra) =>
      rewrapAvif(plain, extra),
    );
    for (const [index, file] of files.entries()) {
      expectAlike(`AVIF ${index}`, decodeImage(file), await show(file), { max: 2 });
    }
  });

  test.each(['BMP, 24 bits', 'BMP, top down'])('%s, cut short', async (name) => {
    const cut = BITMAPS[name].subarray(0, -80);
    expectAlike(name, decodeImage(cut, { partial: true }), await show(cut), { max: 0 });
  });
});

test.skipIf(!existsSync(CASES))("the shared files match Chromium's pictures", () => {
  const names = readdirSync(CASES).filter((name) => name !== 'expected');
  expect(names.length).toBeGreaterThan(15);
  for (const name of names) {
    const expected = readdirSync(`${CASES}/expected`).find((file) => file.startsWith(name.split('.')[0]));
    const [ours, theirs] = [name, `expected/${expected}`].map((file) => decodeImage(readFileSync(`${CASES}/${file}`)));
    expectAlike(name, ours, theirs, { mean: 1.5 });
  }
});

test('a BMP has its rows from the bottom, and blue first', () => {
  const pixmap = decodeImage(
    makeBmp({
      width: 1,
      height: 2,
      depth: 24,
      rows: [
        [1, 2, 3],
        [4, 5, 6],
      ],
    }),
  );
  expect([...pixmap.data]).toEqual([6, 5, 4, 255, 3, 2, 1, 255]);
});

test('a BMP may hold a PNG or a JPEG file', () => {
  for (const [method, name] of [
    [5, 'rgba.png'],
    [4, 'baseline.jpg'],
  ]) {
    const file = makeBmp({ width: 37, height: 22, depth: 0, method, runs: readSample(name) });
    expect(decodeImage(file)).toEqual(decodeImage(readSample(name)));
  }
});

test('the pixel limit holds for BMP, ICO and AVIF, before anything is allocated', () => {
  const avif = encodeAvif(opaque, { speed: 10 });
  const before = process.memoryUsage().external;
  expect(() => decodeImage(makeBmp({ width: 20000, height: 20000, depth: 8, method: 1, runs: [0, 1] }))).toThrow(
    /BMP: .*20000 x 20000/,
  );
  expect(() => decodeImage(makeBmp({ width: 16000, height: 16000, depth: 24 }))).toThrow('truncated');
  expect(() => decodeImage(BITMAPS['ICO, a PNG'], { maxPixels: 399 })).toThrow(/ICO: .*20 x 20/);
  expect(() => decodeImage(rewrapAvif(avif, [], [20000, 20000]))).toThrow(/AVIF: .*20000 x 20000/);
  expect(process.memoryUsage().external - before).toBeLessThan(64 << 20);
  // The compressed data is larger than the size that was checked.
  expect(() => decodeImage(rewrapAvif(avif, [], [4, 4]), { maxPixels: 16 })).toThrow(/AVIF: .*damaged/);
});

test('AVIF is read by Skia, is nearer at a higher quality, and lossless at 100', async () => {
  const errors = [];
  for (const quality of [20, 80])
    errors.push(difference(await decodeWithSkia(encodeAvif(opaque, { quality, speed: 10 })), opaque).mean);
  expect(errors[1]).toBeLessThan(Math.min(errors[0], 4));
  const withAlpha = encodeAvif(translucent, { quality: 95, speed: 10 });
  expectAlike('AVIF with alpha', decodeImage(withAlpha), await decodeWithSkia(withAlpha), { max: 2 });
  expect(decodeImage(encodeAvif(translucent, { quality: 100, speed: 10 }))).toEqual(translucent);
  expect(() => encodeAvif(opaque, { speed: 11 })).toThrow('speed must be');
  expect(() => decodeImage(encodeAvif(opaque, { speed: 10 }).subarray(0, -20))).toThrow('AVIF: the file is truncated');
});

test('an AVIF file of an early encoder, which lacks the pixi property, opens', () => {
  for (const pixmap of [opaque, translucent]) {
    const file = encodeAvif(pixmap, { speed: 10 });
    const early = Buffer.from(Buffer.from(file).toString('latin1').replaceAll('pixi', 'free'), 'latin1');
    expect(early.equals(file)).toBe(false);
    expect(decodeImage(early)).toEqual(decodeImage(file));
  }
});

describe('a palette', () => {
  const withColors = (count) =>
    Pixmap.fromImageData({
      width: 31,
      height: 17,
      data: new Uint8ClampedArray(4 * 527).map(
        (_, i) => [(i >> 2) % count, 200, 7 * ((i >> 2) % count), (i >> 2) % count === 1 ? 99 : 255][i % 4],
      ),
    });

  test.each([
    [2, 1],
    [3, 2],
    [16, 4],
    [256, 8],
  ])('of %i colours loses nothing, at %i bits', async (count, depth) => {
    const file = encodePng(withColors(count), { palette: 256, dither: true });
    expect([file[24], file[25]]).toEqual([depth, 3]);
    expectAlike('palette', await decodeWithSkia(file), withColors(count), { max: 0 });
  });

  test('that is given is kept in its order, and each pixel takes the nearest entry', () => {
    const palette = Uint8Array.of(255, 0, 0, 255, 0, 0, 0, 0, 0, 0, 255, 255);
    const pixmap = new Pixmap(3, 1, Uint8Array.of(20, 10, 200, 255, 5, 5, 5, 30, 190, 60, 0, 240));
    const file = Buffer.from(encodePng(pixmap, { palette }));
    expect([...file.subarray(41, 50)]).toEqual([255, 0, 0, 0, 0, 0, 0, 0, 255]);
    expect([...decodeImage(file).data]).toEqual([0, 0, 255, 255, 0, 0, 0, 0, 255, 0, 0, 255]);
    expect(() => encodePng(pixmap, { palette: palette.subarray(1) })).toThrow('palette.length');
    expect(() => encodePng(pixmap, { palette: 257 })).toThrow('palette must be');
  });

  test('for an even ramp is near the best that there is, and dithering keeps local means', async () => {
    const ramp = Pixmap.fromBytes(
      256,
      32,
      new Uint8Array(256 * 32).map((_, i) => i),
      { format: 'grey' },
    );
    const [plain, dithered] = await Promise.all(
      [false, true].map((dither) => decodeWithSkia(encodeGif(ramp, { colors: 8, dither }))),
    );
    // Eight even steps of 32 levels leave at most 16.
    expect(difference(plain, ramp).max).toBeLessThanOrEqual(16);
    const worstColumn = (image) =>
      Math.max(
        ...Array.from({ length: 200 }, (_, i) =>
          Math.abs(
            Array.from({ length: 32 }, (_, y) => pixelAt(image, 28 + i, y)[0]).reduce((a, b) => a + b) / 32 - 28 - i,
          ),
        ),
      );
    expect(worstColumn(dithered)).toBeLessThan(worstColumn(plain) / 2);
  });

  test('for a picture of very many colours keeps opaque and transparent pixels so', async () => {
    const pixmap = variedPixmap(300, 200, false);
    const read = await decodeWithSkia(encodePng(pixmap, { palette: 256 }));
    expect(difference(read, pixmap).mean).toBeLessThan(12);
    expect(read.data.every((value, i) => pixmap.data[i | 3] !== 0 || value === 0)).toBe(true);
    expect(decodeImage(encodePng(variedPixmap(300, 200, true), { palette: 100 })).isOpaque()).toBe(true);
  });

  test('in a GIF survives full code tables of any index size', async () => {
    for (const count of [1, 2, 5, 60, 256]) {
      const random = seededRandom(count);
      const noise = Pixmap.fromBytes(
        251,
        160,
        new Uint8Array(251 * 160).map(() => count * random()),
        { format: 'grey' },
      );
      const file = encodeGif(noise);
      expectAlike('GIF in Skia', await decodeWithSkia(file), noise, { max: 0 });
      expectAlike('GIF', decodeImage(file), noise, { max: 0 });
    }
  });
});

describe('a flawed file', () => {
  const picture = variedPixmap(64, 96, true);
  const files = {
    PNG: encodePng(picture),
    GIF: encodeGif(picture),
    'lossless WebP': encodeWebp(picture, { quality: 100 }),
    'lossy WebP': encodeWebp(picture),
  };
  const patched = (file, at, ...bytes) => Buffer.from(file).fill(Buffer.from(bytes), at, at + bytes.length);

  test.each([
    ['PNG', "its header's CRC wrong", (file) => patched(file, 29, 0, 0)],
    ['PNG', "its data's checksums wrong", (file) => patched(file, file.length - 20, 1, 2, 3, 4, 5, 6, 7, 8)],
    ['PNG', 'no checksums and no end', (file) => file.subarray(0, -20)],
    ['PNG', 'rubbish for an end', (file) => patched(file, file.length - 12, 9, 9, 9, 9, 0, 0)],
    ['GIF', 'no terminator and no trailer', (file) => file.subarray(0, -2)],
    ['GIF', 'rubbish for a trailer', (file) => patched(file, file.length - 1, 7)],
    ['lossy WebP', 'too long a stated length', (file) => patched(file, 6, 9)],
    ['lossless WebP', 'no stated length', (file) => patched(file, 4, 0, 0, 0, 0)],
    ['lossless WebP', 'too long a chunk', (file) => patched(file, 18, 9)],
  ])('%s with %s opens whole', (format, _, spoil) => {
    expectAlike(format, decodeImage(spoil(files[format])), decodeImage(files[format]), { max: 0 });
  });

  test.each(Object.keys(files))('%s that is cut short throws, or when asked gives its top rows', (format) => {
    const cut = files[format].subarray(0, Math.floor(0.7 * files[format].length));
    expect(() => decodeImage(cut)).toThrow('truncated');
    const [part, whole] = [decodeImage(cut, { partial: true }), decodeImage(files[format])];
    const end = part.data.findIndex((value, i) => i % 4 === 3 && value === 0) - 3;
    expect(end / part.data.length).toBeGreaterThan(0.4);
    expect(Buffer.compare(part.data.subarray(0, end), whole.data.subarray(0, end))).toBe(0);
    expect(part.data.subarray(end).some(Boolean)).toBe(false);
    expect(() => decodeImage(cut.subarray(0, 24), { partial: true })).toThrow('truncated');
  });

  test('an interlaced PNG or GIF that is cut short covers the picture, more coarsely', () => {
    // Adam7's first three passes of a picture of 8 x 8 have one, one and two pixels.
    const png = makePng({ width: 8, height: 8, rows: [0, 10, 0, 20, 0, 30, 40] }).fill(1, 28, 29);
    const blocks = decodeImage(png, { partial: true });
    expect(
      [
        [3, 3],
        [7, 0],
        [0, 7],
        [7, 7],
      ].map(([x, y]) => pixelAt(blocks, x, y)[0]),
    ).toEqual([10, 20, 30, 40]);
    const gif = readSample('interlaced.gif');
    expect(difference(decodeImage(gif.subarray(0, -150), { partial: true }), decodeImage(gif)).mean).toBeLessThan(8);
  });

  test('the smallest GIF, whose frame has no data, is one transparent pixel', () => {
    const spacer = Buffer.from('4749463839610100010000ff002c00000000010001000002003b', 'hex');
    expect([...decodeImage(spacer).data]).toEqual([0, 0, 0, 0]);
  });
});
