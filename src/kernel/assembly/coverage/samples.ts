// In: the edges of a run of tiles. Out: the winding number at 16 points of each of its pixels, as i16.
//
// Each sixteenth of a pixel's height has one point, and so has each sixteenth of its width. Of the 1,680 such patterns
// that a quarter turn leaves alone, this one measures the area beside a straight edge best.
import { runEdges, sampleWindings } from '../memory';
import { zeros } from '../simd';
import { FIXED_ONE, FIXED_SHIFT } from '../view';
import { ActiveEdge, pixelAt } from './active';

export const SAMPLE_SHIFT = 4;
export const SAMPLES = 1 << SAMPLE_SHIFT;
export const PIXEL_SAMPLE_BYTES = 2 * SAMPLES;
export const COLUMN_SAMPLE_BYTES = 4 * PIXEL_SAMPLE_BYTES;
/** The step from one line of samples to the next, in fixed point. */
const STEP_SHIFT = FIXED_SHIFT - SAMPLE_SHIFT;
export const SAMPLE_STEP = 1 << STEP_SHIFT;
/** Each line's sample, in sixteenths from the left. */
export const SAMPLE_COLUMNS = memory.data<u8>([4, 12, 8, 1, 15, 6, 10, 2, 13, 5, 9, 0, 14, 7, 3, 11], 16);
/** Samples stand this far right of their places, in pixels, so that no edge between round numbers runs through one. */
const NUDGE: f32 = 1 / (32 * f32(FIXED_ONE));

/** As f32: each sample's x in pixels, then each one's y in fixed point. */
const POSITIONS = memory.data(8 * SAMPLES, 16);
const Y_OFFSET = 4 * SAMPLES;
/** Sixteen i16 of zero and sixteen of one: loads at an offset say which lines lie below a given one. */
const RAMP = memory.data(4 * SAMPLES, 16);

for (let line = 0; line < SAMPLES; line++) {
  store<f32>(POSITIONS + 4 * line, (f32(load<u8>(SAMPLE_COLUMNS + line)) + 0.5) / f32(SAMPLES) + NUDGE);
  store<f32>(POSITIONS + 4 * line, f32(line * SAMPLE_STEP + SAMPLE_STEP / 2), Y_OFFSET);
  store<i16>(RAMP + 2 * line, 1, PIXEL_SAMPLE_BYTES);
}

/** The part of a row to sample: pixel columns, and lines of samples in whole scanlines. */
export class SampledBox {
  firstPixel: i32;
  endPixel: i32;
  firstLine: i32;
  endLine: i32;
}

/** For four samples: how far right of each the edge is, if it passes through the pixel's corner. @inline */
function leadsOf(quarter: usize, slope: v128): v128 {
  const at = POSITIONS + 16 * quarter;
  return f32x4.sub(f32x4.mul(v128.load(at, Y_OFFSET), slope), v128.load(at));
}

/** @inline */
function addToSamples(at: usize, early: v128, late: v128): void {
  v128.store(at, i16x8.add(v128.load(at), early));
  v128.store(at, i16x8.add(v128.load(at, 16), late), 16);
}

/** All of the samples on the edge's lines are right of it. @inline */
function addEdgeOnLeft(edge: ActiveEdge, firstLine: i32, endLine: i32, column: usize): void {
  const isUpward = edge.upward != 0;
  let line = firstLine & -SAMPLES;
  do {
    const fromRamp = RAMP + PIXEL_SAMPLE_BYTES - 2 * max(firstLine - line, 0);
    const toRamp = RAMP + PIXEL_SAMPLE_BYTES - 2 * min(endLine - line, SAMPLES);
    const added = select<usize>(toRamp, fromRamp, isUpward);
    const taken = select<usize>(fromRamp, toRamp, isUpward);
    addToSamples(
      column + 2 * line,
      i16x8.sub(v128.load(added), v128.load(taken)),
      i16x8.sub(v128.load(added, 16), v128.load(taken, 16)),
    );
    line += SAMPLES;
  } while (line < endLine);
}

/** Adds how the edge makes each sample's winding differ from that of the same sample one pixel to the left. @inline */
function addEdge(edge: ActiveEdge, rowTop: i32, origin: usize, box: SampledBox): void {
  const top = edge.topY - rowTop;
  const firstLine = max((top + SAMPLE_STEP / 2 - 1) >> STEP_SHIFT, box.firstLine);
  const endLine = min((top + edge.rise + SAMPLE_STEP / 2 - 1) >> STEP_SHIFT, box.endLine);
  if (firstLine >= endLine || edge.firstPixel > box.endPixel) return;
  if (edge.endPixel < box.firstPixel) {
    addEdgeOnLeft(edge, firstLine, endLine, origin + box.firstPixel * COLUMN_SAMPLE_BYTES);
    return;
  }
  const slope = f32x4.splat(edge.slope);
  const a = leadsOf(0, slope);
  const b = leadsOf(1, slope);
  const c = leadsOf(2, slope);
  const d = leadsOf(3, slope);
  const basePixel = edge.topX >> FIXED_SHIFT;
  const isUpward = edge.upward != 0;
  let line = firstLine & -SAMPLES;
  let belowTop = (line << STEP_SHIFT) - top;
  let enterPixel = pixelAt(edge, max(belowTop, 0));
  do {
    const fromRamp = RAMP + PIXEL_SAMPLE_BYTES - 2 * max(firstLine - line, 0);
    const toRamp = RAMP + PIXEL_SAMPLE_BYTES - 2 * min(endLine - line, SAMPLES);
    const added = select<usize>(toRamp, fromRamp, isUpward);
    const taken = select<usize>(fromRamp, toRamp, isUpward);
    const earlySigns = i16x8.sub(v128.load(added), v128.load(taken));
    const lateSigns = i16x8.sub(v128.load(added, 16), v128.load(taken, 16));
    const xAtTop = edge.startX + edge.slope * f32(belowTop);
    belowTop += FIXED_ONE;
    const leavePixel = pixelAt(edge, min(belowTop, edge.rise));
    const to = min(max(enterPixel, leavePixel) + 1, box.endPixel);
    let pixel = min(max(min(enterPixel, leavePixel), box.firstPixel), box.endPixel);
    let at = origin + pixel * COLUMN_SAMPLE_BYTES + 2 * line;
    let early = zeros();
    let late = zeros();
    for (; pixel < to; pixel++, at += COLUMN_SAMPLE_BYTES) {
      const gap = f32x4.splat(f32(pixel - basePixel) - xAtTop);
      const nowEarly = v128.and(i16x8.narrow_i32x4_s(f32x4.lt(a, gap), f32x4.lt(b, gap)), earlySigns);
      const nowLate = v128.and(i16x8.narrow_i32x4_s(f32x4.lt(c, gap), f32x4.lt(d, gap)), lateSigns);
      addToSamples(at, i16x8.sub(nowEarly, early), i16x8.sub(nowLate, late));
      early = nowEarly;
      late = nowLate;
    }
    addToSamples(at, i16x8.sub(earlySigns, early), i16x8.sub(lateSigns, late));
    enterPixel = leavePixel;
    line += SAMPLES;
  } while (line < endLine);
}

/**
 * Returns the samples of a box of the run whose edges are in `runEdges`, a column at a time.
 * No edge enters the run from its left, where each scanline has the whole winding `areaBefore`.
 */
export function sampleRun(rowTop: i32, box: SampledBox, areaBefore: v128): usize {
  const start = sampleWindings.take((box.endPixel - box.firstPixel + 1) * COLUMN_SAMPLE_BYTES);
  const end = sampleWindings.end - COLUMN_SAMPLE_BYTES;
  let at = start;
  do {
    v128.store(at, zeros());
    v128.store(at, zeros(), 16);
    v128.store(at, zeros(), 32);
    v128.store(at, zeros(), 48);
    at += 64;
  } while (at < end);

  const origin = start - box.firstPixel * COLUMN_SAMPLE_BYTES;
  for (let entry = runEdges.start, last = runEdges.end; entry < last; entry += 4) {
    addEdge(load<ActiveEdge>(entry), rowTop, origin, box);
  }

  const before = i32x4.shr_s(areaBefore, FIXED_SHIFT);
  let a = i16x8.splat(i16(i32x4.extract_lane(before, 0)));
  let c = i16x8.splat(i16(i32x4.extract_lane(before, 1)));
  let e = i16x8.splat(i16(i32x4.extract_lane(before, 2)));
  let g = i16x8.splat(i16(i32x4.extract_lane(before, 3)));
  let b = a;
  let d = c;
  let f = e;
  let h = g;
  at = start;
  do {
    v128.store(at, (a = i16x8.add(a, v128.load(at))));
    v128.store(at, (b = i16x8.add(b, v128.load(at, 16))), 16);
    v128.store(at, (c = i16x8.add(c, v128.load(at, 32))), 32);
    v128.store(at, (d = i16x8.add(d, v128.load(at, 48))), 48);
    v128.store(at, (e = i16x8.add(e, v128.load(at, 64))), 64);
    v128.store(at, (f = i16x8.add(f, v128.load(at, 80))), 80);
    v128.store(at, (g = i16x8.add(g, v128.load(at, 96))), 96);
    v128.store(at, (h = i16x8.add(h, v128.load(at, 112))), 112);
    at += COLUMN_SAMPLE_BYTES;
  } while (at < end);
  return start;
}
