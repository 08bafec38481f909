// Lowp stages that make or tint the source colour. Parameters are as for their highp forms.
import { WIDE_TILE_BYTES } from '../../layout';
import { COORDINATE_BYTES, LOWP_BYTES, columnCount, destination, lowpEnd } from '../program/context';
import * as highp from '../highp/gradient';
import { packSource } from '../highp/pixels';
import { COORDINATES, SOURCE } from '../memory';
import { ROUNDING_BIAS_BITS, biasedInteger, gather, parameter, roundToInteger, saturate } from '../simd';
import { greenAlpha, packLow, redBlue } from './pixels';
import { solidFill } from './solid';

export function color(parameters: usize): void {
  const channels = roundToInteger(f32x4.mul(v128.load(parameters), f32x4.splat(255)));
  const words = i16x8.narrow_i32x4_s(channels, channels);
  solidFill(SOURCE, lowpEnd(), i32x4.extract_lane(i8x16.narrow_i16x8_u(words, words), 0));
}

export function tint(parameters: usize): void {
  const factors = roundToInteger(f32x4.mul(v128.load(parameters), f32x4.splat(f32(i16.MAX_VALUE))));
  const words = i16x8.narrow_i32x4_s(factors, factors);
  const forRedBlue = v128.shuffle<u16>(words, words, 0, 2, 0, 2, 0, 2, 0, 2);
  const forGreenAlpha = v128.shuffle<u16>(words, words, 1, 3, 1, 3, 1, 3, 1, 3);
  let at = SOURCE;
  const end = lowpEnd();
  do {
    const first = i16x8.q15mulr_sat_s(redBlue(v128.load(at)), forRedBlue);
    v128.store(at, packLow(first, i16x8.q15mulr_sat_s(greenAlpha(v128.load(at)), forGreenAlpha)));
    at += LOWP_BYTES;
  } while (at < end);
}

/** The layer that was just rendered, one wide tile above the destination. */
export function layer(_parameters: usize): void {
  const from = destination + WIDE_TILE_BYTES;
  for (let at: usize = 0, end = columnCount * LOWP_BYTES; at < end; at += 32) {
    v128.store(at, v128.load(from + at), SOURCE);
    v128.store(at, v128.load(from + at, 16), SOURCE + 16);
  }
}

/** Replaces each address in the source with the pixel that is there. */
export function gatherSource(): void {
  const end = lowpEnd();
  let at = SOURCE;
  do {
    v128.store(at, gather(at));
    v128.store(at, gather(at + 16), 16);
    v128.store(at, gather(at + 32), 32);
    v128.store(at, gather(at + 48), 48);
    at += 64;
  } while (at < end);
}

/** @inline */
function entryAddresses(coordinates: usize, table: v128, lastEntry: v128): v128 {
  // The shift drops the rounding bias but for a constant, which `table` has had taken off.
  const entries = biasedInteger(f32x4.mul(saturate(v128.load(coordinates)), lastEntry));
  return i32x4.add(i32x4.shl(entries, 2), table);
}

export function gradientTable(parameters: usize): void {
  const table = i32x4.sub(parameter(parameters, 3), i32x4.splat(ROUNDING_BIAS_BITS << 2));
  const lastEntry = f32x4.convert_i32x4_s(parameter(parameters, 4));
  const end = lowpEnd();
  let at = SOURCE;
  let from = COORDINATES;
  do {
    v128.store(at, entryAddresses(from, table, lastEntry));
    v128.store(at, entryAddresses(from + COORDINATE_BYTES, table, lastEntry), 16);
    at += 2 * LOWP_BYTES;
    from += 2 * COORDINATE_BYTES;
  } while (at < end);
  gatherSource();
}

export function gradientStops(parameters: usize): void {
  highp.gradientStops(parameters);
  packSource(SOURCE);
}

export function maskUndefined(_parameters: usize): void {
  for (let at = SOURCE, from = COORDINATES, end = lowpEnd(); at < end; at += LOWP_BYTES, from += COORDINATE_BYTES) {
    v128.store(at, v128.and(v128.load(at), v128.load(from, 16)));
  }
}
