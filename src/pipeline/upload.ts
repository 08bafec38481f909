// Copies part of a pixmap into the arena, with the border that the samplers need.
import type { Address } from '../kernel/exports';
import type { Kernel } from '../kernel/kernel';
import { TEXTURE_BORDER, type Wrap } from '../kernel/layout';
import type { Pixmap } from '../pixmap/pixmap';
import type { LivePixels } from '../pixmap/texture';
import type { Box } from '../support/box';
import { currentMeter } from '../support/budget';
import { replaceRows } from '../support/rows';

/** Room past the last row for the opacity scan, which overruns. */
const SLACK_BYTES = 64;

export interface Upload {
  /** The address of the texel at the box's corner. */
  readonly texels: Address;
  readonly strideBytes: number;
  /** Whether every texel is opaque, the border included. */
  readonly isOpaque: boolean;
}

export function upload(kernel: Kernel, pixels: Pixmap | LivePixels, box: Box, wrapX: Wrap, wrapY: Wrap): Upload {
  const [width, height] = [box.x1 - box.x0, box.y1 - box.y0];
  const strideBytes = 4 * (width + 2 * TEXTURE_BORDER);
  const byteCount = strideBytes * (height + 2 * TEXTURE_BORDER);
  currentMeter?.note(width * height);
  const start = kernel.exports.allocate(Math.min(byteCount + SLACK_BYTES, 2 ** 31));
  const texels = start + TEXTURE_BORDER * (strideBytes + 4);
  const source = 'ink' in pixels ? pixels.rows() : pixels.rowsAt(0, 0);
  replaceRows({ bytes: kernel.bytes, byteOffset: texels, strideBytes, box }, source, 4);
  kernel.exports.fillBorder(texels, strideBytes, width, height, wrapX, wrapY);
  return { texels, strideBytes, isOpaque: kernel.exports.isOpaque(start, byteCount) !== 0 };
}

/** The uploads of one pixmap whose boxes have the same corner. */
type Residents = { readonly box: Box; readonly wrapX: Wrap; readonly wrapY: Wrap; readonly found: Upload }[];

/** Past this, the oldest with a corner is forgotten, which keeps the search short. */
const MAX_AT_ONE_CORNER = 16;

/** Like `upload`, for pixels that never change: once a batch is enough. */
export function residentUpload(
  kernel: Kernel,
  pixels: Pixmap | LivePixels,
  box: Box,
  wrapX: Wrap,
  wrapY: Wrap,
): Upload {
  let byCorner = kernel.residents.get(pixels) as Map<number, Residents> | undefined;
  if (byCorner === undefined) kernel.residents.set(pixels, (byCorner = new Map()));
  const corner = (box.y0 * pixels.width + box.x0) | 0;
  let residents = byCorner.get(corner);
  if (residents === undefined) byCorner.set(corner, (residents = []));
  for (const known of residents) {
    if (known.box.x1 === box.x1 && known.box.y1 === box.y1 && known.wrapX === wrapX && known.wrapY === wrapY)
      return known.found;
  }
  const before = kernel.exports.arenaBytes();
  const found = upload(kernel, pixels, box, wrapX, wrapY);
  kernel.textureBytes += kernel.exports.arenaBytes() - before;
  if (residents.push({ box, wrapX, wrapY, found }) > MAX_AT_ONE_CORNER) residents.shift();
  return found;
}
