// The chunks of a PNG file, as parts to be joined.
import type { ColorSpaceOptions } from '../../color/space';
import { lengthOf, littleEndian, textBytes, viewOf } from '../bytes';
import { P3_CODE_POINTS, profileParts } from '../color/embed';
import { crc32 } from '../zlib/engine';
import { PNG_SIGNATURE } from './layout';

const METRES_PER_INCH = 0.0254;
const UNIT_METRE = 1;
const ADLER_MODULUS = 65521;

/** Unsigned 32-bit numbers, high byte first. */
export function words(...values: number[]): Uint8Array {
  const bytes = new Uint8Array(4 * values.length);
  values.forEach((value, index) => viewOf(bytes).setUint32(4 * index, value));
  return bytes;
}

/** The body's pieces are not copied. */
export function chunkParts(type: string, ...body: Uint8Array[]): Uint8Array[] {
  const checked = [textBytes(type), ...body];
  return [words(lengthOf(body)), ...checked, words(checked.reduce((crc, piece) => crc32(piece, crc), 0))];
}

/** A zlib stream of one stored block. The compressor is not to be used here: its memory may still hold the image data. */
function storedStream(bytes: Uint8Array): Uint8Array[] {
  let [low, high] = [1, 0];
  for (const byte of bytes) high = (high + (low = (low + byte) % ADLER_MODULUS)) % ADLER_MODULUS;
  return [
    Uint8Array.of(0x78, 1, 1),
    littleEndian(2, bytes.length, 0xffff - bytes.length),
    bytes,
    words(0x10000 * high + low),
  ];
}

/** Newer programs read the first, which ends with no matrix and the full range, and older ones the second. */
function colorChunks(profile: Uint8Array): Uint8Array[] {
  return [
    ...chunkParts('cICP', Uint8Array.of(...P3_CODE_POINTS, 0, 1)),
    ...chunkParts('iCCP', textBytes('Display P3\0\0'), ...storedStream(profile)),
  ];
}

/** The signature, the header, and the metadata that the settings ask for. */
export function headerParts(
  { width, height, colorSpace }: { readonly width: number; readonly height: number } & ColorSpaceOptions,
  colorType: number,
  depth: number,
  { resolution }: { readonly resolution?: number },
): Uint8Array[] {
  const header = chunkParts('IHDR', words(width, height), Uint8Array.of(depth, colorType, 0, 0, 0));
  const parts = [textBytes(PNG_SIGNATURE), ...header, ...profileParts(colorSpace, colorChunks)];
  if (resolution !== undefined) {
    const perMetre = Math.round(resolution / METRES_PER_INCH);
    parts.push(...chunkParts('pHYs', words(perMetre, perMetre), Uint8Array.of(UNIT_METRE)));
  }
  return parts;
}
