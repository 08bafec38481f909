// CSS lengths.
import { quantityOf } from './calc';
import { type Token, tokenize } from './tokens';

const LENGTH = /^([+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?)([a-z]*|%)$/i;
export const CSS_PIXELS_PER_INCH = 96;
const PIXELS_PER_UNIT = new Map(
  Object.entries({ px: 1, pt: 4 / 3, pc: 16, in: 96, cm: 96 / 2.54, mm: 96 / 25.4, q: 96 / 101.6 }),
);
/** Typical of fonts, so that a length needs none. */
const EMS_PER_UNIT = new Map(Object.entries({ em: 1, ex: 0.5, ch: 0.5, ic: 1, cap: 0.7, lh: 1.2 }));
const DEFAULT_ROOT_EM = 16;
/** Browsers hold lengths in 32-bit floats. */
export const LARGEST_LENGTH = 3e38;

/** NaN if it is no unit of length. */
export function pixelsPerUnit(unit: string, emPixels: number, rootEmPixels: number = DEFAULT_ROOT_EM): number {
  if (unit.startsWith('r')) return rootEmPixels * (EMS_PER_UNIT.get(unit.slice(1)) ?? NaN);
  return PIXELS_PER_UNIT.get(unit) ?? emPixels * (EMS_PER_UNIT.get(unit) ?? NaN);
}

/** A finite number and its unit in lower case, or null. */
export function parseDimension(css: string): [number, string] | null {
  const match = LENGTH.exec(css);
  return match && Number.isFinite(Number(match[1])) ? [Number(match[1]), match[2].toLowerCase()] : null;
}

/** Restates every length in pixels, under the one unit that sums know beside angles. */
function inPixels(token: Token, pixelsPer: (unit: string) => number): Token {
  if (token.kind === 'call') return { ...token, tokens: token.tokens.map((inner) => inPixels(inner, pixelsPer)) };
  if (token.kind === 'word' || token.unit === '') return token;
  const value = token.value * pixelsPer(token.unit);
  return Number.isNaN(value) ? { kind: 'word', text: token.unit } : { kind: 'number', value, unit: '%' };
}

/** The pixels of `calc()` or one of its kin, or NaN. */
export function parseLengthSum(css: string, pixelsPer: (unit: string) => number): number {
  const tokens = tokenize(css);
  const sum = tokens?.length === 1 ? quantityOf(inPixels(tokens[0], pixelsPer), new Map()) : null;
  return sum?.unit === '%' ? sum.value : NaN;
}

/** A CSS length in pixels, or NaN. `wholePixels` is what 100% stands for inside a sum. */
export function parseLength(css: string, emPixels: number, wholePixels: number = NaN): number {
  const [value, unit] = parseDimension(css) ?? [NaN, ''];
  let pixels = value === 0 && unit === '' ? 0 : value * pixelsPerUnit(unit, emPixels);
  if (css.endsWith(')'))
    pixels = parseLengthSum(css, (inner) => (inner === '%' ? wholePixels / 100 : pixelsPerUnit(inner, emPixels)));
  return Math.max(Math.min(pixels, LARGEST_LENGTH), -LARGEST_LENGTH);
}
