// What the stages share: the span being painted. A stage's only argument is the address of its parameters.
// A span is never empty, and hot loops test at their end: V8 moves constants out of a loop only when it has that form.
import { COORDINATES, SOURCE } from '../memory';

/** The span's destination pixels: a vector of four premultiplied RGBA pixels for each column. */
export let destination: usize = 0;
/** Always a multiple of four. */
export let columnCount: usize = 0;
export let firstColumn = 0;
/** 16 alphas a tile, `coverageStep` bytes apart; or zero when the span is wholly covered. */
export let coverage: usize = 0;
export let coverageStep: usize = 0;
/** The device position of the wide tile. */
export let wideX: f64 = 0;
export let wideY: f64 = 0;

export function setWideTile(deviceX: f64, deviceY: f64): void {
  wideX = deviceX;
  wideY = deviceY;
}

/** @inline */
export function setSpan(pixels: usize, firstTile: i32, tileCount: i32, alphas: usize, stepBytes: usize): void {
  destination = pixels;
  firstColumn = firstTile << 2;
  columnCount = tileCount << 2;
  coverage = alphas;
  coverageStep = stepBytes;
}

export const COORDINATE_BYTES = 32;
export const LOWP_BYTES = 16;
export const HIGHP_BYTES = 64;

/** @inline */
export function coordinatesEnd(): usize {
  return COORDINATES + columnCount * COORDINATE_BYTES;
}

/** @inline */
export function lowpEnd(): usize {
  return SOURCE + columnCount * LOWP_BYTES;
}

/** @inline */
export function highpEnd(): usize {
  return SOURCE + columnCount * HIGHP_BYTES;
}
