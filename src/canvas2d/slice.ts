// The path, style, gradient, transform, drawImage and ImageData calls of the HTML canvas, over the public API.
import {
  type BlendMode,
  Canvas,
  Color,
  type FillRule,
  type GradientStop,
  type ImageDataLike,
  type LineCap,
  type LineJoin,
  Paint,
  Path,
  Pixmap,
  Rect,
  Texture,
  Transform,
} from '../index';

export class Path2D {
  /** @internal */
  path = new Path();
  moveTo(x: number, y: number): void {
    this.path.moveTo(x, y);
  }
  lineTo(x: number, y: number): void {
    this.path.lineTo(x, y);
  }
  closePath(): void {
    this.path.close();
  }
  quadraticCurveTo(cx: number, cy: number, x: number, y: number): void {
    this.path.quadTo(cx, cy, x, y);
  }
  bezierCurveTo(ax: number, ay: number, bx: number, by: number, x: number, y: number): void {
    this.path.cubicTo(ax, ay, bx, by, x, y);
  }
  arc(x: number, y: number, radius: number, start: number, end: number, anticlockwise?: boolean): void {
    this.path.arc(x, y, radius, start, end, anticlockwise);
  }
  ellipse(
    centerX: number,
    centerY: number,
    radiusX: number,
    radiusY: number,
    rotation: number,
    startAngle: number,
    endAngle: number,
  ): void {
    this.path.ellipticalArc({ centerX, centerY, radiusX, radiusY, rotation, startAngle, endAngle });
  }
  rect(x: number, y: number, width: number, height: number): void {
    this.path.rect(x, y, width, height);
  }
  roundRect(x: number, y: number, width: number, height: number, radius: number): void {
    this.path.roundedRect(x, y, width, height, radius);
  }
}

export class CanvasGradient {
  private readonly stops: GradientStop[] = [];
  constructor(private readonly make: (stops: GradientStop[]) => Paint) {}
  addColorStop(offset: number, color: string): void {
    this.stops.push({ offset, color });
  }
  /** @internal */
  toPaint(): Paint {
    return this.make(this.stops);
  }
}

interface Style {
  fill: Color | CanvasGradient;
  stroke: Color | CanvasGradient;
  paint: Paint;
  shadowColor: Color;
  shadowBlur: number;
  shadowOffsetY: number;
}

export class CanvasRenderingContext2D extends Path2D {
  private style: Style = {
    fill: Color.BLACK,
    stroke: Color.BLACK,
    paint: Paint.color('black'),
    shadowColor: Color.TRANSPARENT,
    shadowBlur: 0,
    shadowOffsetY: 0,
  };
  private readonly saved: Style[] = [];
  constructor(
    readonly canvas: CanvasElement,
    private readonly engine: Canvas,
  ) {
    super();
  }
  save(): void {
    this.saved.push({ ...this.style });
    this.engine.save();
  }
  restore(): void {
    this.style = this.saved.pop()!;
    this.engine.restore();
  }
  translate(x: number, y: number): void {
    this.engine.translate(x, y);
  }
  rotate(angle: number): void {
    this.engine.rotate(angle);
  }
  scale(x: number, y: number): void {
    this.engine.scale(x, y);
  }
  set fillStyle(value: string | CanvasGradient) {
    this.style.fill = typeof value === 'string' ? (Color.parse(value) ?? this.style.fill) : value;
  }
  set strokeStyle(value: string | CanvasGradient) {
    this.style.stroke = typeof value === 'string' ? (Color.parse(value) ?? this.style.stroke) : value;
  }
  set lineWidth(lineWidth: number) {
    this.style.paint = this.style.paint.with({ lineWidth });
  }
  set lineJoin(lineJoin: LineJoin) {
    this.style.paint = this.style.paint.with({ lineJoin });
  }
  set lineCap(lineCap: LineCap) {
    this.style.paint = this.style.paint.with({ lineCap });
  }
  set globalAlpha(alpha: number) {
    this.engine.globalAlpha = alpha;
  }
  set globalCompositeOperation(blendMode: BlendMode) {
    this.style.paint = this.style.paint.with({ blendMode });
  }
  set shadowColor(color: string) {
    this.style.shadowColor = Color.from(color);
  }
  set shadowBlur(blur: number) {
    this.style.shadowBlur = blur;
  }
  set shadowOffsetY(offset: number) {
    this.style.shadowOffsetY = offset;
  }
  setLineDash(dash: number[]): void {
    this.style.paint = this.style.paint.with({ dash });
  }
  beginPath(): void {
    this.path = new Path();
  }
  private paintOf(source: Color | CanvasGradient): Paint {
    return this.style.paint.withSource(source instanceof Color ? source : source.toPaint());
  }
  fill(shape: Path2D = this, fillRule: FillRule = 'nonzero'): void {
    const { engine, style } = this;
    if (style.shadowColor.alpha > 0) {
      const { transform } = engine;
      engine.setTransform(Transform.translation(0, style.shadowOffsetY).concat(transform));
      engine.fillPath(
        shape.path,
        this.paintOf(style.shadowColor).with({ blur: style.shadowBlur / 2, blurSpace: 'device', fillRule }),
      );
      engine.setTransform(transform);
    }
    engine.fillPath(shape.path, this.paintOf(style.fill));
  }
  stroke(shape: Path2D = this): void {
    this.engine.strokePath(shape.path, this.paintOf(this.style.stroke));
  }
  clip(): void {
    this.engine.clipPath(this.path);
  }
  fillRect(x: number, y: number, width: number, height: number): void {
    this.engine.fillRect(x, y, width, height, this.paintOf(this.style.fill));
  }
  clearRect(x: number, y: number, width: number, height: number): void {
    this.engine.fillRect(x, y, width, height, this.style.paint.with({ blendMode: 'clear' }));
  }
  createLinearGradient(x0: number, y0: number, x1: number, y1: number): CanvasGradient {
    return new CanvasGradient((stops) =>
      Paint.linearGradient({ start: { x: x0, y: y0 }, end: { x: x1, y: y1 }, stops, interpolation: 'straight' }),
    );
  }
  createRadialGradient(
    x0: number,
    y0: number,
    startRadius: number,
    x1: number,
    y1: number,
    endRadius: number,
  ): CanvasGradient {
    return new CanvasGradient((stops) =>
      Paint.conicalGradient({
        start: { x: x0, y: y0 },
        startRadius,
        end: { x: x1, y: y1 },
        endRadius,
        stops,
        interpolation: 'straight',
      }),
    );
  }
  drawImage(image: CanvasElement, x: number, y: number, width: number, height: number): void {
    this.engine.drawPixmap((image.snapshot ??= Texture.from(image.engine.flush())), x, y, {
      width,
      height,
      source: new Rect(0, 0, image.width, image.height),
    });
  }
  createImageData(width: number, height: number): ImageDataLike {
    return { width, height, data: new Uint8ClampedArray(4 * width * height) };
  }
  putImageData(image: ImageDataLike, x: number, y: number): void {
    this.engine.flush().write(Pixmap.fromImageData(image), x, y);
  }
  getImageData(): ImageDataLike {
    return this.engine.toImageData();
  }
}

export class CanvasElement {
  /** @internal */
  readonly engine: Canvas;
  /** @internal */
  snapshot: Texture | undefined;
  private readonly context: CanvasRenderingContext2D;
  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.engine = new Canvas(width, height);
    this.context = new CanvasRenderingContext2D(this, this.engine);
  }
  getContext(): CanvasRenderingContext2D {
    return this.context;
  }
}

export function createCanvas(width: number, height: number): CanvasElement {
  return new CanvasElement(width, height);
}
