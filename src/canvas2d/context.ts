// The context's calls that draw, clip and test points.
import { Paint, Path, Rect, Texture } from '../index';
import type { Backing } from './backing';
import type { Canvas } from './canvas';
import { ContextPixels } from './context-pixels';
import { MAX_PAGE_SIDE } from './document-types';
import { drawWithEffects, hasEffects } from './effects';
import { aliased, snapsToPixels } from './image-edges';
import { type ImageSource, drawVector, isVector, pictureOf } from './image-source';
import { type Path2D, isPath2D, pathOf } from './path2d';
import type { ContextAttributes, PixelFormat } from './peers/pixel-format';
import {
  type INTERNAL,
  allFinite,
  bounded,
  checkConstructor,
  defineInterfaces,
  rectAt,
  requireArguments,
  toFillRule,
} from './webidl';

const OPAQUE_ERASER = Paint.color('black');
const ERASER = OPAQUE_ERASER.with({ blendMode: 'clear' });

/** Browsers give no caps to a path that is all one point, where the engine, like SVG, draws a dot. */
function isPruned(path: Path, { stroke }: Paint): boolean {
  return stroke.startCap !== 'butt' && path.controlBounds().perimeter() === 0;
}

/** The DOM's context, less its limits on what may be assigned to two members. */
export interface DomContext extends Omit<globalThis.CanvasRenderingContext2D, 'canvas' | 'globalCompositeOperation'> {
  get canvas(): HTMLCanvasElement;
  set canvas(owner: object);
  /** As node-canvas types it. */
  get quality(): CanvasRenderingContext2D['patternQuality'];
  set quality(quality: string | undefined);
}

/** The 2D context of the HTML standard. */
export class CanvasRenderingContext2D extends ContextPixels {
  readonly #canvas: Canvas;
  readonly #pixelFormat: PixelFormat;
  #owner: object;
  readonly #attributes: Required<
    Pick<ContextAttributes, 'alpha' | 'colorSpace' | 'desynchronized' | 'willReadFrequently'>
  >;

  /** @internal */
  constructor(
    key: typeof INTERNAL,
    canvas: Canvas,
    backing: Backing,
    pixelFormat: PixelFormat,
    settings?: CanvasRenderingContext2DSettings,
  ) {
    checkConstructor(key);
    super(backing);
    if (backing.vector?.type === 'pdf') backing.vector.recorder.wantsText = () => this.textDrawingMode === 'glyph';
    this.#owner = this.#canvas = canvas;
    this.#pixelFormat = pixelFormat;
    this.#attributes = {
      alpha: !backing.isOpaque,
      colorSpace: backing.colorSpace,
      desynchronized: !!settings?.desynchronized,
      willReadFrequently: !!settings?.willReadFrequently,
    };
  }

  /** From node-canvas, and with no effect: images are filtered as `imageSmoothingQuality` says. */
  declare quality?: string;

  /** From node-canvas. On a PDF canvas, 'glyph' writes text and is the default, and 'path' writes only outlines. */
  declare textDrawingMode?: 'path' | 'glyph';

  /** jsdom puts its own element here. That changes only what is read back. */
  get canvas(): Canvas {
    return this.#owner as Canvas;
  }
  set canvas(owner: object) {
    if (typeof owner === 'object') this.#owner = owner;
  }
  get pixelFormat(): PixelFormat {
    return this.#pixelFormat;
  }
  isContextLost(): boolean {
    return false;
  }
  getContextAttributes(): Required<Omit<ContextAttributes, 'pixelFormat'>>;
  getContextAttributes(): CanvasRenderingContext2DSettings;
  getContextAttributes(): Required<Omit<ContextAttributes, 'pixelFormat'>> {
    return { ...this.#attributes, colorType: 'unorm8', toneMapping: { mode: 'standard' } };
  }

  reset(): void {
    this.#canvas.restart(this.backing.width, this.backing.height);
  }

  /** No element here can have the focus, so there is never a ring to draw. */
  drawFocusIfNeeded(_pathOrElement: unknown, _element?: unknown): void {}

  // A closure in these two would be paid for by every draw, with effects or without.
  #fill(shape: Path | Rect, fillRule: CanvasFillRule): void {
    const state = this.drawingState;
    const engine = this.backing.forDrawing();
    const paint = fillRule === 'nonzero' ? this.paintOf(state.fill) : this.paintOf(state.fill).with({ fillRule });
    if (hasEffects(state)) drawWithEffects(engine, state, state.fill, paint, engine.fillPath.bind(engine, shape));
    else engine.fillPath(shape, paint);
  }

  #stroke(path: Path): void {
    const state = this.drawingState;
    if (isPruned(path, state.paint)) return;
    const engine = this.backing.forDrawing();
    if (hasEffects(state))
      drawWithEffects(engine, state, state.stroke, this.paintOf(state.stroke), engine.strokePath.bind(engine, path));
    else engine.strokePath(path, this.paintOf(state.stroke));
  }

  fill(fillRule?: CanvasFillRule): void;
  fill(path: Path2D, fillRule?: CanvasFillRule): void;
  fill(first?: Path2D | CanvasFillRule, fillRule?: CanvasFillRule): void {
    const hasPath = isPath2D(first) || arguments.length > 1;
    const path = hasPath ? pathOf(first) : this.wholePath();
    const rule = toFillRule(hasPath ? fillRule : first);
    if (!path.isEmpty) this.#fill(path, rule);
  }

  stroke(path?: Path2D): void {
    const stroked = arguments.length === 0 ? this.wholePath() : pathOf(path);
    if (!stroked.isEmpty) this.#stroke(stroked);
  }

  clip(fillRule?: CanvasFillRule): void;
  clip(path: Path2D, fillRule?: CanvasFillRule): void;
  clip(first?: Path2D | CanvasFillRule, fillRule?: CanvasFillRule): void {
    const hasPath = isPath2D(first) || arguments.length > 1;
    this.backing.engine.clipPath(hasPath ? pathOf(first) : this.wholePath(), {
      fillRule: toFillRule(hasPath ? fillRule : first),
      antiAlias: this.drawingState.paint.settings.antiAlias,
    });
  }

  isPointInPath(x: number, y: number, fillRule?: CanvasFillRule): boolean;
  isPointInPath(path: Path2D, x: number, y: number, fillRule?: CanvasFillRule): boolean;
  isPointInPath(...values: unknown[]): boolean {
    const path =
      values.length > 3 || (values.length === 3 && isPath2D(values[0])) ? pathOf(values.shift()) : this.wholePath();
    requireArguments('isPointInPath', values.length, 2);
    const [x, y, rule] = [+(values[0] as number), +(values[1] as number), toFillRule(values[2])];
    return allFinite(x, y) && this.backing.engine.isPointInFill(path, x, y, rule);
  }

  isPointInStroke(x: number, y: number): boolean;
  isPointInStroke(path: Path2D, x: number, y: number): boolean;
  isPointInStroke(...values: unknown[]): boolean {
    requireArguments('isPointInStroke', values.length, 2);
    const path = values.length > 2 ? pathOf(values.shift()) : this.wholePath();
    const [x, y] = values.map((value) => +(value as number));
    const { paint } = this.drawingState;
    return (
      allFinite(x, y) &&
      !isPruned(path, paint) &&
      this.backing.engine.isPointInStroke(path, bounded(x), bounded(y), paint)
    );
  }

  clearRect(x: number, y: number, w: number, h: number): void {
    requireArguments('clearRect', arguments.length, 4);
    if (!allFinite((x = +x), (y = +y), (w = +w), (h = +h))) return;
    const engine = this.backing.forDrawing();
    const { globalAlpha } = engine;
    engine.globalAlpha = 1;
    engine.fillPath(rectAt(x, y, w, h), this.backing.isOpaque ? OPAQUE_ERASER : ERASER);
    engine.globalAlpha = globalAlpha;
  }

  fillRect(x: number, y: number, w: number, h: number): void {
    requireArguments('fillRect', arguments.length, 4);
    if (allFinite((x = +x), (y = +y), (w = +w), (h = +h)) && w !== 0 && h !== 0)
      this.#fill(rectAt(x, y, w, h), 'nonzero');
  }

  strokeRect(x: number, y: number, w: number, h: number): void {
    requireArguments('strokeRect', arguments.length, 4);
    if (allFinite((x = +x), (y = +y), (w = +w), (h = +h)) && (w !== 0 || h !== 0))
      this.#stroke(rectAt(x, y, w, h).toPath());
  }

  drawImage(image: ImageSource, dx: number, dy: number): void;
  drawImage(image: ImageSource, dx: number, dy: number, dw: number, dh: number): void;
  drawImage(
    image: ImageSource,
    sx: number,
    sy: number,
    sw: number,
    sh: number,
    dx: number,
    dy: number,
    dw: number,
    dh: number,
  ): void;
  drawImage(image: ImageSource, ...n: number[]): void {
    if (n.length !== 2 && n.length !== 4 && n.length < 8)
      throw new TypeError(`drawImage takes 3, 5 or 9 arguments, got ${n.length + 1}`);
    let isFinite = true;
    if (n.length > 8) n.length = 8;
    for (let i = 0; i < n.length; i++) if (!Number.isFinite((n[i] = +n[i]))) isFinite = false;
    const pixels = pictureOf(image);
    if (pixels === null || !isFinite) return;
    const source = n.length === 8 ? rectAt(n[0], n[1], n[2], n[3]) : new Rect(0, 0, pixels.width, pixels.height);
    const to =
      n.length === 8 ? rectAt(n[4], n[5], n[6], n[7]) : rectAt(n[0], n[1], n[2] ?? pixels.width, n[3] ?? pixels.height);
    if (to.width === 0 || to.height === 0) return;
    const state = this.drawingState;
    const engine = this.backing.forDrawing();
    // A shadow drawn first must not show in an image that is this canvas.
    const isOwn = image === this.#canvas || image === this.#owner;
    const picture = isOwn && hasEffects(state) && !isVector(pixels) ? Texture.from(pixels) : pixels;
    const sampling = this.imageSampling();
    const draw = (paint: Paint): void =>
      isVector(picture)
        ? drawVector(engine, picture, source, to, paint.settings.blendMode)
        : engine.drawPixmap(picture, to.x0, to.y0, { source, width: to.width, height: to.height, sampling, paint });
    const paint = snapsToPixels(pixels, source, to, engine.transform) ? aliased(state.paint) : state.paint;
    if (hasEffects(state)) drawWithEffects(engine, state, picture, paint, draw);
    else draw(paint);
  }

  /** From @napi-rs/canvas: `drawImage` for a canvas. A PDF or SVG canvas stays vector. */
  drawCanvas(canvas: Canvas, dx: number, dy: number): void;
  drawCanvas(canvas: Canvas, dx: number, dy: number, dw: number, dh: number): void;
  drawCanvas(
    canvas: Canvas,
    ...sourceAndDestination: [number, number, number, number, number, number, number, number]
  ): void;
  drawCanvas(canvas: Canvas, ...values: number[]): void {
    this.drawImage(canvas, ...(values as [number, number]));
  }

  /** From node-canvas: starts the next page of a PDF canvas, by default of the canvas's size. The state stays. */
  addPage(width?: number, height?: number): void {
    const { vector } = this.backing;
    if (vector?.type !== 'pdf') throw new Error("only a PDF canvas has pages: use createCanvas(width, height, 'pdf')");
    const side = (given: number, usual: number): number => (given >= 1 && given <= MAX_PAGE_SIDE ? given : usual || 1);
    vector.addPage(side(Number(width), vector.width), side(Number(height), vector.height));
  }

  /** From node-canvas: a structure tag such as 'H1', a 'Link' or a 'cairo.dest', with attributes in Cairo's syntax. */
  beginTag(tagName: string, attributes: string = ''): void {
    this.backing.vector?.recorder.beginTag(tagName, `${attributes}`);
  }

  endTag(tagName: string): void {
    this.backing.vector?.recorder.endTag(tagName, this.backing.vector.pageBox);
  }

  #link(sides: number[], target: { url: string } | { destination: string }): void {
    const [left, top, right, bottom] = sides.map(Number);
    if (allFinite(left, top, right - left, bottom - top) && Object.values(target)[0] !== '')
      this.backing.engine.addLink(rectAt(left, top, right - left, bottom - top), target);
  }

  /** From @napi-rs/canvas, like the two calls after it. They do nothing on a canvas of pixels. */
  annotateLinkUrl(left: number, top: number, right: number, bottom: number, url: string): void {
    this.#link([left, top, right, bottom], { url: `${url}` });
  }

  annotateLinkToDestination(left: number, top: number, right: number, bottom: number, name: string): void {
    this.#link([left, top, right, bottom], { destination: `${name}` });
  }

  annotateNamedDestination(x: number, y: number, name: string): void {
    if (allFinite(+x, +y) && `${name}` !== '') this.backing.engine.addDestination(`${name}`, bounded(+x), bounded(+y));
  }
}

// An accessor cannot be declared as optional, which this member is.
Object.defineProperty(CanvasRenderingContext2D.prototype, 'textDrawingMode', {
  get(this: CanvasRenderingContext2D): 'path' | 'glyph' {
    return this.drawingState.textDrawingMode ?? (this.backing.vector?.type === 'pdf' ? 'glyph' : 'path');
  },
  set(this: CanvasRenderingContext2D, mode: unknown): void {
    if (mode === 'path' || mode === 'glyph') this.drawingState.textDrawingMode = mode;
  },
  configurable: true,
});

CanvasRenderingContext2D.prototype.quality = 'good';
defineInterfaces({ CanvasRenderingContext2D });
