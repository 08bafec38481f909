// Lays out styled text in lines. The text is shaped once to choose breaks, then each line is shaped as it stands.
import type { Canvas } from '../../canvas/canvas';
import { Rect } from '../../geometry/rect';
import { Paint } from '../../paint/paint';
import { type WithNamedWeight } from '../../paint/text-settings';
import { currentMeter } from '../../support/budget';
import { checkedString, finite, instanceOf, integerBetween, nonNegative, oneOf } from '../../support/checks';
import { visualOrder } from '../bidi';
import { missingIn } from '../line';
import { drawLines } from './draw';
import { type ParagraphLine, type TextPosition, boxesFor, positionAt } from './lines';
import { spansOf } from './spans';
import type { ParagraphOptions, Placeholder, TextSpan } from './style';
import { type Part, StyledText, widthOf } from './styled-text';
import { type LineRange, type MeasuredText, lastFit, trimmedEnd, wrap } from './wrap';

/** A line that has no place yet. */
interface Row {
  readonly range: LineRange;
  /** In the order of the text. */
  readonly parts: Part[];
}

/** Wrapped, styled text. Its origin is its top left corner. */
export class Paragraph {
  readonly lines: readonly ParagraphLine[];
  /** The width that lines are aligned in. */
  readonly width: number;
  readonly height: number;
  /** Whether `maxLines` left text out. */
  readonly isTruncated: boolean = false;
  private readonly styled: StyledText;
  private readonly options: ParagraphOptions;

  /** `paint` gives the fonts, the direction, and the style that spans start from. */
  constructor(
    content: string | readonly (string | WithNamedWeight<TextSpan> | Placeholder)[],
    paint: Paint,
    options?: ParagraphOptions,
  );
  constructor(content: string | readonly (string | TextSpan | Placeholder)[], paint: Paint, options?: ParagraphOptions);
  constructor(
    content: string | readonly (string | WithNamedWeight<TextSpan> | Placeholder)[],
    paint: Paint,
    options: ParagraphOptions = {},
  ) {
    const { width = Infinity, maxLines = Infinity, align = 'start', ellipsis = '…', lineHeight, strut } = options;
    if (width !== Infinity) nonNegative('width', width);
    if (maxLines !== Infinity) integerBetween('maxLines', maxLines, 1, 2 ** 31);
    oneOf('align', align, ['start', 'end', 'left', 'right', 'center', 'justify']);
    const breaksWords =
      oneOf('overflowWrap', options.overflowWrap ?? 'break-word', ['break-word', 'normal']) !== 'normal';
    nonNegative('lineHeight', lineHeight ?? 0);
    if (strut) finite('strut.ascent + strut.descent', strut.ascent + strut.descent);
    this.options = options;
    this.styled = new StyledText(spansOf(content, instanceOf('paint', paint, Paint, 'Paint')), paint.text.direction);
    const measured = this.styled.measure();
    const ranges: LineRange[] = [];
    for (const range of wrap(measured, width, breaksWords)) {
      if ((this.isTruncated = ranges.length === maxLines)) break;
      currentMeter?.checkTime();
      ranges.push(range);
    }
    const rows = ranges.map((range, index) =>
      this.isTruncated && index === maxLines - 1
        ? this.truncatedRow(measured, range, width, checkedString('ellipsis', ellipsis))
        : this.row(range),
    );
    this.width = width < Infinity ? width : rows.reduce((most, { parts }) => Math.max(most, widthOf(parts)), 0);
    let top = 0;
    this.lines = rows.map(({ range, parts }) => {
      currentMeter?.checkTime();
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

  /** The characters on its lines that no font has, each once. */
  get missing(): string[] {
    return missingIn(this.lines.flatMap(({ pieces }) => pieces.flatMap(({ run }) => run ?? [])));
  }

  /** Draws the paragraph with its top left corner at (x, y). */
  draw(canvas: Canvas, x: number, y: number): void {
    drawLines(canvas, this.lines, this.styled.spans, finite('x', x), finite('y', y));
  }

  /** The place in the text that is nearest to a point, as for a click. */
  positionAt(x: number, y: number): TextPosition {
    return positionAt(this.styled.text, this.lines, finite('x', x), finite('y', y));
  }

  /** The boxes that a range of the text covers, each as high as its line. An empty range gives a caret, with no width. */
  boxesFor(start: number, end: number): Rect[] {
    const { text } = this.styled;
    integerBetween('start', start, 0, text.length);
    return boxesFor(text, this.lines, start, integerBetween('end', end, start, text.length));
  }

  private row(range: LineRange): Row {
    const { styled } = this;
    const { start, end, isHyphenated } = range;
    const hyphen = isHyphenated ? styled.addition('-', end, styled.spanAt(end - 1), styled.levelAt(end - 1)) : [];
    return { range, parts: [...styled.parts(start, end), ...hyphen] };
  }

  private truncatedRow(measured: MeasuredText, { start, end }: LineRange, width: number, ellipsis: string): Row {
    const { styled } = this;
    const markAt = (offset: number): Part[] =>
      styled.addition(ellipsis, offset, styled.spanAt(Math.max(start, end - 1)), styled.baseLevelAt(start));
    const cut = trimmedEnd(styled.text, start, lastFit(measured, start, end, width - widthOf(markAt(end))));
    const range = { start, end: cut, isWrapped: false, isHyphenated: false };
    return { range, parts: [...styled.parts(start, cut), ...markAt(cut)] };
  }

  /** Shares the spare width among the spaces. */
  private justify(parts: Part[]): Part[] {
    const isSpace = ({ end }: Part, cluster: number): boolean => cluster < end && this.styled.text[cluster] === ' ';
    const count = parts.reduce(
      (sum, part) => sum + (part.run?.clusters.filter((at) => isSpace(part, at)).length ?? 0),
      0,
    );
    const extra = count && (this.width - widthOf(parts)) / count;
    return parts.map((part) => {
      const { run } = part;
      if (run === null) return part;
      const [positions, advances] = [Array.from(run.positions), [...run.advances]];
      let shift = 0;
      run.clusters.forEach((cluster, index) => {
        positions[2 * index] += shift;
        if (!isSpace(part, cluster)) return;
        shift += extra;
        advances[index] += extra;
      });
      const width = run.width + shift;
      return { ...part, width, run: { ...run, positions, advances, width } };
    });
  }

  /** How far a span reaches above and below the line's baseline. */
  private reach(span: number): [number, number] {
    const { font, style, placeholder } = this.styled.spans[span];
    if (placeholder) return [placeholder.height - placeholder.descent, placeholder.descent];
    const { ascent, descent, lineGap } = font.metrics;
    const { lineHeight = this.options.lineHeight, baselineShift = 0 } = style;
    const leading = lineHeight === undefined ? lineGap : lineHeight * font.settings.fontSize - ascent - descent;
    return [ascent + leading / 2 + baselineShift, descent + leading / 2 - baselineShift];
  }

  private place({ start, end }: LineRange, parts: Part[], top: number): ParagraphLine {
    const { strut, align = 'start' } = this.options;
    let { ascent, descent } = strut ?? { ascent: -Infinity, descent: -Infinity };
    for (const { span } of strut?.force ? [] : parts.length > 0 ? parts : [{ span: this.styled.spanAt(start) }]) {
      const [above, below] = this.reach(span);
      [ascent, descent] = [Math.max(ascent, above), Math.max(descent, below)];
    }
    const direction = this.styled.baseLevelAt(start) ? 'rtl' : 'ltr';
    const isRight =
      align === 'right' || (direction === 'rtl' ? align === 'start' || align === 'justify' : align === 'end');
    const left = (this.width - widthOf(parts)) * (align === 'center' ? 0.5 : isRight ? 1 : 0);
    const baseline = top + ascent;
    let x = left;
    const pieces = parts.map(({ span, start, end, level, run, width }) => {
      const [above, below] = this.reach(span);
      const box = new Rect(x, baseline - above, (x += width), baseline + below);
      return {
        span,
        start,
        end,
        level,
        run,
        box,
        baseline: baseline - (this.styled.spans[span].style.baselineShift ?? 0),
      };
    });
    return { start, end, direction, baseline, box: new Rect(left, top, x, baseline + descent), pieces };
  }
}
