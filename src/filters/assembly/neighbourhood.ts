// Loops that read a pixel's neighbours. Rows are tightly packed, and a loop may write three pixels past a row's end.
import { clampF32, mulAdd, zeros } from '../../kernel/assembly/simd';
import { VECTOR_BYTES, alphaLane, channelOf, full, packOne, straightening } from './pixels';

/** Makes each byte the larger or the smaller of itself and the one `stepBytes` after it. */
export function spread(at: usize, end: usize, stepBytes: usize, dilates: bool): void {
  if (dilates) {
    do {
      v128.store(at, i8x16.max_u(v128.load(at), v128.load(at + stepBytes)));
    } while ((at += VECTOR_BYTES) < end);
    return;
  }
  do {
    v128.store(at, i8x16.min_u(v128.load(at), v128.load(at + stepBytes)));
  } while ((at += VECTOR_BYTES) < end);
}

/** Makes each pixel a vector of its four channels. */
export function widen(to: usize, from: usize, end: usize): void {
  do {
    const channels = i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(v128.load32_zero(from)));
    v128.store(to, f32x4.convert_i32x4_s(channels));
    to += VECTOR_BYTES;
  } while ((from += 4) < end);
}

/** `centre` is the widened pixel whose alpha is kept, or zero. @inline */
function convolved(sum: v128, bias: v128, centre: usize): u32 {
  const own = centre ? v128.load(centre) : mulAdd(bias, full(), sum);
  const alpha = clampF32(alphaLane(own), zeros(), full());
  const colors = mulAdd(bias, alpha, centre ? f32x4.mul(sum, f32x4.div(alpha, full())) : sum);
  return packOne(v128.shuffle<u32>(f32x4.pmin(alpha, colors), alpha, 0, 1, 2, 7));
}

/** One row, from widened pixels. Each tap is an offset in bytes and an f32 weight. `centre` is as in `convolved`. */
export function convolveRow(
  to: usize,
  end: usize,
  from: usize,
  taps: usize,
  tapsEnd: usize,
  level: f32,
  centre: usize,
): void {
  const bias = f32x4.splat(level);
  const step: usize = centre ? VECTOR_BYTES : 0;
  do {
    let a = zeros();
    let b = zeros();
    let c = zeros();
    let d = zeros();
    let tap = taps;
    do {
      const at = from + load<usize>(tap);
      const weight = v128.load32_splat(tap, 4);
      a = mulAdd(v128.load(at), weight, a);
      b = mulAdd(v128.load(at, VECTOR_BYTES), weight, b);
      c = mulAdd(v128.load(at, 2 * VECTOR_BYTES), weight, c);
      d = mulAdd(v128.load(at, 3 * VECTOR_BYTES), weight, d);
    } while ((tap += 8) < tapsEnd);
    store<u32>(to, convolved(a, bias, centre));
    store<u32>(to, convolved(b, bias, centre + step), 4);
    store<u32>(to, convolved(c, bias, centre + 2 * step), 8);
    store<u32>(to, convolved(d, bias, centre + 3 * step), 12);
    from += 4 * VECTOR_BYTES;
    centre += 4 * step;
  } while ((to += VECTOR_BYTES) < end);
}

/** Further than this, a displaced pixel comes from outside any image. */
const MAX_SHIFT: f32 = f32(1 << 21);

/** Where a channel of the map lies, from -1/2 to 1/2. @inline */
function shareOf(map: v128, channel: i32): v128 {
  const level =
    channel === 3 ? channelOf(map, 3) : f32x4.nearest(f32x4.mul(channelOf(map, channel), straightening(map)));
  return f32x4.sub(f32x4.div(level, full()), f32x4.splat(0.5));
}

/** @inline */
function wholeShift(across: v128, down: v128, byAcross: f32, byDown: f32): v128 {
  const shift = mulAdd(across, f32x4.splat(byAcross), mulAdd(down, f32x4.splat(byDown), f32x4.splat(0.5)));
  return i32x4.trunc_sat_f32x4_s(f32x4.floor(clampF32(shift, f32x4.splat(-MAX_SHIFT), f32x4.splat(MAX_SHIFT))));
}

/**
 * One row, which starts at (x, y) in an image of this size. `a` to `d` take the map's shares to pixels. `map` is
 * replaced by the result.
 */
export function displaceRow(
  map: usize,
  end: usize,
  image: usize,
  width: i32,
  height: i32,
  x: i32,
  y: i32,
  xChannel: i32,
  yChannel: i32,
  a: f32,
  b: f32,
  c: f32,
  d: f32,
): void {
  let columns = i32x4.add(i32x4.splat(x), i32x4(0, 1, 2, 3));
  do {
    const pixels = v128.load(map);
    const across = shareOf(pixels, xChannel);
    const down = shareOf(pixels, yChannel);
    const column = i32x4.add(columns, wholeShift(across, down, a, c));
    const row = i32x4.add(i32x4.splat(y), wholeShift(across, down, b, d));
    const isInside = v128.and(i32x4.lt_u(column, i32x4.splat(width)), i32x4.lt_u(row, i32x4.splat(height)));
    const at = v128.and(i32x4.shl(i32x4.add(i32x4.mul(row, i32x4.splat(width)), column), 2), isInside);
    let found = v128.load32_zero(image + i32x4.extract_lane(at, 0));
    found = v128.load32_lane(image + i32x4.extract_lane(at, 1), found, 1);
    found = v128.load32_lane(image + i32x4.extract_lane(at, 2), found, 2);
    found = v128.load32_lane(image + i32x4.extract_lane(at, 3), found, 3);
    // The pixels after the row are the next row of the map.
    const isInRow = i32x4.lt_u(i32x4(0, 4, 8, 12), i32x4.splat(i32(end - map)));
    v128.store(map, v128.bitselect(v128.and(found, isInside), pixels, isInRow));
    columns = i32x4.add(columns, i32x4.splat(4));
  } while ((map += VECTOR_BYTES) < end);
}
