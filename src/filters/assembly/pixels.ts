// Four pixels at a time, as one vector of f32 for each channel, from 0 to 255.
import { biasedInteger, clampF32, zeros } from '../../kernel/assembly/simd';

export const VECTOR_BYTES: usize = 16;
/** Makes halves of a level round up. Other quotients of two bytes are 1/510 or more from a half. */
const JUST_OVER_FULL: f32 = 255.0005;
export const RED = 0;
export const GREEN = 1;
export const BLUE = 2;
export const ALPHA = 3;

/** @inline */
export function full(): v128 {
  return f32x4.splat(255);
}

/** @inline */
export function channelOf(pixels: v128, channel: i32): v128 {
  return f32x4.convert_i32x4_s(v128.and(i32x4.shr_u(pixels, 8 * channel), i32x4.splat(255)));
}

/** What makes a premultiplied channel straight. @inline */
export function straightening(pixels: v128): v128 {
  return f32x4.div(f32x4.splat(JUST_OVER_FULL), f32x4.pmax(f32x4.splat(1), channelOf(pixels, ALPHA)));
}

/** The nearest byte up to `most`, in the low bits of each lane. NaN gives zero. @inline */
export function levelOf(value: v128, most: v128): v128 {
  return v128.and(biasedInteger(clampF32(value, zeros(), most)), i32x4.splat(255));
}

/** No colour passes `most`, which for premultiplied pixels is their alpha. @inline */
export function pack(red: v128, green: v128, blue: v128, alpha: v128, most: v128): v128 {
  const low = v128.or(levelOf(red, most), i32x4.shl(levelOf(green, most), 8));
  return v128.or(low, v128.or(i32x4.shl(levelOf(blue, most), 16), i32x4.shl(levelOf(alpha, full()), 24)));
}

/** Multiplies the colours, and leaves alpha as it is. @inline */
export function scaleColors(pixels: v128, factor: v128): v128 {
  const red = f32x4.mul(channelOf(pixels, RED), factor);
  const green = f32x4.mul(channelOf(pixels, GREEN), factor);
  const blue = f32x4.mul(channelOf(pixels, BLUE), factor);
  return pack(red, green, blue, channelOf(pixels, ALPHA), full());
}

/** @inline */
export function premultiplied(pixels: v128): v128 {
  return scaleColors(pixels, f32x4.mul(channelOf(pixels, ALPHA), f32x4.splat(1.0 / 255)));
}

/** One pixel whose channels are the lanes of `color`. @inline */
export function packOne(color: v128): u32 {
  const levels = levelOf(color, full());
  return i32x4.extract_lane(i8x16.shuffle(levels, levels, 0, 4, 8, 12, 0, 4, 8, 12, 0, 4, 8, 12, 0, 4, 8, 12), 0);
}

/** @inline */
export function alphaLane(color: v128): v128 {
  return v128.shuffle<u32>(color, color, 3, 3, 3, 3);
}
