// Shapes long Latin lines from remembered words, with the result that shaping the whole would have. Each word is
// shaped once between spaces, and is kept only if HarfBuzz says that no rule of the font looked past them.
import { ownCopy } from '../support/own-copy';
import type { Face } from './face';
import {
  ADVANCE,
  CLUSTER,
  GLYPH,
  OFFSET_X,
  OFFSET_Y,
  RECORD_WORDS,
  type ShapedBuffer,
  addText,
  setProperties,
  shapeBuffer,
} from './harfbuzz/buffer';
import type { Item } from './itemize';

/** Shorter items are labels, whose words seldom come again. */
const MIN_ITEM_UNITS = 40;
/** Roughly what a word costs to keep, and each of its letters. */
const [WORD_BYTES, LETTER_BYTES] = [150, 60];
/** Letters and signs that stand alone: no marks, controls or other spaces. */
const PLAIN_TEXT = /^[ -~\u00a1-\u00ac\u00ae-\u024f\u2013-\u2026]*$/;
/** A rule may look at the inner space, and fail. One that reaches the outer one could have seen the next word. */
const PADDING = '  ';
const PRODUCE_UNSAFE_TO_CONCAT = 0x40;
const [FLAGS, UNSAFE_TO_BREAK, UNSAFE_TO_CONCAT] = [1, 1, 2];
const FIELD_COUNT = 5;

/** For each glyph: its number, its cluster within the word, its advance and its offsets. */
type Word = readonly number[];
type Features = Readonly<Record<string, number>>;

let scratch = new Int32Array(0);

function wordAt({ words, infos, positions }: ShapedBuffer, first: number, end: number, origin: number): Word {
  const word: number[] = [];
  for (let index = first; index < end; index++) {
    const [info, place] = [infos + RECORD_WORDS * index, positions + RECORD_WORDS * index];
    word.push(words[info + GLYPH], words[info + CLUSTER] - origin);
    word.push(words[place + ADVANCE], words[place + OFFSET_X], words[place + OFFSET_Y]);
  }
  return word;
}

/** The words of one face, for one font's features and language. */
class FaceWords {
  /** Null for a word that depends on its neighbours. */
  private readonly known = new Map<string, Word | null>();
  private readonly space: Word;
  /** False if the font has rules for the space itself, such as kerning. */
  private readonly isUsable: boolean;

  constructor(
    private readonly face: Face,
    private readonly language: string,
    private readonly features: Features,
    private readonly spend: (bytes: number) => void,
  ) {
    this.space = wordAt(this.probe(' '), 0, 1, 0);
    this.learn(['']);
    this.isUsable = this.known.get('') !== null;
  }

  private probe(text: string): ShapedBuffer {
    return this.face.use((engine, font) => {
      addText(engine, text, 0, text.length, false);
      engine.calls.hb_buffer_set_flags(engine.buffer, PRODUCE_UNSAFE_TO_CONCAT);
      setProperties(engine, false, 'Latn', this.language);
      return shapeBuffer(engine, font, this.features);
    });
  }

  /** All in one call, since a call costs as much as several words do. */
  private learn(texts: readonly string[]): void {
    const shaped = this.probe(texts.map((text) => PADDING + text + PADDING).join(''));
    const field = (index: number, name: number): number => shaped.words[shaped.infos + RECORD_WORDS * index + name];
    const isSpace = (index: number, cluster: number): boolean =>
      index >= 0 &&
      index < shaped.count &&
      wordAt(shaped, index, index + 1, cluster).every((value, at) => value === this.space[at]);
    let [index, origin] = [0, PADDING.length];
    for (const text of texts) {
      while (index < shaped.count && field(index, CLUSTER) < origin) index++;
      const [first, after] = [index, origin + text.length];
      while (index < shaped.count && field(index, CLUSTER) < after) index++;
      const isAlone =
        isSpace(first - 2, origin - 2) &&
        isSpace(first - 1, origin - 1) &&
        isSpace(index, after) &&
        isSpace(index + 1, after + 1) &&
        !((field(first - 2, FLAGS) | field(index + 1, FLAGS)) & UNSAFE_TO_CONCAT) &&
        !((field(first, FLAGS) | field(index, FLAGS)) & UNSAFE_TO_BREAK);
      this.known.set(text, isAlone ? wordAt(shaped, first, index, origin) : null);
      this.spend(WORD_BYTES + LETTER_BYTES * text.length);
      origin = after + 2 * PADDING.length;
    }
  }

  shape(text: string): ShapedBuffer | null {
    if (!this.isUsable) return null;
    const texts = text.split(' ');
    let found = texts.map((word) => this.known.get(word));
    if (found.includes(undefined)) {
      this.learn(texts.filter((_, at) => found[at] === undefined).map(ownCopy));
      found = texts.map((word) => this.known.get(word));
    }
    if (found.includes(null)) return null;
    const count = found.reduce((sum, word) => sum + word!.length / FIELD_COUNT, texts.length - 1);
    const positions = RECORD_WORDS * count;
    if (scratch.length < 2 * positions) scratch = new Int32Array(4 * positions);
    const words = scratch;
    let [to, origin] = [0, 0];
    for (let part = 0; part < 2 * texts.length - 1; part++) {
      const word = part % 2 === 0 ? found[part / 2]! : this.space;
      for (let from = 0; from < word.length; from += FIELD_COUNT, to += RECORD_WORDS) {
        words[to + GLYPH] = word[from];
        words[to + CLUSTER] = origin + word[from + 1];
        words[positions + to + ADVANCE] = word[from + 2];
        words[positions + to + OFFSET_X] = word[from + 3];
        words[positions + to + OFFSET_Y] = word[from + 4];
      }
      origin += part % 2 === 0 ? texts[part / 2].length : 1;
    }
    return { words, count, infos: 0, positions };
  }
}

/** Those of one font. */
export class Words {
  private readonly faces = new Map<Face, FaceWords>();

  /** `spend` is told of the memory that is taken. */
  constructor(private readonly spend: (bytes: number) => void) {}

  /** Clusters count from the item's start. Null if it has to be shaped whole. */
  shape(text: string, item: Item, language: string, features: Features): ShapedBuffer | null {
    const { face, start, end } = item;
    if (end - start < MIN_ITEM_UNITS || item.script !== 'Latn' || item.level % 2 === 1 || item.isShrunk) return null;
    const part = text.slice(start, end);
    if (!PLAIN_TEXT.test(part) || face.source.stored.has('morx')) return null;
    if (!this.faces.has(face)) this.faces.set(face, new FaceWords(face, language, features, this.spend));
    return this.faces.get(face)!.shape(part);
  }
}
