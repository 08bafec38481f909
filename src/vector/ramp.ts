// Colour ramps as both formats have them: straight colours, mixed linearly between stops.
import type { Color } from '../color/color';
import type { ColorMatrix } from '../paint/color-matrix';
import type { GradientShader, Spread } from '../paint/gradient';
import type { Rgba, Stop } from './scene';

/** How far a straight piece may stray from the ramp, in premultiplied colour. */
const TOLERANCE = 1 / 255;
const MAX_HALVINGS = 6;
/** Ramps with more stops than this are smooth enough as they are. */
const MAX_REFINED_STOPS = 512;

export type Recolor = (color: Rgba) => Rgba;

export function rgbaOf({ red, green, blue, alpha }: Color): Rgba {
  return [red / 255, green / 255, blue / 255, alpha];
}

export function throughMatrix({ values }: ColorMatrix): Recolor {
  const channel = ([red, green, blue, alpha]: Rgba, at: number): number => {
    const sum =
      values[at] * red + values[at + 1] * green + values[at + 2] * blue + values[at + 3] * alpha + values[at + 4];
    return sum > 0 ? Math.min(sum, 1) : 0;
  };
  return (color) => [channel(color, 0), channel(color, 5), channel(color, 10), channel(color, 15)];
}

function mixWith(from: Rgba, to: Rgba, share: number, alpha: number): Rgba {
  const mixed = (channel: number): number => from[channel] + share * (to[channel] - from[channel]);
  return [mixed(0), mixed(1), mixed(2), alpha];
}

export function mix(from: Rgba, to: Rgba, share: number): Rgba {
  return mixWith(from, to, share, from[3] + share * (to[3] - from[3]));
}

/** Where there is no alpha, the colour is that of the other end, which is what lies next to it. */
export function mixPremultiplied(from: Rgba, to: Rgba, share: number): Rgba {
  const alpha = from[3] + share * (to[3] - from[3]);
  return mixWith(from, to, alpha > 0 ? (share * to[3]) / alpha : from[3] > 0 ? 0 : 1, alpha);
}

export function distance(a: Rgba, b: Rgba): number {
  const apart = (channel: number): number => Math.abs(a[channel] * a[3] - b[channel] * b[3]);
  return Math.max(apart(0), apart(1), apart(2), Math.abs(a[3] - b[3]));
}

/** The stops of a gradient, from offset 0 to offset 1. */
export function rampOf({ stops, interpolation }: GradientShader, recolor: Recolor | null): Stop[] {
  const given = stops.map(({ offset, color }) => ({ offset, color: rgbaOf(color) }));
  const ends = [{ ...given[0], offset: 0 }, ...given, { ...given[given.length - 1], offset: 1 }];
  const ramp: Stop[] = [];
  const add = (offset: number, color: Rgba): void => {
    const last = ramp.at(-1);
    if (last?.offset !== offset || last.color.some((value, at) => value !== color[at])) ramp.push({ offset, color });
  };
  for (let index = 1; index < ends.length; index++) {
    const [from, to] = [ends[index - 1], ends[index]];
    const colorAt = (share: number): Rgba => {
      const color = (interpolation === 'straight' ? mix : mixPremultiplied)(from.color, to.color, share);
      return recolor ? recolor(color) : color;
    };
    const follow = (low: number, high: number, halvings: number): void => {
      const strays = (share: number): boolean =>
        distance(mix(colorAt(low), colorAt(high), share), colorAt(low + share * (high - low))) > TOLERANCE;
      if (halvings > 0 && [0.25, 0.5, 0.75].some(strays)) {
        follow(low, (low + high) / 2, halvings - 1);
        follow((low + high) / 2, high, halvings - 1);
      } else add(high === 1 ? to.offset : from.offset + high * (to.offset - from.offset), colorAt(high));
    };
    add(from.offset, colorAt(0));
    follow(0, 1, from.offset < to.offset && stops.length <= MAX_REFINED_STOPS ? MAX_HALVINGS : 0);
  }
  return ramp;
}

/** A ramp with its spread written out, from offset `low` to offset `high`. The caller bounds the periods. */
export function unrolled(ramp: readonly Stop[], spread: Spread, low: number, high: number): Stop[] {
  const all: Stop[] = [];
  if (spread === 'pad') {
    const [first, last] = [ramp[0], ramp[ramp.length - 1]];
    all.push({ ...first, offset: Math.min(low, 0) });
    for (const stop of ramp) all.push(stop);
    all.push({ ...last, offset: Math.max(high, 1) });
  } else {
    const mirrored = ramp.map(({ offset, color }) => ({ offset: 1 - offset, color })).reverse();
    for (let period = Math.floor(low), left = Math.ceil(high) - period; left > 0; period++, left--) {
      for (const { offset, color } of spread === 'reflect' && period % 2 !== 0 ? mirrored : ramp)
        all.push({ offset: period + offset, color });
    }
  }
  const kept: Stop[] = [];
  for (let index = 1; index < all.length; index++) {
    const [from, to] = [all[index - 1], all[index]];
    const [start, end] = [Math.max(from.offset, low), Math.min(to.offset, high)];
    if (!(start < end)) continue;
    const at = (offset: number): Stop => ({
      offset,
      color: mix(from.color, to.color, (offset - from.offset) / (to.offset - from.offset)),
    });
    if (kept.length === 0 || distance(kept[kept.length - 1].color, at(start).color) > 0 || from.color[3] === 0)
      kept.push(at(start));
    kept.push(at(end));
  }
  return kept;
}
