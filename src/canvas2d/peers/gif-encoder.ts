// @napi-rs/canvas's GifEncoder: its frames are laid on a screen, and each screen goes to an AnimationEncoder.
import type { AnimationEncoder } from '../../codec/animation/encoder';
import loadAnimation from '../../codec/animation/encoder?lazy';
import { MAX_DELAY_MS } from '../../codec/animation/stored';
import { plainBytes } from '../../codec/bytes';
import { Canvas, Pixmap, Rect } from '../../index';
import { between, integerBetween, refuse } from '../../support/checks';
import { asBuffer } from '../platform';

/** What becomes of a frame's area before the next frame. */
export enum GifDisposal {
  Keep = 0,
  Background = 1,
  Previous = 2,
}

/** The options of a `GifEncoder`. */
export interface GifEncoderConfig {
  /** How many times it is played again. Default 0, which is for ever. */
  repeat?: number;
  /** It has no effect. */
  quality?: number;
}

/** The options of a `GifEncoder`'s frame. */
export interface GifFrameConfig {
  /** In milliseconds. Default 100. */
  delay?: number;
  disposal?: GifDisposal;
  /** It has no effect: a pixel is transparent if its alpha is below a half. */
  transparent?: number;
  left?: number;
  top?: number;
}

const MAX_WORD = 0xffff;

/** From @napi-rs/canvas: writes an animated GIF from frames of straight RGBA. `AnimationEncoder` does the work. */
export class GifEncoder {
  readonly width: number;
  readonly height: number;
  readonly #loopCount: number;
  #frameCount = 0;
  #work: { readonly encoder: AnimationEncoder; readonly screen: Pixmap } | null = null;

  constructor(width: number, height: number, config?: GifEncoderConfig | null) {
    this.width = integerBetween('width', width, 1, MAX_WORD);
    this.height = integerBetween('height', height, 1, MAX_WORD);
    const repeat = integerBetween('repeat', config?.repeat ?? 0, -1, MAX_WORD);
    this.#loopCount = repeat === 0 ? Infinity : Math.min(Math.max(repeat + 1, 1), MAX_WORD);
  }

  get frameCount(): number {
    return this.#frameCount;
  }

  addFrame(data: Uint8Array | Uint8ClampedArray, width: number, height: number, config?: GifFrameConfig | null): void {
    const { delay = 100, disposal = GifDisposal.Keep, left = 0, top = 0 } = config ?? {};
    const bytes = plainBytes(data) ?? refuse('data', 'bytes', data);
    if (bytes.length !== 4 * width * height)
      throw new RangeError(
        `Invalid data length: ${width} x ${height} pixels are ${4 * width * height} bytes, got ${bytes.length}`,
      );
    integerBetween('left', left, 0, MAX_WORD);
    integerBetween('top', top, 0, MAX_WORD);
    between('delay', delay, 0, MAX_DELAY_MS);
    integerBetween('disposal', disposal, GifDisposal.Keep, GifDisposal.Previous);
    const frame = Pixmap.fromBytes(
      width,
      height,
      bytes.map((value, at) => (at % 4 < 3 ? value : 255 * (value >> 7))),
      { alphaType: 'straight' },
    );
    const { AnimationEncoder } = loadAnimation<typeof import('../../codec/animation/encoder')>();
    const work = (this.#work ??= {
      encoder: new AnimationEncoder('gif', { loopCount: this.#loopCount }),
      screen: new Pixmap(this.width, this.height),
    });
    const canvas = new Canvas(disposal === GifDisposal.Previous ? work.screen.clone() : work.screen);
    canvas.drawPixmap(frame, left, top);
    work.encoder.addFrame(canvas.flush(), delay);
    if (disposal === GifDisposal.Background) work.screen.erase(new Rect(left, top, left + width, top + height));
    this.#frameCount++;
  }

  /** The file. The encoder then starts afresh. */
  finish(): Buffer {
    if (!this.#work) throw new Error('Cannot encode GIF with no frames');
    const { encoder } = this.#work;
    this.dispose();
    return asBuffer(encoder.finish());
  }

  /** Drops the frames so far. */
  dispose(): void {
    [this.#work, this.#frameCount] = [null, 0];
  }

  [Symbol.dispose](): void {
    this.dispose();
  }
}
