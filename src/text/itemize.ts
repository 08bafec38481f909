// Cuts text into items of one direction, script and face, which is what HarfBuzz shapes.
import type { Bidi } from 'bidi-js';
import loadBidi from 'bidi-js?lazy';
import type { Face } from './face';

const MAY_BE_RTL =
  /[\u0590-\u08ff\u200f\u202b\u202e\u2067\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;
/** A base with what must share its font. Intl.Segmenter is not linear in time on all runtimes. */
export const CLUSTER = /\p{RI}\p{RI}|[^](?:[\p{M}\p{EMod}\u{e0020}-\u{e007f}]|\u200c|\u200d\p{ExtPict}?){0,64}/uy;
const SCRIPT_CODES =
  'Latn Grek Cyrl Arab Hebr Deva Hani Hira Kana Hang Thai Beng Guru Gujr Orya Taml Telu Knda Mlym Sinh Laoo Tibt Mymr ' +
  'Khmr Armn Geor Ethi Syrc Thaa Nkoo Mong Adlm Java Bali';
/** Each script is a group. The last takes all others but the neutral ones. */
const SCRIPT = new RegExp(
  `^(?:${SCRIPT_CODES.replace(/(\w+) ?/g, '(\\p{sc=$1})|')}([^\\p{sc=Zyyy}\\p{sc=Zinh}]))`,
  'u',
);
/** Levels are resolved in stretches of this many code units, which keeps the time linear. */
const BIDI_STRETCH = 8192;

let bidi: Bidi | undefined;

export interface Levels {
  readonly base: number;
  /** By code unit; null when all are zero. */
  readonly levels: Uint8Array | null;
}

/** What a cluster is drawn with. */
export interface ClusterKind {
  readonly face: Face;
  readonly script: number;
  /** Whether it is a small capital that the face lacks, to be made from a full one. */
  readonly isShrunk: boolean;
}

export interface Item {
  readonly start: number;
  end: number;
  readonly level: number;
  readonly face: Face;
  readonly isShrunk: boolean;
}

export function resolveLevels(text: string, direction: 'auto' | 'ltr' | 'rtl'): Levels {
  if (direction !== 'rtl' && !MAY_BE_RTL.test(text)) return { base: 0, levels: null };
  const levels = new Uint8Array(text.length);
  for (let start = 0; start < text.length; start += BIDI_STRETCH) {
    const found = (bidi ??= loadBidi<typeof import('bidi-js')>().default()).getEmbeddingLevels(
      text.slice(start, start + BIDI_STRETCH),
      direction,
    );
    levels.set(found.levels, start);
    if (direction === 'auto') direction = found.paragraphs[0].level === 1 ? 'rtl' : 'ltr';
  }
  return { base: direction === 'rtl' ? 1 : 0, levels };
}

/** Zero for characters that take the script of their neighbours. */
export function scriptOf(cluster: string): number {
  return SCRIPT.exec(cluster)?.findIndex((group, index) => index > 0 && group !== undefined) ?? 0;
}

export function itemize(
  text: string,
  start: number,
  end: number,
  { levels }: Levels,
  classify: (cluster: string) => ClusterKind,
): Item[] {
  const items: Item[] = [];
  let last: Item | undefined;
  for (let at = start, lastScript = 0; at < end; at = last.end) {
    CLUSTER.lastIndex = at;
    const cluster = text.charCodeAt(at + 1) >= 0x300 ? CLUSTER.exec(text)![0] : text[at];
    const { face, script, isShrunk } = classify(cluster);
    const level = levels?.[at] ?? 0;
    const isNewScript = script && lastScript && script !== lastScript;
    if (last?.face !== face || last.level !== level || last.isShrunk !== isShrunk || isNewScript) {
      items.push((last = { start: at, end: at, level, face, isShrunk }));
      lastScript = 0;
    }
    lastScript ||= script;
    last.end = Math.min(at + cluster.length, end);
  }
  return items;
}

/** Puts pieces in their order on screen, by rule L2 of UAX #9. */
export function visualOrder<Piece extends { readonly level: number }>(pieces: Piece[]): Piece[] {
  for (let level = pieces.reduce((most, piece) => Math.max(most, piece.level), 0); level > 0; level--) {
    for (let start = 0, end = 0; start < pieces.length; start = ++end) {
      while (end < pieces.length && pieces[end].level >= level) end++;
      for (let i = start, j = end - 1; i < j; i++, j--) [pieces[i], pieces[j]] = [pieces[j], pieces[i]];
    }
  }
  return pieces;
}
