// CSS colour strings: all of CSS Color 4, and `color-mix()` and relative colours from CSS Color 5.
import NAMED_COLORS from 'color-name';
import { clamp } from '../../support/numbers';
import { type Variables, quantityOf } from '../../css/calc';
import { type CssColor, HUE_METHODS, componentsIn, mixColors } from './mix';
import { SPACES, type SpaceName, spaceNamed, withinTurn } from './spaces';
import { type Token, splitTokens, tokenize, wordOf } from '../../css/tokens';

const HEX = /^#(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/;
/** What programs build by the thousand, which is worth a short way. */
const PLAIN_HSL = /^hsla?\((\d{1,9}(?:\.\d+)?), ?(\d+(?:\.\d+)?)%, ?(\d+(?:\.\d+)?)%(?:, ?(\d?\.?\d+))?\)$/;
const NO_VARIABLES: Variables = new Map();
/** Browsers hold components in 32-bit floats. */
const LARGEST = 3e38;

function rgb(red: number, green: number, blue: number, alpha: number): CssColor {
  return { space: 'rgb', components: [red, green, blue], alpha };
}

function rgbOfHue(space: 'hsl' | 'hwb', hue: number, second: number, third: number, alpha: number): CssColor {
  const components = [hue, clamp(second, 0, 100), clamp(third, 0, 100)] as const;
  return rgb(...componentsIn('rgb', { space, components, alpha }), alpha);
}

function colorOfWord(word: string): CssColor | null {
  if (HEX.test(word)) {
    const step = word.length > 5 ? 2 : 1;
    const byteAt = (index: number): number =>
      parseInt(word.slice(1 + index * step, 1 + (index + 1) * step), 16) * (step === 1 ? 17 : 1);
    return rgb(byteAt(0), byteAt(1), byteAt(2), word.length === 1 + 4 * step ? byteAt(3) / 255 : 1);
  }
  if (word === 'transparent') return rgb(0, 0, 0, 0);
  return Object.hasOwn(NAMED_COLORS, word) ? rgb(...NAMED_COLORS[word as keyof typeof NAMED_COLORS], 1) : null;
}

/** A component within the range that its letter allows, NaN for `none`, or null. `alpha` has no letter. */
function componentOf(token: Token, letter: string | undefined, whole: number, variables: Variables): number | null {
  if (wordOf(token) === 'none') return NaN;
  const quantity = quantityOf(token, variables);
  if (quantity === null || quantity.unit === (letter === 'h' ? '%' : 'deg')) return null;
  const value = clamp(quantity.unit === '%' ? (quantity.value * whole) / 100 : quantity.value, -LARGEST, LARGEST);
  if (letter === 'h') return withinTurn(value);
  if (letter === 'l' || letter === undefined) return clamp(value, 0, whole);
  return letter === 'c' || letter === 's' ? Math.max(value, 0) : value;
}

/** The components of the older form with commas, which is stricter about their types. */
function commaComponents(space: SpaceName, groups: Token[][]): Token[] {
  const tokens = groups.flat();
  const [first, second, third] = tokens.map((token) => quantityOf(token, NO_VARIABLES)?.unit);
  const isTyped = space === 'rgb' ? first === second && second === third : second === '%' && third === '%';
  const isPlain = groups.every((group) => group.length === 1 && group[0].kind !== 'word');
  return (space === 'rgb' || space === 'hsl') && isTyped && isPlain ? tokens : [];
}

function spacedComponents(tokens: readonly Token[]): readonly Token[] {
  if (tokens.length === 5 && wordOf(tokens[3]) === '/') return [...tokens.slice(0, 3), tokens[4]];
  return tokens.length === 3 ? tokens : [];
}

/** The older spaces cannot hold what is outside sRGB, so a colour that is computed in one is restated. */
function computed(color: CssColor): CssColor {
  const isOlder = color.space === 'rgb' || color.space === 'hsl' || color.space === 'hwb';
  return isOlder ? { ...color, space: 'srgb', components: componentsIn('srgb', color) } : color;
}

function variablesOf(origin: CssColor, space: SpaceName): Variables {
  const values = componentsIn(space, origin).map((value, i) => [SPACES[space].letters[i], value || 0] as const);
  return new Map([...values, ['alpha', origin.alpha || 0]]);
}

function colorOfComponents(name: string, given: readonly Token[]): CssColor | null {
  const isRelative = wordOf(given[0]) === 'from';
  const origin = isRelative ? colorOf(given[1]) : null;
  const tokens = given.slice(isRelative ? 2 : 0);
  const space = spaceNamed(name === 'color' ? wordOf(tokens.shift()) : name.replace(/^(rgb|hsl)a$/, '$1'));
  if (!space || SPACES[space].isPredefined !== (name === 'color') || (isRelative && !origin)) return null;
  const groups = splitTokens(tokens, ',');
  const parts = groups.length > 1 && !origin ? commaComponents(space, groups) : spacedComponents(tokens);
  const variables = origin ? variablesOf(origin, space) : NO_VARIABLES;
  const { letters, wholes } = SPACES[space];
  const values = parts.map((token, index) => componentOf(token, letters[index], wholes[index] ?? 1, variables));
  if (values.length < 3 || values.length > 4 || values.includes(null)) return null;
  const [first, second, third, alpha = origin?.alpha ?? 1] = values as number[];
  if (origin) return computed({ space, components: [first, second, third], alpha });
  if (space !== 'hsl' && space !== 'hwb') return { space, components: [first, second, third], alpha };
  return rgbOfHue(space, first, second, third, alpha);
}

/** A colour and its percentage, in either order. The percentage is NaN if there is none. */
function ingredientOf(tokens: readonly Token[]): [CssColor, number] | null {
  const at = tokens.findIndex((token) => quantityOf(token, NO_VARIABLES)?.unit === '%');
  const percent = at < 0 ? NaN : quantityOf(tokens[at], NO_VARIABLES)!.value;
  const rest = tokens.filter((_, index) => index !== at);
  const color = rest.length === 1 && !(percent < 0 || percent > 100) ? colorOf(rest[0]) : null;
  return color && [color, percent];
}

function colorOfMix(tokens: readonly Token[]): CssColor | null {
  const groups = splitTokens(tokens, ',');
  const [, name = 'oklab', method = 'shorter', ...rest] =
    wordOf(tokens[0]) === 'in' ? groups.shift()!.map((token) => wordOf(token) ?? '') : [];
  const space = spaceNamed(name);
  if (!space || space === 'rgb' || groups.length !== 2 || !HUE_METHODS.includes(method)) return null;
  const hasMethod = wordOf(tokens[2]) === method;
  if (hasMethod && (rest.join() !== 'hue' || !SPACES[space].letters.includes('h'))) return null;
  const [first, second] = groups.map(ingredientOf);
  if (first === null || second === null) return null;
  const from = Number.isNaN(first[1]) ? (Number.isNaN(second[1]) ? 50 : 100 - second[1]) : first[1];
  const to = Number.isNaN(second[1]) ? 100 - from : second[1];
  const mixed = mixColors(space, first[0], second[0], from + to > 0 ? to / (from + to) : 0.5, method);
  return computed({ ...mixed, alpha: mixed.alpha * Math.min((from + to) / 100, 1) });
}

function colorOf(token: Token | undefined): CssColor | null {
  if (token?.kind !== 'call') return colorOfWord(wordOf(token) ?? '');
  return token.name === 'color-mix' ? colorOfMix(token.tokens) : colorOfComponents(token.name, token.tokens);
}

export function parseCssColor(css: string): CssColor | null {
  const named = colorOfWord(css);
  if (named) return named;
  const hsl = PLAIN_HSL.exec(css);
  if (hsl) return rgbOfHue('hsl', withinTurn(+hsl[1]), +hsl[2], +hsl[3], Math.min(+(hsl[4] ?? 1), 1));
  const tokens = tokenize(css);
  return tokens?.length === 1 ? colorOf(tokens[0]) : null;
}
