// The context's state stack, transform and current path.
import { type Path, Transform } from '../index';
import type { Backing } from './backing';
import { CurrentPath } from './current-path';
import { DOMMatrix, finiteTransform, transformFromInit } from './dom-matrix';
import { CanvasPath } from './path2d';
import { DEFAULT_STATE, type State, copyState } from './state';
import { bounded, requireArguments } from './webidl';

/** An entry of a matrix to multiply by. One that is not finite becomes NaN, so that the product is ignored. */
function factor(value: number): number {
  const number = +value;
  return bounded(number + 0 * number);
}

export abstract class ContextState extends CanvasPath {
  /** @internal */
  declare backing: Backing;
  /** @internal */
  declare drawingState: State;
  #saved: State[] = [];
  readonly #path = new CurrentPath();

  /** @internal */
  constructor(backing: Backing) {
    super();
    // Not enumerable, so that code which copies or wraps a context's members meets only the public ones.
    Object.defineProperty(this, 'backing', { value: backing, writable: true });
    Object.defineProperty(this, 'drawingState', { value: copyState(DEFAULT_STATE), writable: true });
  }

  /** @internal */
  restart(backing: Backing): void {
    this.backing = backing;
    this.drawingState = copyState(DEFAULT_STATE);
    this.#saved = [];
    this.#path.reset();
  }

  /** @internal */
  editablePath(): Path {
    return this.#path.forAdding(this.backing.engine.transform);
  }

  /** @internal */
  wholePath(): Path {
    return this.#path.forDrawing(this.backing.engine.transform);
  }

  beginPath(): void {
    this.#path.reset();
  }

  save(): void {
    this.#saved.push(this.drawingState);
    this.drawingState = copyState(this.drawingState);
    this.backing.engine.save();
  }

  restore(): void {
    if (this.#saved.length === 0) return;
    this.drawingState = this.#saved.pop()!;
    this.backing.engine.restore();
  }

  #replace(transform: Transform | null): void {
    if (transform) this.backing.engine.setTransform(transform);
  }

  /** Multiplies without making a Transform of the factor, since pdf.js and others do this for every glyph. */
  #concat(a: number, b: number, c: number, d: number, e: number, f: number): void {
    const outer = this.backing.engine.transform;
    this.#replace(
      finiteTransform(
        outer.a * a + outer.c * b,
        outer.b * a + outer.d * b,
        outer.a * c + outer.c * d,
        outer.b * c + outer.d * d,
        outer.a * e + outer.c * f + outer.e,
        outer.b * e + outer.d * f + outer.f,
      ),
    );
  }

  scale(x: number, y: number): void {
    requireArguments('scale', arguments.length, 2);
    this.#concat(factor(x), 0, 0, factor(y), 0, 0);
  }

  rotate(angle: number): void {
    requireArguments('rotate', arguments.length, 1);
    if (!Number.isFinite((angle = +angle))) return;
    const { a, b, c, d } = Transform.rotation(angle);
    this.#concat(a, b, c, d, 0, 0);
  }

  translate(x: number, y: number): void {
    requireArguments('translate', arguments.length, 2);
    this.#concat(1, 0, 0, 1, factor(x), factor(y));
  }

  transform(a: number, b: number, c: number, d: number, e: number, f: number): void {
    requireArguments('transform', arguments.length, 6);
    this.#concat(factor(a), factor(b), factor(c), factor(d), factor(e), factor(f));
  }

  getTransform(): DOMMatrix {
    const { a, b, c, d, e, f } = this.backing.engine.transform;
    return new DOMMatrix([a, b, c, d, e, f]);
  }

  setTransform(a: number, b: number, c: number, d: number, e: number, f: number): void;
  setTransform(transform?: DOMMatrix2DInit): void;
  setTransform(a?: number | DOMMatrix2DInit, b?: number, c?: number, d?: number, e?: number, f?: number): void {
    if (arguments.length <= 1) return this.#replace(transformFromInit(a as DOMMatrix2DInit));
    requireArguments('setTransform', arguments.length, 6);
    this.#replace(finiteTransform(+a!, +b!, +c!, +d!, +e!, +f!));
  }

  /** From node-canvas: `getTransform` and `setTransform` as a property. */
  get currentTransform(): DOMMatrix {
    return this.getTransform();
  }

  set currentTransform(transform: DOMMatrix2DInit) {
    this.setTransform(transform);
  }

  resetTransform(): void {
    this.backing.engine.resetTransform();
  }
}
