// The canvas element: its size, its context, and the calls that make files of it.
import type { Readable } from 'node:stream';
import type { ReadableStream as NodeWebStream } from 'node:stream/web';
import loadBackground from '../codec/background/index?lazy';
import { type Encoding, encodingSteps } from '../codec/encoding';
import { encodeInkAsPng } from '../codec/png/encode';
import { finish } from '../codec/steps';
import type { Picture, Pixmap, Texture, VectorImage } from '../index';
import type { SvgExportOptions } from '../svg-export/index';
import { encodeBase64 } from '../support/base64';
import { Backing } from './backing';
import { CanvasRenderingContext2D, type DomContext } from './context';
import { type PdfConfig, SvgExportFlag } from './document-types';
import {
  type Callback,
  type EncodeOptions,
  type Notes,
  encodingOf,
  knownType,
  notesOf,
  returnOrCallBack,
} from './encode';
import { PIXELS, sharePixels } from './image-source';
import loadMetadata from './peers/metadata?lazy';
import {
  type ContextAttributes,
  type PixelFormat,
  isOpaqueFormat,
  isPacked,
  packing,
  pixelFormatOf,
} from './peers/pixel-format';
import { JPEGStream, PDFStream, PNGStream, webStreamOf } from './peers/streams';
import { asBuffer, writeFile } from './platform';
import loadVector from './vector-backing?lazy';
import { INTERNAL, defineInterfaces, domError, requireArguments, toColorSpace } from './webidl';

const [DEFAULT_WIDTH, DEFAULT_HEIGHT] = [300, 150];

const EMPTY_URL = 'data:,';

function dataUrlOf(type: string, file: Uint8Array): string {
  return `data:${type};base64,${encodeBase64(file)}`;
}

function finished(file: Uint8Array, notes: Notes | null): Buffer {
  return asBuffer(notes ? loadMetadata<typeof import('./peers/metadata')>().withNotes(file, notes) : file);
}

function toSide(value: number, fallback: number): number {
  return (value | 0) < 0 ? fallback : value | 0;
}

function backingOf(width: number, height: number, type: unknown): Backing {
  if (type !== 'pdf' && type !== 'svg' && typeof type !== 'number') return new Backing(width, height, false);
  const svgText = typeof type === 'number' && !(type & SvgExportFlag.ConvertTextToPaths) ? 'text' : 'outlines';
  const { VectorBacking } = loadVector<typeof import('./vector-backing')>();
  return new VectorBacking(width, height, false, type === 'pdf' ? type : 'svg', svgText);
}

/** A canvas element. Setting its width or height clears it and resets its context. */
export class Canvas {
  /** From node-canvas: values for the `filters` option, which has no effect. */
  static readonly PNG_NO_FILTERS: number = 0;
  static readonly PNG_FILTER_NONE: number = 0x08;
  static readonly PNG_FILTER_SUB: number = 0x10;
  static readonly PNG_FILTER_UP: number = 0x20;
  static readonly PNG_FILTER_AVG: number = 0x40;
  static readonly PNG_FILTER_PAETH: number = 0x80;
  static readonly PNG_ALL_FILTERS: number = 0xf8;

  #backing: Backing;
  #context: CanvasRenderingContext2D | null = null;
  #pixelFormat: PixelFormat = 'RGBA32';

  constructor(width?: number, height?: number);
  constructor(width?: number, height?: number, type?: 'image' | 'pdf' | 'svg' | SvgExportFlag);
  constructor(
    width: number = DEFAULT_WIDTH,
    height: number = DEFAULT_HEIGHT,
    type?: 'image' | 'pdf' | 'svg' | SvgExportFlag,
  ) {
    this.#backing = backingOf(toSide(width, DEFAULT_WIDTH), toSide(height, DEFAULT_HEIGHT), type);
    this.#backing.checkSize();
  }

  /** @internal Starts again with no pixels, and the context in its first state. */
  restart(width: number, height: number): void {
    this.#backing = this.#backing.restarted(width, height, this.#backing.isOpaque, this.#backing.colorSpace);
    this.#context?.restart(this.#backing);
  }

  get width(): number {
    return this.#backing.width;
  }

  set width(width: number) {
    this.restart(toSide(width, DEFAULT_WIDTH), this.height);
  }

  get height(): number {
    return this.#backing.height;
  }

  set height(height: number) {
    this.restart(this.width, toSide(height, DEFAULT_HEIGHT));
  }

  /** From node-canvas. */
  get type(): 'image' | 'pdf' | 'svg' {
    return this.#backing.vector?.type ?? 'image';
  }

  /** The bytes in each row of `toBuffer('raw')`. */
  get stride(): number {
    return isPacked(this.#pixelFormat) ? packing().strideOf(this.#pixelFormat, this.width) : 4 * this.width;
  }

  /** The context is also typed as the DOM's, so that it can be passed to libraries that expect that. */
  getContext(type: '2d', settings?: ContextAttributes): CanvasRenderingContext2D & DomContext;
  getContext(type: string, settings?: ContextAttributes): (CanvasRenderingContext2D & DomContext) | null;
  getContext(
    type: '2d',
    settings?: CanvasRenderingContext2DSettings,
  ): CanvasRenderingContext2D & globalThis.CanvasRenderingContext2D;
  getContext(type: string): CanvasRenderingContext2D | null;
  // Repeated, since `ReturnType` reads the last form.
  getContext(type: '2d', settings?: ContextAttributes): CanvasRenderingContext2D & DomContext;
  getContext(type: string, settings?: ContextAttributes): CanvasRenderingContext2D | null {
    requireArguments('getContext', arguments.length, 1);
    if (`${type}` !== '2d') return null;
    const [format, colorSpace] = [pixelFormatOf(settings), toColorSpace(settings, 'srgb')];
    if (this.#context) return this.#context;
    const isOpaque = isOpaqueFormat((this.#pixelFormat = format));
    if (isOpaque || colorSpace !== 'srgb')
      this.#backing = this.#backing.restarted(this.width, this.height, isOpaque, colorSpace);
    return (this.#context = new CanvasRenderingContext2D(INTERNAL, this, this.#backing, format, settings));
  }

  #backingWithPixels(): Backing {
    if (this.#backing.isEmpty)
      throw domError('InvalidStateError', `a canvas of ${this.width} x ${this.height} has no pixels`);
    return this.#backing;
  }

  #encode(type?: string, options?: EncodeOptions): Buffer {
    const file = this.#backing.vector?.file(type, options);
    if (file) return asBuffer(file);
    const [backing, encoding] = [this.#backingWithPixels(), encodingOf(type, options)];
    return finished(this.#fileOf(backing, encoding), notesOf(encoding, options));
  }

  #fileOf(backing: Backing, encoding: Encoding): Uint8Array {
    const format = this.#pixelFormat;
    const isPlainPng = encoding.format === 'png' && encoding.options.palette === undefined && !isPacked(format);
    const sparse = isPlainPng ? backing.sparsePixels() : null;
    if (isPlainPng && sparse) return encodeInkAsPng(sparse, encoding.options);
    const pixels = backing.pixels();
    if (!isPacked(format)) return finish(encodingSteps(pixels, encoding));
    return (
      packing().fileOf(format, pixels, encoding) ?? finish(encodingSteps(packing().reduced(format, pixels), encoding))
    );
  }

  /** The file shows the canvas as it is at this call. */
  async #encodeLater(type?: string, options?: EncodeOptions): Promise<Buffer> {
    if (isPacked(this.#pixelFormat)) return this.#encode(type, options);
    const file = this.#backing.vector?.file(type, options);
    if (file) return asBuffer(file);
    const [backing, encoding] = [this.#backingWithPixels(), encodingOf(type, options)];
    const { encodeInBackground } = loadBackground<typeof import('../codec/background/index')>();
    const notes = notesOf(encoding, options);
    return finished(await encodeInBackground(backing.lend(), this.width * this.height, encoding), notes);
  }

  #dataUrl(asked?: string, options?: EncodeOptions): string {
    const type = knownType(asked, this);
    return this.#backing.isEmpty ? EMPTY_URL : dataUrlOf(type, this.#encode(type, options));
  }

  async #dataUrlLater(asked?: string, options?: EncodeOptions): Promise<string> {
    const type = knownType(asked, this);
    return this.#backing.isEmpty ? EMPTY_URL : dataUrlOf(type, await this.#encodeLater(type, options));
  }

  /** The canvas as a file, or with 'raw' as premultiplied BGRA. Outside Node it is a plain Uint8Array. */
  toBuffer(type?: string, options?: EncodeOptions): Buffer;
  toBuffer(type: 'application/pdf', options?: PdfConfig): Buffer;
  toBuffer(type: 'image/svg+xml', options?: SvgExportOptions): Buffer;
  toBuffer(callback: Callback<Buffer>, type?: string, options?: EncodeOptions): void;
  toBuffer(...values: unknown[]): Buffer | void {
    return returnOrCallBack(
      values,
      (type, options) => this.#encode(type, options),
      (type, options) => this.#encodeLater(type, options),
    );
  }

  /** An unknown type gives PNG. */
  toDataURL(type?: string, options?: EncodeOptions): string;
  toDataURL(callback: Callback<string>): void;
  toDataURL(type: string, callback: Callback<string>): void;
  toDataURL(type: string, options: EncodeOptions, callback: Callback<string>): void;
  toDataURL(...values: unknown[]): string | void {
    return returnOrCallBack(
      values,
      (type, options) => this.#dataUrl(type, options),
      (type, options) => this.#dataUrlLater(type, options),
    );
  }

  /** An unknown type gives PNG, and a canvas with no area null. */
  toBlob(callback: (blob: Blob | null) => void, type?: string, quality?: number): void {
    if (typeof callback !== 'function') throw new TypeError('callback must be a function');
    void (this.#backing.isEmpty ? Promise.resolve(null) : this.convertToBlob({ type, quality })).then(callback);
  }

  /** From OffscreenCanvas. */
  async convertToBlob({ type, quality }: ImageEncodeOptions = {}): Promise<Blob> {
    const written = knownType(type, this);
    return new Blob([(await this.#encodeLater(written, quality)) as BlobPart], { type: written });
  }

  /** From @napi-rs/canvas, like the five calls after it. */
  encode(format: 'png' | 'jpeg' | 'webp', quality?: number): Promise<Buffer>;
  encode(format: 'png' | 'jpeg' | 'webp' | 'avif' | 'gif', options?: EncodeOptions): Promise<Buffer>;
  encode(format: string, options?: EncodeOptions): Promise<Buffer> {
    return this.#encodeLater(`image/${format}`, options);
  }

  encodeSync(format: 'png' | 'jpeg' | 'webp', quality?: number): Buffer;
  encodeSync(format: 'png' | 'jpeg' | 'webp' | 'avif' | 'gif', options?: EncodeOptions): Buffer;
  encodeSync(format: string, options?: EncodeOptions): Buffer {
    return this.#encode(`image/${format}`, options);
  }

  toDataURLAsync(type?: string, quality?: number): Promise<string>;
  toDataURLAsync(type?: string, options?: EncodeOptions): Promise<string>;
  async toDataURLAsync(type?: string, quality?: EncodeOptions): Promise<string> {
    return this.#dataUrlLater(type, quality);
  }

  encodeStream(
    format: 'png' | 'jpeg' | 'webp' | 'avif' | 'gif' = 'png',
    options?: EncodeOptions,
  ): NodeWebStream<Buffer> {
    return webStreamOf(this.#encodeLater(`image/${format}`, options)) as NodeWebStream<Buffer>;
  }

  savePng(path: string): void {
    writeFile(path, this.#encode('image/png'));
  }

  /** A copy of the pixels, as premultiplied RGBA. */
  data(): Buffer {
    return asBuffer(this.#backingWithPixels().pixels().clone().data);
  }

  createPNGStream(options?: EncodeOptions): Readable {
    return new PNGStream(this, options);
  }

  createJPEGStream(options?: EncodeOptions): Readable {
    return new JPEGStream(this, options);
  }

  #vector(call: string, types: readonly string[]): NonNullable<Backing['vector']> {
    if (types.includes(this.type)) return this.#backing.vector!;
    throw new TypeError(`${call} needs a canvas of type ${types.join(' or ')}, and this one is of type ${this.type}`);
  }

  createPDFStream(options?: PdfConfig): Readable {
    this.#vector('createPDFStream', ['pdf']);
    return new PDFStream(this, options);
  }

  /** node-canvas's older names for the three. */
  pngStream(options?: EncodeOptions): Readable {
    return this.createPNGStream(options);
  }

  jpegStream(options?: EncodeOptions): Readable {
    return this.createJPEGStream(options);
  }

  pdfStream(options?: PdfConfig): Readable {
    return this.createPDFStream(options);
  }

  /** From @napi-rs/canvas: the file of an SVG canvas. */
  getContent(): Buffer {
    return asBuffer(this.#vector('getContent', ['svg']).file(undefined, {})!);
  }

  /** Each page of a PDF or SVG canvas so far, to draw elsewhere or to pass to `inkstrip/pdf`. */
  toPictures(): Picture[] {
    return this.#vector('toPictures', ['pdf', 'svg']).pictures();
  }

  /** @internal */
  [PIXELS](): Pixmap | Texture | VectorImage {
    const [backing, format] = [this.#backingWithPixels(), this.#pixelFormat];
    return isPacked(format) ? packing().reduced(format, backing.pixels()) : backing.image();
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return `[Canvas ${this.width}x${this.height}]`;
  }
}

defineInterfaces({ HTMLCanvasElement: Canvas });
sharePixels(Canvas);
// node-canvas's manual reads the PNG constants from an instance.
for (const [name, value] of Object.entries(Canvas)) Object.defineProperty(Canvas.prototype, name, { value });

/** Makes a transparent canvas of this size in pixels. With a type or a flag, it records a PDF (in points) or an SVG. */
export function createCanvas(width: number, height: number): Canvas;
export function createCanvas(width?: number, height?: number, type?: 'image' | 'pdf' | 'svg' | SvgExportFlag): Canvas;
export function createCanvas(width?: number, height?: number, type?: 'image' | 'pdf' | 'svg' | SvgExportFlag): Canvas {
  return new Canvas(width, height, type);
}

/** The type of an SVG canvas under the name that @napi-rs/canvas gives it. */
export type SvgCanvas = Canvas;
