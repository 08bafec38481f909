// What one document may cost. Each limit is far above what real files need, and is in docs/svg.md.

export const MAX_INFLATED_BYTES = 2 ** 27;
export const MAX_ENTITY_CHARACTERS = 2 ** 24;
export const MAX_ENTITY_DEPTH = 16;
export const MAX_DEPTH = 256;
/** SVG images inside SVG images. */
export const MAX_EMBEDDING = 4;
/** Outside style sheets and SVG files that one document refers to. */
export const MAX_OUTSIDE_FILES = 256;
/** Elements and characters that are built, beyond two for each element of the file. */
export const MAX_INSTANCES = 1_000_000;
/** Layout holds about 4 kB for each character of a text element. */
export const MAX_TEXT_CHARACTERS = 2 ** 16;
export const MAX_SELECTOR_STEPS = 2 ** 27;
/** Pixels of pattern tiles and filter steps in one drawing. */
export const MAX_OFFSCREEN_PIXELS = 2 ** 32;
export const MAX_LISTED_FILTERS = 64;

export class OverBudget extends RangeError {}

/** An allowance that throws once it is used up. */
export class Budget {
  spent = 0;

  constructor(
    public limit: number,
    private readonly complaint: string,
  ) {}

  checkRoomFor(amount: number): void {
    if (this.spent + amount > this.limit) throw new OverBudget(this.complaint);
  }

  spend(amount: number): void {
    this.checkRoomFor(amount);
    this.spent += amount;
  }
}

export function checkDepth(depth: number): void {
  if (depth > MAX_DEPTH) throw new OverBudget(`SVG nests deeper than ${MAX_DEPTH} elements`);
}
