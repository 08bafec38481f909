// The order in which a file lists a block's coefficients: along the diagonals, from the lowest frequency up.

/** By place in that order, the byte offset of a coefficient in a block that is stored row by row. */
export const ROW_MAJOR_OFFSETS = memory.data(64);
/** The same for a block that is stored column by column, as the forward transform leaves it. */
export const COLUMN_MAJOR_OFFSETS = memory.data(64);
/** For each column and each set of its rows, a bit for each of those coefficients' places in the order. */
export const PLACE_MASKS = memory.data(8 * 256 * 8, 8);

function addPlace(place: i32, column: i32, row: i32): void {
  store<u8>(ROW_MAJOR_OFFSETS + place, 16 * row + 2 * column);
  store<u8>(COLUMN_MAJOR_OFFSETS + place, 16 * column + 2 * row);
  for (let rows = 0; rows < 256; rows++) {
    const at = PLACE_MASKS + 8 * (256 * column + rows);
    store<u64>(at, load<u64>(at) | (u64((rows >> row) & 1) << place));
  }
}

export function prepareZigzag(): void {
  let place = 0;
  for (let diagonal = 0; diagonal < 15; diagonal++) {
    for (let step = max(diagonal - 7, 0); step <= min(diagonal, 7); step++) {
      const row = diagonal & 1 ? step : diagonal - step;
      addPlace(place++, diagonal - row, row);
    }
  }
}
