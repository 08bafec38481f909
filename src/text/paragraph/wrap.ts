// Chooses line breaks: greedily, at the last opportunity that fits, and inside a word only when it fits no line.
import { breakOpportunities } from './breaks';

const HANGING = /[ \t-\r\x85\u2028\u2029\u3000]/;
const SOFT_HYPHEN = '\xad';
const NEWLINE = /[\n-\r\x85\u2028\u2029]/;
/** Sums of advances may differ by rounding from a width that was measured another way. */
const SLACK = 1e-6;
const MAX_OVERFLOWING_BREAKS = 16;

export interface LineRange {
  readonly start: number;
  /** Before any white space at the end. */
  readonly end: number;
  /** Whether the line ends because it is full. */
  readonly isWrapped: boolean;
  /** Whether it is wrapped at a soft hyphen, which then shows. */
  readonly isHyphenated: boolean;
}

/** A text with the sum of advances before each code unit, and a 1 where each cluster starts. */
export interface MeasuredText {
  readonly text: string;
  readonly offsets: Float64Array;
  readonly isBoundary: Uint8Array;
  /** That of a hyphen in the style of the character at an offset. */
  hyphenWidth(offset: number): number;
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

/** A place where a line may end, and where the next would start. */
interface Break {
  readonly end: number;
  readonly next: number;
  readonly isHyphenated: boolean;
}

export function* wrap(measured: MeasuredText, width: number, breaksWords: boolean): Generator<LineRange> {
  const { text, offsets, isBoundary } = measured;
  const canBreak = breakOpportunities(text, width < Infinity);
  let start = 0;
  const fits = (end: number, extra: number): boolean => offsets[end] - offsets[start] + extra <= width + SLACK;
  /** Those passed since the line's start. */
  let breaks: Break[] = [];
  for (let next = 1; next <= text.length; next++) {
    if (!canBreak[next]) continue;
    const wordStart = breaks.at(-1)?.next ?? start;
    const wordEnd = trimmedEnd(text, wordStart, next);
    while (wordEnd > Math.max(wordStart, start) && !fits(wordEnd, 0)) {
      if (breaks.length > 0) {
        const index = breaks.findLastIndex(({ end, isHyphenated }) =>
          fits(end, isHyphenated ? measured.hyphenWidth(end - 1) : 0),
        );
        // If no hyphen fits, the first overflows least. Many such breaks have next to no width, and go as one.
        const fallback = breaks.length > MAX_OVERFLOWING_BREAKS ? breaks.length - 1 : 0;
        const chosen = breaks.splice(0, (index < 0 ? fallback : index) + 1).at(-1)!;
        yield { start, end: Math.max(start, chosen.end), isWrapped: true, isHyphenated: chosen.isHyphenated };
        start = chosen.next;
        continue;
      }
      if (!breaksWords) break;
      let cut = Math.max(lastFit(measured, start, wordEnd, width), start + 1);
      while (cut < wordEnd && (!isBoundary[cut] || text[cut] === SOFT_HYPHEN)) cut++;
      if (cut === wordEnd) break;
      yield { start, end: cut, isWrapped: true, isHyphenated: false };
      start = cut;
    }
    const end = wordEnd > wordStart ? wordEnd : (breaks.at(-1)?.end ?? start);
    if (next === text.length || NEWLINE.test(text[next - 1])) {
      yield { start, end: Math.max(start, end), isWrapped: false, isHyphenated: false };
      [start, breaks] = [next, []];
    } else {
      breaks.push({ end, next, isHyphenated: text[next - 1] === SOFT_HYPHEN });
    }
  }
}
