// The grids of pixels that a PNG file stores one after another, each as a picture of its own.
import type { PngHeader } from './chunks';

export interface Pass {
  readonly x0: number;
  readonly y0: number;
  readonly stepX: number;
  readonly stepY: number;
  readonly columns: number;
  readonly rows: number;
  /** Without the filter's byte. */
  readonly rowBytes: number;
}

/** Each pass's first pixel and steps. */
const WHOLE = [[0, 0, 1, 1]];
const ADAM7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

export function passesOf({ width, height, depth, channelCount, isInterlaced }: PngHeader): Pass[] {
  return (isInterlaced ? ADAM7 : WHOLE)
    .map(([x0, y0, stepX, stepY]) => {
      const [columns, rows] = [Math.ceil((width - x0) / stepX), Math.ceil((height - y0) / stepY)];
      return { x0, y0, stepX, stepY, columns, rows, rowBytes: Math.ceil((columns * channelCount * depth) / 8) };
    })
    .filter((pass) => pass.columns > 0 && pass.rows > 0);
}

/** Gives a row that the file lacks the pixels of the earlier passes, each of which then shows as a block. */
export function borrowRow(pixels: Int32Array, width: number, { x0, y0, stepX, stepY }: Pass, row: number): void {
  const back = x0 > 0 ? x0 : y0 * width;
  const start = (y0 + row * stepY) * width;
  for (let at = start + x0; at < start + width; at += stepX) pixels[at] = pixels[at - back];
}
