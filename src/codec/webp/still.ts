// One WebP picture: a whole file's, or a frame's. libwebp decodes its pixels.
import { premultiplyRun } from '../../pixmap/alpha';
import { Pixmap } from '../../pixmap/pixmap';
import { currentMeter } from '../../support/budget';
import { joinBytes, viewOf } from '../bytes';
import { fail, failDamaged, failTruncated } from '../format';
import loadLibrary from './library?lazy';
import { type Chunk, HAS_ALPHA, chunkParts, chunksOf, extendedHeaderParts, fileParts, readUint24 } from './riff';

/** Enough that filler, decoded as if it were data, seldom runs out before the picture ends. */
const FILLER_BYTES_PER_PIXEL = 1;
/** The first filler is zeros, and the second starts with one of these: the first that does not make the data invalid. */
const OTHER_FILLERS = [0xdb, 0xa6, 0x55];

/** What each further decoding of a file that is cut short costs against a budget. */
const RETRY_PIXEL_WORK = 16;

export class Still {
  /** As the compressed data itself states it, which is what libwebp allocates. */
  readonly width: number;
  readonly height: number;
  private readonly color: Chunk;
  private readonly alpha: Chunk | undefined;

  constructor(chunks: Uint8Array) {
    let color;
    for (const chunk of chunksOf(chunks)) {
      if (chunk.type === 'ALPH') this.alpha ??= chunk;
      if (chunk.type !== 'VP8 ' && chunk.type !== 'VP8L') continue;
      color = chunk;
      break;
    }
    this.color = color ?? fail('the file is truncated, or has no image data');
    const { type, body, statedLength } = this.color;
    const headerBytes = type === 'VP8L' ? 5 : 10;
    if (statedLength < headerBytes) fail('a chunk is too short for its header');
    if (body.length < headerBytes) failTruncated();
    if (type === 'VP8L') {
      const bits = viewOf(body).getUint32(1, true);
      [this.width, this.height] = [(bits & 0x3fff) + 1, ((bits >>> 14) & 0x3fff) + 1];
    } else [this.width, this.height] = [readUint24(body, 6) & 0x3fff, readUint24(body, 8) & 0x3fff];
  }

  /** The container must give the same size as the data. */
  decode(width: number, height: number, partial: boolean): Pixmap {
    if (width !== this.width || height !== this.height) failDamaged();
    const isWhole = this.color.body.length === this.color.statedLength;
    const data = isWhole ? (this.decodeWith() ?? failDamaged()) : this.decodeCut(partial);
    const pixmap = new Pixmap(width, height, data);
    premultiplyRun(pixmap.data, pixmap.data);
    return pixmap;
  }

  /** libwebp gets a container of our own making, so that flaws in the file's own do not matter. */
  private decodeWith(filler: Uint8Array = new Uint8Array(0)): Uint8ClampedArray | null {
    const { color, alpha } = this;
    if (filler.length > 0) currentMeter?.spend(RETRY_PIXEL_WORK * this.width * this.height);
    const hasAlpha = alpha && color.type === 'VP8 ';
    const lead = hasAlpha
      ? [...extendedHeaderParts(HAS_ALPHA, this.width, this.height), ...chunkParts('ALPH', [alpha.body])]
      : [];
    const file = joinBytes(fileParts([...lead, ...chunkParts(color.type, [color.body, filler])]));
    return loadLibrary<typeof import('./library')>().decoder.run((api) => api.decode(file))?.data ?? null;
  }

  /**
   * This build of libwebp gives all rows or none. So data that is cut short is completed in two ways, and the rows on
   * which both agree are those that the file has.
   */
  private decodeCut(partial: boolean): Uint8ClampedArray {
    // Only a file that lacks nothing but its last bytes, or that overstates its length, can have all of its pixels.
    if (!partial && this.decodeWith() === null) failTruncated();
    const filler = new Uint8Array(FILLER_BYTES_PER_PIXEL * this.width * this.height + 64);
    const first = this.decodeWith(filler) ?? failTruncated();
    for (const byte of OTHER_FILLERS) {
      const second = this.decodeWith(filler.fill(byte, 0, 4));
      if (second === null) continue;
      let same = 0;
      while (same < first.length && first[same] === second[same]) same++;
      const knownBytes = same - (same % (4 * this.width));
      return knownBytes >= (partial ? 1 : first.length) ? first.fill(0, knownBytes) : failTruncated();
    }
    return failTruncated();
  }
}
