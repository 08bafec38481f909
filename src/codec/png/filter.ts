// PNG's row filters, forwards, on whole pixels: straight RGBA words with red in the low byte.
// A row holds a zero word before its first pixel, so pixel x is at index x + 1.

export const NONE = 0;
export const SUB = 1;
export const UP = 2;
export const AVERAGE = 3;
export const PAETH = 4;

/** Subtracts each of four bytes, with no borrow between them. */
function subtractBytes(a: number, b: number): number {
  return (((a | 0x80808080) - (b & 0x7f7f7f7f)) | 0) ^ ((a ^ ~b) & 0x80808080);
}

function averageBytes(a: number, b: number): number {
  return ((a & b) + (((a ^ b) >>> 1) & 0x7f7f7f7f)) | 0;
}

/** Whichever neighbour is nearest to left + above - corner. It has no branches, as noise would defeat them. */
export function paeth(left: number, above: number, corner: number): number {
  const toLeft = Math.abs(above - corner);
  const toAbove = Math.abs(left - corner);
  const toCorner = Math.abs(left + above - 2 * corner);
  const cornerWins = (toCorner - toAbove) >> 31;
  const other = above ^ ((above ^ corner) & cornerWins);
  const toOther = toAbove ^ ((toAbove ^ toCorner) & cornerWins);
  return left ^ ((left ^ other) & ((toOther - toLeft) >> 31));
}

function paethBytes(left: number, above: number, corner: number): number {
  if (left === corner) return above;
  if (above === corner) return left;
  let prediction = 0;
  for (let shift = 0; shift < 32; shift += 8) {
    prediction |= paeth((left >>> shift) & 255, (above >>> shift) & 255, (corner >>> shift) & 255) << shift;
  }
  return prediction;
}

/** The sum of the sizes of four signed bytes. */
function magnitude(word: number): number {
  return (
    Math.abs(word >> 24) + Math.abs((word << 8) >> 24) + Math.abs((word << 16) >> 24) + Math.abs((word << 24) >> 24)
  );
}

const SAMPLE_STEP = 7;

/** The filter that leaves the smallest bytes on a sample of the row. */
export function chooseFilter(row: Int32Array, above: Int32Array): number {
  let [sub, up, average, best] = [0, 0, 0, 0];
  for (let x = 1; x < row.length; x += SAMPLE_STEP) {
    const pixel = row[x];
    if (pixel === row[x - 1] && pixel === above[x]) continue;
    sub += magnitude(subtractBytes(pixel, row[x - 1]));
    up += magnitude(subtractBytes(pixel, above[x]));
    average += magnitude(subtractBytes(pixel, averageBytes(row[x - 1], above[x])));
    best += magnitude(subtractBytes(pixel, paethBytes(row[x - 1], above[x], above[x - 1])));
  }
  const costs = [sub, up, average, best];
  return SUB + costs.indexOf(Math.min(sub, up, average, best));
}

/** Part of a row, and where its filtered bytes go. */
export interface FilterJob {
  readonly row: Int32Array;
  readonly above: Int32Array;
  /** Needs one spare byte at its end: each pixel is written as four bytes, and RGB writes over the fourth. */
  readonly output: DataView;
  readonly bytesPerPixel: number;
}

/** Filters the pixels at indices from `start` to `end`, to the output from byte `at`. */
export function filterRun(job: FilterJob, filter: number, start: number, end: number, at: number): void {
  const { row, above, output, bytesPerPixel } = job;
  if (filter === NONE) {
    for (let x = start; x < end; x++, at += bytesPerPixel) output.setInt32(at, row[x], true);
  } else if (filter === SUB) {
    for (let x = start; x < end; x++, at += bytesPerPixel) output.setInt32(at, subtractBytes(row[x], row[x - 1]), true);
  } else if (filter === UP) {
    for (let x = start; x < end; x++, at += bytesPerPixel) output.setInt32(at, subtractBytes(row[x], above[x]), true);
  } else if (filter === AVERAGE) {
    for (let x = start; x < end; x++, at += bytesPerPixel) {
      output.setInt32(at, subtractBytes(row[x], averageBytes(row[x - 1], above[x])), true);
    }
  } else {
    for (let x = start; x < end; x++, at += bytesPerPixel) {
      output.setInt32(at, subtractBytes(row[x], paethBytes(row[x - 1], above[x], above[x - 1])), true);
    }
  }
}
