import { type Triple, each } from './light';
import { clipLevel } from './space';
import { between, refuse } from '../support/checks';
import { parseCssColor } from './syntax/parse';
import { plainChannels, readPlainColor } from './syntax/plain';
import { type CssColor, componentsIn, formatColor, mixColors } from './syntax/mix';
import { ownCopy } from '../support/own-copy';

/** A Color, or a CSS colour string. */
export type ColorLike = Color | string;

/** Programs set the same few thousand strings over and over, and a lookup is ten times as fast as parsing. */
const MAX_CACHED_COLORS = 16384;
/** A plain colour is read more quickly than it is found in a large table. */
const MAX_CACHED_PLAIN_COLORS = 256;
const MAX_CACHED_LENGTH = 64;
const parsed = new Map<string, Color>();
/** How each colour that is not in an older syntax was written. */
const originals = new WeakMap<Color, CssColor>();

/** No colour is this far outside sRGB, and sums of such levels stay finite. */
const MAX_UNCLIPPED_LEVEL = 1e6;

/** The colour with these sRGB levels, which may lie outside their range. A Display P3 canvas shows what sRGB cannot. */
export function wideColor(levels: Triple, alpha: number): Color {
  const unclipped = each(levels, (level) => Math.min(Math.max(level, -MAX_UNCLIPPED_LEVEL), MAX_UNCLIPPED_LEVEL) || 0);
  const clipped = each(unclipped, (level) => Math.round(clipLevel(level)));
  const color = new Color(...clipped, alpha);
  return clipped.every((level, i) => level === unclipped[i]) ? color : Object.assign(color, { unclipped });
}

function fromCss(css: CssColor): Color {
  const levels = componentsIn('rgb', css);
  if (css.space !== 'rgb') return wideColor(levels, css.alpha || 0);
  return new Color(...each(levels, (level) => Math.round(clipLevel(level))), css.alpha || 0);
}

/**
 * An immutable colour with straight alpha. Red, green and blue are sRGB, from 0 to 255, and alpha runs from 0 to 1.
 * One that was parsed from outside sRGB has the nearest levels there, and is drawn in full on a Display P3 canvas.
 */
export class Color {
  static readonly TRANSPARENT: Color = new Color(0, 0, 0, 0);
  static readonly BLACK: Color = new Color(0, 0, 0);
  static readonly WHITE: Color = new Color(255, 255, 255);

  readonly red: number;
  readonly green: number;
  readonly blue: number;
  readonly alpha: number;
  /** @internal */
  readonly unclipped: Triple | undefined = undefined;

  constructor(red: number, green: number, blue: number, alpha: number = 1) {
    this.red = between('red', red, 0, 255);
    this.green = between('green', green, 0, 255);
    this.blue = between('blue', blue, 0, 255);
    this.alpha = between('alpha', alpha, 0, 1);
  }

  /** The colour that a CSS string names, or null if it names none. */
  static parse(css: string): Color | null {
    let color = parsed.get(css);
    if (color !== undefined) return color;
    if (readPlainColor(css)) {
      // As integers, the levels need no objects of their own.
      color = new Color(plainChannels[0] | 0, plainChannels[1] | 0, plainChannels[2] | 0, plainChannels[3]);
      if (parsed.size < MAX_CACHED_PLAIN_COLORS && css.length <= MAX_CACHED_LENGTH) parsed.set(ownCopy(css), color);
      return color;
    }
    css = ownCopy(css);
    const original = parseCssColor(css);
    if (original === null) return null;
    color = fromCss(original);
    if (original.space !== 'rgb') originals.set(color, original);
    if (parsed.size === MAX_CACHED_COLORS) parsed.clear();
    if (css.length <= MAX_CACHED_LENGTH) parsed.set(css, color);
    return color;
  }

  /** Like `parse`, but takes a Color too, and throws for anything else. */
  static from(color: ColorLike): Color {
    return toColor('color', color);
  }

  withAlpha(alpha: number): Color {
    return this.unclipped ? wideColor(this.unclipped, alpha) : new Color(this.red, this.green, this.blue, alpha);
  }

  /** False if it was parsed from `color()`, `lab()`, `color-mix()` or another syntax that can reach outside sRGB. */
  get isLegacy(): boolean {
    return !originals.has(this);
  }

  /** The colour as the HTML canvas writes it: `#rrggbb`, `rgba()`, or in the space that it was parsed in. */
  toString(): string {
    if (!this.isLegacy) return formatColor(originals.get(this)!);
    const levels = [this.red, this.green, this.blue].map(Math.round);
    const alphaByte = Math.round(255 * this.alpha);
    if (alphaByte === 255) return `#${levels.map((level) => level.toString(16).padStart(2, '0')).join('')}`;
    const short = Math.round(alphaByte / 2.55) / 100;
    const alpha = Math.round(255 * short) === alphaByte ? short : Math.round(alphaByte / 0.255) / 1000;
    return `rgba(${levels.join(', ')}, ${alpha})`;
  }
}

/** A colour's sRGB levels, unclipped. */
export function levelsOf(color: Color): Triple {
  const { red, green, blue, unclipped } = color;
  return unclipped ?? [red, green, blue];
}

export function mixInOklab(from: Color, to: Color, share: number): Color {
  const [start, end] = [from, to].map(
    (color): CssColor => originals.get(color) ?? { space: 'rgb', components: levelsOf(color), alpha: color.alpha },
  );
  return fromCss(mixColors('oklab', start, end, share));
}

export function toColor(name: string, color: ColorLike): Color {
  if (color instanceof Color) return color;
  return (typeof color === 'string' ? Color.parse(color) : null) ?? refuse(name, 'a Color or a CSS colour', color);
}

/** Premultiplied red, green, blue and alpha from 0 to 1, faded by `opacity`. */
export function premultiplied({ red, green, blue, alpha }: Color, opacity: number): [number, number, number, number] {
  const scale = (alpha * opacity) / 255;
  return [red * scale, green * scale, blue * scale, alpha * opacity];
}
