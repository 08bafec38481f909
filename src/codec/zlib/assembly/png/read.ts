// From a PNG file's inflated rows to its samples, or for 8-bit RGB and RGBA to finished pixels.
import { premultiply } from '../../../../kernel/assembly/planes/alpha';
import { PngFilter } from '../../layout';
import { reserve } from '../memory';
import { unfilterFourRows, unfilterRow, unfilterSimpleRow } from './unfilter';

const GAP_BYTES: usize = 64;

let rows: usize = 0;
let pixels: usize = 0;
let strideBytes: usize = 0;
/** Without the filter's byte. */
let rowBytes: usize = 0;
let pixelBytes: usize = 0;

/** No pass may have rows of more than `maxRowBytes` once they are unfiltered. */
export function reserveRows(maxRowBytes: usize, bandRows: usize): usize {
  strideBytes = maxRowBytes + GAP_BYTES;
  // The row above, and three that the last four may run over.
  rows = reserve(strideBytes * (bandRows + 4)) + strideBytes;
  pixels = reserve(maxRowBytes * bandRows);
  return strideBytes;
}

export function beginPass(passRowBytes: usize, passPixelBytes: usize): void {
  rowBytes = passRowBytes;
  pixelBytes = passPixelBytes;
  memory.fill(rows - strideBytes, 0, strideBytes);
}

/** @inline */
function filterAt(from: usize, y: usize): i32 {
  return load<u8>(from + y * (rowBytes + 1));
}

/** How many rows come before the first whose filter is unknown. */
export function countSoundRows(from: usize, rowCount: usize): usize {
  let y: usize = 0;
  while (y < rowCount && filterAt(from, y) <= PngFilter.Paeth) y++;
  return y;
}

/** Returns the address of the rows. Pixels of three bytes get a fourth, which is zero. */
export function unfilterBand(from: usize, rowCount: usize): usize {
  const isColor = pixelBytes == 3 || pixelBytes == 4;
  for (let y: usize = 0; y < rowCount;) {
    const to = rows + y * strideBytes;
    const row = from + y * (rowBytes + 1);
    const filter = filterAt(from, y++);
    if (!isColor) unfilterRow(to, strideBytes, row, rowBytes, pixelBytes);
    else if (filter == PngFilter.None || filter == PngFilter.Up) {
      unfilterSimpleRow(to, strideBytes, row, rowBytes / pixelBytes, pixelBytes);
    } else {
      // Rows past the band's end come out as nonsense, which nothing reads.
      unfilterFourRows(to, strideBytes, row, rowBytes / pixelBytes, pixelBytes);
      y += 3;
    }
  }
  memory.copy(rows - strideBytes, rows + (rowCount - 1) * strideBytes, strideBytes);
  return rows;
}

/** Returns the address of the band's premultiplied pixels, with no gaps between rows. */
export function finishColorBand(rowCount: usize): usize {
  const width = rowBytes / pixelBytes;
  const opaque = i32x4.splat(0xff000000);
  const added = pixelBytes == 3 ? opaque : i32x4.splat(0);
  for (let y: usize = 0; y < rowCount; y++) {
    let from = rows + y * strideBytes;
    let to = pixels + 4 * width * y;
    const end = to + 4 * width;
    do {
      const early = v128.or(v128.load(from), added);
      const late = v128.or(v128.load(from, 16), added);
      v128.store(to, early);
      v128.store(to, late, 16);
      const isOpaque = !v128.any_true(v128.andnot(opaque, v128.and(early, late)));
      if (!isOpaque && v128.any_true(v128.or(early, late))) premultiply(to, 32);
      from += 32;
      to += 32;
    } while (to < end);
  }
  return pixels;
}
