// What decoding a picture costs against a budget. It is known from the header, so too much is refused before it starts.
import { type Meter, currentMeter } from '../support/budget';
import type { AnyImageFormat } from './detect';
import type { Cost, OpenedImage } from './format';
import type { Steps } from './steps';

/** For each pixel, and for each byte of the file. */
const COSTS: Record<AnyImageFormat, { readonly pixel: Cost; readonly byte: Cost }> = {
  png: { pixel: { work: 6, bytes: 0 }, byte: { work: 8, bytes: 0 } },
  jpeg: { pixel: { work: 4, bytes: 0 }, byte: { work: 16, bytes: 2 } },
  webp: { pixel: { work: 16, bytes: 4 }, byte: { work: 40, bytes: 1 } },
  gif: { pixel: { work: 8, bytes: 1 }, byte: { work: 8, bytes: 1 } },
  bmp: { pixel: { work: 8, bytes: 0 }, byte: { work: 1, bytes: 0 } },
  ico: { pixel: { work: 8, bytes: 0 }, byte: { work: 8, bytes: 0 } },
  avif: { pixel: { work: 60, bytes: 16 }, byte: { work: 200, bytes: 3 } },
};

/** For each picture, however small: AVIF's library sets up a decoder. */
const fixedWorkOf = (format: AnyImageFormat): number => (format === 'avif' ? 2e6 : format === 'webp' ? 1e5 : 6e4);

/** Work that cannot be stopped is refused if even a core that does this much, eight times the usual, would be late. */
const MOST_WORK_PER_MS = 8e6;

interface Decoding {
  readonly format: AnyImageFormat;
  readonly image: OpenedImage;
  readonly file: Uint8Array;
  readonly scale: number;
}

/** Spends the work of one picture, or refuses it. `extraPixels` more are held meanwhile. */
export function payForPicture(meter: Meter, { format, image, file, scale }: Decoding, extraPixels: number): void {
  const { pixel, byte } = COSTS[format];
  const extra = image.extraCost?.() ?? { work: 0, bytes: 0 };
  const pixelCount = image.width * image.height;
  const resultBytes = 4 * Math.ceil(scale * image.width) * Math.ceil(scale * image.height);
  const work =
    pixel.work * pixelCount * (image.canReduce ? scale : 1) +
    byte.work * file.length +
    extra.work +
    fixedWorkOf(format);
  const otherPixels = extraPixels + (scale < 1 && !image.canReduce ? pixelCount : 0);
  const bytes = 4 * otherPixels + pixel.bytes * pixelCount + byte.bytes * file.length + extra.bytes;
  // A library's own copy of the result counts with it, so that the default admits what `maxPixels` does.
  const ownCopyBytes = Math.min(bytes, resultBytes);
  // An image that is decoded for a drawing is not that call's result.
  if (meter === currentMeter) meter.expect(work, bytes + resultBytes);
  else {
    meter.holdResult(resultBytes);
    meter.holdResult(ownCopyBytes, "its pixels and the decoder's copy take more");
  }
  meter.expect(work, bytes - ownCopyBytes);
  meter.checkTime(image.steps ? 0 : work / MOST_WORK_PER_MS);
  meter.spend(work);
}

/** The same steps, which end at the meter's deadline. */
export function* timed<Result>(meter: Meter, steps: Steps<Result>): Steps<Result> {
  try {
    for (; ; yield) {
      meter.checkTime();
      const step = steps.next();
      if (step.done) return step.value;
    }
  } finally {
    // This lets a reader give its workspace back.
    steps.return(undefined as Result);
  }
}
