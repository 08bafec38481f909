// CSS declarations, as in a rule or a style attribute.
import { parseFont } from '../../paint/css/font';

export interface Declaration {
  readonly name: string;
  readonly value: string;
  readonly isImportant: boolean;
}

/** Up to the next semicolon that is outside quotes and brackets. */
const PIECE = /(?:[^;"'(]+|"[^"]*"?|'[^']*'?|\([^)]*\)?)+/g;

function longhandsOf(name: string, value: string): [string, string][] {
  if (name === 'marker') return ['start', 'mid', 'end'].map((place) => [`marker-${place}`, value]);
  if (name === 'text-decoration-line') return [['text-decoration', value]];
  if (name === 'background') return [['background-color', value === 'none' ? 'transparent' : value]];
  const font = name === 'font' ? parseFont(value) : null;
  if (font === null) return [[name, value]];
  return Object.entries({
    'font-family': font.families.join(),
    'font-size': font.sizeText,
    'font-weight': String(font.weight),
    'font-style': font.style,
    'font-stretch': font.stretch,
    'font-variant': font.variantCaps,
  });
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
