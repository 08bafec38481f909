// Converts between a Pixmap's premultiplied RGBA and other layouts of 8-bit pixels.
import { integerBetween, oneOf, refuse } from '../support/checks';
import { premultiplyRun, unpremultiplyRun } from './alpha';

/** The bytes of a pixel, in memory order. 'alpha' and 'grey' have one. */
export type PixelFormat = 'rgba' | 'bgra' | 'alpha' | 'grey';

/** With 'opaque', the alpha byte is ignored when read, and pixels are written as they look over black. */
export type AlphaType = 'premultiplied' | 'straight' | 'opaque';

/** How pixels lie in a byte array. */
export interface PixelLayout {
  /** Default 'rgba'. */
  readonly format?: PixelFormat;
  /** For 'rgba' and 'bgra'. Default 'premultiplied'. */
  readonly alphaType?: AlphaType;
  /** From the start of one row to the start of the next. Default no padding. */
  readonly strideBytes?: number;
}

interface Pixels {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array;
}

const FORMATS: readonly PixelFormat[] = ['rgba', 'bgra', 'alpha', 'grey'];
const ALPHA_TYPES: readonly AlphaType[] = ['premultiplied', 'straight', 'opaque'];

/** A plain view of the caller's bytes, which must number at least `minLength`. */
export function viewBytes(name: string, data: Uint8Array | Uint8ClampedArray, minLength: number): Uint8Array {
  if (!ArrayBuffer.isView(data) || data.BYTES_PER_ELEMENT !== 1)
    refuse(name, 'a Uint8Array or Uint8ClampedArray', data);
  if (data.length < minLength) refuse(`${name}.length`, `at least ${minLength}`, data.length);
  return data.constructor === Uint8Array ? data : new Uint8Array(data.buffer, data.byteOffset, data.length);
}

function resolveLayout(layout: PixelLayout, width: number): Required<PixelLayout> & { rowBytes: number } {
  const format = oneOf('format', layout.format ?? 'rgba', FORMATS);
  const alphaType = oneOf('alphaType', layout.alphaType ?? 'premultiplied', ALPHA_TYPES);
  const rowBytes = format === 'alpha' || format === 'grey' ? width : 4 * width;
  const strideBytes = integerBetween('strideBytes', layout.strideBytes ?? rowBytes, rowBytes, 2 ** 31 - 1);
  return { format, alphaType, strideBytes, rowBytes };
}

function swapRedAndBlue(row: Uint8Array): void {
  for (let at = 0; at < row.length; at += 4) {
    const red = row[at];
    row[at] = row[at + 2];
    row[at + 2] = red;
  }
}

function makeOpaque(row: Uint8Array): void {
  for (let at = 3; at < row.length; at += 4) row[at] = 255;
}

/** Fills transparent `pixels` from `data`. Its last row needs no padding. */
export function importPixels(pixels: Pixels, data: Uint8Array | Uint8ClampedArray, layout: PixelLayout): void {
  const { width, height } = pixels;
  const { format, alphaType, strideBytes, rowBytes } = resolveLayout(layout, width);
  const bytes = viewBytes('data', data, (height - 1) * strideBytes + rowBytes);
  for (let y = 0; y < height; y++) {
    const from = bytes.subarray(y * strideBytes, y * strideBytes + rowBytes);
    const to = pixels.data.subarray(4 * width * y, 4 * width * (y + 1));
    if (format === 'alpha') {
      for (let x = 0; x < width; x++) to[4 * x + 3] = from[x];
    } else if (format === 'grey') {
      for (let x = 0; x < width; x++) to[4 * x] = to[4 * x + 1] = to[4 * x + 2] = from[x];
      makeOpaque(to);
    } else {
      if (alphaType === 'straight') premultiplyRun(to, from);
      else to.set(from);
      if (alphaType === 'opaque') makeOpaque(to);
      if (format === 'bgra') swapRedAndBlue(to);
    }
  }
}

/** BT.709's weights for red, green and blue, out of 2^16. */
const [LUMA_RED, LUMA_GREEN, LUMA_BLUE] = [13933, 46871, 4732];

/** Writes to `target`, leaving its padding alone, or to a new array. */
export function exportPixels(pixels: Pixels, layout: PixelLayout, target?: Uint8Array | Uint8ClampedArray): Uint8Array {
  const { width, height } = pixels;
  const { format, alphaType, strideBytes, rowBytes } = resolveLayout(layout, width);
  const bytes =
    target === undefined
      ? new Uint8Array(height * strideBytes)
      : viewBytes('target', target, (height - 1) * strideBytes + rowBytes);
  const source = bytes.buffer === pixels.data.buffer ? pixels.data.slice() : pixels.data;
  for (let y = 0; y < height; y++) {
    const from = source.subarray(4 * width * y, 4 * width * (y + 1));
    const to = bytes.subarray(y * strideBytes, y * strideBytes + rowBytes);
    if (format === 'alpha') {
      for (let x = 0; x < width; x++) to[x] = from[4 * x + 3];
    } else if (format === 'grey') {
      for (let x = 0; x < width; x++) {
        to[x] = (LUMA_RED * from[4 * x] + LUMA_GREEN * from[4 * x + 1] + LUMA_BLUE * from[4 * x + 2] + 0x8000) >> 16;
      }
    } else {
      if (alphaType === 'straight') unpremultiplyRun(to, from);
      else to.set(from);
      if (alphaType === 'opaque') makeOpaque(to);
      if (format === 'bgra') swapRedAndBlue(to);
    }
  }
  return bytes;
}
