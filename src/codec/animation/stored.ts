// An animation as GIF, APNG and WebP all store it: rectangles that are laid over the frames before.
import type { Pixmap } from '../../pixmap/pixmap';

/** Ten minutes, which all three formats can hold. */
export const MAX_DELAY_MS = 600_000;

/** What becomes of a frame's rectangle before the next is drawn. */
export type Disposal = 'keep' | 'clear' | 'restore';

export interface Placement {
  readonly x: number;
  readonly y: number;
  /** Whether what lies under translucent pixels shows through, and is not replaced. */
  readonly isBlended: boolean;
  readonly disposal: Disposal;
  readonly delayMs: number;
}

export interface StoredFrame extends Placement {
  readonly width: number;
  readonly height: number;
  decode(partial: boolean): Pixmap;
}

export interface StoredAnimation {
  readonly loopCount: number;
  readonly frames: readonly StoredFrame[];
  /** Whether the file is known to have had more frames. */
  readonly isCutShort: boolean;
}

/** Turns whole frames into a file. It must not keep the pixmaps that it is given. */
export interface FrameWriter {
  add(pixmap: Pixmap, delayMs: number): void;
  finish(): Uint8Array[];
}
