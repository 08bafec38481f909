// What a far layer or a picture paint shares with all of those inside it.

/** Each shadow of a list reads the one before twice. Past this many, which no real list needs, shadows are left out. */
const MAX_SHADOW_READS = 64;
/** Each level is one or two dozen calls deep. */
export const MAX_NESTING = 300;

export class Allowance {
  shadowReads = MAX_SHADOW_READS;
  private depth = 0;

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
