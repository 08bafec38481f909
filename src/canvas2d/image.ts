import { joinBytes, plainBytes } from '../codec/bytes';
import loadCodec from '../codec/decode?lazy';
import { Texture, type VectorImage } from '../index';
import { refuse } from '../support/checks';
import { readDataUrl } from '../support/data-url';
import loadSvg from '../svg/index?lazy';
import { sharedFonts } from './fonts';
import { PIXELS } from './image-source';
import { isFetched, readFile } from './platform';
import { defineInterfaces, domError } from './webidl';

/** A path, a file, data or http(s) URL, or the bytes of a file. */
export type ImageLocation = string | URL | Uint8Array | ArrayBuffer;

const [SPACE, LESS_THAN, FIRST_NON_ASCII] = [0x20, 0x3c, 0x80];
const MAX_STREAM_BYTES = 2 ** 30;

/** Whether a file starts as XML does, in any encoding, or as gzip. */
function mayBeSvg(bytes: Uint8Array): boolean {
  const first = bytes.find((byte) => byte > SPACE && byte < FIRST_NON_ASCII);
  return first === LESS_THAN || (bytes[0] === 0x1f && bytes[1] === 0x8b);
}

/** An SVG stays vector, and a JPEG compressed, until it is drawn. */
function decodePicture(bytes: Uint8Array): Texture | VectorImage {
  const { decodeImage, deferJpeg, detectImageFormat } = loadCodec<typeof import('../codec/decode')>();
  if (detectImageFormat(bytes) === 'jpeg') return deferJpeg(bytes);
  if (detectImageFormat(bytes) || !mayBeSvg(bytes)) return Texture.adopt(decodeImage(bytes));
  return loadSvg<typeof import('../svg/index')>().parseSvg(bytes, { fonts: sharedFonts() });
}

function bytesOf(source: Uint8Array | ArrayBuffer): Uint8Array {
  return plainBytes(source) ?? refuse("an image's source", 'a path, a URL or bytes', source);
}

async function readStream(stream: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  let byteCount = 0;
  for await (const part of stream) {
    parts.push(bytesOf(part));
    if ((byteCount += part.byteLength) > MAX_STREAM_BYTES)
      throw new RangeError(`an image's stream may have at most ${MAX_STREAM_BYTES} bytes`);
  }
  return joinBytes(parts);
}

async function download(url: string): Promise<Uint8Array> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`cannot load ${url}: the server answered ${response.status}`);
  return new Uint8Array(await response.arrayBuffer());
}

type Listener = (event: { readonly type: string; readonly target: Image }) => void;

/** A decoded picture. As in node-canvas, whatever needs no network has loaded by the time `src` is set. */
export class Image {
  onload: (() => void) | null = null;
  onerror: ((error: Error) => void) | null = null;
  #width: number | undefined;
  #height: number | undefined;
  #source: ImageLocation = '';
  #picture: Texture | VectorImage | null = null;
  #error: Error | null = null;
  #pending: Promise<void> | null = null;
  readonly #listeners = new Map<string, Set<Listener>>([
    ['load', new Set()],
    ['error', new Set()],
  ]);

  constructor(width?: number, height?: number) {
    if (width !== undefined) this.width = width;
    if (height !== undefined) this.height = height;
  }

  /** The natural width, unless it was set. Setting it scales an SVG image, and does not change any other. */
  get width(): number {
    return this.#width ?? this.naturalWidth;
  }
  set width(width: number) {
    this.#width = width >>> 0;
  }
  get height(): number {
    return this.#height ?? this.naturalHeight;
  }
  set height(height: number) {
    this.#height = height >>> 0;
  }
  get naturalWidth(): number {
    return Math.round(this.#picture?.width ?? 0);
  }
  get naturalHeight(): number {
    return Math.round(this.#picture?.height ?? 0);
  }
  get complete(): boolean {
    return this.#pending === null;
  }
  get src(): ImageLocation {
    return this.#source;
  }

  set src(source: ImageLocation) {
    this.#source = source;
    this.#picture = this.#error = this.#pending = null;
    if (source === '') return;
    if (typeof source !== 'string' && !(source instanceof URL)) {
      this.#settle(() => bytesOf(source));
      return;
    }
    const url = String(source);
    if (!isFetched(url)) {
      this.#settle(() => (url.startsWith('data:') ? readDataUrl(url) : readFile(url)));
      return;
    }
    const pending: Promise<void> = Promise.allSettled([download(url)]).then(([result]) => {
      if (this.#pending !== pending) return;
      this.#pending = null;
      this.#settle(() => {
        if (result.status === 'rejected') throw result.reason;
        return result.value;
      });
    });
    this.#pending = pending;
  }

  #settle(read: () => Uint8Array): void {
    try {
      this.#picture = decodePicture(read());
    } catch (error) {
      this.#error = error as Error;
    }
    const [picture, error] = [this.#picture, this.#error];
    const handler = (): Image['onerror'] => (error ? this.onerror : this.onload);
    const early = handler();
    early?.call(this, error!);
    // Code written for browsers may attach its handlers after it sets the source.
    queueMicrotask(() => {
      if (this.#picture !== picture || this.#error !== error) return;
      if (!early) handler()?.call(this, error!);
      const event = { type: error ? 'error' : 'load', target: this };
      for (const listener of [...this.#listeners.get(event.type)!]) listener.call(this, event);
    });
  }

  /** For 'load' and 'error'. */
  addEventListener(type: string, listener: Listener): void {
    this.#listeners.get(type)?.add(listener);
  }

  removeEventListener(type: string, listener: Listener): void {
    this.#listeners.get(type)?.delete(listener);
  }

  /** Resolves when the picture can be drawn, and rejects with the reason if it cannot. */
  async decode(): Promise<void> {
    await this.#pending;
    if (this.#picture === null) throw this.#error ?? new Error('the image has no source');
  }

  /** @internal */
  [PIXELS](): Texture | VectorImage | null {
    if (this.#error) throw domError('InvalidStateError', `the image is broken: ${this.#error.message}`);
    const picture = this.#picture;
    if (picture === null || picture instanceof Texture) return picture;
    const [width, height] = [this.#width || picture.width, this.#height || picture.height];
    return { width, height, draw: (canvas, rect) => picture.draw(canvas, rect) };
  }
}

defineInterfaces({ HTMLImageElement: Image });

/** Loads and decodes an image from a path, a URL, bytes, a stream or another image's source. */
export async function loadImage(source: ImageLocation | Image | Blob | AsyncIterable<Uint8Array>): Promise<Image> {
  const image = new Image();
  if (source instanceof Image) image.src = source.src;
  else if (source instanceof Blob) image.src = await source.arrayBuffer();
  else if (Symbol.asyncIterator in Object(source)) image.src = await readStream(source as AsyncIterable<Uint8Array>);
  else image.src = source as ImageLocation;
  await image.decode();
  return image;
}
