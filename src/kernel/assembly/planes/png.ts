// PNG's row filters, forwards, on runs of straight RGBA pixels. The pixel before each run must be there to be read,
// and a run may overrun by up to 16 bytes.
import { PngFilter } from '../../layout';
import { sumBytesByLane, sumLanes, zeros } from '../simd';

/** @inline */
function distance(a: v128, b: v128): v128 {
  return v128.or(i8x16.sub_sat_u(a, b), i8x16.sub_sat_u(b, a));
}

/** Whichever neighbour is nearest to left + above - corner. Sums that saturate cannot be the least. @inline */
function paeth(left: v128, above: v128, corner: v128): v128 {
  const toLeft = distance(above, corner);
  const toAbove = distance(left, corner);
  const areOpposed = v128.xor(i8x16.ge_u(left, corner), i8x16.ge_u(above, corner));
  const toCorner = v128.bitselect(distance(toLeft, toAbove), i8x16.add_sat_u(toLeft, toAbove), areOpposed);
  const other = v128.bitselect(above, corner, i8x16.le_u(toAbove, toCorner));
  return v128.bitselect(left, other, i8x16.le_u(toLeft, i8x16.min_u(toAbove, toCorner)));
}

/** @inline */
function filtered(row: usize, aboveRow: usize, filter: PngFilter): v128 {
  const pixels = v128.load(row);
  if (filter == PngFilter.None) return pixels;
  const left = v128.load(row - 4);
  if (filter == PngFilter.Sub) return i8x16.sub(pixels, left);
  const above = v128.load(aboveRow);
  if (filter == PngFilter.Up) return i8x16.sub(pixels, above);
  if (filter == PngFilter.Paeth) return i8x16.sub(pixels, paeth(left, above, v128.load(aboveRow - 4)));
  const roundedUp = v128.and(v128.xor(left, above), i8x16.splat(1));
  return i8x16.sub(pixels, i8x16.sub(i8x16.avgr_u(left, above), roundedUp));
}

/** With three bytes for each pixel, alpha is left out. */
export function filterPngRun(
  to: usize,
  row: usize,
  above: usize,
  byteCount: usize,
  filter: PngFilter,
  bytesPerPixel: i32,
): void {
  const withoutAlpha = i8x16(0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, -1, -1, -1, -1);
  for (let at: usize = 0, out = to; at < byteCount; at += 16, out += 4 * bytesPerPixel) {
    const bytes = filtered(row + at, above + at, filter);
    v128.store(out, bytesPerPixel == 4 ? bytes : i8x16.swizzle(bytes, withoutAlpha));
  }
}

/** One vector in three is tried. */
const SAMPLE_BYTES: usize = 48;

/** The filter that leaves the smallest signed bytes. It reads whole vectors within the run only. */
export function choosePngFilter(row: usize, above: usize, byteCount: usize): PngFilter {
  let best = PngFilter.Sub;
  let least = u32.MAX_VALUE;
  for (let filter = PngFilter.Sub; filter <= PngFilter.Paeth; filter++) {
    let sums = zeros();
    for (let at: usize = 0; at + 16 <= byteCount; at += SAMPLE_BYTES) {
      const sizes = i8x16.abs(filtered(row + at, above + at, filter));
      sums = i32x4.add(sums, sumBytesByLane(sizes));
    }
    const cost = u32(sumLanes(sums));
    if (cost >= least) continue;
    least = cost;
    best = filter;
  }
  return best;
}
