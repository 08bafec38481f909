// Adler-32, which ends a zlib stream, and CRC-32, which ends a PNG chunk.
import { sumLanes, zeros } from '../../../kernel/assembly/simd';
import { CRC_RING, CRC_TABLE } from './memory';

const MODULUS: u64 = 65521;
/** Short enough that a 16-bit lane, which gains up to 510 for each 32 bytes, stays below 2^15. */
const RUN_BYTES: usize = 2048;

/** Carries on from `adler`, which is 1 for no bytes. */
export function adler32(start: usize, byteCount: usize, adler: u32): u32 {
  let low: u64 = adler & 0xffff;
  let high: u64 = adler >>> 16;
  let at = start;
  for (const end = start + (byteCount & ~31); at < end;) {
    const runEnd = min(at + RUN_BYTES, end);
    high += low * (runEnd - at);
    // A byte counts in `high` 32 times for each later step, and once for each place up to the end of its own.
    let earlyPairs = zeros();
    let latePairs = zeros();
    let oddBytes = zeros();
    let earlierSums = zeros();
    do {
      const early = v128.load(at);
      const late = v128.load(at, 16);
      earlierSums = i32x4.add(earlierSums, i32x4.extadd_pairwise_i16x8_u(i16x8.add(earlyPairs, latePairs)));
      earlyPairs = i16x8.add(earlyPairs, i16x8.extadd_pairwise_i8x16_u(early));
      latePairs = i16x8.add(latePairs, i16x8.extadd_pairwise_i8x16_u(late));
      oddBytes = i16x8.add(oddBytes, i16x8.add(i16x8.shr_u(early, 8), i16x8.shr_u(late, 8)));
      at += 32;
    } while (at < runEnd);
    const weighted = i32x4.add(
      i32x4.dot_i16x8_s(earlyPairs, i16x8(32, 30, 28, 26, 24, 22, 20, 18)),
      i32x4.dot_i16x8_s(latePairs, i16x8(16, 14, 12, 10, 8, 6, 4, 2)),
    );
    high += 32 * sumLanes(earlierSums) + sumLanes(i32x4.sub(weighted, i32x4.extadd_pairwise_i16x8_u(oddBytes)));
    low += sumLanes(i32x4.extadd_pairwise_i16x8_u(i16x8.add(earlyPairs, latePairs)));
    high %= MODULUS;
    low %= MODULUS;
  }
  for (; at < start + byteCount; at++) {
    low += load<u8>(at);
    high += low;
  }
  return u32(((high % MODULUS) << 16) | (low % MODULUS));
}

/** Carries on from `adler` over bytes that are all zero. */
export function adler32OfZeros(byteCount: usize, adler: u32): u32 {
  const low = adler & 0xffff;
  return (u32((u64(adler >>> 16) + u64(low) * byteCount) % MODULUS) << 16) | low;
}

const CRC_POLYNOMIAL: u32 = 0xedb88320;

export function prepareCrc(): void {
  for (let byte: u32 = 0; byte < 256; byte++) {
    let crc = byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (CRC_POLYNOMIAL & -(crc & 1));
    store<u32>(4 * byte, crc, CRC_TABLE);
  }
}

function crcOfBytes(start: usize, end: usize, crc: u32): u32 {
  for (let at = start; at < end; at++) crc = (crc >>> 8) ^ load<u32>(4 * ((crc ^ load<u8>(at)) & 255), CRC_TABLE);
  return crc;
}

// WebAssembly has no carry-less multiplication. But the CRC's polynomial divides y^300 + y^155 + y^117 + y^89 + 1
// for y = x^128, so a vector can be dropped once it is added to those 145, 183, 211 and 300 places later. That leaves
// only the last 300 vectors for the table. A ring holds the vectors that were dropped.
const FOLD_BYTES: usize = 300 * 16;
const RING_BYTES: usize = 512 * 16;

/** @inline */
function ringAt(offset: usize): usize {
  return CRC_RING + (offset & (RING_BYTES - 1));
}

/** @inline */
function folded(start: usize, offset: usize): v128 {
  const near = v128.xor(v128.load(ringAt(offset - 145 * 16)), v128.load(ringAt(offset - 183 * 16)));
  const far = v128.xor(v128.load(ringAt(offset - 211 * 16)), v128.load(ringAt(offset - FOLD_BYTES)));
  return v128.xor(v128.load(start + offset), v128.xor(near, far));
}

/** Carries on from `crc`, which is 0 for no bytes. */
export function crc32(start: usize, byteCount: usize, crc: u32): u32 {
  if (byteCount < FOLD_BYTES + 16) return ~crcOfBytes(start, start + byteCount, ~crc);
  memory.fill(CRC_RING, 0, RING_BYTES);
  store<u32>(ringAt(0 - FOLD_BYTES), ~crc);
  const wholeBytes = byteCount & ~15;
  let offset: usize = 0;
  for (; offset < wholeBytes - FOLD_BYTES; offset += 16) v128.store(ringAt(offset), folded(start, offset));
  for (crc = 0; offset < wholeBytes; offset += 16) {
    const place = ringAt(offset);
    v128.store(place, folded(start, offset));
    crc = crcOfBytes(place, place + 16, crc);
    v128.store(place, zeros());
  }
  return ~crcOfBytes(start + wholeBytes, start + byteCount, crc);
}
