// PNG's filters, forwards: from a row of straight RGBA pixels to the bytes that are compressed. Sub and Average
// are left out: on no kind of picture did either save more than a few per cent.
import { zeros } from '../../../../kernel/assembly/simd';
import { PngFilter } from '../../layout';
import { paeth } from './predictors';

/** @inline */
function residual(filter: PngFilter, pixels: v128, left: v128, above: v128, corner: v128): v128 {
  if (filter == PngFilter.None) return pixels;
  return i8x16.sub(pixels, filter == PngFilter.Up ? above : paeth(left, above, corner));
}

/** @inline */
function afterZeroPixel(pixels: v128): v128 {
  return v128.shuffle<u32>(zeros(), pixels, 3, 4, 5, 6);
}

/** Inlined for each filter, so that the loop holds only what that one needs. @inline */
function filterWith(filter: PngFilter, to: usize, row: usize, above: usize, width: usize, pixelBytes: usize): v128 {
  const packing =
    pixelBytes == 4
      ? i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15)
      : i8x16(0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, -1, -1, -1, -1);
  const first = v128.load(row);
  const firstAbove = v128.load(above);
  const bytes = residual(filter, first, afterZeroPixel(first), firstAbove, afterZeroPixel(firstAbove));
  v128.store(to, i8x16.swizzle(bytes, packing));
  const end = row + 4 * width - 16;
  let common = first;
  do {
    to += 4 * pixelBytes;
    const pixels = v128.load(row, 16);
    common = v128.and(common, pixels);
    const next = residual(filter, pixels, v128.load(row, 12), v128.load(above, 16), v128.load(above, 12));
    v128.store(to, i8x16.swizzle(next, packing));
    row += 16;
    above += 16;
  } while (row < end);
  return common;
}

/**
 * Writes the filter's number, the row, and 64 zeros. With three bytes for each pixel, alpha is left out. Returns
 * whether the row and up to seven pixels after it are opaque.
 */
export function filterRow(
  filter: PngFilter,
  to: usize,
  row: usize,
  above: usize,
  width: usize,
  pixelBytes: usize,
): bool {
  store<u8>(to++, filter);
  let common: v128;
  if (filter == PngFilter.None) common = filterWith(PngFilter.None, to, row, above, width, pixelBytes);
  else if (filter == PngFilter.Up) common = filterWith(PngFilter.Up, to, row, above, width, pixelBytes);
  else common = filterWith(PngFilter.Paeth, to, row, above, width, pixelBytes);
  for (let offset: usize = 0; offset < 64; offset += 16) v128.store(to + width * pixelBytes + offset, zeros());
  return i32x4.all_true(i32x4.ge_u(common, i32x4.splat(0xff000000)));
}
