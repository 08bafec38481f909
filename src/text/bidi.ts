// The levels of Unicode's bidirectional algorithm (UAX #9). bidi-js reads UTF-16 units and takes quadratic time on
// some text, so it is given one unit for each code point, in stretches that are cut where that changes nothing.
import type { Bidi } from 'bidi-js';
import loadBidi from 'bidi-js?lazy';
import { currentMeter } from '../support/budget';
import { FIRST_MARK, lazyPattern } from './unicode';

/** The right-to-left blocks and controls, and the first halves of the pairs for U+10800-10FFF and U+1E800-1EFFF. */
const MAY_BE_RTL = /[\u0590-\u08ff\u200f\u202b\u202e\u2067\ufb1d-\ufdff\ufe70-\ufefc\ud802\ud803\ud83a\ud83b]/;
const PARAGRAPH_END = /[\n\r\x1c-\x1e\x85\u2029]/g; // eslint-disable-line no-control-regex
/** A stretch ends at the first safe place after this many code points, and at the latest after the second number. */
const [STRETCH, MAX_STRETCH] = [256, 4096];
const MAX_DEPTH = 125;
/** One unit of each class that code points past U+FFFF have. */
const UNIT_OF_CLASS: Readonly<Record<string, string>> = {
  L: 'a',
  R: '\u05d0',
  AL: '\u0627',
  EN: '1',
  AN: '\u0660',
  ET: '#',
  NSM: '\u0300',
  BN: '\u200b',
  ON: '!',
};
const ISOLATES = '\u2066\u2067\u2068';
const EMBEDDINGS = '\u202a\u202b\u202d\u202e';
const [POP_EMBEDDING, POP_ISOLATE] = ['\u202c', '\u2069'];
/** bidi-js has Unicode 13, and takes later marks and emoji for letters. These five marks are letters to the algorithm. */
const mark = lazyPattern(String.raw`(?![\u0cbf\u0cc6\u{11a07}\u{11a08}\u{11c3f}])[\p{Mn}\p{Me}]`);
const pictograph = lazyPattern(String.raw`(?=\p{ExtPict})[\u{1f300}-\u{1faff}]`);

export type Direction = 'auto' | 'ltr' | 'rtl';

export interface Levels {
  /** That of the first paragraph. */
  readonly base: number;
  /** By code unit; null when all are zero. */
  readonly levels: Uint8Array | null;
  /** The level of each code unit's paragraph, where they are not all `base`. */
  readonly bases?: Uint8Array;
}

const ALL_LEFT_TO_RIGHT: Levels = { base: 0, levels: null };
let library: Bidi | undefined;

function unitFor(bidi: Bidi, character: string): string {
  if (character.codePointAt(0)! < FIRST_MARK) return character;
  if (mark().test(character)) return UNIT_OF_CLASS.NSM;
  if (character.length === 1) return character;
  return UNIT_OF_CLASS[pictograph().test(character) ? 'ON' : bidi.getBidiCharTypeName(character)] ?? UNIT_OF_CLASS.ON;
}

/** Rules P2 and P3: the first letter with a direction, outside isolates. */
function firstStrongLevel(bidi: Bidi, units: string): number {
  for (let at = 0, depth = 0; at < units.length; at++) {
    const type = bidi.getBidiCharTypeName(units[at]);
    if (ISOLATES.includes(units[at])) depth++;
    else if (type === 'PDI') depth = Math.max(depth - 1, 0);
    else if (depth === 0 && (type === 'L' || type === 'R' || type === 'AL')) return type === 'L' ? 0 : 1;
  }
  return 0;
}

/** What is open at a place in a paragraph. */
class Nesting {
  /** The embeddings and isolates, outermost first. */
  readonly controls: string[] = [];
  /** The closing brackets that are awaited. */
  readonly brackets: string[] = [];
  lastLetter = '';

  constructor(private readonly bidi: Bidi) {}

  /** Returns whether the unit is a letter outside everything. No rule looks past one, so a cut there is safe. */
  pass(unit: string): boolean {
    const { controls, brackets, bidi } = this;
    const type = bidi.getBidiCharTypeName(unit);
    if (type === 'L' || type === 'R' || type === 'AL') {
      this.lastLetter = unit;
      return controls.length === 0 && brackets.length === 0;
    }
    if (type === 'ON') {
      const closing = bidi.openingToClosingBracket(unit);
      if (closing && brackets.length < MAX_DEPTH) brackets.push(closing);
      else if (brackets.includes(unit)) brackets.length = brackets.lastIndexOf(unit);
    } else if (ISOLATES.includes(unit) || EMBEDDINGS.includes(unit)) {
      if (controls.length < MAX_DEPTH) controls.push(unit);
    } else if (unit === POP_EMBEDDING && EMBEDDINGS.includes(controls.at(-1) ?? POP_ISOLATE)) {
      controls.pop();
    } else if (unit === POP_ISOLATE) {
      const isolate = controls.findLastIndex((control) => ISOLATES.includes(control));
      if (isolate >= 0) controls.length = isolate;
    }
    return false;
  }
}

/** The level of each unit of one paragraph. */
function levelsOfUnits(bidi: Bidi, units: string, direction: 'ltr' | 'rtl'): Uint8Array {
  if (units.length <= STRETCH) return bidi.getEmbeddingLevels(units, direction).levels;
  const levels = new Uint8Array(units.length);
  const nesting = new Nesting(bidi);
  for (let start = 0, end = 0, before = ''; start < units.length; start = end) {
    currentMeter?.checkTime();
    let isSafe = false;
    while (end < units.length && end - start < (isSafe ? STRETCH : MAX_STRETCH)) isSafe = nesting.pass(units[end++]);
    // Where the cut is forced, what follows is looked at too, so that the spaces before it do not count as trailing.
    const after = isSafe ? '' : units.slice(end, end + STRETCH);
    const found = bidi.getEmbeddingLevels(before + units.slice(start, end) + after, direction).levels;
    levels.set(found.subarray(before.length, before.length + end - start), start);
    before = nesting.controls.join('') + nesting.lastLetter;
    if (!isSafe) nesting.brackets.length = 0;
  }
  return levels;
}

export function resolveLevels(text: string, direction: Direction): Levels {
  if (direction !== 'rtl' && !MAY_BE_RTL.test(text)) return ALL_LEFT_TO_RIGHT;
  return resolveAllLevels(text, direction);
}

/** With no short cut, so that even levels are told apart. */
export function resolveAllLevels(text: string, direction: Direction): Levels {
  const bidi = (library ??= loadBidi<typeof import('bidi-js')>().default());
  const [levels, bases] = [new Uint8Array(text.length), new Uint8Array(text.length)];
  const known = new Map<string, string>();
  for (let start = 0, end; start < text.length; start = end) {
    PARAGRAPH_END.lastIndex = start;
    end = PARAGRAPH_END.test(text) ? PARAGRAPH_END.lastIndex : text.length;
    if (text[end - 1] === '\r' && text[end] === '\n') end++;
    const characters = Array.from(text.slice(start, end));
    const units = characters.map((one) => known.get(one) ?? known.set(one, unitFor(bidi, one)).get(one)).join('');
    const base = direction === 'auto' ? firstStrongLevel(bidi, units) : direction === 'rtl' ? 1 : 0;
    const found = levelsOfUnits(bidi, units, base ? 'rtl' : 'ltr');
    bases.fill(base, start, end);
    for (let index = 0, at = start; index < characters.length; at += characters[index++].length)
      levels[at] = levels[at + characters[index].length - 1] = found[index];
  }
  return { base: bases[0] ?? (direction === 'rtl' ? 1 : 0), levels, bases };
}

/** Puts pieces in their order on screen, by rule L2. */
export function visualOrder<Piece extends { readonly level: number }>(pieces: Piece[]): Piece[] {
  for (let level = pieces.reduce((most, piece) => Math.max(most, piece.level), 0); level > 0; level--) {
    for (let start = 0, end = 0; start < pieces.length; start = ++end) {
      while (end < pieces.length && pieces[end].level >= level) end++;
      for (let i = start, j = end - 1; i < j; i++, j--) [pieces[i], pieces[j]] = [pieces[j], pieces[i]];
    }
  }
  return pieces;
}
