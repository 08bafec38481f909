// Gives each cluster its codes in the file's fonts, and adds to those fonts what they lack.
import { Path } from '../../geometry/path';
import type { Typeface } from '../../coverage/glyph-run';
import { descriptionOf } from '../../coverage/lettering';
import { digest } from '../../vector/digest';
import type { PdfFile } from '../file';
import { ColorFont, type FormGlyph } from './color-font';
import type { Code } from './glyph';
import { OutlineFont } from './outline-font';
import { piecesOf } from './pieces';

/**
 * Viewers take a gap of a tenth of an em for a space. A cluster whose advance is further than this from its glyph's,
 * as in spaced-out text, gets another glyph of that width. In thousandths of an em.
 */
const MAX_GAP = 80;
const MAX_WIDTHS = 8;
const MAX_LETTER_GLYPH = 1 << 16;
const UNNAMED = { family: '', weight: 400, isItalic: false };

/** The glyphs of a cluster, from left to right. */
export interface Spelling {
  readonly text: string;
  readonly width: number;
  readonly codes: readonly Code[];
}

/** What typefaces of one name share. Those of pictures that were stored apart are different objects. */
interface Family {
  font: OutlineFont | null;
  /** By outline and text. */
  readonly spellings: Map<string, Spelling[]>;
}

function fitting(spellings: readonly Spelling[], text: string, width: number): Spelling | undefined {
  for (const spelling of spellings) {
    if (spelling.text === text && (Math.abs(spelling.width - width) <= MAX_GAP || text === ' ')) return spelling;
  }
  return undefined;
}

/** The clusters of one typeface. */
export class TypefaceCodes {
  /** By glyph, or for a cluster of several by their numbers and places. */
  private readonly known = new Map<number | string, Spelling[]>();
  private readonly letters: (Spelling | undefined)[] = [];

  constructor(
    private readonly family: Family,
    private readonly newFont: () => OutlineFont,
  ) {}

  /** As `find` does, for a glyph whose text is one UTF-16 code unit. It knows only the glyph's first spelling. */
  findLetter(glyph: number, unit: number, width: number): Code | undefined {
    const spelling = glyph < this.letters.length ? this.letters[glyph] : undefined;
    if (spelling === undefined || spelling.text.charCodeAt(0) !== unit) return undefined;
    return Math.abs(spelling.width - width) <= MAX_GAP ? spelling.codes[0] : undefined;
  }

  find(key: number | string, text: string, width: number): Spelling | undefined {
    const spellings = this.known.get(key);
    return spellings && fitting(spellings, text, width);
  }

  add(key: number | string, text: string, width: number, outline: Path): Spelling {
    const { family } = this;
    const identity = digest(new Uint8Array(Float64Array.from(outline.stream).buffer)) + text;
    const widths = family.spellings.get(identity) ?? [];
    let spelling = fitting(widths, text, width);
    if (spelling === undefined && widths.length === MAX_WIDTHS) return widths[0];
    if (spelling === undefined) {
      const codes = piecesOf(text, width).map((piece) => {
        if (family.font?.isFull) family.font.finish();
        if (!family.font || family.font.isFull) family.font = this.newFont();
        return family.font.add({ ...piece, outline: piece.hasInk ? outline : new Path() });
      });
      family.spellings.set(identity, [...widths, (spelling = { text, width, codes })]);
    }
    if (typeof key === 'number' && key < MAX_LETTER_GLYPH && text.length === 1) {
      while (this.letters.length < key) this.letters.push(undefined);
      this.letters[key] ??= spelling;
    }
    this.known.set(key, [...(this.known.get(key) ?? []), spelling]);
    return spelling;
  }
}

export class Fonts {
  private readonly families = new Map<string, Family>();
  private readonly typefaces = new WeakMap<Typeface, TypefaceCodes>();
  private readonly colorCodes = new Map<string, Code[]>();
  private colorFont: ColorFont | null = null;

  constructor(private readonly file: PdfFile) {}

  codesOf(typeface: Typeface): TypefaceCodes {
    let codes = this.typefaces.get(typeface);
    if (codes === undefined) {
      const { unitsPerEm } = typeface;
      const description = descriptionOf(typeface) ?? UNNAMED;
      const key = [unitsPerEm, Math.round(description.weight / 100), description.isItalic, description.family].join();
      if (!this.families.has(key)) this.families.set(key, { font: null, spellings: new Map() });
      codes = new TypefaceCodes(this.families.get(key)!, () => new OutlineFont(this.file, description, unitsPerEm));
      this.typefaces.set(typeface, codes);
    }
    return codes;
  }

  colorCodesOf(glyph: FormGlyph): Code[] {
    const key = `${glyph.formId} ${glyph.width} ${glyph.text}`;
    if (!this.colorCodes.has(key)) {
      const codes = piecesOf(glyph.text, glyph.width).map(({ text, width, hasInk }) => {
        if (this.colorFont?.isFull) this.colorFont.finish();
        if (!this.colorFont || this.colorFont.isFull) this.colorFont = new ColorFont(this.file);
        return this.colorFont.add({ ...glyph, text, width, formId: hasInk ? glyph.formId : null });
      });
      this.colorCodes.set(key, codes);
    }
    return this.colorCodes.get(key)!;
  }

  finish(): void {
    for (const { font } of this.families.values()) font?.finish();
    this.colorFont?.finish();
  }
}
