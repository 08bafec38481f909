// XML text. Whatever a string holds, it stays character data.
import { decimal, matrixText } from '../vector/numbers';
import type { Transform } from '../geometry/transform';
import type { Rgba } from '../vector/scene';
import { wellFormed } from '../vector/text';

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** XML has no way at all to write most control characters, so those become U+FFFD. */
export function escaped(text: string): string {
  return wellFormed(text).replace(/[&<>"\p{Cc}\ufffe\uffff]/gu, (character) => {
    const isAllowed = /[\t\n\r\x7f-\x9f]/.test(character);
    return ENTITIES[character] ?? (isAllowed ? `&#${character.charCodeAt(0)};` : '\ufffd');
  });
}

/** Nothing if there is no value. */
export function attribute(name: string, value: string | undefined): string {
  return value === undefined ? '' : ` ${name}="${escaped(value)}"`;
}

/** Nothing if the value rounds to the default. */
export function numeric(name: string, value: number, decimals: number, usual: number = NaN): string {
  const text = decimal(value, decimals);
  return Number(text) === usual ? '' : ` ${name}="${text}"`;
}

export function transformAttribute(name: string, transform: Transform, decimals: number): string {
  const matrix = matrixText(transform, decimals + 1);
  if (matrix === '1 0 0 1 0 0') return '';
  return ` ${name}="${matrix.startsWith('1 0 0 1 ') ? `translate(${matrix.slice(8)})` : `matrix(${matrix})`}"`;
}

export function colorText([red, green, blue]: Rgba): string {
  const digits = [red, green, blue]
    .map((value) =>
      Math.round(255 * value)
        .toString(16)
        .padStart(2, '0'),
    )
    .join('');
  return `#${digits.replace(/^(.)\1(.)\2(.)\3$/, '$1$2$3')}`;
}

export function cssString(text: string): string {
  return `'${text.replace(/['\\\p{Cc}]/gu, (character) => `\\${character.charCodeAt(0).toString(16)} `)}'`;
}
