// From the compressed rows of a PNG file, or of one frame of it, to premultiplied pixels, a band at a time.
import { premultiplyRun } from '../../pixmap/alpha';
import { Pixmap } from '../../pixmap/pixmap';
import { lengthOf } from '../bytes';
import { fail } from '../format';
import type { Steps } from '../steps';
import { Inflater } from '../zlib/inflater';
import type { PngChunks, PngHeader } from './chunks';
import { type Pass, borrowRow, passesOf } from './passes';
import { type RowReader, createRowReader } from './samples';

const BAND_BYTES = 128 << 10;
/** Deflate's best: a match of 258 bytes in two bits. */
const MAX_INFLATION = 1032;
const TRUNCATED = 'the image data is truncated';

class PassReader {
  /** Why the last pass that was read lacks rows. */
  fault: string | undefined;
  readonly inflater: Inflater;
  readonly pixels: Int32Array;
  private readonly pixelBytes: number;
  private readonly bandRows: number;
  private readonly strideBytes: number;

  constructor(
    private readonly pixmap: Pixmap,
    { width, depth, channelCount }: PngHeader,
    stream: readonly Uint8Array[],
    private readonly readRow: RowReader | undefined,
  ) {
    this.pixels = new Int32Array(pixmap.data.buffer);
    this.pixelBytes = Math.ceil((channelCount * depth) / 8);
    const maxRowBytes = width * Math.max(this.pixelBytes, 4);
    this.bandRows = 4 * Math.ceil(BAND_BYTES / (4 * maxRowBytes));
    this.inflater = new Inflater(stream, this.bandRows * (maxRowBytes + 1));
    this.strideBytes = this.inflater.engine.exports.reserveRows(maxRowBytes, this.bandRows);
  }

  /** Returns how many of the pass's rows the file has. */
  *read(pass: Pass): Steps<number> {
    const { inflater } = this;
    const { engine } = inflater;
    const storedBytes = pass.rowBytes + 1;
    engine.exports.beginPass(pass.rowBytes, this.pixelBytes);
    let top = 0;
    while (top < pass.rows && this.fault === undefined) {
      const wanted = Math.min(this.bandRows, pass.rows - top);
      const whole = Math.floor(inflater.fill(wanted * storedBytes) / storedBytes);
      const from = engine.exports.takeInflated(whole * storedBytes);
      const count = engine.exports.countSoundRows(from, whole);
      if (count < whole) this.fault = `a row has the unknown filter ${engine.bytes[from + count * storedBytes]}`;
      else if (count < wanted)
        this.fault = inflater.fault ? `the compressed data is damaged: ${inflater.fault}` : TRUNCATED;
      if (count > 0) this.placeBand(pass, top, count, engine.exports.unfilterBand(from, count));
      top += count;
      yield;
    }
    return top;
  }

  private placeBand({ x0, y0, stepX, stepY, columns, rowBytes }: Pass, top: number, count: number, rows: number): void {
    const { pixels, pixmap, readRow, strideBytes } = this;
    const { engine } = this.inflater;
    const startOf = (y: number): number => (y0 + (top + y) * stepY) * pixmap.width + x0;
    if (readRow) {
      for (let y = 0; y < count; y++) {
        const row = engine.bytes.subarray(
          rows + y * strideBytes,
          rows + y * strideBytes + Math.max(rowBytes, 4 * columns),
        );
        readRow(row, columns, pixels, startOf(y), stepX);
      }
      return;
    }
    const band = new Int32Array(engine.bytes.buffer, engine.exports.finishColorBand(count), count * columns);
    if (stepX === 1 && stepY === 1) pixels.set(band, startOf(0));
    else {
      for (let y = 0, from = 0; y < count; y++) {
        for (let x = 0, to = startOf(y); x < columns; x++, to += stepX) pixels[to] = band[from++];
      }
    }
  }
}

/** With `partial`, rows that the stream lacks are transparent, or if it is interlaced as coarse as it gets. */
export function* readPixels(
  header: PngHeader,
  chunks: PngChunks,
  stream: readonly Uint8Array[],
  partial: boolean,
): Steps<Pixmap> {
  const readRow = createRowReader(header, chunks);
  const passes = passesOf(header);
  const neededBytes = partial ? passes[0].rowBytes : passes.reduce((sum, pass) => sum + pass.rows * pass.rowBytes, 0);
  if (neededBytes > MAX_INFLATION * lengthOf(stream)) fail(TRUNCATED);
  const pixmap = new Pixmap(header.width, header.height);
  const reader = new PassReader(pixmap, header, stream, readRow);
  // The rows that the first pass has reached.
  let bottom = 0;
  try {
    for (const pass of passes) {
      let row = yield* reader.read(pass);
      if (pass === passes[0]) bottom = Math.min(row * pass.stepY, header.height);
      if (reader.fault !== undefined && (!partial || bottom === 0)) fail(reader.fault);
      for (; pass.y0 + row * pass.stepY < bottom; row++) {
        borrowRow(reader.pixels, header.width, pass, row);
        yield;
      }
    }
  } finally {
    reader.inflater.engine.release();
  }
  for (let at = 0; readRow && at < 4 * header.width * bottom; at += BAND_BYTES) {
    const run = pixmap.data.subarray(at, at + BAND_BYTES);
    premultiplyRun(run, run);
    yield;
  }
  return pixmap;
}
