// Applies the fill rule inside the pixels where edges overlap. In: a run of tiles, with its summed areas and the
// alphas that they give. Out: those alphas, corrected.
//
// An area is exact while its pixel has at most two neighbouring windings. So it stands, unless two points of the pixel
// are found whose windings differ by more. Then the coverage is the share of samples inside, moved along the rule's
// slope by what the samples miss of the area. That is exact again where there are just two windings, as on a doubled edge.
import { RUN_SUMS } from '../memory';
import { clampF32, roundToInteger, zeros, zipHigh16, zipHigh32, zipLow16, zipLow32 } from '../simd';
import { FIXED_ONE, FIXED_SHIFT } from '../view';
import { CELL_BYTES, TAGS_OFFSET } from './cells';
import { beginProbing, greatestStep, leastStep, probePixel } from './probes';
import { alphaColumn, coveredArea } from './rule';
import { COLUMN_SAMPLE_BYTES, PIXEL_SAMPLE_BYTES, SAMPLE_SHIFT, SampledBox, sampleRun } from './samples';

const SAMPLE_AREA_SHIFT = FIXED_SHIFT - SAMPLE_SHIFT;
const SAMPLE_AREA = 1 << SAMPLE_AREA_SHIFT;
/** Samples miss up to a tenth of a pixel beside one straight edge. More than this comes from windings that they do not see. */
const MAX_CORRECTION: f32 = f32(FIXED_ONE) / 8;
/** Where area and samples differ by more, probes look for the reason: half a level if the samples are all in or all out. */
const UNANIMOUS_GAP = FIXED_ONE / 512;
const DIVIDED_GAP = SAMPLE_AREA + SAMPLE_AREA / 4;
/** The least and the greatest winding of a column's pixels, while probes widen them. */
const RANGES = memory.data(32, 16);
const box = changetype<SampledBox>(memory.data(16, 16));

enum Statistic {
  Least,
  Greatest,
  Sum,
  CountInside,
}

/** @inline */
function combine(a: v128, b: v128, statistic: Statistic): v128 {
  if (statistic == Statistic.Least) return i16x8.min_s(a, b);
  return statistic == Statistic.Greatest ? i16x8.max_s(a, b) : i16x8.add(a, b);
}

/** @inline */
function halvePixel(at: usize, statistic: Statistic, ruleMask: v128): v128 {
  if (statistic != Statistic.CountInside) return combine(v128.load(at), v128.load(at, 16), statistic);
  const one = i16x8.splat(1);
  const early = i16x8.min_u(v128.and(v128.load(at), ruleMask), one);
  return i16x8.add(early, i16x8.min_u(v128.and(v128.load(at, 16), ruleMask), one));
}

/** @inline */
function halvePair(at: usize, statistic: Statistic, ruleMask: v128): v128 {
  const upper = halvePixel(at, statistic, ruleMask);
  const lower = halvePixel(at + PIXEL_SAMPLE_BYTES, statistic, ruleMask);
  return combine(zipLow16(upper, lower), zipHigh16(upper, lower), statistic);
}

/** A statistic of each of a column's four pixels, as i32. @inline */
function overSamples(column: usize, statistic: Statistic, ruleMask: v128): v128 {
  const upper = halvePair(column, statistic, ruleMask);
  const lower = halvePair(column + 2 * PIXEL_SAMPLE_BYTES, statistic, ruleMask);
  const halves = combine(zipLow32(upper, lower), zipHigh32(upper, lower), statistic);
  return i32x4.extend_low_i16x8_s(combine(halves, v128.shuffle<u64>(halves, halves, 1, 1), statistic));
}

/** One where a winding is inside, and zero elsewhere. @inline */
function insideness(windings: v128, ruleMask: v128): v128 {
  return i32x4.min_u(v128.and(windings, ruleMask), i32x4.splat(1));
}

function probeColumn(lanes: i32, samples: usize, pixel: i32, rowTop: i32): void {
  for (; lanes != 0; lanes &= lanes - 1) {
    const lane = ctz(lanes);
    probePixel(pixel, rowTop + (lane << FIXED_SHIFT));
    if (greatestStep - leastStep < 2) continue;
    const first = i32(load<i16>(samples + lane * PIXEL_SAMPLE_BYTES));
    store<i32>(RANGES + 4 * lane, first + leastStep);
    store<i32>(RANGES + 4 * lane, first + greatestStep, 16);
  }
}

/** The covered areas of a column of pixels. @inline */
function resolveColumn(area: v128, suspects: v128, samples: usize, pixel: i32, rowTop: i32, isEvenOdd: bool): v128 {
  const one = i32x4.splat(1);
  const ruleMask = i16x8.splat(isEvenOdd ? 1 : -1);
  let least = overSamples(samples, Statistic.Least, ruleMask);
  let greatest = overSamples(samples, Statistic.Greatest, ruleMask);
  const sampled = i32x4.shl(overSamples(samples, Statistic.CountInside, ruleMask), SAMPLE_AREA_SHIFT);
  const plain = i32x4.extend_low_i16x8_u(coveredArea(area, area, isEvenOdd));

  const isUnanimous = i32x4.eq(v128.and(sampled, i32x4.splat(FIXED_ONE - 1)), zeros());
  const allowedGap = v128.bitselect(i32x4.splat(UNANIMOUS_GAP), i32x4.splat(DIVIDED_GAP), isUnanimous);
  // Samples that all have one winding also hide a gap if the area falls short of it, though both say "covered".
  const shortfall = i32x4.sub(i32x4.shl(i32x4.abs(least), FIXED_SHIFT), i32x4.abs(area));
  const gap = i32x4.max_s(i32x4.abs(i32x4.sub(plain, sampled)), v128.and(shortfall, i32x4.eq(least, greatest)));
  const disagrees = v128.and(suspects, i32x4.gt_s(gap, allowedGap));
  const doubted = i32x4.bitmask(v128.andnot(disagrees, i32x4.gt_s(i32x4.sub(greatest, least), one)));
  if (doubted) {
    v128.store(RANGES, least);
    v128.store(RANGES, greatest, 16);
    probeColumn(doubted, samples, pixel, rowTop);
    least = v128.load(RANGES);
    greatest = v128.load(RANGES, 16);
  }

  // The sum of the samples may have wrapped in 16 bits, so the difference is made to wrap with it.
  const sum = i32x4.shl(overSamples(samples, Statistic.Sum, ruleMask), SAMPLE_AREA_SHIFT);
  const missed = i32x4.shr_s(i32x4.shl(i32x4.sub(area, sum), 16 - SAMPLE_AREA_SHIFT), 16 - SAMPLE_AREA_SHIFT);
  const range = i32x4.sub(greatest, least);
  const lowBits = v128.and(ruleMask, i32x4.splat(0xffff));
  const rise = f32x4.convert_i32x4_s(i32x4.sub(insideness(greatest, lowBits), insideness(least, lowBits)));
  const slope = f32x4.div(rise, f32x4.convert_i32x4_s(i32x4.max_s(range, one)));
  const correction = f32x4.mul(slope, f32x4.convert_i32x4_s(missed));
  const bounded = clampF32(correction, f32x4.splat(-MAX_CORRECTION), f32x4.splat(MAX_CORRECTION));
  const corrected = i32x4.min_s(i32x4.add(sampled, roundToInteger(bounded)), i32x4.splat(FIXED_ONE));
  // Two neighbouring windings cannot put the samples out by a whole pixel.
  const overlaps = v128.or(i32x4.gt_s(range, one), i32x4.gt_s(i32x4.abs(missed), i32x4.splat(FIXED_ONE)));
  const covered = v128.bitselect(corrected, plain, v128.and(suspects, overlaps));
  return i16x8.narrow_i32x4_u(covered, covered);
}

/** Sets `box` round the run's suspects. @inline */
function boundSuspects(firstPixel: i32, endPixel: i32): void {
  let scanlines = 0;
  let first = endPixel;
  let last = firstPixel;
  let pixel = firstPixel;
  let sums = RUN_SUMS;
  do {
    const lanes = i32x4.bitmask(i32x4.gt_s(v128.load(sums, TAGS_OFFSET), zeros()));
    scanlines |= lanes;
    first = min(first, select<i32>(pixel, endPixel, lanes));
    last = select<i32>(pixel, last, lanes);
    sums += CELL_BYTES;
  } while (++pixel < endPixel);
  box.firstPixel = first;
  box.endPixel = last + 1;
  box.firstLine = ctz(scanlines) << SAMPLE_SHIFT;
  box.endLine = (32 - clz(scanlines)) << SAMPLE_SHIFT;
}

/** `RUN_SUMS` holds each column's areas and suspicions, `runEdges` the edges, and `areaBefore` what the run starts from. */
export function resolveOverlaps(
  alphas: usize,
  rowTop: i32,
  firstPixel: i32,
  endPixel: i32,
  areaBefore: v128,
  isEvenOdd: bool,
): void {
  boundSuspects(firstPixel, endPixel);
  let samples = sampleRun(rowTop, box, areaBefore);
  let pixel = box.firstPixel;
  beginProbing();
  do {
    const sums = RUN_SUMS + (pixel - firstPixel) * CELL_BYTES;
    const suspects = i32x4.gt_s(v128.load(sums, TAGS_OFFSET), zeros());
    if (v128.any_true(suspects)) {
      const covered = resolveColumn(v128.load(sums), suspects, samples, pixel, rowTop, isEvenOdd);
      store<u32>(alphas + ((pixel - firstPixel) << 2), alphaColumn(covered));
    }
    samples += COLUMN_SAMPLE_BYTES;
  } while (++pixel < box.endPixel);
}
