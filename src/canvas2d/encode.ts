// A canvas's pixels as a file, by the conventions of browsers and of the Node canvases.
import { canEncodeAvif, type AvifOptions } from '../codec/avif/index';
import { plainBytes } from '../codec/bytes';
import type { Encoding } from '../codec/encoding';
import type { JpegOptions } from '../codec/lossy';
import { MAX_RESOLUTION, MIN_RESOLUTION, type PngOptions } from '../codec/png/encode';
import { type ImageSource } from './image-source';

/** node-canvas's options, or a bare quality: from 0 to 1 as in browsers, or above that in per cent. */
export type EncodeOptions =
  | number
  | ({ readonly quality?: number; readonly compressionLevel?: number } & { readonly [Name in UsedOption]?: unknown } & {
      readonly [Name in IgnoredOption]?: unknown;
    });

const NOTES = ['title', 'author', 'description', 'copyright', 'software', 'comment', 'backgroundIndex'] as const;
type Note = (typeof NOTES)[number];
type UsedOption =
  'progressive' | 'chromaSubsampling' | 'palette' | 'resolution' | 'dither' | 'speed' | 'alphaQuality' | Note;
type IgnoredOption = 'filters' | 'threads';

/** The options that are added to a finished file. */
export type Notes = { readonly [Name in Note | 'resolution']?: unknown };

/** A copy of those options, or null if there are none for this format. */
export function notesOf({ format }: Encoding, options?: EncodeOptions): Notes | null {
  if (typeof options !== 'object' || options === null || (format !== 'png' && format !== 'jpeg')) return null;
  const names = format === 'png' ? NOTES : ([...NOTES, 'resolution'] as const);
  const given = names.filter((name) => options[name] !== undefined);
  return given.length > 0 ? Object.fromEntries(given.map((name) => [name, options[name]])) : null;
}

export type Callback<Result> = (error: Error | null, result: Result) => void;

/** The type that is written when this one is asked for. As in the standard, it is PNG for one that cannot be. */
export function knownType(type: unknown, { width, height }: ImageSource): string {
  const asked = String(type).toLowerCase();
  if (asked === 'image/avif' && canEncodeAvif(width, height)) return asked;
  return ['image/jpeg', 'image/webp', 'image/gif'].includes(asked) ? asked : 'image/png';
}

/** As in browsers and @napi-rs/canvas, the quality defaults to 92, and only 100 keeps all of the chroma unasked. */
function jpegOptions(quality: number = 92, options?: EncodeOptions): JpegOptions {
  const { progressive, chromaSubsampling = quality < 100 } = (typeof options === 'object' && options) || {};
  return { quality, subsampling: chromaSubsampling ? '4:2:0' : '4:4:4', progressive: Boolean(progressive) };
}

type NamedOptions = Exclude<EncodeOptions, number>;

function isWithin(value: unknown, low: number, high: number): value is number {
  return typeof value === 'number' && value >= low && value <= high;
}

function avifOptions(
  quality: number | undefined,
  { speed, alphaQuality, chromaSubsampling }: NamedOptions,
): AvifOptions {
  // In the order of @napi-rs/canvas's ChromaSubsampling.
  const subsamplings = ['4:4:4', '4:2:2', '4:2:0', '4:0:0'] as const;
  return {
    quality,
    speed: isWithin(speed, 0, Infinity) ? Math.min(Math.round(speed), 10) : undefined,
    alphaQuality: isWithin(alphaQuality, 0, 100) ? Math.round(alphaQuality) : undefined,
    subsampling: subsamplings.find((_, index) => index === chromaSubsampling),
  };
}

/** True for 256 chosen colours, their number, or node-canvas's RGBA bytes, which are copied. */
function paletteOf(palette: unknown): PngOptions['palette'] {
  if (palette === true || isWithin(palette, 2, 256)) return palette === true ? 256 : Math.floor(palette);
  const bytes = plainBytes(palette as Uint8Array);
  return bytes && isWithin(bytes.length, 4, 4 * 256) && bytes.length % 4 === 0 ? bytes.slice() : undefined;
}

/** As in browsers, a value that is of no use is passed over. */
export function encodingOf(type: string = 'image/png', options?: EncodeOptions): Encoding {
  const named: NamedOptions = typeof options === 'number' ? { quality: options } : (options ?? {});
  const quality = isWithin(named.quality, 0, 100)
    ? Math.round(named.quality * (named.quality <= 1 ? 100 : 1))
    : undefined;
  const dither = Boolean(named.dither);
  if (type === 'image/png') {
    const resolution = isWithin(named.resolution, MIN_RESOLUTION, MAX_RESOLUTION) ? named.resolution : undefined;
    return {
      format: 'png',
      options: { level: named.compressionLevel, resolution, palette: paletteOf(named.palette), dither },
    };
  }
  if (type === 'image/jpeg') return { format: 'jpeg', options: jpegOptions(quality, options) };
  if (type === 'image/webp') return { format: 'webp', options: { quality } };
  if (type === 'image/avif') return { format: 'avif', options: avifOptions(quality, named) };
  if (type === 'image/gif') return { format: 'gif', options: { dither } };
  if (type === 'raw') return { format: 'raw' };
  throw new TypeError(
    `the type must be image/png, image/jpeg, image/webp, image/avif, image/gif or raw, got "${type}"`,
  );
}

type Maker<Result> = (type?: string, options?: EncodeOptions) => Result;

/** Returns the result, unless one of the arguments is a callback to hand it to later. */
export function returnOrCallBack<Result>(
  values: unknown[],
  now: Maker<Result>,
  later: Maker<Promise<Result>>,
): Result | void {
  const callback = values.find((value) => typeof value === 'function') as Callback<Result | undefined> | undefined;
  const [type, options] = values.filter((value) => typeof value !== 'function') as [string?, EncodeOptions?];
  if (callback === undefined) return now(type, options);
  later(type, options).then(
    (result) => callback(null, result),
    (error: Error) => callback(error, undefined),
  );
}
