// A Gaussian blur whose cost does not grow with its size: the source is taken at a resolution where the blur is
// about two pixels wide, convolved there, and doubled back up. The coarse grid is aligned in device space.
import type { Address } from '../kernel/exports';
import type { Kernel } from '../kernel/kernel';
import { TAPS_BYTES, TILE_SIZE } from '../kernel/layout';
import { type Box, boxArea } from '../support/box';
import { currentMeter } from '../support/budget';
import type { Rows } from '../support/rows';
import { roundUp } from './cover';

/** The least standard deviation, in coarse pixels, that hides the coarse grid to within a level. */
const MIN_COARSE_SIGMA = 1.7;
const REACH_IN_SIGMAS = 3;
/** A blur this wide spreads any canvas too thin to see. */
export const MAX_SIGMA = 1e7;
const Q15_ONE = 1 << 15;
/** Blurs are made in pieces of this size, which bounds their scratch memory. */
export const BLUR_PIECE_SIZE = 1024;

/** A blur along one axis. */
export class BlurAxis {
  /** How many device pixels a coarse pixel spans, as a power of two. */
  readonly doublings: number;
  readonly scale: number;
  readonly radius: number;
  private readonly coarseSigma: number;

  constructor(deviceSigma: number) {
    const sigma = Math.min(deviceSigma, MAX_SIGMA);
    this.doublings = Math.max(Math.floor(Math.log2(sigma / MIN_COARSE_SIGMA)), 0);
    this.scale = 2 ** this.doublings;
    // Averaging down and doubling up already blur, by a variance of (scale^2 - 1) / 3.
    this.coarseSigma = Math.sqrt(sigma * sigma - (this.scale * this.scale - 1) / 3) / this.scale;
    this.radius = Math.ceil(REACH_IN_SIGMAS * this.coarseSigma);
  }

  /** How far from its source the blur can leave ink, in device pixels. */
  get reach(): number {
    return (this.radius + (this.doublings > 0 ? 2 : 0)) * this.scale;
  }

  /** The start and end of the pixels that are needed at each resolution, from the device's down. */
  ranges(from: number, to: number): [number, number][] {
    const ranges: [number, number][] = [[from, to]];
    for (let i = 0; i < this.doublings; i++)
      ranges.push([Math.floor((ranges[i][0] - 1) / 2), Math.floor(ranges[i][1] / 2) + 1]);
    return ranges;
  }

  writeTaps(kernel: Kernel, address: Address): void {
    const taps = new Int16Array(kernel.bytes.buffer, address, this.radius + 2);
    const weightAt = (tap: number): number => Math.exp(-0.5 * (tap / this.coarseSigma) ** 2);
    let total = 1;
    for (let tap = 1; tap <= this.radius; tap++) total += 2 * weightAt(tap);
    let centre = Q15_ONE;
    for (let tap = 1; tap <= this.radius; tap++)
      centre -= 2 * (taps[tap + 1] = Math.round((weightAt(tap) / total) * Q15_ONE));
    taps[0] = this.radius;
    taps[1] = Math.min(centre, Q15_ONE - 1);
  }
}

/**
 * Blurs the pixels of `box` in the kernel's scratch. `fillSource` gets rows for a box of coarse pixels,
 * with room for whole tiles, and must write all of them.
 */
export function blurBox(
  kernel: Kernel,
  box: Box,
  across: BlurAxis,
  down: BlurAxis,
  channels: 1 | 4,
  fillSource: (coarse: Rows) => void,
): Rows {
  const columns = across.ranges(box.x0, box.x1);
  const rows = down.ranges(box.y0, box.y1);
  const [[left, right], [top, bottom]] = [columns[across.doublings], rows[down.doublings]];
  const coarse = {
    x0: left - across.radius,
    y0: top - down.radius,
    x1: right + across.radius,
    y1: bottom + down.radius,
  };
  currentMeter?.spend(channels * (boxArea(box) / 2 + boxArea(coarse)));
  // Doubling writes two vectors at a time, from up to one pixel before the box.
  const strideBytes = roundUp(channels * (Math.max(coarse.x1 - coarse.x0, box.x1 - box.x0) + TILE_SIZE), 32) + 32;
  const planeBytes = strideBytes * (Math.max(coarse.y1 - coarse.y0, box.y1 - box.y0) + 2 * TILE_SIZE);
  const taps = kernel.exports.reserveScratch(2 * (TAPS_BYTES + planeBytes + strideBytes));
  const planes = [taps + 2 * TAPS_BYTES, taps + 2 * TAPS_BYTES + planeBytes];
  fillSource({ bytes: kernel.bytes, byteOffset: planes[1], strideBytes, box: coarse });
  across.writeTaps(kernel, taps);
  down.writeTaps(kernel, taps + TAPS_BYTES);
  kernel.exports.convolve(
    planes[0],
    planes[1],
    strideBytes,
    right - left,
    bottom - top,
    channels,
    taps,
    planes[1] + planeBytes,
  );

  let result = planes[0];
  for (let level = across.doublings; level > 0; level--) {
    const [from, to] = columns[level];
    planes.reverse();
    kernel.exports.doubleAcross(planes[0], result, strideBytes, to - from - 1, bottom - top, channels);
    result = planes[0] + channels * (columns[level - 1][0] - 2 * from - 1);
  }
  for (let level = down.doublings; level > 0; level--) {
    const [from, to] = rows[level];
    planes.reverse();
    kernel.exports.doubleDown(planes[0], result, strideBytes, channels * (box.x1 - box.x0), to - from - 1);
    result = planes[0] + strideBytes * (rows[level - 1][0] - 2 * from - 1);
  }
  return { bytes: kernel.bytes, byteOffset: result, strideBytes, box };
}
