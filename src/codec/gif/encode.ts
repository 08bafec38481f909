// Writes GIF frames. Each is the box round what changed, with its own palette, and transparent where nothing did.
import { unpremultiplyRun } from '../../pixmap/alpha';
import type { Pixmap } from '../../pixmap/pixmap';
import { type Box, uniteBoxes } from '../../support/box';
import { CORNER, Clock, changedBox } from '../animation/changes';
import type { FrameWriter } from '../animation/stored';
import { littleEndian, textBytes, wordsOf } from '../bytes';
import { quantize } from '../palette/index';
import {
  APPLICATION,
  CLEAR,
  DISPOSAL_SHIFT,
  EXTENSION,
  GRAPHIC_CONTROL,
  HAS_PALETTE,
  HAS_TRANSPARENT_INDEX,
  IMAGE,
  KEEP,
  LOOP_APPLICATION,
  TICK_MS,
  TRAILER,
} from './layout';
import { compressIndices } from './lzw';
import type { GifOptions } from './index';

/** Browsers show a frame of one tick or none for ten. */
const MIN_TICKS = 2;
/** Eight bits for each channel. */
const COLOR_RESOLUTION = 0x70;

/** Makes each pixel opaque or transparent, whichever is nearer, and sRGB, which is all that readers of GIF know. */
function flatten(to: Int32Array, pixmap: Pixmap): void {
  to.set(wordsOf(pixmap.inColorSpace('srgb').data));
  let common = -1;
  for (let at = 0; at < to.length; at++) common &= to[at];
  if (common >>> 24 === 255) return;
  const bytes = new Uint8Array(to.buffer);
  unpremultiplyRun(bytes, bytes);
  for (let at = 0; at < to.length; at++) to[at] = to[at] < 0 ? to[at] | (255 << 24) : 0;
}

/** The box round the pixels that turn transparent. */
function vanishingBox(before: Int32Array, after: Int32Array, width: number): Box | null {
  let at = 0;
  while (at < after.length && (after[at] !== 0 || before[at] === 0)) at++;
  if (at === after.length) return null;
  return changedBox(
    before,
    before.map((color, i) => (after[i] === 0 ? 0 : color)),
    width,
  );
}

/**
 * A frame cannot make a pixel transparent; the frame before it must, by clearing its own box. So each frame waits
 * for the next before it is written.
 */
export class GifWriter implements FrameWriter {
  private readonly width: number;
  private readonly height: number;
  private readonly parts: Uint8Array[] = [];
  private readonly clock = new Clock(TICK_MS, MIN_TICKS);
  /** What is on the screen before the waiting frame, as it was given: the palettes' errors are never corrected. */
  private shown: Int32Array;
  private waiting: Int32Array;
  private spare: Int32Array;
  private waitingTicks: number | undefined;

  constructor(
    { width, height }: Pixmap,
    private readonly loopCount: number,
    private readonly settings: Required<GifOptions>,
  ) {
    [this.width, this.height] = [width, height];
    [this.shown, this.waiting, this.spare] = [0, 1, 2].map(() => new Int32Array(width * height));
  }

  add(pixmap: Pixmap, delayMs: number): void {
    const next = this.spare;
    flatten(next, pixmap);
    if (this.waitingTicks === undefined) this.spare = this.waiting;
    else {
      const vanishing = vanishingBox(this.waiting, next, this.width);
      const { x0, y0, x1, y1 } = this.writeWaiting(vanishing);
      [this.spare, this.shown] = [this.shown, this.waiting];
      for (let y = y0; vanishing && y < y1; y++) this.shown.fill(0, y * this.width + x0, y * this.width + x1);
    }
    this.waiting = next;
    this.waitingTicks = this.clock.ticksFor(delayMs);
  }

  finish(): Uint8Array[] {
    this.writeWaiting(null);
    return [...this.parts, Uint8Array.of(TRAILER)];
  }

  /** Returns the frame's box, which is cleared afterwards if anything is `vanishing`. */
  private writeWaiting(vanishing: Box | null): Box {
    const { width, height, shown, waiting, parts } = this;
    const isFirst = parts.length === 0;
    const changed = isFirst ? { x0: 0, y0: 0, x1: width, y1: height } : changedBox(shown, waiting, width);
    const box = changed && vanishing ? uniteBoxes(changed, vanishing) : (changed ?? vanishing ?? CORNER);
    const { x0, y0, x1, y1 } = box;
    const pixels = new Int32Array((x1 - x0) * (y1 - y0));
    for (let y = y0, to = 0; y < y1; y++) {
      for (let at = y * width + x0, end = at + x1 - x0; at < end; at++)
        pixels[to++] = shown[at] === waiting[at] ? 0 : waiting[at];
    }
    const { palette, indices } = quantize(pixels, x1 - x0, this.settings.colors, this.settings.dither);
    const indexBits = Math.max(Math.ceil(Math.log2(palette.length / 4)), 1);
    const table = Uint8Array.from({ length: 3 << indexBits }, (_, i) => palette[i + Math.floor(i / 3)] ?? 0);
    const tableFlags = HAS_PALETTE | (indexBits - 1);
    if (isFirst) this.writeHeader(tableFlags, table);
    const control = ((vanishing ? CLEAR : KEEP) << DISPOSAL_SHIFT) | (palette[3] === 0 ? HAS_TRANSPARENT_INDEX : 0);
    const codeBits = Math.max(indexBits, 2);
    parts.push(
      Uint8Array.of(EXTENSION, GRAPHIC_CONTROL, 4, control, ...littleEndian(2, this.waitingTicks!), 0, 0),
      Uint8Array.of(
        IMAGE,
        ...littleEndian(2, x0, y0, x1 - x0, y1 - y0),
        ...(isFirst ? [0] : [tableFlags, ...table]),
        codeBits,
      ),
      compressIndices(indices, codeBits),
    );
    return box;
  }

  private writeHeader(tableFlags: number, table: Uint8Array): void {
    const screen = Uint8Array.of(...littleEndian(2, this.width, this.height), tableFlags | COLOR_RESOLUTION, 0, 0);
    this.parts.push(textBytes('GIF89a'), screen, table);
    if (this.loopCount === 1) return;
    const repeats = littleEndian(2, this.loopCount === Infinity ? 0 : this.loopCount - 1);
    this.parts.push(Uint8Array.of(EXTENSION, APPLICATION, ...textBytes(LOOP_APPLICATION), 3, 1, ...repeats, 0));
  }
}
