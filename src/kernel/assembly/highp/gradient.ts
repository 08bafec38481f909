// Gradient colours, worked out from the stops.
// Parameters, as i32: the intervals' address, their count, one if their colours are straight, a table's address,
// and the table's last index. The intervals run from -1 to past 1.
import { INTERVAL_BYTES } from '../../layout';
import { COORDINATE_BYTES, HIGHP_BYTES, highpEnd } from '../program/context';
import { COORDINATES, SOURCE } from '../memory';
import { clampF32, mulAdd, ones, parameter, storeTransposed } from '../simd';
import { ALPHA, channelAt, packed, storeColumn } from './pixels';

const COLOR_OFFSET = 16;
const SLOPE_OFFSET = 32;

function intervalOf(parameters: usize, t: f32): usize {
  const intervals = load<usize>(parameters);
  let low = 0;
  let high = load<i32>(parameters, 4) - 1;
  while (low < high) {
    const probe = (low + high + 1) >> 1;
    if (load<f32>(intervals + probe * INTERVAL_BYTES) <= t) low = probe;
    else high = probe - 1;
  }
  return intervals + low * INTERVAL_BYTES;
}

/** @inline */
function colorAt(parameters: usize, t: f32): v128 {
  const interval = intervalOf(parameters, t);
  return mulAdd(
    f32x4.splat(t - load<f32>(interval)),
    v128.load(interval, SLOPE_OFFSET),
    v128.load(interval, COLOR_OFFSET),
  );
}

/** @inline */
function channelIn(interval: usize, past: v128, channel: usize): v128 {
  return mulAdd(past, parameter(interval + SLOPE_OFFSET, channel), parameter(interval + COLOR_OFFSET, channel));
}

/** Stores the colours for four values of t, and returns the interval to try first next time. @inline */
function shade(parameters: usize, column: usize, t: v128, guess: usize): usize {
  let interval = guess;
  if (i32x4.all_true(v128.and(f32x4.ge(t, parameter(interval, 0)), f32x4.lt(t, parameter(interval, 1))))) {
    const past = f32x4.sub(t, parameter(interval, 0));
    storeColumn(
      column,
      channelIn(interval, past, 0),
      channelIn(interval, past, 1),
      channelIn(interval, past, 2),
      channelIn(interval, past, 3),
    );
  } else {
    const a = colorAt(parameters, f32x4.extract_lane(t, 0));
    const b = colorAt(parameters, f32x4.extract_lane(t, 1));
    storeTransposed(
      column,
      16,
      a,
      b,
      colorAt(parameters, f32x4.extract_lane(t, 2)),
      colorAt(parameters, f32x4.extract_lane(t, 3)),
    );
    interval = intervalOf(parameters, f32x4.extract_lane(t, 0));
  }
  if (load<i32>(parameters, 8)) {
    const alpha = channelAt(column, ALPHA);
    const red = f32x4.mul(channelAt(column, 0), alpha);
    storeColumn(column, red, f32x4.mul(channelAt(column, 1), alpha), f32x4.mul(channelAt(column, 2), alpha), alpha);
  }
  return interval;
}

export function gradientStops(parameters: usize): void {
  let interval = load<usize>(parameters);
  for (let at = SOURCE, from = COORDINATES, end = highpEnd(); at < end; at += HIGHP_BYTES, from += COORDINATE_BYTES) {
    interval = shade(parameters, at, clampF32(v128.load(from), f32x4.splat(-1), ones()), interval);
  }
}

/** Fills in the table that these parameters name; it has room for a multiple of four entries. */
export function buildGradientTable(parameters: usize): void {
  const table = load<usize>(parameters, 12);
  const lastEntry = load<i32>(parameters, 16);
  const perEntry = f32x4.splat(f32(1) / f32(lastEntry));
  let interval = load<usize>(parameters);
  for (let entry = 0; entry <= lastEntry; entry += 4) {
    const t = f32x4.mul(f32x4.add(f32x4.splat(f32(entry)), f32x4(0, 1, 2, 3)), perEntry);
    interval = shade(parameters, SOURCE, t, interval);
    v128.store(
      table + 4 * entry,
      packed(channelAt(SOURCE, 0), channelAt(SOURCE, 1), channelAt(SOURCE, 2), channelAt(SOURCE, 3)),
    );
  }
}

export function maskUndefined(_parameters: usize): void {
  for (let at = SOURCE, from = COORDINATES, end = highpEnd(); at < end; at += HIGHP_BYTES, from += COORDINATE_BYTES) {
    for (let channel = 0; channel <= ALPHA; channel++) {
      v128.store(at + 16 * channel, v128.and(channelAt(at, channel), v128.load(from, 16)));
    }
  }
}
