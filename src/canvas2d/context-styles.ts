// The context's colours, line styles, shadows and compositing. A setter ignores a value that it cannot use.
import { type BlendMode, Color, Paint, type PaintOptions, type Sampling } from '../index';
import { BLEND_MODES } from '../paint/blend-mode';
import type { Canvas } from './canvas';
import { ContextState } from './context-state';
import type { Image } from './image';
import { isImageData, pixmapOf } from './image-data';
import { type ImageSource, pictureOf, textureOf } from './image-source';
import type { GlobalCompositeOperation as AnyOperation } from './peers/node-canvas';
import { CanvasGradient, CanvasPattern, REPETITIONS, type Style, parseColor, parseFilter } from './styles';
import { INTERNAL, bounded, domError, keywordOr, requireArguments, toDouble } from './webidl';

const SAME_NAMES = BLEND_MODES.filter((mode) => mode !== 'plus' && mode !== 'modulate');
const OPERATIONS = new Map<string, BlendMode>([
  ['lighter', 'plus'],
  ['normal', 'source-over'],

  ...SAME_NAMES.map((mode) => [mode, mode] as const),
]);

function readStyle(style: Style): string | CanvasGradient | CanvasPattern {
  return style instanceof Color ? style.toString() : style;
}

function toStyle(value: unknown): Style | null {
  if (typeof value === 'string') return parseColor(value);
  return value instanceof CanvasGradient || value instanceof CanvasPattern ? value : parseColor(`${value}`);
}

function toPoint(x: number, y: number): { x: number; y: number } {
  return { x: bounded(toDouble('x', x)), y: bounded(toDouble('y', y)) };
}

export abstract class ContextStyles extends ContextState {
  #change(options: PaintOptions): void {
    this.drawingState.paint = this.drawingState.paint.with(options);
  }

  /** @internal */
  imageSampling(): Sampling {
    const { imageSmoothingEnabled, imageSmoothingQuality, patternQuality } = this.drawingState;
    if (!imageSmoothingEnabled || patternQuality === 'fast' || patternQuality === 'nearest') return 'nearest';
    return imageSmoothingQuality === 'high' || patternQuality === 'best' ? 'bicubic' : 'bilinear';
  }

  /** @internal */
  paintOf(style: Style, base: Paint = this.drawingState.paint): Paint {
    return base.withSource(style instanceof Color ? style : style.toPaint(this.imageSampling()));
  }

  get fillStyle(): string | CanvasGradient | CanvasPattern {
    return readStyle(this.drawingState.fill);
  }

  set fillStyle(value: string | CanvasGradient | CanvasPattern) {
    this.drawingState.fill = toStyle(value) ?? this.drawingState.fill;
  }

  get strokeStyle(): string | CanvasGradient | CanvasPattern {
    return readStyle(this.drawingState.stroke);
  }

  set strokeStyle(value: string | CanvasGradient | CanvasPattern) {
    this.drawingState.stroke = toStyle(value) ?? this.drawingState.stroke;
  }

  get globalAlpha(): number {
    return this.backing.engine.globalAlpha;
  }

  set globalAlpha(value: number) {
    if ((value = +value) >= 0 && value <= 1) this.backing.engine.globalAlpha = value;
  }

  get globalCompositeOperation(): GlobalCompositeOperation {
    return (
      this.drawingState.paint.settings.blendMode === 'plus' ? 'lighter' : this.drawingState.paint.settings.blendMode
    ) as GlobalCompositeOperation;
  }

  set globalCompositeOperation(value: AnyOperation) {
    const blendMode = OPERATIONS.get(`${value}`);
    if (blendMode && blendMode !== this.drawingState.paint.settings.blendMode) this.#change({ blendMode });
  }

  get lineWidth(): number {
    return this.drawingState.paint.stroke.lineWidth;
  }

  set lineWidth(value: number) {
    if ((value = +value) > 0 && value < Infinity && value !== this.lineWidth) this.#change({ lineWidth: value });
  }

  get miterLimit(): number {
    return this.drawingState.paint.stroke.miterLimit;
  }

  set miterLimit(value: number) {
    if ((value = +value) > 0 && value < Infinity && value !== this.miterLimit) this.#change({ miterLimit: value });
  }

  get lineCap(): CanvasLineCap {
    return this.drawingState.paint.stroke.startCap;
  }

  set lineCap(value: CanvasLineCap) {
    if (value !== this.lineCap)
      this.#change({ lineCap: keywordOr<CanvasLineCap>(value, ['butt', 'round', 'square'], this.lineCap) });
  }

  get lineJoin(): CanvasLineJoin {
    return this.drawingState.paint.stroke.lineJoin;
  }

  set lineJoin(value: CanvasLineJoin) {
    if (value !== this.lineJoin)
      this.#change({ lineJoin: keywordOr<CanvasLineJoin>(value, ['miter', 'round', 'bevel'], this.lineJoin) });
  }

  get lineDashOffset(): number {
    return this.drawingState.paint.stroke.dashOffset;
  }

  set lineDashOffset(value: number) {
    if (Number.isFinite((value = +value))) this.#change({ dashOffset: value });
  }

  get shadowColor(): string {
    return this.drawingState.shadowColor.toString();
  }

  set shadowColor(value: string) {
    this.drawingState.shadowColor = parseColor(`${value}`) ?? this.drawingState.shadowColor;
  }

  get shadowBlur(): number {
    return this.drawingState.shadowBlur;
  }

  set shadowBlur(value: number) {
    if ((value = +value) >= 0 && value < Infinity) this.drawingState.shadowBlur = value;
  }

  get shadowOffsetX(): number {
    return this.drawingState.shadowOffsetX;
  }

  set shadowOffsetX(value: number) {
    if (Number.isFinite((value = +value))) this.drawingState.shadowOffsetX = value;
  }

  get shadowOffsetY(): number {
    return this.drawingState.shadowOffsetY;
  }

  set shadowOffsetY(value: number) {
    if (Number.isFinite((value = +value))) this.drawingState.shadowOffsetY = value;
  }

  get filter(): string {
    return this.drawingState.filter;
  }

  set filter(value: string) {
    const filters = parseFilter((value = `${value}`));
    if (filters) [this.drawingState.filter, this.drawingState.filters] = [value, filters];
  }

  get imageSmoothingEnabled(): boolean {
    return this.drawingState.imageSmoothingEnabled;
  }

  set imageSmoothingEnabled(value: boolean) {
    this.drawingState.imageSmoothingEnabled = !!value;
  }

  get imageSmoothingQuality(): ImageSmoothingQuality {
    return this.drawingState.imageSmoothingQuality;
  }

  set imageSmoothingQuality(value: ImageSmoothingQuality) {
    this.drawingState.imageSmoothingQuality = keywordOr(value, ['low', 'medium', 'high'], this.imageSmoothingQuality);
  }

  /** From node-canvas: 'none' turns anti-aliasing off. */
  get antialias(): 'default' | 'none' | 'gray' | 'subpixel' {
    return this.drawingState.antialias;
  }

  set antialias(value: ContextStyles['antialias']) {
    this.drawingState.antialias = keywordOr(value, ['default', 'none', 'gray', 'subpixel'], this.antialias);
    this.#change({ antiAlias: this.antialias !== 'none' });
  }

  /** From node-canvas: 'fast' and 'nearest' turn image smoothing off, and 'best' makes its quality high. */
  get patternQuality(): 'fast' | 'good' | 'best' | 'nearest' | 'bilinear' {
    return this.drawingState.patternQuality;
  }

  set patternQuality(value: ContextStyles['patternQuality']) {
    const keywords = ['fast', 'good', 'best', 'nearest', 'bilinear'] as const;
    this.drawingState.patternQuality = keywordOr(value, keywords, this.patternQuality);
  }

  getLineDash(): number[] {
    return [...this.drawingState.paint.stroke.dash];
  }

  setLineDash(segments: Iterable<number>): void {
    if (typeof segments !== 'object') throw new TypeError('segments must be a list of numbers');
    const dash = [...segments].map((length) => +length);
    if (dash.length === 0 && this.drawingState.paint.stroke.dash.length === 0) return;
    if (dash.every((length) => length >= 0 && length < Infinity))
      this.#change({ dash: dash.length % 2 ? [...dash, ...dash] : dash });
  }

  createLinearGradient(x0: number, y0: number, x1: number, y1: number): CanvasGradient {
    const [start, end] = [toPoint(x0, y0), toPoint(x1, y1)];
    if (start.x === end.x && start.y === end.y) return new CanvasGradient(INTERNAL, null);
    return new CanvasGradient(INTERNAL, (stops, interpolation) =>
      Paint.linearGradient({ start, end, stops, interpolation }),
    );
  }

  createRadialGradient(x0: number, y0: number, r0: number, x1: number, y1: number, r1: number): CanvasGradient {
    const [start, end] = [toPoint(x0, y0), toPoint(x1, y1)];
    const [startRadius, endRadius] = [bounded(toDouble('r0', r0)), bounded(toDouble('r1', r1))];
    if (startRadius < 0 || endRadius < 0)
      throw domError('IndexSizeError', `radii must not be negative, got ${r0} and ${r1}`);
    return new CanvasGradient(INTERNAL, (stops, interpolation) =>
      Paint.conicalGradient({ start, startRadius, end, endRadius, stops, interpolation }),
    );
  }

  createConicGradient(startAngle: number, x: number, y: number): CanvasGradient {
    const place = { startAngle: toDouble('startAngle', startAngle), center: toPoint(x, y) };
    return new CanvasGradient(INTERNAL, (stops, interpolation) =>
      Paint.conicGradient({ ...place, stops, interpolation }),
    );
  }

  /** It is null for an image that has not loaded, though like node-canvas's types the first form does not say so. */
  createPattern(image: Canvas | Image, repetition: string | null): CanvasPattern;
  createPattern(image: ImageSource, repetition: string | null): CanvasPattern | null;
  createPattern(image: ImageSource, repetition: string | null): CanvasPattern | null {
    requireArguments('createPattern', arguments.length, 2);
    const pixels = isImageData(image) ? pixmapOf(image) : pictureOf(image);
    const repeats = REPETITIONS.get(repetition === null ? '' : `${repetition}`);
    if (!repeats)
      throw domError('SyntaxError', `repetition must be repeat, repeat-x, repeat-y or no-repeat, got "${repetition}"`);
    return pixels && new CanvasPattern(INTERNAL, textureOf(pixels), repeats);
  }
}
