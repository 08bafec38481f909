// Work on runs of RGBA pixels in place. A run may overrun by up to 64 bytes.
import { alphaBytes, scalePixels, toQ15 } from '../lowp/pixels';
import { biasedInteger } from '../simd';

/** @inline */
function opaqueBits(): v128 {
  return i32x4.splat(0xff000000);
}

/** @inline */
function areOpaque(pixels: v128): bool {
  return !v128.any_true(v128.andnot(opaqueBits(), pixels));
}

export function isOpaque(start: usize, byteCount: usize): bool {
  const end = start + byteCount;
  memory.fill(end, 0xff, 64);
  let common = opaqueBits();
  for (let at = start; at < end; at += 64) {
    const early = v128.and(v128.load(at), v128.load(at, 16));
    common = v128.and(common, v128.and(early, v128.and(v128.load(at, 32), v128.load(at, 48))));
  }
  return areOpaque(common);
}

export function premultiply(start: usize, byteCount: usize): void {
  let at = start;
  const end = start + byteCount;
  do {
    const pixels = v128.load(at);
    v128.store(at, scalePixels(v128.or(pixels, opaqueBits()), toQ15(alphaBytes(pixels))));
    at += 16;
  } while (at < end);
}

/** Just over 255, so that exact halves round up. */
const STRAIGHT_SCALE: f32 = 255.0001;

/** @inline */
function straightChannel(pixels: v128, scale: v128, channel: i32): v128 {
  const bytes = i32x4.splat(0xff);
  const value = f32x4.mul(f32x4.convert_i32x4_s(v128.and(i32x4.shr_u(pixels, 8 * channel), bytes)), scale);
  return i32x4.shl(v128.and(biasedInteger(f32x4.pmin(f32x4.splat(255), value)), bytes), 8 * channel);
}

export function unpremultiply(start: usize, byteCount: usize): void {
  for (let at = start, end = start + byteCount; at < end; at += 16) {
    const pixels = v128.load(at);
    if (areOpaque(pixels)) continue;
    const alpha = i32x4.shr_u(pixels, 24);
    const ratio = f32x4.div(f32x4.splat(STRAIGHT_SCALE), f32x4.convert_i32x4_s(alpha));
    const scale = v128.and(ratio, i32x4.ne(alpha, i32x4.splat(0)));
    const redGreen = v128.or(straightChannel(pixels, scale, 0), straightChannel(pixels, scale, 1));
    v128.store(at, v128.or(redGreen, v128.or(straightChannel(pixels, scale, 2), v128.and(pixels, opaqueBits()))));
  }
}
