import { type Box, boxAt } from '../support/box';
import { integerBetween, refuse } from '../support/checks';
import { clearedBytes, uninitializedBytes } from '../support/pixel-bytes';
import { type Rows, copyRows, tightRows } from '../support/rows';
import { isOpaqueRun, premultiplyRun, unpremultiplyRun } from './alpha';

export const MAX_SIDE = 65535;
export const MAX_PIXELS = 2 ** 29;

/** Straight (not premultiplied) RGBA bytes, as in the DOM's ImageData. */
export interface ImageDataLike {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8ClampedArray;
}

export function checkSize(width: number, height: number): void {
  integerBetween('width', width, 1, MAX_SIDE);
  integerBetween('height', height, 1, MAX_SIDE);
  if (width * height > MAX_PIXELS) {
    throw new RangeError(`width times height must be at most 2^29 (${MAX_PIXELS}) pixels, got ${width} x ${height}`);
  }
}

/** A plain view of the caller's bytes, which must have exactly this length. */
export function wrapBytes(data: Uint8Array | Uint8ClampedArray, byteLength: number): Uint8Array {
  if (!ArrayBuffer.isView(data) || data.BYTES_PER_ELEMENT !== 1)
    refuse('data', 'a Uint8Array or Uint8ClampedArray', data);
  if (data.length !== byteLength) refuse('data.length', String(byteLength), data.length);
  return data.constructor === Uint8Array ? data : new Uint8Array(data.buffer, data.byteOffset, byteLength);
}

/** Premultiplied RGBA bytes, row by row with no padding. */
export class Pixmap {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array;

  /** A transparent pixmap, or one that wraps `data` without copying it. */
  constructor(width: number, height: number, data?: Uint8Array | Uint8ClampedArray) {
    checkSize(width, height);
    this.width = width;
    this.height = height;
    this.data = data === undefined ? clearedBytes(4 * width * height) : wrapBytes(data, 4 * width * height);
  }

  /** A premultiplied copy of straight RGBA pixels. */
  static fromImageData({ width, height, data }: ImageDataLike): Pixmap {
    const pixmap = new Pixmap(width, height);
    premultiplyRun(pixmap.data, wrapBytes(data, pixmap.data.length));
    return pixmap;
  }

  clone(): Pixmap {
    return new Pixmap(this.width, this.height, this.data.slice());
  }

  /** A copy of a rectangle. Any part of it that lies outside is transparent. */
  subset(x: number, y: number, width: number, height: number): Pixmap {
    checkPosition(x, y);
    const part = new Pixmap(width, height);
    copyRows(part.rowsAt(x, y), this.rowsAt(0, 0), 4);
    return part;
  }

  /** Replaces pixels with those of `source`, whose corner goes at (x, y). */
  write(source: Pixmap, x: number, y: number): void {
    checkPosition(x, y);
    const overlaps = source.data.buffer === this.data.buffer;
    copyRows(this.rowsAt(0, 0), (overlaps ? source.clone() : source).rowsAt(x, y), 4);
  }

  /** Whether every alpha is 255. This reads the pixels. */
  isOpaque(): boolean {
    return isOpaqueRun(this.data);
  }

  /** A copy with straight alpha: a real ImageData where that class exists. */
  toImageData(): ImageDataLike {
    const data = new Uint8ClampedArray(uninitializedBytes(this.data.length).buffer);
    unpremultiplyRun(new Uint8Array(data.buffer), this.data);
    const { width, height } = this;
    return typeof ImageData === 'function' ? new ImageData(data, width, height) : { width, height, data };
  }

  /** @internal The box that these pixels fill when their corner is at (x, y). */
  boxAt(x: number, y: number): Box {
    return boxAt(x, y, this.width, this.height);
  }

  /** @internal */
  rowsAt(x: number, y: number): Rows {
    if (this.data.length === 0) throw new TypeError("this pixmap's bytes have been transferred away");
    return tightRows(this.data, this.boxAt(x, y), 4);
  }
}

function checkPosition(x: number, y: number): void {
  integerBetween('x', x, -Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
  integerBetween('y', y, -Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
}
