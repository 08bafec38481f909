// The chunks of a PNG file, as parts to be joined.
import { lengthOf, textBytes, viewOf } from '../bytes';
import { crc32 } from '../zlib/engine';
import { PNG_SIGNATURE } from './layout';

const METRES_PER_INCH = 0.0254;
const UNIT_METRE = 1;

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

/** The signature, the header, and the metadata that the settings ask for. */
export function headerParts(
  { width, height }: { readonly width: number; readonly height: number },
  colorType: number,
  depth: number,
  { resolution }: { readonly resolution?: number },
): Uint8Array[] {
  const header = chunkParts('IHDR', words(width, height), Uint8Array.of(depth, colorType, 0, 0, 0));
  const parts = [textBytes(PNG_SIGNATURE), ...header];
  if (resolution !== undefined) {
    const perMetre = Math.round(resolution / METRES_PER_INCH);
    parts.push(...chunkParts('pHYs', words(perMetre, perMetre), Uint8Array.of(UNIT_METRE)));
  }
  return parts;
}
