// ImageBitmap. `load/bitmap.ts` makes its pixels.
import type { Texture } from '../index';
import loadMaker from './load/bitmap?lazy';
import { type ImageSource, PIXELS, sharePixels } from './image-source';
import { INTERNAL, checkConstructor, defineInterfaces, domError } from './webidl';

/** Pixels that do not change, as in the HTML standard. It need not be closed. */
export class ImageBitmap {
  #texture: Texture | null;

  /** @internal */
  constructor(key: typeof INTERNAL, texture: Texture) {
    checkConstructor(key);
    this.#texture = texture;
  }

  get width(): number {
    return this.#texture?.width ?? 0;
  }

  get height(): number {
    return this.#texture?.height ?? 0;
  }

  close(): void {
    this.#texture = null;
  }

  /** @internal */
  [PIXELS](): Texture {
    if (this.#texture === null) throw domError('InvalidStateError', 'the ImageBitmap has been closed');
    return this.#texture;
  }
}

defineInterfaces({ ImageBitmap });
sharePixels(ImageBitmap);

/** Copies a Blob's picture, an ImageData or anything that can be drawn, as in the HTML standard. */
export function createImageBitmap(image: ImageSource | Blob, options?: ImageBitmapOptions): Promise<ImageBitmap>;
export function createImageBitmap(
  image: ImageSource | Blob,
  sx: number,
  sy: number,
  sw: number,
  sh: number,
  options?: ImageBitmapOptions,
): Promise<ImageBitmap>;
export async function createImageBitmap(image: ImageSource | Blob, ...values: unknown[]): Promise<ImageBitmap> {
  return new ImageBitmap(INTERNAL, await loadMaker<typeof import('./load/bitmap')>().makeBitmap(image, values));
}
