// PDF's names and strings. Every character of a result is one byte, and nothing in the input can end one early.
import { utf8Bytes } from '../support/text-coding';
import { wellFormed } from '../vector/text';

/** Viewers may cut longer names short. */
const MAX_NAME_BYTES = 127;

export function hex(value: number, digits: number): string {
  return value.toString(16).toUpperCase().padStart(digits, '0');
}

export function ref(id: number): string {
  return `${id} 0 R`;
}

export function refs(ids: readonly number[]): string {
  return `[${ids.map(ref).join(' ')}]`;
}

/** It holds UTF-8. A name cannot hold a zero, even escaped. */
export function name(text: string): string {
  const bytes = utf8Bytes(text.replaceAll('\0', '\ufffd')).subarray(0, MAX_NAME_BYTES);
  const letters = Array.from(bytes, (byte) => String.fromCharCode(byte));
  return `/${letters.map((letter) => (/[\w.+-]/.test(letter) ? letter : `#${hex(letter.charCodeAt(0), 2)}`)).join('')}`;
}

export function utf16Hex(text: string): string {
  const sound = wellFormed(text);
  return Array.from({ length: sound.length }, (_, at) => hex(sound.charCodeAt(at), 4)).join('');
}

function isPrintable(text: string): boolean {
  return /^[ -~]*$/.test(text);
}

export function textString(text: string): string {
  return isPrintable(text) ? `(${text.replace(/[()\\]/g, '\\$&')})` : `<FEFF${utf16Hex(text)}>`;
}

/** Sorts as the bytes of `textString` do. */
export function sortKey(text: string): string {
  return isPrintable(text) ? text : `\xfe${wellFormed(text)}`;
}

/** A URI has to be ASCII. */
export function uriString(url: string): string {
  return textString(wellFormed(url).replace(/[^!-~]+/g, encodeURIComponent));
}

export function dateString(date: Date): string {
  return `(D:${date.toISOString().replace(/\D/g, '').slice(0, 14)}Z)`;
}

/** An entry of a dictionary, or nothing if there is no text. */
export function textEntry(key: string, text: string | undefined): string {
  return text === undefined ? '' : `/${key}${textString(text)}`;
}
