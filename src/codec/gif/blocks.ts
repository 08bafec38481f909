// Finds the frames of a GIF file, without decoding them.
import type { Disposal, Placement } from '../animation/stored';
import { hasText, viewOf } from '../bytes';
import { fail, failTruncated, payForRecords } from '../format';
import {
  APPLICATION,
  DISPOSAL_SHIFT,
  EXTENSION,
  GRAPHIC_CONTROL,
  HAS_PALETTE,
  HAS_TRANSPARENT_INDEX,
  IMAGE,
  IS_INTERLACED,
  LOOP_APPLICATION,
  TICK_MS,
  TRAILER,
} from './layout';

export interface GifFrame extends Placement {
  readonly width: number;
  readonly height: number;
  readonly isInterlaced: boolean;
  /** Three bytes for each colour. */
  readonly palette: Uint8Array;
  /** Or -1. */
  readonly transparentIndex: number;
  /** The byte that gives the size of an index, then the blocks of data, as far as the file has them. */
  readonly blocks: Uint8Array;
}

const SCREEN_BYTES = 13;
const DESCRIPTOR_BYTES = 10;
const SHORT_BLOCK_BYTES = 32;
const NO_CONTROL = new Uint8Array(4);
/** Browsers take 4 as 3, since some writers set the third bit and not the third value. */
const DISPOSALS: Partial<Record<number, Disposal>> = { 2: 'clear', 3: 'restore', 4: 'restore' };

function paletteAt(bytes: Uint8Array, at: number, flags: number): Uint8Array {
  return bytes.subarray(at, at + (flags & HAS_PALETTE ? 6 << (flags & 7) : 0));
}

/** Where a run of blocks, each with its length first, ends. That is past the file's end if it is cut short. */
function skipBlocks(bytes: Uint8Array, at: number): number {
  while (at < bytes.length && bytes[at] !== 0) at += bytes[at] + 1;
  return at + 1;
}

/** The data of a run of blocks. */
export function joinBlocks(blocks: Uint8Array): Uint8Array {
  const data = new Uint8Array(blocks.length);
  let length = 0;
  for (let at = 0; at < blocks.length && blocks[at] !== 0; at += blocks[at] + 1) {
    const end = Math.min(at + 1 + blocks[at], blocks.length);
    // A view for each block would cost more than copying a short one.
    if (blocks[at] < SHORT_BLOCK_BYTES)
      for (let from = at + 1; from < end; from++) data[length + from - at - 1] = blocks[from];
    else data.set(blocks.subarray(at + 1, end), length);
    length += end - at - 1;
  }
  return data.subarray(0, length);
}

export class GifScanner {
  /** As far as the file has been read. */
  loopCount = 1;
  /** Whether the file ends inside what comes before a frame's data. */
  isCutShort = false;
  private readonly palette: Uint8Array;
  private at: number;

  constructor(private readonly bytes: Uint8Array) {
    this.palette = paletteAt(bytes, SCREEN_BYTES, bytes[10]);
    this.at = SCREEN_BYTES + this.palette.length;
  }

  firstFrame(): GifFrame {
    const frame = this.nextFrame();
    if (frame) return frame;
    if (this.isCutShort || this.at >= this.bytes.length) failTruncated();
    const type = this.bytes[this.at];
    return fail(type === TRAILER ? 'the file has no frame' : `a block has the unknown type ${type}`);
  }

  /** As in browsers, a block of no known type ends the file. */
  nextFrame(): GifFrame | undefined {
    const { bytes } = this;
    let control: Uint8Array = NO_CONTROL;
    for (; bytes[this.at] === EXTENSION; this.at = skipBlocks(bytes, this.at + 2)) {
      const [type, body] = [bytes[this.at + 1], this.at + 2];
      if (type === GRAPHIC_CONTROL && bytes[body] >= 4) control = bytes.subarray(body + 1, body + 5);
      else if (
        type === APPLICATION &&
        [LOOP_APPLICATION, '\x0bANIMEXTS1.0'].some((name) => hasText(bytes, body, name))
      ) {
        // The file counts the times after the first.
        const repeats = bytes[body + 14] | (bytes[body + 15] << 8);
        if (bytes[body + 13] === 1) this.loopCount = repeats === 0 ? Infinity : repeats + 1;
      }
    }
    const { at } = this;
    const flags = bytes[at + 9];
    const ownPalette = paletteAt(bytes, at + DESCRIPTOR_BYTES, flags);
    const start = at + DESCRIPTOR_BYTES + ownPalette.length;
    this.isCutShort = bytes[at] === IMAGE ? start >= bytes.length : at >= bytes.length && control !== NO_CONTROL;
    if (bytes[at] !== IMAGE || this.isCutShort) return undefined;
    payForRecords(3);
    this.at = skipBlocks(bytes, start + 1);
    const [x, y, width, height] = [1, 3, 5, 7].map((offset) => viewOf(bytes).getUint16(at + offset, true));
    return {
      x,
      y,
      width,
      height,
      isBlended: true,
      disposal: DISPOSALS[(control[0] >> DISPOSAL_SHIFT) & 7] ?? 'keep',
      delayMs: TICK_MS * (control[1] | (control[2] << 8)),
      isInterlaced: (flags & IS_INTERLACED) !== 0,
      palette: flags & HAS_PALETTE ? ownPalette : this.palette,
      transparentIndex: control[0] & HAS_TRANSPARENT_INDEX ? control[3] : -1,
      blocks: bytes.subarray(start, this.at),
    };
  }
}
