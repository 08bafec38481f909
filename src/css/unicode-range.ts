// The `unicode-range` descriptor of `@font-face`.
import { LAST_CODE_POINT } from './font';

/** The first and last code point of each range. Undefined unless it is a list of rising ranges, such as `U+26, U+0-7F, U+4??`. */
export function parseUnicodeRanges(list: string): [number, number][] | undefined {
  const ranges = list.split(',').map((text): [number, number] => {
    const [, first = '', last = first] = /^\s*u\+([\da-f?]{1,6})(?:-([\da-f]{1,6}))?\s*$/i.exec(text) ?? [];
    return [
      parseInt(first.replaceAll('?', '0'), 16),
      Math.min(parseInt(last.replaceAll('?', 'f'), 16), LAST_CODE_POINT),
    ];
  });
  return ranges.every(([first, last]) => first <= last) ? ranges : undefined;
}
