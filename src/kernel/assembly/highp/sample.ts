// Highp samplers. Coordinates are in texels, with texel centres on whole numbers.
import { Sampler } from '../../layout';
import { COORDINATE_BYTES, HIGHP_BYTES, highpEnd } from '../program/context';
import { clampedX, clampedY, stridesOf, texelAddresses, texelBase } from '../program/texels';
import * as lowp from '../lowp/sample';
import { COORDINATES, SOURCE } from '../memory';
import { gather, mulAdd, ones, roundToInteger, storeTransposed, zeros, zipHigh8, zipLow8 } from '../simd';
import { ALPHA, channelAt, storeClamped, unpackSource, unpacked } from './pixels';

const TAP_ADDRESSES = memory.data(16, 16);
const WEIGHTS_X = memory.data(64, 16);
const WEIGHTS_Y = memory.data(32, 16);
/** The largest power of two that leaves a weight in an i16. */
const ROW_WEIGHT_ONE: f32 = 32768;

export function blit(parameters: usize): void {
  lowp.blit(parameters);
  unpackSource(SOURCE);
}

export function shiftedBlit(parameters: usize): void {
  lowp.shiftedBlit(parameters);
  unpackSource(SOURCE);
}

export function nearestTexel(parameters: usize): void {
  lowp.nearestTexel(parameters);
  unpackSource(SOURCE);
}

// The Mitchell-Netravali filter (B = C = 1/3) for a tap that is `1 - t` texels away, and one that is `2 - t` away.

/** @inline */
function nearWeight(t: v128): v128 {
  const inner = mulAdd(t, mulAdd(t, f32x4.splat(-21.0 / 18), f32x4.splat(27.0 / 18)), f32x4.splat(9.0 / 18));
  return mulAdd(t, inner, f32x4.splat(1.0 / 18));
}

/** @inline */
function farWeight(t: v128): v128 {
  return f32x4.mul(f32x4.mul(t, t), mulAdd(t, f32x4.splat(7.0 / 18), f32x4.splat(-6.0 / 18)));
}

export function bilinear(parameters: usize): void {
  const stride = load<i32>(parameters, 4 * Sampler.StrideBytes);
  const base = texelBase(parameters);
  for (let at = SOURCE, from = COORDINATES, end = highpEnd(); at < end; at += HIGHP_BYTES, from += COORDINATE_BYTES) {
    const x = clampedX(parameters, from);
    const y = clampedY(parameters, from);
    const corner = texelAddresses(f32x4.floor(x), f32x4.floor(y), base, stridesOf(parameters));
    const towardRight = f32x4.sub(x, f32x4.floor(x));
    const towardLower = f32x4.sub(y, f32x4.floor(y));
    let red = zeros();
    let green = zeros();
    let blue = zeros();
    let alpha = zeros();
    for (let tap = 0; tap < 4; tap++) {
      v128.store(TAP_ADDRESSES, i32x4.add(corner, i32x4.splat((tap >> 1) * stride + 4 * (tap & 1))));
      const texels = gather(TAP_ADDRESSES);
      const across = tap & 1 ? towardRight : f32x4.sub(ones(), towardRight);
      const weight = f32x4.mul(across, tap & 2 ? towardLower : f32x4.sub(ones(), towardLower));
      red = mulAdd(unpacked(texels, 0), weight, red);
      green = mulAdd(unpacked(texels, 1), weight, green);
      blue = mulAdd(unpacked(texels, 2), weight, blue);
      alpha = mulAdd(unpacked(texels, 3), weight, alpha);
    }
    storeClamped(at, red, green, blue, alpha);
  }
}

/** Two rows' weights as a pair of i16 for each pixel. @inline */
function weightPairs(upper: v128, lower: v128): v128 {
  return v128.or(v128.and(upper, i32x4.splat(0xffff)), i32x4.shl(lower, 16));
}

/** @inline */
function fixedWeight(weight: v128): v128 {
  return roundToInteger(f32x4.mul(weight, f32x4.splat(ROW_WEIGHT_ONE)));
}

/** Writes the weights of a column's four pixels. Those of the rows are integers that sum exactly to one. @inline */
function storeCubicWeights(towardRight: v128, towardLower: v128): void {
  const towardLeft = f32x4.sub(ones(), towardRight);
  const scale = f32x4.splat(1 / (255 * ROW_WEIGHT_ONE));
  v128.store(WEIGHTS_X, f32x4.mul(farWeight(towardLeft), scale));
  v128.store(WEIGHTS_X, f32x4.mul(nearWeight(towardLeft), scale), 16);
  v128.store(WEIGHTS_X, f32x4.mul(nearWeight(towardRight), scale), 32);
  v128.store(WEIGHTS_X, f32x4.mul(farWeight(towardRight), scale), 48);
  const first = fixedWeight(farWeight(f32x4.sub(ones(), towardLower)));
  const third = fixedWeight(nearWeight(towardLower));
  const fourth = fixedWeight(farWeight(towardLower));
  const second = i32x4.sub(i32x4.sub(i32x4.splat(i32(ROW_WEIGHT_ONE)), first), i32x4.add(third, fourth));
  v128.store(WEIGHTS_Y, weightPairs(first, second));
  v128.store(WEIGHTS_Y, weightPairs(third, fourth), 16);
}

/** One column of four texels, weighted down its rows and then by `across`. Each argument holds two rows' bytes in turn. @inline */
function weighColumn(upper: v128, lower: v128, upperWeights: v128, lowerWeights: v128, across: usize): v128 {
  const sum = i32x4.add(i32x4.dot_i16x8_s(upper, upperWeights), i32x4.dot_i16x8_s(lower, lowerWeights));
  return f32x4.mul(f32x4.convert_i32x4_s(sum), v128.load32_splat(across));
}

/** The red, green, blue and alpha of one pixel. Each of its four rows of texels is one load. @inline */
function cubicPixel(lane: usize, stride: usize): v128 {
  const corner = load<usize>(TAP_ADDRESSES + 4 * lane);
  const a = v128.load(corner);
  const b = v128.load(corner + stride);
  const c = v128.load(corner + 2 * stride);
  const d = v128.load(corner + 3 * stride);
  const upper = v128.load32_splat(WEIGHTS_Y + 4 * lane);
  const lower = v128.load32_splat(WEIGHTS_Y + 4 * lane, 16);
  const across = WEIGHTS_X + 4 * lane;
  let sum = weighColumn(zipLow8(zipLow8(a, b), zeros()), zipLow8(zipLow8(c, d), zeros()), upper, lower, across);
  sum = f32x4.add(
    sum,
    weighColumn(zipHigh8(zipLow8(a, b), zeros()), zipHigh8(zipLow8(c, d), zeros()), upper, lower, across + 16),
  );
  sum = f32x4.add(
    sum,
    weighColumn(zipLow8(zipHigh8(a, b), zeros()), zipLow8(zipHigh8(c, d), zeros()), upper, lower, across + 32),
  );
  return f32x4.add(
    sum,
    weighColumn(zipHigh8(zipHigh8(a, b), zeros()), zipHigh8(zipHigh8(c, d), zeros()), upper, lower, across + 48),
  );
}

export function bicubic(parameters: usize): void {
  const stride = load<i32>(parameters, 4 * Sampler.StrideBytes);
  const base = i32x4.sub(texelBase(parameters), i32x4.splat(stride + 4));
  const end = highpEnd();
  let at = SOURCE;
  let from = COORDINATES;
  do {
    const x = clampedX(parameters, from);
    const y = clampedY(parameters, from);
    v128.store(TAP_ADDRESSES, texelAddresses(f32x4.floor(x), f32x4.floor(y), base, stridesOf(parameters)));
    storeCubicWeights(f32x4.sub(x, f32x4.floor(x)), f32x4.sub(y, f32x4.floor(y)));
    storeTransposed(at, 16, cubicPixel(0, stride), cubicPixel(1, stride), cubicPixel(2, stride), cubicPixel(3, stride));
    storeClamped(at, channelAt(at, 0), channelAt(at, 1), channelAt(at, 2), channelAt(at, ALPHA));
    at += HIGHP_BYTES;
    from += COORDINATE_BYTES;
  } while (at < end);
}
