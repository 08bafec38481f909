// Writes an animated WebP file: each change is encoded as a still picture, and its chunks are moved into a frame.
import type { Pixmap } from '../../pixmap/pixmap';
import { ChangeFinder, Clock } from '../animation/changes';
import type { FrameWriter } from '../animation/stored';
import { joinBytes, littleEndian } from '../bytes';
import { encode } from './encode';
import {
  HAS_ALPHA,
  HAS_ANIMATION,
  IS_NOT_BLENDED,
  chunkParts,
  extendedHeaderParts,
  fileParts,
  pixelChunkParts,
} from './riff';

/** A frame's position is stored halved. */
const ALIGNMENT = 2;

export class WebpWriter implements FrameWriter {
  private readonly header: Uint8Array[];
  private readonly frames: Uint8Array[] = [];
  private readonly changes: ChangeFinder;
  private readonly clock = new Clock(1, 0);

  constructor(
    { width, height }: Pixmap,
    loopCount: number,
    private readonly quality: number,
  ) {
    const background = new Uint8Array(4);
    this.header = [
      ...extendedHeaderParts(HAS_ANIMATION | HAS_ALPHA, width, height),
      ...chunkParts('ANIM', [background, littleEndian(2, loopCount === Infinity ? 0 : loopCount)]),
    ];
    this.changes = new ChangeFinder(ALIGNMENT, quality === 100);
  }

  add(frame: Pixmap, delayMs: number): void {
    // Chromium takes no notice of an animation's profile.
    const { x, y, pixmap, isBlended } = this.changes.next(frame.inColorSpace('srgb'));
    const data = pixelChunkParts(encode(pixmap, this.quality));
    const place = littleEndian(
      3,
      x / ALIGNMENT,
      y / ALIGNMENT,
      pixmap.width - 1,
      pixmap.height - 1,
      this.clock.ticksFor(delayMs),
    );
    this.frames.push(joinBytes(chunkParts('ANMF', [place, Uint8Array.of(isBlended ? 0 : IS_NOT_BLENDED), ...data])));
  }

  finish(): Uint8Array[] {
    return fileParts([...this.header, ...this.frames]);
  }
}
