// Turns the kernel's waiting commands into pixels, in bands that stay in the second-level cache.
import type { Kernel } from '../kernel/kernel';
import { MAILBOX, TILE_SIZE } from '../kernel/layout';
import type { Box } from '../support/box';
import { type Rows, replaceRows, tightRows } from '../support/rows';
import type { Grid } from './grid';

const BAND_BYTES = 128 << 10;
const REPLY = MAILBOX >> 2;

/** The left, top, right and bottom of the tiles that the batch has drawn on. */
function drawnTiles(kernel: Kernel): [number, number, number, number] {
  kernel.exports.readDrawnBox();
  const { ints } = kernel;
  return [ints[REPLY], ints[REPLY + 1], ints[REPLY + 2], ints[REPLY + 3]];
}

export function drawnBox(kernel: Kernel, grid: Grid): Box {
  return grid.pixelsOf(...drawnTiles(kernel));
}

/** Whether the batch paints over every pixel of its box. */
export function replacesDrawnBox(kernel: Kernel): boolean {
  const [left, top, right, bottom] = drawnTiles(kernel);
  return !kernel.exports.surveyBand(top, bottom) && kernel.ints[REPLY] === left && kernel.ints[REPLY + 1] === right;
}

/**
 * Renders over `beneath`, which is transparent outside its box. Bands that have no commands are left out.
 * Returns whether it stopped at `maxBands` with more to do.
 */
export function renderBands(
  kernel: Kernel,
  grid: Grid,
  beneath: Rows,
  keepsCommands: boolean,
  take: (band: Rows) => void,
  maxBands = Infinity,
): boolean {
  const { exports } = kernel;
  const [left, top, right, bottom] = drawnTiles(kernel);
  const tileRowBytes = 4 * TILE_SIZE * TILE_SIZE * (right - left);
  const bandRows = Math.max(Math.floor(BAND_BYTES / tileRowBytes), 1);
  const address = exports.reserveScratch(bandRows * tileRowBytes);
  for (let row = top; row < bottom; row += bandRows) {
    const endRow = Math.min(row + bandRows, bottom);
    const needsPixels = exports.surveyBand(row, endRow);
    const from = kernel.ints[REPLY];
    const to = kernel.ints[REPLY + 1];
    if (from >= to) continue;
    if (maxBands-- === 0) return true;
    const band = tightRows(kernel.bytes, grid.pixelsOf(from, row, to, endRow), 4, address);
    if (needsPixels) replaceRows(band, beneath, 4);
    exports.renderBand(address, from, row, to, endRow, keepsCommands);
    take(band);
  }
  return false;
}
