import { setOrigin } from '../pixmap/origin';
import { type Pixmap, checkSize } from '../pixmap/pixmap';
import { flag, refuse } from '../support/checks';
import { hasText, plainBytes } from './bytes';
import { type ImageReader, explained, fail } from './format';
import loadGif from './gif/decode?lazy';
import loadJpeg from './jpeg/decode?lazy';
import loadPng from './png/decode?lazy';
import loadWebp from './webp/decode?lazy';

/** The formats that `decodeImage` reads. */
export type ImageFormat = 'png' | 'jpeg' | 'webp' | 'gif';

/** Limits on what `decodeImage` accepts. */
export interface DecodeOptions {
  /** A file that claims more pixels is refused before they are allocated. Default 2^28. */
  readonly maxPixels?: number;
  /** Whether a file that is cut short or damaged gives the pixels that it has, and not an error. Default false. */
  readonly partial?: boolean;
}

const DEFAULT_MAX_PIXELS = 2 ** 28;

const FORMATS: Record<ImageFormat, { name: string; load(): ImageReader }> = {
  png: { name: 'PNG', load: loadPng },
  jpeg: { name: 'JPEG', load: loadJpeg },
  webp: { name: 'WebP', load: loadWebp },
  gif: { name: 'GIF', load: loadGif },
};

function fileOf(bytes: ArrayBufferView | ArrayBuffer): Uint8Array {
  return plainBytes(bytes) ?? refuse('bytes', 'a Uint8Array or an ArrayBuffer', bytes);
}

/** The format that a file's first bytes announce, or null if `decodeImage` does not read it. */
export function detectImageFormat(bytes: ArrayBufferView | ArrayBuffer): ImageFormat | null {
  const file = fileOf(bytes);
  if (hasText(file, 0, '\x89PNG')) return 'png';
  if (hasText(file, 0, '\xff\xd8\xff')) return 'jpeg';
  if (hasText(file, 0, 'RIFF') && hasText(file, 8, 'WEBP')) return 'webp';
  return hasText(file, 0, 'GIF8') ? 'gif' : null;
}

/** Decodes a PNG, JPEG, WebP or GIF file, known by its content. Of an animation, this gives the first frame. */
export function decodeImage(bytes: ArrayBufferView | ArrayBuffer, options: DecodeOptions = {}): Pixmap {
  const { maxPixels = DEFAULT_MAX_PIXELS, partial = false } = options;
  if (!(typeof maxPixels === 'number' && maxPixels >= 1)) refuse('maxPixels', 'a number of at least 1', maxPixels);
  const file = fileOf(bytes);
  const format = detectImageFormat(file) ?? failUnknown(file);
  return explained(`decode ${FORMATS[format].name}`, () => {
    const image = FORMATS[format].load().open(file);
    const claim = `the header claims ${image.width} x ${image.height} pixels`;
    if (image.width === 0 || image.height === 0) fail(claim);
    if (image.width * image.height > maxPixels) throw new RangeError(`${claim}, more than maxPixels (${maxPixels})`);
    checkSize(image.width, image.height);
    const pixmap = image.decode({ partial: flag('partial', partial) });
    return format === 'jpeg' ? setOrigin(pixmap, file, (again) => decodeImage(again, options)) : pixmap;
  });
}

function failUnknown(file: Uint8Array): never {
  const start = Array.from(file.subarray(0, 12), (byte) => byte.toString(16).padStart(2, '0')).join(' ');
  fail(`cannot decode image: not a PNG, JPEG, WebP or GIF file (${start ? `it starts ${start}` : 'it is empty'})`);
}
