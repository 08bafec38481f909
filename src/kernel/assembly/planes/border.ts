// The padding around an uploaded texture, which shows how it goes on past its edges.
import { TEXTURE_BORDER, Wrap } from '../../layout';

/** The texel that stands at `index`, outside a texture of `size`. */
function wrapped(index: i32, size: i32, mode: Wrap): i32 {
  if (mode == Wrap.pad) return index < 0 ? 0 : size - 1;
  const period = mode == Wrap.reflect ? 2 * size : size;
  const rest = (index + TEXTURE_BORDER * period) % period;
  return rest < size ? rest : period - 1 - rest;
}

/** Fills the border around a texture. */
export function fillBorder(texels: usize, stride: i32, width: i32, height: i32, wrapX: Wrap, wrapY: Wrap): void {
  for (let i = -TEXTURE_BORDER; i < TEXTURE_BORDER; i++) {
    const x = i < 0 ? i : width + i;
    const from = wrapped(x, width, wrapX);
    for (let y = 0, row = texels; y < height; y++, row += stride) {
      store<u32>(row + 4 * x, wrapX == Wrap.none ? 0 : load<u32>(row + 4 * from));
    }
  }
  const firstRow = texels - 4 * TEXTURE_BORDER;
  for (let i = -TEXTURE_BORDER; i < TEXTURE_BORDER; i++) {
    const y = i < 0 ? i : height + i;
    if (wrapY == Wrap.none) memory.fill(firstRow + y * stride, 0, stride);
    else memory.copy(firstRow + y * stride, firstRow + wrapped(y, height, wrapY) * stride, stride);
  }
}
