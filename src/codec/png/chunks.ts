// Reads and checks the chunks of a PNG file.
import { hasText, viewOf } from '../bytes';
import { fail, failTruncated } from '../format';
import { crc32 } from './deflate';
import { PNG_SIGNATURE } from './writer';

export const GREY = 0;
export const RGB = 2;
export const INDEXED = 3;
export const GREY_ALPHA = 4;
export const RGBA = 6;

const COLOR_TYPES: Partial<Record<number, { channelCount: number; depths: readonly number[] }>> = {
  [GREY]: { channelCount: 1, depths: [1, 2, 4, 8, 16] },
  [RGB]: { channelCount: 3, depths: [8, 16] },
  [INDEXED]: { channelCount: 1, depths: [1, 2, 4, 8] },
  [GREY_ALPHA]: { channelCount: 2, depths: [8, 16] },
  [RGBA]: { channelCount: 4, depths: [8, 16] },
};

export interface PngHeader {
  readonly width: number;
  readonly height: number;
  readonly colorType: number;
  /** Bits in a sample. */
  readonly depth: number;
  readonly channelCount: number;
  readonly isInterlaced: boolean;
}

/** The bodies of the chunks that bear on the pixels, by type. */
export type PngChunks = Partial<Record<(typeof KEPT_TYPES)[number], Uint8Array>> & { IDAT: Uint8Array[] };

const KEPT_TYPES = ['PLTE', 'tRNS', 'gAMA', 'sRGB', 'iCCP', 'eXIf'] as const;
const HEADER_END = 33;
/** A chunk's length, type and CRC. */
const FRAME_BYTES = 12;

export function readHeader(bytes: Uint8Array): PngHeader {
  if (bytes.length < HEADER_END) failTruncated();
  if (!hasText(bytes, 0, PNG_SIGNATURE)) fail('the signature is damaged');
  if (!hasText(bytes, 8, '\0\0\0\rIHDR')) fail('the first chunk is not a header');
  const [depth, colorType, compression, filtering, interlacing] = bytes.subarray(24, 29);
  const { channelCount, depths } = COLOR_TYPES[colorType] ?? fail(`there is no colour type ${colorType}`);
  if (!depths.includes(depth)) fail(`colour type ${colorType} has no bit depth ${depth}`);
  if (compression !== 0 || filtering !== 0 || interlacing > 1) fail('the header names an unknown method');
  const [width, height] = [viewOf(bytes).getUint32(16), viewOf(bytes).getUint32(20)];
  return { width, height, colorType, depth, channelCount, isInterlaced: interlacing === 1 };
}

/** As in browsers, a damaged chunk that is not critical is passed over, and so is whatever follows the pixels. */
export function readChunks(bytes: Uint8Array): PngChunks {
  const view = viewOf(bytes);
  const chunks: PngChunks = { IDAT: [] };
  for (let at = PNG_SIGNATURE.length; ;) {
    const type = String.fromCharCode(...bytes.subarray(at + 4, at + 8));
    if (chunks.IDAT.length > 0 && type !== 'IDAT') return chunks;
    if (type === 'IEND') fail('the file has no image data');
    if (at + FRAME_BYTES > bytes.length || at + FRAME_BYTES + view.getUint32(at) > bytes.length) failTruncated();
    if (!/^[A-Za-z]{4}$/.test(type)) fail(`the chunk at byte ${at} is damaged`);
    const bodyEnd = at + 8 + view.getUint32(at);
    const body = bytes.subarray(at + 8, bodyEnd);
    const isCritical = type[0] <= 'Z';
    const keptType = KEPT_TYPES.find((kept) => kept === type);
    if (crc32(bytes.subarray(at + 4, bodyEnd)) !== view.getUint32(bodyEnd)) {
      if (isCritical) fail(`the ${type} chunk fails its checksum`);
    } else if (type === 'IDAT') chunks.IDAT.push(body);
    else if (keptType) chunks[keptType] ??= body;
    else if (isCritical && at > PNG_SIGNATURE.length) fail(`the critical chunk ${type} is not expected`);
    at = bodyEnd + 4;
  }
}
