import { type Box, NOWHERE, containsBox, intersectBoxes, isEmptyBox } from './box';

/** Rows of pixels somewhere in a byte array, and the box that they stand for. */
export interface Rows {
  readonly bytes: Uint8Array;
  /** Where the pixel at the box's corner is. */
  readonly byteOffset: number;
  readonly strideBytes: number;
  readonly box: Box;
}

export const NO_ROWS: Rows = { bytes: new Uint8Array(0), byteOffset: 0, strideBytes: 0, box: NOWHERE };

/** Below this, a loop beats making a view for each row. */
const SHORT_ROW_BYTES = 32;

/** Copies the pixels that lie in both boxes. */
export function copyRows(to: Rows, from: Rows, bytesPerPixel: number): void {
  const shared = intersectBoxes(to.box, from.box);
  if (isEmptyBox(shared)) return;
  const rowBytes = (shared.x1 - shared.x0) * bytesPerPixel;
  const rowCount = shared.y1 - shared.y0;
  let toAt = to.byteOffset + (shared.y0 - to.box.y0) * to.strideBytes + (shared.x0 - to.box.x0) * bytesPerPixel;
  let fromAt =
    from.byteOffset + (shared.y0 - from.box.y0) * from.strideBytes + (shared.x0 - from.box.x0) * bytesPerPixel;
  if (rowBytes === to.strideBytes && rowBytes === from.strideBytes) {
    to.bytes.set(from.bytes.subarray(fromAt, fromAt + rowBytes * rowCount), toAt);
    return;
  }
  for (let row = 0; row < rowCount; row++, toAt += to.strideBytes, fromAt += from.strideBytes) {
    if (rowBytes > SHORT_ROW_BYTES) to.bytes.set(from.bytes.subarray(fromAt, fromAt + rowBytes), toAt);
    else for (let i = 0; i < rowBytes; i++) to.bytes[toAt + i] = from.bytes[fromAt + i];
  }
}

/** The same bytes, seen only within a box that lies in them. */
export function partOfRows({ bytes, byteOffset, strideBytes, box }: Rows, part: Box, bytesPerPixel: number): Rows {
  const skippedBytes = (part.y0 - box.y0) * strideBytes + (part.x0 - box.x0) * bytesPerPixel;
  return { bytes, byteOffset: byteOffset + skippedBytes, strideBytes, box: part };
}

export function clearRows({ bytes, byteOffset, strideBytes, box }: Rows, bytesPerPixel: number): void {
  const rowBytes = (box.x1 - box.x0) * bytesPerPixel;
  const end = byteOffset + strideBytes * (box.y1 - box.y0);
  if (rowBytes === strideBytes) bytes.fill(0, byteOffset, end);
  else for (let at = byteOffset; at < end; at += strideBytes) bytes.fill(0, at, at + rowBytes);
}

/** Like `copyRows`, and what `from` lacks becomes zero. */
export function replaceRows(to: Rows, from: Rows, bytesPerPixel: number): void {
  if (!containsBox(from.box, to.box)) clearRows(to, bytesPerPixel);
  copyRows(to, from, bytesPerPixel);
}

/** Tightly packed rows that fill `box`. */
export function tightRows(bytes: Uint8Array, box: Box, bytesPerPixel: number, byteOffset: number = 0): Rows {
  return { bytes, byteOffset, strideBytes: (box.x1 - box.x0) * bytesPerPixel, box };
}
