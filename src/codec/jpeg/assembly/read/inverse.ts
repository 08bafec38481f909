// The inverse transform at full size: blocks of quantized coefficients, row by row, to 8x8 samples.
import { zipHigh16, zipHigh32, zipHigh8, zipLow16, zipLow32, zipLow8 } from '../../../../kernel/assembly/simd';
import { BLOCK_BYTES } from '../../layout';
import {
  EVEN_WEIGHTS,
  FIRST_SHIFT,
  PASS_BITS,
  WEIGHT_BITS,
  descale,
  transposeBlock,
  weigh,
  weighOdd,
} from '../cosines';

/** The two passes leave samples eight times too large. */
export const SECOND_SHIFT = WEIGHT_BITS + PASS_BITS + 3;
/** What each pass adds before its shift: a half, and in the second the 128 that samples are centred on. */
export const BIASES = memory.data<i32>([1 << (FIRST_SHIFT - 1), 257 << (SECOND_SHIFT - 1)], 4);

const HALFWAY = memory.data(BLOCK_BYTES, 16);
const ALL_BUT_DC = memory.data<i16>([0, -1, -1, -1, -1, -1, -1, -1], 16);

/** @inline */
export function dequantized(block: usize, steps: usize, row: usize): v128 {
  return i16x8.mul(v128.load(block + 16 * row), v128.load(steps + 16 * row));
}

/** @inline */
export function isFlat(block: usize): bool {
  const first = v128.or(v128.and(v128.load(block), v128.load(ALL_BUT_DC)), v128.load(block, 16));
  const second = v128.or(v128.load(block, 32), v128.load(block, 48));
  const third = v128.or(v128.load(block, 64), v128.load(block, 80));
  const fourth = v128.or(v128.load(block, 96), v128.load(block, 112));
  return !v128.any_true(v128.or(v128.or(first, second), v128.or(third, fourth)));
}

/** The mean of a block's samples, in each of eight bytes. @inline */
export function meanSamples(block: usize, steps: usize): u64 {
  const level = ((i32(load<i16>(block)) * i32(load<i16>(steps)) + 4) >> 3) + 128;
  return u64(min(max(level, 0), 255)) * 0x0101010101010101;
}

/** Stores sample `x` of eight columns, and its mirror image, in which the odd frequencies have the other sign. @inline */
function storeMirrored(x: usize, lowEven: v128, highEven: v128, lowOdd: v128, highOdd: v128, shift: i32): void {
  v128.store(HALFWAY + 16 * x, descale(i32x4.add(lowEven, lowOdd), i32x4.add(highEven, highOdd), shift));
  v128.store(HALFWAY + 16 * (7 - x), descale(i32x4.sub(lowEven, lowOdd), i32x4.sub(highEven, highOdd), shift));
}

/** Transforms eight columns at once into `HALFWAY`. `index` is 0 for the first pass and 1 for the second. @inline */
function pass(c0: v128, c1: v128, c2: v128, c3: v128, c4: v128, c5: v128, c6: v128, c7: v128, index: usize): void {
  const shift = index == 0 ? FIRST_SHIFT : SECOND_SHIFT;
  const bias = v128.load32_splat(BIASES + 4 * index);
  const low04 = zipLow16(c0, c4);
  const high04 = zipHigh16(c0, c4);
  const low26 = zipLow16(c2, c6);
  const high26 = zipHigh16(c2, c6);
  const low13 = zipLow16(c1, c3);
  const high13 = zipHigh16(c1, c3);
  const low57 = zipLow16(c5, c7);
  const high57 = zipHigh16(c5, c7);
  storeFour(0, low04, high04, low26, high26, low13, high13, low57, high57, bias, shift);
  storeFour(1, low04, high04, low26, high26, low13, high13, low57, high57, bias, shift);
}

/** Samples `x`, 3 - x and their mirror images, from the low and high halves of each pair of frequencies. @inline */
function storeFour(
  x: usize,
  low04: v128,
  high04: v128,
  low26: v128,
  high26: v128,
  low13: v128,
  high13: v128,
  low57: v128,
  high57: v128,
  bias: v128,
  shift: i32,
): void {
  const lowBase = i32x4.add(weigh(low04, EVEN_WEIGHTS, x), bias);
  const highBase = i32x4.add(weigh(high04, EVEN_WEIGHTS, x), bias);
  const lowSwing = weigh(low26, EVEN_WEIGHTS, 2 + x);
  const highSwing = weigh(high26, EVEN_WEIGHTS, 2 + x);
  const lowOuter = i32x4.add(lowBase, lowSwing);
  const highOuter = i32x4.add(highBase, highSwing);
  storeMirrored(x, lowOuter, highOuter, weighOdd(low13, low57, x), weighOdd(high13, high57, x), shift);
  const lowInner = i32x4.sub(lowBase, lowSwing);
  const highInner = i32x4.sub(highBase, highSwing);
  storeMirrored(3 - x, lowInner, highInner, weighOdd(low13, low57, 3 - x), weighOdd(high13, high57, 3 - x), shift);
}

/** @inline */
function halfway(row: usize): v128 {
  return v128.load(HALFWAY + 16 * row);
}

/** Stores four rows of samples, given their left and right halves. @inline */
function storeRows(to: usize, strideBytes: usize, left: v128, right: v128): void {
  const upper = zipLow32(left, right);
  const lower = zipHigh32(left, right);
  v128.store64_lane(to, upper, 0);
  v128.store64_lane(to + strideBytes, upper, 1);
  v128.store64_lane(to + 2 * strideBytes, lower, 0);
  v128.store64_lane(to + 3 * strideBytes, lower, 1);
}

/** The columns in `HALFWAY`, clamped to bytes and stored as rows. @inline */
function storeSamples(to: usize, strideBytes: usize): void {
  const columns02 = i8x16.narrow_i16x8_u(halfway(0), halfway(2));
  const columns13 = i8x16.narrow_i16x8_u(halfway(1), halfway(3));
  const columns46 = i8x16.narrow_i16x8_u(halfway(4), halfway(6));
  const columns57 = i8x16.narrow_i16x8_u(halfway(5), halfway(7));
  const pairs01 = zipLow8(columns02, columns13);
  const pairs23 = zipHigh8(columns02, columns13);
  const pairs45 = zipLow8(columns46, columns57);
  const pairs67 = zipHigh8(columns46, columns57);
  storeRows(to, strideBytes, zipLow16(pairs01, pairs23), zipLow16(pairs45, pairs67));
  storeRows(to + 4 * strideBytes, strideBytes, zipHigh16(pairs01, pairs23), zipHigh16(pairs45, pairs67));
}

function inverseBlock(to: usize, strideBytes: usize, block: usize, steps: usize): void {
  pass(
    dequantized(block, steps, 0),
    dequantized(block, steps, 1),
    dequantized(block, steps, 2),
    dequantized(block, steps, 3),
    dequantized(block, steps, 4),
    dequantized(block, steps, 5),
    dequantized(block, steps, 6),
    dequantized(block, steps, 7),
    0,
  );
  transposeBlock(HALFWAY);
  pass(halfway(0), halfway(1), halfway(2), halfway(3), halfway(4), halfway(5), halfway(6), halfway(7), 1);
  storeSamples(to, strideBytes);
}

/** `steps` is the quantization table, laid out as a block. */
export function inverseRow(samples: usize, strideBytes: usize, blocks: usize, count: usize, steps: usize): void {
  for (let i: usize = 0; i < count; i++) {
    const block = blocks + BLOCK_BYTES * i;
    const to = samples + 8 * i;
    if (isFlat(block)) {
      const level = meanSamples(block, steps);
      for (let y: usize = 0; y < 8; y++) store<u64>(to + y * strideBytes, level);
    } else {
      inverseBlock(to, strideBytes, block, steps);
    }
  }
}
