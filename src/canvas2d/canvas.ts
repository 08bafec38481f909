import type { Readable } from 'node:stream';
import { encodeJpeg, encodePng, encodeWebp } from '../codec/index';
import type { Pixmap, Texture } from '../index';
import { Backing } from './backing';
import { CanvasRenderingContext2D } from './context';
import { PIXELS } from './image-source';
import { asBuffer, streamOf, toBase64 } from './platform';
import { INTERNAL, domError, requireArguments } from './webidl';

const [DEFAULT_WIDTH, DEFAULT_HEIGHT] = [300, 150];
const LOSSY_TYPES = ['image/jpeg', 'image/webp'];

/** node-canvas's options, or a bare quality: from 0 to 1 as in browsers, or above that in per cent. */
export type EncodeOptions = number | { readonly quality?: number; readonly compressionLevel?: number };

function toSide(value: number, fallback: number): number {
  return (value | 0) < 0 ? fallback : value | 0;
}

function encode(pixmap: Pixmap, type: string, options: EncodeOptions = {}): Uint8Array {
  const { quality: given, compressionLevel = undefined } = typeof options === 'number' ? { quality: options } : options;
  const quality =
    given !== undefined && given >= 0 && given <= 100 ? Math.round(given <= 1 ? 100 * given : given) : undefined;
  if (type === 'image/png') return encodePng(pixmap, { level: compressionLevel });
  if (type === 'image/jpeg') return encodeJpeg(pixmap, { quality });
  if (type === 'image/webp') return encodeWebp(pixmap, { quality });
  if (type === 'raw') return pixmap.toBytes({ format: 'bgra' });
  throw new TypeError(`the type must be image/png, image/jpeg, image/webp or raw, got "${type}"`);
}

/** A canvas element. Setting its width or height clears it and resets its context. */
export class Canvas {
  readonly #context: CanvasRenderingContext2D;

  constructor(width: number = DEFAULT_WIDTH, height: number = DEFAULT_HEIGHT) {
    this.#context = new CanvasRenderingContext2D(
      INTERNAL,
      this,
      new Backing(toSide(width, DEFAULT_WIDTH), toSide(height, DEFAULT_HEIGHT)),
    );
  }

  get width(): number {
    return this.#context.backing.width;
  }

  set width(width: number) {
    this.#context.restart(new Backing(toSide(width, DEFAULT_WIDTH), this.height));
  }

  get height(): number {
    return this.#context.backing.height;
  }

  set height(height: number) {
    this.#context.restart(new Backing(this.width, toSide(height, DEFAULT_HEIGHT)));
  }

  /** The context is also typed as the DOM's, so that it can be passed to libraries that expect that. */
  getContext(
    type: '2d',
    settings?: CanvasRenderingContext2DSettings,
  ): CanvasRenderingContext2D & globalThis.CanvasRenderingContext2D;
  getContext(type: string): CanvasRenderingContext2D | null;
  getContext(type: string): CanvasRenderingContext2D | null {
    requireArguments('getContext', arguments.length, 1);
    return `${type}` === '2d' ? this.#context : null;
  }

  #backingWithPixels(): Backing {
    if (this.#context.backing.isEmpty)
      throw domError('InvalidStateError', `a canvas of ${this.width} x ${this.height} has no pixels`);
    return this.#context.backing;
  }

  /** The canvas as a file, or with 'raw' as premultiplied BGRA. Outside Node it is a plain Uint8Array. */
  toBuffer(type?: string, options?: EncodeOptions): Buffer;
  toBuffer(callback: (error: Error | null, bytes: Buffer) => void, type?: string, options?: EncodeOptions): void;
  toBuffer(...values: unknown[]): Buffer | void {
    const callback =
      typeof values[0] === 'function' ? (values.shift() as (error: unknown, bytes?: Buffer) => void) : null;
    const make = (): Buffer =>
      asBuffer(
        encode(
          this.#backingWithPixels().engine.flush(),
          (values[0] as string) ?? 'image/png',
          values[1] as EncodeOptions,
        ),
      );
    if (callback === null) return make();
    new Promise<Buffer>((resolve) => resolve(make())).then((bytes) => callback(null, bytes), callback);
  }

  async encode(format: 'png' | 'jpeg' | 'webp', quality?: number): Promise<Buffer> {
    return this.toBuffer(`image/${format}`, quality);
  }

  /** An unknown type gives PNG. */
  toDataURL(type: string = 'image/png', quality?: number): string {
    if (this.#context.backing.isEmpty) return 'data:,';
    const used = LOSSY_TYPES.find((lossy) => lossy === `${type}`.toLowerCase()) ?? 'image/png';
    return `data:${used};base64,${toBase64(this.toBuffer(used, typeof quality === 'number' ? quality : undefined))}`;
  }

  createPNGStream(options?: EncodeOptions): Readable {
    return streamOf(() => this.toBuffer('image/png', options));
  }
  createJPEGStream(options?: EncodeOptions): Readable {
    return streamOf(() => this.toBuffer('image/jpeg', options));
  }

  /** @internal */
  [PIXELS](): Pixmap | Texture {
    return this.#backingWithPixels().image();
  }
}

/** Makes a transparent canvas of this size in pixels. */
export function createCanvas(width: number, height: number): Canvas {
  return new Canvas(width, height);
}
