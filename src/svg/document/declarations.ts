// CSS declarations, as in a rule or a style attribute.
import { parseFont } from '../../paint/css/font';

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

/** One declaration, or one for each part of a shorthand. */
export function declarationsOf(property: string, text: string): Declaration[] {
  const mark = /!\s*important\s*$/i.exec(text);
  const name = property.startsWith('--') ? property : property.toLowerCase();
  return longhandsOf(name, text.slice(0, mark?.index).trim()).map(([name, value]) => ({
    name,
    value,
    isImportant: !!mark,
  }));
}

export function parseStyleAttribute(text: string): Declaration[] {
  return (text.replace(/\/\*[^]*?(?:\*\/|$)/g, '').match(PIECE) ?? []).flatMap((piece) => {
    const colon = piece.indexOf(':');
    return colon < 0 ? [] : declarationsOf(piece.slice(0, colon).trim(), piece.slice(colon + 1));
  });
}
