// What reading a document costs against its budget, and the few limits that keep the stack and the caller safe.
import { BudgetError, type Meter, currentMeter } from '../support/budget';

export const MAX_ENTITY_DEPTH = 16;
export const MAX_DEPTH = 256;
/** SVG images inside SVG images. */
export const MAX_EMBEDDING = 4;
/** Outside style sheets and SVG files that one document refers to. */
export const MAX_OUTSIDE_FILES = 256;
export const MAX_LISTED_FILTERS = 64;

/** An element that is built, or something as costly. */
const [INSTANCE_BYTES, INSTANCE_WORK] = [768, 4000];

export class OverLimit extends RangeError {}

/** Other faults cost the picture only a part, with a warning. */
export const endsDocument = (cause: unknown): boolean => cause instanceof OverLimit || cause instanceof BudgetError;

/** A document is only ever read on a budget. */
export const documentMeter = (): Meter => currentMeter!;

/** For each character of a value: to parse it, and only to search or copy it. */
const [PARSE_WORK, SCAN_WORK] = [64, 2];
/** A value up to this long is part of what its element costs. */
export const SHORT_VALUE = 128;

/** One long value can be read again for each element that inherits it, matches it or refers to it. */
export function payToParse({ length }: string): void {
  if (length > SHORT_VALUE) currentMeter?.spend(PARSE_WORK * length);
}

export function payToScan(characterCount: number): void {
  if (characterCount > SHORT_VALUE) currentMeter?.spend(SCAN_WORK * characterCount);
}

/** Counts what is built. It is held for as long as the document is. */
export class Instances {
  spent = 0;

  constructor(private readonly meter: Meter) {}

  checkRoomFor(count: number): void {
    this.meter.expect(count * INSTANCE_WORK, count * INSTANCE_BYTES, 'it makes too many elements');
  }

  spend(count: number): void {
    this.checkRoomFor(count);
    this.meter.hold(count * INSTANCE_BYTES);
    this.meter.spend(count * INSTANCE_WORK);
    this.spent += count;
  }
}

export function checkDepth(depth: number): void {
  if (depth > MAX_DEPTH) throw new OverLimit(`SVG nests deeper than ${MAX_DEPTH} elements`);
}
