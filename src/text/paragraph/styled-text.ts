// Shapes any range of a paragraph's text. Neighbouring spans with one font are shaped together, so that a change of
// colour keeps their kerning and joining.
import { type Direction, type Levels, resolveLevels } from '../bidi';
import { type Item, itemize } from '../itemize';
import { type ShapedRun, shapeItem } from '../shape';
import { lazyPattern } from '../unicode';
import { type Span, indexAt } from './spans';
import type { MeasuredText } from './wrap';

/** An item this short often lies whole in one line, so its first shaping is kept for that. */
const MAX_KEPT_UNITS = 128;
const twoLetters = lazyPattern(String.raw`^\p{L}\p{L}`);

/** A run or a placeholder that has no place yet. A hyphen or an ellipsis has an empty range of the text. */
export interface Part {
  readonly span: number;
  readonly start: number;
  readonly end: number;
  readonly run: ShapedRun | null;
  readonly level: number;
  readonly width: number;
}

export function widthOf(parts: readonly Part[]): number {
  return parts.reduce((sum, { width }) => sum + width, 0);
}

/** The glyphs from `first` up to `last`, moved to the origin. */
function sliceOf(run: ShapedRun, first: number, last: number, left: number, text: string): ShapedRun {
  const advances = run.advances.slice(first, last);
  return {
    ...run,
    glyphs: Array.from({ length: last - first }, (_, index) => run.glyphs[first + index]),
    positions: Array.from(
      { length: 2 * (last - first) },
      (_, index) => run.positions[2 * first + index] - (index % 2 ? 0 : left),
    ),
    text,
    clusters: run.clusters.slice(first, last),
    advances,
    width: advances.reduce((sum, advance) => sum + advance, 0),
  };
}

export class StyledText {
  readonly text: string;
  private readonly levels: Levels;
  /** In the order of the text. A placeholder has no item. */
  private readonly stretches: { readonly start: number; readonly item: Item | null; parts?: Part[] }[] = [];

  constructor(
    readonly spans: readonly Span[],
    direction: Direction,
  ) {
    this.text = spans.map(({ text }) => text).join('');
    this.levels = resolveLevels(this.text, direction);
    for (let first = 0, next = 1; first < spans.length; first = next++) {
      const { start, font, placeholder } = spans[first];
      if (placeholder) {
        this.stretches.push({ start, item: null });
        continue;
      }
      while (spans[next]?.placeholder === null && (spans[next].font === font || spans[next].text === '')) next++;
      const end = spans[next]?.start ?? this.text.length;
      for (const item of itemize(this.text, start, end, this.levels, font.classify))
        this.stretches.push({ start: item.start, item });
    }
  }

  spanAt(offset: number): number {
    return indexAt(this.spans, offset);
  }

  levelAt(offset: number): number {
    return this.levels.levels?.[offset] ?? 0;
  }

  /** That of the paragraph, in Unicode's sense, that an offset lies in. */
  baseLevelAt(offset: number): number {
    return this.levels.bases?.[offset] ?? this.levels.base;
  }

  /** In the order of the text. */
  *parts(start: number, end: number): Generator<Part> {
    const { stretches } = this;
    for (let index = indexAt(stretches, start); start < end && stretches[index]?.start < end; index++) {
      const { start: from, item } = stretches[index];
      if (item) {
        const [first, last] = [Math.max(start, from), Math.min(end, item.end)];
        if (first > from || last < item.end) yield* this.partsOfItem({ ...item, start: first, end: last }, true);
        else if (last - first > MAX_KEPT_UNITS) yield* this.partsOfItem(item, true);
        else yield* (stretches[index].parts ??= this.partsOfItem(item, true));
      } else {
        const span = this.spanAt(from);
        yield {
          span,
          start: from,
          end: from + 1,
          run: null,
          level: this.levelAt(from),
          width: this.spans[span].placeholder!.width,
        };
      }
    }
  }

  /** Text that is not the paragraph's own, to follow the character before `offset` in that one's style. */
  addition(text: string, offset: number, span: number, level: number): Part[] {
    const { font } = this.spans[span];
    return itemize(text, 0, text.length, { base: 0, levels: null }, font.classify).map((item) => {
      const run = shapeItem(text, item, font.settings, 0);
      return {
        span,
        start: offset,
        end: offset,
        run: { ...run, clusters: run.clusters.map(() => offset) },
        level,
        width: run.width,
      };
    });
  }

  measure(): MeasuredText {
    const { text } = this;
    const [offsets, isBoundary] = [new Float64Array(text.length + 1), new Uint8Array(text.length + 1)];
    const add = (at: number, advance: number): void => {
      offsets[at + 1] += advance;
      isBoundary[at] = 1;
    };
    for (const { start, run, width } of this.parts(0, text.length)) {
      if (run) run.clusters.forEach((cluster, index) => add(cluster, run.advances[index]));
      else add(start, width);
    }
    for (let at = 1; at <= text.length; at++) offsets[at] += offsets[at - 1];
    isBoundary[text.length] = 1;
    return { text, offsets, isBoundary, hyphenWidth: (at) => this.spans[this.spanAt(at)].font.shape('-').width };
  }

  private partsOfItem(item: Item, partsLigatures: boolean): Part[] {
    const { start, end, level } = item;
    const [span, lastSpan] = [this.spanAt(start), this.spanAt(end - 1)];
    const run = shapeItem(this.text, item, this.spans[span].font.settings, 0);
    if (span === lastSpan) return [{ span, start, end, run, level, width: run.width }];
    // A ligature could have only one colour, so its letters are shaped apart.
    const clusters = new Set(run.clusters);
    const isInLigature = (at: number): boolean =>
      !clusters.has(at) && twoLetters().test(this.text.slice(at - 1, at + 1));
    const cuts = partsLigatures
      ? this.spans.slice(span + 1, lastSpan + 1).filter((one) => one.text && isInLigature(one.start))
      : [];
    if (cuts.length === 0) return this.bySpan(run, item);
    const edges = [start, ...cuts.map((one) => one.start), end];
    return edges.slice(1).flatMap((to, index) => this.partsOfItem({ ...item, start: edges[index], end: to }, false));
  }

  /** Each cluster goes to the span that it starts in. */
  private bySpan(run: ShapedRun, { end, level }: Item): Part[] {
    const groups: { span: number; start: number; first: number; last: number; left: number }[] = [];
    for (let index = 0, x = 0; index < run.glyphs.length; x += run.advances[index++]) {
      const start = run.clusters[index];
      const span = this.spanAt(start);
      if (groups.at(-1)?.span !== span) groups.push({ span, start, first: index, last: index, left: x });
      const group = groups.at(-1)!;
      group.start = Math.min(group.start, start);
      group.last++;
    }
    if (level & 1) groups.reverse();
    return groups.map(({ span, start, first, last, left }, index) => {
      const to = groups[index + 1]?.start ?? end;
      const slice = sliceOf(run, first, last, left, this.text.slice(start, to));
      return { span, start, end: to, run: slice, level, width: slice.width };
    });
  }
}
