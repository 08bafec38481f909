// Chooses a palette: the group of colours with the greatest squared error is split until there are enough groups,
// and then each colour moves to the nearest group's mean a few times, as in k-means.
import type { Histogram } from './histogram';
import { NearestColor } from './nearest';

const REFINEMENTS = 2;

/** Cells `start` to `end` of the shared order, and where they would be split. */
interface Group {
  readonly start: number;
  readonly end: number;
  readonly error: number;
  readonly mean: readonly number[];
  readonly widestChannel: number;
}

/** Four numbers for each cell. */
export function meansOf({ cellCount, counts, sums }: Histogram): Float64Array {
  return sums.slice(0, 4 * cellCount).map((sum, i) => sum / counts[i >> 2]);
}

class Splitter {
  private readonly order: Uint16Array;

  constructor(
    private readonly means: Float64Array,
    private readonly counts: Float64Array,
  ) {
    this.order = Uint16Array.from({ length: means.length / 4 }, (_, cell) => cell);
  }

  measure(start: number, end: number): Group {
    const { order, means, counts } = this;
    const mean = [0, 0, 0, 0];
    const errors = mean.map((_, channel) => {
      let [weight, sum, squares] = [0, 0, 0];
      for (let i = start; i < end; i++) {
        const value = means[4 * order[i] + channel];
        weight += counts[order[i]];
        sum += counts[order[i]] * value;
        squares += counts[order[i]] * value * value;
      }
      mean[channel] = sum / weight;
      return squares - sum * mean[channel];
    });
    const error = end - start > 1 ? errors[0] + errors[1] + errors[2] + errors[3] : 0;
    return { start, end, error, mean, widestChannel: errors.indexOf(Math.max(...errors)) };
  }

  /** Puts the cells below `limit` in one channel first. Neither part is empty. */
  split({ start, end }: Group, channel: number, limit: number): [Group, Group] {
    const { order, means } = this;
    let middle = start;
    for (let i = start; i < end; i++) {
      const cell = order[i];
      if (means[4 * cell + channel] >= limit) continue;
      order[i] = order[middle];
      order[middle++] = cell;
    }
    middle = Math.min(Math.max(middle, start + 1), end - 1);
    return [this.measure(start, middle), this.measure(middle, end)];
  }
}

function splitGroups(means: Float64Array, counts: Float64Array, colorCount: number): number[] {
  const splitter = new Splitter(means, counts);
  const groups = [splitter.measure(0, means.length / 4)];
  while (groups.length < colorCount) {
    const worst = groups.reduce((a, b) => (b.error > a.error ? b : a));
    if (worst.error <= 0) break;
    const channel = worst.widestChannel;
    groups.splice(groups.indexOf(worst), 1, ...splitter.split(worst, channel, worst.mean[channel]));
  }
  return groups.flatMap((group) => group.mean);
}

/** At most `colorCount` colours, as four bytes each. */
export function choosePalette({ cellCount, counts }: Histogram, means: Float64Array, colorCount: number): Uint8Array {
  if (cellCount <= colorCount) return Uint8Array.from(means, Math.round);
  const centres = splitGroups(means, counts, colorCount);
  for (let round = 0; round < REFINEMENTS; round++) {
    const nearest = new NearestColor(centres);
    const sums = new Float64Array(centres.length);
    const weights = new Float64Array(centres.length / 4);
    for (let cell = 0, at = 0; cell < cellCount; cell++, at += 4) {
      const index = nearest.find(means[at], means[at + 1], means[at + 2], means[at + 3]);
      weights[index] += counts[cell];
      for (let channel = 0; channel < 4; channel++) sums[4 * index + channel] += counts[cell] * means[at + channel];
    }
    for (let i = 0; i < centres.length; i++) if (weights[i >> 2] > 0) centres[i] = sums[i] / weights[i >> 2];
  }
  return Uint8Array.from(centres, Math.round);
}
