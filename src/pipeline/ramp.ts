// A gradient's stops, in the forms that the kernel reads: exact intervals, and a table where one is accurate enough.
import type { Kernel } from '../kernel/kernel';
import { INTERVAL_BYTES, MAILBOX } from '../kernel/layout';
import type { Color } from '../color/color';
import type { GradientShader } from '../paint/gradient';

/** A table has an entry for every level that the steepest channel climbs. Steeper gradients search their stops. */
const MAX_TABLE_ENTRIES = 4096;
const INTERVAL_WORDS = INTERVAL_BYTES / 4;
/** Stops closer than this are one hard edge. */
const MIN_INTERVAL = 1e-7;

export interface Ramp {
  /** The parameters of the `gradientStops` and `gradientTable` stages. */
  readonly parameters: readonly number[];
  readonly hasTable: boolean;
  readonly isOpaque: boolean;
}

function channelsOf({ red, green, blue, alpha }: Color, isStraight: boolean): number[] {
  const scale = (isStraight ? 1 : alpha) / 255;
  return [red * scale, green * scale, blue * scale, alpha];
}

function storeRamp(kernel: Kernel, { stops, interpolation }: GradientShader): Ramp {
  const isStraight = interpolation === 'straight' && stops.some(({ color }) => color.alpha !== stops[0].color.alpha);
  const intervals = kernel.exports.allocate((stops.length + 1) * INTERVAL_BYTES);
  const { floats } = kernel;
  let steepest = 0;
  let count = 0;
  let from = channelsOf(stops[0].color, isStraight);
  for (let index = 0, start = -1; index <= stops.length; index++) {
    const end = index < stops.length ? stops[index].offset : 2;
    const to = index < stops.length ? channelsOf(stops[index].color, isStraight) : from;
    const at = (intervals >> 2) + count * INTERVAL_WORDS;
    const isHard = end - start < MIN_INTERVAL;
    floats[at] = start;
    floats[at + 1] = end;
    for (let channel = 0; channel < 4; channel++) {
      const rise = to[channel] - from[channel];
      floats[at + 4 + channel] = from[channel];
      floats[at + 8 + channel] = rise / (end - start);
      const premultipliedRise = Math.abs(rise) + (isStraight && channel < 3 ? Math.abs(to[3] - from[3]) : 0);
      if (premultipliedRise > 0) steepest = Math.max(steepest, premultipliedRise / (end - start));
    }
    from = to;
    if (isHard) continue;
    count++;
    start = end;
  }
  const lastEntry = Math.ceil(255 * steepest) + 1;
  const hasTable = lastEntry < MAX_TABLE_ENTRIES;
  const parameters = [
    intervals,
    count,
    Number(isStraight),
    hasTable ? kernel.exports.allocate(4 * (lastEntry + 4)) : 0,
    hasTable ? lastEntry : 0,
  ];
  if (hasTable) {
    kernel.ints.set(parameters, MAILBOX >> 2);
    kernel.exports.buildGradientTable(MAILBOX);
  }
  return { parameters, hasTable, isOpaque: stops.every(({ color }) => color.alpha === 1) };
}

export function residentRamp(kernel: Kernel, gradient: GradientShader): Ramp {
  let ramp = kernel.residents.get(gradient) as Ramp | undefined;
  if (ramp === undefined) kernel.residents.set(gradient, (ramp = storeRamp(kernel, gradient)));
  return ramp;
}
