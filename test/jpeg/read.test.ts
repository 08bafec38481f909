import { describe, expect, test } from 'vitest';
import { Rect } from 'inkstrip';
import { decodeImage, encodeJpeg, encodePng } from 'inkstrip/codec';
import { open } from '../../src/codec/jpeg/decode';
import { decodeWithSkia, readSample } from '../codec/samples';
import { expectAlike, pixelAt } from '../support/pictures';
import { JPEG_NAMES, ROCKET, averaged, markerOffsets, readJpeg, segment, withOrientation } from './samples';

const EXACTLY = { max: 0 };
const END = Buffer.of(0xff, 0xd9);
const rowsOf = (pixmap, top, bottom) => pixmap.subset(0, top, pixmap.width, bottom - top);

test.each(JPEG_NAMES)('%s has the very samples that libjpeg-turbo gives', async (name) => {
  expectAlike(name, decodeImage(readJpeg(name)), await decodeWithSkia(readJpeg(name)), EXACTLY);
});

test('sampling factors that do not divide each other are read too', () => {
  // With one component to a scan, luma's blocks are the same whatever chroma claims.
  const file = Buffer.from(readJpeg('a-scan-each.jpg'));
  const before = decodeImage(file);
  file.set([0x32, 0, 2, 0x21, 1, 3, 0x21], markerOffsets(file, 0xc0)[0] + 11);
  const luma = ({ data }, at) => 0.299 * data[at] + 0.587 * data[at + 1] + 0.114 * data[at + 2];
  const read = decodeImage(file, { partial: true });
  for (let x = 0; x < 53; x++) expect(Math.abs(luma(read, 4 * x) - luma(before, 4 * x))).toBeLessThan(1);
});

test('a video frame without Huffman tables takes the standard ones', () => {
  const file = readJpeg('long-codes.jpg');
  const bare = Buffer.concat([
    file.subarray(0, markerOffsets(file, 0xc4)[0]),
    file.subarray(markerOffsets(file, 0xda)[0]),
  ]);
  expect(file.length - bare.length).toBe(432);
  expect(decodeImage(bare)).toEqual(decodeImage(file));
});

describe.each([2, 4, 8])('at 1/%i', (side) => {
  const scale = 1 / side;

  test('each pixel is the mean of those that it covers', () => {
    const whole = decodeImage(readJpeg('sampled-1x1.jpg'));
    for (const file of [readJpeg('sampled-1x1.jpg'), readJpeg('rgb.jpg'), readJpeg('grey-2x2-progressive.jpg')]) {
      const [reduced, expected] = [decodeImage(file, { scale }), averaged(decodeImage(file), side)];
      expect([reduced.width, reduced.height]).toEqual([Math.ceil(whole.width / side), Math.ceil(whole.height / side)]);
      // Luma and chroma are each rounded before they are mixed.
      expectAlike(`1/${side}`, reduced.subset(0, 0, expected.width, expected.height), expected, { max: 2, mean: 0.4 });
    }
  });

  test.each([...JPEG_NAMES, 'cmyk-progressive.jpg'])('%s is near that mean', (name) => {
    const file = JPEG_NAMES.includes(name) ? readJpeg(name) : readSample(name);
    const expected = averaged(decodeImage(file), side);
    expectAlike(name, decodeImage(file, { scale }).subset(0, 0, expected.width, expected.height), expected, {
      mean: 1.5,
    });
  });

  test('other formats are averaged after decoding', () => {
    const whole = decodeImage(ROCKET).subset(280, 200, 64, 48);
    expectAlike('png', decodeImage(encodePng(whole), { scale }), averaged(whole, side), { max: 1 });
  });

  test('a turned file is turned too', () => {
    const file = encodeJpeg(decodeImage(ROCKET).subset(280, 200, 64, 48));
    for (let orientation = 2; orientation <= 8; orientation++) {
      const turned = withOrientation(file, orientation);
      expectAlike(`${orientation}`, decodeImage(turned, { scale }), averaged(decodeImage(turned), side), { mean: 0.4 });
    }
  });
});

test('wrong options are named', () => {
  expect(() => decodeImage(ROCKET, { scale: 0.3 })).toThrow('scale must be 1, 1/2, 1/4 or 1/8, got 0.3');
  expect(() => decodeImage(ROCKET, { partial: 'yes' })).toThrow('partial must be true or false');
});

describe('a file that has all of its pixels opens', () => {
  test.each(['deep-refinement.jpg', 'a-scan-each.jpg', 'restarts.jpg'])('%s, however it ends', (name) => {
    const file = readJpeg(name);
    const endings = [
      [],
      [0xff],
      [1, 2, 3, ...END],
      [0xff, 0xc4, 0],
      segment(0xda, [9]),
      segment(0xc0, [8]),
      [0xff, 0xd3],
    ];
    for (const ending of endings)
      expect(decodeImage(Buffer.concat([file.subarray(0, -2), Buffer.from(ending)]))).toEqual(decodeImage(file));
  });

  test('with padding and stray bytes before its restart markers', () => {
    const file = readJpeg('restarts.jpg');
    const [at] = markerOffsets(file, 0xd2);
    const padded = Buffer.concat([file.subarray(0, at), Buffer.of(7, 7, 0xff, 0xff), file.subarray(at)]);
    expect(decodeImage(padded)).toEqual(decodeImage(file));
  });

  test('with zeros for the band of its sequential scan, and one id for all components', () => {
    const file = Buffer.from(readJpeg('sampled-2x2.jpg'));
    const [[frame], [scan]] = [markerOffsets(file, 0xc0), markerOffsets(file, 0xda)];
    file[scan + 12] = 0;
    for (let i = 0; i < 3; i++) file[frame + 10 + 3 * i] = file[scan + 5 + 2 * i] = 1;
    expect(decodeImage(file)).toEqual(decodeImage(readJpeg('sampled-2x2.jpg')));
  });
});

describe('a file that lacks pixels throws, or gives what there is', () => {
  test('when it ends in its scan: the rest is transparent', () => {
    const file = readJpeg('sampled-1x1.jpg');
    const cut = file.subarray(0, -12);
    expect(() => decodeImage(cut)).toThrow('cannot decode JPEG: the file is truncated');
    const [whole, part] = [decodeImage(file), decodeImage(cut, { partial: true })];
    expect(rowsOf(part, 0, 32)).toEqual(rowsOf(whole, 0, 32));
    expect([pixelAt(part, 0, 34), pixelAt(part, 52, 34)]).toEqual([pixelAt(whole, 0, 34), [0, 0, 0, 0]]);
    expect(pixelAt(decodeImage(cut, { partial: true, scale: 1 / 4 }), 13, 8)).toEqual([0, 0, 0, 0]);
  });

  test('when it ends between scans: the picture so far', () => {
    const file = readJpeg('deep-refinement.jpg');
    const cut = file.subarray(0, markerOffsets(file, 0xda).at(-1));
    expect(() => decodeImage(cut)).toThrow('truncated');
    expect(decodeImage(cut, { partial: true })).toEqual(decodeImage(Buffer.concat([cut, END])));
    expectAlike('all but the last bit', decodeImage(cut, { partial: true }), decodeImage(file), { mean: 2 });
  });

  test('when an interval between restarts is lost: the others stay in their places', () => {
    const file = readJpeg('restarts.jpg');
    const gap = Buffer.concat([
      file.subarray(0, markerOffsets(file, 0xd0)[0]),
      file.subarray(markerOffsets(file, 0xd1)[0]),
    ]);
    expect(() => decodeImage(gap)).toThrow('the image data is damaged: a restart marker is missing');
    const part = decodeImage(gap, { partial: true });
    expect(pixelAt(part, 24, 8)).toEqual([128, 128, 128, 255]);
    // The second unit is lost, and its chroma reaches one pixel further.
    const whole = decodeImage(file);
    for (const pixmap of [part, whole]) pixmap.erase(new Rect(15, 0, 33, 17));
    expectAlike('the rest', part, whole, EXACTLY);
  });

  test('the same, whatever was read before', () => {
    for (const name of ['restarts-progressive.jpg', 'sampled-2x2.jpg']) {
      const cut = readJpeg(name).subarray(0, -99);
      const first = decodeImage(cut, { partial: true });
      encodeJpeg(decodeImage(ROCKET));
      expect(decodeImage(cut, { partial: true })).toEqual(first);
    }
  });
});

test.each([
  ['arithmetic coding are not supported', 0xc0, 1, [0xc9]],
  ['12-bit samples', 0xc0, 4, [12]],
  ['2 colour components', 0xc0, 9, [2]],
  ['sampled 5 x 2', 0xc0, 11, [0x52]],
  ['quantization table 3 is missing', 0xc0, 12, [3]],
  ['a Huffman table is damaged', 0xc4, 5, [3, 0, 3]],
  ['component 9, which the frame lacks', 0xda, 5, [9]],
  ['Huffman table 2 is missing', 0xda, 6, [0x20]],
  ['a code that its Huffman table lacks', 0xda, 14, [0xff, 0, 0xff, 0]],
])('a bad file is refused with "%s"', (cause, marker, offset, bytes) => {
  const file = Buffer.from(readJpeg('long-codes.jpg'));
  file.set(bytes, markerOffsets(file, marker)[0] + offset);
  expect(() => decodeImage(file)).toThrow(cause);
});

test('two files can be read by turns', () => {
  const files = [readJpeg('restarts-progressive.jpg'), readJpeg('sampled-2x2.jpg')];
  const readings = files.map((file) => open(file).steps({ partial: false, reduction: 1 }));
  const results = [];
  while (!results[0] || !results[1]) readings.forEach((steps, index) => (results[index] ??= steps.next().value));
  expect(results).toEqual(files.map((file) => decodeImage(file)));
});
