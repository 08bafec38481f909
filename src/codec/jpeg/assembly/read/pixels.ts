// Rows of full-size components to rows of four bytes a pixel, 16 pixels at a time and so up to 15 past the end.
import { zeros, zipHigh16, zipHigh8, zipLow16, zipLow8 } from '../../../../kernel/assembly/simd';
import { descale, weigh } from '../cosines';

// JFIF's matrix, as what each channel adds to luma. These round every input as libjpeg's tables do.
/** Red adds 1.402 Cr and blue 1.772 Cb: the parts above 1, with 15 fraction bits. */
const RED_FROM_CR: i16 = 13173;
const BLUE_FROM_CB: i16 = 25297;
/** Green adds -0.34414 Cb - 0.71414 Cr: the same with one more Cr, with 16 fraction bits. */
const GREEN_WEIGHTS = memory.data<i16>([-22554, 18734], 4);

/** @inline */
function storePixels(to: usize, first: v128, second: v128, third: v128, fourth: v128): void {
  const lowFront = zipLow8(first, second);
  const lowBack = zipLow8(third, fourth);
  v128.store(to, zipLow16(lowFront, lowBack));
  v128.store(to, zipHigh16(lowFront, lowBack), 16);
  const highFront = zipHigh8(first, second);
  const highBack = zipHigh8(third, fourth);
  v128.store(to, zipLow16(highFront, highBack), 32);
  v128.store(to, zipHigh16(highFront, highBack), 48);
}

/** @inline */
function boosted(luma: v128, chroma: v128, fraction: v128): v128 {
  return i16x8.add(i16x8.add(luma, chroma), i16x8.q15mulr_sat_s(chroma, fraction));
}

/** @inline */
function green(luma: v128, cb: v128, cr: v128, half: v128): v128 {
  const low = i32x4.add(weigh(zipLow16(cb, cr), GREEN_WEIGHTS, 0), half);
  const high = i32x4.add(weigh(zipHigh16(cb, cr), GREEN_WEIGHTS, 0), half);
  return i16x8.add(i16x8.sub(luma, cr), descale(low, high, 16));
}

/** The fourth byte of each pixel comes from the row `fourth`. */
export function yccToRgba(to: usize, luma: usize, cb: usize, cr: usize, fourth: usize, width: usize): void {
  const centre = i16x8.splat(128);
  const half = i32x4.splat(1 << 15);
  const redFraction = i16x8.splat(RED_FROM_CR);
  const blueFraction = i16x8.splat(BLUE_FROM_CB);
  let x: usize = 0;
  do {
    const lowLuma = v128.load8x8_u(luma + x);
    const highLuma = v128.load8x8_u(luma + x, 8);
    const lowCb = i16x8.sub(v128.load8x8_u(cb + x), centre);
    const highCb = i16x8.sub(v128.load8x8_u(cb + x, 8), centre);
    const lowCr = i16x8.sub(v128.load8x8_u(cr + x), centre);
    const highCr = i16x8.sub(v128.load8x8_u(cr + x, 8), centre);
    storePixels(
      to + 4 * x,
      i8x16.narrow_i16x8_u(boosted(lowLuma, lowCr, redFraction), boosted(highLuma, highCr, redFraction)),
      i8x16.narrow_i16x8_u(green(lowLuma, lowCb, lowCr, half), green(highLuma, highCb, highCr, half)),
      i8x16.narrow_i16x8_u(boosted(lowLuma, lowCb, blueFraction), boosted(highLuma, highCb, blueFraction)),
      v128.load(fourth + x),
    );
    x += 16;
  } while (x < width);
}

export function interleave(to: usize, first: usize, second: usize, third: usize, fourth: usize, width: usize): void {
  let x: usize = 0;
  do {
    storePixels(to + 4 * x, v128.load(first + x), v128.load(second + x), v128.load(third + x), v128.load(fourth + x));
    x += 16;
  } while (x < width);
}

/** YCCK goes through the matrix to inks, where CMYK files hold the light that each ink lets through. */
export function invertYcck(pixels: usize, count: usize): void {
  for (let at = pixels; at < pixels + 4 * count; at += 16) {
    v128.store(at, v128.xor(v128.load(at), i32x4.splat(0xffffff)));
  }
}

/** @inline */
function scaled(levels: v128, shares: v128): v128 {
  const product = i16x8.add(i16x8.mul(levels, shares), i16x8.splat(128));
  return i16x8.shr_u(i16x8.add(product, i16x8.shr_u(product, 8)), 8);
}

/** CMYK to opaque RGBA: the light that each ink lets through, times the light that black does. */
export function multiplyInks(pixels: usize, count: usize): void {
  for (let at = pixels; at < pixels + 4 * count; at += 16) {
    const inks = v128.load(at);
    const black = i8x16.swizzle(inks, i8x16(3, 3, 3, 3, 7, 7, 7, 7, 11, 11, 11, 11, 15, 15, 15, 15));
    const low = scaled(zipLow8(inks, zeros()), zipLow8(black, zeros()));
    const high = scaled(zipHigh8(inks, zeros()), zipHigh8(black, zeros()));
    v128.store(at, v128.or(i8x16.narrow_i16x8_u(low, high), i32x4.splat(0xff000000)));
  }
}
