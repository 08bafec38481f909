import { getKernel } from '../kernel/kernel';
import type { Box } from '../support/box';
import { currentMeter } from '../support/budget';
import { Pixmap } from './pixmap';

/** Where the cells of a reduction lie on the source, in source pixels from the corner of the part that is read. */
export interface Cells {
  readonly startX: number;
  readonly startY: number;
  readonly stepX: number;
  readonly stepY: number;
  readonly columns: number;
  readonly rows: number;
}

/** In the units of a budget, beside one for each pixel that is read. */
const CELL_WORK = 4;

/** Averages each cell into one pixel. Whatever lies outside `part` counts as transparent. */
export function reduce(source: Pixmap, part: Box, cells: Cells): Pixmap {
  source.checkAttached();
  const reduced = new Pixmap(cells.columns, cells.rows, undefined, source);
  const width = part.x1 - part.x0;
  currentMeter?.note(width * (part.y1 - part.y0) + CELL_WORK * cells.columns * cells.rows);
  const kernel = getKernel();
  const sumBytes = 16 * (width + 1);
  const sums = kernel.exports.reserveScratch(sumBytes + 4 * Math.max(width, cells.columns));
  const row = sums + sumBytes;
  kernel.bytes.fill(0, sums, row);
  for (let cellY = 0; cellY < cells.rows; cellY++) {
    const top = Math.max(cells.startY + cellY * cells.stepY, 0);
    const bottom = Math.min(cells.startY + (cellY + 1) * cells.stepY, part.y1 - part.y0);
    for (let y = Math.floor(top); y < bottom; y++) {
      const at = 4 * ((part.y0 + y) * source.width + part.x0);
      kernel.bytes.set(source.data.subarray(at, at + 4 * width), row);
      kernel.exports.addRow(sums, row, width, Math.min(y + 1, bottom) - Math.max(y, top));
    }
    kernel.exports.finishRow(
      row,
      cells.columns,
      sums,
      width,
      cells.startX,
      cells.stepX,
      1 / (cells.stepX * cells.stepY),
    );
    reduced.data.set(kernel.bytes.subarray(row, row + 4 * cells.columns), 4 * cellY * cells.columns);
  }
  return reduced;
}
