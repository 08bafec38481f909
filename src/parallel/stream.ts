// A picture to PNG bytes, with only a band of rows in memory at a time.
import { type PngOptions, encodePngStream } from '../codec/png/encode';
import { Pixmap } from '../pixmap/pixmap';
import { type FullView, Picture } from '../retained/picture';
import { type Box, boxArea, boxAt, splitBox } from '../support/box';
import type { Meter } from '../support/budget';
import { instanceOf } from '../support/checks';
import { type RenderOptions, checkWatchers } from './job';
import { RenderPool } from './pool';

/** What `streamPng` draws, and how. */
export interface StreamPngOptions extends Omit<RenderOptions, 'into'>, PngOptions {
  /** Draws the bands, while this thread compresses them. Without one, this thread does both. */
  readonly pool?: RenderPool;
}

const BAND_PIXELS = 1 << 22;
/** Wider bands are drawn in pieces, since a pixmap's side is limited. */
const MAX_PIECE_WIDTH = 32768;
const MAX_BAND_ROWS = 4096;

/** The pieces of each band, in device pixels. */
function* bandsOf({ x, y, width, height }: FullView): Generator<Box[]> {
  const fitting = Math.min(Math.floor(BAND_PIXELS / width), MAX_BAND_ROWS);
  // Coverage is made four rows at a time.
  const rows = Math.max(fitting < 4 ? fitting : fitting & ~3, 1);
  for (let top = 0; top < height; top += rows) {
    yield splitBox(boxAt(x, y + top, width, Math.min(rows, height - top)), MAX_PIECE_WIDTH, rows);
  }
}

async function* drawHere(picture: Picture, view: FullView, meter: Meter): AsyncGenerator<Pixmap[]> {
  const buffers: Uint8Array[] = [];
  for (const pieces of bandsOf(view)) {
    yield pieces.map((box, index) => {
      const bytes = (buffers[index] ??= new Uint8Array(4 * boxArea(box))).subarray(0, 4 * boxArea(box));
      const pixmap = new Pixmap(box.x1 - box.x0, box.y1 - box.y0, bytes, view);
      return picture.renderInto(
        pixmap,
        box.x0,
        box.y0,
        view.transform,
        true,
        Picture.meter(meter.forPart, boxArea(box)),
      );
    });
    // Timers and events, which may be what cancels the render, get a turn between bands.
    await new Promise((resume) => setTimeout(resume));
  }
}

async function* drawOnPool(
  picture: Picture,
  view: FullView,
  pool: RenderPool,
  meter: Meter,
  signal: AbortSignal | undefined,
): AsyncGenerator<Pixmap[]> {
  const { transform, colorSpace } = view;
  let earlier: Promise<Pixmap[]> | null = null;
  for (const pieces of bandsOf(view)) {
    const band = Promise.all(
      pieces.map(({ x0: x, y0: y, x1, y1 }) =>
        pool.render(picture, {
          x,
          y,
          width: x1 - x,
          height: y1 - y,
          transform,
          colorSpace,
          signal,
          budget: meter.forPart,
        }),
      ),
    );
    // A band that fails ahead of the reader is reported when its turn comes.
    band.catch(() => {});
    if (earlier) yield await earlier;
    earlier = band;
  }
  yield await earlier!;
}

async function* watched(
  bands: AsyncIterable<Pixmap[]>,
  height: number,
  options: RenderOptions,
): AsyncGenerator<Pixmap[]> {
  let rowsDone = 0;
  options.signal?.throwIfAborted();
  for await (const band of bands) {
    options.signal?.throwIfAborted();
    yield band;
    options.onProgress?.((rowsDone += band[0].height) / height);
  }
}

/** The bytes of a PNG file of any size that the format allows. Bands are drawn only as fast as the bytes are taken. */
export function streamPng(
  picture: Picture,
  options: StreamPngOptions = {},
): AsyncGenerator<Uint8Array<ArrayBuffer>, void> {
  const view = instanceOf('picture', picture, Picture, 'Picture').fullView(options);
  checkWatchers(options);
  const { pool, signal } = options;
  const meter = Picture.meter(options.budget, 0);
  const bands =
    pool === undefined
      ? drawHere(picture, view, meter)
      : drawOnPool(picture, view, instanceOf('pool', pool, RenderPool, 'RenderPool'), meter, signal);
  return encodePngStream(view.width, view.height, watched(bands, view.height, options), options);
}
