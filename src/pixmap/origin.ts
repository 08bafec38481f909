// The JPEG file that pixels were decoded from, so that PDF and SVG output can hold the file in their place.
import { sameBytes } from '../support/same-bytes';
import type { Pixmap } from './pixmap';

interface Origin {
  readonly file: Uint8Array;
  /** Absent once the pixels are known to be the file's. */
  readonly decode?: (file: Uint8Array) => Pixmap;
}

const origins = new WeakMap<Pixmap, Origin>();

/** Nothing is copied or compared until the file is wanted, so that decoding costs no more. */
export function setOrigin(pixels: Pixmap, file: Uint8Array, decode?: Origin['decode']): Pixmap {
  origins.set(pixels, { file, decode });
  return pixels;
}

export function hasOrigin(pixels: Pixmap): boolean {
  return origins.has(pixels);
}

export function shareOrigin(original: Pixmap, copy: Pixmap): Pixmap {
  const origin = origins.get(original);
  if (origin?.decode) origins.set(copy, origin);
  return copy;
}

function decodesTo({ width, data }: Pixmap, file: Uint8Array, decode: NonNullable<Origin['decode']>): boolean {
  let decoded: Pixmap;
  try {
    decoded = decode(file);
  } catch {
    // The caller has put the file's buffer to another use.
    return false;
  }
  return decoded.width === width && sameBytes(decoded.data, data);
}

/** The file behind a texture's pixels, unless either has been changed since it was decoded. */
export function originalFile(pixels: Pixmap): Uint8Array | undefined {
  const origin = origins.get(pixels);
  if (origin?.decode) {
    const file = new Uint8Array(origin.file);
    if (decodesTo(pixels, file, origin.decode)) origins.set(pixels, { file });
    else origins.delete(pixels);
  }
  return origins.get(pixels)?.file;
}
