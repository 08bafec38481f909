import * as mat2d from 'gl-matrix/esm/mat2d.js';
import { finite } from '../support/checks';
import type { PointLike } from './point';

type Matrix = [number, number, number, number, number, number];

// gl-matrix writes into whatever it is given; plain arrays keep 64 bits whatever its global array type is.
const left: Matrix = [0.5, 0, 0, 0, 0, 0];
const right: Matrix = [0.5, 0, 0, 0, 0, 0];

function load(matrix: Matrix, transform: Transform): Matrix {
  mat2d.set(matrix, transform.a, transform.b, transform.c, transform.d, transform.e, transform.f);
  return matrix;
}

function fromMatrix(m: Matrix): Transform {
  return new Transform(m[0], m[1], m[2], m[3], m[4], m[5]);
}

/** Below this, a sine or cosine is the rounding error of a quarter turn. */
const TRIG_NOISE = 1e-15;

/** An immutable affine map: x' = a x + c y + e and y' = b x + d y + f. */
export class Transform {
  static readonly IDENTITY: Transform = new Transform(1, 0, 0, 1, 0, 0);

  readonly a: number;
  readonly b: number;
  readonly c: number;
  readonly d: number;
  readonly e: number;
  readonly f: number;

  constructor(a: number, b: number, c: number, d: number, e: number, f: number) {
    this.a = finite('transform.a', a);
    this.b = finite('transform.b', b);
    this.c = finite('transform.c', c);
    this.d = finite('transform.d', d);
    this.e = finite('transform.e', e);
    this.f = finite('transform.f', f);
  }

  static translation(x: number, y: number): Transform {
    return new Transform(1, 0, 0, 1, finite('x', x), finite('y', y));
  }

  static scaling(x: number, y: number = x): Transform {
    return new Transform(finite('x', x), 0, 0, finite('y', y), 0, 0);
  }

  /** Radians, clockwise on screen. Quarter turns are exact. */
  static rotation(angle: number): Transform {
    const sine = Math.sin(finite('angle', angle));
    const cosine = Math.cos(angle);
    const s = Math.abs(cosine) === 1 && Math.abs(sine) < TRIG_NOISE * Math.abs(angle) ? 0 : sine;
    const c = Math.abs(sine) === 1 && Math.abs(cosine) < TRIG_NOISE * Math.abs(angle) ? 0 : cosine;
    return new Transform(c, s, 0 - s, c, 0, 0);
  }

  /** Leans upright lines by `angleX` and level ones by `angleY`, in radians. */
  static skewing(angleX: number, angleY: number = 0): Transform {
    return new Transform(1, Math.tan(finite('angleY', angleY)), Math.tan(finite('angleX', angleX)), 1, 0, 0);
  }

  /** The map that applies `inner` first and then this one. */
  concat(inner: Transform): Transform {
    mat2d.multiply(left, load(left, this), load(right, inner));
    // Zero times a finite number is zero, and times anything else NaN.
    if (0 * left[0] + 0 * left[1] + 0 * left[2] + 0 * left[3] + 0 * left[4] + 0 * left[5] !== 0)
      throw new RangeError('the product of two transforms is past the largest number');
    return fromMatrix(left);
  }

  /** The inverse, or null if this map flattens the plane. */
  inverse(): Transform | null {
    if (!mat2d.invert(left, load(left, this))) return null;
    return Number.isFinite(left[0] + left[1] + left[2] + left[3] + left[4] + left[5]) ? fromMatrix(left) : null;
  }

  apply(x: number, y: number): PointLike {
    return { x: this.a * x + this.c * y + this.e, y: this.b * x + this.d * y + this.f };
  }

  equals(other: Transform): boolean {
    const sameAxes = this.a === other.a && this.b === other.b && this.c === other.c && this.d === other.d;
    return sameAxes && this.e === other.e && this.f === other.f;
  }

  get determinant(): number {
    return this.a * this.d - this.b * this.c;
  }

  /** The most that any length is stretched. */
  get maxScale(): number {
    const { a, b, c, d } = this;
    if (b === 0 && c === 0) return Math.max(Math.abs(a), Math.abs(d));
    return (Math.hypot(a + d, b - c) + Math.hypot(a - d, b + c)) / 2;
  }

  /** @internal Whether upright rectangles stay upright. */
  get keepsAxes(): boolean {
    return (this.b === 0 && this.c === 0) || (this.a === 0 && this.d === 0);
  }

  /** @internal Whether this only moves by whole units. */
  get isWholeShift(): boolean {
    return (
      this.a === 1 &&
      this.d === 1 &&
      this.b === 0 &&
      this.c === 0 &&
      Number.isInteger(this.e) &&
      Number.isInteger(this.f)
    );
  }
}
