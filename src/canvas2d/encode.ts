// A canvas's pixels as a file, by the conventions of browsers and of the Node canvases.
import { type JpegOptions, encodeJpeg, encodeWebp } from '../codec/lossy';
import { encodePng } from '../codec/png/encode';
import type { Pixmap } from '../index';

/** node-canvas's options, or a bare quality: from 0 to 1 as in browsers, or above that in per cent. */
export type EncodeOptions =
  | number
  | ({ readonly quality?: number; readonly compressionLevel?: number } & {
      readonly [Name in 'progressive' | 'chromaSubsampling' | IgnoredOption]?: unknown;
    });

type IgnoredOption = 'filters' | 'palette' | 'backgroundIndex' | 'resolution';

export type Callback<Result> = (error: Error | null, result: Result) => void;

/** The type that browsers write when they are asked for this one. */
export function knownType(type: unknown): string {
  return ['image/jpeg', 'image/webp'].find((lossy) => lossy === String(type).toLowerCase()) ?? 'image/png';
}

/** As in browsers and @napi-rs/canvas, the quality defaults to 92, and only 100 keeps all of the chroma unasked. */
function jpegOptions(quality: number = 92, options?: EncodeOptions): JpegOptions {
  const { progressive, chromaSubsampling = quality < 100 } = (typeof options === 'object' && options) || {};
  return { quality, subsampling: chromaSubsampling ? '4:2:0' : '4:4:4', progressive: Boolean(progressive) };
}

export function encodePixels(pixmap: Pixmap, type: string, options?: EncodeOptions): Uint8Array {
  const { quality: given, compressionLevel = undefined } =
    typeof options === 'number' ? { quality: options } : (options ?? {});
  const isUsable = typeof given === 'number' && given >= 0 && given <= 100;
  const quality = isUsable ? Math.round(given <= 1 ? 100 * given : given) : undefined;
  if (type === 'image/png') return encodePng(pixmap, { level: compressionLevel });
  if (type === 'image/jpeg') return encodeJpeg(pixmap, jpegOptions(quality, options));
  if (type === 'image/webp') return encodeWebp(pixmap, { quality });
  if (type === 'raw') return pixmap.toBytes({ format: 'bgra' });
  throw new TypeError(`the type must be image/png, image/jpeg, image/webp or raw, got "${type}"`);
}

/** Returns the result, unless one of the arguments is a callback to hand it to later. */
export function returnOrCallBack<Result>(
  values: unknown[],
  make: (type?: string, options?: EncodeOptions) => Result,
): Result | void {
  const callback = values.find((value) => typeof value === 'function') as Callback<Result | undefined> | undefined;
  const [type, options] = values.filter((value) => typeof value !== 'function') as [string?, EncodeOptions?];
  if (callback === undefined) return make(type, options);
  new Promise<Result>((resolve) => resolve(make(type, options))).then(
    (result) => callback(null, result),
    (error: Error) => callback(error, undefined),
  );
}
