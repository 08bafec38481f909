// The Adler-32 checksum that ends a zlib stream.
import { sumBytesByLane, zeros } from '../simd';

const MODULUS: u64 = 65521;
/** Short enough that no 32-bit lane overflows. */
const RUN_BYTES: usize = 4096;

/** @inline */
function total(lanes: v128): u64 {
  const pairs = i64x2.add(i64x2.extend_low_i32x4_u(lanes), i64x2.extend_high_i32x4_u(lanes));
  return i64x2.extract_lane(pairs, 0) + i64x2.extract_lane(pairs, 1);
}

/** Carries on from `adler`, which is 1 for no bytes. */
export function adler32(start: usize, byteCount: usize, adler: u32): u32 {
  let low: u64 = adler & 0xffff;
  let high: u64 = adler >>> 16;
  let at = start;
  for (const end = start + (byteCount & ~15); at < end;) {
    const runEnd = min(at + RUN_BYTES, end);
    high += low * (runEnd - at);
    // A byte counts in `high` 16 times for each later vector, and once for each place up to the end of its own.
    let sums = zeros();
    let earlierSums = zeros();
    let weighted = zeros();
    do {
      const bytes = v128.load(at);
      earlierSums = i32x4.add(earlierSums, sums);
      sums = i32x4.add(sums, sumBytesByLane(bytes));
      const first = i32x4.dot_i16x8_s(i16x8.extend_low_i8x16_u(bytes), i16x8(16, 15, 14, 13, 12, 11, 10, 9));
      const second = i32x4.dot_i16x8_s(i16x8.extend_high_i8x16_u(bytes), i16x8(8, 7, 6, 5, 4, 3, 2, 1));
      weighted = i32x4.add(weighted, i32x4.add(first, second));
      at += 16;
    } while (at < runEnd);
    high = (high + 16 * total(earlierSums) + total(weighted)) % MODULUS;
    low = (low + total(sums)) % MODULUS;
  }
  for (; at < start + byteCount; at++) {
    low += load<u8>(at);
    high += low;
  }
  return u32(((high % MODULUS) << 16) | (low % MODULUS));
}
