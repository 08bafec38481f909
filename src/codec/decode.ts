import { setOrigin } from '../pixmap/origin';
import { type Pixmap, checkSize } from '../pixmap/pixmap';
import { Texture } from '../pixmap/texture';
import { flag, refuse } from '../support/checks';
import { hasText, plainBytes } from './bytes';
import { type ImageReader, type OpenedImage, explained, fail } from './format';
import loadGif from './gif/decode?lazy';
import type { OpenedJpeg } from './jpeg/decode';
import loadJpeg from './jpeg/decode?lazy';
import loadPng from './png/decode?lazy';
import loadWebp from './webp/decode?lazy';

/** The formats that `decodeImage` reads. */
export type ImageFormat = 'png' | 'jpeg' | 'webp' | 'gif';

/** What `decodeImage` accepts, and what it makes of it. */
export interface DecodeOptions {
  /** A file that claims more pixels is refused before they are allocated. Default 2^28. */
  readonly maxPixels?: number;
  /** Whether a file that is cut short or damaged gives the pixels that it has, and not an error. Default false. */
  readonly partial?: boolean;
  /** 1 (default), 1/2, 1/4 or 1/8. Each side is rounded up. A JPEG file is decoded straight to that size. */
  readonly scale?: number;
}

const DEFAULT_MAX_PIXELS = 2 ** 28;
const SCALES = [1, 1 / 2, 1 / 4, 1 / 8];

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

/** Reads a file's header, and checks the size that it claims. */
function openChecked(format: ImageFormat, file: Uint8Array, maxPixels: number): OpenedImage {
  const image = FORMATS[format].load().open(file);
  const claim = `the header claims ${image.width} x ${image.height} pixels`;
  if (image.width === 0 || image.height === 0) fail(claim);
  if (image.width * image.height > maxPixels) throw new RangeError(`${claim}, more than maxPixels (${maxPixels})`);
  checkSize(image.width, image.height);
  return image;
}

function shrunk(whole: Pixmap, scale: number): Pixmap {
  if (scale === 1) return whole;
  return Texture.adopt(whole).reduced(
    whole.boxAt(0, 0),
    Math.ceil(scale * whole.width),
    Math.ceil(scale * whole.height),
  );
}

/** Decodes a PNG, JPEG, WebP or GIF file, known by its content. Of an animation, this gives the first frame. */
export function decodeImage(bytes: ArrayBufferView | ArrayBuffer, options: DecodeOptions = {}): Pixmap {
  const { maxPixels = DEFAULT_MAX_PIXELS, partial = false, scale = 1 } = options;
  if (!(typeof maxPixels === 'number' && maxPixels >= 1)) refuse('maxPixels', 'a number of at least 1', maxPixels);
  if (!SCALES.includes(scale)) refuse('scale', '1, 1/2, 1/4 or 1/8', scale);
  flag('partial', partial);
  const file = fileOf(bytes);
  const format = detectImageFormat(file) ?? failUnknown(file);
  return explained(`decode ${FORMATS[format].name}`, () => {
    const image = openChecked(format, file, maxPixels);
    const decoded = image.decode({ partial, reduction: image.canReduce ? 1 / scale : 1 });
    const pixmap = image.canReduce ? decoded : shrunk(decoded, scale);
    return format === 'jpeg' && scale === 1 ? setOrigin(pixmap, file, (again) => decodeImage(again, options)) : pixmap;
  });
}

/**
 * A JPEG file as a texture that is decoded when it is drawn, at the size that the draw needs. A file that could not be
 * shown throws here; one that lacks some pixels shows the rest.
 */
export function deferJpeg(bytes: Uint8Array): Texture {
  const file = new Uint8Array(bytes);
  const { width, height, orientation } = explained('decode JPEG', () => {
    const image = openChecked('jpeg', file, DEFAULT_MAX_PIXELS) as OpenedJpeg;
    image.checkLength(true);
    return image;
  });
  const { isMirroredX, isMirroredY } = orientation;
  const decode = (reduction: number): Pixmap => decodeImage(file, { partial: true, scale: 1 / reduction });
  const [uprightWidth, uprightHeight] = orientation.uprightSize(width, height);
  return Texture.adopt({
    width: uprightWidth,
    height: uprightHeight,
    colorSpace: 'srgb',
    isMirroredX,
    isMirroredY,
    decode,
  });
}

function failUnknown(file: Uint8Array): never {
  const start = Array.from(file.subarray(0, 12), (byte) => byte.toString(16).padStart(2, '0')).join(' ');
  fail(`cannot decode image: not a PNG, JPEG, WebP or GIF file (${start ? `it starts ${start}` : 'it is empty'})`);
}
