// What a canvas element draws on: pixels here, and recorded pages in `vector-backing.ts`.
import { Canvas } from '../canvas/canvas';
import { SparseDevice } from '../canvas/sparse-device';
import { deviceIn } from '../canvas/wide-device';
import type { PixelLoan } from '../codec/background/index';
import type { ColorSpace } from '../color/space';
import type { Pixmap } from '../pixmap/pixmap';
import type { LivePixels, Texture } from '../pixmap/texture';
import type { VectorImage } from '../retained/renderer';
import { type Box, boxArea } from '../support/box';
import type { Rows } from '../support/rows';
import { Capture } from './capture';
import type { VectorBacking } from './vector-backing';

/** A canvas element's pixels. One that has no area, or too much, still has an engine, so that its state works. */
export class Backing {
  readonly engine: Canvas;
  /** This backing, if it records a PDF or an SVG. */
  readonly vector: VectorBacking | null = null;
  private readonly device: SparseDevice;
  /** Why there are no pixels of this size. A script may pass through such a size as it sets one side, then the other. */
  private readonly refusal: unknown = null;

  constructor(
    readonly width: number,
    readonly height: number,
    readonly isOpaque: boolean,
    readonly colorSpace: ColorSpace = 'srgb',
    engine?: Canvas,
  ) {
    try {
      this.device =
        this.isEmpty || engine
          ? new SparseDevice(1, 1, isOpaque)
          : new SparseDevice(width, height, isOpaque, colorSpace);
    } catch (error) {
      this.refusal = error;
      this.device = new SparseDevice(1, 1, isOpaque);
    }
    this.engine = engine ?? new Canvas(deviceIn(colorSpace, this.device));
  }

  /** A blank backing of the same kind. */
  restarted(width: number, height: number, isOpaque: boolean, colorSpace: ColorSpace): Backing {
    return new Backing(width, height, isOpaque, colorSpace);
  }

  get isEmpty(): boolean {
    return this.width === 0 || this.height === 0;
  }

  checkSize(): void {
    if (this.refusal !== null) throw this.refusal;
  }

  /** The engine, for a call that changes pixels. */
  forDrawing(): Canvas {
    this.checkSize();
    return this.engine;
  }

  /** Has `fill` replace the pixels of a box inside the canvas, whatever the engine's state. */
  write(box: Box, fill: (rows: Rows) => void): void {
    fill(this.device.rowsToWrite(box));
  }

  /** All of the pixels, to be read before the next draw. */
  pixels(): Pixmap {
    this.checkSize();
    return this.device.flush();
  }

  /** The pixels as they are now, for work that is done later. */
  lend(): PixelLoan {
    this.checkSize();
    const capture = new Capture(this.device);
    return (work) => capture.lend(work);
  }

  /** A copy of a box, with straight alpha. */
  read(box: Box): Uint8Array<ArrayBuffer> {
    this.checkSize();
    return this.device.read(box);
  }

  /** The pixels, if so few have ink that the rest are better left unstored. */
  sparsePixels(): LivePixels | null {
    this.checkSize();
    const live = this.vector ? undefined : this.device.texture().live;
    return live && 2 * boxArea(live.ink) <= this.width * this.height ? live : null;
  }

  /** The pixels, to be drawn somewhere at once. */
  image(): Pixmap | Texture | VectorImage {
    this.checkSize();
    return this.device.texture();
  }
}
