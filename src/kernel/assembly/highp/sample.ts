// Highp samplers. Coordinates are in texels, with texel centres on whole numbers.
import { Sampler } from '../../layout';
import { COORDINATE_BYTES, HIGHP_BYTES, highpEnd } from '../compose/context';
import { clampedX, clampedY, stridesOf, texelAddresses, texelBase } from '../compose/texels';
import * as lowp from '../lowp/sample';
import { COORDINATES, SOURCE } from '../memory';
import { gather, mulAdd, ones, zeros } from '../simd';
import { storeClamped, unpackSource, unpacked } from './pixels';

const TAP_ADDRESSES = memory.data(16, 16);
const WEIGHTS_X = memory.data(64, 16);
const WEIGHTS_Y = memory.data(64, 16);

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

/** @inline */
function storeWeights(weights: usize, fraction: v128, taps: i32): void {
  const rest = f32x4.sub(ones(), fraction);
  v128.store(weights, taps == 2 ? rest : farWeight(rest));
  v128.store(weights, taps == 2 ? fraction : nearWeight(rest), 16);
  if (taps == 2) return;
  v128.store(weights, nearWeight(fraction), 32);
  v128.store(weights, farWeight(fraction), 48);
}

/** A separable filter of `taps` texels a side. @inline */
function filter(parameters: usize, taps: i32): void {
  const stride = load<i32>(parameters, 4 * Sampler.StrideBytes);
  const base = i32x4.sub(texelBase(parameters), i32x4.splat((taps / 2 - 1) * (stride + 4)));
  for (let at = SOURCE, from = COORDINATES, end = highpEnd(); at < end; at += HIGHP_BYTES, from += COORDINATE_BYTES) {
    const x = clampedX(parameters, from);
    const y = clampedY(parameters, from);
    const corner = texelAddresses(f32x4.floor(x), f32x4.floor(y), base, stridesOf(parameters));
    storeWeights(WEIGHTS_X, f32x4.sub(x, f32x4.floor(x)), taps);
    storeWeights(WEIGHTS_Y, f32x4.sub(y, f32x4.floor(y)), taps);
    let red = zeros();
    let green = zeros();
    let blue = zeros();
    let alpha = zeros();
    for (let row = 0; row < taps; row++) {
      for (let column = 0; column < taps; column++) {
        v128.store(TAP_ADDRESSES, i32x4.add(corner, i32x4.splat(row * stride + 4 * column)));
        const texels = gather(TAP_ADDRESSES);
        const weight = f32x4.mul(v128.load(WEIGHTS_X + 16 * column), v128.load(WEIGHTS_Y + 16 * row));
        red = mulAdd(unpacked(texels, 0), weight, red);
        green = mulAdd(unpacked(texels, 1), weight, green);
        blue = mulAdd(unpacked(texels, 2), weight, blue);
        alpha = mulAdd(unpacked(texels, 3), weight, alpha);
      }
    }
    storeClamped(at, red, green, blue, alpha);
  }
}

export function bilinear(parameters: usize): void {
  filter(parameters, 2);
}

export function bicubic(parameters: usize): void {
  filter(parameters, 4);
}
