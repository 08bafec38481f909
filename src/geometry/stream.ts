// A path's storage: one array of numbers, each verb followed by its own. `Verb` gives the layout.
import { Verb } from '../kernel/layout';
import type { Transform } from './transform';

export type Stream = readonly number[];

/** The length of each verb's record, the verb included. */
export const RECORD_LENGTH: readonly number[] = [3, 3, 5, 6, 7, 1];
/** The points in each verb's record; the last is where it ends. */
export const POINT_COUNT: readonly number[] = [1, 1, 2, 2, 3, 0];

export function transformStream(stream: Stream, { a, b, c, d, e, f }: Transform): number[] {
  const out = stream.slice();
  for (let at = 0; at < out.length; at += RECORD_LENGTH[out[at]]) {
    for (let i = at + 1, end = i + 2 * POINT_COUNT[out[at]]; i < end; i += 2) {
      const x = out[i];
      const y = out[i + 1];
      out[i] = a * x + c * y + e;
      out[i + 1] = b * x + d * y + f;
      if (!Number.isFinite(out[i]) || !Number.isFinite(out[i + 1])) {
        throw new RangeError(`the transform takes the point (${x}, ${y}) past the largest number`);
      }
    }
  }
  return out;
}

/** Whether the first `size` numbers are one upright rectangle, when filled. */
export function isRectStream(s: Stream, size: number): boolean {
  const lines = (size - (size % 3)) / 3 - 1;
  if ((lines !== 3 && lines !== 4) || size % 3 === 2 || (size % 3 === 1 && s[size - 1] !== Verb.Close)) return false;
  for (let i = 1; i <= lines; i++) if (s[3 * i] !== Verb.Line) return false;
  if (lines === 4 && (s[13] !== s[1] || s[14] !== s[2])) return false;
  const acrossFirst = s[2] === s[5] && s[4] === s[7] && s[8] === s[11] && s[10] === s[1];
  return acrossFirst || (s[1] === s[4] && s[5] === s[8] && s[7] === s[10] && s[11] === s[2]);
}

export function sameStream(a: Stream, b: Stream): boolean {
  return a.length === b.length && a.every((value, at) => value === b[at]);
}
