// The Exif orientation: how a camera's rows and columns must be turned to stand upright.
import { Pixmap } from '../pixmap/pixmap';
import { hasText, viewOf } from './bytes';

const ORIENTATION_TAG = 0x0112;
const ENTRY_BYTES = 12;
const UPRIGHT = 1;

/** From 1 to 8. Damaged metadata counts as upright, as the picture may well be sound. */
function readOrientation(tiff: Uint8Array): number {
  const isLittleEndian = hasText(tiff, 0, 'II');
  if (tiff.length < 8 || !(isLittleEndian || hasText(tiff, 0, 'MM'))) return UPRIGHT;
  const view = viewOf(tiff);
  const directory = view.getUint32(4, isLittleEndian);
  if (directory + 2 > tiff.length) return UPRIGHT;
  const end = Math.min(directory + 2 + ENTRY_BYTES * view.getUint16(directory, isLittleEndian), tiff.length);
  for (let at = directory + 2; at + ENTRY_BYTES <= end; at += ENTRY_BYTES) {
    if (view.getUint16(at, isLittleEndian) !== ORIENTATION_TAG) continue;
    const orientation = view.getUint16(at + 8, isLittleEndian);
    return orientation >= 1 && orientation <= 8 ? orientation : UPRIGHT;
  }
  return UPRIGHT;
}

/** A quarter turn reads down columns; strips this wide keep their rows in the cache. */
const STRIP_PIXELS = 64;

/** `stored`, or a copy of it turned as its Exif data says. */
export function turnUpright(stored: Pixmap, tiff: Uint8Array | undefined): Pixmap {
  const orientation = tiff ? readOrientation(tiff) : UPRIGHT;
  if (orientation === UPRIGHT) return stored;
  const { width, height } = stored;
  const isTransposed = orientation >= 5;
  const readsLeftwards = [2, 3, 7, 8].includes(orientation);
  const readsUpwards = [3, 4, 6, 7].includes(orientation);
  const corner = (readsLeftwards ? width - 1 : 0) + (readsUpwards ? (height - 1) * width : 0);
  const [alongRow, alongColumn] = [readsLeftwards ? -1 : 1, readsUpwards ? -width : width];
  const [stepX, stepY] = isTransposed ? [alongColumn, alongRow] : [alongRow, alongColumn];
  const upright = isTransposed ? new Pixmap(height, width) : new Pixmap(width, height);
  const from = new Int32Array(stored.data.buffer, stored.data.byteOffset, width * height);
  const to = new Int32Array(upright.data.buffer);
  for (let left = 0; left < upright.width; left += STRIP_PIXELS) {
    const right = Math.min(left + STRIP_PIXELS, upright.width);
    for (let y = 0; y < upright.height; y++) {
      for (let x = left; x < right; x++) to[y * upright.width + x] = from[corner + x * stepX + y * stepY];
    }
  }
  return upright;
}
