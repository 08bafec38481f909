import { Path } from './path';
import type { Shape } from './shape';
import type { Transform } from './transform';

/** An immutable upright rectangle between two corners. Its sizes may be negative. */
export class Rect implements Shape {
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

  /** The smallest rectangle of whole numbers that holds this one, with the same orientation. */
  expand(): Rect {
    const outward = (value: number, opposite: number, isFirst: boolean): number =>
      (value < opposite || (value === opposite && isFirst) ? Math.floor(value) : Math.ceil(value)) + 0;
    const { x0, y0, x1, y1 } = this;
    return new Rect(outward(x0, x1, true), outward(y0, y1, true), outward(x1, x0, false), outward(y1, y0, false));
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
