// DOMPoint and DOMMatrix, from Geometry Interfaces.
import { Transform } from '../index';
import type { TransformStep } from '../css/transform';
import loadTransformList from '../css/transform?lazy';
import { show } from '../support/checks';
import { DEGREE } from '../support/numbers';
import loadMatrix3d from './matrix-3d?lazy';
import { allFinite, bounded, domError, defineInterfaces } from './webidl';

const mat4 = (): typeof import('./matrix-3d') => loadMatrix3d();

/** Where a to f stand among the sixteen entries, which run column by column. */
const PLANAR = { a: 0, b: 1, c: 4, d: 5, e: 12, f: 13 } as const;
const PLANAR_INDICES: readonly number[] = Object.values(PLANAR);
const IDENTITY: readonly number[] = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
const nameOf = (index: number): string => `m${(index >> 2) + 1}${(index & 3) + 1}`;

/** A point in homogeneous coordinates, as in the Geometry Interfaces standard. */
export class DOMPoint {
  x: number;
  y: number;
  z: number;
  w: number;

  constructor(x: number = 0, y: number = 0, z: number = 0, w: number = 1) {
    [this.x, this.y, this.z, this.w] = [+x, +y, +z, +w];
  }

  static fromPoint({ x, y, z, w }: DOMPointInit = {}): DOMPoint {
    return new DOMPoint(x, y, z, w);
  }

  matrixTransform(matrix?: DOMMatrixInit): DOMPoint {
    return DOMMatrix.fromMatrix(matrix).transformPoint(this);
  }

  toJSON(): Required<DOMPointInit> {
    return { x: this.x, y: this.y, z: this.z, w: this.w };
  }
}

/** The six planar entries of a dictionary, whose two spellings must agree. */
function planarEntries(init: DOMMatrix2DInit | null | undefined): number[] {
  if (init !== undefined && typeof init !== 'object')
    throw new TypeError(`a matrix must be an object, got ${String(init)}`);
  const entries = (init ?? {}) as Record<string, number | undefined>;
  return Object.entries(PLANAR).map(([letter, index]) => {
    const [short, long] = [entries[letter], entries[nameOf(index)]];
    if (short !== undefined && long !== undefined && ![+short].includes(+long))
      throw new TypeError(`${letter} and ${nameOf(index)} disagree`);
    return +(short ?? long ?? IDENTITY[index]);
  });
}

/** Null if any entry is not finite. */
export function finiteTransform(a: number, b: number, c: number, d: number, e: number, f: number): Transform | null {
  return allFinite(a, b, c, d, e, f)
    ? new Transform(bounded(a), bounded(b), bounded(c), bounded(d), bounded(e), bounded(f))
    : null;
}

export function transformFromInit(init: DOMMatrix2DInit | undefined): Transform | null {
  const [a, b, c, d, e, f] = planarEntries(init);
  return finiteTransform(a, b, c, d, e, f);
}

/** What each function of a CSS transform list does to a matrix. */
const CSS_STEPS: Record<TransformStep['name'], (matrix: DOMMatrix, ...values: number[]) => void> = {
  matrix: (matrix, ...values) => matrix.multiplySelf(new DOMMatrix(values)),
  matrix3d: (matrix, ...values) => matrix.multiplySelf(new DOMMatrix(values)),
  translate: (matrix, x, y) => matrix.translateSelf(x, y),
  translatex: (matrix, x) => matrix.translateSelf(x),
  translatey: (matrix, y) => matrix.translateSelf(0, y),
  translatez: (matrix, z) => matrix.translateSelf(0, 0, z),
  translate3d: (matrix, x, y, z) => matrix.translateSelf(x, y, z),
  scale: (matrix, x, y) => matrix.scaleSelf(x, y),
  scalex: (matrix, x) => matrix.scaleSelf(x, 1),
  scaley: (matrix, y) => matrix.scaleSelf(1, y),
  scalez: (matrix, z) => matrix.scaleSelf(1, 1, z),
  scale3d: (matrix, x, y, z) => matrix.scaleSelf(x, y, z),
  rotate: (matrix, degrees) => matrix.rotateSelf(degrees),
  rotatex: (matrix, degrees) => matrix.rotateSelf(degrees, 0),
  rotatey: (matrix, degrees) => matrix.rotateSelf(0, degrees),
  rotatez: (matrix, degrees) => matrix.rotateSelf(degrees),
  rotate3d: (matrix, x, y, z, degrees) => matrix.rotateAxisAngleSelf(x, y, z, degrees),
  skew: (matrix, x, y = 0) => matrix.multiplySelf({ b: Math.tan(y * DEGREE), c: Math.tan(x * DEGREE) }),
  skewx: (matrix, degrees) => matrix.skewXSelf(degrees),
  skewy: (matrix, degrees) => matrix.skewYSelf(degrees),
  perspective: (matrix, depth) => matrix.multiplySelf({ m34: -1 / Math.max(depth, 1) }),
};
/** These functions make a matrix three-dimensional whatever their arguments. */
const SPATIAL_STEP = /3d|translatez|scalez|rotate[xy]|perspective/;

/** Arithmetic on all sixteen entries can leave rounding, or NaN, in those that a planar matrix does not use. */
function keepPlanar(matrix: DOMMatrix): void {
  if (matrix.planar)
    matrix.entries = matrix.entries.map((value, at) => (PLANAR_INDICES.includes(at) ? value : IDENTITY[at]));
}

type Entries = Record<keyof typeof PLANAR | `m${1 | 2 | 3 | 4}${1 | 2 | 3 | 4}`, number>;
/** Holds the accessors, which are defined in a loop below. */
const MatrixEntries = class {} as new () => Entries;

/** A transformation matrix, as in the Geometry Interfaces standard. */
export class DOMMatrix extends MatrixEntries {
  /** @internal */
  entries: number[] = [...IDENTITY];
  /** @internal */
  planar = true;

  constructor(init?: string | Iterable<number>) {
    super();
    if (init === undefined) return;
    if (typeof init !== 'object' || init === null || !(Symbol.iterator in init)) {
      this.setMatrixValue(String(init));
      return;
    }
    const values = Array.from(init, Number);
    if (values.length === 6) PLANAR_INDICES.forEach((index, i) => (this.entries[index] = values[i]));
    else if (values.length === 16) [this.entries, this.planar] = [values, false];
    else throw new TypeError(`a matrix has 6 or 16 numbers, got ${values.length}`);
  }

  static fromMatrix(init?: DOMMatrixInit): DOMMatrix {
    const matrix = new DOMMatrix(planarEntries(init));
    const given = (init ?? {}) as Record<string, number | undefined>;
    IDENTITY.forEach(
      (value, index) => PLANAR_INDICES.includes(index) || setEntry(matrix, index, given[nameOf(index)] ?? value),
    );
    if (init?.is2D === true && !matrix.planar) throw new TypeError('is2D is true for a matrix that is not');
    if (init?.is2D === false) matrix.planar = false;
    return matrix;
  }

  static fromFloat32Array(values: Float32Array): DOMMatrix {
    return new DOMMatrix(values);
  }
  static fromFloat64Array(values: Float64Array): DOMMatrix {
    return new DOMMatrix(values);
  }
  get is2D(): boolean {
    return this.planar;
  }
  get isIdentity(): boolean {
    return this.entries.every((value, index) => value === IDENTITY[index]);
  }

  setMatrixValue(css: string): DOMMatrix {
    const steps = loadTransformList<typeof import('../css/transform')>().parseTransformList((css = `${css}`));
    if (steps === null) throw domError('SyntaxError', `cannot read the transform ${show(css)}`);
    const parsed = new DOMMatrix();
    for (const { name, values } of steps) {
      CSS_STEPS[name](parsed, ...values);
      parsed.planar &&= !SPATIAL_STEP.test(name);
    }
    return Object.assign(this, parsed);
  }

  multiplySelf(other?: DOMMatrixInit): DOMMatrix {
    const { entries, planar } = DOMMatrix.fromMatrix(other);
    mat4().multiply(this.entries, this.entries, entries);
    this.planar &&= planar;
    keepPlanar(this);
    return this;
  }

  preMultiplySelf(other?: DOMMatrixInit): DOMMatrix {
    return Object.assign(this, DOMMatrix.fromMatrix(other).multiplySelf(this));
  }
  translateSelf(x: number = 0, y: number = 0, z: number = 0): DOMMatrix {
    return this.multiplySelf({ e: x, f: y, m43: z });
  }

  scaleSelf(
    x: number = 1,
    y: number = x,
    z: number = 1,
    originX: number = 0,
    originY: number = 0,
    originZ: number = 0,
  ): DOMMatrix {
    return this.translateSelf(originX, originY, originZ)
      .multiplySelf({ a: x, d: y, m33: z })
      .translateSelf(-originX, -originY, -originZ);
  }

  scale3dSelf(scale: number = 1, x?: number, y?: number, z?: number): DOMMatrix {
    return this.scaleSelf(scale, scale, scale, x, y, z);
  }

  rotateAxisAngleSelf(x: number = 0, y: number = 0, z: number = 0, degrees: number = 0): DOMMatrix {
    [x, y, z, degrees] = [+x, +y, +z, +degrees];
    if (x === 0 && y === 0) {
      const radians = ((Math.sign(z) * degrees) % 360) * DEGREE;
      const { a, b } = Number.isFinite(radians) ? Transform.rotation(radians) : { a: NaN, b: NaN };
      return this.multiplySelf({ a, b, c: 0 - b, d: a });
    }
    mat4().rotate(this.entries, this.entries, degrees * DEGREE, [x, y, z]);
    this.planar = false;
    return this;
  }

  rotateSelf(x: number = 0, y?: number, z?: number): DOMMatrix {
    if (y === undefined && z === undefined) return this.rotateAxisAngleSelf(0, 0, 1, x);
    this.rotateAxisAngleSelf(0, 0, 1, z);
    if (+(y ?? 0) !== 0) this.rotateAxisAngleSelf(0, 1, 0, y);
    return +x === 0 ? this : this.rotateAxisAngleSelf(1, 0, 0, x);
  }

  rotateFromVectorSelf(x: number = 0, y: number = 0): DOMMatrix {
    return this.rotateSelf(Math.atan2(y, x) / DEGREE);
  }
  skewXSelf(degrees: number = 0): DOMMatrix {
    return this.multiplySelf({ c: Math.tan(degrees * DEGREE) });
  }
  skewYSelf(degrees: number = 0): DOMMatrix {
    return this.multiplySelf({ b: Math.tan(degrees * DEGREE) });
  }

  invertSelf(): DOMMatrix {
    if (!mat4().invert(this.entries, this.entries)) [this.entries, this.planar] = [IDENTITY.map(() => NaN), false];
    keepPlanar(this);
    return this;
  }

  private copy(): DOMMatrix {
    return DOMMatrix.fromMatrix(this);
  }
  multiply(other?: DOMMatrixInit): DOMMatrix {
    return this.copy().multiplySelf(other);
  }
  translate(x?: number, y?: number, z?: number): DOMMatrix {
    return this.copy().translateSelf(x, y, z);
  }
  scale(...values: Parameters<DOMMatrix['scaleSelf']>): DOMMatrix {
    return this.copy().scaleSelf(...values);
  }
  scaleNonUniform(x: number = 1, y: number = 1): DOMMatrix {
    return this.scale(x, y);
  }
  scale3d(scale?: number, x?: number, y?: number, z?: number): DOMMatrix {
    return this.copy().scale3dSelf(scale, x, y, z);
  }
  rotate(x?: number, y?: number, z?: number): DOMMatrix {
    return this.copy().rotateSelf(x, y, z);
  }
  rotateFromVector(x?: number, y?: number): DOMMatrix {
    return this.copy().rotateFromVectorSelf(x, y);
  }
  rotateAxisAngle(x?: number, y?: number, z?: number, degrees?: number): DOMMatrix {
    return this.copy().rotateAxisAngleSelf(x, y, z, degrees);
  }
  skewX(degrees?: number): DOMMatrix {
    return this.copy().skewXSelf(degrees);
  }
  skewY(degrees?: number): DOMMatrix {
    return this.copy().skewYSelf(degrees);
  }
  flipX(): DOMMatrix {
    return this.scale(-1, 1);
  }
  flipY(): DOMMatrix {
    return this.scale(1, -1);
  }
  inverse(): DOMMatrix {
    return this.copy().invertSelf();
  }

  transformPoint(point?: DOMPointInit): DOMPoint {
    const { x, y, z, w } = DOMPoint.fromPoint(point);
    const m = this.entries;
    return new DOMPoint(...[0, 1, 2, 3].map((row) => m[row] * x + m[row + 4] * y + m[row + 8] * z + m[row + 12] * w));
  }

  toFloat32Array(): Float32Array<ArrayBuffer> {
    return Float32Array.from(this.entries);
  }
  toFloat64Array(): Float64Array<ArrayBuffer> {
    return Float64Array.from(this.entries);
  }

  toJSON(): Record<string, number | boolean> {
    const names = [...Object.keys(PLANAR), ...IDENTITY.map((_, index) => nameOf(index)), 'is2D', 'isIdentity'];
    return Object.fromEntries(names.map((name) => [name, this[name as keyof Entries]]));
  }

  override toString(): string {
    if (!this.entries.every(Number.isFinite))
      throw domError('InvalidStateError', 'a matrix that is not finite has no text form');
    return this.planar
      ? `matrix(${PLANAR_INDICES.map((index) => this.entries[index]).join(', ')})`
      : `matrix3d(${this.entries.join(', ')})`;
  }
}

function setEntry(matrix: DOMMatrix, index: number, value: number): void {
  matrix.entries[index] = +value;
  if (!PLANAR_INDICES.includes(index) && +value !== IDENTITY[index]) matrix.planar = false;
}

for (const [name, index] of [...Object.entries(PLANAR), ...IDENTITY.map((_, at) => [nameOf(at), at] as const)]) {
  Object.defineProperty(DOMMatrix.prototype, name, {
    configurable: true,
    enumerable: true,
    get(this: DOMMatrix): number {
      return this.entries[index];
    },
    set(this: DOMMatrix, value: number): void {
      setEntry(this, index, value);
    },
  });
}
defineInterfaces({ DOMPoint, DOMMatrix });
