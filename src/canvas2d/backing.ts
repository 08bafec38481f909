import { Canvas, Color, Paint, type Pixmap, Texture } from '../index';

/** A source is drawn from this many times unchanged before a whole snapshot of it is worth taking. */
const READS_BEFORE_SNAPSHOT = 2;
const BLACK_BEHIND = Paint.color(Color.BLACK).with({ blendMode: 'destination-over' });

/** A canvas element's pixels. One that has no area, or too much, still has an engine, so that its state works. */
export class Backing {
  readonly engine: Canvas;
  /** Why there are no pixels of this size. A script may pass through such a size as it sets one side, then the other. */
  private readonly refusal: unknown = null;
  private snapshot: Texture | null = null;
  private reads = 0;
  private mayBeTranslucent = false;

  constructor(
    readonly width: number,
    readonly height: number,
    readonly isOpaque: boolean,
  ) {
    try {
      this.engine = this.isEmpty ? new Canvas(1, 1) : new Canvas(width, height);
    } catch (error) {
      this.refusal = error;
      this.engine = new Canvas(1, 1);
    }
    if (isOpaque) this.engine.clear(Color.BLACK);
  }

  get isEmpty(): boolean {
    return this.width === 0 || this.height === 0;
  }

  checkSize(): void {
    if (this.refusal !== null) throw this.refusal;
  }

  /** The engine, for a call that changes pixels. One that `mayErase` can lower their alpha. */
  forDrawing(mayErase: boolean): Canvas {
    this.checkSize();
    if (this.mayBeTranslucent) this.restoreOpacity();
    this.mayBeTranslucent = this.isOpaque && mayErase;
    this.snapshot = null;
    this.reads = 0;
    return this.engine;
  }

  pixels(): Pixmap {
    this.checkSize();
    if (this.mayBeTranslucent) this.restoreOpacity();
    return this.engine.flush();
  }

  /** The pixels, to be drawn somewhere at once. */
  image(): Pixmap | Texture {
    if (this.snapshot === null && ++this.reads < READS_BEFORE_SNAPSHOT) return this.pixels();
    return (this.snapshot ??= Texture.from(this.pixels()));
  }

  /** A second canvas over the same pixels is free of the first one's clip. */
  private restoreOpacity(): void {
    const unclipped = new Canvas(this.engine.flush());
    unclipped.fillRect(0, 0, this.width, this.height, BLACK_BEHIND);
    unclipped.flush();
    this.mayBeTranslucent = false;
  }
}
