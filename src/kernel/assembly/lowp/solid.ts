// The fused form of `color` then `sourceOver` or `storeCovered`, where most pixels of most pictures are made.
// All three routes give the same bytes for the same coverage.
import { zipHigh16, zipLow16 } from '../simd';
import { earlyFactors, greenAlpha, lateFactors, mixHalves, packHigh, redBlue } from './pixels';

/** @inline */
export function solidFill(start: usize, end: usize, rgba: u32): void {
  const color = i32x4.splat(rgba);
  for (let at = start; at < end; at += 64) {
    v128.store(at, color);
    v128.store(at, color, 16);
    v128.store(at, color, 32);
    v128.store(at, color, 48);
  }
}

/** @inline */
function blendColumn(at: usize, kept: v128, addedRedBlue: v128, addedGreenAlpha: v128): void {
  const pixels = v128.load(at);
  const first = i16x8.add(i16x8.mul(redBlue(pixels), kept), addedRedBlue);
  v128.store(at, packHigh(first, i16x8.add(i16x8.mul(greenAlpha(pixels), kept), addedGreenAlpha)));
}

/** @inline */
export function solidColumn(start: usize, end: usize, rgba: u32, weight: u32, column: u32): void {
  const color = i32x4.splat(rgba);
  const factors = earlyFactors(i32x4.splat(column), i16x8.splat(i16(weight)));
  const weights = zipLow16(factors, factors);
  const kept = i16x8.sub(i16x8.splat(256), weights);
  const addedRedBlue = i16x8.add(i16x8.mul(redBlue(color), weights), i16x8.splat(128));
  const addedGreenAlpha = i16x8.add(i16x8.mul(greenAlpha(color), weights), i16x8.splat(128));
  let at = start;
  do {
    blendColumn(at, kept, addedRedBlue, addedGreenAlpha);
    blendColumn(at + 16, kept, addedRedBlue, addedGreenAlpha);
    blendColumn(at + 32, kept, addedRedBlue, addedGreenAlpha);
    blendColumn(at + 48, kept, addedRedBlue, addedGreenAlpha);
    at += 64;
  } while (at < end);
}

/** @inline */
export function solidAlphas(start: usize, end: usize, rgba: u32, weight: u32, firstAlphas: usize): void {
  const colorRedBlue = redBlue(i32x4.splat(rgba));
  const colorGreenAlpha = greenAlpha(i32x4.splat(rgba));
  const factor = i16x8.splat(i16(weight));
  let at = start;
  let alphas = firstAlphas;
  do {
    const early = earlyFactors(v128.load(alphas), factor);
    const late = lateFactors(v128.load(alphas), factor);
    v128.store(at, mixHalves(v128.load(at), colorRedBlue, colorGreenAlpha, zipLow16(early, early)));
    v128.store(at, mixHalves(v128.load(at, 16), colorRedBlue, colorGreenAlpha, zipHigh16(early, early)), 16);
    v128.store(at, mixHalves(v128.load(at, 32), colorRedBlue, colorGreenAlpha, zipLow16(late, late)), 32);
    v128.store(at, mixHalves(v128.load(at, 48), colorRedBlue, colorGreenAlpha, zipHigh16(late, late)), 48);
    at += 64;
    alphas += 16;
  } while (at < end);
}
