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

/** The joined bodies of a PNG file's IDAT chunks, each of which must have the right CRC. */
export function imageData(bytes) {
  const file = Buffer.from(bytes);
  const bodies = [];
  for (let at = 8; at < file.length; at += 12 + file.readUInt32BE(at)) {
    const [type, body] = [file.subarray(at + 4, at + 8), file.subarray(at + 8, at + 8 + file.readUInt32BE(at))];
    if (!pngChunk(type, body).equals(file.subarray(at, at + 12 + body.length))) throw new Error(`bad CRC in ${type}`);
    if (String(type) === 'IDAT') bodies.push(body);
  }
  return Buffer.concat(bodies);
}

/** Rectangles of flat colour, stripes, grain in colour and in grey, and copies of other parts. */
export function patchwork(width, height, isOpaque, seed) {
  const random = seededRandom(1 + (seed % 1e6));
  const below = (limit) => Math.floor(random() * limit);
  const data = new Uint8ClampedArray(4 * width * height).fill(isOpaque ? 255 : 0);
  for (let patch = 0; patch < 8; patch++) {
    const [x0, y0] = [below(width) * below(2), below(height)];
    const [x1, y1] = [Math.min(x0 + 1 + below(2 * width), width), Math.min(y0 + 1 + below(height / 2), height)];
    const [kind, period, back] = [below(5), 1 + below(9), 4 * below(3 * width)];
    const color = [below(256), below(256), below(256), isOpaque ? 255 : below(400)];
    for (let y = y0; y < y1; y++) {
      for (let x = x0, at = 4 * (y * width + x0); x < x1; x++, at += 4) {
        const grain = below(period);
        for (let i = 0; i < 3; i++) {
          if (kind < 2) data[at + i] = color[i] >> (kind * (x % period));
          else if (kind < 4) data[at + i] = ((x + y) % 200) + (kind === 2 ? grain : below(3 ** period));
          else data[at + i] = data[at + i - back] ?? 0;
        }
        data[at + 3] = color[3];
      }
    }
  }
  return Pixmap.fromImageData({ width, height, data });
}
