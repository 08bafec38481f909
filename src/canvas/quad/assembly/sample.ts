// Takes the planned taps of four pixels at a time, and averages them.
import { greenAlpha, mixPixels, packLow, redBlue } from '../../../kernel/assembly/lowp/pixels';
import {
  biasedInteger,
  clampF32,
  evenLanes,
  gather,
  mulAdd,
  oddLanes,
  roundToInteger,
  zeros,
} from '../../../kernel/assembly/simd';
import { Filter, LEVEL_BASES, PIXELS, PIXEL_STRIDE_BYTES, TAPS, TAPS_BYTES } from '../layout';
import { Taps } from './taps';

/** With more taps than this, their average is the filter, and each is bilinear. */
const MAX_BICUBIC_TAPS = 4;
const FRACTION_STEPS: f32 = 256;
/** One, for a Q15 factor of a sum that is doubled. */
const HALF_Q15: f32 = 16384;

const ADDRESSES = memory.data(16, 16);
/** Of each of the bicubic filter's four columns: its weights, and its byte offsets. */
const CUBIC_COLUMNS = memory.data(4 * 32, 16);

/** The low 16 bits of each lane, as a factor for its pixel. @inline */
function factors(lanes: v128): v128 {
  return i8x16.swizzle(lanes, i8x16(0, 1, 0, 1, 4, 5, 4, 5, 8, 9, 8, 9, 12, 13, 12, 13));
}

/** @inline */
function fractionOf(coordinate: v128): v128 {
  return factors(biasedInteger(f32x4.mul(f32x4.sub(coordinate, f32x4.floor(coordinate)), f32x4.splat(FRACTION_STEPS))));
}

/** Mixes the texels at `ADDRESSES`, `offset` bytes on, with their right neighbours. @inline */
function mixRow(offset: usize, towardRight: v128): v128 {
  const early = v128.load64_zero(load<usize>(ADDRESSES) + offset);
  const late = v128.load64_zero(load<usize>(ADDRESSES, 8) + offset);
  const first = v128.load64_lane(load<usize>(ADDRESSES, 4) + offset, early, 1);
  const second = v128.load64_lane(load<usize>(ADDRESSES, 12) + offset, late, 1);
  return mixPixels(evenLanes(first, second), oddLanes(first, second), towardRight);
}

/** A neighbour past the level's edge has no weight. A lane that is not wanted reads address zero. @inline */
function bilinear(taps: Taps, tapX: v128, tapY: v128, bases: v128, strideBytes: i32, isWanted: v128): v128 {
  const x = clampF32(tapX, zeros(), taps.lastColumn);
  const y = clampF32(tapY, zeros(), taps.lastRow);
  const rows = i32x4.add(i32x4.mul(roundToInteger(f32x4.floor(y)), i32x4.splat(strideBytes)), bases);
  v128.store(ADDRESSES, v128.and(i32x4.add(rows, i32x4.shl(roundToInteger(f32x4.floor(x)), 2)), isWanted));
  const towardRight = fractionOf(x);
  return mixPixels(mixRow(0, towardRight), mixRow(strideBytes, towardRight), fractionOf(y));
}

/** The Mitchell-Netravali filter, with B = C = 1/3, up to two texels away. */
function mitchell(offset: v128): v128 {
  const d = f32x4.abs(offset);
  const near = mulAdd(f32x4.mul(d, d), mulAdd(d, f32x4.splat(21), f32x4.splat(-36)), f32x4.splat(16));
  const far = mulAdd(d, mulAdd(d, mulAdd(d, f32x4.splat(-7), f32x4.splat(36)), f32x4.splat(-60)), f32x4.splat(32));
  return f32x4.mul(v128.bitselect(near, far, f32x4.lt(d, f32x4.splat(1))), f32x4.splat(1.0 / 18));
}

/** @inline */
function addChannel(sum: v128, texels: v128, channel: i32, weight: v128): v128 {
  return mulAdd(f32x4.convert_i32x4_s(v128.and(i32x4.shr_u(texels, 8 * channel), i32x4.splat(0xff))), weight, sum);
}

/** @inline */
function packedChannel(sum: v128, most: v128, channel: i32): v128 {
  return i32x4.shl(roundToInteger(clampF32(sum, zeros(), most)), 8 * channel);
}

/** As a coordinate beyond this goes further out, its texels stay the same. @inline */
function heldNear(coordinate: v128, last: v128): v128 {
  return clampF32(coordinate, f32x4.splat(-1), f32x4.add(last, f32x4.splat(1)));
}

function bicubic(taps: Taps, tapX: v128, tapY: v128, bases: v128, strideBytes: i32, isWanted: v128): v128 {
  const x = heldNear(tapX, taps.lastColumn);
  const y = heldNear(tapY, taps.lastRow);
  for (let i = 0; i < 4; i++) {
    const column = f32x4.add(f32x4.floor(x), f32x4.splat(f32(i - 1)));
    v128.store(CUBIC_COLUMNS + 32 * i, mitchell(f32x4.sub(column, x)));
    v128.store(CUBIC_COLUMNS + 32 * i, i32x4.shl(roundToInteger(clampF32(column, zeros(), taps.lastColumn)), 2), 16);
  }
  let red = zeros();
  let green = zeros();
  let blue = zeros();
  let alpha = zeros();
  for (let j = 0; j < 4; j++) {
    const row = f32x4.add(f32x4.floor(y), f32x4.splat(f32(j - 1)));
    const rowWeight = mitchell(f32x4.sub(row, y));
    const rowOffsets = i32x4.mul(roundToInteger(clampF32(row, zeros(), taps.lastRow)), i32x4.splat(strideBytes));
    for (let i = 0; i < 4; i++) {
      const offsets = i32x4.add(rowOffsets, v128.load(CUBIC_COLUMNS + 32 * i, 16));
      v128.store(ADDRESSES, v128.and(i32x4.add(bases, offsets), isWanted));
      const texels = gather(ADDRESSES);
      const weight = f32x4.mul(rowWeight, v128.load(CUBIC_COLUMNS + 32 * i));
      red = addChannel(red, texels, 0, weight);
      green = addChannel(green, texels, 1, weight);
      blue = addChannel(blue, texels, 2, weight);
      alpha = addChannel(alpha, texels, 3, weight);
    }
  }
  const most = clampF32(alpha, zeros(), f32x4.splat(255));
  const redGreen = v128.or(packedChannel(red, most, 0), packedChannel(green, most, 1));
  return v128.or(redGreen, v128.or(packedChannel(blue, most, 2), packedChannel(most, most, 3)));
}

/** @inline */
function averageOf(taps: Taps, strideBytes: i32, isBicubic: bool): v128 {
  v128.store(ADDRESSES, i32x4.add(i32x4.shl(taps.halvings, 2), i32x4.splat(LEVEL_BASES)));
  const bases = gather(ADDRESSES);
  const counts = i16x8.mul(taps.alongCount, taps.acrossCount);
  const isCubic = isBicubic ? i32x4.le_s(counts, i32x4.splat(MAX_BICUBIC_TAPS)) : zeros();
  let redBlues = zeros();
  let greenAlphas = zeros();
  for (let across = 0; across < 2; across++) {
    let left = v128.and(taps.alongCount, i32x4.gt_s(taps.acrossCount, i32x4.splat(across)));
    let x = across == 0 ? taps.startX : f32x4.add(taps.startX, taps.acrossX);
    let y = across == 0 ? taps.startY : f32x4.add(taps.startY, taps.acrossY);
    if (!v128.any_true(left)) break;
    do {
      const isWanted = i32x4.gt_s(left, zeros());
      let colors = bilinear(taps, x, y, bases, strideBytes, isWanted);
      if (isBicubic && v128.any_true(v128.and(isWanted, isCubic)))
        colors = v128.bitselect(bicubic(taps, x, y, bases, strideBytes, isWanted), colors, isCubic);
      colors = v128.and(colors, isWanted);
      redBlues = i16x8.add(redBlues, redBlue(colors));
      greenAlphas = i16x8.add(greenAlphas, greenAlpha(colors));
      x = f32x4.add(x, taps.alongX);
      y = f32x4.add(y, taps.alongY);
      left = i32x4.add(left, isWanted);
    } while (v128.any_true(left));
  }
  const share = factors(biasedInteger(f32x4.div(f32x4.splat(HALF_Q15), f32x4.convert_i32x4_s(counts))));
  return packLow(
    i16x8.q15mulr_sat_s(i16x8.add(redBlues, redBlues), share),
    i16x8.q15mulr_sat_s(i16x8.add(greenAlphas, greenAlphas), share),
  );
}

/** For a block whose taps are planned, and whose levels have rows that are `strideBytes` apart. */
export function sampleTaps(columns: i32, rows: i32, strideBytes: i32, filter: Filter): void {
  const isBicubic = filter == Filter.bicubic;
  let at: usize = TAPS;
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column += 4, at += TAPS_BYTES)
      v128.store(
        PIXELS + row * PIXEL_STRIDE_BYTES + 4 * column,
        averageOf(changetype<Taps>(at), strideBytes, isBicubic),
      );
  }
}
