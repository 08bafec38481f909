// Copies part of a pixmap into the arena, with the border that the samplers need.
import type { Address } from '../kernel/exports';
import type { Kernel } from '../kernel/kernel';
import { TEXTURE_BORDER, type Wrap } from '../kernel/layout';
import type { Pixmap } from '../pixmap/pixmap';
import type { Box } from '../support/box';
import { copyRows } from '../support/rows';

/** Room past the last row for the opacity scan, which overruns. */
const SLACK_BYTES = 64;

export interface Upload {
  /** The address of the texel at the box's corner. */
  readonly texels: Address;
  readonly strideBytes: number;
  /** Whether every texel is opaque, the border included. */
  readonly isOpaque: boolean;
}

export function upload(kernel: Kernel, pixels: Pixmap, box: Box, wrapX: Wrap, wrapY: Wrap): Upload {
  const [width, height] = [box.x1 - box.x0, box.y1 - box.y0];
  const strideBytes = 4 * (width + 2 * TEXTURE_BORDER);
  const byteCount = strideBytes * (height + 2 * TEXTURE_BORDER);
  const start = kernel.exports.allocate(Math.min(byteCount + SLACK_BYTES, 2 ** 31));
  const texels = start + TEXTURE_BORDER * (strideBytes + 4);
  copyRows({ bytes: kernel.bytes, byteOffset: texels, strideBytes, box }, pixels.rowsAt(0, 0), 4);
  kernel.exports.fillBorder(texels, strideBytes, width, height, wrapX, wrapY);
  return { texels, strideBytes, isOpaque: kernel.exports.isOpaque(start, byteCount) !== 0 };
}

/** Like `upload`, for pixels that never change: once a batch is enough. */
export function residentUpload(kernel: Kernel, pixels: Pixmap, box: Box, wrapX: Wrap, wrapY: Wrap): Upload {
  let uploads = kernel.residents.get(pixels) as Map<number | string, Upload> | undefined;
  if (uploads === undefined) kernel.residents.set(pixels, (uploads = new Map()));
  const isWhole = box.x1 - box.x0 === pixels.width && box.y1 - box.y0 === pixels.height;
  const key = isWhole ? 4 * wrapX + wrapY : `${box.x0} ${box.y0} ${box.x1} ${box.y1} ${wrapX} ${wrapY}`;
  let found = uploads.get(key);
  if (found === undefined) {
    const before = kernel.exports.arenaBytes();
    uploads.set(key, (found = upload(kernel, pixels, box, wrapX, wrapY)));
    kernel.textureBytes += kernel.exports.arenaBytes() - before;
  }
  return found;
}
