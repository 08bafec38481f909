// Lowp samplers. Coordinates are in texels, with texel centres on whole numbers.
import { Sampler, TEXTURE_BORDER } from '../../layout';
import { COORDINATE_BYTES, LOWP_BYTES, coordinatesEnd, firstColumn, lowpEnd, wideX, wideY } from '../compose/context';
import { highestCoordinate, lowestCoordinate, stridesOf, texelAddresses, texelBase } from '../compose/texels';
import { COORDINATES, SOURCE } from '../memory';
import { biasedInteger, clampF32, evenLanes, gather, oddLanes, storeTransposed } from '../simd';
import { greenAlpha, packHigh, redBlue } from './pixels';

/** Keeps a sample that falls exactly between two texels on the same side, whichever way f32 rounded it. */
const NEAREST_OFFSET: f32 = 0.5 - 1.0 / 1024;

/** Replaces each x with the address of its texel, and each y with its weights: x's in the low half, y's in the high. @inline */
function locate(parameters: usize, isNearest: bool): void {
  const lowX = lowestCoordinate(parameters, Sampler.OriginX);
  const lowY = lowestCoordinate(parameters, Sampler.OriginY);
  const highX = highestCoordinate(parameters, Sampler.OriginX, Sampler.Width);
  const highY = highestCoordinate(parameters, Sampler.OriginY, Sampler.Height);
  const base = texelBase(parameters);
  const strides = stridesOf(parameters);
  const shift = f32x4.splat(isNearest ? NEAREST_OFFSET : 256);
  for (let at = COORDINATES, end = coordinatesEnd(); at < end; at += COORDINATE_BYTES) {
    const x = clampF32(v128.load(at), lowX, highX);
    const y = clampF32(v128.load(at, 16), lowY, highY);
    const column = f32x4.floor(isNearest ? f32x4.add(x, shift) : x);
    const row = f32x4.floor(isNearest ? f32x4.add(y, shift) : y);
    v128.store(at, texelAddresses(column, row, base, strides));
    if (!isNearest) {
      const weightsX = i32x4.shl(biasedInteger(f32x4.mul(f32x4.sub(x, column), shift)), 16);
      const weightsY = i32x4.shl(biasedInteger(f32x4.mul(f32x4.sub(y, row), shift)), 16);
      v128.store(at, v128.or(i32x4.shr_u(weightsX, 16), weightsY), 16);
    }
  }
}

export function nearestTexel(parameters: usize): void {
  locate(parameters, true);
  for (let at = SOURCE, from = COORDINATES, end = lowpEnd(); at < end; at += LOWP_BYTES, from += COORDINATE_BYTES) {
    v128.store(at, gather(v128.load(from)));
  }
}

/** A mix of two halves, rounded, in the high bytes. @inline */
function mixUp(from: v128, to: v128, weight: v128): v128 {
  return i16x8.add(i16x8.add(i16x8.shl(from, 8), i16x8.splat(128)), i16x8.mul(i16x8.sub(to, from), weight));
}

/** Mixes two pixels' upper texel pairs with their lower ones. @inline */
function mixDown(upper: v128, lower: v128, weight: v128, isRedBlue: bool): v128 {
  const mixed = isRedBlue
    ? mixUp(redBlue(upper), redBlue(lower), weight)
    : mixUp(greenAlpha(upper), greenAlpha(lower), weight);
  return i16x8.shr_u(mixed, 8);
}

export function bilinear(parameters: usize): void {
  locate(parameters, false);
  const stride = load<usize>(parameters, 4 * Sampler.StrideBytes);
  for (let at = SOURCE, from = COORDINATES, end = lowpEnd(); at < end; at += LOWP_BYTES, from += COORDINATE_BYTES) {
    const a = load<usize>(from);
    const b = load<usize>(from, 4);
    const c = load<usize>(from, 8);
    const d = load<usize>(from, 12);
    const upperAB = v128.load64_lane(b, v128.load64_zero(a), 1);
    const upperCD = v128.load64_lane(d, v128.load64_zero(c), 1);
    const lowerAB = v128.load64_lane(b + stride, v128.load64_zero(a + stride), 1);
    const lowerCD = v128.load64_lane(d + stride, v128.load64_zero(c + stride), 1);
    const upperLeft = evenLanes(upperAB, upperCD);
    const upperRight = oddLanes(upperAB, upperCD);
    const lowerLeft = evenLanes(lowerAB, lowerCD);
    const lowerRight = oddLanes(lowerAB, lowerCD);
    const weights = v128.load(from, 16);
    const weightX = v128.shuffle<u16>(weights, weights, 0, 0, 2, 2, 4, 4, 6, 6);
    const weightY = v128.shuffle<u16>(weights, weights, 1, 1, 3, 3, 5, 5, 7, 7);
    const first = mixUp(
      mixDown(upperLeft, lowerLeft, weightY, true),
      mixDown(upperRight, lowerRight, weightY, true),
      weightX,
    );
    const second = mixUp(
      mixDown(upperLeft, lowerLeft, weightY, false),
      mixDown(upperRight, lowerRight, weightY, false),
      weightX,
    );
    v128.store(at, packHigh(first, second));
  }
}

/** @inline */
function texelRow(parameters: usize, y: i32): usize {
  const row = min(max(y, -1), load<i32>(parameters, 4 * Sampler.Height));
  return load<usize>(parameters, 4 * Sampler.Texels) + row * load<i32>(parameters, 4 * Sampler.StrideBytes);
}

/** Copies texels that lie exactly on pixels. It takes no coordinates: the origin is a device position. */
export function blit(parameters: usize): void {
  const y = i32(wideY - f64(load<i32>(parameters, 4 * Sampler.OriginY)));
  const a = texelRow(parameters, y);
  const b = texelRow(parameters, y + 1);
  const c = texelRow(parameters, y + 2);
  const d = texelRow(parameters, y + 3);
  const width = load<i32>(parameters, 4 * Sampler.Width);
  let x = i32(wideX + f64(firstColumn) - f64(load<i32>(parameters, 4 * Sampler.OriginX)));
  for (let at = SOURCE, end = lowpEnd(); at < end; at += 64, x += 4) {
    const offset = min(max(x, -TEXTURE_BORDER), width) << 2;
    storeTransposed(at, 16, v128.load(a + offset), v128.load(b + offset), v128.load(c + offset), v128.load(d + offset));
  }
}
