import { Path, outlineOf } from '../geometry/path';
import type { PointLike } from '../geometry/point';
import { type Quad, checkedQuad, cornerAreas, invertMatrix3, squareToQuad } from '../geometry/quad';
import { Rect } from '../geometry/rect';
import type { Shape } from '../geometry/shape';
import { Transform } from '../geometry/transform';
import { finite, positive, refuse } from '../support/checks';
import { projectStream } from './project';

function cornersOf(name: string, area: Quad | Rect): Quad {
  if (!(area instanceof Rect)) return checkedQuad(name, area);
  const { x0, y0, x1, y1 } = area;
  return checkedQuad(name, [
    { x: x0, y: y0 },
    { x: x1, y: y0 },
    { x: x1, y: y1 },
    { x: x0, y: y1 },
  ]);
}

/**
 * An immutable 3x3 map. Its rows give X, Y and W from (x, y, 1), and the point goes to (X / W, Y / W).
 * A point whose W is not above zero is behind the eye, and has no image.
 */
export class Perspective {
  /** Nine numbers, row by row. */
  readonly values: readonly number[];

  constructor(values: ArrayLike<number>) {
    if (values?.length !== 9) refuse('values.length', '9', values?.length);
    this.values = Object.freeze(Array.from(values, (value, index) => finite(`values[${index}]`, value)));
  }

  /** The same map as an affine one. */
  static from(transform: Transform | Perspective): Perspective {
    if (transform instanceof Perspective) return transform;
    if (!(transform instanceof Transform)) refuse('transform', 'a Transform or a Perspective', transform);
    const { a, b, c, d, e, f } = transform;
    return new Perspective([a, c, e, b, d, f, 0, 0, 1]);
  }

  /**
   * The map that takes four corners to four others. Null if there is none with all of them before the eye: three lie on
   * one line, or one quadrilateral is convex and the other is not.
   */
  static between(from: Quad | Rect, to: Quad | Rect): Perspective | null {
    const [source, target] = [cornersOf('from', from), cornersOf('to', to)];
    const targetAreas = cornerAreas(target);
    const signs = cornerAreas(source).map((area, i) => Math.sign(area) * Math.sign(targetAreas[i]));
    if (!signs.every((sign) => sign * signs[0] > 0)) return null;
    const [toSquare, fromSquare] = [invertMatrix3(squareToQuad(source)), squareToQuad(target)];
    if (toSquare === null || !fromSquare.every(Number.isFinite)) return null;
    return new Perspective(fromSquare).concat(new Perspective(toSquare));
  }

  /** The map that applies `inner` first and then this one. */
  concat(inner: Transform | Perspective): Perspective {
    const [left, right] = [this.values, Perspective.from(inner).values];
    const product = left.map((_, at) => {
      const [row, column] = [at - (at % 3), at % 3];
      return left[row] * right[column] + left[row + 1] * right[column + 3] + left[row + 2] * right[column + 6];
    });
    if (!product.every(Number.isFinite))
      throw new RangeError('the product of two transforms is past the largest number');
    return new Perspective(product);
  }

  /** The inverse, or null if this map flattens the plane. */
  inverse(): Perspective | null {
    const inverse = invertMatrix3(this.values);
    return inverse && new Perspective(inverse);
  }

  /** Null for a point behind the eye. */
  apply(x: number, y: number): PointLike | null {
    const [a, b, c, d, e, f, g, h, i] = this.values;
    const w = g * finite('x', x) + h * finite('y', y) + i;
    return w > 0 ? { x: (a * x + b * y + c) / w, y: (d * x + e * y + f) / w } : null;
  }

  /**
   * A shape's image, without what lies behind the eye. Lines, quadratics and conics are mapped exactly, and cubics to
   * within `tolerance`.
   */
  applyToPath(shape: Shape, tolerance: number = 0.01): Path {
    const { stream } = outlineOf(shape, positive('tolerance', tolerance));
    return projectStream(stream, this.values, tolerance);
  }
}
