// Chooses line breaks: greedily, at the opportunities of UAX #14, and inside a word only when it fits no line.
import loadLineBreak from 'linebreak?lazy';

const HANGING = /[ \t-\r\x85\u2028\u2029\u3000]/;
const NEWLINE = /[\n-\r\x85\u2028\u2029]/;
/** Sums of advances may differ by rounding from a width that was measured another way. */
const SLACK = 1e-6;

export interface LineRange {
  readonly start: number;
  /** Before any white space at the end. */
  readonly end: number;
  /** Whether the line ends because it is full. */
  readonly isWrapped: boolean;
}

/** A text with the sum of advances before each code unit, and a 1 where each cluster starts. */
export interface MeasuredText {
  readonly text: string;
  readonly offsets: Float64Array;
  readonly isBoundary: Uint8Array;
}

export function trimmedEnd(text: string, start: number, end: number): number {
  while (end > start && HANGING.test(text[end - 1])) end--;
  return end;
}

/** The last cluster boundary up to `end` at which the text from `start` fits. */
export function lastFit({ offsets, isBoundary }: MeasuredText, start: number, end: number, width: number): number {
  let fit = start;
  for (let at = start + 1; at <= end; at++) {
    if (!isBoundary[at]) continue;
    if (offsets[at] - offsets[start] > width + SLACK) break;
    fit = at;
  }
  return fit;
}

export function* wrap(measured: MeasuredText, width: number, cutsWords: boolean): Generator<LineRange> {
  const { text, offsets, isBoundary } = measured;
  const breaker = new (loadLineBreak<typeof import('linebreak')>().LineBreaker)(text);
  let [start, wordStart, fitEnd] = [0, 0, 0];
  for (let next = breaker.nextBreak(); next && text; next = breaker.nextBreak()) {
    const end = trimmedEnd(text, wordStart, next.position);
    while (end > wordStart && end > start && offsets[end] - offsets[start] > width + SLACK) {
      if (wordStart > start) {
        yield { start, end: Math.max(start, fitEnd), isWrapped: true };
        start = wordStart;
        continue;
      }
      if (!cutsWords) break;
      let cut = Math.max(lastFit(measured, start, end, width), start + 1);
      while (cut < end && !isBoundary[cut]) cut++;
      if (cut === end) break;
      yield { start, end: cut, isWrapped: true };
      start = cut;
    }
    if (end > wordStart) fitEnd = end;
    wordStart = next.position;
    if (wordStart === text.length || NEWLINE.test(text[wordStart - 1])) {
      yield { start, end: Math.max(start, fitEnd), isWrapped: false };
      start = wordStart;
    }
  }
}
