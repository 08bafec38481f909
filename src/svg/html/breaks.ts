// Shapes what lies between two hard breaks, and wraps it, on a Paragraph. Only places along the line come from here.
import { Color } from '../../color/color';
import { Paint } from '../../paint/paint';
import type { Placeholder, TextSpan } from '../../text/paragraph/style';
import { Paragraph } from '../../text/paragraph/paragraph';
import type { ShapedRun } from '../../text/shape';
import { type Inline, type Item, takesRoom, whiteSpaceOf, wraps } from './inlines';
import { LEFT } from './box';
import type { Layout } from './layout';

/** An item, or the part of one that is on a line. */
export interface Piece {
  readonly item: Item;
  readonly run: ShapedRun | null;
  /** Where the run's positions are measured from. */
  readonly originX: number;
  readonly x0: number;
  readonly x1: number;
}

export interface Line {
  readonly width: number;
  readonly pieces: readonly Piece[];
  /** The inline boxes that open or break on it, and may have no piece there. */
  readonly marks: readonly Inline[];
}

export interface Wrapping {
  readonly width: number;
  /** The width of each inline block, margins included. */
  readonly atomWidth: (item: Item) => number;
  readonly indent: number;
  /** Whether a word that fits no line is cut. */
  readonly breaksWords: boolean;
}

const [NO_BREAK_SPACE, BREAK_CHANCE, WORD_JOINER] = ['\u00a0', '\u200b', '\u2060'];
const BETWEEN_LETTERS = /(?<=[\p{L}\p{N}]\p{M}{0,8})(?=[\p{L}\p{N}])/gu;
/** Where browsers leave UAX #14: they break at every space, and not after these marks inside a word. */
const SPACE_BEFORE_MARK = /(?<! ) +(?![ \p{L}\p{N}])/gu;
const UNBROKEN = /[/|!}\\+](?=[!-~])/g;
/** What a span costs, and each run of one direction and font on a line, in elements of SVG. */
const PIECE_INSTANCES = 2;
const PLAIN = Paint.color(Color.BLACK);

/** Says in characters what CSS says in properties. A Paragraph drops the spaces at the end of a line, but no others. */
function spelled(text: string, inline: Inline, isWrapped: boolean): string {
  const whiteSpace = whiteSpaceOf(inline);
  if (!isWrapped) return text.replace(/(?<! ) +$/, (spaces) => NO_BREAK_SPACE.repeat(spaces.length));
  if (!wraps(inline)) return text.replaceAll(' ', NO_BREAK_SPACE).replace(/[-/]/g, `$&${WORD_JOINER}`);
  text = text.replace(UNBROKEN, `$&${WORD_JOINER}`).replace(SPACE_BEFORE_MARK, `${BREAK_CHANCE}$&`);
  if (inline.box.scope.style['word-break'] === 'break-all') text = text.replace(BETWEEN_LETTERS, BREAK_CHANCE);
  return whiteSpace === 'break-spaces' ? text.replaceAll(' ', NO_BREAK_SPACE + BREAK_CHANCE) : text;
}

const isMark = ({ kind }: Item): boolean => kind !== 'atom';

/** One inline block, or one line in one font, needs no Paragraph, and the font remembers its shapes. */
function plainLine(
  layout: Layout,
  items: readonly Item[],
  direction: 'ltr' | 'rtl',
  { atomWidth }: Wrapping,
): Line | undefined {
  const filled = items.filter(takesRoom);
  const [item] = filled;
  const marks = items.filter(isMark).map(({ inline }) => inline);
  if (item === undefined) return { width: 0, pieces: [], marks };
  if (filled.length > 1 || item.kind === 'edge') return undefined;
  if (item.kind === 'atom') {
    const width = Math.max(atomWidth(item), 0);
    return { width, marks, pieces: [{ item, run: null, originX: 0, x0: 0, x1: width }] };
  }
  const font = layout.fontOf(item.inline.box.scope);
  if (font.settings.direction !== direction) return undefined;
  const { runs, width } = font.shape(item.text);
  layout.builder.document.instances.spend(PIECE_INSTANCES * Math.max(runs.length - 1, 0));
  let x = 0;
  return { width, marks, pieces: runs.map((run) => ({ item, run, originX: 0, x0: x, x1: (x += run.width) })) };
}

function paragraphLines(layout: Layout, root: Inline, items: readonly Item[], wrapping: Wrapping): Line[] {
  const { width, indent, atomWidth, breaksWords } = wrapping;
  const { style } = root.box.scope;
  const isWrapped = width < Infinity;
  const content: (TextSpan | Placeholder)[] = [];
  const owners: Item[] = [];
  const offsets: number[] = [];
  let length = 0;
  const add = (item: Item, part: string | number): void => {
    const settings = layout.fontOf(item.inline.box.scope).settings;
    content.push(typeof part === 'string' ? { ...settings, text: part } : { width: Math.max(part, 0), height: 0 });
    owners.push(item);
    length += typeof part === 'string' ? part.length : 1;
  };
  const indentation: Item[] = indent > 0 ? [{ kind: 'edge', inline: root, side: LEFT, width: indent }] : [];
  const all = [...indentation, ...items];
  const last = all.filter((item) => item.kind === 'atom' || (item.kind === 'text' && item.text)).at(-1);
  for (const item of all) {
    offsets.push(length);
    if (item.kind === 'atom') {
      add(item, atomWidth(item));
    } else if (item.kind === 'text') {
      if (item.text) add(item, isWrapped || item === last ? spelled(item.text, item.inline, isWrapped) : item.text);
    } else if (item.width > 0) {
      // A line does not break between an edge and what is inside it.
      for (const part of item.side === LEFT ? [item.width, WORD_JOINER] : [WORD_JOINER, item.width]) add(item, part);
    }
  }
  const paint = PLAIN.with({
    fonts: layout.builder.document.fonts().library,
    direction: style.direction === 'rtl' ? 'rtl' : 'ltr',
  });
  // In narrow room, each character may have a line of its own.
  layout.builder.document.instances.checkRoomFor(isWrapped ? length : 0);
  layout.builder.document.instances.spend(length / 4 + PIECE_INSTANCES * content.length);
  const { lines } = new Paragraph(content, paint, {
    width,
    align: isWrapped && style['text-align'] === 'justify' ? 'justify' : 'left',
    overflowWrap: breaksWords ? 'break-word' : 'normal',
  });
  layout.builder.document.instances.spend(
    PIECE_INSTANCES * lines.reduce((count, { pieces }) => count + Math.max(pieces.length, 1), 0),
  );
  let next = 0;
  return lines.map(({ box, pieces }, index) => {
    const first = next;
    while (next < all.length && !(offsets[next] >= lines[index + 1]?.start)) next++;
    return {
      width: box.width,
      marks: all
        .slice(first, next)
        .filter(isMark)
        .map(({ inline }) => inline),
      pieces: pieces.map(({ span, run, box: { x0, x1 } }) => ({
        item: owners[span],
        run,
        originX: x0 - box.x0,
        x0: x0 - box.x0,
        x1: x1 - box.x0,
      })),
    };
  });
}

/** A line that fits within this of its room is not wrapped, since the room was often measured from the line. */
export const SLACK_PIXELS = 1 / 64;
const unwrapped = new WeakMap<readonly Item[], Line>();

export function linesOf(layout: Layout, root: Inline, items: readonly Item[], wrapping: Wrapping): Line[] {
  const direction = root.box.scope.style.direction === 'rtl' ? 'rtl' : 'ltr';
  const whole =
    unwrapped.get(items) ??
    (wrapping.indent > 0 ? undefined : plainLine(layout, items, direction, wrapping)) ??
    paragraphLines(layout, root, items, { ...wrapping, width: Infinity })[0];
  if (!items.some(({ kind }) => kind === 'atom')) unwrapped.set(items, whole);
  if (whole.width <= wrapping.width + SLACK_PIXELS) return [whole];
  const isWrappable = ({ kind, inline }: Item): boolean =>
    kind !== 'edge' && wraps(kind === 'atom' ? inline.parent! : inline);
  const isOneAtom = whole.pieces.length === 1 && whole.pieces[0].run === null;
  return items.some(isWrappable) && !isOneAtom ? paragraphLines(layout, root, items, wrapping) : [whole];
}
