// RGBA pixels to planes of Y, Cb and Cr: 16-bit samples centred on zero. They are whole numbers, as a reader's will be,
// which is worth 2 dB at quality 100. Alpha is ignored, and widths are multiples of 8.
import { evenLanes, oddLanes } from '../../../../kernel/assembly/simd';
import { descale, weigh } from '../cosines';

/** JFIF's matrix with 15 fraction bits. For each of Y, Cb and Cr: red and blue, then green and alpha. */
const WEIGHTS = memory.data<i16>([9798, 3735, 19235, 0, -5529, 16384, -10855, 0, 16384, -2664, -13720, 0], 4);
const SHIFT = 15;
const LUMA_BIAS = (1 << (SHIFT - 1)) - (128 << SHIFT);

/** @inline */
function redAndBlue(pixels: v128): v128 {
  return v128.and(pixels, i16x8.splat(0xff));
}

/** @inline */
function greenAndAlpha(pixels: v128): v128 {
  return i16x8.shr_u(pixels, 8);
}

/** @inline */
function component(index: usize, redBlue: v128, greenAlpha: v128, bias: i32): v128 {
  const sum = i32x4.add(weigh(redBlue, WEIGHTS, 2 * index), weigh(greenAlpha, WEIGHTS, 2 * index + 1));
  return i32x4.add(sum, i32x4.splat(bias));
}

/** One component of eight pixels. @inline */
function samples(index: usize, left: v128, right: v128): v128 {
  const bias = index == 0 ? LUMA_BIAS : 1 << (SHIFT - 1);
  const low = component(index, redAndBlue(left), greenAndAlpha(left), bias);
  return descale(low, component(index, redAndBlue(right), greenAndAlpha(right), bias), SHIFT);
}

/** One row, with chroma for each pixel. */
export function splitFull(luma: usize, cb: usize, cr: usize, pixels: usize, width: usize): void {
  let x: usize = 0;
  do {
    const left = v128.load(pixels + 4 * x);
    const right = v128.load(pixels + 4 * x, 16);
    v128.store(luma + 2 * x, samples(0, left, right));
    v128.store(cb + 2 * x, samples(1, left, right));
    v128.store(cr + 2 * x, samples(2, left, right));
    x += 8;
  } while (x < width);
}

/** The sums of four squares of 2x2 pixels. @inline */
function sumSquares(upperLeft: v128, upperRight: v128, lowerLeft: v128, lowerRight: v128): v128 {
  const left = i16x8.add(upperLeft, lowerLeft);
  const right = i16x8.add(upperRight, lowerRight);
  return i16x8.add(evenLanes(left, right), oddLanes(left, right));
}

/** Two rows, one after the other in `pixels` and in `luma`, with chroma for each square of four pixels. */
export function splitHalved(luma: usize, cb: usize, cr: usize, pixels: usize, width: usize): void {
  const lowerLuma = luma + 2 * width;
  const lowerPixels = pixels + 4 * width;
  let x: usize = 0;
  do {
    const a = v128.load(pixels + 4 * x);
    const b = v128.load(pixels + 4 * x, 16);
    const c = v128.load(lowerPixels + 4 * x);
    const d = v128.load(lowerPixels + 4 * x, 16);
    v128.store(luma + 2 * x, samples(0, a, b));
    v128.store(lowerLuma + 2 * x, samples(0, c, d));
    const redBlue = sumSquares(redAndBlue(a), redAndBlue(b), redAndBlue(c), redAndBlue(d));
    const greenAlpha = sumSquares(greenAndAlpha(a), greenAndAlpha(b), greenAndAlpha(c), greenAndAlpha(d));
    const half = 1 << (SHIFT + 1);
    const chroma = descale(component(1, redBlue, greenAlpha, half), component(2, redBlue, greenAlpha, half), SHIFT + 2);
    v128.store64_lane(cb + x, chroma, 0);
    v128.store64_lane(cr + x, chroma, 1);
    x += 8;
  } while (x < width);
}

/** Fills `count` pixels with the one before them. */
export function repeatLastPixel(to: usize, count: usize): void {
  for (let i: usize = 0; i < count; i++) store<u32>(to + 4 * i, load<u32>(to - 4));
}
