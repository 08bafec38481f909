// The images of `inkstrip/canvas2d`, under the types that the Node canvases declare for theirs.
import * as base from '../canvas2d/surface';

/** It is given an Error, which @napi-rs/canvas's types call an Event. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type ErrorHandler = (error: any) => void;

/** A decoded picture. */
export interface Image extends base.Image {
  /** Whatever it was set to. It has node-canvas's type. */
  get src(): string | Buffer;
  set src(source: base.ImageLocation | SharedArrayBuffer);
  get onload(): (() => void) | null;
  set onload(handler: (() => void) | null | undefined);
  get onerror(): ErrorHandler | null;
  set onerror(handler: ErrorHandler | null | undefined);
}

export const Image = base.Image as Omit<typeof base.Image, 'prototype'> & {
  readonly prototype: Image;
  new (width?: number, height?: number, options?: { colorSpace?: PredefinedColorSpace }): Image;
};

type Source = Parameters<typeof base.loadImage>[0];

/** Loads an image from a path, a URL, bytes, a stream or another image's source. */
export const loadImage = base.loadImage as {
  (source: Source, options?: base.LoadImageOptions): Promise<Image>;
  (source: Source): Promise<Image>;
};

type Bytes = Uint8ClampedArray<ArrayBuffer>;

/** Straight RGBA, in bytes unless another format is asked for. */
export type ImageData<Data extends base.ImageDataArray = Bytes> = base.ImageDataOf<Data>;

export const ImageData = base.ImageData as {
  readonly prototype: ImageData;
  new (width: number, height: number, settings?: base.ImageDataSettings): ImageData;
  new (
    data: Uint8ClampedArray | Uint16Array,
    width: number,
    height?: number,
    settings?: base.ImageDataSettings,
  ): ImageData;
  new <Data extends base.ImageDataArray>(
    data: Data,
    width: number,
    height?: number,
    settings?: base.ImageDataSettings,
  ): ImageData<Data>;
};
