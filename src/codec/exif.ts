// The Exif orientation: how a camera's rows and columns must be turned to stand upright.
import { Pixmap } from '../pixmap/pixmap';
import { hasText, viewOf } from './bytes';

const ORIENTATION_TAG = 0x0112;
const ENTRY_BYTES = 12;
const UPRIGHT = 1;

/** From 1 to 8. Damaged metadata counts as upright, as the picture may well be sound. */
export function readOrientation(tiff: Uint8Array): number {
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

/** A quarter turn writes down columns; this many stored rows at a time fill whole cache lines. */
const STRIP_ROWS = 16;

export class Orientation {
  readonly isUpright: boolean;
  /** Whether stored rows become columns. */
  readonly isTransposed: boolean;
  /** Whether what is stored first ends up on the right, and at the bottom. */
  readonly isMirroredX: boolean;
  readonly isMirroredY: boolean;

  /** From the Exif data, if there is any, or from the number that it would hold. */
  constructor(source: Uint8Array | number = UPRIGHT) {
    const value = typeof source === 'number' ? source : readOrientation(source);
    this.isUpright = value === UPRIGHT;
    this.isTransposed = value >= 5;
    this.isMirroredX = [2, 3, 6, 7].includes(value);
    this.isMirroredY = [3, 4, 7, 8].includes(value);
  }

  uprightSize(width: number, height: number): [width: number, height: number] {
    return this.isTransposed ? [height, width] : [width, height];
  }

  /** `stored`, or an upright copy of it. */
  turn(stored: Pixmap): Pixmap {
    if (this.isUpright) return stored;
    const upright = new Pixmap(...this.uprightSize(stored.width, stored.height));
    this.placeRows(upright, stored.data, 0);
    return upright;
  }

  /** Copies whole stored rows, from row `top` on, to their places in the upright picture. */
  placeRows({ width, height, data }: Pixmap, rows: Uint8Array, top: number): void {
    if (this.isUpright) return data.set(rows, 4 * width * top);
    const [stepX, stepY] = [this.isMirroredX ? -1 : 1, this.isMirroredY ? -width : width];
    const [alongRow, alongColumn, rowLength] = this.isTransposed ? [stepY, stepX, height] : [stepX, stepY, width];
    const corner = (this.isMirroredX ? width - 1 : 0) + (this.isMirroredY ? (height - 1) * width : 0);
    const from = new Int32Array(rows.buffer, rows.byteOffset, rows.length / 4);
    const to = new Int32Array(data.buffer, data.byteOffset, width * height);
    const rowCount = from.length / rowLength;
    const stripRows = this.isTransposed ? STRIP_ROWS : 1;
    for (let y = 0; y < rowCount; y += stripRows) {
      const strip = from.subarray(y * rowLength, (y + stripRows) * rowLength);
      copyStrip(to, corner + (top + y) * alongColumn, alongRow, alongColumn, strip, rowLength);
    }
  }
}

function copyStrip(
  to: Int32Array,
  start: number,
  alongRow: number,
  alongColumn: number,
  from: Int32Array,
  rowLength: number,
): void {
  for (let x = 0; x < rowLength; x++) {
    for (let i = x, at = start + x * alongRow; i < from.length; i += rowLength, at += alongColumn) to[at] = from[i];
  }
}
