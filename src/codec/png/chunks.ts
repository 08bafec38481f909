// Reads and checks the chunks of a PNG file.
import type { Curve } from '../../color/conversion';
import { hasText, viewOf } from '../bytes';
import { fail, failTruncated } from '../format';
import { crc32 } from '../zlib/engine';
import { GREY, GREY_ALPHA, INDEXED, PNG_SIGNATURE, RGB, RGBA } from './layout';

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
export type PngChunks = Partial<Record<(typeof KEPT_TYPES)[number], Uint8Array>> & {
  IDAT: Uint8Array[];
  /** What the colour chunks come to, if it is only another curve than sRGB's. */
  curve?: Curve;
};

const KEPT_TYPES = ['PLTE', 'tRNS', 'gAMA', 'sRGB', 'iCCP', 'cICP', 'cHRM', 'eXIf', 'acTL'] as const;
const HEADER_END = 33;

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

export interface Chunk {
  readonly type: string;
  /** As much of it as the file has. */
  readonly body: Uint8Array;
  /** Where its length stands. */
  readonly at: number;
}

/** The chunks after the header, up to the end of the file or of what can be made out. */
export function* chunksOf(bytes: Uint8Array): Generator<Chunk> {
  const view = viewOf(bytes);
  for (let at = HEADER_END; at + 8 <= bytes.length;) {
    const type = String.fromCharCode(bytes[at + 4], bytes[at + 5], bytes[at + 6], bytes[at + 7]);
    const bodyEnd = at + 8 + view.getUint32(at);
    yield { type, body: bytes.subarray(at + 8, bodyEnd), at };
    if (type === 'IEND') return;
    at = bodyEnd + 4;
  }
}

export function countChunks(bytes: Uint8Array): number {
  const view = viewOf(bytes);
  let count = 0;
  for (let at = HEADER_END; at + 8 <= bytes.length; at += 12 + view.getUint32(at)) count++;
  return count;
}

function passesChecksum(bytes: Uint8Array, { body, at }: Chunk): boolean {
  const end = at + 8 + body.length;
  return end + 4 <= bytes.length && crc32(bytes.subarray(at + 4, end)) === viewOf(bytes).getUint32(end);
}

/** Pixels are read whatever their checksums say. Metadata that fails its own is passed over, as in browsers. */
export function readChunks(bytes: Uint8Array): PngChunks {
  const chunks: PngChunks = { IDAT: [] };
  for (const chunk of chunksOf(bytes)) {
    const { type, body, at } = chunk;
    const keptType = KEPT_TYPES.find((kept) => kept === type);
    if (type === 'IDAT') chunks.IDAT.push(body);
    else if (chunks.IDAT.length > 0) continue;
    else if (type === 'IEND') fail('the file has no image data');
    else if (!/^[A-Za-z]{4}$/.test(type)) fail(`the chunk at byte ${at} is damaged`);
    else if (keptType) {
      if (type === 'PLTE' || type === 'tRNS' || passesChecksum(bytes, chunk)) chunks[keptType] ??= body;
    } else if (type[0] <= 'Z') fail(`the critical chunk ${type} is not expected`);
  }
  return chunks.IDAT.length > 0 ? chunks : failTruncated();
}
