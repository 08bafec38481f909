// In: cached glyph planes and their places, in `input`. Out: the spans of their sum.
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
