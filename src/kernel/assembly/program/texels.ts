// Finds texels for the samplers of both precisions. A texture's border already shows how it goes on past its edges,
// so one clamp a pixel serves every tap of every filter.
import { Sampler, TEXTURE_BORDER } from '../../layout';
import { ROUNDING_BIAS_BITS, biasedInteger, clampF32, parameter } from '../simd';

/** How far outside a texture a sample may start, leaving room for the bicubic taps. */
export const SAMPLE_MARGIN = TEXTURE_BORDER / 2;

/** @inline */
export function lowestCoordinate(parameters: usize, origin: Sampler): v128 {
  return f32x4.splat(f32(load<i32>(parameters + 4 * origin) - SAMPLE_MARGIN));
}

/** @inline */
export function highestCoordinate(parameters: usize, origin: Sampler, size: Sampler): v128 {
  return f32x4.splat(f32(load<i32>(parameters + 4 * origin) + load<i32>(parameters + 4 * size) + SAMPLE_MARGIN - 1));
}

/** The address that `texelAddresses` counts from: it makes up for the origin and for the rounding bias. @inline */
export function texelBase(parameters: usize): v128 {
  const x = load<i32>(parameters, 4 * Sampler.OriginX) + ROUNDING_BIAS_BITS;
  const y = load<i32>(parameters, 4 * Sampler.OriginY) + ROUNDING_BIAS_BITS;
  return i32x4.splat(
    load<i32>(parameters, 4 * Sampler.Texels) - y * load<i32>(parameters, 4 * Sampler.StrideBytes) - 4 * x,
  );
}

/** `x` and `y` are whole numbers within the border. @inline */
export function texelAddresses(x: v128, y: v128, base: v128, strides: v128): v128 {
  return i32x4.add(i32x4.add(i32x4.mul(biasedInteger(y), strides), i32x4.shl(biasedInteger(x), 2)), base);
}

/** @inline */
export function clampedX(parameters: usize, coordinates: usize): v128 {
  const highest = highestCoordinate(parameters, Sampler.OriginX, Sampler.Width);
  return clampF32(v128.load(coordinates), lowestCoordinate(parameters, Sampler.OriginX), highest);
}

/** @inline */
export function clampedY(parameters: usize, coordinates: usize): v128 {
  const highest = highestCoordinate(parameters, Sampler.OriginY, Sampler.Height);
  return clampF32(v128.load(coordinates, 16), lowestCoordinate(parameters, Sampler.OriginY), highest);
}

/** @inline */
export function stridesOf(parameters: usize): v128 {
  return parameter(parameters, Sampler.StrideBytes);
}
