// Filters help photographs, but break up the repeats that drawings are made of. Compressing a few rows each way
// tells which kind part of a picture is.
import { PngFilter } from '../../kernel/layout';
import type { Pixmap } from '../../pixmap/pixmap';
import { createDeflater } from './deflate';
import { type RowPair, chooseFilter, filterRun } from './filter';

/** How many rows one trial decides for. */
export const SECTION_ROWS = 48;

const TRIAL_ROWS = 3;
const MAX_TRIAL_COLUMNS = 2048;
const TRIAL_LEVEL = 1;
/** A row in which no more than this share of the pixels are new is flat colour, which needs no trial. */
const FLAT_SHARE = 0.05;

/** Gives the filter for a row. */
export type FilterRule = (rows: RowPair) => PngFilter;

export const neverFilter: FilterRule = () => PngFilter.None;

/**
 * A short trial misses repeats that are many rows apart, as in a dither, which the simpler rules keep. So each
 * rule's length counts for more than the one before; the weights were tuned on charts, gradients and photographs.
 */
const RULES: readonly { rule: FilterRule; weight: number }[] = [
  { rule: neverFilter, weight: 1 },
  { rule: () => PngFilter.Sub, weight: 1.15 },
  { rule: chooseFilter, weight: 1.25 },
];

/** A pixel is new if it differs from both the one before it and the one above. */
function isFlat(rowBytes: Uint8Array, aboveBytes: Uint8Array): boolean {
  const row = new Int32Array(rowBytes.buffer);
  const above = new Int32Array(aboveBytes.buffer);
  let allowance = FLAT_SHARE * row.length;
  for (let x = 1; x < row.length && allowance >= 0; x++) if (row[x] !== above[x] && row[x] !== row[x - 1]) allowance--;
  return allowance >= 0;
}

/** The rule that best suits the section that starts at row `top`. */
export function chooseRule(pixmap: Pixmap, top: number, bytesPerPixel: number): FilterRule {
  const columns = Math.min(pixmap.width, MAX_TRIAL_COLUMNS);
  const left = (pixmap.width - columns) >> 1;
  const first = Math.max(Math.min(top + SECTION_ROWS / 2, pixmap.height - TRIAL_ROWS), 0);
  const rowCount = Math.min(TRIAL_ROWS, pixmap.height - first);
  const rows = Array.from({ length: rowCount + 1 }, (_, index) => {
    const row = new Uint8Array(4 * (columns + 1));
    const at = 4 * ((first + index - 1) * pixmap.width + left);
    if (at >= 0) row.set(pixmap.data.subarray(at, at + 4 * columns), 4);
    return row;
  });
  if (isFlat(rows[rowCount], rows[rowCount - 1])) return neverFilter;
  const bytes = new Uint8Array(rowCount * columns * bytesPerPixel);
  const costs = RULES.map(({ rule, weight }) => {
    for (let y = 0; y < rowCount; y++) {
      const pair = { row: rows[y + 1], above: rows[y] };
      bytes.set(filterRun(pair, rule(pair), 0, columns, bytesPerPixel), y * columns * bytesPerPixel);
    }
    return weight * createDeflater(TRIAL_LEVEL)(bytes, true).length;
  });
  return RULES[costs.indexOf(Math.min(...costs))].rule;
}
