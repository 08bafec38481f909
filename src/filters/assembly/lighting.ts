// Lights an image's alpha as a height map. Vectors are in pixels.
import { clampF32, mulAdd, ones, parameter, zeros } from '../../kernel/assembly/simd';
import { Light } from '../layout';
import { ALPHA, VECTOR_BYTES, channelOf, full, pack } from './pixels';

const MANTISSA_BITS = 23;
const EXPONENT_BIAS = 127;
/** The bits of the square root of a half. */
const ROOT_HALF_BITS = 0x3f3504f3;
const LN_2: f32 = 0.69314718;

/** @inline */
function constant(value: f32): v128 {
  return f32x4.splat(value);
}

/** By the series of atanh, on a mantissa within a root of two of one. @inline */
function log2(value: v128): v128 {
  const exponent = i32x4.shr_s(i32x4.sub(value, i32x4.splat(ROOT_HALF_BITS)), MANTISSA_BITS);
  const mantissa = i32x4.sub(value, i32x4.shl(exponent, MANTISSA_BITS));
  const t = f32x4.div(f32x4.sub(mantissa, ones()), f32x4.add(mantissa, ones()));
  const square = f32x4.mul(t, t);
  const series = mulAdd(square, mulAdd(square, constant(1.0 / 5), constant(1.0 / 3)), ones());
  return mulAdd(f32x4.mul(t, series), constant(2 / LN_2), f32x4.convert_i32x4_s(exponent));
}

/** For a base from 0 to 1, to a part in 20,000. Results far below one level stop short of being denormal, which is slow. @inline */
function power(base: v128, exponent: v128): v128 {
  const log = clampF32(f32x4.mul(log2(base), exponent), constant(-60), zeros());
  const whole = f32x4.nearest(log);
  const t = f32x4.mul(f32x4.sub(log, whole), constant(LN_2));
  const tail = mulAdd(t, mulAdd(t, constant(1.0 / 24), constant(1.0 / 6)), constant(0.5));
  const scale = i32x4.shl(i32x4.add(i32x4.trunc_sat_f32x4_s(whole), i32x4.splat(EXPONENT_BIAS)), MANTISSA_BITS);
  return v128.and(f32x4.mul(mulAdd(t, mulAdd(t, tail, ones()), ones()), scale), f32x4.gt(base, zeros()));
}

/** @inline */
function dot(x: v128, y: v128, z: v128, u: v128, v: v128, w: v128): v128 {
  return mulAdd(x, u, mulAdd(y, v, f32x4.mul(z, w)));
}

/** @inline */
function inverseLength(x: v128, y: v128, z: v128): v128 {
  return f32x4.div(ones(), f32x4.sqrt(f32x4.pmax(constant(1e-30), dot(x, y, z, x, y, z))));
}

/** @inline */
function alphaAt(at: usize): v128 {
  return i32x4.shr_u(v128.load(at), 24);
}

/** Sobel's fall in alpha, from `ahead` bytes back to as many on. `aside` is the step across that. @inline */
function fallAt(at: usize, ahead: usize, aside: usize): v128 {
  const middle = i32x4.sub(alphaAt(at - ahead), alphaAt(at + ahead));
  const before = i32x4.sub(alphaAt(at - aside - ahead), alphaAt(at - aside + ahead));
  const after = i32x4.sub(alphaAt(at + aside - ahead), alphaAt(at + aside + ahead));
  return f32x4.mul(f32x4.convert_i32x4_s(i32x4.add(i32x4.shl(middle, 1), i32x4.add(before, after))), constant(0.25));
}

/**
 * One row, from an image that has a pixel to spare all round. A near light is (toLightX, toLightY) whole pixels from the
 * row's first, so that rounding is the same wherever the row starts.
 */
export function lightRow(
  to: usize,
  end: usize,
  from: usize,
  strideBytes: usize,
  light: usize,
  isNear: bool,
  toLightX: i32,
  toLightY: i32,
): void {
  const relief = parameter(light, Light.relief);
  const isSpot = load<f32>(light + 4 * Light.focus) > 0;
  const isSpecular = load<f32>(light + 4 * Light.shininess) > 0;
  let wholeX = i32x4.sub(i32x4.splat(toLightX), i32x4(0, 1, 2, 3));
  do {
    let x = parameter(light, Light.x);
    let y = parameter(light, Light.y);
    let z = parameter(light, Light.z);
    let share = ones();
    if (isNear) {
      x = f32x4.add(x, f32x4.convert_i32x4_s(wholeX));
      y = f32x4.add(y, constant(f32(toLightY)));
      z = f32x4.sub(z, f32x4.mul(relief, channelOf(v128.load(from), ALPHA)));
      const toUnit = inverseLength(x, y, z);
      x = f32x4.mul(x, toUnit);
      y = f32x4.mul(y, toUnit);
      z = f32x4.mul(z, toUnit);
    }
    if (isSpot) {
      const aim = dot(
        x,
        y,
        z,
        parameter(light, Light.axisX),
        parameter(light, Light.axisY),
        parameter(light, Light.axisZ),
      );
      share = v128.and(power(aim, parameter(light, Light.focus)), f32x4.gt(aim, parameter(light, Light.rim)));
    }
    const normalX = f32x4.mul(relief, fallAt(from, 4, strideBytes));
    const normalY = f32x4.mul(relief, fallAt(from, strideBytes, 4));
    // A highlight depends on the direction halfway between the light and the eye.
    if (isSpecular) z = f32x4.add(z, ones());
    let facing = f32x4.mul(dot(normalX, normalY, ones(), x, y, z), inverseLength(normalX, normalY, ones()));
    if (isSpecular) facing = power(f32x4.mul(facing, inverseLength(x, y, z)), parameter(light, Light.shininess));
    const strength = f32x4.mul(share, f32x4.pmax(zeros(), facing));
    const red = f32x4.mul(strength, parameter(light, Light.red));
    const green = f32x4.mul(strength, parameter(light, Light.green));
    const blue = f32x4.mul(strength, parameter(light, Light.blue));
    v128.store(to, pack(red, green, blue, isSpecular ? f32x4.pmax(f32x4.pmax(red, green), blue) : full(), full()));
    from += VECTOR_BYTES;
    wholeX = i32x4.sub(wholeX, i32x4.splat(4));
  } while ((to += VECTOR_BYTES) < end);
}
