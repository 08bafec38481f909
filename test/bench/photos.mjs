// Photos of any size for the benchmarks.
import { readFileSync } from 'node:fs';
import * as skia from '@napi-rs/canvas';

const rocket = await skia.loadImage(readFileSync(new URL('../../examples/assets/rocket.jpg', import.meta.url)));

/** A canvas of Skia's that holds only finished pixels: a photo, tiled at a size that is off its file's grid of blocks. */
export function photoCanvas(width, height) {
  const scratch = skia.createCanvas(width, height).getContext('2d');
  const [tileWidth, tileHeight] = [1.3 * rocket.width, 1.3 * rocket.height].map(Math.round);
  for (let y = 0; y < height; y += tileHeight)
    for (let x = 0; x < width; x += tileWidth) scratch.drawImage(rocket, x, y, tileWidth, tileHeight);
  const image = scratch.getImageData(0, 0, width, height);
  const canvas = skia.createCanvas(width, height);
  canvas.getContext('2d').putImageData(image, 0, 0);
  return { canvas, image };
}
