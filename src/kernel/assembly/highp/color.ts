// Highp stages that make or change the source colour. Parameters are f32, and colours are premultiplied RGBA.
import { WIDE_TILE_BYTES } from '../../layout';
import { COORDINATE_BYTES, HIGHP_BYTES, destination, highpEnd } from '../program/context';
import { COORDINATES, SOURCE } from '../memory';
import { mulAdd, ones, parameter, saturate } from '../simd';
import { ALPHA, channelAt, storeClamped, storeColumn, unpackSource } from './pixels';

/** Parameters: the colour. */
export function color(parameters: usize): void {
  for (let at = SOURCE, end = highpEnd(); at < end; at += HIGHP_BYTES) {
    storeColumn(
      at,
      parameter(parameters, 0),
      parameter(parameters, 1),
      parameter(parameters, 2),
      parameter(parameters, 3),
    );
  }
}

export function layer(_parameters: usize): void {
  unpackSource(destination + WIDE_TILE_BYTES);
}

/** Multiplies by a colour. Parameters: the colour. */
export function tint(parameters: usize): void {
  for (let at = SOURCE, end = highpEnd(); at < end; at += HIGHP_BYTES) {
    for (let channel = 0; channel <= ALPHA; channel++) {
      v128.store(at + 16 * channel, f32x4.mul(channelAt(at, channel), parameter(parameters, channel)));
    }
  }
}

/** Multiplies by a colour that is linear in the coordinates. Parameters: its value at the origin, per x and per y. */
export function vertexColors(parameters: usize): void {
  for (let at = SOURCE, from = COORDINATES, end = highpEnd(); at < end; at += HIGHP_BYTES, from += COORDINATE_BYTES) {
    // Alpha comes first and bounds the colours, which rounding on a very thin triangle could take past it.
    let limit = ones();
    for (let channel = ALPHA; channel >= 0; channel--) {
      const alongX = mulAdd(v128.load(from), parameter(parameters, 4 + channel), parameter(parameters, channel));
      const mixed = saturate(mulAdd(v128.load(from, 16), parameter(parameters, 8 + channel), alongX));
      const value = f32x4.pmin(mixed, limit);
      if (channel === ALPHA) limit = value;
      v128.store(at + 16 * channel, f32x4.mul(channelAt(at, channel), value));
    }
  }
}

/** @inline */
function matrixRow(row: usize, red: v128, green: v128, blue: v128, alpha: v128): v128 {
  const sum = mulAdd(red, parameter(row, 0), mulAdd(green, parameter(row, 1), parameter(row, 4)));
  return saturate(mulAdd(blue, parameter(row, 2), mulAdd(alpha, parameter(row, 3), sum)));
}

/** Parameters: four rows of five, applied to straight colour. */
export function colorMatrix(parameters: usize): void {
  for (let at = SOURCE, end = highpEnd(); at < end; at += HIGHP_BYTES) {
    const alpha = channelAt(at, ALPHA);
    const perAlpha = v128.and(f32x4.div(ones(), alpha), f32x4.gt(alpha, f32x4.splat(1e-8)));
    const red = f32x4.mul(channelAt(at, 0), perAlpha);
    const green = f32x4.mul(channelAt(at, 1), perAlpha);
    const blue = f32x4.mul(channelAt(at, 2), perAlpha);
    const newAlpha = matrixRow(parameters + 60, red, green, blue, alpha);
    for (let channel = 0; channel < ALPHA; channel++) {
      v128.store(at + 16 * channel, f32x4.mul(matrixRow(parameters + 20 * channel, red, green, blue, alpha), newAlpha));
    }
    v128.store(at + 16 * ALPHA, newAlpha);
  }
}

/** The 4x4 Bayer matrix, column by column. */
const BAYER = memory.data<f32>([0, 12, 3, 15, 8, 4, 11, 7, 2, 14, 1, 13, 10, 6, 9, 5], 16);

/** Adds ordered noise of under half a level, which hides the bands of a slow gradient. */
export function dither(_parameters: usize): void {
  for (let at = SOURCE, column = 0, end = highpEnd(); at < end; at += HIGHP_BYTES, column++) {
    const noise = f32x4.mul(
      f32x4.sub(v128.load(BAYER + 16 * (column & 3)), f32x4.splat(7.5)),
      f32x4.splat(1.0 / (16 * 255)),
    );
    const red = f32x4.add(channelAt(at, 0), noise);
    storeClamped(at, red, f32x4.add(channelAt(at, 1), noise), f32x4.add(channelAt(at, 2), noise), channelAt(at, ALPHA));
  }
}
