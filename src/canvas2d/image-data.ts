import type { ColorSpace } from '../index';
import { MAX_PIXELS } from '../pixmap/pixmap';
import { domError, defineInterfaces, requireArguments, toColorSpace } from './webidl';

/** Straight RGBA bytes. */
export class ImageData {
  readonly #width: number;
  readonly #height: number;
  readonly #data: Uint8ClampedArray<ArrayBuffer>;
  readonly #colorSpace: ColorSpace;

  constructor(width: number, height: number, settings?: ImageDataSettings);
  constructor(data: Uint8ClampedArray, width: number, height?: number, settings?: ImageDataSettings);
  constructor(
    first: number | Uint8ClampedArray,
    second: number,
    third?: number | ImageDataSettings,
    fourth?: ImageDataSettings,
  ) {
    this.#colorSpace = toColorSpace(typeof third === 'object' ? third : fourth, 'srgb');
    requireArguments('ImageData', arguments.length, 2);
    if (!ArrayBuffer.isView(first) || first[Symbol.toStringTag] !== 'Uint8ClampedArray') {
      if (third !== undefined && typeof third !== 'object') throw new TypeError('data must be a Uint8ClampedArray');
      const pixels = (this.#width = (first as number) >>> 0) * (this.#height = second >>> 0);
      if (pixels === 0 || pixels > MAX_PIXELS)
        throw domError('IndexSizeError', `an ImageData has 1 to 2^29 pixels, got ${pixels}`);
      this.#data = new Uint8ClampedArray(4 * pixels);
      return;
    }
    this.#width = second >>> 0;
    this.#height = first.length / 4 / this.#width;
    this.#data = first as Uint8ClampedArray<ArrayBuffer>;
    if (first.length === 0 || first.length % 4 !== 0)
      throw domError('InvalidStateError', `data must hold whole pixels, got ${first.length} bytes`);
    if (!Number.isInteger(this.height) || (third !== undefined && (third as number) >>> 0 !== this.height)) {
      throw domError('IndexSizeError', `${first.length} bytes do not make rows of that size`);
    }
  }

  get width(): number {
    return this.#width;
  }
  get height(): number {
    return this.#height;
  }
  get data(): Uint8ClampedArray<ArrayBuffer> {
    return this.#data;
  }
  get colorSpace(): PredefinedColorSpace {
    return this.#colorSpace;
  }
  get pixelFormat(): 'rgba-unorm8' {
    return 'rgba-unorm8';
  }
}

defineInterfaces({ ImageData });

/** Makes an `ImageData`, as node-canvas does. */
export function createImageData(width: number, height: number): ImageData;
export function createImageData(data: Uint8ClampedArray, width: number, height?: number): ImageData;
export function createImageData(first: number | Uint8ClampedArray, second: number, third?: number): ImageData {
  return new ImageData(first as Uint8ClampedArray, second, third);
}
