// One render on a pool: its pixels, the bands that are left, and its promise.
import { Pixmap, checkSize } from '../pixmap/pixmap';
import { type FullView, Picture, type PictureView } from '../retained/picture';
import { type Box, boxAt, splitBox } from '../support/box';
import type { Meter } from '../support/budget';
import { instanceOf, refuse } from '../support/checks';
import { weighSharedBytes } from './ballast';
import type { BandRequest, Thread } from './messages';

/** A window on a picture, and the means to follow and stop a long render of it. */
export interface RenderOptions extends PictureView {
  /** A pixmap of the window's size to overwrite, such as an earlier result. New memory can cost more than drawing. */
  readonly into?: Pixmap;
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
const BANDS_PER_THREAD = 6;
const BAND_ROW_STEP = 16;
/** Keeps cancelling prompt on the largest pixmaps. */
const MAX_BAND_PIXELS = 1 << 22;

/** Smaller, so that few of them are new memory. */
const MAX_COPIED_BAND_PIXELS = 1 << 19;

const serialized = new WeakMap<Picture, Uint8Array>();

export class Job {
  readonly result: Promise<Pixmap>;
  /** Holds the result and the deadline. Each band has a meter of its own. */
  readonly meter: Meter;
  /** The same object for every render of one picture. */
  readonly pictureBytes: Uint8Array;
  /** In the pixmap's own pixels. */
  readonly waiting: Box[];
  private readonly view: FullView;
  private pixmap: Pixmap | null = null;
  /** Without shared memory, the bytes of copied bands go round again: new memory costs more than drawing on it. */
  private readonly spares: Uint8Array[] = [];
  private rowsDone = 0;
  private bandsOut = 0;
  private failure: { readonly reason: unknown } | null = null;
  private readonly sharesMemory: boolean;
  private resolve!: (pixmap: Pixmap) => void;
  private reject!: (reason: unknown) => void;

  constructor(
    picture: Picture,
    private readonly options: RenderOptions,
    threads: number,
    sharesMemory: boolean,
  ) {
    const colorSpace = options.colorSpace ?? options.into?.colorSpace;
    const { width, height } = (this.view = picture.fullView({ ...options, colorSpace }));
    checkSize(width, height);
    checkWatchers(options);
    this.meter = Picture.meter(options.budget, width * height);
    const { into } = options;
    if (into !== undefined) {
      this.pixmap = instanceOf('into', into, Pixmap, 'Pixmap');
      if (into.width !== width) refuse('into.width', String(width), into.width);
      if (into.height !== height) refuse('into.height', String(height), into.height);
      if (into.colorSpace !== colorSpace) refuse('into.colorSpace', String(colorSpace), into.colorSpace);
    }
    this.sharesMemory = sharesMemory && (into === undefined || into.data.buffer instanceof SharedArrayBuffer);
    options.signal?.throwIfAborted();
    this.pictureBytes = serialized.get(picture) ?? picture.serialize();
    serialized.set(picture, this.pictureBytes);
    const rows = Math.min(
      height / (threads * BANDS_PER_THREAD),
      (this.sharesMemory ? MAX_BAND_PIXELS : MAX_COPIED_BAND_PIXELS) / width,
    );
    this.waiting = splitBox(boxAt(0, 0, width, height), width, BAND_ROW_STEP * Math.ceil(rows / BAND_ROW_STEP));
    this.result = new Promise((resolve, reject) => Object.assign(this, { resolve, reject }));
    options.signal?.addEventListener('abort', this.abort);
  }

  private readonly abort = (): void => this.fail(this.options.signal!.reason);

  /** The pixels are made with the first band, so that queued renders hold no memory. */
  private bytesOf({ y0, y1 }: Box): Uint8Array {
    const { width, height } = this.view;
    this.pixmap ??= this.sharesMemory
      ? new Pixmap(
          width,
          height,
          weighSharedBytes(new Uint8Array(new SharedArrayBuffer(4 * width * height))),
          this.view,
        )
      : new Pixmap(width, height, undefined, this.view);
    return this.pixmap.data.subarray(4 * width * y0, 4 * width * y1);
  }

  /** Sends a band to a thread, which must end it with `complete` or `abandon`. */
  send(thread: Thread, band: Box, sendsPicture: boolean): void {
    this.meter.checkTime();
    const { x, y, width, transform: t } = this.view;
    const own = this.bytesOf(band);
    const spare = this.spares.at(-1)?.length === own.length ? this.spares.pop()! : null;
    const request: BandRequest = {
      picture: sendsPicture ? this.pictureBytes : null,
      transform: [t.a, t.b, t.c, t.d, t.e, t.f],
      x,
      y: y + band.y0,
      width,
      height: band.y1 - band.y0,
      colorSpace: this.view.colorSpace,
      budget: this.meter.forPart,
      pixels: this.sharesMemory ? own : spare,
      isReused: this.sharesMemory ? this.options.into !== undefined : spare !== null,
    };
    thread.send(request, spare ? [spare.buffer as ArrayBuffer] : []);
    this.bandsOut++;
  }

  complete(band: Box, pixels: Uint8Array | null): void {
    this.bandsOut--;
    if (this.failure) return this.fail(this.failure.reason);
    try {
      if (pixels) {
        this.bytesOf(band).set(pixels);
        this.spares.push(pixels);
      }
      this.rowsDone += band.y1 - band.y0;
      this.options.onProgress?.(this.rowsDone / this.view.height);
    } catch (error) {
      this.fail(error);
    }
    if (this.failure || this.rowsDone < this.view.height) return;
    this.settle();
    this.resolve(this.pixmap!);
  }

  abandon(reason: unknown): void {
    this.bandsOut--;
    this.fail(reason);
  }

  fail(reason: unknown): void {
    this.failure ??= { reason };
    this.settle();
    // The caller's own pixmap is not handed back while a worker still writes to it.
    if (this.bandsOut === 0 || !this.sharesMemory || !this.options.into) this.reject(this.failure.reason);
  }

  private settle(): void {
    this.waiting.length = 0;
    this.options.signal?.removeEventListener('abort', this.abort);
  }
}
