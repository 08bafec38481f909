// The encoders that take a quality. Each loads its code on first use.
import { Pixmap } from '../pixmap/pixmap';
import { flag, instanceOf, integerBetween, oneOf } from '../support/checks';
import { explained, explainedSteps } from './format';
import loadJpeg from './jpeg/encode?lazy';
import { type Steps, finish } from './steps';
import loadWebp from './webp/encode?lazy';

/** How a JPEG or WebP file is written. */
export interface QualityOptions {
  /** An integer from 0 (smallest) to 100 (best). Default 90. */
  readonly quality?: number;
}

/** How a JPEG file is written. */
export interface JpegOptions extends QualityOptions {
  /** '4:2:0' keeps colour at half the resolution each way. It is the default below quality 90, and '4:4:4' from there up. */
  readonly subsampling?: '4:2:0' | '4:4:4';
  /** Whether the file has a coarse picture first and its detail after. Default false. */
  readonly progressive?: boolean;
}

const MIN_FULL_CHROMA_QUALITY = 90;
const MAX_JPEG_SIDE = 65500;
const MAX_WEBP_SIDE = 16383;

export function usualSubsampling(quality: number): '4:2:0' | '4:4:4' {
  return quality < MIN_FULL_CHROMA_QUALITY ? '4:2:0' : '4:4:4';
}

export function checkPixmap(pixmap: Pixmap, format: string, maxSide: number): void {
  instanceOf('pixmap', pixmap, Pixmap, 'Pixmap').checkAttached();
  integerBetween(`the width of ${format === 'AVIF' ? 'an' : 'a'} ${format} file`, pixmap.width, 1, maxSide);
  integerBetween(`the height of ${format === 'AVIF' ? 'an' : 'a'} ${format} file`, pixmap.height, 1, maxSide);
}

/** Checks what `encodeJpeg` is given, and fills in the defaults. */
function jpegSettings(pixmap: Pixmap, options: JpegOptions): Required<JpegOptions> {
  const { quality = 90, subsampling = usualSubsampling(quality), progressive = false } = options;
  checkPixmap(pixmap, 'JPEG', MAX_JPEG_SIDE);
  return {
    quality: integerBetween('quality', quality, 0, 100),
    subsampling: oneOf('subsampling', subsampling, ['4:2:0', '4:4:4']),
    progressive: flag('progressive', progressive),
  };
}

/** `encodeJpeg`, in steps. */
export function encodeJpegSteps(pixmap: Pixmap, options: JpegOptions): Steps<Uint8Array<ArrayBuffer>> {
  const settings = jpegSettings(pixmap, options);
  return explainedSteps('encode JPEG', loadJpeg<typeof import('./jpeg/encode')>().encodeSteps(pixmap, settings));
}

/** The bytes of a JPEG file. Translucent pixels come out as they look over black, as from a browser. */
export function encodeJpeg(pixmap: Pixmap, { quality }?: QualityOptions): Uint8Array<ArrayBuffer>;
export function encodeJpeg(pixmap: Pixmap, options?: JpegOptions): Uint8Array<ArrayBuffer>;
export function encodeJpeg(pixmap: Pixmap, options: JpegOptions = {}): Uint8Array<ArrayBuffer> {
  return finish(encodeJpegSteps(pixmap, options));
}

/** Checks what `encodeWebp` is given, and fills in the default. */
export function webpQuality(pixmap: Pixmap, quality = 90): number {
  checkPixmap(pixmap, 'WebP', MAX_WEBP_SIDE);
  return integerBetween('quality', quality, 0, 100);
}

/** The bytes of a WebP file, with alpha. A quality of 100 is lossless, as in Chromium. */
export function encodeWebp(pixmap: Pixmap, { quality }: QualityOptions = {}): Uint8Array<ArrayBuffer> {
  const checked = webpQuality(pixmap, quality);
  return explained('encode WebP', () => loadWebp<typeof import('./webp/encode')>().encode(pixmap, checked));
}
