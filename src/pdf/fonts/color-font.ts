// A Type 3 font, each of whose glyphs draws a form. Its glyph space has y pointing down.
import { Rect } from '../../geometry/rect';
import { type Box, growBox, uniteBoxes } from '../../support/box';
import { ByteBuffer } from '../buffer';
import type { PdfFile } from '../file';
import { ref } from '../syntax';
import type { Code } from './glyph';
import { addToUnicode } from './to-unicode';

const MAX_GLYPHS = 255;

export interface FormGlyph {
  /** Null for a blank. */
  readonly formId: number | null;
  readonly bounds: Box;
  readonly width: number;
  readonly text: string;
}

export class ColorFont {
  private readonly id: number;
  private readonly glyphs: FormGlyph[] = [];

  constructor(private readonly file: PdfFile) {
    this.id = file.reserve();
  }

  get isFull(): boolean {
    return this.glyphs.length === MAX_GLYPHS;
  }

  add(glyph: FormGlyph): Code {
    return { fontId: this.id, code: this.glyphs.push(glyph), byteCount: 1, width: glyph.width };
  }

  finish(): void {
    const { file, glyphs } = this;
    const names = glyphs.map((_, at) => `/g${at + 1}`);
    const procedures = glyphs.map(({ formId, width }, at) => {
      const procedure = new ByteBuffer().text(`${width} 0 d0${formId ? ` /X${formId} Do` : ''}`);
      return `${names[at]} ${ref(file.addStream('', procedure.bytes))}`;
    });
    const forms = [...new Set(glyphs.map(({ formId }) => (formId ? `/X${formId} ${ref(formId)}` : '')))];
    const { x0, y0, x1, y1 } = growBox(
      glyphs.reduce<Box>((all, { bounds }) => uniteBoxes(all, bounds), Rect.ZERO),
      0,
    );
    const toUnicode = addToUnicode(file, ['', ...glyphs.map(({ text }) => text)], 1);
    file.add(
      `<</Type/Font/Subtype/Type3/FontMatrix[.001 0 0 -.001 0 0]/FontBBox[${x0} ${y0} ${x1} ${y1}]` +
        `/FirstChar 1/LastChar ${glyphs.length}/Widths[${glyphs.map(({ width }) => width).join(' ')}]` +
        `/Encoding<</Type/Encoding/Differences[1${names.join('')}]>>/CharProcs<<${procedures.join('')}>>` +
        `/Resources<</XObject<<${forms.join('')}>>>>/ToUnicode ${ref(toUnicode)}>>`,
      this.id,
    );
  }
}
