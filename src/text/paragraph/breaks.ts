// Where a line may end: the opportunities of UAX #14, and between the words of scripts that put no spaces there.
import loadLineBreak from 'linebreak?lazy';

/** Thai, Lao, Myanmar and Khmer, for which runtimes have dictionaries. */
const UNSPACED = /[\u0e01-\u0eff\u1000-\u109f\u1780-\u17ff]{2,}/g;
/** The signs for repetition and abbreviation, which belong to the word before them. */
const WORD_ENDINGS = '\u0e2f\u0e46\u0eaf\u0ec6\u17d7';
/** Intl.Segmenter is not linear in time on all runtimes. The end of each stretch is read again, with what follows it. */
const [STRETCH_UNITS, OVERLAP_UNITS] = [1024, 64];

let words: Intl.Segmenter | undefined;

function markWords(text: string, start: number, end: number, canBreak: Uint8Array): void {
  words ??= new Intl.Segmenter('th', { granularity: 'word' });
  for (let from = start; from < end;) {
    const to = Math.min(from + STRETCH_UNITS, end);
    const trusted = to === end ? end : to - OVERLAP_UNITS;
    let last = from;
    for (const { index, isWordLike } of words.segment(text.slice(from, to))) {
      if (from + index > trusted) break;
      last = from + index;
      if (index > 0 && isWordLike && !WORD_ENDINGS.includes(text[last])) canBreak[last] = 1;
    }
    from = to === end || last === from ? trusted : last;
  }
}

/** Has a 1 at each offset before which a line may end, the text's end among them. */
export function breakOpportunities(text: string, findsWords: boolean): Uint8Array {
  const canBreak = new Uint8Array(text.length + 1);
  const breaker = new (loadLineBreak<typeof import('linebreak')>().LineBreaker)(text);
  for (let next = breaker.nextBreak(); next; next = breaker.nextBreak()) canBreak[next.position] = 1;
  for (const { 0: run, index } of findsWords ? text.matchAll(UNSPACED) : []) {
    if (typeof Intl.Segmenter === 'function') markWords(text, index, index + run.length, canBreak);
  }
  return canBreak;
}
