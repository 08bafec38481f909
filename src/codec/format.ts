import type { Allocator } from '../pixmap/photo';
import type { Pixmap } from '../pixmap/pixmap';
import { BudgetError, currentMeter } from '../support/budget';
import type { StoredAnimation } from './animation/stored';
import type { ColorPlan, ColorTag } from './color/tag';
import { type Steps, finish } from './steps';

/** What each reader is told. */
export interface ReadOptions {
  /** Whether a file that lacks some of its pixels gives the others. */
  readonly partial: boolean;
  /** 1, 2, 4 or 8: how many pixels each way are averaged into one. It is 1 unless the reader `canReduce`. */
  readonly reduction: number;
  /** A reader heeds only the part of this that it has asked for with `appliesColor`. */
  readonly color?: ColorPlan;
  /** Where a reader may get the bytes of its result. */
  readonly allocate?: Allocator;
}

/** In the units of a budget. The bytes are those that are held beside the result. */
export interface Cost {
  readonly work: number;
  readonly bytes: number;
}

/** A chunk, box or frame that a reader lists. A file can hold one in every few bytes. */
export const RECORD_COST: Cost = { work: 300, bytes: 256 };

export function payForRecords(count: number): void {
  currentMeter?.hold(RECORD_COST.bytes * count);
  currentMeter?.spend(RECORD_COST.work * count);
}

/** A file whose header has been read. Nothing of the picture's size is allocated until `decode`. */
export interface OpenedImage {
  readonly width: number;
  readonly height: number;
  readonly canReduce?: boolean;
  /** What the reader can do of a colour plan as it goes. The rest is done to its result. */
  readonly appliesColor?: 'curve' | 'convert';
  /** What this file costs beyond others of its format and size. */
  extraCost?(): Cost;
  /** Undefined if the file says nothing, and so is sRGB. */
  colorTag?(): ColorTag | undefined;
  decode(options: ReadOptions): Pixmap;
  /** The same, for a reader that can pause. */
  steps?(options: ReadOptions): Steps<Pixmap>;
  /** Finds the frames, if there are any. None is decoded. */
  animation?(color: ColorPlan): StoredAnimation | undefined;
}

interface Size {
  readonly width: number;
  readonly height: number;
}

/** An image whose reader can pause. */
export function pausable({ width, height }: Size, steps: (options: ReadOptions) => Steps<Pixmap>): OpenedImage {
  return { width, height, steps, decode: (options) => finish(steps(options)) };
}

export function checkClaim(claimant: string, { width, height }: Size, maxPixels: number): void {
  if (width * height <= maxPixels) return;
  throw new RangeError(`${claimant} claims ${width} x ${height} pixels, more than maxPixels (${maxPixels})`);
}

/** What each format's reader exports. Its errors give only the cause; the caller adds the format's name. */
export interface ImageReader {
  open(bytes: Uint8Array): OpenedImage;
}

export function fail(cause: string): never {
  throw new Error(cause);
}

export function failTruncated(): never {
  fail('the file is truncated');
}

/** Runs `work`, and puts what was being done before the message of any error. */
export function explained<T>(action: string, work: () => T): T {
  try {
    return work();
  } catch (cause) {
    if (cause instanceof BudgetError) throw cause;
    const Type = cause instanceof RangeError ? RangeError : Error;
    throw new Type(`cannot ${action}: ${cause instanceof Error ? cause.message : String(cause)}`, { cause });
  }
}

/** The same for work that pauses. */
export function* explainedSteps<T>(action: string, steps: Steps<T>): Steps<T> {
  for (; ; yield) {
    const step = explained(action, () => steps.next());
    if (step.done) return step.value;
  }
}

export function failDamaged(): never {
  fail('the image data is damaged');
}
