// What the steps of HTML layout hand each other. Lengths are in the user units of the `foreignObject`.
import { Color } from '../../color/color';
import { colorOf } from '../document/style';
import { fontSizeOf, lengthOf } from '../document/values';
import type { Values } from '../document/xml';
import type { Figure, Scope } from '../figures/figure';
import { SIDES } from './shorthands';

export interface Border {
  readonly width: number;
  readonly style: string;
  readonly color: Color;
}

/** A line under, over or through text, with the box that asked for it. */
export interface Decoration {
  readonly line: string;
  readonly style: string;
  readonly color: Color;
  readonly scope: Scope;
}

/** An image or an `svg` element. */
export interface Replaced {
  readonly width: number;
  readonly height: number;
  figure(width: number, height: number): Figure;
}

export interface Box {
  readonly kind: 'block' | 'inline' | 'break' | 'flex' | 'table' | 'row' | 'cell' | 'replaced';
  /** Whether it stands in a line of text. */
  readonly isInLine: boolean;
  /** Whether it is a child of a flex box. */
  readonly isItem?: boolean;
  /** The properties that are not inherited. */
  readonly own: Values;
  readonly scope: Scope;
  readonly attributes: Values;
  readonly decorations: readonly Decoration[];
  /** What it leaves room for. A collapsed table changes them to halves of `sharedBorders`, which are what is drawn. */
  borders: readonly Border[];
  sharedBorders?: readonly Border[];
  children: (Box | string)[];
  /** A list item's number. */
  ordinal?: number;
  readonly replaced?: Replaced;
}

/** All backgrounds and borders of blocks lie beneath all text. */
export interface Strata {
  readonly back: Figure[];
  readonly front: Figure[];
}

/** Margins that touch make one: the largest positive and the lowest negative, added. */
export type Margin = readonly [positive: number, negative: number];

/** Laid-out content, measured from its top left corner. */
export interface Content {
  readonly height: number;
  /** Undefined if it has no line. */
  readonly firstBaseline?: number;
  readonly lastBaseline?: number;
  /** The margins that reach out of it. */
  readonly above?: Margin;
  readonly below?: Margin;
  paint(x: number, y: number, strata: Strata): void;
}

/** A laid-out box, measured from the corner of its border. */
export interface Fragment extends Content {
  readonly width: number;
  /** Its own, with `auto` as zero. */
  readonly margins: readonly number[];
}

/** Where a box is laid out. */
export interface Room {
  /** What percentages refer to. The height is NaN where it depends on the content. */
  readonly width: number;
  readonly height: number;
  /** Whether a box without a width fits its content, and does not fill the room. */
  readonly shrinks?: boolean;
  /** The size of the border, where a flex box or a table has settled it. */
  readonly fixedWidth?: number;
  readonly fixedHeight?: number;
  /** How far a table has moved a cell's content down. */
  readonly drop?: number;
}

export interface Widths {
  /** With no line wrapped. */
  readonly most: number;
  /** With every line wrapped that can be. It is slow to find, and often not needed. */
  least(): number;
}

export const [TOP, RIGHT, BOTTOM, LEFT] = [0, 1, 2, 3];
export const NO_BORDER: Border = { width: 0, style: 'none', color: Color.TRANSPARENT };
export const NO_BORDERS: readonly Border[] = SIDES.map(() => NO_BORDER);
/** As in browsers. */
export const LARGEST_LENGTH = 2 ** 25;
const BORDER_NAMES = SIDES.map((side) => ['style', 'width', 'color'].map((part) => `border-${side}-${part}`));
const BORDER_WIDTHS = new Map(Object.entries({ thin: 1, medium: 3, thick: 5 }));
/** What browsers shade for a raised or sunken border that names no colour, outside tables. */
const RELIEF_COLOR = new Color(238, 238, 238);

/** `fallback` stands for `auto`, and for a percentage of a `whole` that is NaN. */
export function pixelsOf(value: string | undefined, scope: Scope, whole: number, fallback: number): number {
  if (value === undefined) return fallback;
  const pixels = lengthOf(value, value.includes('%') ? { ...scope, width: whole } : scope, 'x', NaN);
  return Number.isNaN(pixels) ? fallback : Math.max(Math.min(pixels, LARGEST_LENGTH), -LARGEST_LENGTH);
}

export function bordersOf(own: Values, scope: Scope): readonly Border[] {
  if (BORDER_NAMES.every(([style]) => own[style] === undefined)) return NO_BORDERS;
  return BORDER_NAMES.map((names) => {
    const [style = 'none', size = 'medium', color = 'currentcolor'] = names.map((name) => own[name]);
    const width =
      style === 'none' || style === 'hidden' ? 0 : (BORDER_WIDTHS.get(size) ?? pixelsOf(size, scope, NaN, 0));
    if (!(width > 0)) return NO_BORDER;
    const isRelief = color === 'currentcolor' && /set|groove|ridge/.test(style) && !own.display?.includes('table');
    return {
      width: Math.max(Math.floor(width), 1),
      style,
      color: isRelief ? RELIEF_COLOR : (colorOf(color, scope.style) ?? Color.BLACK),
    };
  });
}

const [MARGINS, PADDINGS] = ['margin', 'padding'].map((kind) => SIDES.map((side) => `${kind}-${side}`));

export function marginsOf({ own, scope, kind }: Box, wholeWidth: number): number[] {
  return MARGINS.map((name) => (kind === 'cell' ? 0 : pixelsOf(own[name], scope, wholeWidth, 0)));
}

/** Border and padding together. */
export function insetsOf({ own, scope, borders }: Box, wholeWidth: number): number[] {
  return PADDINGS.map((name, side) => borders[side].width + Math.max(pixelsOf(own[name], scope, wholeWidth, 0), 0));
}

export const across = (sides: readonly number[]): number => sides[LEFT] + sides[RIGHT];
export const down = (sides: readonly number[]): number => sides[TOP] + sides[BOTTOM];
export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);
export const largest = (values: readonly number[]): number => values.reduce((most, value) => Math.max(most, value), 0);
export const clips = ({ own }: Box): boolean => (own.overflow ?? 'visible') !== 'visible';
export const emOf = ({ scope }: Box): number => fontSizeOf(scope);

/** A property such as `width` or `max-height`, as a size of the border. NaN if it gives none. */
export function outerSizeOf({ own, scope }: Box, name: string, whole: number, insets: number): number {
  const size = pixelsOf(own[name], scope, whole, NaN);
  return size < 0 ? NaN : own['box-sizing'] === 'border-box' ? Math.max(size, insets) : size + insets;
}

/** A size of the border, held within the box's `min-` and `max-` properties. */
export function limited(box: Box, name: 'width' | 'height', size: number, whole: number, insets: number): number {
  const most = outerSizeOf(box, name === 'width' ? 'max-width' : 'max-height', whole, insets);
  return Math.max(
    size > most ? most : size,
    outerSizeOf(box, name === 'width' ? 'min-width' : 'min-height', whole, insets) || insets,
  );
}
