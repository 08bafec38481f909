// Sample files, Skia as an oracle, and a PNG writer for files that no encoder would make.
import { readFileSync, readdirSync } from 'node:fs';
import { crc32, deflateSync } from 'node:zlib';
import * as skia from '@napi-rs/canvas';
import { Pixmap } from 'inkstrip';
import { premultiply, seededRandom } from '../support/pictures';

const FOLDER = new URL('files/', import.meta.url);

export const SAMPLE_NAMES = readdirSync(FOLDER).filter((name) => !name.endsWith('.py'));
export const readSample = (name) => readFileSync(new URL(name, FOLDER));

export async function decodeWithSkia(bytes) {
  const image = await skia.loadImage(Buffer.from(bytes));
  const context = skia.createCanvas(image.width, image.height).getContext('2d');
  context.drawImage(image, 0, 0);
  return premultiply(context.getImageData(0, 0, image.width, image.height));
}

export function pngChunk(type, body) {
  const chunk = Buffer.concat([Buffer.alloc(4), Buffer.from(type), Buffer.from(body), Buffer.alloc(4)]);
  chunk.writeUInt32BE(body.length);
  chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4);
  return chunk;
}

/** `rows` holds the filter bytes too. `chunks` go before the image data. */
export function makePng({ width, height, depth = 8, colorType = 0, chunks = [], rows = [], stream = undefined }) {
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, depth, colorType, 0, 0, 0]);
  header.writeUInt32BE(width);
  header.writeUInt32BE(height, 4);
  return Buffer.concat([
    Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    pngChunk('IHDR', header),
    ...chunks,
    pngChunk('IDAT', stream ?? deflateSync(Buffer.from(rows))),
    pngChunk('IEND', []),
  ]);
}

/** Stripes of flat colour, ramps and noise, so that each row filter has rows that suit it. */
export function variedPixmap(width, height, isOpaque, seed = 1) {
  const random = seededRandom(seed);
  const data = new Uint8ClampedArray(4 * width * height).map((_, i) => {
    const [x, y, channel] = [(i >> 2) % width, Math.floor(i / 4 / width), i % 4];
    if (channel === 3 && isOpaque) return 255;
    const values = [200 - 40 * channel, 3 * x + y * y * channel, x * x, 2 * (x + y) + 9 * random(), 256 * random()];
    return values[(y >> 2) % values.length] % 256;
  });
  return Pixmap.fromImageData({ width, height, data });
}
