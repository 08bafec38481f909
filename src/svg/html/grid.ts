// Where a table's cells stand, and the borders that they share when those are collapsed.
import { documentMeter } from '../limits';
import { BOTTOM, type Border, type Box, LEFT, NO_BORDER, NO_BORDERS, RIGHT, TOP, largest } from './box';

export interface Slot {
  readonly cell: Box;
  readonly row: number;
  readonly column: number;
  readonly rowSpan: number;
  readonly columnSpan: number;
}

export interface Grid {
  readonly slots: readonly Slot[];
  /** By row and column, the cell that covers that place. */
  readonly covers: readonly (readonly (Slot | undefined)[])[];
  readonly columnCount: number;
}

/** For each row of each column, and for each of those that a cell spans. */
const [PLACE_BYTES, PLACE_WORK] = [128, 500];

const spanOf = (text: string = ''): number => Math.max(parseInt(text) || 1, 1);

export function gridOf(table: Box): Grid {
  const rows = table.children as Box[];
  const covers = rows.map((): (Slot | undefined)[] => []);
  const slots: Slot[] = [];
  rows.forEach(({ children }, row) => {
    let column = 0;
    for (const cell of children as Box[]) {
      while (covers[row][column]) column++;
      const rowSpan = Math.min(spanOf(cell.attributes.rowspan), rows.length - row);
      const slot = { cell, row, column, rowSpan, columnSpan: spanOf(cell.attributes.colspan) };
      column += slot.columnSpan;
      documentMeter().expect(0, PLACE_BYTES * column * rows.length, 'a table has too many cells');
      documentMeter().spend(PLACE_WORK * rowSpan * slot.columnSpan);
      for (let y = row; y < row + rowSpan; y++) for (let x = slot.column; x < column; x++) covers[y][x] = slot;
      slots.push(slot);
    }
  });
  return { slots, covers, columnCount: largest(covers.map(({ length }) => length)) };
}

/** Of borders that meet, the widest is drawn, and of those the first. */
function winnerOf(...borders: (Border | undefined)[]): Border {
  const winner = borders.reduce<Border>((best, next) => (next && next.width > best.width ? next : best), NO_BORDER);
  return winner.style.endsWith('set') ? { ...winner, style: 'solid' } : winner;
}

export function shareBorders(table: Box): void {
  const { slots, covers, columnCount } = gridOf(table);
  const rows = table.children as Box[];
  for (const { cell, row, column, rowSpan, columnSpan } of slots) {
    const [below, after] = [row + rowSpan, column + columnSpan];
    const beside = (y: number, x: number, side: number): Border | undefined => covers[y]?.[x]?.cell.borders[side];
    const outer = (isAtEdge: boolean, side: number): Border[] =>
      isAtEdge ? [rows[side === BOTTOM ? below - 1 : row].borders[side], table.borders[side]] : [];
    const own = cell.borders;
    cell.sharedBorders = [
      winnerOf(
        beside(row - 1, column, BOTTOM),
        own[TOP],
        rows[row - 1]?.borders[BOTTOM],
        rows[row].borders[TOP],
        ...outer(row === 0, TOP),
      ),
      winnerOf(own[RIGHT], beside(row, after, LEFT), ...outer(after === columnCount, RIGHT)),
      winnerOf(
        own[BOTTOM],
        beside(below, column, TOP),
        rows[below - 1].borders[BOTTOM],
        rows[below]?.borders[TOP],
        ...outer(below === rows.length, BOTTOM),
      ),
      winnerOf(beside(row, column - 1, RIGHT), own[LEFT], ...outer(column === 0, LEFT)),
    ];
  }
  const halved = (width: number): Border => ({ ...NO_BORDER, width: width / 2 });
  const edges = [covers[0], covers.map((row) => row[columnCount - 1]), covers.at(-1), covers.map((row) => row[0])];
  table.borders = edges.map((edge = [], side) =>
    halved(largest(Array.from(edge, (slot) => slot?.cell.sharedBorders![side].width ?? 0))),
  );
  table.sharedBorders = NO_BORDERS;
  for (const side of ['top', 'right', 'bottom', 'left']) table.own[`padding-${side}`] = undefined;
  for (const { cell } of slots) cell.borders = cell.sharedBorders!.map(({ width }) => halved(width));
}
