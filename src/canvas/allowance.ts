// What one layer or draw may spend on making things again: parts of a far filter's input, and pictures within pictures.
import { type Box, boxArea } from '../support/box';

/** Each shadow of a list reads the one before twice. Past this many, which no real list needs, shadows are left out. */
const MAX_SHADOW_READS = 64;
const MAX_REPEATED_PIXELS = 2 ** 31;
/** An image costs as much as this many pixels to set up. */
const SET_UP_PIXELS = 4096;
/** Each level is a dozen calls deep. */
export const MAX_NESTING = 300;

export class Allowance {
  shadowReads = MAX_SHADOW_READS;
  private pixels = MAX_REPEATED_PIXELS;
  private depth = 0;

  spendOnRepeat(box: Box): void {
    this.pixels -= boxArea(box) + SET_UP_PIXELS;
    if (this.pixels < 0)
      throw new RangeError('filters and picture paints may repeat at most 2^31 pixels of work in one draw');
  }

  nested<Result>(work: () => Result): Result {
    if (this.depth === MAX_NESTING)
      throw new RangeError(`filters and picture paints may nest at most ${MAX_NESTING} deep`);
    this.depth++;
    try {
      return work();
    } finally {
      this.depth--;
    }
  }
}
