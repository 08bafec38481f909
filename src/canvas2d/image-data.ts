// ImageData, in bytes or floats, and the way from any of its forms to straight RGBA bytes.
import type { ColorSpace } from '../index';
import { MAX_PIXELS, Pixmap } from '../pixmap/pixmap';
import { isOfClass } from '../support/checks';
import { type PixelFormat, packing } from './peers/pixel-format';
import { domError, defineInterfaces, requireArguments, toColorSpace } from './webidl';

/** What the pixels of an `ImageData` can be held in, by their `pixelFormat`. Floats run from 0 to 1. */
export type ImageDataArray = Uint8ClampedArray | ImageDataFloat16Array | Float32Array;
/** A Float16Array, in a project whose library has that. */
export type ImageDataFloat16Array = typeof globalThis extends { Float16Array: { prototype: infer Array } }
  ? Array
  : never;
/** The standard's two formats, and a third from @napi-rs/canvas. */
export type ImageDataPixelFormat = 'rgba-unorm8' | 'rgba-float16' | 'rgba-float32';
/** The colour space and format of an `ImageData`. */
export interface ImageDataSettings {
  colorSpace?: PredefinedColorSpace;
  pixelFormat?: ImageDataPixelFormat;
}

type Samples = Uint8ClampedArray | Uint16Array | Float32Array;

const FORMATS = new Map<string | undefined, ImageDataPixelFormat>([
  ['Uint8ClampedArray', 'rgba-unorm8'],
  ['Float16Array', 'rgba-float16'],
  ['Float32Array', 'rgba-float32'],
]);

/** Unlike `instanceof`, this also knows an array from another realm. */
function arrayNameOf(value: unknown): string | undefined {
  return ArrayBuffer.isView(value) ? (value as Uint8Array)[Symbol.toStringTag] : undefined;
}

/** A runtime with no Float16Array gives bytes, and the object then says so. */
function arrayTypeFor(settings: ImageDataSettings | undefined): new (length: number) => Samples {
  if (settings?.pixelFormat === 'rgba-float32') return Float32Array;
  return (settings?.pixelFormat === 'rgba-float16' && Reflect.get(globalThis, 'Float16Array')) || Uint8ClampedArray;
}

/** Marks the settings of data that has one number for each pixel, as node-canvas's A8 and RGB16_565 do. */
const ONE_SAMPLE: ImageDataSettings = {};

/** An `ImageData` whose type says what its pixels are held in. */
export interface ImageDataOf<Data extends ImageDataArray> {
  readonly width: number;
  readonly height: number;
  readonly data: Data;
  readonly colorSpace: PredefinedColorSpace;
  readonly pixelFormat: Data extends Uint8ClampedArray ? 'rgba-unorm8' : ImageDataPixelFormat;
}

/** Straight RGBA bytes. It holds another format if it is asked to, and `ImageDataOf` is then its true type. */
export class ImageData {
  readonly #width: number;
  readonly #height: number;
  readonly #data: Samples;
  readonly #colorSpace: ColorSpace;

  constructor(width: number, height: number, settings?: ImageDataSettings);
  constructor(data: Uint8ClampedArray, width: number, height?: number, settings?: ImageDataSettings);
  constructor(data: ImageDataArray | Uint16Array, width: number, height?: number, settings?: ImageDataSettings);
  constructor(first: unknown, second: number, third?: number | ImageDataSettings, fourth?: ImageDataSettings) {
    this.#colorSpace = toColorSpace(typeof third === 'object' ? third : fourth, 'srgb');
    requireArguments('ImageData', arguments.length, 2);
    const arrayName = arrayNameOf(first);
    if (!FORMATS.has(arrayName) && arrayName !== 'Uint16Array') {
      if (third !== undefined && typeof third !== 'object') throw new TypeError('data must be a Uint8ClampedArray');
      const pixels = (this.#width = (first as number) >>> 0) * (this.#height = second >>> 0);
      if (pixels === 0 || pixels > MAX_PIXELS)
        throw domError('IndexSizeError', `an ImageData has 1 to 2^29 pixels, got ${pixels}`);
      this.#data = new (arrayTypeFor(third))(4 * pixels);
      return;
    }
    const { length } = (this.#data = first as Samples);
    const channels = arrayName === 'Uint16Array' || fourth === ONE_SAMPLE ? 1 : 4;
    this.#width = second >>> 0;
    this.#height = length / channels / this.#width;
    if (length === 0 || length % channels !== 0)
      throw domError('InvalidStateError', `data must hold whole pixels, got ${length} bytes`);
    if (!Number.isInteger(this.height) || (third !== undefined && (third as number) >>> 0 !== this.height)) {
      throw domError('IndexSizeError', `${length} bytes do not make rows of that size`);
    }
  }

  get width(): number {
    return this.#width;
  }
  get height(): number {
    return this.#height;
  }
  get data(): Uint8ClampedArray<ArrayBuffer> {
    return this.#data as Uint8ClampedArray<ArrayBuffer>;
  }
  get colorSpace(): PredefinedColorSpace {
    return this.#colorSpace;
  }
  get pixelFormat(): 'rgba-unorm8' {
    return (FORMATS.get(arrayNameOf(this.#data)) ?? 'rgba-unorm8') as 'rgba-unorm8';
  }
}

defineInterfaces({ ImageData });

/** Makes an `ImageData`, as node-canvas does. Given a height, the data may be one number for each pixel. */
export function createImageData(width: number, height: number): ImageData;
export function createImageData(data: Uint8ClampedArray, width: number, height?: number): ImageData;
export function createImageData(data: Uint16Array, width: number, height?: number): ImageData;
export function createImageData(
  first: number | Uint8ClampedArray | Uint16Array,
  second: number,
  third?: number,
): ImageData {
  const data = first as Uint8ClampedArray;
  return new ImageData(data, second, third, third && data?.length === second * third ? ONE_SAMPLE : undefined);
}

/** Takes the platform's own ImageData too. */
export function isImageData(value: unknown): value is ImageData {
  return isOfClass(value, 'ImageData');
}

/** RGBA bytes in the form that a canvas of this format gives when it is asked with these settings. */
export function inFormat(image: ImageData, format: PixelFormat, settings: ImageDataSettings | undefined): ImageData {
  const { width, height, data, colorSpace } = image;
  if (format === 'A8' || format === 'RGB16_565')
    return createImageData(packing().samplesOf(format, data) as Uint16Array, width, height);
  if (format === 'A1') data.set(packing().rgbaOf(format, packing().samplesOf(format, data)));
  if (arrayTypeFor(settings) === Uint8ClampedArray) return image;
  const floats = new ImageData(width, height, { colorSpace, pixelFormat: settings!.pixelFormat });
  for (let at = 0, to = floats.data; at < data.length; at++) to[at] = data[at] / 255;
  return floats;
}

/** The straight RGBA bytes of an ImageData of any format. They are its own if it has them. */
export function straightBytesOf({ width, height, data }: ImageData): Uint8Array {
  if (data.length === 0) throw domError('InvalidStateError', "the ImageData's bytes have been transferred away");
  if (data.length === width * height) return packing().rgbaOf(data.BYTES_PER_ELEMENT === 1 ? 'A8' : 'RGB16_565', data);
  if (data.BYTES_PER_ELEMENT === 1) return new Uint8Array(data.buffer, data.byteOffset, data.length);
  const bytes = new Uint8ClampedArray(data.length);
  for (let at = 0; at < data.length; at++) bytes[at] = 255 * data[at];
  return new Uint8Array(bytes.buffer);
}

export function pixmapOf(image: ImageData): Pixmap {
  const { width, height, colorSpace } = image;
  return Pixmap.fromBytes(width, height, straightBytesOf(image), { alphaType: 'straight', colorSpace });
}
