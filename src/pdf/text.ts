// Writes runs as text operators. A text object stays open for as long as only text follows.
import { Path } from '../geometry/path';
import { Transform } from '../geometry/transform';
import { type GlyphRun, glyphTransform } from '../raster/glyph-run';
import { type PlacedRun, glyphTexts, hasText } from '../raster/lettering';
import { decimal } from '../vector/numbers';
import { advanceOf } from '../vector/text';
import type { Content } from './content';
import { type Code, THOUSANDTHS } from './fonts/glyph';
import type { Fonts } from './fonts/registry';

export const [FILLED, HIDDEN, CLIPPING] = ['0 Tr', '3 Tr', '7 Tr'];

const AXIS_STEPS = 1e6;
const SIZE_STEPS = 1e4;
/** In ems. A cluster's glyphs lie within this of its first, and a longer jump starts a new line. */
const MAX_REACH = 4;
/** Above this size, a thousandth of an em is too coarse a step. */
const MAX_COARSE_SIZE = 50;
/** What a glyph maps to when it has no characters of its own. */
const NO_TEXT = '\u200b';
const [OPEN, CLOSE, BACKSLASH, RETURN] = [0x28, 0x29, 0x5c, 0x0d];

/** The glyph that a cluster is placed by: the first that moves the pen, since marks come first in right-to-left text. */
function baseOf(run: GlyphRun, first: number, end: number): number {
  for (let index = first; index < end - 1; index++) if (advanceOf(run, index) !== 0) return index;
  return end - 1;
}

/** A cluster's glyphs as one, with a key for that arrangement. */
function joined(run: GlyphRun, first: number, end: number, base: number): { key: string; outline(): Path } {
  const fromRun = glyphTransform(run, base).inverse() ?? Transform.scaling(0);
  const parts = Array.from({ length: end - first }, (_, at) => {
    const { a, b, e, f } = fromRun.concat(glyphTransform(run, first + at));
    const snap = (value: number, steps: number): number => Math.round(value * steps) / steps;
    const shiftSteps = (4 * THOUSANDTHS) / run.typeface.unitsPerEm;
    const [cosine, sine] = [snap(a, SIZE_STEPS), snap(b, SIZE_STEPS)];
    return [run.glyphs[first + at], cosine, sine, snap(e, shiftSteps), snap(f, shiftSteps)];
  });
  return {
    key: parts.join(),
    outline: () =>
      parts.reduce(
        (path, [glyph, a, b, e, f]) => path.addPath(run.typeface.outline(glyph), new Transform(a, b, -b, a, e, f)),
        new Path(),
      ),
  };
}

export class TextWriter {
  private isOpen = false;
  /** What is open inside a TJ array. */
  private within: 'nothing' | 'array' | 'string' = 'nothing';
  /** The text matrix without its shift, as it was written; and the font size that goes with it. */
  private axes = Transform.IDENTITY;
  private size = 1;
  private fontId = 0;
  private hasLine = false;
  /** Where the line starts, on the page. */
  private lineX = 0;
  private lineY = 0;
  /** How far along it the pen is, in thousandths of an em. */
  private pen = 0;

  constructor(
    private readonly content: Content,
    private readonly fonts: Fonts,
  ) {}

  /** Other operators may follow, as far as a text object allows them. */
  pause(): void {
    if (this.within !== 'nothing') this.content.op(this.within === 'string' ? ')]TJ' : ']TJ');
    this.within = 'nothing';
  }

  end(): void {
    if (!this.isOpen) return;
    this.pause();
    this.content.op('ET');
    this.isOpen = this.hasLine = false;
    this.fontId = 0;
  }

  begin(mode: string): void {
    if (this.content.state.mode !== mode) this.pause();
    if (!this.isOpen) this.content.op('BT');
    this.isOpen = true;
    this.content.set('mode', mode);
  }

  /** Takes the map from ems, with y pointing down, to the page. Returns false if it is flat. */
  setEm({ a, b, c, d }: Transform): boolean {
    const size = Math.round(Math.sqrt(c * c + d * d) * SIZE_STEPS) / SIZE_STEPS;
    const axis = (value: number): number => Math.round((value / size) * AXIS_STEPS) / AXIS_STEPS;
    if (!Number.isFinite(axis(a) + axis(b))) return false;
    const axes = new Transform(axis(a), axis(b), axis(-c), axis(-d), 0, 0);
    if (axes.determinant === 0) return false;
    if (size !== this.size) this.fontId = 0;
    if (size !== this.size || !axes.equals(this.axes)) this.hasLine = false;
    [this.axes, this.size] = [axes, size];
    return true;
  }

  private moveTo(x: number, y: number): void {
    const { content, size } = this;
    const { a, b, c, d, determinant } = this.axes;
    const along = (d * (x - this.lineX) - c * (y - this.lineY)) / determinant;
    const across = (a * (y - this.lineY) - b * (x - this.lineX)) / determinant;
    const unit = 10 ** content.decimals;
    const gap = (along * THOUSANDTHS) / size - this.pen;
    if (this.hasLine && Math.abs(across) * unit < 1 && Math.abs(gap) < MAX_REACH * THOUSANDTHS) {
      const step = size > MAX_COARSE_SIZE ? Math.round(gap * 100) / 100 : Math.round(gap * 0.75) && Math.round(gap);
      if (step === 0) return;
      content.out.text(this.within === 'string' ? ')' : this.within === 'array' ? '' : '[').number(-step, 2).length--;
      this.within = 'array';
      this.pen += step;
      return;
    }
    this.pause();
    const [left, up] = this.hasLine ? [along, across] : [x, y];
    const [shiftX, shiftY] = [Math.round(left * unit) / unit, Math.round(up * unit) / unit];
    if (!this.hasLine) content.out.number(a, 6).number(b, 6).number(c, 6).number(d, 6);
    content.out
      .number(shiftX, content.decimals)
      .number(shiftY, content.decimals)
      .text(this.hasLine ? 'Td\n' : 'Tm\n');
    this.lineX = this.hasLine ? this.lineX + a * shiftX + c * shiftY : shiftX;
    this.lineY = this.hasLine ? this.lineY + b * shiftX + d * shiftY : shiftY;
    this.hasLine = true;
    this.pen = 0;
  }

  private addByte(byte: number): void {
    const { out } = this.content;
    if (byte === OPEN || byte === CLOSE || byte === BACKSLASH) out.byte(BACKSLASH).byte(byte);
    else if (byte === RETURN) out.text('\\r');
    else out.byte(byte);
  }

  private setFont(fontId: number): void {
    if (fontId === this.fontId) return;
    this.pause();
    this.content.set('font', `${this.content.nameOf('Font', fontId)} ${decimal(this.size, 4)} Tf`);
    this.fontId = fontId;
  }

  /** Shows a cluster whose origin is at a point of the page. */
  show(codes: readonly Code[], x: number, y: number): void {
    const { content } = this;
    this.setFont(codes[0].fontId);
    this.moveTo(x, y);
    for (const { fontId, code, byteCount, width } of codes) {
      this.setFont(fontId);
      if (this.within !== 'string') content.out.text(this.within === 'array' ? '(' : '[(');
      this.within = 'string';
      if (byteCount === 2) this.addByte(code >> 8);
      this.addByte(code & 255);
      this.pen += width;
    }
  }

  showRun({ run, transform }: PlacedRun): void {
    const { typeface, glyphs, positions, size, clusters } = run;
    const texts = hasText(run) ? glyphTexts(run.text, run.clusters) : null;
    const known = this.fonts.codesOf(typeface);
    const isPlain = !run.rotations && !run.scales;
    if (isPlain && !this.setEm(transform.concat(Transform.scaling(size)))) return;
    const { a, b, c, d, e, f } = transform;
    const isNear = (from: number, to: number): boolean =>
      Math.abs(positions[2 * to] - positions[2 * from]) + Math.abs(positions[2 * to + 1] - positions[2 * from + 1]) <
      MAX_REACH * size;
    for (let first = 0, end = 1; first < glyphs.length; first = end++) {
      let advance = advanceOf(run, first);
      while (texts && end < glyphs.length && clusters![end] === clusters![first] && isNear(first, end))
        advance += advanceOf(run, end++);
      const base = baseOf(run, first, end);
      const em = size * (run.scales?.[base] ?? 1);
      if (
        !isPlain &&
        !this.setEm(transform.concat(glyphTransform(run, base)).concat(Transform.scaling(typeface.unitsPerEm)))
      )
        continue;
      const text = texts?.[first] || NO_TEXT;
      const width = Math.round(Math.min(Math.max(advance / em, 0), 2 * MAX_REACH) * THOUSANDTHS);
      const cluster = end - first > 1 ? joined(run, first, end, base) : null;
      const key = cluster?.key ?? glyphs[first];
      const { codes } =
        known.find(key, text, width) ??
        known.add(key, text, width, cluster?.outline() ?? typeface.outline(glyphs[first]));
      const x = positions[2 * base];
      const y = positions[2 * base + 1];
      this.show(codes, a * x + c * y + e, b * x + d * y + f);
    }
  }
}
