// Between spans and planes: plain rows of one coverage byte a pixel, as masks, glyphs and blurs use.
import { noteDrawn } from '../compose/wide';
import { allocate } from '../memory';
import { zipHigh16, zipHigh8, zipLow16, zipLow8 } from '../simd';
import { SOLID_COLUMN, emitAlphas, emitColumn, skipClipInside } from './spans';

/** Empty or solid tiles end a run of alphas only when this many come together. */
const GROUP_TILES = 4;

let plane: usize = 0;
let planeStride: usize = 0;

/** Sets and clears the plane that `Sink.Plane` writes; its first byte is the grid's origin. */
export function beginPlane(address: usize, strideBytes: usize, height: usize): void {
  plane = address;
  planeStride = strideBytes;
  memory.fill(address, 0, strideBytes * height);
}

export function writeSpanToPlane(row: i32, tile: i32, count: i32, coverage: u32, hasAlphas: bool): void {
  const stride = planeStride;
  const first = plane + 4 * (row * stride + tile);
  for (let i = 0; i < count; i++) {
    const columns = hasAlphas ? v128.load(coverage + (i << 4)) : i32x4.splat(coverage);
    const rows = i8x16.swizzle(columns, i8x16(0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15));
    const at = first + 4 * i;
    v128.store32_lane(at, rows, 0);
    v128.store32_lane(at + stride, rows, 1);
    v128.store32_lane(at + 2 * stride, rows, 2);
    v128.store32_lane(at + 3 * stride, rows, 3);
  }
}

enum Fill {
  Empty,
  Solid,
  Mixed,
}

/** @inline */
function emitRun(fill: Fill, row: i32, tile: i32, count: i32, alphas: usize): void {
  if (fill == Fill.Mixed) emitAlphas(row, tile, count, alphas);
  else if (fill == Fill.Solid) emitColumn(row, tile, count, SOLID_COLUMN);
}

/** Emits a plane that covers exactly these tiles, which lie in the window. */
export function fillPlane(address: usize, strideBytes: usize, left: i32, top: i32, right: i32, bottom: i32): void {
  skipClipInside(left, top, right, bottom);
  for (let row = top; row < bottom; row++) {
    let at = address + 4 * (row - top) * strideBytes;
    const alphas = allocate((right - left + GROUP_TILES) << 4) - (left << 4);
    let runFill = Fill.Empty;
    let runStart = left;
    for (let tile = left; tile < right; tile += GROUP_TILES, at += 16) {
      const a = v128.load(at);
      const b = v128.load(at + strideBytes);
      const c = v128.load(at + 2 * strideBytes);
      const d = v128.load(at + 3 * strideBytes);
      const out = alphas + (tile << 4);
      v128.store(out, zipLow16(zipLow8(a, b), zipLow8(c, d)));
      v128.store(out, zipHigh16(zipLow8(a, b), zipLow8(c, d)), 16);
      v128.store(out, zipLow16(zipHigh8(a, b), zipHigh8(c, d)), 32);
      v128.store(out, zipHigh16(zipHigh8(a, b), zipHigh8(c, d)), 48);
      const hasInk = v128.any_true(v128.or(v128.or(a, b), v128.or(c, d)));
      const hasHoles = v128.any_true(v128.not(v128.and(v128.and(a, b), v128.and(c, d))));
      const fill = hasInk ? (hasHoles ? Fill.Mixed : Fill.Solid) : Fill.Empty;
      if (fill == runFill) continue;
      emitRun(runFill, row, runStart, tile - runStart, alphas + (runStart << 4));
      runFill = fill;
      runStart = tile;
    }
    emitRun(runFill, row, runStart, right - runStart, alphas + (runStart << 4));
  }
  noteDrawn(left, top, right, bottom);
}
