// From premultiplied pixels to the zlib stream of filtered rows that PNG and PDF hold.
import { unpremultiplyRun } from '../../pixmap/alpha';
import { Pixmap } from '../../pixmap/pixmap';
import { type Rows, replaceRows } from '../../support/rows';
import { joinBytes } from '../bytes';
import { type Steps, finish } from '../steps';
import { Deflater, HELD_BYTES, ZlibWriter, collectOutput } from '../zlib/deflater';
import { PngFilter } from '../zlib/layout';

/** Colours are straight. 'opaque' is 'rgb' for pixels that are thought to be opaque, and finds out if they are not. */
export type RowFormat = 'rgba' | 'rgb' | 'opaque';

/** Takes pixmaps of one height that, side by side, are as wide as the rows. It yields whenever output may be taken. */
export type RowWriter = ZlibWriter & { add(tiles: readonly Pixmap[]): Generator<void> };

/** A band passes through the module while it is in the cache. */
const BAND_BYTES = 96 << 10;
const MIN_BAND_ROWS = 4;
/** The module holds some twenty rows, so wider ones are filtered outside it. */
const MAX_BAND_WIDTH = 1 << 20;

/** Bands are cut alike however the rows arrive, so that the bytes depend only on the pixels. */
class BandWriter extends ZlibWriter {
  /** Whether a pixel was not opaque after all. Nothing more is then added. */
  isSpoiled = false;
  private readonly bandRows: number;
  private readonly address: number;
  private rowCount = 0;

  constructor(
    private readonly width: number,
    private rowsLeft: number,
    private readonly format: RowFormat,
    level: number,
  ) {
    super();
    this.bandRows = Math.max(Math.floor(BAND_BYTES / (4 * width)), MIN_BAND_ROWS);
    this.address = this.engine.exports.beginRows(width, this.bandRows, format === 'rgba' ? 4 : 3, level, HELD_BYTES);
  }

  *add(tiles: readonly Pixmap[]): Generator<void> {
    for (let y = 0; y < tiles[0].height && !this.isSpoiled;) {
      const count = Math.min(tiles[0].height - y, this.bandRows - this.rowCount);
      this.copyRows(tiles, y, count);
      y += count;
      this.rowsLeft -= count;
      if ((this.rowCount += count) < this.bandRows && this.rowsLeft > 0) return;
      this.isSpoiled = !this.engine.exports.addBand(this.rowCount, this.format !== 'opaque');
      this.rowCount = 0;
      yield;
    }
  }

  private copyRows(tiles: readonly Pixmap[], top: number, count: number): void {
    const rowsAtOnce = tiles.length === 1 ? count : 1;
    let to = this.address + 4 * this.width * this.rowCount;
    for (let y = top; y < top + count; y += rowsAtOnce) {
      for (const tile of tiles) {
        tile.checkAttached();
        const bytes = tile.data.subarray(4 * tile.width * y, 4 * tile.width * (y + rowsAtOnce));
        this.engine.bytes.set(bytes, to);
        to += bytes.length;
      }
    }
  }
}

/** Writes RGBA rows of any width with the Sub filter, which needs no row to be kept. */
class WideWriter extends Deflater {
  *add(tiles: readonly Pixmap[]): Generator<void> {
    for (let y = 0; y < tiles[0].height; y++) {
      yield* this.addBytes(Uint8Array.of(PngFilter.Sub));
      let left = new Uint8Array(4);
      for (const tile of tiles) {
        tile.checkAttached();
        const run = new Uint8Array(4 * (tile.width + 1));
        run.set(left);
        unpremultiplyRun(run.subarray(4), tile.data.subarray(4 * tile.width * y, 4 * tile.width * (y + 1)));
        left = run.slice(-4);
        for (let at = run.length - 1; at >= 4; at--) run[at] -= run[at - 4];
        yield* this.addBytes(run.subarray(4));
      }
    }
  }
}

export function createRowWriter(width: number, height: number, level: number): RowWriter {
  return width <= MAX_BAND_WIDTH ? new BandWriter(width, height, 'rgba', level) : new WideWriter(level);
}

/** The parts of the stream, as from `collectOutput`. Undefined if the format is 'opaque' and the pixels are not. */
export function* compressRowSteps(pixmap: Pixmap, format: RowFormat, level: number): Steps<Uint8Array[] | undefined> {
  const writer = new BandWriter(pixmap.width, pixmap.height, format, level);
  const parts = yield* collectOutput(writer, writer.add([pixmap]));
  return writer.isSpoiled ? undefined : parts;
}

/** The same for RGBA rows that are transparent outside `ink`. Only a band of them exists at a time. */
export function compressInkSteps(width: number, height: number, ink: Rows, level: number): Steps<Uint8Array[]> {
  const writer = new BandWriter(width, height, 'rgba', level);
  const bandRows = Math.ceil(BAND_BYTES / (4 * width));
  const bytes = new Uint8Array(4 * width * bandRows);
  function* addBands(): Generator<void> {
    for (let y = 0; y < height; y += bandRows) {
      const rowCount = Math.min(bandRows, height - y);
      const band = new Pixmap(width, rowCount, bytes.subarray(0, 4 * width * rowCount));
      replaceRows(band.rowsAt(0, y), ink, 4);
      yield* writer.add([band]);
    }
  }
  return collectOutput(writer, addBands());
}

export function compressRows(pixmap: Pixmap, format: 'rgb' | 'rgba', level = 6): Uint8Array<ArrayBuffer> {
  return joinBytes(finish(compressRowSteps(pixmap, format, level))!);
}
