// Small vector helpers. `pmin` and `pmax` are used throughout: each is one instruction, and with the bound first
// they turn NaN into the bound.

/** Adding this to an f32 below 2^22 leaves its nearest integer in the low bits, far cheaper than a conversion. */
export const ROUNDING_BIAS: f32 = 12582912;
export const ROUNDING_BIAS_BITS: i32 = 0x4b400000;
/** The same for an f64: 1.5 * 2^52. */
export const F64_ROUNDING_BIAS: f64 = 6755399441055744;

/** @inline */
export function zeros(): v128 {
  return i32x4(0, 0, 0, 0);
}

/** @inline */
export function ones(): v128 {
  return f32x4(1, 1, 1, 1);
}

/** @inline */
export function clampF32(value: v128, low: v128, high: v128): v128 {
  return f32x4.pmin(high, f32x4.pmax(low, value));
}

/** @inline */
export function saturate(value: v128): v128 {
  return clampF32(value, zeros(), ones());
}

/** a * b + c, rounded twice: a fused form would differ between machines. @inline */
export function mulAdd(a: v128, b: v128, c: v128): v128 {
  return f32x4.add(f32x4.mul(a, b), c);
}

/** @inline */
export function lerpF32(from: v128, to: v128, t: v128): v128 {
  return mulAdd(f32x4.sub(to, from), t, from);
}

/** The nearest integers plus `ROUNDING_BIAS_BITS`, whose low 22 bits are zero. @inline */
export function biasedInteger(value: v128): v128 {
  return f32x4.add(value, f32x4.splat(ROUNDING_BIAS));
}

/** @inline */
export function roundToInteger(value: v128): v128 {
  return i32x4.sub(biasedInteger(value), i32x4.splat(ROUNDING_BIAS_BITS));
}

/** The sum of four 32-bit lanes, which may wrap. @inline */
export function sumLanes(lanes: v128): i32 {
  const early = i32x4.extract_lane(lanes, 0) + i32x4.extract_lane(lanes, 1);
  return early + i32x4.extract_lane(lanes, 2) + i32x4.extract_lane(lanes, 3);
}

/** The `index`th f32 parameter of a stage, in every lane. @inline */
export function parameter(parameters: usize, index: usize): v128 {
  return v128.load32_splat(parameters + 4 * index);
}

/** @inline */
export function zipLow8(a: v128, b: v128): v128 {
  return i8x16.shuffle(a, b, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
}

/** @inline */
export function zipHigh8(a: v128, b: v128): v128 {
  return i8x16.shuffle(a, b, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31);
}

/** @inline */
export function zipLow16(a: v128, b: v128): v128 {
  return v128.shuffle<u16>(a, b, 0, 8, 1, 9, 2, 10, 3, 11);
}

/** @inline */
export function zipHigh16(a: v128, b: v128): v128 {
  return v128.shuffle<u16>(a, b, 4, 12, 5, 13, 6, 14, 7, 15);
}

/** @inline */
export function zipLow32(a: v128, b: v128): v128 {
  return v128.shuffle<u32>(a, b, 0, 4, 1, 5);
}

/** @inline */
export function zipHigh32(a: v128, b: v128): v128 {
  return v128.shuffle<u32>(a, b, 2, 6, 3, 7);
}

/** @inline */
export function zipLow64(a: v128, b: v128): v128 {
  return v128.shuffle<u64>(a, b, 0, 2);
}

/** @inline */
export function zipHigh64(a: v128, b: v128): v128 {
  return v128.shuffle<u64>(a, b, 1, 3);
}

/** Lanes 0 and 2 of `a`, then of `b`. @inline */
export function evenLanes(a: v128, b: v128): v128 {
  return v128.shuffle<u32>(a, b, 0, 2, 4, 6);
}

/** Lanes 1 and 3 of `a`, then of `b`. @inline */
export function oddLanes(a: v128, b: v128): v128 {
  return v128.shuffle<u32>(a, b, 1, 3, 5, 7);
}

/** Stores the transpose of four vectors of 32-bit lanes, `strideBytes` apart. @inline */
export function storeTransposed(to: usize, strideBytes: usize, a: v128, b: v128, c: v128, d: v128): void {
  const lowAB = zipLow32(a, b);
  const lowCD = zipLow32(c, d);
  const highAB = zipHigh32(a, b);
  const highCD = zipHigh32(c, d);
  v128.store(to, zipLow64(lowAB, lowCD));
  v128.store(to + strideBytes, zipHigh64(lowAB, lowCD));
  v128.store(to + 2 * strideBytes, zipLow64(highAB, highCD));
  v128.store(to + 3 * strideBytes, zipHigh64(highAB, highCD));
}

/** Turns 4x4 pixels from rows to columns, or back. @inline */
export function transposeTile(to: usize, toStrideBytes: usize, from: usize, fromStrideBytes: usize): void {
  const a = v128.load(from);
  const b = v128.load(from + fromStrideBytes);
  const c = v128.load(from + 2 * fromStrideBytes);
  const d = v128.load(from + 3 * fromStrideBytes);
  storeTransposed(to, toStrideBytes, a, b, c, d);
}

/** The u32 at each of four addresses that are stored at `list`: reading them back beats taking lanes out. @inline */
export function gather(list: usize): v128 {
  const first = v128.load32_zero(load<usize>(list));
  const second = v128.load32_lane(load<usize>(list, 4), first, 1);
  return v128.load32_lane(load<usize>(list, 12), v128.load32_lane(load<usize>(list, 8), second, 2), 3);
}
