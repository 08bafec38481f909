// The functions of the CSS `filter` property, as the engine's filters.
import { Color } from '../color/color';
import { ColorMatrix } from './color-matrix';
import type { Filter } from './filter';
import { quantityOf } from '../css/calc';
import { tokenize } from '../css/tokens';

/** How the element that has the filter reads values. Each gives NaN or null for what is not one. */
export interface FilterReader {
  readonly length: (css: string) => number;
  readonly color: (css: string) => Color | null;
}

const SEPIA = [0.393, 0.769, 0.189, 0, 0, 0.349, 0.686, 0.168, 0, 0, 0.272, 0.534, 0.131, 0, 0, 0, 0, 0, 1, 0];
/** Larger amounts change nothing more that bytes can show. */
const MAX_AMOUNT = 1e6;

function linear(slope: number, intercept: number): ColorMatrix {
  return ColorMatrix.translation(intercept, intercept, intercept).concat(ColorMatrix.scaling(slope, slope, slope));
}

function matrixOf(name: string, argument: string): ColorMatrix | null {
  const tokens = tokenize(argument || (name === 'hue-rotate' ? '0' : '1'));
  const { value = NaN, unit } = (tokens?.length === 1 && quantityOf(tokens[0], new Map())) || {};
  if (name === 'hue-rotate') {
    const isAngle = Number.isFinite(value) && (unit === 'deg' || (value === 0 && unit === ''));
    return isAngle ? ColorMatrix.hueRotation(((value % 360) * Math.PI) / 180) : null;
  }
  const amount = Math.min(unit === '%' ? value / 100 : unit === '' ? value : NaN, MAX_AMOUNT);
  const share = Math.min(amount, 1);
  if (!(amount >= 0)) return null;
  if (name === 'brightness') return linear(amount, 0);
  if (name === 'contrast') return linear(amount, (1 - amount) / 2);
  if (name === 'invert') return linear(1 - 2 * share, share);
  if (name === 'saturate' || name === 'grayscale')
    return ColorMatrix.saturation(name === 'saturate' ? amount : 1 - share);
  if (name === 'opacity') return ColorMatrix.scaling(1, 1, 1, share);
  return name === 'sepia'
    ? new ColorMatrix(ColorMatrix.IDENTITY.values.map((own, i) => own + share * (SEPIA[i] - own)))
    : null;
}

/** Cuts at the spaces outside brackets, and after each outermost closing bracket. */
export function splitOutsideBrackets(text: string): string[] {
  const parts: string[] = [];
  for (let at = 0, start = 0, depth = 0; at <= text.length; at++) {
    if (text[at] === '(') depth++;
    const isCut = text[at] === ')' ? --depth === 0 : depth === 0 && /\s/.test(text[at]);
    if (!isCut && at < text.length) continue;
    parts.push(text.slice(start, at + 1).trim());
    start = at + 1;
  }
  return parts.filter(Boolean);
}

function dropShadow(argument: string, read: FilterReader): Filter | null {
  const words = splitOutsideBrackets(argument);
  const [first, last] = [words[0], words.at(-1)].map((word) => read.color(word ?? ''));
  const lengths = words.slice(first ? 1 : 0, last && !first ? -1 : undefined).map(read.length);
  const [offsetX, offsetY, sigma = 0] = lengths;
  if (lengths.length > 3 || !Number.isFinite(offsetX + offsetY) || !(sigma >= 0)) return null;
  return {
    kind: 'drop-shadow',
    offsetX,
    offsetY,
    sigma,
    color: first ?? last ?? read.color('currentcolor') ?? Color.BLACK,
  };
}

/** One call, such as `blur(2px)`. Null if it is not valid. */
export function parseFilterFunction(css: string, read: FilterReader): Filter | null {
  const [, name, inside = ''] = /^([a-z-]+)\(([^]*?)\)?$/.exec(css.toLowerCase()) ?? [];
  const argument = inside.trim();
  if (name === 'drop-shadow') return dropShadow(argument, read);
  if (name === 'blur') {
    const sigma = read.length(argument || '0');
    return sigma >= 0 ? { kind: 'blur', sigma } : null;
  }
  const matrix = matrixOf(name, argument);
  return matrix && { kind: 'color-matrix', matrix };
}
