// Loops that make each pixel from the same pixel of their inputs, in place. They may run three pixels past the end.
import { clampF32, mulAdd, zeros } from '../../kernel/assembly/simd';
import {
  ALPHA,
  BLUE,
  GREEN,
  RED,
  VECTOR_BYTES,
  channelOf,
  full,
  pack,
  premultiplied,
  scaleColors,
  straightening,
} from './pixels';

const TABLE_BYTES: usize = 256;

export function keepAlpha(at: usize, end: usize): void {
  do {
    v128.store(at, v128.and(v128.load(at), i32x4.splat(0xff000000)));
  } while ((at += VECTOR_BYTES) < end);
}

export function premultiply(at: usize, end: usize): void {
  do {
    v128.store(at, premultiplied(v128.load(at)));
  } while ((at += VECTOR_BYTES) < end);
}

export function straighten(at: usize, end: usize): void {
  do {
    const pixels = v128.load(at);
    v128.store(at, scaleColors(pixels, straightening(pixels)));
  } while ((at += VECTOR_BYTES) < end);
}

/** @inline */
function lookUp(pixel: u32, tables: usize): u32 {
  const red = u32(load<u8>(tables + (pixel & 255)));
  const green = u32(load<u8>(tables + ((pixel >> 8) & 255), TABLE_BYTES));
  const blue = u32(load<u8>(tables + ((pixel >> 16) & 255), 2 * TABLE_BYTES));
  const alpha = u32(load<u8>(tables + (pixel >> 24), 3 * TABLE_BYTES));
  return red | (green << 8) | (blue << 16) | (alpha << 24);
}

/** Passes each channel of straight colour through its table. Drawings are mostly flat, so repeats are not worked out. */
export function transfer(at: usize, end: usize, tables: usize): void {
  let last = v128.not(v128.load(at));
  let result = zeros();
  do {
    const pixels = v128.load(at);
    if (v128.any_true(v128.xor(pixels, last))) {
      last = pixels;
      const straight = scaleColors(pixels, straightening(pixels));
      result = i32x4.splat(lookUp(i32x4.extract_lane(straight, 0), tables));
      result = i32x4.replace_lane(result, 1, lookUp(i32x4.extract_lane(straight, 1), tables));
      result = i32x4.replace_lane(result, 2, lookUp(i32x4.extract_lane(straight, 2), tables));
      result = premultiplied(i32x4.replace_lane(result, 3, lookUp(i32x4.extract_lane(straight, 3), tables)));
    }
    v128.store(at, result);
  } while ((at += VECTOR_BYTES) < end);
}

/** @inline */
function mixed(first: v128, second: v128, channel: i32, k1: v128, k2: v128, k3: v128, k4: v128): v128 {
  const b = channelOf(second, channel);
  return mulAdd(mulAdd(k1, b, k2), channelOf(first, channel), mulAdd(k3, b, k4));
}

/** product * a * b + first * a + second * b + constant, in levels. */
export function arithmetic(
  at: usize,
  end: usize,
  other: usize,
  product: f32,
  first: f32,
  second: f32,
  constant: f32,
): void {
  const k1 = f32x4.splat(product);
  const k2 = f32x4.splat(first);
  const k3 = f32x4.splat(second);
  const k4 = f32x4.splat(constant);
  do {
    const a = v128.load(at);
    const b = v128.load(other);
    const alpha = clampF32(mixed(a, b, ALPHA, k1, k2, k3, k4), zeros(), full());
    const red = mixed(a, b, RED, k1, k2, k3, k4);
    v128.store(at, pack(red, mixed(a, b, GREEN, k1, k2, k3, k4), mixed(a, b, BLUE, k1, k2, k3, k4), alpha, alpha));
    other += VECTOR_BYTES;
  } while ((at += VECTOR_BYTES) < end);
}
