import { Pixmap, Texture } from '../index';

/** The method by which canvases and images give their pixels. It returns null when there is nothing to draw yet. */
export const PIXELS: unique symbol = Symbol('pixels');

/** What `drawImage` and `createPattern` take. */
export type ImageSource = { readonly width: number; readonly height: number };

export function pixelsOf(source: ImageSource): Pixmap | Texture | null {
  if (source instanceof Pixmap || source instanceof Texture) return source;
  const read = (source as { [PIXELS]?: () => Pixmap | Texture | null } | null)?.[PIXELS];
  if (typeof read !== 'function') throw new TypeError('image must be a Canvas or an Image of this library');
  return read.call(source);
}
