import { premultiplyRun } from '../../pixmap/alpha';
import { Pixmap } from '../../pixmap/pixmap';
import { joinBytes } from '../bytes';
import { turnUpright } from '../exif';
import { type OpenedImage, fail } from '../format';
import { type PngHeader, readChunks, readHeader } from './chunks';
import { inflate } from './inflate';
import { createRowReader } from './samples';
import { unfilter } from './unfilter';

/** A grid of pixels that is stored as a picture of its own. */
interface Pass {
  readonly x0: number;
  readonly y0: number;
  readonly stepX: number;
  readonly stepY: number;
  readonly columns: number;
  readonly rows: number;
  readonly rowBytes: number;
}

/** Each pass's first pixel and steps. */
const WHOLE = [[0, 0, 1, 1]];
const ADAM7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

/** Deflate's best: a match of 258 bytes in two bits. */
const MAX_INFLATION = 1032;

function passesOf({ width, height, depth, channelCount, isInterlaced }: PngHeader): Pass[] {
  return (isInterlaced ? ADAM7 : WHOLE)
    .map(([x0, y0, stepX, stepY]) => {
      const [columns, rows] = [Math.ceil((width - x0) / stepX), Math.ceil((height - y0) / stepY)];
      return { x0, y0, stepX, stepY, columns, rows, rowBytes: Math.ceil((columns * channelCount * depth) / 8) };
    })
    .filter((pass) => pass.columns > 0 && pass.rows > 0);
}

function decode(bytes: Uint8Array, header: PngHeader): Pixmap {
  const chunks = readChunks(bytes);
  const readRow = createRowReader(header, chunks);
  const passes = passesOf(header);
  const byteLength = passes.reduce((sum, pass) => sum + pass.rows * (pass.rowBytes + 1), 0);
  const stream = joinBytes(chunks.IDAT);
  const filtered = byteLength <= MAX_INFLATION * stream.length ? inflate(stream, byteLength) : undefined;
  if (filtered?.length !== byteLength) fail('the image data is truncated');

  const pixmap = new Pixmap(header.width, header.height);
  const pixels = new Int32Array(pixmap.data.buffer);
  const pixelBytes = Math.ceil((header.channelCount * header.depth) / 8);
  let at = 0;
  for (const { x0, y0, stepX, stepY, columns, rows, rowBytes } of passes) {
    let above: Uint8Array = new Uint8Array(rowBytes);
    for (let y = 0; y < rows; y++, at += rowBytes + 1) {
      const row = filtered.subarray(at + 1, at + 1 + rowBytes);
      unfilter(filtered[at], row, above, pixelBytes);
      readRow(row, columns, pixels, (y0 + y * stepY) * header.width + x0, stepX);
      above = row;
    }
  }
  premultiplyRun(pixmap.data, pixmap.data);
  return turnUpright(pixmap, chunks.eXIf);
}

export function open(bytes: Uint8Array): OpenedImage {
  const header = readHeader(bytes);
  return { width: header.width, height: header.height, decode: () => decode(bytes, header) };
}
