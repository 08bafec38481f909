// Profiles and other colour tags, on the way in and on the way out.
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { Pixmap } from 'inkstrip';
import { createCanvas, createImageBitmap, loadImage } from 'inkstrip/canvas2d';
import * as codec from 'inkstrip/codec';
import { decodeWithSkia, makePng, readSample } from '../codec/samples';
import { paintedPixmap, withOrientation } from '../jpeg/samples';
import { launchChromium, skipsBrowser } from '../support/chromium.mjs';
import { difference, expectAlike, pixelAt, premultiply } from '../support/pictures';
import { P3_TO_SRGB, SRGB_TO_P3, UNMIXED, converted, srgbCurve } from './formulas';
import {
  ADOBE_CHRM,
  CMYK_PROFILE,
  CUBE,
  P3_PROFILE,
  PLAIN,
  TABLE_PROFILE,
  TAGGED,
  cicp,
  gama,
  withProfile,
} from './samples';
import * as t from './tagging.mjs';

const { AnimationEncoder, decodeAnimation, decodeImage, encodeAvif, encodeGif, encodeJpeg, encodePng, encodeWebp } =
  codec;
const P3 = { colorSpace: 'display-p3' };
const UNTOUCHED = { colorSpaceConversion: 'none' };
const EXACTLY = { max: 0 };
/** A profile's numbers have five digits, and at the edge of sRGB its curve makes thirteen times as much of an error. */
const ROUNDED = { max: 1 };
const WIDE_CUBE = new Pixmap(CUBE.width, CUBE.height, CUBE.data, P3);

function animated(format, frames) {
  const encoder = new AnimationEncoder(format, { quality: 100 });
  for (const frame of frames) encoder.addFrame(frame, 1000);
  return encoder.finish();
}

const withoutCicp = (file) =>
  Buffer.concat([file.subarray(0, file.indexOf('cICP') - 4), file.subarray(file.indexOf('cICP') + 12)]);

const WRITTEN = {
  PNG: () => encodePng(WIDE_CUBE),
  'PNG, to a reader that knows no cICP': () => withoutCicp(Buffer.from(encodePng(WIDE_CUBE))),
  JPEG: () => encodeJpeg(WIDE_CUBE, { quality: 100 }),
  WebP: () => encodeWebp(WIDE_CUBE, { quality: 100 }),
  AVIF: () => encodeAvif(WIDE_CUBE, { quality: 100, speed: 10 }),
  APNG: () => animated('png', [WIDE_CUBE, CUBE]),
};

test('(200, 60, 40) tagged Display P3 is (217, 42, 23)', async () => {
  const [stored, expected] = [
    [200, 60, 40],
    [217, 42, 23],
  ].map((color) => paintedPixmap(8, 8, () => color));
  expect(decodeImage(withProfile.png(P3_PROFILE, encodePng(stored)))).toEqual(expected);
  // The nearest that JPEG's luma and chroma can hold has a red of 201, which the formula takes to (218.6, 41.3, 22.5).
  const file = withProfile.jpeg(P3_PROFILE, encodeJpeg(stored, { quality: 100 }));
  const context = createCanvas(8, 8).getContext('2d');
  context.drawImage(await loadImage(file), 0, 0);
  for (const pixels of [decodeImage(file), context.getImageData(0, 0, 8, 8)])
    expectAlike('P3', pixels, expected, { max: 2 });
});

describe.each(Object.keys(PLAIN))('a %s file', (format) => {
  const samples = decodeImage(PLAIN[format]);
  const tagged = withProfile[format](P3_PROFILE);

  test('is converted by its profile, unless it is in the space already or its samples are asked for', () => {
    expectAlike(format, decodeImage(tagged), converted(samples, P3_TO_SRGB), ROUNDED);
    expect(decodeImage(tagged, P3)).toEqual(new Pixmap(samples.width, samples.height, samples.data, P3));
    expect(decodeImage(tagged, UNTOUCHED)).toEqual(samples);
  });

  test('is sRGB without one', () => {
    expectAlike(format, decodeImage(PLAIN[format], P3), converted(samples, SRGB_TO_P3), ROUNDED);
    expect(decodeImage(withProfile[format](t.matrixProfile(t.COLORANTS.srgb, t.sampledCurve(srgbCurve, 256))))).toEqual(
      samples,
    );
  });

  test("gives its samples to createImageBitmap's 'none'", async () => {
    const context = createCanvas(32, 16).getContext('2d');
    context.drawImage(await createImageBitmap(new Blob([tagged]), UNTOUCHED), 0, 0);
    expectAlike(format, context.getImageData(0, 0, 32, 16), samples, EXACTLY);
  });

  test('keeps its wide colours on a Display P3 context, after it has been drawn on another', async () => {
    const image = await loadImage(tagged);
    const [narrow, wide] = [{}, P3].map((settings) => createCanvas(32, 16).getContext('2d', settings));
    for (const context of [narrow, wide]) context.drawImage(image, 0, 0);
    expectAlike('sRGB', narrow.getImageData(0, 0, 32, 16), decodeImage(tagged), EXACTLY);
    expectAlike('P3', wide.getImageData(0, 0, 32, 16), samples, EXACTLY);
  });
});

test("a profile's tables outrank its matrix, and keep alpha", () => {
  const swapped = (pixmap) => Pixmap.fromBytes(pixmap.width, pixmap.height, pixmap.data, { format: 'bgra' });
  expectAlike('table', decodeImage(withProfile.png(TABLE_PROFILE)), swapped(CUBE), { mean: 0.5 });
  const alphaOf = (file) => decodeImage(file).toBytes({ format: 'alpha' });
  expect(alphaOf(withProfile.png(TABLE_PROFILE, readSample('rgba.png')))).toEqual(alphaOf(readSample('rgba.png')));
});

test('a JPEG is converted when it is reduced, turned or cut short, and its pieces of profile may come in any order', () => {
  const shuffled = t.tagJpeg(PLAIN.jpeg, t.profileSegments(P3_PROFILE, 100).reverse());
  for (const [plain, tagged, options] of [
    [PLAIN.jpeg, shuffled, {}],
    [PLAIN.jpeg, shuffled, { scale: 1 / 4 }],
    [withOrientation(PLAIN.jpeg, 6), withOrientation(shuffled, 6), {}],
    [PLAIN.jpeg.subarray(0, -200), shuffled.subarray(0, -200), { partial: true }],
  ])
    expectAlike('jpeg', decodeImage(tagged, options), converted(decodeImage(plain, options), P3_TO_SRGB), ROUNDED);
});

describe('a profile is passed over', () => {
  const changed = (profile, at, bytes) =>
    Buffer.concat([profile.subarray(0, at), Buffer.from(bytes), profile.subarray(at + bytes.length)]);
  test.each([
    ['that is cut short', P3_PROFILE.subarray(0, 300)],
    ['that is no profile', Buffer.alloc(200, 7)],
    ['that is empty', Buffer.alloc(0)],
    ['with endless tags', changed(P3_PROFILE, 128, [255, 255, 255, 255])],
    ['whose primaries are all one', t.matrixProfile(Array(9).fill(0.3), t.SRGB_CURVE)],
    [
      'whose curve is flat',
      t.matrixProfile(
        t.COLORANTS.p3,
        t.sampledCurve(() => 0, 9),
      ),
    ],
    ['with an unknown kind of curve', t.matrixProfile(t.COLORANTS.p3, t.parametricCurve(9, 1, 2, 3))],
    [
      'whose table is cut short',
      t.makeProfile('RGB ', { A2B0: t.lookUpTable(3, 5, (light) => light).subarray(0, 99) }),
    ],
    ['for grey', t.makeProfile('GRAY', { kTRC: t.gammaCurve(1) })],
    ['for CMYK', CMYK_PROFILE],
  ])('%s', (_, profile) => {
    for (const format of ['png', 'jpeg'])
      expect(decodeImage(withProfile[format](profile))).toEqual(decodeImage(PLAIN[format]));
  });

  test('that lacks a piece, or cannot be inflated', () => {
    expect(decodeImage(t.tagJpeg(PLAIN.jpeg, t.profileSegments(P3_PROFILE, 100).slice(0, -1)))).toEqual(
      decodeImage(PLAIN.jpeg),
    );
    expect(decodeImage(t.tagPng(PLAIN.png, t.pngChunk('iCCP', Buffer.from('name\0\0nonsense'))))).toEqual(CUBE);
  });
});

describe('PNG', () => {
  const linear = converted(CUBE, UNMIXED, (sample) => sample);

  test('ranks cICP, then iCCP, then sRGB, then gAMA with cHRM, in whatever order they stand', () => {
    const chunks = [gama(1), t.pngChunk('sRGB', [0]), t.iccpChunk(P3_PROFILE), cicp(1, 4)];
    const expected = [linear, CUBE, converted(CUBE, P3_TO_SRGB), converted(CUBE, UNMIXED, (sample) => sample ** 2.2)];
    expected.forEach((picture, index) => {
      const present = chunks.slice(0, index + 1);
      for (const order of [present, present.toReversed()])
        expectAlike(`${index}`, decodeImage(t.tagPng(PLAIN.png, ...order)), picture, ROUNDED);
    });
  });

  test('goes on to the next chunk when one makes no sense', () => {
    const senseless = [cicp(2, 2), t.iccpChunk(Buffer.alloc(200)), t.fractionsChunk('cHRM', Array(8).fill(0))];
    expectAlike('gamma', decodeImage(t.tagPng(PLAIN.png, ...senseless, gama(1))), linear, EXACTLY);
    expect(decodeImage(t.tagPng(PLAIN.png, ADOBE_CHRM))).toEqual(CUBE);
    expect(decodeImage(t.tagPng(PLAIN.png, gama(1)), UNTOUCHED)).toEqual(CUBE);
  });

  test('keeps the shadows of 16-bit linear light', () => {
    // 100 / 65535 is below half a level of 8 bits, and 12.92 times it is 5 levels.
    const file = makePng({ width: 1, height: 1, depth: 16, rows: [0, 0, 100], chunks: [cicp(1, 8)] });
    expect(pixelAt(decodeImage(file), 0, 0)).toEqual([5, 5, 5, 255]);
  });

  test.each([
    ['PQ', 16, 148],
    ['HLG', 18, 191],
  ])('shows %s with paper white bright, and highlights apart', (_, transfer, paperWhite) => {
    const file = makePng({
      width: 4,
      height: 1,
      rows: [0, 0, paperWhite, paperWhite + 20, 255],
      chunks: [cicp(9, transfer)],
    });
    const [black, white, highlight, peak] = [0, 1, 2, 3].map((x) => pixelAt(decodeImage(file), x, 0)[1]);
    expect([black, white > 180, highlight > white + 10, peak > highlight]).toEqual([0, true, true, true]);
  });
});

describe('Display P3 goes out with its profile', () => {
  test.each(Object.keys(WRITTEN))('in %s', (format) => {
    const file = WRITTEN[format]();
    const samples = decodeImage(file, UNTOUCHED);
    expectAlike(format, samples, CUBE, { mean: 0.5 });
    expectAlike(format, decodeImage(file), converted(samples, P3_TO_SRGB), ROUNDED);
  });

  test('and later frames and bands are converted to the first', async () => {
    const wanted = converted(CUBE, SRGB_TO_P3);
    expectAlike('frame', [...decodeAnimation(WRITTEN.APNG(), P3)][1].pixmap, wanted, ROUNDED);
    const parts = [];
    for await (const part of codec.encodePngStream(32, 32, [WIDE_CUBE, CUBE])) parts.push(part);
    const whole = decodeImage(Buffer.concat(parts), P3);
    expect(whole.subset(0, 0, 32, 16)).toEqual(WIDE_CUBE);
    expectAlike('band', whole.subset(0, 16, 32, 16), wanted, ROUNDED);
  });

  test('with alpha and with a palette, and as sRGB where browsers would not heed it', () => {
    const pixmap = new Pixmap(2, 2, P3);
    pixmap.fill({ red: 200, green: 60, blue: 40, alpha: 1, ...P3 });
    for (const file of [encodeGif(pixmap), animated('webp', [pixmap, pixmap])])
      expect(pixelAt(decodeImage(file, UNTOUCHED), 0, 0)).toEqual([217, 42, 23, 255]);
    pixmap.data.fill(0, 0, 4);
    for (const file of [encodeWebp(pixmap, { quality: 100 }), encodePng(pixmap, { palette: 2 })])
      expect(decodeImage(file, P3)).toEqual(pixmap);
  });

  test('from Canvas 2D, at once or later', async () => {
    const canvas = createCanvas(700, 700);
    const context = canvas.getContext('2d', P3);
    context.fillStyle = 'color(display-p3 0 1 0)';
    context.fillRect(0, 0, 700, 700);
    for (const file of [
      canvas.toBuffer('image/png'),
      await canvas.encode('png'),
      await canvas.encode('jpeg', 100),
      await canvas.encode('webp', 100),
    ])
      expectAlike(
        'green',
        decodeImage(file, P3).subset(9, 9, 1, 1),
        paintedPixmap(1, 1, () => [0, 255, 0]),
        ROUNDED,
      );
  });
});

describe.skipIf(skipsBrowser)('beside Chromium', () => {
  let browser, page;
  beforeAll(async () => (page = await (browser = await launchChromium()).newPage()));
  afterAll(() => browser.close());

  async function shown(file, colorSpace = 'srgb') {
    const read = async ([base64, colorSpace]) => {
      const image = Object.assign(new Image(), { src: `data:image/png;base64,${base64}` });
      await image.decode();
      const context = new OffscreenCanvas(image.width, image.height).getContext('2d', { colorSpace });
      context.drawImage(image, 0, 0);
      return {
        width: image.width,
        height: image.height,
        data: [...context.getImageData(0, 0, image.width, image.height).data],
      };
    };
    return premultiply(await page.evaluate(read, [Buffer.from(file).toString('base64'), colorSpace]));
  }

  test.each(Object.keys(TAGGED))('%s', async (name) => {
    const [theirs, mean] = [await shown(TAGGED[name]), name.includes('table') ? 1.5 : 0.2];
    expect(difference(decodeImage(TAGGED[name], UNTOUCHED), theirs).mean).toBeGreaterThan(2 * mean);
    expectAlike(name, decodeImage(TAGGED[name]), theirs, { mean });
  });

  test.each(Object.keys(WRITTEN))('our %s is Display P3 there too', async (format) => {
    const file = WRITTEN[format]();
    expectAlike(format, await shown(file, 'display-p3'), decodeImage(file, UNTOUCHED), { max: 2 });
  });
});

test('Skia reads our profile', async () => {
  const file = WRITTEN.JPEG();
  expectAlike('profile', await decodeWithSkia(file), converted(decodeImage(file, UNTOUCHED), P3_TO_SRGB), ROUNDED);
});

test('wrong options are named', () => {
  expect(() => decodeImage(PLAIN.png, { colorSpace: 'cmyk' })).toThrow('colorSpace must be one of srgb, display-p3');
  expect(() => decodeImage(PLAIN.png, { colorSpaceConversion: false })).toThrow('must be one of default, none');
});
