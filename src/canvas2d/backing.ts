import { Canvas, type Pixmap, Texture } from '../index';

/** A source is drawn from this many times unchanged before a whole snapshot of it is worth taking. */
const READS_BEFORE_SNAPSHOT = 2;

/** A canvas element's pixels. One with no area still has an engine, so that its state works. */
export class Backing {
  readonly engine: Canvas;
  private snapshot: Texture | null = null;
  private reads = 0;

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.engine = this.isEmpty ? new Canvas(1, 1) : new Canvas(width, height);
  }

  get isEmpty(): boolean {
    return this.width === 0 || this.height === 0;
  }

  /** The engine, for a call that changes pixels. */
  forDrawing(): Canvas {
    this.snapshot = null;
    this.reads = 0;
    return this.engine;
  }

  /** The pixels, to be drawn somewhere at once. */
  image(): Pixmap | Texture {
    if (this.snapshot === null && ++this.reads < READS_BEFORE_SNAPSHOT) return this.engine.flush();
    return (this.snapshot ??= Texture.from(this.engine.flush()));
  }
}
