// A format with its options, as plain data that can be kept for later or sent to a worker.
import { Pixmap } from '../pixmap/pixmap';
import { type AvifOptions, encodeAvif } from './avif/index';
import { type GifOptions, encodeGif } from './gif/index';
import { type JpegOptions, type QualityOptions, encodeJpegSteps, encodeWebp } from './lossy';
import { type PngOptions, encodePngSteps } from './png/encode';
import type { Steps } from './steps';

export type Encoding =
  | { readonly format: 'png'; readonly options: PngOptions }
  | { readonly format: 'jpeg'; readonly options: JpegOptions }
  | { readonly format: 'webp'; readonly options: QualityOptions }
  | { readonly format: 'avif'; readonly options: AvifOptions }
  | { readonly format: 'gif'; readonly options: GifOptions }
  /** Premultiplied BGRA. */
  | { readonly format: 'raw'; readonly options?: undefined };

const RAW_BAND_PIXELS = 1 << 16;

function* rawSteps({ width, height, data }: Pixmap): Steps<Uint8Array> {
  const bytes = new Uint8Array(data.length);
  const bandRows = Math.ceil(RAW_BAND_PIXELS / width);
  for (let top = 0; top < height; top += bandRows) {
    const [start, rowCount] = [4 * width * top, Math.min(bandRows, height - top)];
    const end = start + 4 * width * rowCount;
    new Pixmap(width, rowCount, data.subarray(start, end)).toBytes({ format: 'bgra' }, bytes.subarray(start, end));
    yield;
  }
  return bytes;
}

export function* encodingSteps(pixmap: Pixmap, { format, options }: Encoding): Steps<Uint8Array> {
  if (format === 'png') return yield* encodePngSteps(pixmap, options);
  if (format === 'jpeg') return yield* encodeJpegSteps(pixmap, options);
  if (format === 'webp') return encodeWebp(pixmap, options);
  if (format === 'avif') return encodeAvif(pixmap, options);
  return format === 'gif' ? encodeGif(pixmap, options) : yield* rawSteps(pixmap);
}
