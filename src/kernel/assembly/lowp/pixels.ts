// Lowp arithmetic on a column of four packed RGBA pixels, worked as two halves of 16-bit lanes: red with blue,
// and green with alpha. A factor is a 16-bit lane, given twice for each pixel.
import { zipHigh8, zipLow8 } from '../simd';

/** @inline */
export function redBlue(pixels: v128): v128 {
  return v128.and(pixels, i16x8.splat(0xff));
}

/** @inline */
export function greenAlpha(pixels: v128): v128 {
  return i16x8.shr_u(pixels, 8);
}

/** Packs two halves whose values are in their low bytes. @inline */
export function packLow(redBlues: v128, greenAlphas: v128): v128 {
  return v128.or(redBlues, i16x8.shl(greenAlphas, 8));
}

/** Packs two halves whose values are in their high bytes. @inline */
export function packHigh(redBlues: v128, greenAlphas: v128): v128 {
  return v128.or(i16x8.shr_u(redBlues, 8), v128.and(greenAlphas, i16x8.splat(-256)));
}

/** Each pixel's alpha in all four of its bytes. @inline */
export function alphaBytes(pixels: v128): v128 {
  return i8x16.swizzle(pixels, i8x16(3, 3, 3, 3, 7, 7, 7, 7, 11, 11, 11, 11, 15, 15, 15, 15));
}

/** Each pixel's alpha as a factor. @inline */
export function alphaFactors(pixels: v128): v128 {
  return i8x16.swizzle(pixels, i8x16(3, -1, 3, -1, 7, -1, 7, -1, 11, -1, 11, -1, 15, -1, 15, -1));
}

/** A byte that is doubled in each lane, as a Q15 fraction of 255. @inline */
export function toQ15(doubledBytes: v128): v128 {
  return i16x8.shr_u(doubledBytes, 1);
}

/** @inline */
export function scalePixels(pixels: v128, q15: v128): v128 {
  return packLow(i16x8.q15mulr_sat_s(redBlue(pixels), q15), i16x8.q15mulr_sat_s(greenAlpha(pixels), q15));
}

/** value / 255 in the high byte, exactly rounded. @inline */
export function div255High(value: v128): v128 {
  const biased = i16x8.add(value, i16x8.splat(128));
  return i16x8.add(biased, i16x8.shr_u(biased, 8));
}

/** Premultiplied source-over. @inline */
export function over(source: v128, backdrop: v128): v128 {
  const kept = v128.xor(alphaFactors(source), i16x8.splat(0xff));
  const first = div255High(i16x8.mul(redBlue(backdrop), kept));
  return i8x16.add_sat_u(source, packHigh(first, div255High(i16x8.mul(greenAlpha(backdrop), kept))));
}

/** Moves `from` towards the pixels with these halves by `weight` / 256. The steps wrap, and so does their sum. @inline */
export function mixHalves(from: v128, toRedBlue: v128, toGreenAlpha: v128, weight: v128): v128 {
  const half = i16x8.splat(128);
  const first = i16x8.add(i16x8.mul(i16x8.sub(toRedBlue, redBlue(from)), weight), half);
  const second = i16x8.add(i16x8.mul(i16x8.sub(toGreenAlpha, greenAlpha(from)), weight), half);
  return i8x16.add(from, packHigh(first, second));
}

/** @inline */
export function mixPixels(from: v128, to: v128, weight: v128): v128 {
  return mixHalves(from, redBlue(to), greenAlpha(to), weight);
}

/** `factor` times the coverage of a tile's first two columns. @inline */
export function earlyFactors(alphas: v128, factor: v128): v128 {
  return i16x8.q15mulr_sat_s(toQ15(zipLow8(alphas, alphas)), factor);
}

/** `factor` times the coverage of a tile's last two columns. @inline */
export function lateFactors(alphas: v128, factor: v128): v128 {
  return i16x8.q15mulr_sat_s(toQ15(zipHigh8(alphas, alphas)), factor);
}
