// Runs a morx table on glyphs with fontkit, which trusts the table's counts. So it is given a checked copy, and its
// work is counted. Its version is pinned, since this uses more of a font than its types declare.
import { create, registerFormat } from 'fontkit/core';
import { TTFFont } from 'fontkit/formats/TTFFont';
import { viewOf } from '../../codec/bytes';
import { Reader } from '../files/reader';
import { buildSfnt } from '../files/sfnt';

/** The bits of the first byte of a subtable's coverage. */
const [VERTICAL, BACKWARDS, ANY_ORIENTATION, LOGICAL_ORDER] = [0x80, 0x40, 0x20, 0x10];
const [CHAIN_HEADER_BYTES, FEATURE_BYTES, SUBTABLE_HEADER_BYTES] = [16, 12, 12];
/** fontkit carries each glyph's code points through. Ours are indices, moved past all real characters. */
const FIRST_INDEX = 0x110000;
const DELETED = 0xffff;
/** Sound tables stay far below these. Steps are for each glyph and subtable, and reads for each byte of the table. */
const [STEPS_PER_GLYPH, NEW_GLYPHS_PER_GLYPH, READS_PER_BYTE] = [64, 16, 64];

export interface Substituted {
  readonly id: number;
  /** The indices of the glyphs that it was made from; none if it was inserted. */
  readonly sources: readonly number[];
}

interface FontkitFont {
  readonly stream: { readUInt16BE(): number };
  readonly morx: object | undefined;
  getGlyph(id: number, codePoints?: readonly number[]): Glyph;
  glyphForCodePoint(codePoint: number): Glyph;
  layout(
    glyphs: Glyph[],
    features: Record<string, boolean>,
    script: string,
    language: null,
    direction: 'ltr',
  ): { glyphs: Glyph[] };
}

/** What is left of the allowance for the glyphs that are being substituted. */
let steps = 0;
let insertions = 0;

/** fontkit's own glyphs are shared by number, and would lose track of where in the text they came from. */
class Glyph {
  readonly advanceWidth = 0;

  constructor(
    readonly number: number,
    readonly codePoints: readonly number[] = [],
  ) {}

  /** Every step of a state machine reads this. */
  get id(): number {
    if (--steps < 0) throw new RangeError('the table never ends');
    return this.number;
  }
}

/** The table with only its horizontal subtables, each set to read glyphs that are in their order on screen. */
function checkedCopy(table: Uint8Array, isRightToLeft: boolean): { copy: Uint8Array; subtableCount: number } {
  const copy = new Uint8Array(table.length);
  const reader = new Reader(table);
  let [end, subtableCount] = [0, 0];
  const append = (bytes: Uint8Array): number => (copy.set(bytes, end), (end += bytes.length) - bytes.length);
  append(reader.take(8));
  for (let chains = viewOf(table).getUint32(4); chains > 0; chains--) {
    const chain = new Reader(reader.take(viewOf(table).getUint32(reader.offset + 4)));
    const header = append(chain.take(CHAIN_HEADER_BYTES));
    const view = viewOf(copy);
    append(chain.take(FEATURE_BYTES * view.getUint32(header + 8)));
    const before = subtableCount;
    for (let left = view.getUint32(header + 12); left > 0; left--) {
      const length = chain.u32();
      if (length < SUBTABLE_HEADER_BYTES) throw new RangeError('a subtable is too short');
      chain.offset -= 4;
      const subtable = chain.take(length);
      if ((subtable[4] & (VERTICAL | ANY_ORIENTATION)) === VERTICAL) continue;
      const at = append(subtable);
      if (isRightToLeft && subtable[4] & LOGICAL_ORDER) copy[at + 4] ^= BACKWARDS;
      subtableCount++;
    }
    // What follows the subtables in version 3 is left out too: fontkit would take it for the next chain.
    view.setUint32(header + 12, subtableCount - before);
  }
  return { copy, subtableCount };
}

let isRegistered = false;

/** A damaged table is passed over, as in a full HarfBuzz. */
export class Substituter {
  private font: FontkitFont | undefined;
  private subtableCount = 0;

  constructor(table: Uint8Array, isRightToLeft: boolean) {
    if (!isRegistered) registerFormat(TTFFont);
    isRegistered = true;
    try {
      const { copy, subtableCount } = checkedCopy(table, isRightToLeft);
      const font = create(buildSfnt(new Map([['morx', copy]]))) as unknown as FontkitFont;
      const read = font.stream.readUInt16BE.bind(font.stream);
      let reads = READS_PER_BYTE * table.length;
      font.stream.readUInt16BE = () => {
        if (--reads < 0) throw new RangeError("the table's lookups overlap");
        return read();
      };
      font.getGlyph = (id, codePoints) => {
        if (!codePoints && id !== DELETED && --insertions < 0) throw new RangeError('the table inserts without end');
        return new Glyph(id, codePoints);
      };
      font.glyphForCodePoint = () => new Glyph(0);
      [this.font, this.subtableCount] = [font.morx && font, subtableCount];
    } catch {
      this.font = undefined;
    }
  }

  /** `ids` and the result run from left to right. */
  run(ids: readonly number[], features: Record<string, boolean>): Substituted[] {
    const unchanged = (): Substituted[] => ids.map((id, index) => ({ id, sources: [index] }));
    if (this.font === undefined) return unchanged();
    steps = STEPS_PER_GLYPH * (ids.length + 1) * (this.subtableCount + 1);
    insertions = NEW_GLYPHS_PER_GLYPH * (ids.length + 1);
    try {
      const given = ids.map((id, index) => new Glyph(id, [FIRST_INDEX + index]));
      return this.font.layout(given, features, 'latn', null, 'ltr').glyphs.map(({ number, codePoints }) => ({
        id: number ?? 0,
        sources: codePoints.map((code) => code - FIRST_INDEX),
      }));
    } catch {
      return unchanged();
    }
  }
}
