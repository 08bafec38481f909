import { checkedPaint, type LayerOptions, type WithGraphs } from '../canvas/arguments';
import { Canvas, type DrawPixmapOptions } from '../canvas/canvas';
import type { ColorSpaceOptions } from '../color/space';
import { Rect } from '../geometry/rect';
import type { Shape } from '../geometry/shape';
import { Transform } from '../geometry/transform';
import type { Paint } from '../paint/paint';
import { finiteRect } from '../paint/pattern';
import { Pixmap } from '../pixmap/pixmap';
import type { Texture } from '../pixmap/texture';
import type { GlyphRun } from '../coverage/glyph-run';
import { type Box, boxArea } from '../support/box';
import { finite, flag, nonNegative, refuse } from '../support/checks';
import { findDamage } from './damage';
import type { Item } from './items';
import { Picture } from './picture';
import { Recorder } from './recorder';
import { replayWindow } from './replay';
import { scanItems } from './spatial-index';

/** Vector art that can draw itself into a rectangle, as a parsed SVG document can. */
export interface VectorImage {
  readonly width: number;
  readonly height: number;
  draw(canvas: Canvas, rect: Rect): void;
}

/** How a Renderer's layer is composited. */
export interface RendererLayerOptions extends LayerOptions {
  /** Added to the current transform for the layer's clip, mask and filters. */
  readonly transform?: Transform;
}

/** A finished frame. */
export interface Frame {
  /** The renderer's own pixels, which the next frame changes. */
  readonly pixmap: Pixmap;
  /** The whole pixels that were repainted. The rectangles do not overlap. */
  readonly damage: readonly Rect[];
  /** A copy of the pixels, if `begin` asked for one. */
  readonly capture: Pixmap | null;
}

/** Counts for the last finished frame. */
export interface RendererDebugInfo {
  readonly frameCount: number;
  readonly drawCount: number;
  readonly repaintedPixels: number;
}

/** Takes whole frames of draws, and repaints only where a frame differs from the one before. */
export class Renderer {
  private pixmap: Pixmap;
  private frame: { readonly recorder: Recorder; readonly canvas: Canvas; readonly captures: boolean } | null = null;
  /** What the pixmap shows, if that is known. */
  private shown: { readonly recorder: Recorder; readonly items: readonly Item[] } | null = null;
  private info: RendererDebugInfo = { frameCount: 0, drawCount: 0, repaintedPixels: 0 };

  constructor(width: number, height: number);
  constructor(width: number, height: number, options?: ColorSpaceOptions);
  constructor(width: number, height: number, options: ColorSpaceOptions = {}) {
    this.pixmap = new Pixmap(width, height, undefined, options);
  }

  get width(): number {
    return this.pixmap.width;
  }

  get height(): number {
    return this.pixmap.height;
  }

  get debugInfo(): RendererDebugInfo {
    return this.info;
  }

  /** The open frame as a Canvas, for text and every other call that the Renderer does not have itself. */
  get canvas(): Canvas {
    return this.openFrame().canvas;
  }

  private openFrame(): NonNullable<Renderer['frame']> {
    if (this.frame === null) throw new Error('no frame is open; call begin first');
    return this.frame;
  }

  /** Gives the renderer new pixels, all of which the next `finish` paints. */
  resize(width: number, height: number): void {
    this.pixmap = new Pixmap(width, height, undefined, this.pixmap);
    this.invalidate();
  }

  /** Makes the next `finish` repaint everything. */
  invalidate(): void {
    this.shown = null;
  }

  /** Starts a transparent frame with no transform, no clip and a z-index of 0. An unfinished frame is dropped. */
  begin(capture: boolean = false): void {
    const recorder = new Recorder(this.width, this.height, this.shown?.recorder);
    this.frame = { recorder, canvas: new Canvas(recorder), captures: flag('capture', capture) };
  }

  /** Replaces the transform. */
  setTransform(transform: Transform): void {
    this.canvas.setTransform(transform);
  }

  /** Later draws and layers go over those of a lower index in the same layer. Equal indices keep their order. */
  setZIndex(zIndex: number): void {
    this.openFrame().recorder.zIndex = finite('zIndex', zIndex);
  }

  /** Limits drawing to a shape under the current transform, in place of the last clip. */
  clip(shape: Shape): void {
    const { canvas } = this;
    const previous = canvas.state;
    try {
      this.clearClip();
      canvas.clipPath(shape);
    } catch (error) {
      canvas.state = previous;
      throw error;
    }
  }

  clearClip(): void {
    const { canvas } = this;
    const { globalAlpha } = canvas;
    canvas.state = canvas.state.forLayer();
    canvas.globalAlpha = globalAlpha;
  }

  /** `blurRadius` is the standard deviation of a Gaussian blur, in user space. */
  fill(shape: Shape, paint: Paint, blurRadius: number = 0): void {
    const isBlurred = nonNegative('blurRadius', blurRadius) > 0;
    this.canvas.fillPath(shape, isBlurred ? checkedPaint(paint).with({ blur: blurRadius, blurSpace: 'user' }) : paint);
  }

  stroke(shape: Shape, paint: Paint): void {
    this.canvas.strokePath(shape, paint);
  }

  /** Starts a layer, which takes the current z-index and clip as a whole. */
  pushLayer(options?: WithGraphs<RendererLayerOptions>): void;
  pushLayer(options?: RendererLayerOptions): void;
  pushLayer(options: WithGraphs<RendererLayerOptions> = {}): void {
    const { canvas } = this;
    const { state, transform } = canvas;
    try {
      if (options.transform !== undefined) canvas.concat(options.transform);
      canvas.pushLayer(options);
    } finally {
      state.transform = transform;
    }
    canvas.setTransform(transform);
  }

  /** Composites the last layer, and restores the transform, clip and z-index from before it. */
  popLayer(): void {
    this.canvas.popLayer();
  }

  /** Fills a run of glyphs whose positions are measured from (x, y). */
  drawGlyphs(run: GlyphRun, x: number, y: number, paint: Paint): void {
    this.canvas.fillGlyphs(run, x, y, paint);
  }

  /** Stretches an image over a rectangle. */
  drawImage(image: Pixmap | Texture, rect: Rect, options: Omit<DrawPixmapOptions, 'width' | 'height'> = {}): void {
    const { x0, y0, width, height } = finiteRect('rect', rect);
    this.canvas.drawPixmap(image, x0, y0, { ...options, width, height });
  }

  /** Draws an SVG document into a rectangle. With a `tint`, its alpha is a mask for that paint. */
  drawSvg(svg: VectorImage, rect: Rect, tint?: Paint): void {
    if (typeof svg?.draw !== 'function') refuse('svg', 'a parsed SVG document', svg);
    finiteRect('rect', rect);
    const { canvas } = this;
    const brush = tint === undefined ? null : checkedPaint(tint).with({ blendMode: 'source-in', blendExtent: 'shape' });
    // Recorded apart, so that a document that fails leaves nothing in the frame.
    const { transform, globalAlpha } = canvas;
    const picture = Picture.record(this.width, this.height, (inner) => {
      inner.setTransform(transform);
      inner.globalAlpha = globalAlpha;
      if (brush) inner.pushLayer({ blendMode: tint!.settings.blendMode, clip: rect.abs() });
      svg.draw(inner, rect);
      if (!brush) return;
      inner.setTransform(transform);
      inner.device.draw({ kind: 'everything' }, brush.with({ blur: 0 }), inner.state);
      inner.popLayer();
    });
    canvas.save();
    try {
      canvas.resetTransform();
      canvas.globalAlpha = 1;
      picture.drawOn(canvas);
    } finally {
      canvas.restore();
    }
  }

  /** Ends the frame and brings the pixels up to date. */
  finish(): Frame {
    const { recorder, captures } = this.openFrame();
    const items = recorder.finish();
    const { pixmap, shown } = this;
    const whole = pixmap.boxAt(0, 0);
    const damage = shown ? findDamage(shown.items, items, whole) : [whole];
    // If a user's shader throws part of the way through, the next frame repaints everything.
    this.frame = this.shown = null;
    for (const box of damage) this.repaint(items, box);
    this.shown = { recorder, items };
    this.info = {
      frameCount: this.info.frameCount + 1,
      drawCount: recorder.draws.length,
      repaintedPixels: damage.reduce((total, box) => total + boxArea(box), 0),
    };
    const rects = damage.map(({ x0, y0, x1, y1 }) => new Rect(x0, y0, x1, y1));
    return { pixmap, damage: rects, capture: captures ? pixmap.clone() : null };
  }

  private repaint(items: readonly Item[], { x0: x, y0: y, x1, y1 }: Box): void {
    const isWhole = x1 - x === this.width && y1 - y === this.height;
    const pixmap = isWhole ? this.pixmap : new Pixmap(x1 - x, y1 - y, undefined, this.pixmap);
    replayWindow(items, { pixmap, x, y }, Transform.IDENTITY, scanItems, isWhole);
    if (!isWhole) this.pixmap.write(pixmap, x, y);
  }
}
