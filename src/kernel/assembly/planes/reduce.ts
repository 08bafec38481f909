// A box filter that shrinks RGBA rows as they stream past, so that a source of any size needs only a few rows here.
import { mulAdd, roundToInteger, zeros } from '../simd';

/** @inline */
function addPixel(sums: usize, words: v128, weights: v128): void {
  v128.store(sums, mulAdd(f32x4.convert_i32x4_s(words), weights, v128.load(sums)));
}

/** Adds `weight` times a row of pixels to `sums`, which holds four f32 a pixel. */
export function addRow(sums: usize, row: usize, width: i32, weight: f32): void {
  const weights = f32x4.splat(weight);
  let x = 0;
  do {
    const words = v128.load8x8_u(row + 4 * x);
    addPixel(sums + 16 * x, i32x4.extend_low_i16x8_u(words), weights);
    addPixel(sums + 16 * x + 16, i32x4.extend_high_i16x8_u(words), weights);
    x += 2;
  } while (x < width);
}

/**
 * Writes `count` pixels, each `scale` times the sum over `step` source pixels, the first starting at `start`.
 * Whatever lies outside the `width` source pixels is transparent. Clears `sums`.
 */
export function finishRow(to: usize, count: i32, sums: usize, width: i32, start: f64, step: f64, scale: f32): void {
  for (let i = 0; i < count; i++) {
    const from = max(start + f64(i) * step, 0);
    const until = min(start + f64(i + 1) * step, f64(width));
    let sum = zeros();
    for (let x = i32(from); f64(x) < until; x++) {
      const share = min(f64(x + 1), until) - max(f64(x), from);
      sum = mulAdd(v128.load(sums + 16 * x), f32x4.splat(f32(share)), sum);
    }
    const channels = roundToInteger(f32x4.mul(sum, f32x4.splat(scale)));
    const words = i16x8.narrow_i32x4_s(channels, channels);
    v128.store32_lane(to + 4 * i, i8x16.narrow_i16x8_u(words, words), 0);
  }
  memory.fill(sums, 0, 16 * (width + 1));
}
