// An embedded font of the glyphs in use. It is built from their outlines, since those are all that a Picture has.
import { Path } from '../../geometry/path';
import { RECORD_LENGTH } from '../../geometry/stream';
import { Verb } from '../../kernel/layout';
import type { TypefaceDescription } from '../../coverage/glyph-run';
import { digest } from '../../vector/digest';
import { decimals } from '../../vector/numbers';
import type { PdfFile } from '../file';
import { ref, textString } from '../syntax';
import { cffFont } from './cff';
import { type Code, type Glyph, THOUSANDTHS, emBox } from './glyph';
import { addToUnicode } from './to-unicode';
import { trueTypeFont } from './truetype';

/** pdf.js moves glyphs into a private use area, which has room for 6,400. */
const MAX_GLYPHS = 6000;
/** TrueType numbers a glyph's points in 16 bits, and FreeType in 15. */
const MAX_TRUETYPE_NUMBERS = 1 << 15;
const MAX_NAME_LENGTH = 60;
const [SYMBOLIC, ITALIC] = [1 << 2, 1 << 6];
/** They only shape the box that a viewer shows for a selection. */
const [ASCENT, DESCENT, CAP_HEIGHT, STEM_WIDTH] = [900, -250, 700, 80];
const WEIGHT_NAMES = ['Thin', 'ExtraLight', 'Light', '', 'Medium', 'SemiBold', 'Bold', 'ExtraBold', 'Black'];

function fitsTrueType({ outline: { stream } }: Glyph): boolean {
  for (let at = 0; at < stream.length; at += RECORD_LENGTH[stream[at]]) {
    if (stream[at] === Verb.Cubic || stream[at] === Verb.Conic) return false;
  }
  return stream.length < MAX_TRUETYPE_NUMBERS;
}

/** The weight as a multiple of 100, from 1 to 9. */
function weightClass({ weight }: TypefaceDescription): number {
  return Math.min(Math.max(Math.round(weight / 100), 1), WEIGHT_NAMES.length);
}

function postScriptName(description: TypefaceDescription): string {
  const style = WEIGHT_NAMES[weightClass(description) - 1] + (description.isItalic ? 'Italic' : '');
  return (description.family.replace(/[^\w-]/g, '').slice(0, MAX_NAME_LENGTH) || 'Font') + (style && `-${style}`);
}

export class OutlineFont {
  private readonly id: number;
  private readonly glyphs: Glyph[] = [{ outline: new Path(), width: 0, text: '' }];

  constructor(
    private readonly file: PdfFile,
    private readonly description: TypefaceDescription,
    private readonly unitsPerEm: number,
  ) {
    this.id = file.reserve();
  }

  get isFull(): boolean {
    return this.glyphs.length === MAX_GLYPHS;
  }

  add(glyph: Glyph): Code {
    return { fontId: this.id, code: this.glyphs.push(glyph) - 1, byteCount: 2, width: glyph.width };
  }

  finish(): void {
    const { file, glyphs, description, unitsPerEm } = this;
    const isTrueType = glyphs.every(fitsTrueType);
    const plainName = postScriptName(description);
    const program = isTrueType ? trueTypeFont(glyphs, unitsPerEm) : cffFont(glyphs, unitsPerEm, plainName);
    // Six capitals mark a subset, and keep it apart from other subsets of the font when files are merged.
    const tag = digest(program)
      .replace(/../g, (pair) => String.fromCharCode(65 + (parseInt(pair, 16) % 26)))
      .slice(0, 6);
    const name = `/${tag}+${plainName}`;
    const stream = file.addStream(isTrueType ? `/Length1 ${program.length}` : '/Subtype/CIDFontType0C', program);
    const box = decimals(
      emBox(glyphs, unitsPerEm).map((side) => side * THOUSANDTHS),
      0,
    );
    const descriptor = file.add(
      `<</Type/FontDescriptor/FontName${name}/FontFamily${textString(description.family)}` +
        `/FontWeight ${100 * weightClass(description)}/Flags ${SYMBOLIC | (description.isItalic ? ITALIC : 0)}/FontBBox[${box}]` +
        `/ItalicAngle ${description.isItalic ? -12 : 0}/Ascent ${ASCENT}/Descent ${DESCENT}/CapHeight ${CAP_HEIGHT}` +
        `/StemV ${STEM_WIDTH}/FontFile${isTrueType ? 2 : 3} ${ref(stream)}>>`,
    );
    const descendant = file.add(
      `<</Type/Font/Subtype${isTrueType ? '/CIDFontType2/CIDToGIDMap/Identity' : '/CIDFontType0'}/BaseFont${name}` +
        `/CIDSystemInfo<</Registry(Adobe)/Ordering(Identity)/Supplement 0>>/FontDescriptor ${ref(descriptor)}` +
        `/DW 0/W[0[${glyphs.map(({ width }) => width).join(' ')}]]>>`,
    );
    const toUnicode = addToUnicode(
      file,
      glyphs.map(({ text }) => text),
      2,
    );
    file.add(
      `<</Type/Font/Subtype/Type0/BaseFont${name}/Encoding/Identity-H/DescendantFonts[${ref(descendant)}]/ToUnicode ${ref(toUnicode)}>>`,
      this.id,
    );
  }
}
