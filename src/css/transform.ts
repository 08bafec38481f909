// CSS transform lists, read into steps with plain numbers.
import { quantityOf } from './calc';
import { pixelsPerUnit } from './length';
import { type Token, splitTokens, tokenize, wordOf } from './tokens';

/** A transform function by its lower-case name. Lengths are in pixels, and angles in degrees. */
export interface TransformStep {
  readonly name: keyof typeof SIGNATURES;
  readonly values: readonly number[];
}

/** A letter for each argument: number, scale, length or angle. Those in upper case may be left out. */
const SIGNATURES = {
  matrix: 'nnnnnn',
  matrix3d: 'nnnnnnnnnnnnnnnn',
  translate: 'lL',
  translatex: 'l',
  translatey: 'l',
  translatez: 'l',
  translate3d: 'lll',
  scale: 'sS',
  scalex: 's',
  scaley: 's',
  scalez: 's',
  scale3d: 'sss',
  rotate: 'a',
  rotatex: 'a',
  rotatey: 'a',
  rotatez: 'a',
  rotate3d: 'nnna',
  skew: 'aA',
  skewx: 'a',
  skewy: 'a',
  perspective: 'l',
};

/** NaN if the token is not of the type. A length must be absolute. */
function valueOf(token: Token, type: string): number {
  if (token.kind === 'number' && token.value === 0 && token.unit === '') return 0;
  if (type === 'l') return token.kind === 'number' ? token.value * pixelsPerUnit(token.unit, NaN, NaN) : NaN;
  const { value = NaN, unit } = quantityOf(token, new Map()) ?? {};
  if (type === 's' && unit === '%') return value / 100;
  return unit === (type === 'a' ? 'deg' : '') ? value : NaN;
}

function stepOf(token: Token): TransformStep | null {
  if (token.kind !== 'call' || !Object.hasOwn(SIGNATURES, token.name)) return null;
  const name = token.name as TransformStep['name'];
  const types = SIGNATURES[name];
  const given = splitTokens(token.tokens, ',');
  if (given.length > types.length || /[a-z]/.test(types.slice(given.length))) return null;
  const values = given.map((tokens, at) => (tokens.length === 1 ? valueOf(tokens[0], types[at].toLowerCase()) : NaN));
  return values.some(Number.isNaN) || (name === 'perspective' && values[0] < 0) ? null : { name, values };
}

/** Null if the text is no transform list. */
export function parseTransformList(css: string): TransformStep[] | null {
  const tokens = tokenize(css);
  if (tokens?.length === 1 && wordOf(tokens[0]) === 'none') return [];
  const steps = tokens?.map(stepOf);
  return steps?.every((step) => step !== null) ? steps : null;
}
