import { PngFilter } from '../../kernel/layout';
import { fail } from '../format';

/** Whichever neighbour is nearest to left + above - corner. It has no branches, as noise would defeat them. */
function paeth(left: number, above: number, corner: number): number {
  const toLeft = Math.abs(above - corner);
  const toAbove = Math.abs(left - corner);
  const toCorner = Math.abs(left + above - 2 * corner);
  const cornerWins = (toCorner - toAbove) >> 31;
  const other = above ^ ((above ^ corner) & cornerWins);
  const toOther = toAbove ^ ((toAbove ^ toCorner) & cornerWins);
  return left ^ ((left ^ other) & ((toOther - toLeft) >> 31));
}

/** Undoes a filter in place. `step` is the distance in bytes to the pixel on the left. */
export function unfilter(filter: number, row: Uint8Array, above: Uint8Array, step: number): void {
  const { length } = row;
  if (filter === PngFilter.Sub) {
    for (let i = step; i < length; i++) row[i] += row[i - step];
  } else if (filter === PngFilter.Up) {
    for (let i = 0; i < length; i++) row[i] += above[i];
  } else if (filter === PngFilter.Average) {
    for (let i = 0; i < step; i++) row[i] += above[i] >> 1;
    for (let i = step; i < length; i++) row[i] += (row[i - step] + above[i]) >> 1;
  } else if (filter === PngFilter.Paeth) {
    for (let i = 0; i < step; i++) row[i] += above[i];
    for (let i = step; i < length; i++) row[i] += paeth(row[i - step], above[i], above[i - step]);
  } else if (filter !== PngFilter.None) fail(`a row has the unknown filter ${filter}`);
}
