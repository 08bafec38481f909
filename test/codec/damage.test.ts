import { deflateSync } from 'node:zlib';
import { describe, expect, test, vi } from 'vitest';
import { decodeImage } from 'inkstrip/codec';
import { seededRandom } from '../support/pictures';
import { SAMPLE_NAMES, makePng, pngChunk, readSample } from './samples';

const FUZZ_ROUNDS = Number(process.env.FUZZ_ROUNDS ?? 60);

/** The pixmap, or undefined after an error that is ours and not a stray one from the runtime. */
function attempt(bytes) {
  try {
    return decodeImage(bytes, { maxPixels: 1 << 18 });
  } catch (error) {
    expect(error.message).toMatch(/^cannot decode (PNG|JPEG|WebP|GIF|BMP|ICO|AVIF|image): \S/);
    expect(error.message).not.toMatch(/undefined|null|bounds|Invalid (typed )?array|memory|unreachable|data\.length/);
  }
}

/** Mends the CRCs, so that damage gets past them. */
function mendPng(bytes) {
  for (let at = 8; at + 12 <= bytes.length && at + 12 + bytes.readUInt32BE(at) <= bytes.length;) {
    const chunk = pngChunk(bytes.subarray(at + 4, at + 8), bytes.subarray(at + 8, at + 8 + bytes.readUInt32BE(at)));
    at += chunk.copy(bytes, at);
  }
}

describe.each(SAMPLE_NAMES)('%s', (name) => {
  const whole = readSample(name);

  test('gives the whole picture or a clean error from a prefix', () => {
    const expected = decodeImage(whole);
    for (let length = 0; length < whole.length; length++) {
      const pixmap = attempt(whole.subarray(0, length));
      if (pixmap) expect(Buffer.compare(pixmap.data, expected.data), `${length} bytes`).toBe(0);
    }
    expect(() => decodeImage(whole.subarray(0, name.startsWith('animated') ? 200 : -40))).toThrow(/truncated/);
  });

  test('decodes or fails cleanly when mutated, in silence, and decodes afterwards', () => {
    const expected = decodeImage(whole);
    const spies = ['log', 'warn', 'error'].map((method) => vi.spyOn(console, method));
    const random = seededRandom(whole.length);
    const below = (limit) => Math.floor(random() * limit);
    for (let round = 0; round < FUZZ_ROUNDS; round++) {
      const bytes = Buffer.from(whole);
      for (let edits = 1 + below(4); edits > 0; edits--) {
        const at = Math.floor(random() ** 2 * bytes.length);
        if (below(6) === 0) bytes.copyWithin(at, below(bytes.length));
        else bytes[at] = [0, 255, below(256), bytes[at] ^ (1 << below(8))][below(4)];
      }
      if (name.endsWith('.png')) mendPng(bytes);
      attempt(bytes);
    }
    expect(spies.flatMap((spy) => spy.mock.calls)).toEqual([]);
    vi.restoreAllMocks();
    expect(decodeImage(whole)).toEqual(expected);
  });

  test('is refused one pixel over maxPixels', () => {
    const { width, height } = decodeImage(whole);
    expect(decodeImage(whole, { maxPixels: width * height }).width).toBe(width);
    expect(() => decodeImage(whole, { maxPixels: width * height - 1 })).toThrow(`claims ${width} x ${height} pixels`);
  });
});

describe('a small file that claims a huge picture', () => {
  const claim = {
    PNG: (side) => makePng({ width: side, height: side, rows: [0, 0] }),
    JPEG(side) {
      const bytes = readSample('baseline.jpg');
      const frame = bytes.indexOf(Buffer.of(255, 0xc0));
      for (const offset of [5, 7]) bytes.writeUInt16BE(side, frame + offset);
      return bytes;
    },
    GIF(side) {
      const bytes = readSample('plain.gif');
      for (const offset of [5, 7]) bytes.writeUInt16LE(side, 13 + (6 << (bytes[10] & 7)) + offset);
      return bytes;
    },
    WebP(side) {
      const bytes = readSample('alpha.webp');
      for (const offset of [24, 27]) bytes.writeUIntLE(side - 1, offset, 3);
      return bytes;
    },
  };

  test.each(Object.keys(claim))('as %s allocates nothing of that size', (format) => {
    const before = process.memoryUsage().external;
    expect(() => decodeImage(claim[format](16385))).toThrow(new RegExp(`${format}: .*16385 x 16385.*268435456`));
    expect(() => decodeImage(claim[format](16384))).toThrow(new RegExp(`${format}: .*(truncated|damaged)`));
    expect(process.memoryUsage().external - before).toBeLessThan(64 << 20);
  });
});

test('inflation stops at the size that the header implies', () => {
  // The stream turns bad after 16 MB, so going on to there would throw.
  const stream = Buffer.concat([
    deflateSync(Buffer.alloc(16 << 20, 1), { level: 1, finishFlush: 2 }),
    Buffer.of(255, 255),
  ]);
  expect(() => decodeImage(makePng({ width: 4096, height: 4096, stream }))).toThrow(/damaged/);
  expect([...decodeImage(makePng({ width: 1, height: 1, stream })).data]).toEqual([1, 1, 1, 255]);
});

test.each([
  [/no colour type 5/, { colorType: 5 }],
  [/no bit depth 4/, { colorType: 2, depth: 4 }],
  [/claims 0 x 1/, { width: 0 }],
  [/palette is missing/, { colorType: 3 }],
  [/unknown filter 7/, { rows: [7, 0] }],
  [/image data is truncated/, { height: 2 }],
  [/critical chunk ABCD/, { chunks: [pngChunk('ABCD', [])] }],
  [/width must be .* 65535/, { width: 70000 }],
])('a bad PNG is refused with %s', (cause, changes) => {
  expect(() => decodeImage(makePng({ width: 1, height: 1, rows: [0, 0], ...changes }))).toThrow(cause);
});

test('a JPEG with a gap in its data, or with endless scans, is refused', () => {
  const bytes = readSample('progressive.jpg');
  const scan = bytes.subarray(bytes.lastIndexOf(Buffer.of(255, 0xda)), -2);
  const endless = Buffer.concat([bytes.subarray(0, -2), ...Array(100).fill(scan), bytes.subarray(-2)]);
  expect(() => decodeImage(endless)).toThrow(/more than 100 scans/);
  expect(() => decodeImage(Buffer.concat([bytes.subarray(0, -20), bytes.subarray(-2)]))).toThrow(/premature end/);
});

test('other content and wrong arguments are named', () => {
  expect(() => decodeImage(Buffer.from('<html>'))).toThrow(
    'not a PNG, JPEG, WebP, GIF, BMP, ICO or AVIF file (it starts 3c 68',
  );
  expect(() => decodeImage(new Uint8Array(0))).toThrow('it is empty');
  expect(() => decodeImage('photo.png')).toThrow(/bytes must be .*"photo.png"/);
  expect(() => decodeImage(readSample('rgba.png'), { maxPixels: NaN })).toThrow(/maxPixels .* NaN/);
});
