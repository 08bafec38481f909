// Turns bands of premultiplied pixels into the bytes of a PNG file, holding two rows and one piece at a time.
import { unpremultiplyRun } from '../../pixmap/alpha';
import type { Pixmap } from '../../pixmap/pixmap';
import { textBytes, viewOf } from '../bytes';
import { type Deflater, crc32, createDeflater } from './deflate';
import { MAX_RUN_PIXELS, filterRun } from './filter';
import { SECTION_ROWS, chooseRule, neverFilter } from './trial';

export const PNG_SIGNATURE = '\x89PNG\r\n\x1a\n';

/** How many filtered bytes are compressed at once. A larger buffer costs more in page faults than it saves. */
const PIECE_BYTES = 256 << 10;

function chunk(type: string, body: Uint8Array): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(body.length + 12);
  bytes.set(textBytes(type), 4);
  bytes.set(body, 8);
  viewOf(bytes).setUint32(0, body.length);
  viewOf(bytes).setUint32(body.length + 8, crc32(bytes.subarray(4, -4)));
  return bytes;
}

export class PngWriter {
  row: Uint8Array;
  above: Uint8Array;
  private readonly bytesPerPixel: number;
  private readonly piece: Uint8Array;
  private usedBytes = 0;
  private rowCount = 0;
  private filterRule = neverFilter;
  private readonly deflate: Deflater;

  constructor(
    private readonly width: number,
    private readonly height: number,
    private readonly hasAlpha: boolean,
    private readonly level: number,
  ) {
    this.bytesPerPixel = hasAlpha ? 4 : 3;
    this.row = new Uint8Array(4 * (width + 1));
    this.above = new Uint8Array(4 * (width + 1));
    this.piece = new Uint8Array(Math.min((width * this.bytesPerPixel + 1) * height, PIECE_BYTES));
    this.deflate = createDeflater(level);
  }

  *start(): Generator<Uint8Array<ArrayBuffer>> {
    const header = Uint8Array.of(0, 0, 0, 0, 0, 0, 0, 0, 8, this.hasAlpha ? 6 : 2, 0, 0, 0);
    viewOf(header).setUint32(0, this.width);
    viewOf(header).setUint32(4, this.height);
    yield textBytes(PNG_SIGNATURE);
    yield chunk('IHDR', header);
  }

  /** Adds pixmaps of one height that, side by side, are as wide as the file. */
  *addBand(tiles: readonly Pixmap[]): Generator<Uint8Array<ArrayBuffer>> {
    const { width, bytesPerPixel } = this;
    const capacity = this.piece.length;
    for (let y = 0; y < tiles[0].height; y++) {
      this.loadRow(tiles, y);
      if (this.level > 0 && this.rowCount++ % SECTION_ROWS === 0) {
        this.filterRule = chooseRule(tiles[(tiles.length - 1) >> 1], y, bytesPerPixel);
      }
      const filter = this.filterRule(this);
      if (this.usedBytes === capacity) yield this.compress(false);
      this.piece[this.usedBytes++] = filter;
      for (let x = 0; x < width;) {
        if (this.usedBytes + bytesPerPixel > capacity) yield this.compress(false);
        const count = Math.min(width - x, MAX_RUN_PIXELS, Math.floor((capacity - this.usedBytes) / bytesPerPixel));
        this.piece.set(filterRun(this, filter, x, count, bytesPerPixel), this.usedBytes);
        this.usedBytes += count * bytesPerPixel;
        x += count;
      }
    }
  }

  *finish(): Generator<Uint8Array<ArrayBuffer>> {
    yield this.compress(true);
    yield chunk('IEND', new Uint8Array(0));
  }

  private loadRow(tiles: readonly Pixmap[], y: number): void {
    const spare = this.above;
    this.above = this.row;
    this.row = spare;
    let byteOffset = 4;
    for (const tile of tiles) {
      tile.checkAttached();
      const rowBytes = 4 * tile.width;
      const from = tile.data.subarray(y * rowBytes, (y + 1) * rowBytes);
      const to = this.row.subarray(byteOffset, byteOffset + rowBytes);
      if (this.hasAlpha) unpremultiplyRun(to, from);
      else to.set(from);
      byteOffset += rowBytes;
    }
  }

  private compress(isLast: boolean): Uint8Array<ArrayBuffer> {
    const compressed = this.deflate(this.piece.subarray(0, this.usedBytes), isLast);
    this.usedBytes = 0;
    return chunk('IDAT', compressed);
  }
}
