// CSS declarations, as in a rule or a style attribute.
import { parseFont } from '../../css/font';

export interface Declaration {
  readonly name: string;
  readonly value: string;
  readonly isImportant: boolean;
}

/** Up to the next semicolon that is outside quotes and brackets. */
const PIECE = /(?:[^;"'(]+|"[^"]*"?|'[^']*'?|\([^)]*\)?)+/g;

const FONT_PARTS = ['family', 'size', 'weight', 'style', 'stretch', 'variant'].map((part) => `font-${part}`);
const OTHER_NAMES = new Map(
  Object.entries({
    'text-decoration-line': 'text-decoration',
    'font-variant-caps': 'font-variant',
    'word-wrap': 'overflow-wrap',
    'mask-image': 'mask',
    '-webkit-clip-path': 'clip-path',
  }),
);

function fontLonghands(value: string): [string, string][] {
  if (value === 'inherit') return [...FONT_PARTS, 'line-height'].map((name) => [name, value]);
  const font = parseFont(value);
  if (font === null) return [];
  const parts = [font.families.join(), font.sizeText, String(font.weight), font.style, font.stretch, font.variantCaps];
  return [
    ...FONT_PARTS.map((name, index): [string, string] => [name, parts[index]]),
    ['line-height', /^[^"',/]*\/\s*(\S+)/.exec(value)?.[1] ?? 'normal'],
  ];
}

/** A shorthand that holds a `var()` stays whole, until that is known. */
export function longhandsOf(name: string, value: string): [string, string][] {
  if (name === 'marker') return ['start', 'mid', 'end'].map((place) => [`marker-${place}`, value]);
  if (name === 'background') return [['background-color', value === 'none' ? 'transparent' : value]];
  if (name === 'font' && !value.includes('var(')) return fontLonghands(value);
  return [[OTHER_NAMES.get(name) ?? name, value]];
}

/** Each part of a shorthand is a declaration of its own. */
export function parseStyleAttribute(text: string): Declaration[] {
  const bare = text.includes('/*') ? text.replace(/(url\([^)]*\)?)|\/\*[^]*?(?:\*\/|$)/g, '$1') : text;
  const declarations: Declaration[] = [];
  for (const piece of /["'(]/.test(bare) ? (bare.match(PIECE) ?? []) : bare.split(';')) {
    const colon = piece.indexOf(':');
    if (colon < 0) continue;
    const property = piece.slice(0, colon).trim();
    const mark = piece.includes('!') ? /!\s*important\s*$/i.exec(piece) : null;
    const whole = piece.slice(colon + 1, mark?.index).trim();
    for (const [name, value] of longhandsOf(property.startsWith('--') ? property : property.toLowerCase(), whole))
      declarations.push({ name, value, isImportant: mark !== null });
  }
  return declarations;
}
