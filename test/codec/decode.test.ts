import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { decodeImage, detectImageFormat } from 'inkstrip/codec';
import { difference, expectAlike, pixelAt } from '../support/pictures';
import { SAMPLE_NAMES, decodeWithSkia, makePng, pngChunk, readSample } from './samples';

const SUITE = '../shared/data/pngsuite';

test.each(SAMPLE_NAMES)('%s decodes as Skia decodes it', async (name) => {
  const bytes = readSample(name);
  expect(detectImageFormat(bytes)).toBe(name.split('.')[1].replace('jpg', 'jpeg'));
  expectAlike(name, decodeImage(bytes), await decodeWithSkia(bytes), { max: 1 });
});

test.skipIf(!existsSync(SUITE))('PngSuite decodes as Skia decodes it', async () => {
  const names = readdirSync(SUITE).filter((name) => name.endsWith('.png'));
  expect(names.length).toBeGreaterThan(150);
  const unlike = [];
  for (const name of names) {
    const bytes = readFileSync(`${SUITE}/${name}`);
    const { mean, max } = difference(decodeImage(bytes), await decodeWithSkia(bytes));
    // Single bytes are bounded only where there is no gamma, which Skia applies more coarsely than browsers do.
    if (mean > 0.5 || (max > 1 && !bytes.includes('gAMA'))) unlike.push({ name, mean, max });
  }
  expect(unlike).toEqual([]);
});

test('takes an ArrayBuffer, or a view at any offset, and leaves it unchanged', () => {
  for (const name of SAMPLE_NAMES) {
    const bytes = readSample(name);
    const padded = Uint8Array.of(9, ...bytes, 9);
    const expected = decodeImage(Uint8Array.from(bytes).buffer);
    expect(decodeImage(padded.subarray(1, -1))).toEqual(expected);
    expect([...padded]).toEqual([9, ...bytes, 9]);
  }
});

test('leaves no globals behind', () => {
  decodeImage(readSample('baseline.jpg'));
  decodeImage(readSample('lossy.webp'));
  expect(['ImageData', 'location'].filter((name) => name in globalThis)).toEqual([]);
});

describe('Exif orientation', () => {
  const tiff = (order, orientation) =>
    Buffer.from(
      order === 'MM'
        ? `4d4d002a00000008000101120003000000010${orientation.toString(16).padStart(3, '0')}000000000000`
        : `49492a00080000000100120103000100000${orientation.toString(16).padStart(3, '0')}00000000000000`,
      'hex',
    );
  const plain = readSample('baseline.jpg');
  const withExif = (body) =>
    Buffer.concat([
      plain.subarray(0, 2),
      Buffer.of(255, 225, 0, body.length + 8),
      Buffer.from('Exif\0\0'),
      body,
      plain.subarray(2),
    ]);

  test.each([1, 2, 3, 4, 5, 6, 7, 8])('%i turns a JPEG as Skia does, in either byte order', async (orientation) => {
    for (const order of ['MM', 'II']) {
      const bytes = withExif(tiff(order, orientation));
      const pixmap = decodeImage(bytes);
      expect(pixmap.width).toBe(orientation >= 5 ? 22 : 37);
      expectAlike(`orientation ${orientation}`, pixmap, await decodeWithSkia(bytes), { max: 1 });
    }
  });

  test('counts as upright when it is damaged', () => {
    for (const body of [tiff('MM', 9), tiff('MM', 6).subarray(0, 15), Buffer.from('MM\0*\x7f\0\0\0')]) {
      expect(decodeImage(withExif(body))).toEqual(decodeImage(plain));
    }
  });

  test('turns a PNG', () => {
    const pixmap = decodeImage(
      makePng({ width: 2, height: 1, rows: [0, 10, 20], chunks: [pngChunk('eXIf', tiff('MM', 8))] }),
    );
    expect([pixmap.width, pixmap.data[0], pixmap.data[4]]).toEqual([1, 20, 10]);
  });
});

describe('PNG', () => {
  const gamma = (value) => pngChunk('gAMA', Buffer.from(value.toString(16).padStart(8, '0'), 'hex'));
  const middleGrey = (...chunks) => decodeImage(makePng({ width: 1, height: 1, rows: [0, 128], chunks })).data[0];

  test('converts a gamma to sRGB, unless it is near 1 / 2.2 or the file says sRGB', () => {
    expect(middleGrey(gamma(100000))).toBe(188);
    // As Chromium shows them.
    expect([43000, 44000, 47500, 50000].map((value) => middleGrey(gamma(value)))).toEqual([124, 128, 128, 137]);
    expect(middleGrey(gamma(45455))).toBe(128);
    expect(middleGrey(gamma(0))).toBe(128);
    expect(middleGrey(gamma(100000), pngChunk('sRGB', [0]))).toBe(128);
  });

  test('compares all 16 bits with the transparent colour', () => {
    const chunks = [pngChunk('tRNS', [128, 1])];
    const { data } = decodeImage(makePng({ width: 2, height: 1, depth: 16, rows: [0, 128, 1, 128, 2], chunks }));
    expect([data[3], data[7]]).toEqual([0, 255]);
  });

  test('passes over a damaged chunk that is not critical', () => {
    expect(middleGrey(gamma(100000).fill(0, 12))).toBe(128);
  });
});

describe('JPEG', () => {
  const plain = readSample('baseline.jpg');

  test('needs no end marker when all the pixels are there, and ignores what follows one', () => {
    expect(decodeImage(plain.subarray(0, -2))).toEqual(decodeImage(plain));
    expect(decodeImage(Buffer.concat([plain, readSample('grey.jpg')]))).toEqual(decodeImage(plain));
  });

  test('passes over stray bytes between segments', () => {
    const at = plain.indexOf(Buffer.of(255, 0xdb));
    expect(decodeImage(Buffer.concat([plain.subarray(0, at), Buffer.of(1, 2), plain.subarray(at)]))).toEqual(
      decodeImage(plain),
    );
  });
});

test.each([
  ['within', 60, 60],
  ['beyond', 40, 27],
])('places a GIF frame that lies %s its screen', (_, width, height) => {
  const bytes = readSample('plain.gif');
  const frame = decodeImage(bytes);
  const descriptor = 13 + (6 << (bytes[10] & 7));
  bytes.set([3, 0, 5, 0], descriptor + 1);
  if (width === 60) bytes.set([60, 0, 60, 0], 6);
  const pixmap = decodeImage(bytes);
  expect([pixmap.width, pixmap.height, pixelAt(pixmap, 2, 4)]).toEqual([width, height, [0, 0, 0, 0]]);
  expect(pixmap.subset(3, 5, 37, 22)).toEqual(frame);
});
