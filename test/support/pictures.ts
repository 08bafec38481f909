// Reading, comparing and saving pictures in tests.
import { mkdirSync, writeFileSync } from 'node:fs';
import * as skia from '@napi-rs/canvas';
import { expect } from 'vitest';

const FAILURE_FOLDER = 'out/failures';

/** The four bytes of one pixel of a Pixmap or ImageData. */
export function pixelAt({ width, data }, x, y) {
  return Array.from(data.subarray(4 * (y * width + x), 4 * (y * width + x) + 4));
}

/** Straight RGBA (ImageData) to premultiplied, so that colours under no alpha do not count. */
export function premultiply({ width, height, data }) {
  return {
    width,
    height,
    data: Uint8Array.from(data, (value, i) => (i % 4 === 3 ? value : Math.round((value * data[i | 3]) / 255))),
  };
}

/** The mean and the largest difference of a byte, and the share of pixels with a byte more than `far` apart. */
export function difference(a, b, far = 48) {
  expect([a.width, a.height]).toEqual([b.width, b.height]);
  let [total, max, farCount] = [0, 0, 0];
  for (let at = 0; at < a.data.length; at += 4) {
    let worst = 0;
    for (let i = at; i < at + 4; i++) {
      total += Math.abs(a.data[i] - b.data[i]);
      worst = Math.max(worst, Math.abs(a.data[i] - b.data[i]));
    }
    max = Math.max(max, worst);
    if (worst > far) farCount++;
  }
  return { mean: total / a.data.length, max, farShare: (4 * farCount) / a.data.length };
}

/** The largest difference of a byte away from edges: where, in both pictures, its eight neighbours are within 16 of it. */
export function interiorDifference(a, b) {
  const rowBytes = 4 * a.width;
  const steps = [-rowBytes, 0, rowBytes].flatMap((row) => [row - 4, row, row + 4]);
  const isSmooth = ({ data }, at) => steps.every((step) => Math.abs(data[at + step] - data[at]) <= 16);
  let largest = 0;
  for (let at = 0; at < a.data.length; at++) {
    const apart = Math.abs(a.data[at] - b.data[at]);
    if (apart > largest && isSmooth(a, at) && isSmooth(b, at)) largest = apart;
  }
  return largest;
}

/** Writes two premultiplied pictures on white, and their difference times four, side by side. Returns the file. */
export function saveDifference(name, a, b) {
  const canvas = skia.createCanvas(3 * a.width, a.height);
  const onWhite = ({ data }) => data.map((value, i) => (i % 4 === 3 ? 255 : value + 255 - data[i | 3]));
  const apart = (i) => Math.max(Math.abs(a.data[i] - b.data[i]), Math.abs(a.data[i | 3] - b.data[i | 3]));
  [onWhite(a), onWhite(b), a.data.map((_, i) => (i % 4 === 3 ? 255 : Math.min(4 * apart(i), 255)))].forEach(
    (data, index) =>
      canvas
        .getContext('2d')
        .putImageData(new skia.ImageData(Uint8ClampedArray.from(data), a.width, a.height), index * a.width, 0),
  );
  mkdirSync(FAILURE_FOLDER, { recursive: true });
  const file = `${FAILURE_FOLDER}/${name.replace(/\W+/g, '-')}.png`;
  writeFileSync(file, canvas.toBuffer('image/png'));
  return file;
}

/** Checks each limit that is given (`mean`, `max`, `farShare`) on two premultiplied pictures. */
export function expectAlike(name, actual, expected, limits) {
  const found = difference(actual, expected);
  const broken = Object.keys(limits).filter((key) => !(found[key] <= limits[key]));
  const report = broken.length ? `${JSON.stringify(found)}; see ${saveDifference(name, actual, expected)}` : '';
  expect(broken, `${name}: ${report}`).toEqual([]);
}

/** A seeded source of numbers from 0 to 1. */
export function seededRandom(seed) {
  return () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}
