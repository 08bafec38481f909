// The inverse transform straight to 1, 2, 4 or 8 samples each way. Each is the mean of the full-size samples that it
// covers, because its weights are the means of theirs.
import { zipHigh16, zipLow16 } from '../../../../kernel/assembly/simd';
import { BLOCK_BYTES } from '../../layout';
import { EVEN_WEIGHTS, FIRST_SHIFT, ODD_WEIGHTS, descale, weigh } from '../cosines';
import { BIASES, SECOND_SHIFT, dequantized, isFlat, meanSamples } from './inverse';

/** For each pair of frequencies, their weights at up to eight samples. */
const PAIR_BYTES = 32;
const BASIS_BYTES = 4 * PAIR_BYTES;
const BASES = memory.data(4 * BASIS_BYTES, 16);

/** @inline */
function basisFor(sampleCount: usize): usize {
  return BASES + BASIS_BYTES * ctz(sampleCount);
}

function fullWeight(x: i32, frequency: i32): i32 {
  if (x >= 4) return (frequency & 1 ? -1 : 1) * fullWeight(7 - x, frequency);
  if (frequency & 1) return load<i16>(ODD_WEIGHTS + 8 * x + frequency - 1);
  if (x >= 2) return (frequency & 2 ? -1 : 1) * fullWeight(3 - x, frequency);
  return load<i16>(EVEN_WEIGHTS + 4 * (frequency & 2) + 4 * x + (frequency >> 2) * 2);
}

export function prepareReducedBases(): void {
  for (let count = 1; count <= 8; count *= 2) {
    const span = 8 / count;
    for (let frequency = 0; frequency < 8; frequency++) {
      for (let x = 0; x < count; x++) {
        let sum = 0;
        for (let i = 0; i < span; i++) sum += fullWeight(span * x + i, frequency);
        store<i16>(basisFor(count) + PAIR_BYTES * (frequency >> 1) + 4 * x + 2 * (frequency & 1), sum / span);
      }
    }
  }
}

/** One sample of four columns, whose frequencies come in pairs. `weights` points at that sample's. @inline */
function sampleDown(pairs01: v128, pairs23: v128, pairs45: v128, pairs67: v128, weights: usize): v128 {
  const slow = i32x4.add(weigh(pairs01, weights, 0), weigh(pairs23, weights + PAIR_BYTES, 0));
  const fast = i32x4.add(weigh(pairs45, weights + 2 * PAIR_BYTES, 0), weigh(pairs67, weights + 3 * PAIR_BYTES, 0));
  return i32x4.add(i32x4.add(slow, fast), v128.load32_splat(BIASES));
}

/** Four samples of one row of frequencies. `weights` points at the first sample's. @inline */
function samplesAcross(row: v128, weights: usize): v128 {
  const first = i32x4.dot_i16x8_s(v128.shuffle<u32>(row, row, 0, 0, 0, 0), v128.load(weights));
  const second = i32x4.dot_i16x8_s(v128.shuffle<u32>(row, row, 1, 1, 1, 1), v128.load(weights, PAIR_BYTES));
  const third = i32x4.dot_i16x8_s(v128.shuffle<u32>(row, row, 2, 2, 2, 2), v128.load(weights, 2 * PAIR_BYTES));
  const fourth = i32x4.dot_i16x8_s(v128.shuffle<u32>(row, row, 3, 3, 3, 3), v128.load(weights, 3 * PAIR_BYTES));
  return i32x4.add(i32x4.add(i32x4.add(first, second), i32x4.add(third, fourth)), v128.load32_splat(BIASES, 4));
}

/** Each block gives `columns` by `rows` samples. Up to eight bytes are written in each row, and overwritten by the next block. */
export function inverseRowReduced(
  samples: usize,
  strideBytes: usize,
  blocks: usize,
  count: usize,
  steps: usize,
  columns: usize,
  rows: usize,
): void {
  const across = basisFor(columns);
  const down = basisFor(rows);
  for (let i: usize = 0; i < count; i++) {
    const block = blocks + BLOCK_BYTES * i;
    const to = samples + columns * i;
    if (columns * rows == 1 || isFlat(block)) {
      const level = meanSamples(block, steps);
      for (let y: usize = 0; y < rows; y++) store<u64>(to + y * strideBytes, level);
      continue;
    }
    const c0 = dequantized(block, steps, 0);
    const c1 = dequantized(block, steps, 1);
    const c2 = dequantized(block, steps, 2);
    const c3 = dequantized(block, steps, 3);
    const c4 = dequantized(block, steps, 4);
    const c5 = dequantized(block, steps, 5);
    const c6 = dequantized(block, steps, 6);
    const c7 = dequantized(block, steps, 7);
    let y: usize = 0;
    do {
      const low = sampleDown(zipLow16(c0, c1), zipLow16(c2, c3), zipLow16(c4, c5), zipLow16(c6, c7), down + 4 * y);
      const high = sampleDown(zipHigh16(c0, c1), zipHigh16(c2, c3), zipHigh16(c4, c5), zipHigh16(c6, c7), down + 4 * y);
      const row = descale(low, high, FIRST_SHIFT);
      const left = samplesAcross(row, across);
      const levels = descale(left, columns == 8 ? samplesAcross(row, across + 16) : left, SECOND_SHIFT);
      v128.store64_lane(to + y * strideBytes, i8x16.narrow_i16x8_u(levels, levels), 0);
    } while (++y < rows);
  }
}
