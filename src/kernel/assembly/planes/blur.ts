// The steps of a Gaussian blur, on rows of bytes with `channels` (1 or 4) bytes a pixel. Rows may overrun by a vector.
import { BLUR_EXTRA_BITS, TAPS_BYTES } from '../../layout';
import { zipHigh32, zipHigh8, zipLow32, zipLow8 } from '../simd';

/** @inline */
function weigh(values: v128, weights: usize, tap: i32): v128 {
  return i16x8.q15mulr_sat_s(values, v128.load16_splat(weights + 2 * tap));
}

/** Blurs one row down the columns. `weights` are Q15, from the centre tap outwards. */
function blurDown(to: usize, centre: usize, stride: usize, byteCount: usize, weights: usize, radius: i32): void {
  let at: usize = 0;
  do {
    const from = centre + at;
    let low = weigh(i16x8.shl(v128.load8x8_u(from), BLUR_EXTRA_BITS), weights, 0);
    let high = weigh(i16x8.shl(v128.load8x8_u(from, 8), BLUR_EXTRA_BITS), weights, 0);
    for (let tap = 1, reach = stride; tap <= radius; tap++, reach += stride) {
      const lowPair = i16x8.add(v128.load8x8_u(from - reach), v128.load8x8_u(from + reach));
      const highPair = i16x8.add(v128.load8x8_u(from - reach, 8), v128.load8x8_u(from + reach, 8));
      low = i16x8.add(low, weigh(i16x8.shl(lowPair, BLUR_EXTRA_BITS), weights, tap));
      high = i16x8.add(high, weigh(i16x8.shl(highPair, BLUR_EXTRA_BITS), weights, tap));
    }
    v128.store(to + 2 * at, low);
    v128.store(to + 2 * at, high, 16);
    at += 16;
  } while (at < byteCount);
}

/** Two vectors with `BLUR_EXTRA_BITS` to one of bytes. @inline */
function toBytes(low: v128, high: v128): v128 {
  const half = i16x8.splat(i16(i32(1) << (BLUR_EXTRA_BITS - 1)));
  return i8x16.narrow_i16x8_u(
    i16x8.shr_s(i16x8.add(low, half), BLUR_EXTRA_BITS),
    i16x8.shr_s(i16x8.add(high, half), BLUR_EXTRA_BITS),
  );
}

function blurAcross(to: usize, centre: usize, step: usize, byteCount: usize, weights: usize, radius: i32): void {
  let at: usize = 0;
  do {
    const from = centre + 2 * at;
    let low = weigh(v128.load(from), weights, 0);
    let high = weigh(v128.load(from, 16), weights, 0);
    for (let tap = 1, reach = step; tap <= radius; tap++, reach += step) {
      low = i16x8.add(low, weigh(i16x8.add(v128.load(from - reach), v128.load(from + reach)), weights, tap));
      high = i16x8.add(high, weigh(i16x8.add(v128.load(from - reach, 16), v128.load(from + reach, 16)), weights, tap));
    }
    v128.store(to + at, toBytes(low, high));
    at += 16;
  } while (at < byteCount);
}

/**
 * Makes `width` x `height` pixels from a source that is larger by the radius on every side.
 * `taps` holds those for x, then those for y; `row` is room for one source row of 16-bit values.
 */
export function convolve(
  to: usize,
  from: usize,
  stride: usize,
  width: i32,
  height: i32,
  channels: i32,
  taps: usize,
  row: usize,
): void {
  const radiusX = i32(load<u16>(taps));
  const radiusY = i32(load<u16>(taps, TAPS_BYTES));
  for (let y = 0; y < height; y++) {
    blurDown(
      row,
      from + (y + radiusY) * stride,
      stride,
      (width + 2 * radiusX) * channels,
      taps + TAPS_BYTES + 2,
      radiusY,
    );
    blurAcross(to + y * stride, row + 2 * radiusX * channels, 2 * channels, width * channels, taps + 2, radiusX);
  }
}

/** (3 near + far) / 4. Averages round up, so one of them is turned to round down, and the result has no bias. @inline */
function quarterWay(near: v128, far: v128): v128 {
  return i8x16.avgr_u(near, v128.not(i8x16.avgr_u(v128.not(near), v128.not(far))));
}

/** Makes two pixels between each neighbouring pair in a row, a quarter of the way from each. */
export function doubleAcross(to: usize, from: usize, stride: usize, pairs: i32, height: i32, channels: i32): void {
  for (let y = 0; y < height; y++) {
    for (let at: usize = 0; at < usize(pairs * channels); at += 16) {
      const left = v128.load(from + y * stride + at);
      const right = v128.load(from + y * stride + at + channels);
      const first = quarterWay(left, right);
      const second = quarterWay(right, left);
      v128.store(to + y * stride + 2 * at, channels == 1 ? zipLow8(first, second) : zipLow32(first, second));
      v128.store(to + y * stride + 2 * at, channels == 1 ? zipHigh8(first, second) : zipHigh32(first, second), 16);
    }
  }
}

/** Makes two rows between each neighbouring pair, a quarter of the way from each. */
export function doubleDown(to: usize, from: usize, stride: usize, rowBytes: usize, pairs: i32): void {
  for (let y = 0; y < pairs; y++) {
    for (let at: usize = 0; at < rowBytes; at += 16) {
      const upper = v128.load(from + y * stride + at);
      const lower = v128.load(from + (y + 1) * stride + at);
      v128.store(to + 2 * y * stride + at, quarterWay(upper, lower));
      v128.store(to + (2 * y + 1) * stride + at, quarterWay(lower, upper));
    }
  }
}

/**
 * Fills a plane with a sum of `terms` products of a profile across and a profile down.
 * Profiles are i16, one after another: those across are coverage with `BLUR_EXTRA_BITS`, those down are Q15.
 */
export function sumProducts(to: usize, stride: usize, height: i32, across: usize, down: usize, terms: i32): void {
  for (let y = 0; y < height; y++) {
    for (let at: usize = 0; at < stride; at += 16) {
      let low = i16x8.splat(0);
      let high = low;
      for (let term = 0; term < terms; term++) {
        const profile = across + 2 * (term * stride + at);
        low = i16x8.add(low, weigh(v128.load(profile), down, term * height + y));
        high = i16x8.add(high, weigh(v128.load(profile, 16), down, term * height + y));
      }
      v128.store(to + y * stride + at, toBytes(low, high));
    }
  }
}
