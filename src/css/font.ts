// The CSS `font` shorthand.
import { ownCopy } from '../support/own-copy';
import { parseDimension, parseLength } from './length';

export interface CssFont {
  /** The standard's serialization. */
  readonly css: string;
  readonly families: readonly string[];
  readonly size: number;
  /** The size as it was written. */
  readonly sizeText: string;
  readonly weight: number;
  readonly style: 'normal' | 'italic' | 'oblique';
  readonly stretch: CanvasFontStretch;
  readonly variantCaps: 'normal' | 'small-caps';
}

/** A new context's font, written out so that a program with no text never runs the parser. */
export const DEFAULT_FONT: CssFont = {
  css: '10px sans-serif',
  families: ['sans-serif'],
  size: 10,
  sizeText: '10px',
  weight: 400,
  style: 'normal',
  stretch: 'normal',
  variantCaps: 'normal',
};

/** In per cent of the normal width. */
export const STRETCHES = new Map(
  Object.entries({
    'ultra-condensed': 50,
    'extra-condensed': 62.5,
    condensed: 75,
    'semi-condensed': 87.5,
    normal: 100,
    'semi-expanded': 112.5,
    expanded: 125,
    'extra-expanded': 150,
    'ultra-expanded': 200,
  }),
);
const WEIGHTS = new Map(Object.entries({ bold: 700, bolder: 700, lighter: 100 }));
/** In pixels. */
export const FONT_SIZES = new Map(
  Object.entries({
    'xx-small': 9,
    'x-small': 10,
    small: 13,
    medium: 16,
    large: 18,
    'x-large': 24,
    'xx-large': 32,
    'xxx-large': 48,
    larger: 12,
    smaller: 25 / 3,
  }),
);
const SYSTEM_FONTS = ['caption', 'icon', 'menu', 'message-box', 'small-caption', 'status-bar'];
const GENERICS = ['serif', 'sans-serif', 'monospace', 'cursive', 'fantasy', 'system-ui', 'math'];
const RESERVED = ['inherit', 'initial', 'unset', 'revert', 'revert-layer', 'default'];
const IDENTIFIER = /^-?[a-z_\u0080-\uffff][\w\u0080-\uffff-]*$/i;
/** What relative sizes are measured against. */
const BASE_SIZE = 10;
export const MAX_FONT_SIZE = 10000;
const MAX_CACHED = 1024;

export const LAST_CODE_POINT = 0x10ffff;
const ESCAPE = /\\(?:([\da-f]{1,6})[ \t\n]?|\n|([^]))/gi;
const REPLACEMENT = '\ufffd';

/** The text that the inside of a CSS string stands for. */
function unescaped(inside: string): string {
  return inside.replace(ESCAPE, (_, hex?: string, character: string = '') => {
    if (hex === undefined) return character;
    const code = parseInt(hex, 16);
    return code === 0 || code > LAST_CODE_POINT || (code >= 0xd800 && code <= 0xdfff)
      ? REPLACEMENT
      : String.fromCodePoint(code);
  });
}

function quoted(text: string): string {
  const escaped = text.replace(/["\\]/g, '\\$&');
  return `"${escaped.replace(/[^ -~\x80-\uffff]/g, (control) => `\\${control.charCodeAt(0).toString(16)} `)}"`;
}

/** Each family's name and serialization. */
function parseFamilies(css: string): [string, string][] | null {
  const next = /(?:"((?:[^"\\\n]|\\[^])*)"[ \t\n]*|'((?:[^'\\\n]|\\[^])*)'[ \t\n]*|([^,"']+))(,[ \t\n]*|$)/y;
  const families: [string, string][] = [];
  for (let match = next.exec(css); match; match = next.exec(css)) {
    const words = match[3]?.split(/[ \t\n]/).filter(Boolean);
    const name = words?.join(' ') ?? unescaped(match[1] ?? match[2]);
    const keyword = name.toLowerCase();
    if (words && (name === '' || !words.every((word) => IDENTIFIER.test(word)) || RESERVED.includes(keyword)))
      return null;
    const isBare = IDENTIFIER.test(name) && !GENERICS.includes(keyword) && !RESERVED.includes(keyword);
    families.push([name, words && GENERICS.includes(keyword) ? keyword : isBare ? name : quoted(name)]);
    if (match[4] === '') return families;
  }
  return null;
}

function parseShorthand(css: string): CssFont | null {
  const next = /([^ \t\n/"']+)(?:[ \t\n]*\/[ \t\n]*([^ \t\n"']+))?[ \t\n]*/y;
  const found: { style?: CssFont['style']; variant?: string; weight?: number; stretch?: string } = {};
  let previous = '';
  for (let count = 0, match = next.exec(css); match && count <= 4; count++, match = next.exec(css)) {
    const word = match[1].toLowerCase();
    const [value, unit] = parseDimension(word) ?? [NaN, ''];
    const size = FONT_SIZES.get(word) ?? (unit === '%' ? (value * BASE_SIZE) / 100 : parseLength(word, BASE_SIZE));
    if (size >= 0) {
      const families = parseFamilies(css.slice(next.lastIndex));
      if (!families || (match[2] && match[2] !== 'normal' && !parseDimension(match[2]))) return null;
      const { style = 'normal', variant, weight = 400, stretch = 'normal' } = found;
      const words = [style, weight === 700 ? 'bold' : weight, variant, stretch].filter(
        (part) => part && part !== 'normal' && part !== 400,
      );
      const used = Math.min(size, MAX_FONT_SIZE);
      return {
        css: [...words, `${Number(used.toPrecision(6))}px`, families.map(([, text]) => text).join(', ')].join(' '),
        families: families.map(([name]) => name),
        size: used,
        sizeText: word,
        weight,
        style,
        stretch: stretch as CanvasFontStretch,
        variantCaps: variant ? 'small-caps' : 'normal',
      };
    }
    if (match[2]) return null;
    if (word === 'normal') continue;
    const isSlant = previous === 'oblique' && unit === 'deg' && Math.abs(value) <= 90;
    previous = word;
    // A face has one slant, so the angle says only whether there is any.
    if (isSlant) {
      count--;
      if (value === 0) found.style = 'normal';
      continue;
    }
    if ((word === 'italic' || word === 'oblique') && !found.style) found.style = word;
    else if (word === 'small-caps' && !found.variant) found.variant = word;
    else if (STRETCHES.has(word) && !found.stretch) found.stretch = word;
    else if ((WEIGHTS.has(word) || (unit === '' && value >= 1 && value <= 1000)) && !found.weight)
      found.weight = WEIGHTS.get(word) ?? value;
    else return null;
  }
  return null;
}

/** Outside strings, takes out comments and works out sizes that are given as sums. */
function simplified(css: string): string {
  const special =
    /"(?:[^"\\]|\\[^])*"?|'(?:[^'\\]|\\[^])*'?|\/\*[^]*?(?:\*\/|$)|\b(?:calc|min|max|clamp)\((?:[^()]|\([^()]*\))*\)/gi;
  return css.replace(special, (found) => {
    if (found[0] === '"' || found[0] === "'") return found;
    return found[0] === '/' ? ' ' : `${Math.max(parseLength(found, BASE_SIZE, BASE_SIZE), 0)}px `;
  });
}

const MAX_CACHED_LENGTH = 1024;
const parsed = new Map<string, CssFont | null>();

export function parseFont(css: string): CssFont | null {
  let font = parsed.get(css);
  if (font === undefined) {
    if (parsed.size === MAX_CACHED) parsed.clear();
    css = ownCopy(css);
    // What CSS does to all input before reading it.
    const text = css.replace(/\r\n?|\f/g, '\n').replace(/[\0\p{Surrogate}]/gu, REPLACEMENT);
    const isSystem = SYSTEM_FONTS.includes(text.trim().toLowerCase());
    font = parseShorthand(isSystem ? '16px system-ui' : simplified(text).trimStart());
    if (css.length <= MAX_CACHED_LENGTH) parsed.set(css, font);
  }
  return font;
}

/** A list of features or variations, such as `"liga" 0, "smcp"`. */
export function parseFontSettings(css: string = ''): Record<string, number> {
  const settings = [...css.matchAll(/["'](\w{4})["']\s*(-?\d{1,9}(?:\.\d+)?|off)?/g)];
  return Object.fromEntries(settings.map(([, tag, value = '1']) => [tag, Number(value) || 0]));
}
