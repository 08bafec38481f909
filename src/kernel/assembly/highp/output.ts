// Highp stages that apply coverage and write the destination. Their one parameter, if any, is an f32 opacity.
import { HIGHP_BYTES, LOWP_BYTES, columnCount, coverage, coverageStep, destination } from '../program/context';
import { SOURCE } from '../memory';
import { mulAdd, ones, parameter } from '../simd';
import { ALPHA, channelAt, packSource, packed, unpacked } from './pixels';

/** @inline */
function coverageOf(column: usize): v128 {
  if (!coverage) return ones();
  const bytes = v128.load32_zero(coverage + (column >> 2) * coverageStep + 4 * (column & 3));
  return f32x4.div(f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(bytes))), f32x4.splat(255));
}

/** @inline */
function mixedChannel(source: usize, pixels: v128, channel: i32, added: v128, kept: v128): v128 {
  return mulAdd(channelAt(source, channel), added, f32x4.mul(unpacked(pixels, channel), kept));
}

/** @inline */
function mix(parameters: usize, isOver: bool): void {
  for (let column: usize = 0; column < columnCount; column++) {
    const source = SOURCE + column * HIGHP_BYTES;
    const target = destination + column * LOWP_BYTES;
    const pixels = v128.load(target);
    const added = f32x4.mul(coverageOf(column), parameter(parameters, 0));
    const kept = f32x4.sub(ones(), isOver ? f32x4.mul(added, channelAt(source, ALPHA)) : added);
    const red = mixedChannel(source, pixels, 0, added, kept);
    const green = mixedChannel(source, pixels, 1, added, kept);
    v128.store(
      target,
      packed(red, green, mixedChannel(source, pixels, 2, added, kept), mixedChannel(source, pixels, 3, added, kept)),
    );
  }
}

export function sourceOver(parameters: usize): void {
  mix(parameters, true);
}

export function storeCovered(parameters: usize): void {
  mix(parameters, false);
}

export function storeSource(_parameters: usize): void {
  packSource(destination);
}

export function scaleByCoverage(_parameters: usize): void {
  for (let column: usize = 0; column < columnCount; column++) {
    const source = SOURCE + column * HIGHP_BYTES;
    const factor = coverageOf(column);
    for (let channel = 0; channel <= ALPHA; channel++) {
      v128.store(source + 16 * channel, f32x4.mul(channelAt(source, channel), factor));
    }
  }
}
