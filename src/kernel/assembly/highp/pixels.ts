// Highp pixels: for each column, a vector of f32 from 0 to 1 for each of red, green, blue and alpha.
import { HIGHP_BYTES, LOWP_BYTES, columnCount, highpEnd } from '../program/context';
import { SOURCE } from '../memory';
import { biasedInteger, clampF32, saturate, zeros } from '../simd';

export const ALPHA = 3;

/** @inline */
export function channelAt(column: usize, channel: i32): v128 {
  return v128.load(column + 16 * channel);
}

/** @inline */
export function storeColumn(column: usize, red: v128, green: v128, blue: v128, alpha: v128): void {
  v128.store(column, red);
  v128.store(column, green, 16);
  v128.store(column, blue, 32);
  v128.store(column, alpha, 48);
}

/** Stores a column whose values may have left the premultiplied range. @inline */
export function storeClamped(column: usize, red: v128, green: v128, blue: v128, alpha: v128): void {
  const limit = saturate(alpha);
  storeColumn(
    column,
    clampF32(red, zeros(), limit),
    clampF32(green, zeros(), limit),
    clampF32(blue, zeros(), limit),
    limit,
  );
}

/** One channel of four packed pixels. @inline */
export function unpacked(pixels: v128, channel: i32): v128 {
  const bytes = v128.and(i32x4.shr_u(pixels, 8 * channel), i32x4.splat(0xff));
  return f32x4.mul(f32x4.convert_i32x4_s(bytes), f32x4.splat(1.0 / 255));
}

/** @inline */
function channelBits(value: v128, channel: i32): v128 {
  const byte = biasedInteger(f32x4.mul(saturate(value), f32x4.splat(255)));
  return i32x4.shl(v128.and(byte, i32x4.splat(0xff)), 8 * channel);
}

/** @inline */
export function packed(red: v128, green: v128, blue: v128, alpha: v128): v128 {
  return v128.or(
    v128.or(channelBits(red, 0), channelBits(green, 1)),
    v128.or(channelBits(blue, 2), channelBits(alpha, 3)),
  );
}

/** Makes the source from packed columns, which may be the lowp source itself: it is read from the far end. */
export function unpackSource(from: usize): void {
  for (let i = i32(columnCount) - 1; i >= 0; i--) {
    const pixels = v128.load(from + i * LOWP_BYTES);
    storeColumn(
      SOURCE + i * HIGHP_BYTES,
      unpacked(pixels, 0),
      unpacked(pixels, 1),
      unpacked(pixels, 2),
      unpacked(pixels, 3),
    );
  }
}

/** Writes the source as packed columns, which may be the lowp source itself. */
export function packSource(to: usize): void {
  let at = SOURCE;
  let out = to;
  const end = highpEnd();
  do {
    v128.store(out, packed(channelAt(at, 0), channelAt(at, 1), channelAt(at, 2), channelAt(at, 3)));
    at += HIGHP_BYTES;
    out += LOWP_BYTES;
  } while (at < end);
}
