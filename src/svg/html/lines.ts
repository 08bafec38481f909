// Stacks lines of inline content: each one's height and baseline, by CSS Inline Layout, and its alignment.
import type { Font } from '../../text/font';
import { numberOf } from '../document/values';
import {
  BOTTOM,
  type Box,
  type Content,
  type Fragment,
  TOP,
  type Widths,
  across,
  clips,
  down,
  emOf,
  largest,
  pixelsOf,
} from './box';
import { type Line, type Wrapping, linesOf } from './breaks';
import { cutLineFigure, isCutShort } from './ellipsis';
import type { Inline, Run } from './inlines';
import type { Inside, Layout } from './layout';
import { type PlacedLine, cellOf, paintLine } from './paint-line';

/** Distances above and below a baseline. */
type Reach = [above: number, below: number];

/** Where a box's baseline is: `rise` above that of `anchor`, which is the line's own or a box at its top or bottom. */
interface Level {
  readonly anchor: Inline;
  readonly rise: number;
}

const LARGEST_LINE_FACTOR = 1e4;

function lineHeightOf(box: Box, font: Font): number {
  const value = box.scope.style['line-height'];
  const [ascent, descent] = cellOf(font);
  const factor = numberOf(value, -1);
  if (factor >= 0) return Math.floor(64 * Math.min(factor, LARGEST_LINE_FACTOR) * emOf(box)) / 64;
  return pixelsOf(value, box.scope, NaN, ascent + descent + Math.round(font.metrics.lineGap));
}

/** Browsers put the baseline on a whole pixel, and give the odd half of the leading to the space below. */
function textReach(box: Box, font: Font): Reach {
  const [ascent, descent] = cellOf(font);
  const height = lineHeightOf(box, font);
  const above = ascent + Math.floor((height - ascent - descent) / 2);
  return [above, height - above];
}

function atomReach(box: Box, { height, margins, lastBaseline }: Fragment): Reach {
  const whole = height + down(margins);
  const above =
    lastBaseline === undefined || (box.kind === 'block' && clips(box)) ? whole : margins[TOP] + lastBaseline;
  return [above, whole - above];
}

/** How far `vertical-align` raises a box over its parent. */
function riseOf(layout: Layout, box: Box, parent: Box, [above, below]: Reach): number {
  const alignment = box.own['vertical-align'] ?? 'baseline';
  if (alignment === 'baseline') return 0;
  if (alignment === 'sub') return -(emOf(parent) / 5 + 1);
  if (alignment === 'super') return emOf(parent) / 3 + 1;
  const font = layout.fontOf(parent.scope);
  if (alignment === 'middle') return font.metrics.xHeight / 2 - (above - below) / 2;
  if (alignment === 'text-top') return cellOf(font)[0] - above;
  if (alignment === 'text-bottom') return below - cellOf(font)[1];
  return pixelsOf(alignment, box.scope, lineHeightOf(box, layout.fontOf(box.scope)), 0);
}

/** Gives the line's height, and the baseline of each box on it from its top. */
function levelled(
  layout: Layout,
  root: Inline,
  line: Line,
  atoms: ReadonlyMap<Box, Fragment>,
): [number, Map<Inline, number>] {
  const levels = new Map<Inline, Level>();
  const extents = new Map<Inline, Reach>();
  const levelOf = (inline: Inline): Level => {
    if (levels.has(inline)) return levels.get(inline)!;
    const { box, parent } = inline;
    const atom = atoms.get(box);
    const reach = atom ? atomReach(box, atom) : textReach(box, layout.fontOf(box.scope));
    const outer = parent && levelOf(parent);
    const level =
      outer && !/^(?:top|bottom)$/.test(box.own['vertical-align'] ?? '')
        ? { anchor: outer.anchor, rise: outer.rise + riseOf(layout, box, parent.box, reach) }
        : { anchor: inline, rise: 0 };
    const [above, below] = extents.get(level.anchor) ?? [-Infinity, -Infinity];
    extents.set(level.anchor, [Math.max(above, reach[0] + level.rise), Math.max(below, reach[1] - level.rise)]);
    return levels.set(inline, level).get(inline)!;
  };
  for (const inline of [root, ...line.marks, ...line.pieces.map(({ item }) => item.inline)]) levelOf(inline);
  layout.builder.document.instances.spend(levels.size / 4);

  let [above, below] = extents.get(root)!;
  const isAtBottom = (anchor: Inline): boolean => anchor.box.own['vertical-align'] === 'bottom';
  for (const [anchor, reach] of extents) {
    const excess = Math.max(reach[0] + reach[1] - above - below, 0);
    if (isAtBottom(anchor)) above += excess;
    else below += excess;
  }
  const baselineOf = (anchor: Inline): number =>
    anchor === root ? above : isAtBottom(anchor) ? above + below - extents.get(anchor)![1] : extents.get(anchor)![0];
  return [above + below, new Map([...levels].map(([inline, { anchor, rise }]) => [inline, baselineOf(anchor) - rise]))];
}

/** The share of the spare width that lies left of a line. One that is too wide starts where the text does. */
function alignmentShare({ scope: { style } }: Box, spare: number): number {
  const align = spare < 0 ? 'start' : (style['text-align'] ?? 'start');
  if (align.endsWith('center')) return 0.5;
  if (align.endsWith('left') || align.endsWith('right')) return Number(align.endsWith('right'));
  return Number((align === 'end') !== (style.direction === 'rtl'));
}

function wrappedLines(
  layout: Layout,
  run: Run,
  wrapping: Omit<Wrapping, 'indent' | 'breaksWords'>,
  cutting: RegExp,
): Line[] {
  const { scope } = run.root.box;
  return run.segments.flatMap((items, index) =>
    linesOf(layout, run.root, items, {
      ...wrapping,
      indent: run.isFirst && index === 0 ? pixelsOf(scope.style['text-indent'], scope, NaN, 0) : 0,
      breaksWords: items.some(({ inline: { box } }) =>
        cutting.test(`${box.scope.style['overflow-wrap']} ${box.scope.style['word-break']}`),
      ),
    }),
  );
}

export function runWidths(layout: Layout, run: Run): Widths {
  const widest = (width: number, widthOf: (widths: Widths) => number): number => {
    const atomWidth: Wrapping['atomWidth'] = ({ inline }) => widthOf(layout.outerWidths(inline.box));
    // `overflow-wrap: break-word` cuts words only once the width is settled.
    return largest(wrappedLines(layout, run, { width, atomWidth }, /^anywhere| break-word/).map((line) => line.width));
  };
  return { most: widest(Infinity, ({ most }) => most), least: () => widest(0, ({ least }) => least()) };
}

export function runContent(layout: Layout, run: Run, inside: Inside): Content {
  const atoms = new Map<Box, Fragment>();
  for (const { kind, inline } of run.segments.flat())
    if (kind === 'atom') atoms.set(inline.box, layout.fragment(inline.box, { ...inside, shrinks: true }));
  const atomWidth: Wrapping['atomWidth'] = ({ inline: { box } }) =>
    atoms.get(box)!.width + across(atoms.get(box)!.margins);
  let y = 0;
  const lines = wrappedLines(layout, run, { width: inside.width, atomWidth }, /anywhere|break-word/).map(
    (line): PlacedLine => {
      const [height, baselines] = levelled(layout, run.root, line, atoms);
      const spare = inside.width - line.width;
      const top = (y += height) - height;
      const atomTop = (inline: Inline): number => {
        const atom = atoms.get(inline.box)!;
        return baselines.get(inline)! + atomReach(inline.box, atom)[1] - atom.margins[BOTTOM] - atom.height;
      };
      return { pieces: line.pieces, x: spare * alignmentShare(run.root.box, spare), y: top, baselines, atoms, atomTop };
    },
  );
  const baselineOf = (line: PlacedLine): number => line.y + line.baselines.get(run.root)!;
  return {
    height: y,
    firstBaseline: baselineOf(lines[0]),
    lastBaseline: baselineOf(lines.at(-1)!),
    paint(left, top, { front }) {
      for (const line of lines) {
        if (isCutShort(run.root, line, inside.width))
          front.push(cutLineFigure(layout, run.root, line, inside.width, left, top));
        else paintLine(layout, line, left + line.x, top + line.y, front);
      }
    },
  };
}
