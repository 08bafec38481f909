// The inverse transform straight to 1, 2, 4 or 8 samples each way. Each is the mean of the full-size samples that it
// covers, because its weights are the means of theirs.
import { zipHigh16, zipLow16 } from '../../../../kernel/assembly/simd';
import { BLOCK_BYTES } from '../../layout';
import { EVEN_WEIGHTS, FIRST_SHIFT, ODD_WEIGHTS, descale, weigh } from '../cosines';
import { BIASES, SECOND_SHIFT, dequantized, isFlat, meanSamples } from './inverse';

/** For each pair of frequencies, their weights at up to eight samples. */
const PAIR_BYTES = 32;
const BASIS_BYTES = 4 * PAIR_BYTES;
/** Across a row, frequencies pair as they lie. Down a column, 0 pairs with 4, 2 with 6, 1 with 3, and 5 with 7. */
const BASES_ACROSS = memory.data(4 * BASIS_BYTES, 16);
const BASES_DOWN = memory.data(4 * BASIS_BYTES, 16);
const PLACES_DOWN = memory.data<u8>([0, 4, 2, 5, 1, 6, 3, 7]);

/** @inline */
function basisFor(bases: usize, sampleCount: usize): usize {
  return bases + BASIS_BYTES * ctz(sampleCount);
}

function storeWeight(basis: usize, place: i32, x: i32, weight: i32): void {
  store<i16>(basis + PAIR_BYTES * (place >> 1) + 4 * x + 2 * (place & 1), weight);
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
        storeWeight(basisFor(BASES_ACROSS, count), frequency, x, sum / span);
        storeWeight(basisFor(BASES_DOWN, count), load<u8>(PLACES_DOWN + frequency), x, sum / span);
      }
    }
  }
}

/** What two pairs of frequencies add to one sample of four columns. `weights` points at that sample's. @inline */
function sampleDown(firstPairs: v128, secondPairs: v128, weights: usize): v128 {
  return i32x4.add(weigh(firstPairs, weights, 0), weigh(secondPairs, weights + PAIR_BYTES, 0));
}

/** Four samples of one row of frequencies. `weights` points at the first sample's. @inline */
function samplesAcross(row: v128, weights: usize): v128 {
  const first = i32x4.dot_i16x8_s(v128.shuffle<u32>(row, row, 0, 0, 0, 0), v128.load(weights));
  const second = i32x4.dot_i16x8_s(v128.shuffle<u32>(row, row, 1, 1, 1, 1), v128.load(weights, PAIR_BYTES));
  const third = i32x4.dot_i16x8_s(v128.shuffle<u32>(row, row, 2, 2, 2, 2), v128.load(weights, 2 * PAIR_BYTES));
  const fourth = i32x4.dot_i16x8_s(v128.shuffle<u32>(row, row, 3, 3, 3, 3), v128.load(weights, 3 * PAIR_BYTES));
  return i32x4.add(i32x4.add(i32x4.add(first, second), i32x4.add(third, fourth)), v128.load32_splat(BIASES, 4));
}

/** @inline */
function storeRow(to: usize, low: v128, high: v128, across: usize, columns: usize): void {
  const row = descale(low, high, FIRST_SHIFT);
  const left = samplesAcross(row, across);
  const levels = descale(left, columns == 8 ? samplesAcross(row, across + 16) : left, SECOND_SHIFT);
  v128.store64_lane(to, i8x16.narrow_i16x8_u(levels, levels), 0);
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
  const across = basisFor(BASES_ACROSS, columns);
  const down = basisFor(BASES_DOWN, rows);
  for (let i: usize = 0; i < count; i++) {
    const block = blocks + BLOCK_BYTES * i;
    const to = samples + columns * i;
    // At two rows, a test that cannot be foreseen costs more than it saves.
    if (columns * rows == 1 || (rows > 2 && isFlat(block))) {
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
      const even = down + 4 * y;
      const odd = even + 2 * PAIR_BYTES;
      const bias = v128.load32_splat(BIASES);
      const lowEven = i32x4.add(sampleDown(zipLow16(c0, c4), zipLow16(c2, c6), even), bias);
      const highEven = i32x4.add(sampleDown(zipHigh16(c0, c4), zipHigh16(c2, c6), even), bias);
      const lowOdd = sampleDown(zipLow16(c1, c3), zipLow16(c5, c7), odd);
      const highOdd = sampleDown(zipHigh16(c1, c3), zipHigh16(c5, c7), odd);
      storeRow(to + y * strideBytes, i32x4.add(lowEven, lowOdd), i32x4.add(highEven, highOdd), across, columns);
      // The row's mirror image has the odd frequencies with the other sign.
      const mirrored = to + (rows - 1 - y) * strideBytes;
      storeRow(mirrored, i32x4.sub(lowEven, lowOdd), i32x4.sub(highEven, highOdd), across, columns);
    } while (++y < rows >> 1);
  }
}
