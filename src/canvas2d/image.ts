import { type Budget, Texture, type VectorImage } from '../index';
import { isOfClass, refuse } from '../support/checks';
import { PIXELS, sharePixels } from './image-source';
import type { Loaded } from './load/index';
import loadLoader from './load/index?lazy';
import { isFetched } from './platform';
import { defineInterfaces, domError } from './webidl';

/** A path, a file, data or http(s) URL, or the bytes of a file. */
export type ImageLocation = string | URL | Uint8Array | ArrayBuffer;

/** How `loadImage` gets a file, and what it accepts. A limit may be `Infinity`. */
export interface LoadImageOptions {
  /** Becomes the image's `alt`. */
  alt?: string;
  /** The most bytes in the file. Default 256 MiB from a URL, and 1 GiB from a stream. */
  maxBytes?: number;
  /** A file that claims more pixels is refused before they are allocated. Default 2^28. */
  maxPixels?: number;
  /** What decoding may spend. An SVG or a JPEG is finished when it is drawn, and has as much again for each draw. */
  budget?: Budget;
  /** The most time for all of the bytes to arrive. Default 30,000 for a URL, and no limit for a stream. */
  timeoutMs?: number;
  /** Default 20. A browser follows as many as it likes, unless this is 0. */
  maxRedirects?: number;
  /** The options of Node's `http.request`. Other runtimes read only `headers`, `method` and `signal`. */
  requestOptions?: import('node:http').RequestOptions;
  /** Gives up, and rejects with the signal's reason. */
  signal?: AbortSignal;
}

const loader = (): typeof import('./load/index') => loadLoader();

function withUrlAsText(source: unknown): unknown {
  return isOfClass(source, 'URL') ? String(source) : source;
}

type Listener = (event: { readonly type: string; readonly target: Image }) => void;

/** A decoded picture. As in node-canvas, whatever needs no network has loaded by the time `src` is set. */
export class Image {
  /** From node-canvas, like `dataMode`, and with no effect: a JPEG always keeps its own bytes in a PDF. */
  static readonly MODE_IMAGE: number = 1;
  static readonly MODE_MIME: number = 2;
  dataMode: number = Image.MODE_IMAGE;
  alt = '';
  onload: (() => void) | null = null;
  onerror: ((error: Error) => void) | null = null;
  #width: number | undefined;
  #height: number | undefined;
  #source: ImageLocation = '';
  #picture: Texture | VectorImage | null = null;
  #error: Error | null = null;
  #pending: { readonly done: Promise<void>; readonly download: AbortController } | null = null;
  readonly #listeners = new Map<string, Set<Listener>>([
    ['load', new Set()],
    ['error', new Set()],
  ]);

  constructor(width?: number, height?: number);
  /** The third argument, from @napi-rs/canvas, has no effect: an image keeps the colours of its file. */
  constructor(width: number, height: number, options?: { colorSpace?: PredefinedColorSpace });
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
  /** The path or URL of the picture that has loaded. As in @napi-rs/canvas, it is null for bytes or no picture. */
  get currentSrc(): string | null {
    const source = withUrlAsText(this.#source);
    return this.#picture && typeof source === 'string' ? source : null;
  }

  get src(): ImageLocation {
    return this.#source;
  }

  set src(source: ImageLocation) {
    this.#pending?.download.abort();
    this.#source = source;
    this.#picture = this.#error = this.#pending = null;
    if (source === '') return;
    const plain = withUrlAsText(source);
    if (typeof plain !== 'string' || !isFetched(plain)) {
      this.#settle(() => loader().loadNow(plain));
      return;
    }
    const download = new AbortController();
    const done = Promise.allSettled([loader().loadLater(plain, { signal: download.signal })]).then(([result]) => {
      if (this.#pending?.download !== download) return;
      this.#pending = null;
      this.#settle(() => {
        if (result.status === 'rejected') throw result.reason;
        return result.value;
      });
    });
    this.#pending = { done, download };
  }

  /** @internal */
  static loaded(source: ImageLocation, picture: Loaded): Image {
    const image = new Image();
    [image.#source, image.#picture] = [source, picture];
    return image;
  }

  #settle(load: () => Loaded): void {
    try {
      this.#picture = load();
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
    while (this.#pending) await this.#pending.done;
    if (this.#picture === null) throw this.#error ?? new Error('the image has no source');
  }

  /** @internal */
  [PIXELS](): Texture | VectorImage | null {
    if (this.#error) throw domError('InvalidStateError', `the image is broken: ${this.#error.message}`);
    const picture = this.#picture;
    if (picture === null || picture instanceof Texture) return picture;
    const [width, height] = [this.#width || picture.width, this.#height || picture.height];
    return { ...picture, width, height };
  }
}

defineInterfaces({ HTMLImageElement: Image });
sharePixels(Image);

/** Null stands for the default of each. */
const LIMITS = ['maxBytes', 'maxPixels', 'timeoutMs'] as const;

function checkedOptions(options: LoadImageOptions): LoadImageOptions {
  const given: LoadImageOptions = {
    ...options,
    ...Object.fromEntries(LIMITS.map((name) => [name, options[name] ?? undefined])),
  };
  for (const name of ['maxBytes', 'timeoutMs'] as const) {
    const value = given[name];
    if (value !== undefined && !(typeof value === 'number' && value >= 0))
      refuse(name, 'a number that is not negative', value);
  }
  // @napi-rs/canvas passes over a count that is of no use.
  const maxRedirects =
    typeof given.maxRedirects === 'number' && given.maxRedirects >= 0 ? given.maxRedirects : undefined;
  const signals = [given.signal, given.requestOptions?.signal].filter((signal) => signal != null);
  return { ...given, maxRedirects, signal: signals.length > 1 ? AbortSignal.any(signals) : signals[0] };
}

/**
 * Loads an image from a path, a URL, bytes, a stream or another image's source, and leaves the event loop free
 * meanwhile. Bytes beyond 16 MiB are not copied at the call, and must stay as they are until it settles.
 */
export function loadImage(source: ImageLocation | Image | Blob | AsyncIterable<Uint8Array>): Promise<Image>;
export function loadImage(
  source: ImageLocation | SharedArrayBuffer | Image | Blob | AsyncIterable<Uint8Array>,
  options?: LoadImageOptions,
): Promise<Image>;
export async function loadImage(source: unknown, given?: LoadImageOptions): Promise<Image> {
  // As a callback of `map`, this is given an index.
  const options = checkedOptions(typeof given === 'object' && given !== null ? given : {});
  let location: unknown = source instanceof Image ? source.src : source;
  // A Buffer that has been through JSON, or its array.
  if (Array.isArray(location)) location = Uint8Array.from(location);
  else if (Object(location).type === 'Buffer' && Array.isArray(Object(location).data))
    location = Uint8Array.from(Object(location).data);
  else if (isOfClass(location, 'Blob') || isOfClass(location, 'File') || Symbol.asyncIterator in Object(location)) {
    location = await loader().readWhole(location as Blob, options);
  }
  if (location === '') throw new Error('the image has no source');
  const image = Image.loaded(location as ImageLocation, await loader().loadLater(withUrlAsText(location), options));
  if (typeof options.alt === 'string') image.alt = options.alt;
  return image;
}
