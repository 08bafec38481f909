// Judges an image file that the server sent. Skia decodes it, and nothing here uses inkstrip.
import assert from 'node:assert/strict';
import * as skia from '@napi-rs/canvas';

const SIGNATURES = { png: /^\x89PNG/, jpeg: /^\xff\xd8\xff/, webp: /^RIFF.{4}WEBP/s };

/**
 * In levels. `worst` is for the brightness of any 2 x 2 pixels, in which two rasterizers' differences along an edge
 * mostly cancel: they reach 57, and one wrong letter in the smallest label passes 70 in 99 cases of 100. `mean` is for
 * the channel that is furthest off.
 */
const LIMITS = { worst: 68, losslessMean: 3, lossyMean: 5 };

export const pixelsOf = (canvas) => ({ width: canvas.width, height: canvas.height, data: canvas.data() });

export async function decode(bytes, format) {
  assert.match(bytes.toString('latin1', 0, 12), SIGNATURES[format]);
  const image = await skia.loadImage(bytes);
  const canvas = skia.createCanvas(image.width, image.height);
  canvas.getContext('2d').drawImage(image, 0, 0);
  return pixelsOf(canvas);
}

/** `expected` is opaque RGBA. */
export async function assertShows(bytes, format, expected) {
  const { width, height, data } = await decode(bytes, format);
  assert.deepEqual([width, height], [expected.width, expected.height]);
  const wanted = expected.data;
  const brighter = new Float32Array(width * height);
  let [worst, total] = [0, 0];
  for (let i = 0, at = 0; at < data.length; i++, at += 4) {
    const red = data[at] - wanted[at];
    const green = data[at + 1] - wanted[at + 1];
    const blue = data[at + 2] - wanted[at + 2];
    total += Math.max(Math.abs(red), Math.abs(green), Math.abs(blue), 255 - data[at + 3]);
    brighter[i] = 0.299 * red + 0.587 * green + 0.114 * blue;
    if (i > width)
      worst = Math.max(
        worst,
        Math.abs(brighter[i] + brighter[i - 1] + brighter[i - width] + brighter[i - width - 1]) / 4,
      );
  }
  const mean = total / (width * height);
  assert(
    worst <= LIMITS.worst && mean <= (format === 'png' ? LIMITS.losslessMean : LIMITS.lossyMean),
    `the ${format} is off by ${worst.toFixed(0)} at worst, and ${mean.toFixed(1)} on average`,
  );
}
