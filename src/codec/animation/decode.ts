import type { Pixmap } from '../../pixmap/pixmap';
import { Meter, metered } from '../../support/budget';
import { payForPicture } from '../cost';
import { type DecodeOptions, OpenedFile } from '../decode';
import { checkClaim, explained, failTruncated } from '../format';
import { finish } from '../steps';
import { Screen } from './compose';
import type { StoredAnimation, StoredFrame } from './stored';

/** One whole picture of an animation. */
export interface AnimationFrame {
  /** It is yours to keep or change. */
  readonly pixmap: Pixmap;
  /** How long it is shown, as the file says. Browsers show a frame of 10 ms or less for 100. */
  readonly delayMs: number;
}

/** An opened animation. Iterating decodes its frames one at a time, and may be done any number of times. */
export interface Animation extends Iterable<AnimationFrame> {
  readonly width: number;
  readonly height: number;
  readonly frameCount: number;
  /** How many times it is played in all: `Infinity` for ever. */
  readonly loopCount: number;
  /** Each frame's `delayMs`, known without decoding. */
  readonly delaysMs: readonly number[];
}

/** Beside the result: the frame as it is stored, the screen, and what that was before. */
const EXTRA_PICTURES = 3;

function payForFrame({ format, image, file, options }: OpenedFile, { width, height }: StoredFrame): void {
  payForPicture(
    new Meter('the frame', options.budget),
    { format, file, scale: 1, image: { ...image, width, height } },
    0,
  );
}

function* framesOf(file: OpenedFile, { frames, isCutShort }: StoredAnimation): Generator<AnimationFrame> {
  const { image, action, partial, maxPixels } = file;
  const screen = new Screen(image.width, image.height);
  for (const [index, frame] of frames.entries()) {
    let shown: Pixmap;
    try {
      shown = explained(`${action} frame ${index}`, () => {
        checkClaim('the frame', frame, maxPixels);
        // A GIF's frame may be larger than its screen.
        if (frame.width * frame.height > image.width * image.height) payForFrame(file, frame);
        return screen.show(frame, partial);
      });
    } catch (error) {
      if (partial && index > 0 && !(error instanceof RangeError)) return;
      throw error;
    }
    yield { pixmap: finish(file.finishPicture(shown)), delayMs: frame.delayMs };
  }
  if (isCutShort && !partial) explained(`${action} frame ${frames.length}`, failTruncated);
}

/**
 * Opens a GIF, APNG or animated WebP file. Any other image counts as one frame. The bytes are not copied, and must not
 * change while frames are read. With `partial`, the frames end where the file does.
 */
export function decodeAnimation(bytes: ArrayBufferView | ArrayBuffer, options: DecodeOptions = {}): Animation {
  const file = new OpenedFile(bytes, options);
  const { image, meter } = file;
  // Finding the colour reads a PNG's list of chunks.
  if (file.format === 'png') meter.expect(0, image.extraCost!().bytes);
  const stored = explained(file.action, () => metered(meter, () => image.animation?.(file.color)));
  if (stored === undefined) return stillAnimation(finish(file.steps()));
  file.pay(EXTRA_PICTURES * file.image.width * file.image.height);
  return {
    width: Math.ceil(file.scale * file.image.width),
    height: Math.ceil(file.scale * file.image.height),
    frameCount: stored.frames.length,
    loopCount: stored.loopCount,
    delaysMs: stored.frames.map((frame) => frame.delayMs),
    [Symbol.iterator]: () => framesOf(file, stored),
  };
}

function stillAnimation(pixmap: Pixmap): Animation {
  const { width, height } = pixmap;
  const frames = (): Iterator<AnimationFrame> => [{ pixmap: pixmap.clone(), delayMs: 0 }].values();
  return { width, height, frameCount: 1, loopCount: 1, delaysMs: [0], [Symbol.iterator]: frames };
}
