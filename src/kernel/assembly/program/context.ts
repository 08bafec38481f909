// What the stages share: the span being painted. A stage's only argument is the address of its parameters.
// A span is never empty, and hot loops test at their end: V8 moves constants out of a loop only when it has that form.
import { TILE_SIZE } from '../../layout';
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

let spanColumnCount: usize = 0;

/** A stage for a source whose columns are all alike: those up to `spreadTile` make only the first tile. */
export function oneTile(_parameters: usize): void {
  spanColumnCount = columnCount;
  columnCount = TILE_SIZE;
}

/** @inline */
function spreadColumn(columnBytes: usize): void {
  columnCount = spanColumnCount;
  const a = v128.load(SOURCE);
  const b = v128.load(SOURCE + (16 % columnBytes));
  const c = v128.load(SOURCE + (32 % columnBytes));
  const d = v128.load(SOURCE + (48 % columnBytes));
  const end = SOURCE + columnCount * columnBytes;
  let at = SOURCE;
  do {
    v128.store(at, a);
    v128.store(at, b, 16);
    v128.store(at, c, 32);
    v128.store(at, d, 48);
    at += 64;
  } while (at < end);
}

export function spreadLowpTile(_parameters: usize): void {
  spreadColumn(LOWP_BYTES);
}

export function spreadHighpTile(_parameters: usize): void {
  spreadColumn(HIGHP_BYTES);
}
