// Knows an image's format by its first bytes.
import { refuse } from '../support/checks';
import { hasText, plainBytes, viewOf } from './bytes';

/** The four common formats. */
export type ImageFormat = 'png' | 'jpeg' | 'webp' | 'gif';

/** The formats that `decodeImage` reads. 'ico' stands for cursors too. */
export type AnyImageFormat = ImageFormat | 'bmp' | 'ico' | 'avif';

/** A real list of brands has a handful. */
const MAX_BRANDS_END = 256;

export function fileOf(bytes: ArrayBufferView | ArrayBuffer): Uint8Array {
  return plainBytes(bytes) ?? refuse('bytes', 'a Uint8Array or an ArrayBuffer', bytes);
}

function hasAvifBrand(file: Uint8Array): boolean {
  if (!hasText(file, 4, 'ftyp')) return false;
  for (let at = 8; at < Math.min(viewOf(file).getUint32(0), MAX_BRANDS_END); at += 4) {
    if (hasText(file, at, 'avif') || hasText(file, at, 'avis')) return true;
  }
  return false;
}

/** The format that a file's first bytes announce, or null if `decodeImage` does not read it. */
export function detectAnyImageFormat(bytes: ArrayBufferView | ArrayBuffer): AnyImageFormat | null {
  const file = fileOf(bytes);
  if (hasText(file, 0, '\x89PNG')) return 'png';
  if (hasText(file, 0, '\xff\xd8\xff')) return 'jpeg';
  if (hasText(file, 0, 'RIFF') && hasText(file, 8, 'WEBP')) return 'webp';
  if (hasText(file, 0, 'GIF8')) return 'gif';
  if (hasAvifBrand(file)) return 'avif';
  // Two letters say little, so the size of the second header must be small too.
  if (hasText(file, 0, 'BM') && hasText(file, 15, '\0\0\0')) return 'bmp';
  const isDirectory = hasText(file, 0, '\0\0\x01\0') || hasText(file, 0, '\0\0\x02\0');
  return isDirectory && file[4] + file[5] > 0 && !hasText(file, 4, 'ftyp') ? 'ico' : null;
}

/** The same for PNG, JPEG, WebP and GIF, and null for any other file. */
export function detectImageFormat(bytes: ArrayBufferView | ArrayBuffer): ImageFormat | null {
  const format = detectAnyImageFormat(bytes);
  return format === 'bmp' || format === 'ico' || format === 'avif' ? null : format;
}
