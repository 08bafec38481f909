// The context's calls that draw, clip, test and move pixels.
import { Paint, Path, Pixmap, Rect } from '../index';
import { Backing } from './backing';
import type { Canvas } from './canvas';
import { ContextText } from './context-text';
import { drawWithEffects, hasEffects } from './effects';
import { ImageData } from './image-data';
import { type ImageSource, drawVector, isVector, pictureOf } from './image-source';
import { Path2D, pathOf } from './path2d';
import { pruneForStroke } from './prune';
import {
  type INTERNAL,
  allFinite,
  bounded,
  checkConstructor,
  domError,
  nameInterfaces,
  requireArguments,
  toFillRule,
  toLong,
} from './webidl';

const ERASER = Paint.color('black').with({ blendMode: 'clear' });

function rectAt(x: number, y: number, w: number, h: number): Rect {
  return new Rect(bounded(x), bounded(y), bounded(x + w), bounded(y + h)).abs();
}

function checkArea(width: number, height: number): void {
  if (width === 0 || height === 0)
    throw domError('IndexSizeError', `the size must not be zero, got ${width} x ${height}`);
  if (Math.abs(width * height) > 2 ** 29)
    throw new RangeError(`an ImageData has at most 2^29 pixels, got ${width} x ${height}`);
}

/** Takes the platform's own ImageData too. */
function checkImageData(image: unknown): ImageData {
  if (Object.prototype.toString.call(image) !== '[object ImageData]')
    throw new TypeError('imageData must be an ImageData');
  return image as ImageData;
}

/** The 2D context of the HTML standard. */
export class CanvasRenderingContext2D extends ContextText {
  readonly #canvas: Canvas;

  /** @internal */
  constructor(key: typeof INTERNAL, canvas: Canvas, backing: Backing) {
    checkConstructor(key);
    super(backing);
    this.#canvas = canvas;
  }

  get canvas(): Canvas {
    return this.#canvas;
  }
  isContextLost(): boolean {
    return false;
  }
  getContextAttributes(): CanvasRenderingContext2DSettings {
    return { alpha: true, colorSpace: 'srgb', desynchronized: false, willReadFrequently: false };
  }

  reset(): void {
    this.restart(new Backing(this.backing.width, this.backing.height));
  }

  /** No element here can have the focus, so there is never a ring to draw. */
  drawFocusIfNeeded(_pathOrElement: unknown, _element?: unknown): void {}

  #fill(shape: Path | Rect, fillRule: CanvasFillRule): void {
    const state = this.drawingState;
    const engine = this.backing.forDrawing();
    const paint = fillRule === 'nonzero' ? this.paintOf(state.fill) : this.paintOf(state.fill).with({ fillRule });
    if (hasEffects(state)) drawWithEffects(engine, state, state.fill, paint, (ink) => engine.fillPath(shape, ink));
    else engine.fillPath(shape, paint);
  }

  #stroke(whole: Path): void {
    const state = this.drawingState;
    const path = pruneForStroke(whole, state.paint);
    const engine = this.backing.forDrawing();
    if (hasEffects(state))
      drawWithEffects(engine, state, state.stroke, this.paintOf(state.stroke), (ink) => engine.strokePath(path, ink));
    else engine.strokePath(path, this.paintOf(state.stroke));
  }

  fill(fillRule?: CanvasFillRule): void;
  fill(path: Path2D, fillRule?: CanvasFillRule): void;
  fill(first?: Path2D | CanvasFillRule, fillRule?: CanvasFillRule): void {
    const hasPath = first instanceof Path2D || arguments.length > 1;
    const path = hasPath ? pathOf(first) : this.editablePath();
    const rule = toFillRule(hasPath ? fillRule : first);
    if (!path.isEmpty) this.#fill(path, rule);
  }

  stroke(path?: Path2D): void {
    const stroked = path === undefined ? this.editablePath() : pathOf(path);
    if (!stroked.isEmpty) this.#stroke(stroked);
  }

  clip(fillRule?: CanvasFillRule): void;
  clip(path: Path2D, fillRule?: CanvasFillRule): void;
  clip(first?: Path2D | CanvasFillRule, fillRule?: CanvasFillRule): void {
    const hasPath = first instanceof Path2D || arguments.length > 1;
    this.backing.engine.clipPath(hasPath ? pathOf(first) : this.editablePath(), {
      fillRule: toFillRule(hasPath ? fillRule : first),
    });
  }

  isPointInPath(x: number, y: number, fillRule?: CanvasFillRule): boolean;
  isPointInPath(path: Path2D, x: number, y: number, fillRule?: CanvasFillRule): boolean;
  isPointInPath(...values: unknown[]): boolean {
    const path =
      values.length > 3 || (values.length === 3 && values[0] instanceof Path2D)
        ? pathOf(values.shift())
        : this.editablePath();
    requireArguments('isPointInPath', values.length, 2);
    const [x, y, rule] = [Number(values[0]), Number(values[1]), toFillRule(values[2])];
    return allFinite(x, y) && this.backing.engine.isPointInFill(path, x, y, rule);
  }

  isPointInStroke(x: number, y: number): boolean;
  isPointInStroke(path: Path2D, x: number, y: number): boolean;
  isPointInStroke(...values: unknown[]): boolean {
    requireArguments('isPointInStroke', values.length, 2);
    const path = values.length > 2 ? pathOf(values.shift()) : this.editablePath();
    const [x, y] = values.map(Number);
    return (
      allFinite(x, y) &&
      this.backing.engine.isPointInStroke(
        pruneForStroke(path, this.drawingState.paint),
        bounded(x),
        bounded(y),
        this.drawingState.paint,
      )
    );
  }

  clearRect(x: number, y: number, w: number, h: number): void {
    requireArguments('clearRect', arguments.length, 4);
    if (allFinite((x = +x), (y = +y), (w = +w), (h = +h)))
      this.backing.forDrawing().fillPath(rectAt(x, y, w, h), ERASER);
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
  drawImage(image: ImageSource, ...values: number[]): void {
    if (values.length !== 2 && values.length !== 4 && values.length < 8)
      throw new TypeError(`drawImage takes 3, 5 or 9 arguments, got ${values.length + 1}`);
    const n = values.slice(0, 8).map((value) => +value);
    const pixels = pictureOf(image);
    if (pixels === null || !n.every(Number.isFinite)) return;
    const source = n.length === 8 ? rectAt(n[0], n[1], n[2], n[3]) : new Rect(0, 0, pixels.width, pixels.height);
    const to =
      n.length === 8 ? rectAt(n[4], n[5], n[6], n[7]) : rectAt(n[0], n[1], n[2] ?? pixels.width, n[3] ?? pixels.height);
    if (to.width === 0 || to.height === 0) return;
    const state = this.drawingState;
    const engine = this.backing.forDrawing();
    // A shadow drawn first must not show in an image that is this canvas.
    const picture = hasEffects(state) && pixels instanceof Pixmap ? pixels.clone() : pixels;
    const sampling = this.imageSampling();
    const draw = (paint: Paint): void =>
      isVector(picture)
        ? drawVector(engine, picture, source, to, paint.settings.blendMode)
        : engine.drawPixmap(picture, to.x0, to.y0, { source, width: to.width, height: to.height, sampling, paint });
    if (hasEffects(state)) drawWithEffects(engine, state, picture, state.paint, draw);
    else draw(state.paint);
  }

  createImageData(width: number, height: number): ImageData;
  createImageData(imageData: ImageData): ImageData;
  createImageData(first: number | ImageData, second?: number): ImageData {
    const { width, height } =
      arguments.length < 2
        ? checkImageData(first)
        : { width: toLong('width', first as number), height: toLong('height', second!) };
    checkArea(width, height);
    return new ImageData(Math.abs(width), Math.abs(height));
  }

  getImageData(sx: number, sy: number, sw: number, sh: number): ImageData {
    const { x0, y0, width, height } = rectAt(toLong('sx', sx), toLong('sy', sy), toLong('sw', sw), toLong('sh', sh));
    checkArea(width, height);
    if (this.backing.isEmpty) return new ImageData(width, height);
    const all = this.backing.engine.flush();
    const part =
      x0 === 0 && y0 === 0 && width === all.width && height === all.height ? all : all.subset(x0, y0, width, height);
    return new ImageData(part.toImageData().data, width, height);
  }

  putImageData(imageData: ImageData, dx: number, dy: number): void;
  putImageData(
    imageData: ImageData,
    dx: number,
    dy: number,
    dirtyX: number,
    dirtyY: number,
    dirtyWidth: number,
    dirtyHeight: number,
  ): void;
  putImageData(imageData: ImageData, ...values: number[]): void {
    if (values.length !== 2) requireArguments('putImageData', values.length + 1, 7);
    const { width, height, data } = checkImageData(imageData);
    const [dx, dy, x = 0, y = 0, w = width, h = height] = values
      .slice(0, 6)
      .map((value) => toLong('a position', value));
    if (data.length === 0) throw domError('InvalidStateError', "the ImageData's bytes have been transferred away");
    const dirty = rectAt(x, y, w, h);
    const [left, top, right, bottom] = [
      Math.max(dirty.x0, 0),
      Math.max(dirty.y0, 0),
      Math.min(dirty.x1, width),
      Math.min(dirty.y1, height),
    ];
    if (left >= right || top >= bottom) return;
    const rows = Pixmap.fromImageData({
      width,
      height: bottom - top,
      data: data.subarray(4 * width * top, 4 * width * bottom),
    });
    this.backing
      .forDrawing()
      .flush()
      .write(right - left === width ? rows : rows.subset(left, 0, right - left, rows.height), dx + left, dy + top);
  }
}

nameInterfaces({ CanvasRenderingContext2D });
