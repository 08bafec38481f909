// Lays out styled text in lines. The text is shaped once to choose breaks, then each line is shaped as it stands.
import type { Canvas } from '../canvas/canvas';
import { hasColorGlyphs } from '../canvas/text';
import { ColorMatrix } from '../paint/color-matrix';
import type { GlyphRun } from '../raster/glyph-run';
import { Rect } from '../geometry/rect';
import { Paint } from '../paint/paint';
import { type FontMetrics, checkedString } from '../paint/text-settings';
import { finite, instanceOf, integerBetween, nonNegative, oneOf, refuse } from '../support/checks';
import type { Font } from './font';
import { type Levels, itemize, resolveLevels, visualOrder } from './itemize';
import { FontLibrary } from './library';
import type { ParagraphOptions, Placeholder, SpanStyle, TextSpan } from './paragraph-style';
import { type ShapedRun, shapeItem } from './shape';
import { type LineRange, type MeasuredText, lastFit, trimmedEnd, wrap } from './wrap';

/** A run or a placeholder on a line, in the paragraph's space. */
export interface ParagraphPiece {
  /** Which of the paragraph's spans it belongs to. */
  readonly span: number;
  /** Null for a placeholder. Its positions are from (`box.x0`, `baseline`). */
  readonly run: ShapedRun | null;
  readonly baseline: number;
  readonly box: Rect;
}

/** A line, with its range of the text in UTF-16 code units. */
export interface ParagraphLine {
  readonly start: number;
  readonly end: number;
  readonly baseline: number;
  readonly box: Rect;
  /** From left to right. */
  readonly pieces: readonly ParagraphPiece[];
}

interface Span {
  readonly start: number;
  readonly text: string;
  readonly font: Font;
  readonly style: SpanStyle;
  readonly placeholder: Required<Placeholder> | null;
}

/** A piece that has no place yet. */
interface Part {
  readonly span: number;
  readonly run: ShapedRun | null;
  readonly level: number;
  readonly width: number;
}

/** Wrapped, styled text. Its origin is its top left corner. */
export class Paragraph {
  readonly lines: readonly ParagraphLine[];
  /** The width that lines are aligned in. */
  readonly width: number;
  readonly height: number;
  /** Whether `maxLines` left text out. */
  readonly isTruncated: boolean = false;
  private readonly spans: readonly Span[];
  private readonly text: string;
  private readonly levels: Levels;

  /** `paint` gives the fonts, the direction, and the style that spans start from. */
  constructor(
    content: string | readonly (string | TextSpan | Placeholder)[],
    private readonly paint: Paint,
    private readonly options: ParagraphOptions = {},
  ) {
    const { width = Infinity, maxLines = Infinity, align = 'start', ellipsis = '…', lineHeight, strut } = options;
    if (width !== Infinity) nonNegative('width', width);
    if (maxLines !== Infinity) integerBetween('maxLines', maxLines, 1, 2 ** 31);
    oneOf('align', align, ['start', 'end', 'left', 'right', 'center', 'justify']);
    const overflowWrap = oneOf('overflowWrap', options.overflowWrap ?? 'break-word', ['break-word', 'normal']);
    nonNegative('lineHeight', lineHeight ?? 0);
    if (strut) finite('strut.ascent + strut.descent', strut.ascent + strut.descent);
    this.spans = spansOf(content, instanceOf('paint', paint, Paint, 'Paint'));
    this.text = this.spans.map(({ text }) => text).join('');
    this.levels = resolveLevels(this.text, paint.text.direction);
    const measured = this.measure();
    const ranges: LineRange[] = [];
    for (const range of wrap(measured, width, overflowWrap === 'break-word')) {
      if ((this.isTruncated = ranges.length === maxLines)) break;
      ranges.push(range);
    }
    const rows = ranges.map((range, index) =>
      this.isTruncated && index === maxLines - 1
        ? this.truncate(measured, range, width, checkedString('ellipsis', ellipsis))
        : { range, parts: this.shapeRange(range.start, range.end) },
    );
    this.width = width < Infinity ? width : rows.reduce((most, { parts }) => Math.max(most, widthOf(parts)), 0);
    let top = 0;
    this.lines = rows.map(({ range, parts }) => {
      const line = this.place(
        range,
        visualOrder(align === 'justify' && range.isWrapped ? this.justify(parts) : parts),
        top,
      );
      top = line.box.y1;
      return line;
    });
    this.height = top;
  }

  /** Draws the paragraph with its top left corner at (x, y). */
  draw(canvas: Canvas, x: number, y: number): void {
    const pieces = this.lines.flatMap((line) => line.pieces);
    for (const { span, box } of pieces) {
      const { background } = this.spans[span].style;
      if (background) canvas.fillRect(x + box.x0, y + box.y0, box.width, box.height, background);
    }
    for (const { span, run, box, baseline } of pieces) {
      if (run === null) continue;
      const { style, font } = this.spans[span];
      const { paint = this.paint, shadow, decorations = [] } = style;
      const [left, base] = [x + box.x0, y + baseline];
      // A shadow has no text, or a PDF would hold the words twice.
      if (shadow)
        canvas.fillGlyphs(
          { ...run, text: '' },
          left + shadow.offsetX,
          base + shadow.offsetY,
          silhouetteOf(run, shadow.paint),
        );
      canvas.fillGlyphs(run, left, base, paint);
      for (const decoration of decorations) {
        const [offset, thickness] = decorationStroke(decoration, font.metrics);
        canvas.fillRect(left, base + offset, box.width, thickness, paint);
      }
    }
  }

  private spanAt(offset: number): number {
    let [low, high] = [0, this.spans.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.spans[middle].start <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** In the order of the text. */
  private shapeRange(start: number, end: number): Part[] {
    const parts: Part[] = [];
    for (let span = this.spanAt(start); this.spans[span]?.start < end; span++) {
      const { start: from, text, font, placeholder } = this.spans[span];
      if (placeholder) {
        parts.push({ span, run: null, level: this.levels.levels?.[from] ?? 0, width: placeholder.width });
        continue;
      }
      const to = Math.min(end, from + text.length);
      for (const item of itemize(this.text, Math.max(start, from), to, this.levels, font.classify)) {
        const run = shapeItem(this.text, item, font.settings, 0);
        parts.push({ span, run, level: run.level, width: run.width });
      }
    }
    return parts;
  }

  private measure(): MeasuredText {
    const { text } = this;
    const [offsets, isBoundary] = [new Float64Array(text.length + 1), new Uint8Array(text.length + 1)];
    const add = (at: number, advance: number): void => {
      offsets[at + 1] += advance;
      isBoundary[at] = 1;
    };
    for (const { span, run, width } of this.shapeRange(0, text.length)) {
      if (run) run.clusters.forEach((cluster, index) => add(cluster, run.advances[index]));
      else add(this.spans[span].start, width);
    }
    for (let at = 1; at <= text.length; at++) offsets[at] += offsets[at - 1];
    isBoundary[text.length] = 1;
    return { text, offsets, isBoundary };
  }

  private truncate(
    measured: MeasuredText,
    { start, end }: LineRange,
    width: number,
    ellipsis: string,
  ): { range: LineRange; parts: Part[] } {
    const span = this.spanAt(Math.max(start, end - 1));
    const { font } = this.spans[span];
    const mark = itemize(ellipsis, 0, ellipsis.length, { base: 0, levels: null }, font.classify).map((item): Part => {
      const run = shapeItem(ellipsis, item, font.settings, 0);
      return {
        span,
        run: { ...run, clusters: run.clusters.map(() => end) },
        level: this.levels.base,
        width: run.width,
      };
    });
    const cut = trimmedEnd(this.text, start, lastFit(measured, start, end, width - widthOf(mark)));
    return { range: { start, end: cut, isWrapped: false }, parts: [...this.shapeRange(start, cut), ...mark] };
  }

  /** Shares the spare width among the spaces. */
  private justify(parts: Part[]): Part[] {
    const isSpace = (cluster: number): boolean => this.text[cluster] === ' ';
    const count = parts.reduce((sum, { run }) => sum + (run?.clusters.filter(isSpace).length ?? 0), 0);
    const extra = count && (this.width - widthOf(parts)) / count;
    return parts.map((part) => {
      const { run } = part;
      if (run === null) return part;
      const [positions, advances] = [Array.from(run.positions), [...run.advances]];
      let shift = 0;
      run.clusters.forEach((cluster, index) => {
        positions[2 * index] += shift;
        if (!isSpace(cluster)) return;
        shift += extra;
        advances[index] += extra;
      });
      const width = run.width + shift;
      return { ...part, width, run: { ...run, positions, advances, width } };
    });
  }

  /** How far a span reaches above and below the line's baseline. */
  private reach(span: number): [number, number] {
    const { font, style, placeholder } = this.spans[span];
    if (placeholder) return [placeholder.height - placeholder.descent, placeholder.descent];
    const { ascent, descent, lineGap } = font.metrics;
    const { lineHeight = this.options.lineHeight, baselineShift = 0 } = style;
    const leading = lineHeight === undefined ? lineGap : lineHeight * font.settings.fontSize - ascent - descent;
    return [ascent + leading / 2 + baselineShift, descent + leading / 2 - baselineShift];
  }

  private place({ start, end }: LineRange, parts: Part[], top: number): ParagraphLine {
    const { strut, align = 'start' } = this.options;
    let { ascent, descent } = strut ?? { ascent: -Infinity, descent: -Infinity };
    for (const { span } of strut?.force ? [] : parts.length > 0 ? parts : [{ span: this.spanAt(start) }]) {
      const [above, below] = this.reach(span);
      [ascent, descent] = [Math.max(ascent, above), Math.max(descent, below)];
    }
    const isRight =
      align === 'right' || (this.levels.base ? align === 'start' || align === 'justify' : align === 'end');
    const left = (this.width - widthOf(parts)) * (align === 'center' ? 0.5 : isRight ? 1 : 0);
    const baseline = top + ascent;
    let x = left;
    const pieces = parts.map(({ span, run, width }) => {
      const [above, below] = this.reach(span);
      const box = new Rect(x, baseline - above, (x += width), baseline + below);
      return { span, run, box, baseline: baseline - (this.spans[span].style.baselineShift ?? 0) };
    });
    return { start, end, baseline, box: new Rect(left, top, x, baseline + descent), pieces };
  }
}

function widthOf(parts: readonly Part[]): number {
  return parts.reduce((sum, { width }) => sum + width, 0);
}

function decorationStroke(decoration: string, metrics: FontMetrics): [offset: number, thickness: number] {
  if (decoration === 'line-through') return [metrics.strikeoutOffset, metrics.strikeoutThickness];
  return [decoration === 'overline' ? -metrics.ascent : metrics.underlineOffset, metrics.underlineThickness];
}

function spansOf(content: string | readonly (string | TextSpan | Placeholder)[], paint: Paint): Span[] {
  const { fonts } = paint.text;
  if (!(fonts instanceof FontLibrary)) refuse("the paint's fonts", 'a FontLibrary', fonts);
  if (typeof content !== 'string' && !Array.isArray(content)) refuse('content', 'a string or an array', content);
  let start = 0;
  return (typeof content === 'string' ? [content] : content).map((given) => {
    const one = typeof given === 'string' ? { text: given } : given;
    const style: SpanStyle = 'text' in one ? { ...one } : {};
    for (const name of style.decorations ?? []) oneOf('a decoration', name, ['underline', 'overline', 'line-through']);
    nonNegative('lineHeight', style.lineHeight ?? 0);
    finite('baselineShift', style.baselineShift ?? 0);
    const text = 'text' in one ? checkedString('text', one.text) : '\ufffc';
    const placeholder =
      'text' in one
        ? null
        : {
            width: nonNegative('width', one.width),
            height: nonNegative('height', one.height),
            descent: finite('descent', one.descent ?? 0),
          };
    const font = fonts.font({ ...paint.text, ...style });
    return { start: (start += text.length) - text.length, text, font, style, placeholder };
  });
}

/** A paint under which colour glyphs, too, take the shadow's colour. */
function silhouetteOf(run: GlyphRun, paint: Paint): Paint {
  if (paint.shader.kind !== 'solid' || !hasColorGlyphs(run)) return paint;
  const { red, green, blue } = paint.shader.color;
  const tint = ColorMatrix.translation(red / 255, green / 255, blue / 255).concat(ColorMatrix.scaling(0, 0, 0));
  return paint.with({ colorFilter: tint });
}
