// In: cached glyph planes and their places, in `input`. Out: their sum, as spans or in a plane.
import { GLYPH_HEADER_BYTES, GLYPH_PLACEMENT_BYTES } from '../../layout';
import { input, scratch } from '../memory';
import { windowBottom, windowLeft, windowRight, windowTop } from '../view';
import { fillPlane } from './plane';

/** The box, in pixels of the grid, holds every glyph; only its part in the window is emitted. */
export function fillGlyphs(x0: i32, y0: i32, x1: i32, y1: i32): void {
  const left = max(x0 >> 2, windowLeft);
  const top = max(y0 >> 2, windowTop);
  const right = min((x1 + 3) >> 2, windowRight);
  const bottom = min((y1 + 3) >> 2, windowBottom);
  if (left >= right || top >= bottom) return;
  const planeX = x0 & ~3;
  const planeY = y0 & ~3;
  const stride = (x1 - planeX + 31) & ~15;
  const bytes = stride * (((y1 + 3) & ~3) - planeY);
  const plane = scratch.take(bytes);
  memory.fill(plane, 0, bytes);
  for (let place = input.start; place < input.end; place += GLYPH_PLACEMENT_BYTES) {
    const glyph = load<usize>(place);
    const glyphStride = load<i32>(glyph, 8);
    const end = glyph + GLYPH_HEADER_BYTES + glyphStride * load<i32>(glyph, 12);
    const x = load<i32>(place, 4) + load<i32>(glyph) - planeX;
    const corner = plane + (load<i32>(place, 8) + load<i32>(glyph, 4) - planeY) * stride + x;
    for (let column = 0; column < glyphStride; column += 16) {
      let to = corner + column;
      for (let from = glyph + GLYPH_HEADER_BYTES + column; from < end; from += glyphStride, to += stride) {
        v128.store(to, i8x16.add_sat_u(v128.load(to), v128.load(from)));
      }
    }
  }
  fillPlane(plane + (4 * top - planeY) * stride + 4 * left - planeX, stride, left, top, right, bottom);
}

/** Adds the glyphs to a plane whose first byte is at the places' origin, and whose rows have a vector to spare. */
export function addGlyphs(plane: usize, stride: i32, width: i32, height: i32): void {
  const lanes = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  for (let place = input.start; place < input.end; place += GLYPH_PLACEMENT_BYTES) {
    const glyph = load<usize>(place);
    const glyphStride = load<i32>(glyph, 8);
    const x = load<i32>(place, 4) + load<i32>(glyph);
    const y = load<i32>(place, 8) + load<i32>(glyph, 4);
    const endColumn = min(glyphStride, width - x);
    const endRow = min(load<i32>(glyph, 12), height - y);
    for (let column = max(-x, 0); column < endColumn; column += 16) {
      const inside = i8x16.lt_s(lanes, i8x16.splat(i8(min(endColumn - column, 16))));
      for (let row = max(-y, 0); row < endRow; row++) {
        const ink = v128.and(v128.load(glyph + row * glyphStride + column, GLYPH_HEADER_BYTES), inside);
        const to = plane + (y + row) * stride + x + column;
        v128.store(to, i8x16.add_sat_u(v128.load(to), ink));
      }
    }
  }
}
