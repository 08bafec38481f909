// What differs between two frames, which is all that a file need store of the second.
import { Pixmap } from '../../pixmap/pixmap';
import type { Box } from '../../support/box';
import { wordsOf } from '../bytes';

/** The smallest box round the pixels that differ, or null if none does. */
export function changedBox(before: Int32Array, after: Int32Array, width: number): Box | null {
  let [x0, y0, x1, y1] = [width, -1, 0, 0];
  for (let y = 0, start = 0; start < after.length; y++, start += width) {
    let left = 0;
    while (left < width && before[start + left] === after[start + left]) left++;
    if (left === width) continue;
    let right = width;
    while (right > x1 && before[start + right - 1] === after[start + right - 1]) right--;
    [x0, y0, x1, y1] = [Math.min(x0, left), y0 < 0 ? y : y0, right, y + 1];
  }
  return y0 < 0 ? null : { x0, y0, x1, y1 };
}

/** A frame cannot be empty, so one in which nothing changes has this pixel. */
export const CORNER: Box = { x0: 0, y0: 0, x1: 1, y1: 1 };

export interface Change {
  readonly x: number;
  readonly y: number;
  readonly pixmap: Pixmap;
  /** If so, the pixels that stay as they were are transparent. */
  readonly isBlended: boolean;
}

/** Scattered holes in a picture that has mostly changed cost more than they save. */
const MIN_UNCHANGED_SHARE = 0.3;

/** For formats in which a frame may replace pixels with translucent ones. */
export class ChangeFinder {
  private last: Int32Array | undefined;

  /** A change starts at a multiple of `alignment`. Holes suit only compression that loses nothing. */
  constructor(
    private readonly alignment: number,
    private readonly makesHoles: boolean,
  ) {}

  next(frame: Pixmap): Change {
    const [before, after] = [this.last, wordsOf(frame.data)];
    if (before === undefined) {
      this.last = after.slice();
      return { x: 0, y: 0, pixmap: frame, isBlended: false };
    }
    const { x0, y0, x1, y1 } = changedBox(before, after, frame.width) ?? CORNER;
    const [x, y] = [x0 - (x0 % this.alignment), y0 - (y0 % this.alignment)];
    const holed = this.makesHoles ? withHoles(before, after, frame.width, { x0: x, y0: y, x1, y1 }) : null;
    before.set(after);
    return { x, y, pixmap: holed ?? frame.subset(x, y, x1 - x, y1 - y), isBlended: holed !== null };
  }
}

/** Null if a changed pixel is translucent, and so would be blended too, or if few are unchanged. */
function withHoles(before: Int32Array, after: Int32Array, width: number, { x0, y0, x1, y1 }: Box): Pixmap | null {
  const pixmap = new Pixmap(x1 - x0, y1 - y0);
  const pixels = wordsOf(pixmap.data);
  let unchangedCount = 0;
  for (let y = y0, to = 0; y < y1; y++) {
    for (let at = y * width + x0, end = at + x1 - x0; at < end; at++, to++) {
      if (before[at] === after[at]) unchangedCount++;
      else if (after[at] >>> 24 === 255) pixels[to] = after[at];
      else return null;
    }
  }
  return unchangedCount >= MIN_UNCHANGED_SHARE * pixels.length ? pixmap : null;
}

/** Rounds delays to a format's unit so that the errors do not add up. */
export class Clock {
  private exactTicks = 0;
  private writtenTicks = 0;

  constructor(
    private readonly tickMs: number,
    private readonly minTicks: number,
  ) {}

  ticksFor(delayMs: number): number {
    this.exactTicks += Math.max(delayMs / this.tickMs, this.minTicks);
    const ticks = Math.max(Math.round(this.exactTicks) - this.writtenTicks, this.minTicks);
    this.writtenTicks += ticks;
    return ticks;
  }
}
