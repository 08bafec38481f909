import * as skia from '@napi-rs/canvas';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Pixmap } from 'inkstrip';
import { createCanvas } from 'inkstrip/canvas2d';
import { decodeImage, encodeJpeg } from 'inkstrip/codec';
import { optimalDefinition } from '../../src/codec/jpeg/codes';
import { encodeSteps } from '../../src/codec/jpeg/encode';
import { decodeWithSkia } from '../codec/samples';
import { difference, expectAlike, seededRandom } from '../support/pictures';
import { ROCKET, markerOffsets, paintedPixmap } from './samples';

const photo = decodeImage(ROCKET).subset(203, 131, 251, 157);

function noise(width, height) {
  const random = seededRandom(width);
  const pixmap = new Pixmap(width, height);
  const pixels = new Uint32Array(pixmap.data.buffer);
  for (let i = 0; i < pixels.length; i++) pixels[i] = 0xff000000 | (2 ** 24 * random());
  return pixmap;
}

/** Whether a file is progressive, its luma's sampling factors, and its first quantization step. */
function kindOf(file) {
  const [frame] = [...markerOffsets(file, 0xc0), ...markerOffsets(file, 0xc2)];
  return [file[frame + 1] === 0xc2, file[frame + 11], file[markerOffsets(file, 0xdb)[0] + 5]];
}

test.each([5, 50, 85, 95, 100])("at quality %i a photo is as near and as small as Skia's", async (quality) => {
  const canvas = skia.createCanvas(photo.width, photo.height);
  canvas.getContext('2d').putImageData(new skia.ImageData(Uint8ClampedArray.from(photo.data), photo.width), 0, 0);
  const theirs = canvas.encodeSync('jpeg', quality);
  const ours = encodeJpeg(photo, { quality, subsampling: quality === 100 ? '4:4:4' : '4:2:0' });
  const errorOf = async (file) => difference(await decodeWithSkia(file), photo).mean;
  expect(await errorOf(ours)).toBeLessThan(1.01 * (await errorOf(theirs)));
  // Skia's file has a profile, which is not counted.
  const profileBytes = theirs.readUInt16BE(markerOffsets(theirs, 0xe2)[0] + 2);
  expect(ours.length).toBeLessThan(1.01 * (theirs.length - profileBytes));
});

test('at any size, Skia reads the same picture from a baseline file and a progressive one', async () => {
  const side = fc.integer({ min: 1, max: 50 });
  const cases = [side, side, fc.constantFrom('4:2:0', '4:4:4'), fc.integer({ min: 70, max: 100 })];
  const property = fc.asyncProperty(...cases, async (width, height, subsampling, quality) => {
    const part = photo.subset(20, 60, width, height);
    const [baseline, progressive] = [false, true].map((progressive) =>
      encodeJpeg(part, { quality, subsampling, progressive }),
    );
    const read = await decodeWithSkia(baseline);
    expectAlike('baseline', read, part, { mean: 4 });
    expectAlike('progressive', await decodeWithSkia(progressive), read, { max: 0 });
    for (const file of [baseline, progressive]) expectAlike('our reading', decodeImage(file), read, { max: 0 });
  });
  await fc.assert(property, { seed: 1, numRuns: 40 });
});

test.each([false, true])('the largest coefficients fit (progressive: %s)', async (progressive) => {
  const patterns = [(x, y) => x + y, (x) => x >> 3, (x, y) => ((x + 1) >> 1) + ((y + 1) >> 1), (x) => x >> 2];
  // prettier-ignore
  const opposites = [[0, 0, 0], [0, 0, 255], [255, 0, 0]];
  const harsh = paintedPixmap(64, 96, (x, y) =>
    opposites[y >> 5].map((level) => (patterns[(y >> 3) % 4](x, y) % 2 ? level : 255 - level)),
  );
  expectAlike('harsh', await decodeWithSkia(encodeJpeg(harsh, { quality: 100, progressive })), harsh, { max: 4 });
});

test('a scan too long to hold has codes for symbols that come only after its tables are chosen', async () => {
  const pixmap = noise(2048, 1500);
  pixmap.write(photo, 0, 1500 - photo.height);
  const read = decodeImage(encodeJpeg(pixmap, { quality: 100 }));
  expectAlike('its end', read.subset(0, 1300, 400, 200), pixmap.subset(0, 1300, 400, 200), { max: 4 });
});

test('a run of more empty blocks than one symbol can count is split', () => {
  const pixmap = new Pixmap(2048, 1104);
  pixmap.write(photo.subset(0, 0, 16, 16), 2032, 1088);
  const [baseline, progressive] = [false, true].map((progressive) => encodeJpeg(pixmap, { progressive }));
  expect(Buffer.compare(decodeImage(progressive).data, decodeImage(baseline).data)).toBe(0);
});

test('no code is longer than 16 bits or all ones, however uneven the counts', () => {
  const counts = Uint32Array.from({ length: 256 }, (_, symbol) => (symbol < 40 ? 1.7 ** symbol : 0));
  const definition = optimalDefinition(counts);
  expect(definition.slice(16)).toEqual(expect.arrayContaining([...Array(40).keys()]));
  expect(definition.slice(0, 16).reduce((sum, count) => sum + count)).toBe(40);
  expect(definition.slice(0, 16).reduce((share, count, i) => share + count / 2 ** (i + 1), 0)).toBe(1 - 2 ** -16);
  // Weights 8, 4, 2, 1 and the unused symbol make a tree with one leaf at each depth.
  expect(optimalDefinition(Uint32Array.of(2, 8, 1, 4))).toEqual([1, 1, 1, 1, ...Array(12).fill(0), 1, 3, 0, 2]);
});

test('a file that was given up halfway leaves nothing for the next', () => {
  const expected = encodeJpeg(photo);
  const steps = encodeSteps(noise(256, 256), { quality: 100, subsampling: '4:4:4', progressive: false });
  for (let i = 0; i < 34; i++) expect(steps.next().done).toBe(false);
  expect(encodeJpeg(photo)).toEqual(expected);
  steps.return();
  expect(encodeJpeg(photo)).toEqual(expected);
});

test('encodeJpeg keeps all of the chroma from quality 90 up, unless it is told otherwise', () => {
  expect(kindOf(encodeJpeg(photo))).toEqual([false, 0x11, 3]);
  expect(kindOf(encodeJpeg(photo, { quality: 89 }))).toEqual([false, 0x22, 4]);
  expect(kindOf(encodeJpeg(photo, { subsampling: '4:2:0', progressive: true }))).toEqual([true, 0x22, 3]);
  expect(() => encodeJpeg(photo, { subsampling: '4:1:1' })).toThrow('subsampling must be one of 4:2:0, 4:4:4');
  expect(() => encodeJpeg(photo, { progressive: 1 })).toThrow('progressive must be true or false');
});

test("Canvas 2D has Skia's defaults and node-canvas's options", () => {
  const [ours, theirs] = [createCanvas(16, 16), skia.createCanvas(16, 16)];
  const tableOf = (file) => file.subarray(markerOffsets(file, 0xdb)[0] + 5).subarray(0, 64);
  expect(tableOf(ours.toBuffer('image/jpeg'))).toEqual(tableOf(theirs.toBuffer('image/jpeg')));
  for (const quality of [92, 100])
    expect(kindOf(ours.toBuffer('image/jpeg', quality))).toEqual(kindOf(theirs.toBuffer('image/jpeg', quality)));
  expect(kindOf(ours.toBuffer('image/jpeg', { quality: 0.5, chromaSubsampling: false }))).toEqual([false, 0x11, 16]);
  expect(kindOf(ours.toBuffer('image/jpeg', { quality: 1, chromaSubsampling: true, progressive: true }))).toEqual([
    true,
    0x22,
    1,
  ]);
});
