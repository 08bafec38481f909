import { Pixmap } from '../../pixmap/pixmap';
import { between, instanceOf, integerBetween, oneOf, refuse } from '../../support/checks';
import { joinBytes } from '../bytes';
import { explained } from '../format';
import loadGif from '../gif/encode?lazy';
import { type GifOptions, gifSettings } from '../gif/index';
import { type QualityOptions, webpQuality } from '../lossy';
import loadApng from '../png/write-frames?lazy';
import { type PngOptions, checkedSettings } from '../png/encode';
import loadWebp from '../webp/write-frames?lazy';
import { MAX_DELAY_MS, type FrameWriter } from './stored';

/** The formats that hold an animation. 'png' is APNG. */
export type AnimationFormat = 'gif' | 'png' | 'webp';

/** How an animation is written. Each format reads the options that it has for a still picture. */
export interface AnimationOptions extends GifOptions, Pick<PngOptions, 'level' | 'resolution'>, QualityOptions {
  /** How many times it is played in all, up to 65,535. Default `Infinity`. */
  readonly loopCount?: number;
}

const NAMES = { gif: 'GIF', png: 'APNG', webp: 'WebP' };
const MAX_LOOP_COUNT = 0xffff;

/**
 * Writes an animation from whole frames of one size, and stores only what changes from each to the next. It keeps the
 * file so far and the pixels of a few frames, however many there are.
 */
export class AnimationEncoder {
  private readonly action: string;
  private readonly createWriter: (first: Pixmap) => FrameWriter;
  private writer: FrameWriter | undefined;
  private size: readonly [number, number] | undefined;
  /** Why no more can be done. */
  private refusal: string | undefined;

  constructor(format: AnimationFormat, options: AnimationOptions = {}) {
    this.action = `encode ${NAMES[oneOf('format', format, ['gif', 'png', 'webp'])]}`;
    const { loopCount = Infinity, level, resolution, quality } = options;
    if (loopCount !== Infinity) integerBetween('loopCount', loopCount, 1, MAX_LOOP_COUNT);
    if (format === 'gif') {
      const settings = gifSettings(options);
      this.createWriter = (first) =>
        new (loadGif<typeof import('../gif/encode')>().GifWriter)(first, loopCount, settings);
    } else if (format === 'png') {
      const settings = checkedSettings({ level, resolution });
      this.createWriter = (first) =>
        new (loadApng<typeof import('../png/write-frames')>().ApngWriter)(first, loopCount, settings);
    } else {
      webpQuality(new Pixmap(1, 1), quality);
      this.createWriter = (first) =>
        new (loadWebp<typeof import('../webp/write-frames')>().WebpWriter)(
          first,
          loopCount,
          webpQuality(first, quality),
        );
    }
  }

  /** Adds a frame that is shown for `delayMs`. The pixmap may be drawn on again as soon as this returns. */
  addFrame(pixmap: Pixmap, delayMs: number): void {
    instanceOf('pixmap', pixmap, Pixmap, 'Pixmap').checkAttached();
    between('delayMs', delayMs, 0, MAX_DELAY_MS);
    const [width, height] = this.size ?? [pixmap.width, pixmap.height];
    if (pixmap.width !== width) refuse("a frame's width", `${width}, as the first one's`, pixmap.width);
    if (pixmap.height !== height) refuse("a frame's height", `${height}, as the first one's`, pixmap.height);
    this.writer ??= this.refusal ? undefined : this.createWriter(pixmap);
    this.size = [width, height];
    this.write((writer) => writer.add(pixmap, delayMs));
  }

  /** The bytes of the file. No frame can be added afterwards. */
  finish(): Uint8Array<ArrayBuffer> {
    const file = this.write((writer) => joinBytes(writer.finish()));
    [this.writer, this.refusal] = [undefined, 'the animation is finished'];
    return file;
  }

  private write<T>(work: (writer: FrameWriter) => T): T {
    return explained(this.action, () => {
      if (this.refusal || !this.writer) throw new Error(this.refusal ?? 'the animation has no frame');
      // Later frames would be stored as changes to one that the file lacks.
      this.refusal = 'an earlier frame failed';
      const result = work(this.writer);
      this.refusal = undefined;
      return result;
    });
  }
}
