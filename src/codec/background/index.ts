// Encoding and decoding that leave the event loop free: on a worker when that pays, and otherwise in slices.
import { Pixmap } from '../../pixmap/pixmap';
import { joinSteps } from '../bytes';
import type { OpenedFile } from '../decode';
import { type Encoding, encodingSteps } from '../encoding';
import type { Steps } from '../steps';
import type { SentPixels } from './messages';
import { runInSlices } from './slices';
import { askWorker } from './workers';

/** Runs `work` on pixels that are not its to keep. It may be run again, if they move meanwhile. */
export type PixelLoan = <Result>(work: (pixels: Pixmap) => Steps<Result>) => Steps<Result>;

/** A worker takes some 40 ms to start. From these many pixels on, it is worth that. */
const MIN_PIXELS_FOR_WORKER = {
  /** Work that could be done in slices instead. */
  pausable: 4_000_000,
  webpReading: 250_000,
  slowWork: 20_000,
};

/** Whether it cannot pause, or is slow. Plain PNG and JPEG take little longer than to copy the pixels for a worker. */
function isSlow({ format, options }: Encoding): boolean {
  if (format === 'png') return options.palette !== undefined || (options.level ?? 0) > 6;
  return format !== 'jpeg' && format !== 'raw';
}

function* copyPixels({ width, height, data, colorSpace }: Pixmap): Steps<SentPixels> {
  return { width, height, colorSpace, data: yield* joinSteps([data]) };
}

export async function encodeInBackground(loan: PixelLoan, pixelCount: number, encoding: Encoding): Promise<Uint8Array> {
  if (encoding.format === 'avif' || (isSlow(encoding) && pixelCount >= MIN_PIXELS_FOR_WORKER.slowWork)) {
    const file = await askWorker<Uint8Array>(async () => ({ encoding, pixels: await runInSlices(loan(copyPixels)) }));
    if (file) return file;
  }
  return runInSlices(loan((pixels) => encodingSteps(pixels, encoding)));
}

export async function decodeInBackground(opened: OpenedFile): Promise<Pixmap> {
  const { image, format, file, options } = opened;
  const kind = image.steps ? 'pausable' : format === 'webp' ? 'webpReading' : 'slowWork';
  if (image.width * image.height >= MIN_PIXELS_FOR_WORKER[kind]) {
    opened.pay();
    const sent = await askWorker<SentPixels>(async () => {
      const copy = await runInSlices(joinSteps([file]));
      return { options: { ...options, budget: opened.meter.forPart }, file: copy };
    });
    if (sent) return new Pixmap(sent.width, sent.height, sent.data, sent);
  }
  return runInSlices(opened.steps());
}
