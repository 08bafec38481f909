// Passes rows of straight RGBA through the kernel's PNG filters. A row holds one pixel of zeros before its first.
import { type Kernel, getKernel } from '../../kernel/kernel';
import type { PngFilter } from '../../kernel/layout';

/** The longest run that is filtered at once. */
export const MAX_RUN_PIXELS = 4096;
const SLOT_BYTES = 4 * MAX_RUN_PIXELS + 64;

export interface RowPair {
  readonly row: Uint8Array;
  readonly above: Uint8Array;
}

/** Copies a run of both rows to the kernel, in two slots of three. Returns where the first one's run starts. */
function loadRun(kernel: Kernel, { row, above }: RowPair, x: number, count: number): number {
  const address = kernel.exports.reserveScratch(3 * SLOT_BYTES);
  kernel.bytes.set(row.subarray(4 * x, 4 * (x + count + 1)), address);
  kernel.bytes.set(above.subarray(4 * x, 4 * (x + count + 1)), address + SLOT_BYTES);
  return address + 4;
}

/** The filter that leaves the smallest bytes in the middle of the row. */
export function chooseFilter(rows: RowPair): PngFilter {
  const kernel = getKernel();
  const width = rows.row.length / 4 - 1;
  const count = Math.min(width, MAX_RUN_PIXELS);
  const run = loadRun(kernel, rows, Math.floor((width - count) / 2), count);
  return kernel.exports.choosePngFilter(run, run + SLOT_BYTES, 4 * count);
}

/** The filtered bytes of `count` pixels from `x` on. They are good until the kernel is next used. */
export function filterRun(
  rows: RowPair,
  filter: PngFilter,
  x: number,
  count: number,
  bytesPerPixel: number,
): Uint8Array {
  const kernel = getKernel();
  const run = loadRun(kernel, rows, x, count);
  const output = run + 2 * SLOT_BYTES;
  kernel.exports.filterPngRun(output, run, run + SLOT_BYTES, 4 * count, filter, bytesPerPixel);
  return kernel.bytes.subarray(output, output + count * bytesPerPixel);
}
