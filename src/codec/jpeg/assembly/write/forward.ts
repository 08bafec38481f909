// The forward transform: 8x8 samples of a plane to a block of quantized coefficients, column by column.
import { ROUNDING_BIAS, zipHigh16, zipLow16 } from '../../../../kernel/assembly/simd';
import { BLOCK_BYTES } from '../../layout';
import { EVEN_WEIGHTS, FIRST_SHIFT, descale, transposeBlock, weigh, weighOdd } from '../cosines';

const HALFWAY = memory.data(BLOCK_BYTES, 16);
const HALF = memory.data<i32>([1 << (FIRST_SHIFT - 1)], 4);
const ROUNDER = memory.data<f32>([ROUNDING_BIAS], 4);

/** The nearest integers to four sums times their scales. @inline */
function quantized(sums: v128, scales: usize, rounder: v128): v128 {
  return i32x4.sub(f32x4.add(f32x4.mul(f32x4.convert_i32x4_s(sums), v128.load(scales)), rounder), rounder);
}

/** Only the second pass has `scales`. @inline */
function storeFrequency(to: usize, frequency: usize, low: v128, high: v128, scales: usize, isSecond: bool): void {
  if (isSecond) {
    const rounder = v128.load32_splat(ROUNDER);
    const at = scales + 32 * frequency;
    v128.store(
      to + 16 * frequency,
      i16x8.narrow_i32x4_s(quantized(low, at, rounder), quantized(high, at + 16, rounder)),
    );
  } else {
    const half = v128.load32_splat(HALF);
    v128.store(to + 16 * frequency, descale(i32x4.add(low, half), i32x4.add(high, half), FIRST_SHIFT));
  }
}

/** Frequencies `first` and `first` + 4, for a `first` of 0 or 2. @inline */
function storeEven(to: usize, first: usize, outer: v128, inner: v128, scales: usize, isSecond: bool): void {
  const low = zipLow16(outer, inner);
  const high = zipHigh16(outer, inner);
  storeFrequency(to, first, weigh(low, EVEN_WEIGHTS, first), weigh(high, EVEN_WEIGHTS, first), scales, isSecond);
  const next = first + 1;
  storeFrequency(to, first + 4, weigh(low, EVEN_WEIGHTS, next), weigh(high, EVEN_WEIGHTS, next), scales, isSecond);
}

/** The odd frequencies, from the differences between each sample and its mirror image. @inline */
function storeOdd(to: usize, a: v128, b: v128, c: v128, d: v128, scales: usize, isSecond: bool): void {
  const lowAB = zipLow16(a, b);
  const highAB = zipHigh16(a, b);
  const lowCD = zipLow16(c, d);
  const highCD = zipHigh16(c, d);
  storeFrequency(to, 1, weighOdd(lowAB, lowCD, 0), weighOdd(highAB, highCD, 0), scales, isSecond);
  storeFrequency(to, 3, weighOdd(lowAB, lowCD, 1), weighOdd(highAB, highCD, 1), scales, isSecond);
  storeFrequency(to, 5, weighOdd(lowAB, lowCD, 2), weighOdd(highAB, highCD, 2), scales, isSecond);
  storeFrequency(to, 7, weighOdd(lowAB, lowCD, 3), weighOdd(highAB, highCD, 3), scales, isSecond);
}

/** Transforms eight columns at once. @inline */
function pass(to: usize, from: usize, strideBytes: usize, scales: usize, isSecond: bool): void {
  const s0 = v128.load(from);
  const s1 = v128.load(from + strideBytes);
  const s2 = v128.load(from + 2 * strideBytes);
  const s3 = v128.load(from + 3 * strideBytes);
  const s4 = v128.load(from + 4 * strideBytes);
  const s5 = v128.load(from + 5 * strideBytes);
  const s6 = v128.load(from + 6 * strideBytes);
  const s7 = v128.load(from + 7 * strideBytes);
  const sum0 = i16x8.add(s0, s7);
  const sum1 = i16x8.add(s1, s6);
  const sum2 = i16x8.add(s2, s5);
  const sum3 = i16x8.add(s3, s4);
  storeOdd(to, i16x8.sub(s0, s7), i16x8.sub(s1, s6), i16x8.sub(s2, s5), i16x8.sub(s3, s4), scales, isSecond);
  storeEven(to, 0, i16x8.add(sum0, sum3), i16x8.add(sum1, sum2), scales, isSecond);
  storeEven(to, 2, i16x8.sub(sum0, sum3), i16x8.sub(sum1, sum2), scales, isSecond);
}

function forwardBlock(block: usize, samples: usize, strideBytes: usize, scales: usize): void {
  pass(HALFWAY, samples, strideBytes, 0, false);
  transposeBlock(HALFWAY);
  pass(block, HALFWAY, 16, scales, true);
}

/** `scales` has an f32 for each coefficient: 2^-18, which undoes the transform's gain, over its quantization step. */
export function forwardRow(blocks: usize, samples: usize, strideBytes: usize, count: usize, scales: usize): void {
  for (let i: usize = 0; i < count; i++) forwardBlock(blocks + BLOCK_BYTES * i, samples + 16 * i, strideBytes, scales);
}
