// Glyphs that are not to be found as text, such as those of halos and shadows, as a form for each glyph and pen.
import type { Typeface } from '../coverage/glyph-run';
import type { PlacedRun } from '../coverage/lettering';
import { Transform } from '../geometry/transform';
import { type StrokeStyle, strokeReach } from '../stroke/style';
import { remembered } from '../support/remembered';
import { widened } from '../vector/bounds';
import { POWERS, decimals } from '../vector/numbers';
import { GLYPH_DECIMALS, GLYPH_PEN_DIGITS, GLYPH_UNITS_PER_EM } from '../vector/scene';
import { Content } from './content';
import type { PdfFile } from './file';
import { penOf } from './operators';

/** Viewers draw no line thinner than a pixel, so a small glyph's ink can reach this much further, in glyph units. */
const THIN_LINE_REACH = GLYPH_UNITS_PER_EM / 2;

const roundedStep = (units: number): number => Math.round(units * POWERS[GLYPH_DECIMALS]) / POWERS[GLYPH_DECIMALS];

export class GlyphForms {
  /** The forms of a typeface by pen, and then by glyph. One without ink has zero. */
  private readonly formsOf = remembered<Typeface, Map<string, Map<number, number>>>(() => new Map());

  constructor(private readonly file: PdfFile) {}

  /** It takes its colour from the caller. */
  private addForm(typeface: Typeface, glyph: number, pen: StrokeStyle | undefined): number {
    const [outline, toUnits] = [typeface.outline(glyph), Transform.scaling(GLYPH_UNITS_PER_EM / typeface.unitsPerEm)];
    const form = new Content(GLYPH_DECIMALS);
    for (const [setting, operator] of pen ? penOf(pen, Transform.IDENTITY, GLYPH_DECIMALS).operators : [])
      form.set(setting, operator);
    if (!form.path(outline, toUnits)) return 0;
    form.op(pen ? 'S' : 'f');
    const { x0, y0, x1, y1 } = widened(
      outline.controlBounds().transformedBounds(toUnits),
      (pen ? strokeReach(pen) : 0) + THIN_LINE_REACH,
    );
    const entries = `/Type/XObject/Subtype/Form/BBox[${decimals([x0, y0, x1, y1], 0)}]${form.resources}`;
    return this.file.shareStream(entries, form.out.bytes);
  }

  /** Fills them, or strokes them with a pen on the page. The run's glyphs have no scales or turns of their own. */
  show(content: Content, { run, transform }: PlacedRun, stroke?: StrokeStyle): void {
    const { typeface, size, glyphs, positions } = run;
    const unit = size / GLYPH_UNITS_PER_EM;
    const pen = stroke && {
      ...stroke,
      lineWidth: Number((stroke.lineWidth / (unit * transform.maxScale)).toPrecision(GLYPH_PEN_DIGITS)),
    };
    const key = pen ? `${pen.lineWidth} ${pen.lineJoin} ${pen.miterLimit} ${pen.startCap}` : '';
    const forms = this.formsOf(typeface).get(key) ?? new Map<number, number>();
    this.formsOf(typeface).set(key, forms);
    content.save();
    content.concat(transform.concat(new Transform(unit, 0, 0, unit, positions[0], positions[1])));
    // Each glyph is placed from the one before, by numbers that repeat and so compress well.
    let [x, y] = [0, 0];
    for (let index = 0; index < glyphs.length; index++) {
      const form = forms.get(glyphs[index]) ?? this.addForm(typeface, glyphs[index], pen);
      forms.set(glyphs[index], form);
      if (form === 0) continue;
      const stepX = roundedStep((positions[2 * index] - positions[0]) / unit - x);
      const stepY = roundedStep((positions[2 * index + 1] - positions[1]) / unit - y);
      [x, y] = [x + stepX, y + stepY];
      content.out.text('1 0 0 1 ').number(stepX, GLYPH_DECIMALS).number(stepY, GLYPH_DECIMALS).text('cm');
      content.op(`${content.nameOf('XObject', form)} Do`);
    }
    content.restore();
  }
}
