// The canvas of a browser's workers, over a canvas element.
import { Canvas as Engine, type Pixmap, type Texture, type VectorImage } from '../index';
import { oneOf } from '../support/checks';
import { Canvas } from './canvas';
import type { CanvasRenderingContext2D, DomContext } from './context';
import { ImageBitmap } from './image-bitmap';
import { PIXELS, sharePixels, textureOf } from './image-source';
import type { ContextAttributes } from './peers/pixel-format';
import { INTERNAL, checkConstructor, defineInterfaces, domError, requireArguments, toUnsignedLong } from './webidl';

/** The context of an OffscreenCanvas. Its type passes for the DOM's. */
export type OffscreenContext = { readonly canvas: OffscreenCanvas } & CanvasRenderingContext2D &
  DomContext &
  globalThis.OffscreenCanvasRenderingContext2D;

const CONTEXT_TYPES = ['2d', 'bitmaprenderer', 'webgl', 'webgl2', 'webgpu'];

/** Shows one ImageBitmap at a time, as in the HTML standard. */
export class ImageBitmapRenderingContext {
  readonly #canvas: OffscreenCanvas;
  readonly #context: CanvasRenderingContext2D;

  /** @internal */
  constructor(key: typeof INTERNAL, canvas: OffscreenCanvas, context: CanvasRenderingContext2D) {
    checkConstructor(key);
    [this.#canvas, this.#context] = [canvas, context];
  }

  get canvas(): OffscreenCanvas {
    return this.#canvas;
  }

  /** The canvas takes the bitmap's size and pixels, and the bitmap is closed. */
  transferFromImageBitmap(bitmap: ImageBitmap | null): void {
    if (bitmap === null) return this.#context.reset();
    if (!(bitmap instanceof ImageBitmap)) throw new TypeError('bitmap must be an ImageBitmap or null');
    const texture = bitmap[PIXELS]();
    this.#context.canvas.restart(texture.width, texture.height);
    this.#context.drawImage(texture, 0, 0);
    bitmap.close();
  }
}

/** The canvas of a browser's workers. It cannot be sent to another thread, and its context is never lost. */
export class OffscreenCanvas extends EventTarget {
  oncontextlost: ((event: Event) => unknown) | null = null;
  oncontextrestored: ((event: Event) => unknown) | null = null;
  readonly #canvas = new Canvas(0, 0);
  #type: string | undefined;
  #context: CanvasRenderingContext2D | ImageBitmapRenderingContext | undefined;

  constructor(width: number, height: number) {
    requireArguments('OffscreenCanvas', arguments.length, 2);
    super();
    this.#canvas.restart(toUnsignedLong('width', width), toUnsignedLong('height', height));
  }

  get width(): number {
    return this.#canvas.width;
  }

  set width(width: number) {
    this.#canvas.width = toUnsignedLong('width', width);
  }

  get height(): number {
    return this.#canvas.height;
  }

  set height(height: number) {
    this.#canvas.height = toUnsignedLong('height', height);
  }

  /** Null for WebGL and WebGPU, or once the canvas has a context of another type. */
  getContext(type: '2d', settings?: ContextAttributes): OffscreenContext;
  getContext(type: 'bitmaprenderer', settings?: { alpha?: boolean }): ImageBitmapRenderingContext;
  getContext(type: string, settings?: unknown): OffscreenContext | ImageBitmapRenderingContext | null;
  getContext(type: string, settings?: unknown): CanvasRenderingContext2D | ImageBitmapRenderingContext | null {
    if (oneOf('type', (type = `${type}`), CONTEXT_TYPES).startsWith('web')) return null;
    if (this.#context) return type === this.#type ? this.#context : null;
    const context = this.#canvas.getContext('2d', settings as ContextAttributes);
    if (type === '2d') context.canvas = this;
    this.#type = type;
    return (this.#context = type === '2d' ? context : new ImageBitmapRenderingContext(INTERNAL, this, context));
  }

  /** Takes the pixels away. The context keeps its state. */
  transferToImageBitmap(): ImageBitmap {
    if (!this.#context) throw domError('InvalidStateError', 'the OffscreenCanvas has no context');
    const bitmap = new ImageBitmap(INTERNAL, textureOf(this[PIXELS]()));
    const { backing } = this.#canvas.getContext('2d');
    // A second engine on the same pixels is free of the first one's clip.
    new Engine(backing.engine.device).clear(backing.isOpaque ? 'black' : 'transparent');
    return bitmap;
  }

  async convertToBlob(options?: ImageEncodeOptions): Promise<Blob> {
    if (this.width === 0 || this.height === 0)
      throw domError('IndexSizeError', `a canvas of ${this.width} x ${this.height} has no pixels`);
    return this.#canvas.convertToBlob(options ?? {});
  }

  /** @internal */
  [PIXELS](): Pixmap | Texture | VectorImage {
    return this.#canvas[PIXELS]();
  }
}

defineInterfaces({ OffscreenCanvas, ImageBitmapRenderingContext });
sharePixels(OffscreenCanvas);
