// WebP's RIFF container, both ways.
import type { ColorSpace } from '../../color/space';
import { lengthOf, littleEndian, textBytes, viewOf } from '../bytes';
import { profileParts } from '../color/embed';

export const RIFF_HEADER_BYTES = 12;
const CHUNK_HEADER_BYTES = 8;

// The flags of the extended header, and of a frame.
export const HAS_ANIMATION = 2;
export const HAS_ALPHA = 16;
const HAS_PROFILE = 32;
export const IS_CLEARED = 1;
export const IS_NOT_BLENDED = 2;

export interface Chunk {
  readonly type: string;
  /** As much of it as the file has. */
  readonly body: Uint8Array;
  readonly statedLength: number;
}

export function* chunksOf(bytes: Uint8Array): Generator<Chunk> {
  for (let at = 0; at + CHUNK_HEADER_BYTES <= bytes.length;) {
    const statedLength = viewOf(bytes).getUint32(at + 4, true);
    const start = at + CHUNK_HEADER_BYTES;
    yield {
      type: String.fromCharCode(bytes[at], bytes[at + 1], bytes[at + 2], bytes[at + 3]),
      body: bytes.subarray(start, start + statedLength),
      statedLength,
    };
    at = start + statedLength + (statedLength & 1);
  }
}

export function readUint24(bytes: Uint8Array, at: number): number {
  return bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16);
}

/** The body's pieces are not copied. */
export function chunkParts(type: string, body: readonly Uint8Array[]): Uint8Array[] {
  const length = lengthOf(body);
  return [textBytes(type), littleEndian(4, length), ...body, new Uint8Array(length & 1)];
}

export function fileParts(chunks: readonly Uint8Array[]): Uint8Array[] {
  return chunkParts('RIFF', [textBytes('WEBP'), ...chunks]);
}

/** The header, and the profile of a colour space that needs one. */
export function extendedHeaderParts(
  flags: number,
  width: number,
  height: number,
  colorSpace?: ColorSpace,
): Uint8Array[] {
  const profile = profileParts(colorSpace, (bytes) => chunkParts('ICCP', [bytes]));
  const allFlags = flags | (profile.length > 0 ? HAS_PROFILE : 0);
  return [...chunkParts('VP8X', [littleEndian(4, allFlags), littleEndian(3, width - 1, height - 1)]), ...profile];
}

/** The chunks of a still file that hold its pixels. */
export function pixelChunkParts(file: Uint8Array): Uint8Array[] {
  const chunks = [...chunksOf(file.subarray(RIFF_HEADER_BYTES))];
  return chunks.flatMap(({ type, body }) => (['ALPH', 'VP8 ', 'VP8L'].includes(type) ? chunkParts(type, [body]) : []));
}
