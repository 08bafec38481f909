// A table with automatic layout, by CSS Tables 3.
import { Rect } from '../../geometry/rect';
import {
  type Box,
  type Content,
  type Fragment,
  type Widths,
  across,
  down,
  insetsOf,
  largest,
  outerSizeOf,
  pixelsOf,
  sum,
} from './box';
import { type Grid, type Slot, gridOf } from './grid';
import type { Inside, Layout } from './layout';
import { backgroundFigure } from './paint';

interface Column {
  least: number;
  most: number;
  /** Of the table's width, where a cell gives a percentage. */
  share: number;
  /** Whether a cell gives a length. */
  isFixed: boolean;
}

function spacingOf({ scope, sharedBorders }: Box): [x: number, y: number] {
  const words = sharedBorders ? [] : (scope.style['border-spacing']?.split(/\s+/) ?? []);
  const [x = 0, y = x] = words.map((word) => Math.max(pixelsOf(word, scope, NaN, 0), 0));
  return [x, y];
}

/** Adds `extra` to the sizes, in proportion to the first list of weights that has any. */
function widened(sizes: readonly number[], extra: number, ...choices: (readonly number[])[]): number[] {
  const weights = choices.find((each) => sum(each) > 0) ?? sizes.map(() => 1);
  const total = sum(weights);
  return sizes.map((size, index) => size + (Math.max(extra, 0) * weights[index]) / total);
}

const measured = new WeakMap<Box, Grid & { readonly columns: readonly Column[] }>();

function measuredGrid(layout: Layout, table: Box): Grid & { readonly columns: readonly Column[] } {
  if (measured.has(table)) return measured.get(table)!;
  const grid = gridOf(table);
  return measured.set(table, { ...grid, columns: columnsOf(layout, table, grid) }).get(table)!;
}

function columnsOf(layout: Layout, table: Box, { slots, columnCount }: Grid): Column[] {
  layout.builder.document.instances.spend((columnCount * table.children.length) / 16);
  const columns = Array.from({ length: columnCount }, () => ({ least: 0, most: 0, share: 0, isFixed: false }));
  for (const { cell, column, columnSpan } of [...slots].sort((a, b) => a.columnSpan - b.columnSpan)) {
    const spanned = columns.slice(column, column + columnSpan);
    const gaps = spacingOf(table)[0] * (columnSpan - 1);
    const { least, most } = layout.outerWidths(cell);
    const isFixed = outerSizeOf(cell, 'width', NaN, across(insetsOf(cell, 0))) > 0;
    const wanted = { least: isFixed ? layout.contentWidths(cell).least() : least(), most };
    const weights = [spanned.map((each) => (each.isFixed ? 0 : each.most)), spanned.map((each) => each.most)];
    for (const name of ['least', 'most'] as const) {
      // A width that a cell gives outranks the content of the others in its column.
      if (name === 'most' && columnSpan === 1 && isFixed !== spanned[0].isFixed) {
        if (isFixed) Object.assign(spanned[0], { isFixed, most });
        continue;
      }
      const sizes = spanned.map((each) => each[name]);
      widened(sizes, wanted[name] - gaps - sum(sizes), ...weights).forEach(
        (size, index) => (spanned[index][name] = size),
      );
    }
    if (columnSpan === 1 && cell.own.width?.endsWith('%'))
      spanned[0].share = Math.max(spanned[0].share, Math.min(parseFloat(cell.own.width) / 100, 1));
  }
  for (const column of columns) column.most = Math.max(column.most, column.least);
  return columns;
}

export function tableWidths(layout: Layout, table: Box): Widths {
  const { columns } = measuredGrid(layout, table);
  const gaps = columns.length > 0 ? spacingOf(table)[0] * (columns.length + 1) : 0;
  return {
    most: sum(columns.map(({ most }) => most)) + gaps,
    least: () => sum(columns.map(({ least }) => least)) + gaps,
  };
}

/** Columns get what they ask for in turn: percentages, then given lengths, then the rest. */
function columnWidths(columns: readonly Column[], room: number): number[] {
  if (columns.length === 1) return [Math.max(room, columns[0].least)];
  const guesses = [0, 1, 2, 3].map((turn) =>
    columns.map(({ least, most, share, isFixed }) =>
      share > 0 ? Math.max(least, turn > 0 ? share * room : 0) : turn >= (isFixed ? 2 : 3) ? most : least,
    ),
  );
  const next = guesses.findIndex((guess) => sum(guess) >= room);
  if (next === 0) return guesses[0];
  const from = guesses.at(next < 0 ? -1 : next - 1)!;
  if (next > 0)
    return widened(
      from,
      room - sum(from),
      guesses[next].map((width, index) => width - from[index]),
    );
  const free = columns.map(({ share, isFixed }) => Number(share === 0 && !isFixed));
  const fixed = columns.map(({ share, most }) => (share === 0 ? most : 0));
  return widened(
    from,
    room - sum(from),
    free.map((isFree, index) => isFree * from[index]),
    free,
    fixed,
    from,
  );
}

/** Where each of these sizes starts, and where the last ends, with a gap before each. */
function startsOf(sizes: readonly number[], gap: number): number[] {
  const starts = [gap];
  for (const size of sizes) starts.push(starts.at(-1)! + size + gap);
  return starts;
}

const isOnBaseline = ({ own }: Box): boolean => !/^(?:top|middle|bottom)$/.test(own['vertical-align'] ?? '');

export function tableContent(layout: Layout, table: Box, inside: Inside): Content {
  const { slots, columnCount, columns } = measuredGrid(layout, table);
  const rows = table.children as Box[];
  const [gapX, gapY] = spacingOf(table);
  const lefts = startsOf(columnWidths(columns, inside.width - gapX * (columnCount + 1)), gapX);
  const roomOf = ({ column, columnSpan }: Slot) =>
    ({ width: inside.width, height: NaN, fixedWidth: lefts[column + columnSpan] - lefts[column] - gapX }) as const;
  const natural = slots.map((slot) => layout.fragment(slot.cell, { ...roomOf(slot), fixedHeight: 0 }));
  const baselineOf = ({ firstBaseline }: Fragment): number => firstBaseline ?? 0;
  const baselines = rows.map(() => 0);
  slots.forEach(({ cell, row }, index) => {
    if (isOnBaseline(cell)) baselines[row] = Math.max(baselines[row], baselineOf(natural[index]));
  });
  const sinkOf = (index: number): number =>
    isOnBaseline(slots[index].cell) ? baselines[slots[index].row] - baselineOf(natural[index]) : 0;

  let heights = rows.map((row) => outerSizeOf(row, 'height', NaN, 0) || 0);
  for (const index of [...slots.keys()].sort((a, b) => slots[a].rowSpan - slots[b].rowSpan)) {
    const { cell, row, rowSpan } = slots[index];
    const given = outerSizeOf(cell, 'height', NaN, down(insetsOf(cell, inside.width))) || 0;
    const wanted = largest([given, natural[index].height + sinkOf(index)]) - gapY * (rowSpan - 1);
    const spanned = heights.slice(row, row + rowSpan);
    widened(spanned, wanted - sum(spanned), spanned).forEach((height, at) => (heights[row + at] = height));
  }
  const isFree = rows.map(({ own }, row) => (own.height ? 0 : heights[row]));
  heights = widened(heights, (inside.height || 0) - startsOf(heights, gapY).at(-1)!, isFree, heights);
  const tops = startsOf(heights, gapY);

  const cells = slots.map((slot, index) => {
    const fixedHeight = tops[slot.row + slot.rowSpan] - tops[slot.row] - gapY;
    const alignment = slot.cell.own['vertical-align'];
    const share = alignment === 'middle' ? 0.5 : Number(alignment === 'bottom');
    const drop = sinkOf(index) + share * (fixedHeight - natural[index].height);
    return layout.fragment(slot.cell, { ...roomOf(slot), fixedHeight, drop });
  });
  const baseline = cells.length > 0 ? tops[slots[0].row] + (cells[0].firstBaseline ?? cells[0].height) : undefined;
  const isRtl = table.scope.style.direction === 'rtl';
  return {
    height: rows.length > 0 ? tops.at(-1)! : 0,
    firstBaseline: baseline,
    // An inline block takes no baseline from a table inside it.
    lastBaseline: table.isInLine ? baseline : undefined,
    paint(x, y, strata): void {
      slots.forEach(({ row, column }, index) => {
        const { width, height } = cells[index];
        const [left, top] = [x + (isRtl ? inside.width - lefts[column] - width : lefts[column]), y + tops[row]];
        strata.back.push(backgroundFigure(rows[row], new Rect(left, top, left + width, top + height).round()));
        cells[index].paint(left, top, strata);
      });
    },
  };
}
