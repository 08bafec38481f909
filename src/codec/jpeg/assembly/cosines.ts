// What the forward and inverse transforms share. The weights are √2 cos((2x + 1) u π / 16) with 13 fraction bits, each
// rounded as libjpeg's accurate transform comes to round it, so that a file decodes to the same samples here as there.
import { zipHigh16, zipHigh32, zipHigh64, zipLow16, zipLow32, zipLow64 } from '../../../kernel/assembly/simd';

export const WEIGHT_BITS = 13;
/** The fraction bits that values keep between the two passes of a transform. */
export const PASS_BITS = 2;
export const FIRST_SHIFT = WEIGHT_BITS - PASS_BITS;

/** Frequencies 0 and 4 at x = 0 and 1; then frequencies 2 and 6 there. The rest follows by symmetry. */
export const EVEN_WEIGHTS = memory.data<i16>([8192, 8192, 8192, -8192, 10703, 4433, 4433, -10704], 16);
/** Frequencies 1, 3, 5 and 7 at x = 0 to 3. The matrix is its own transpose. */
export const ODD_WEIGHTS = memory.data<i16>(
  [11363, 9633, 6437, 2260, 9633, -2259, -11362, -6436, 6437, -11362, 2261, 9633, 2260, -6436, 9633, -11363],
  16,
);

/** Four sums of two products: each pair of lanes times a table's pair of weights. V8 loads faster than it builds constants. @inline */
export function weigh(pairs: v128, table: usize, pairIndex: usize): v128 {
  return i32x4.dot_i16x8_s(pairs, v128.load32_splat(table + 4 * pairIndex));
}

/** A row of the odd matrix times four inputs, which come as two sets of pairs. @inline */
export function weighOdd(firstPairs: v128, secondPairs: v128, row: usize): v128 {
  return i32x4.add(weigh(firstPairs, ODD_WEIGHTS, 2 * row), weigh(secondPairs, ODD_WEIGHTS, 2 * row + 1));
}

/** Eight 32-bit sums, without their last `bits`, as 16-bit lanes. @inline */
export function descale(low: v128, high: v128, bits: i32): v128 {
  return i16x8.narrow_i32x4_s(i32x4.shr_s(low, bits), i32x4.shr_s(high, bits));
}

/** Stores four rows of a transpose. Each argument has four columns of two rows, as pairs. @inline */
function storeHalf(to: usize, rows01: v128, rows23: v128, rows45: v128, rows67: v128): void {
  const topEarly = zipLow32(rows01, rows23);
  const bottomEarly = zipLow32(rows45, rows67);
  v128.store(to, zipLow64(topEarly, bottomEarly));
  v128.store(to, zipHigh64(topEarly, bottomEarly), 16);
  const topLate = zipHigh32(rows01, rows23);
  const bottomLate = zipHigh32(rows45, rows67);
  v128.store(to, zipLow64(topLate, bottomLate), 32);
  v128.store(to, zipHigh64(topLate, bottomLate), 48);
}

/** Turns eight rows of 16-bit lanes into columns, in place. @inline */
export function transposeBlock(block: usize): void {
  const a = v128.load(block);
  const b = v128.load(block, 16);
  const c = v128.load(block, 32);
  const d = v128.load(block, 48);
  const e = v128.load(block, 64);
  const f = v128.load(block, 80);
  const g = v128.load(block, 96);
  const h = v128.load(block, 112);
  storeHalf(block, zipLow16(a, b), zipLow16(c, d), zipLow16(e, f), zipLow16(g, h));
  storeHalf(block + 64, zipHigh16(a, b), zipHigh16(c, d), zipHigh16(e, f), zipHigh16(g, h));
}
