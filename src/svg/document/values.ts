// Numbers, lengths, angles and rectangles. What does not parse gives the caller's fallback.
import { Rect } from '../../geometry/rect';
import { LARGEST_LENGTH, parseLengthSum, pixelsPerUnit } from '../../css/length';
import { DEGREE } from '../../support/numbers';
import { payToParse } from '../limits';
import type { Values } from './xml';

/** What relative lengths are measured against. */
export interface Measures {
  /** The nearest viewport, in user units. */
  readonly width: number;
  readonly height: number;
  /** The inherited properties, in which `font-size` is a plain number. */
  readonly style: Values;
  /** Those of the root element, for `rem` and `vw`. */
  readonly root?: Measures;
  /** Measures the font. Without it, these units are of a typical one. */
  readonly fontUnit?: (unit: 'ch' | 'cap' | 'lh', measures: Measures) => number;
}

export type Axis = 'x' | 'y' | 'diagonal';

/** Where 100% is 1, as in units of a bounding box. */
export const UNIT_MEASURES: Measures = { width: 1, height: 1, style: {} };

const DEFAULT_FONT_SIZE = 16;

const NUMBER = String.raw`[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?`;
const LISTED_NUMBER = new RegExp(String.raw`\s*(${NUMBER})\s*,?`, 'iy');
const DIMENSION = new RegExp(String.raw`^\s*(${NUMBER})([a-z]*|%)\s*$`, 'i');
/** Most lengths are this, which needs no unit and no limit. */
const PLAIN_NUMBER = /^-?\d{1,20}(?:\.\d{1,20})?$/;
const RADIANS_PER_UNIT = new Map(
  Object.entries({ '': DEGREE, deg: DEGREE, grad: Math.PI / 200, rad: 1, turn: 360 * DEGREE }),
);

/** Holds a number within the range of a 32-bit float, as browsers do, so that products and quotients stay finite. */
function tamed(value: number): number {
  return Math.abs(value) < 1 / LARGEST_LENGTH ? 0 : Math.max(Math.min(value, LARGEST_LENGTH), -LARGEST_LENGTH);
}

/** The numbers that a list starts with, and whether there is nothing else in it. */
export function leadingNumbers(text: string = ''): [number[], boolean] {
  payToParse(text);
  const values: number[] = [];
  let end = (LISTED_NUMBER.lastIndex = 0);
  for (let match = LISTED_NUMBER.exec(text); match; match = LISTED_NUMBER.exec(text)) {
    values.push(tamed(Number(match[1])));
    end = LISTED_NUMBER.lastIndex;
  }
  return [values, text.slice(end).trim() === ''];
}

/** Empty unless the whole text is a list of numbers. */
export function numbersOf(text: string | undefined): number[] {
  if (text === undefined) return [];
  const [values, isWhole] = leadingNumbers(text);
  return isWhole ? values : [];
}

export function numberOf(text: string | undefined, fallback: number): number {
  const values = numbersOf(text);
  return values.length === 1 ? values[0] : fallback;
}

/** One number for both axes, or one for each. */
export function pairOf(text: string | undefined, fallback: number): [number, number] {
  const values = numbersOf(text);
  return values.length === 1 || values.length === 2 ? [values[0], values[1] ?? values[0]] : [fallback, fallback];
}

export function fontSizeOf({ style }: Pick<Measures, 'style'>): number {
  return Number(style['font-size'] ?? DEFAULT_FONT_SIZE);
}

function unitSize(unit: string, measures: Measures, axis: Axis): number {
  const { width, height, root = measures } = measures;
  if (unit === '%')
    return (axis === 'x' ? width : axis === 'y' ? height : Math.hypot(width, height) / Math.SQRT2) / 100;
  if (unit === 'px') return 1;
  // A picture has one size of viewport, which also stands in for a container.
  const side = /^(?:[sld]?v|cq)(w|h|i|b|min|max)$/.exec(unit)?.[1];
  if (side === 'min' || side === 'max') return Math[side](root.width, root.height) / 100;
  if (side) return (side === 'w' || side === 'i' ? root.width : root.height) / 100;
  if (unit === 'rch' || unit === 'rcap' || unit === 'rlh') return unitSize(unit.slice(1), root, axis);
  const lineHeight = measures.style['line-height'];
  if (unit === 'lh' && lineHeight && lineHeight !== 'normal')
    return parseFloat(lineHeight) * (lineHeight.endsWith('px') ? 1 : fontSizeOf(measures));
  if (measures.fontUnit && (unit === 'ch' || unit === 'cap' || unit === 'lh')) return measures.fontUnit(unit, measures);
  return pixelsPerUnit(unit, fontSizeOf(measures), fontSizeOf(root));
}

export function lengthOf(text: string | undefined, measures: Measures, axis: Axis, fallback: number = 0): number {
  if (text === undefined) return fallback;
  if (PLAIN_NUMBER.test(text)) return Number(text);
  payToParse(text);
  const match = DIMENSION.exec(text);
  if (match === null && !text.endsWith(')')) return fallback;
  const value = match
    ? tamed(Number(match[1])) * (match[2] === '' ? 1 : unitSize(match[2].toLowerCase(), measures, axis))
    : parseLengthSum(text, (unit) => unitSize(unit, measures, axis));
  return Number.isNaN(value) ? fallback : tamed(value);
}

/** Empty unless the whole text is a list of lengths. */
export function lengthsOf(text: string | undefined, measures: Measures, axis: Axis): number[] {
  if (text === undefined) return [];
  payToParse(text);
  const words = PLAIN_NUMBER.test(text) ? [text] : text.trim().split(/[\s,]+/);
  const values = words.map((each) => lengthOf(each, measures, axis, NaN));
  return values.includes(NaN) ? [] : values;
}

/** A number or a percentage, held from 0 to 1. */
export function fractionOf(text: string | undefined, fallback: number = 1): number {
  if (text === undefined || /[a-z]\s*$/i.test(text)) return fallback;
  return Math.min(Math.max(lengthOf(text, UNIT_MEASURES, 'x', fallback), 0), 1);
}

/** In radians, or NaN. A bare number is in degrees. */
export function angleOf(text: string | undefined): number {
  const match = DIMENSION.exec(text ?? '');
  return match ? tamed(Number(match[1])) * (RADIANS_PER_UNIT.get(match[2].toLowerCase()) ?? NaN) : NaN;
}

/** Cuts at the commas outside brackets. */
export function commaParts(list: string): string[] {
  payToParse(list);
  return list.match(/(?:[^,(]+|\([^)]*\)?)+/g) ?? [];
}

export function keywordOf<const Word extends string>(
  text: string | undefined,
  words: readonly Word[],
): Word | undefined {
  return words.find((word) => word === text);
}

export function sized(x: number, y: number, width: number, height: number): Rect {
  return new Rect(x, y, x + width, y + height);
}

export function hasArea(rect: Rect | null): rect is Rect {
  return rect !== null && rect.width > 0 && rect.height > 0;
}

/** A rectangle from x, y, width and height attributes, with defaults for the corner and the size. */
export function rectOf(from: Values, measures: Measures, corner: string = '0', size: string = '0'): Rect {
  const read = (name: string, axis: Axis, fallback: string): number =>
    lengthOf(from[name], measures, axis, lengthOf(fallback, measures, axis));
  return sized(read('x', 'x', corner), read('y', 'y', corner), read('width', 'x', size), read('height', 'y', size));
}
