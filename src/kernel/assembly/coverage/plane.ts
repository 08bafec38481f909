// In: a plane of one coverage byte a pixel. Out: its spans.
import { SOLID_COLUMN } from '../commands';
import { allocate } from '../memory';
import { zipHigh16, zipHigh8, zipLow16, zipLow8 } from '../simd';
import { emitAlphas, emitColumn, noteCovered, skipClipInside } from './spans';

/** Empty or solid tiles end a run of alphas only when this many come together. */
const GROUP_TILES = 4;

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
  noteCovered(left, top, right, bottom);
}
