// One render on a pool: its pixels, the bands that are left, and its promise.
import { Pixmap, checkSize } from '../pixmap/pixmap';
import type { Picture, PictureView } from '../retained/picture';
import { type Box, boxAt, splitBox } from '../support/box';
import { refuse } from '../support/checks';
import type { BandRequest } from './messages';

/** A window on a picture, and the means to follow and stop a long render of it. */
export interface RenderOptions extends PictureView {
  /** Stops the render, which then fails with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Gets the share of the rows that are done, ending with 1. */
  readonly onProgress?: (fraction: number) => void;
}

export function checkWatchers({ signal, onProgress }: RenderOptions): void {
  if (signal !== undefined && typeof signal?.throwIfAborted !== 'function') refuse('signal', 'an AbortSignal', signal);
  if (onProgress !== undefined && typeof onProgress !== 'function') refuse('onProgress', 'a function', onProgress);
}

/** Enough that threads finish together; more would repeat the work on shapes that cross several bands. */
const BANDS_PER_THREAD = 8;
const BAND_ROW_STEP = 16;
/** Keeps cancelling prompt on the largest pixmaps. */
const MAX_BAND_PIXELS = 1 << 22;

const serialized = new WeakMap<Picture, Uint8Array>();

export class Job {
  readonly result: Promise<Pixmap>;
  /** The same object for every render of one picture. */
  readonly pictureBytes: Uint8Array;
  /** In the pixmap's own pixels. */
  readonly waiting: Box[];
  private readonly view: Required<PictureView>;
  private pixmap: Pixmap | null = null;
  private rowsDone = 0;
  private isSettled = false;
  private resolve!: (pixmap: Pixmap) => void;
  private reject!: (reason: unknown) => void;

  constructor(
    picture: Picture,
    private readonly options: RenderOptions,
    threads: number,
    private readonly sharesMemory: boolean,
  ) {
    const { width, height } = (this.view = picture.fullView(options));
    checkSize(width, height);
    checkWatchers(options);
    options.signal?.throwIfAborted();
    this.pictureBytes = serialized.get(picture) ?? picture.toBytes();
    serialized.set(picture, this.pictureBytes);
    const rows = Math.min(height / (threads * BANDS_PER_THREAD), MAX_BAND_PIXELS / width);
    this.waiting = splitBox(boxAt(0, 0, width, height), width, BAND_ROW_STEP * Math.ceil(rows / BAND_ROW_STEP));
    this.result = new Promise((resolve, reject) => Object.assign(this, { resolve, reject }));
    options.signal?.addEventListener('abort', this.abort);
  }

  private readonly abort = (): void => this.fail(this.options.signal!.reason);

  /** The pixels are made with the first band, so that queued renders hold no memory. */
  private bytesOf({ y0, y1 }: Box): Uint8Array {
    const { width, height } = this.view;
    this.pixmap ??= this.sharesMemory
      ? new Pixmap(width, height, new Uint8Array(new SharedArrayBuffer(4 * width * height)))
      : new Pixmap(width, height);
    return this.pixmap.data.subarray(4 * width * y0, 4 * width * y1);
  }

  request(band: Box, sendsPicture: boolean): BandRequest {
    const { x, y, width, transform: t } = this.view;
    return {
      picture: sendsPicture ? this.pictureBytes : null,
      transform: [t.a, t.b, t.c, t.d, t.e, t.f],
      x,
      y: y + band.y0,
      width,
      height: band.y1 - band.y0,
      pixels: this.sharesMemory ? this.bytesOf(band) : null,
    };
  }

  complete(band: Box, pixels: Uint8Array | null): void {
    if (this.isSettled) return;
    try {
      if (pixels) this.bytesOf(band).set(pixels);
      this.rowsDone += band.y1 - band.y0;
      this.options.onProgress?.(this.rowsDone / this.view.height);
    } catch (error) {
      this.fail(error);
    }
    if (this.rowsDone < this.view.height) return;
    this.settle();
    this.resolve(this.pixmap!);
  }

  fail(reason: unknown): void {
    this.settle();
    this.reject(reason);
  }

  private settle(): void {
    this.isSettled = true;
    this.waiting.length = 0;
    this.options.signal?.removeEventListener('abort', this.abort);
  }
}
