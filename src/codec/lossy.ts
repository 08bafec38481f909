// The encoders that take a quality. Each loads its library on first use.
import { Pixmap } from '../pixmap/pixmap';
import { instanceOf, integerBetween } from '../support/checks';
import { explained } from './format';
import loadJpeg from './jpeg/encode?lazy';
import loadWebp from './webp/encode?lazy';

/** How a JPEG or WebP file is written. */
export interface QualityOptions {
  /** An integer from 0 (smallest) to 100 (best). Default 90. */
  readonly quality?: number;
}

const MAX_JPEG_SIDE = 65500;
const MAX_WEBP_SIDE = 16383;

function checkPixmap(pixmap: Pixmap, format: string, maxSide: number): void {
  instanceOf('pixmap', pixmap, Pixmap, 'Pixmap').checkAttached();
  integerBetween(`the width of a ${format} file`, pixmap.width, 1, maxSide);
  integerBetween(`the height of a ${format} file`, pixmap.height, 1, maxSide);
}

/** The bytes of a baseline JPEG file. Translucent pixels come out as they look over black, as from a browser. */
export function encodeJpeg(pixmap: Pixmap, { quality = 90 }: QualityOptions = {}): Uint8Array<ArrayBuffer> {
  checkPixmap(pixmap, 'JPEG', MAX_JPEG_SIDE);
  integerBetween('quality', quality, 0, 100);
  return explained('encode JPEG', () => loadJpeg<typeof import('./jpeg/encode')>().encode(pixmap, quality));
}

/** The bytes of a WebP file, with alpha. A quality of 100 is lossless, as in Chromium. */
export function encodeWebp(pixmap: Pixmap, { quality = 90 }: QualityOptions = {}): Uint8Array<ArrayBuffer> {
  checkPixmap(pixmap, 'WebP', MAX_WEBP_SIDE);
  integerBetween('quality', quality, 0, 100);
  return explained('encode WebP', () => loadWebp<typeof import('./webp/encode')>().encode(pixmap, quality));
}
