import { between, refuse } from '../support/checks';
import { parseCssColor } from './css-color';

/** A Color, or a CSS colour string. */
export type ColorLike = Color | string;

/** Programs set the same few thousand strings over and over, and a lookup is ten times as fast as parsing. */
const MAX_CACHED_COLORS = 16384;
const MAX_CACHED_LENGTH = 64;
const parsed = new Map<string, Color>();

/** An immutable sRGB colour with straight alpha. Red, green and blue run from 0 to 255, and alpha from 0 to 1. */
export class Color {
  static readonly TRANSPARENT: Color = new Color(0, 0, 0, 0);
  static readonly BLACK: Color = new Color(0, 0, 0);
  static readonly WHITE: Color = new Color(255, 255, 255);

  readonly red: number;
  readonly green: number;
  readonly blue: number;
  readonly alpha: number;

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
    const channels = parseCssColor(css);
    if (channels === null) return null;
    color = new Color(channels[0], channels[1], channels[2], channels[3]);
    if (parsed.size === MAX_CACHED_COLORS) parsed.clear();
    if (css.length <= MAX_CACHED_LENGTH) parsed.set(css, color);
    return color;
  }

  /** Like `parse`, but takes a Color too, and throws for anything else. */
  static from(color: ColorLike): Color {
    return toColor('color', color);
  }

  withAlpha(alpha: number): Color {
    return new Color(this.red, this.green, this.blue, alpha);
  }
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
