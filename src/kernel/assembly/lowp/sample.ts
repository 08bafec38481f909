// Lowp samplers. Coordinates are in texels, with texel centres on whole numbers.
import { Sampler, TEXTURE_BORDER } from '../../layout';
import { COORDINATE_BYTES, LOWP_BYTES, firstColumn, lowpEnd, wideX, wideY } from '../program/context';
import {
  SAMPLE_MARGIN,
  highestCoordinate,
  lowestCoordinate,
  stridesOf,
  texelAddresses,
  texelBase,
} from '../program/texels';
import { COORDINATES, SOURCE } from '../memory';
import { clampF32, evenLanes, oddLanes, storeTransposed, transposeTile } from '../simd';
import { greenAlpha, packHigh, redBlue } from './pixels';
import { gatherSource } from './sources';

/** Keeps a sample that falls exactly between two texels on the same side, whichever way f32 rounded it. */
const NEAREST_OFFSET: f32 = 0.5 - 1.0 / 1024;
/** From here to twice this, the bits of an f32 are a fixed-point number with one byte of fraction. */
const FIXED_BIAS: f32 = 32768;
const FIXED_BIAS_BITS = 0x47000000;

export function nearestTexel(parameters: usize): void {
  const base = texelBase(parameters);
  const strides = stridesOf(parameters);
  const shift = f32x4.splat(NEAREST_OFFSET);
  const lowX = lowestCoordinate(parameters, Sampler.OriginX);
  const lowY = lowestCoordinate(parameters, Sampler.OriginY);
  const highX = highestCoordinate(parameters, Sampler.OriginX, Sampler.Width);
  const highY = highestCoordinate(parameters, Sampler.OriginY, Sampler.Height);
  const end = lowpEnd();
  let at = SOURCE;
  let from = COORDINATES;
  do {
    const column = f32x4.floor(f32x4.add(clampF32(v128.load(from), lowX, highX), shift));
    const row = f32x4.floor(f32x4.add(clampF32(v128.load(from, 16), lowY, highY), shift));
    v128.store(at, texelAddresses(column, row, base, strides));
    at += LOWP_BYTES;
    from += COORDINATE_BYTES;
  } while (at < end);
  gatherSource();
}

/** Turns the coordinates to fixed point, and puts the address of each pixel's first texel in the source. @inline */
function locateTexels(parameters: usize): void {
  const bias = f32x4.splat(FIXED_BIAS);
  const shiftX = f32x4.sub(bias, lowestCoordinate(parameters, Sampler.OriginX));
  const shiftY = f32x4.sub(bias, lowestCoordinate(parameters, Sampler.OriginY));
  const highX = f32x4.add(highestCoordinate(parameters, Sampler.OriginX, Sampler.Width), shiftX);
  const highY = f32x4.add(highestCoordinate(parameters, Sampler.OriginY, Sampler.Height), shiftY);
  const stride = load<i32>(parameters, 4 * Sampler.StrideBytes);
  const base = i32x4.splat(load<i32>(parameters) - ((FIXED_BIAS_BITS >> 8) + SAMPLE_MARGIN) * (stride + 4));
  const end = lowpEnd();
  let at = SOURCE;
  let from = COORDINATES;
  do {
    const x = clampF32(f32x4.add(v128.load(from), shiftX), bias, highX);
    const y = clampF32(f32x4.add(v128.load(from, 16), shiftY), bias, highY);
    const rows = i32x4.mul(i32x4.shr_u(y, 8), i32x4.splat(stride));
    v128.store(at, i32x4.add(i32x4.add(rows, base), i32x4.shl(i32x4.shr_u(x, 8), 2)));
    v128.store(from, x);
    v128.store(from, y, 16);
    at += LOWP_BYTES;
    from += COORDINATE_BYTES;
  } while (at < end);
}

/** The fraction byte of each coordinate, as a factor for its pixel. @inline */
function fractions(fixed: v128): v128 {
  return i8x16.swizzle(fixed, i8x16(0, -1, 0, -1, 4, -1, 4, -1, 8, -1, 8, -1, 12, -1, 12, -1));
}

/** @inline */
function addWeighted(sum: v128, half: v128, weight: v128): v128 {
  return i16x8.add(sum, i16x8.mul(half, weight));
}

/** For textures of up to `MAX_LOWP_TEXELS` a side. The four weights sum to exactly 256. */
export function bilinear(parameters: usize): void {
  locateTexels(parameters);
  const stride = load<usize>(parameters, 4 * Sampler.StrideBytes);
  const half = i16x8.splat(128);
  const end = lowpEnd();
  let at = SOURCE;
  let from = COORDINATES;
  do {
    const a = load<usize>(at);
    const b = load<usize>(at, 4);
    const c = load<usize>(at, 8);
    const d = load<usize>(at, 12);
    const towardRight = fractions(v128.load(from));
    const towardLower = fractions(v128.load(from, 16));
    const lowerRight = i16x8.shr_u(addWeighted(half, towardRight, towardLower), 8);
    const upperRight = i16x8.sub(towardRight, lowerRight);
    const lowerLeft = i16x8.sub(towardLower, lowerRight);
    const upperLeft = i16x8.sub(i16x8.sub(i16x8.splat(256), towardRight), lowerLeft);

    const upperAB = v128.load64_lane(b, v128.load64_zero(a), 1);
    const upperCD = v128.load64_lane(d, v128.load64_zero(c), 1);
    let texels = evenLanes(upperAB, upperCD);
    let first = addWeighted(half, redBlue(texels), upperLeft);
    let second = addWeighted(half, greenAlpha(texels), upperLeft);
    texels = oddLanes(upperAB, upperCD);
    first = addWeighted(first, redBlue(texels), upperRight);
    second = addWeighted(second, greenAlpha(texels), upperRight);

    const lowerAB = v128.load64_lane(b + stride, v128.load64_zero(a + stride), 1);
    const lowerCD = v128.load64_lane(d + stride, v128.load64_zero(c + stride), 1);
    texels = evenLanes(lowerAB, lowerCD);
    first = addWeighted(first, redBlue(texels), lowerLeft);
    second = addWeighted(second, greenAlpha(texels), lowerLeft);
    texels = oddLanes(lowerAB, lowerCD);
    v128.store(
      at,
      packHigh(addWeighted(first, redBlue(texels), lowerRight), addWeighted(second, greenAlpha(texels), lowerRight)),
    );
    at += LOWP_BYTES;
    from += COORDINATE_BYTES;
  } while (at < end);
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

/** Bilinear sampling of a texture that is only moved, so that every pixel has the same weights. Otherwise like `blit`. */
export function shiftedBlit(parameters: usize): void {
  const towardRight = load<i32>(parameters, 4 * Sampler.FractionX);
  const towardLower = load<i32>(parameters, 4 * Sampler.FractionY);
  const both = (towardRight * towardLower + 128) >> 8;
  const upperLeft = i16x8.splat(i16(256 - towardRight - towardLower + both));
  const upperRight = i16x8.splat(i16(towardRight - both));
  const lowerLeft = i16x8.splat(i16(towardLower - both));
  const lowerRight = i16x8.splat(i16(both));
  const half = i16x8.splat(128);
  const width = load<i32>(parameters, 4 * Sampler.Width);
  const top = i32(wideY - f64(load<i32>(parameters, 4 * Sampler.OriginY)));
  const firstX = i32(wideX + f64(firstColumn) - f64(load<i32>(parameters, 4 * Sampler.OriginX)));
  const end = lowpEnd();
  for (let y = 0; y < 4; y++) {
    const upper = texelRow(parameters, top + y);
    const lower = texelRow(parameters, top + y + 1);
    let at = SOURCE + 16 * y;
    let x = firstX;
    do {
      const left = min(max(x, -TEXTURE_BORDER), width) << 2;
      const right = min(max(x + 1, -TEXTURE_BORDER), width) << 2;
      const a = v128.load(upper + left);
      const b = v128.load(upper + right);
      const c = v128.load(lower + left);
      const d = v128.load(lower + right);
      const first = addWeighted(addWeighted(half, redBlue(a), upperLeft), redBlue(b), upperRight);
      const second = addWeighted(addWeighted(half, greenAlpha(a), upperLeft), greenAlpha(b), upperRight);
      v128.store(
        at,
        packHigh(
          addWeighted(addWeighted(first, redBlue(c), lowerLeft), redBlue(d), lowerRight),
          addWeighted(addWeighted(second, greenAlpha(c), lowerLeft), greenAlpha(d), lowerRight),
        ),
      );
      at += 64;
      x += 4;
    } while (at < end);
  }
  for (let at = SOURCE; at < end; at += 64) transposeTile(at, 16, at, 16);
}
