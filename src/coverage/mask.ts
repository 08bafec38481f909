import { FILL_RULES, type FillRule, type Shape } from '../geometry/shape';
import { Transform } from '../geometry/transform';
import { borrowKernel } from '../kernel/kernel';
import { TILE_SIZE } from '../kernel/layout';
import { Pixmap, checkSize, wrapBytes } from '../pixmap/pixmap';
import { type Box, boxAt, splitBox } from '../support/box';
import { flag, instanceOf, oneOf } from '../support/checks';
import { type Rows, copyRows, tightRows } from '../support/rows';
import { FILL_TOLERANCE, coverFill, roundUp, viewPlane } from './cover';

/** How a shape becomes a clip or a mask. */
export interface CoverageOptions {
  /** Default 'nonzero'. */
  readonly fillRule?: FillRule;
  /** Default on. */
  readonly antiAlias?: boolean;
}

export function fullCoverageOptions({
  fillRule = 'nonzero',
  antiAlias = true,
}: CoverageOptions): Required<CoverageOptions> {
  return { fillRule: oneOf('fillRule', fillRule, FILL_RULES), antiAlias: flag('antiAlias', antiAlias) };
}

/** Planes pass through the kernel in bands of about this size. */
const BAND_BYTES = 1 << 20;

/** Cuts a box into bands of whole tile rows. */
export function planeBands(box: Box): Box[] {
  const width = box.x1 - box.x0;
  return splitBox(box, width, roundUp(BAND_BYTES / 2 / width, TILE_SIZE));
}

/** The luminance coefficients of CSS Masking, in 16-bit fixed point. */
const [RED_SHARE, GREEN_SHARE, BLUE_SHARE] = [13926, 46885, 4725];

/** One byte of coverage for each pixel, row by row. */
export class Mask {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array;

  /** An empty mask, or one that wraps `data` without copying it. */
  constructor(width: number, height: number, data?: Uint8Array | Uint8ClampedArray) {
    checkSize(width, height);
    this.width = width;
    this.height = height;
    this.data = data === undefined ? new Uint8Array(width * height) : wrapBytes(data, width * height);
  }

  /** The coverage of a filled shape. */
  static fromPath(
    shape: Shape,
    width: number,
    height: number,
    options: CoverageOptions & { readonly transform?: Transform } = {},
  ): Mask {
    const { fillRule, antiAlias } = fullCoverageOptions(options);
    const transform = instanceOf('transform', options.transform ?? Transform.IDENTITY, Transform, 'Transform');
    const mask = new Mask(width, height);
    const path = shape.toPath(FILL_TOLERANCE / 10 / (transform.maxScale || 1));
    const strideBytes = roundUp(width, TILE_SIZE);
    for (const box of planeBands(boxAt(0, 0, width, height))) {
      const kernel = borrowKernel();
      const plane = kernel.exports.reserveScratch(strideBytes * (box.y1 - box.y0 + TILE_SIZE));
      coverFill(viewPlane(kernel, box, plane, strideBytes), path, transform, fillRule, antiAlias);
      copyRows(mask.rowsAt(0, 0), { bytes: kernel.bytes, byteOffset: plane, strideBytes, box }, 1);
    }
    return mask;
  }

  /** A pixmap's alpha, or its luminance times its alpha. */
  static fromPixmap(pixmap: Pixmap, channel: 'alpha' | 'luminance' = 'alpha'): Mask {
    const { width, height, data: rgba } = instanceOf('pixmap', pixmap, Pixmap, 'Pixmap');
    const mask = new Mask(width, height);
    const { data } = mask;
    if (oneOf('channel', channel, ['alpha', 'luminance']) === 'alpha') {
      for (let i = 0; i < data.length; i++) data[i] = rgba[4 * i + 3];
    } else {
      for (let i = 0, at = 0; i < data.length; i++, at += 4) {
        data[i] = (RED_SHARE * rgba[at] + GREEN_SHARE * rgba[at + 1] + BLUE_SHARE * rgba[at + 2] + 0x8000) >> 16;
      }
    }
    return mask;
  }

  clone(): Mask {
    return new Mask(this.width, this.height, this.data.slice());
  }

  /** @internal */
  rowsAt(x: number, y: number): Rows {
    return tightRows(this.data, boxAt(x, y, this.width, this.height), 1);
  }
}

/** Fills cleared rows with a mask as it looks under a transform, sampled bilinearly. */
export function resampleMask(to: Rows, mask: Mask, transform: Transform): void {
  if (transform.isWholeShift) {
    copyRows(to, mask.rowsAt(transform.e, transform.f), 1);
    return;
  }
  const inverse = transform.inverse();
  if (inverse === null) return;
  const { width, height, data } = mask;
  const valueAt = (x: number, y: number): number =>
    x >= 0 && y >= 0 && x < width && y < height ? data[y * width + x] : 0;
  for (let y = to.box.y0; y < to.box.y1; y++) {
    let at = to.byteOffset + (y - to.box.y0) * to.strideBytes;
    for (let x = to.box.x0; x < to.box.x1; x++, at++) {
      const u = inverse.a * (x + 0.5) + inverse.c * (y + 0.5) + inverse.e - 0.5;
      const v = inverse.b * (x + 0.5) + inverse.d * (y + 0.5) + inverse.f - 0.5;
      const column = Math.floor(u);
      const row = Math.floor(v);
      const upper = valueAt(column, row) * (column + 1 - u) + valueAt(column + 1, row) * (u - column);
      const lower = valueAt(column, row + 1) * (column + 1 - u) + valueAt(column + 1, row + 1) * (u - column);
      to.bytes[at] = upper + (lower - upper) * (v - row) + 0.5;
    }
  }
}
