import { Path } from './path';
import { Insets, Point, type PointLike, Size } from './point';
import type { Segment } from './segments';
import type { Shape } from './shape';
import { Ellipse, RoundedRect } from './shapes';
import type { Transform } from './transform';

/** An immutable upright rectangle between two corners. Its sizes may be negative. */
export class Rect implements Shape {
  static readonly ZERO: Rect = new Rect(0, 0, 0, 0);

  constructor(
    readonly x0: number,
    readonly y0: number,
    readonly x1: number,
    readonly y1: number,
  ) {}

  get width(): number {
    return this.x1 - this.x0;
  }

  get height(): number {
    return this.y1 - this.y0;
  }

  /** The same area with sizes that are not negative. */
  abs(): Rect {
    const { x0, y0, x1, y1 } = this;
    return new Rect(Math.min(x0, x1), Math.min(y0, y1), Math.max(x0, x1), Math.max(y0, y1));
  }

  static fromPoints(a: PointLike, b: PointLike): Rect {
    return new Rect(a.x, a.y, b.x, b.y).abs();
  }
  static fromOriginSize({ x, y }: PointLike, { width, height }: Size): Rect {
    return new Rect(x, y, x + width, y + height).abs();
  }
  static fromCenterSize({ x, y }: PointLike, { width, height }: Size): Rect {
    return new Rect(x, y, x, y).inflate(width / 2, height / 2);
  }
  /** Reads what `JSON.stringify` makes of a Rect, once parsed. */
  static fromJSON({ x0, y0, x1, y1 }: Pick<Rect, 'x0' | 'y0' | 'x1' | 'y1'>): Rect {
    return new Rect(x0, y0, x1, y1);
  }

  get minX(): number {
    return Math.min(this.x0, this.x1);
  }
  get minY(): number {
    return Math.min(this.y0, this.y1);
  }
  get maxX(): number {
    return Math.max(this.x0, this.x1);
  }
  get maxY(): number {
    return Math.max(this.y0, this.y1);
  }
  get origin(): Point {
    return new Point(this.x0, this.y0);
  }
  get size(): Size {
    return new Size(this.width, this.height);
  }
  get center(): Point {
    return new Point(this.x0 / 2 + this.x1 / 2, this.y0 / 2 + this.y1 / 2);
  }
  /** Height over width. */
  get aspectRatio(): number {
    return this.height / this.width;
  }
  /** Whether the area is zero; a negative one is not empty. */
  get isEmpty(): boolean {
    return this.area() === 0;
  }
  get isFinite(): boolean {
    return [this.x0, this.y0, this.x1, this.y1].every(Number.isFinite);
  }
  get isNaN(): boolean {
    return [this.x0, this.y0, this.x1, this.y1].includes(NaN);
  }

  withOrigin(origin: PointLike): Rect {
    return Rect.fromOriginSize(origin, this.size);
  }
  withSize(size: Size): Rect {
    return Rect.fromOriginSize(this.origin, size);
  }
  /** Positive insets grow it. */
  inset(insets: Insets | number): Rect {
    const { x0, y0, x1, y1 } = typeof insets === 'number' ? new Insets(insets) : insets;
    return new Rect(this.minX - x0, this.minY - y0, this.maxX + x1, this.maxY + y1);
  }
  /** The insets that grow `inner` into this rectangle. */
  insetsFrom(inner: Rect): Insets {
    return new Insets(inner.x0 - this.x0, inner.y0 - this.y0, this.x1 - inner.x1, this.y1 - inner.y1);
  }
  inflate(dx: number, dy: number = dx): Rect {
    return new Rect(this.x0 - dx, this.y0 - dy, this.x1 + dx, this.y1 + dy);
  }
  translate(dx: number, dy: number): Rect {
    return new Rect(this.x0 + dx, this.y0 + dy, this.x1 + dx, this.y1 + dy);
  }
  scaleFromOrigin(x: number, y: number = x): Rect {
    return new Rect(this.x0 * x, this.y0 * y, this.x1 * x, this.y1 * y);
  }

  union(other: Rect): Rect {
    return new Rect(
      Math.min(this.x0, other.x0),
      Math.min(this.y0, other.y0),
      Math.max(this.x1, other.x1),
      Math.max(this.y1, other.y1),
    );
  }
  unionPoint({ x, y }: PointLike): Rect {
    return this.union(new Rect(x, y, x, y));
  }
  /** Its sizes are never negative. */
  intersect(other: Rect): Rect {
    const [x0, y0] = [Math.max(this.x0, other.x0), Math.max(this.y0, other.y0)];
    return new Rect(x0, y0, Math.max(Math.min(this.x1, other.x1), x0), Math.max(Math.min(this.y1, other.y1), y0));
  }

  /** `toWhole` is told whether each side is the lower one on its axis. Adding zero removes a negative zero. */
  private snapped(toWhole: (value: number, isLow: boolean) => number): Rect {
    const { x0, y0, x1, y1 } = this;
    return new Rect(
      toWhole(x0, x0 <= x1) + 0,
      toWhole(y0, y0 <= y1) + 0,
      toWhole(x1, x1 < x0) + 0,
      toWhole(y1, y1 < y0) + 0,
    );
  }
  /** Halves go away from zero. */
  round(): Rect {
    return this.snapped((value) => Math.sign(value) * Math.round(Math.abs(value)));
  }
  ceil(): Rect {
    return this.snapped(Math.ceil);
  }
  floor(): Rect {
    return this.snapped(Math.floor);
  }
  /** The smallest rectangle of whole numbers that holds this one, with the same orientation. */
  expand(): Rect {
    return this.snapped((value, isLow) => (isLow ? Math.floor(value) : Math.ceil(value)));
  }
  /** The largest rectangle of whole numbers within this one, with the same orientation. */
  trunc(): Rect {
    return this.snapped((value, isLow) => (isLow ? Math.ceil(value) : Math.floor(value)));
  }

  /** The largest centred rectangle inside this one that has this height over width. */
  fitAspectRatio(aspectRatio: number): Rect {
    const [width, height] = [Math.abs(this.width), Math.abs(this.height)];
    return Rect.fromCenterSize(
      this.center,
      height > width * aspectRatio ? new Size(width, width * aspectRatio) : new Size(height / aspectRatio || 0, height),
    );
  }
  toRoundedRect(radii: number | readonly [number, number, number, number]): RoundedRect {
    return new RoundedRect(this, radii);
  }
  toEllipse(): Ellipse {
    return new Ellipse(this.center.x, this.center.y, Math.abs(this.width) / 2, Math.abs(this.height) / 2);
  }
  area(): number {
    return this.width * this.height;
  }
  perimeter(): number {
    return 2 * (Math.abs(this.width) + Math.abs(this.height));
  }
  segments(): Iterable<Segment> {
    return this.toPath().segments();
  }

  /** The bounds of this rectangle's image under a transform. */
  transformedBounds({ a, b, c, d, e, f }: Transform): Rect {
    const { x0, y0, x1, y1 } = this;
    return new Rect(
      Math.min(a * x0, a * x1) + Math.min(c * y0, c * y1) + e,
      Math.min(b * x0, b * x1) + Math.min(d * y0, d * y1) + f,
      Math.max(a * x0, a * x1) + Math.max(c * y0, c * y1) + e,
      Math.max(b * x0, b * x1) + Math.max(d * y0, d * y1) + f,
    );
  }

  toPath(): Path {
    const { x0, y0, x1, y1 } = this;
    return new Path().moveTo(x0, y0).lineTo(x1, y0).lineTo(x1, y1).lineTo(x0, y1).close();
  }

  bounds(): Rect {
    return this.abs();
  }

  /** Half-open, so that rectangles that tile the plane claim each point once. */
  winding(x: number, y: number): number {
    const { x0, y0, x1, y1 } = this.abs();
    return x >= x0 && x < x1 && y >= y0 && y < y1 ? Math.sign(this.width) * Math.sign(this.height) : 0;
  }

  contains(x: number, y: number): boolean {
    return this.winding(x, y) !== 0;
  }
}
