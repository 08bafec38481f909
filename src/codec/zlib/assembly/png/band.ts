// A band of premultiplied rows, sorted into those that repeat the one above and those that must be compressed.
import { unpremultiply } from '../../../../kernel/assembly/planes/alpha';
import { extendMatch } from '../matches';
import { reserve } from '../memory';

export let width: usize = 0;
/** The last row of the band before lies just before this. */
export let bandStart: usize = 0;
/** The addresses of the rows that differ from the one above, after that of the row before the band. */
let freshRows: usize = 0;
export let freshCount: usize = 0;

export function reserveBand(columns: usize, rowCount: usize): void {
  width = columns;
  freshRows = reserve(4 * (rowCount + 1)) + 4;
  const above = reserve(4 * width * (rowCount + 1));
  memory.fill(above, 0, 4 * width);
  store<usize>(freshRows - 4, above);
  bandStart = above + 4 * width;
}

/** Index -1 gives the row before the band. @inline */
export function freshRow(index: usize): usize {
  return load<usize>(freshRows + 4 * index);
}

/** @inline */
function isRepeat(row: usize): bool {
  return extendMatch(row, 4 * width, 0, row + 4 * width) >= u32(4 * width);
}

/** Sixteen pixels of the last colour need no division. */
function straightenRow(row: usize): void {
  const end = row + 4 * width;
  const following = v128.load(end);
  let color = i32x4.splat(0);
  let straight = color;
  for (let at = row; at < end; at += 64) {
    const early = v128.or(v128.xor(v128.load(at), color), v128.xor(v128.load(at, 16), color));
    const late = v128.or(v128.xor(v128.load(at, 32), color), v128.xor(v128.load(at, 48), color));
    if (at + 64 > end || v128.any_true(v128.or(early, late))) {
      color = v128.load32_splat(at, 60);
      unpremultiply(at, min<usize>(64, end - at));
      straight = v128.load32_splat(at, 60);
    } else {
      v128.store(at, straight);
      v128.store(at, straight, 16);
      v128.store(at, straight, 32);
      v128.store(at, straight, 48);
    }
  }
  v128.store(end, following);
}

/** Lists the fresh rows, and with `mayBeTranslucent` gives them straight alpha. */
export function surveyBand(rowCount: usize, isFirst: bool, mayBeTranslucent: bool): void {
  const end = bandStart + 4 * width * rowCount;
  memory.fill(end, 0xff, 64);
  freshCount = 0;
  for (let row = bandStart; row < end; row += 4 * width) {
    if (row == bandStart || !isRepeat(row)) store<usize>(freshRows + 4 * freshCount++, row);
  }
  if (mayBeTranslucent) for (let index: usize = 0; index < freshCount; index++) straightenRow(freshRow(index));
  // Only now can the top row be compared: the one before it is straight.
  if (!isFirst && isRepeat(bandStart)) memory.copy(freshRows, freshRows + 4, 4 * --freshCount);
}

export function keepLastRow(): void {
  if (freshCount > 0) memory.copy(bandStart - 4 * width, freshRow(freshCount - 1), 4 * width);
}
