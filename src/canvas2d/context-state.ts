// The context's state stack, transform and current path.
import { type Path, Transform } from '../index';
import type { Backing } from './backing';
import { CurrentPath } from './current-path';
import { DOMMatrix, finiteTransform, transformFromInit } from './dom-matrix';
import { CanvasPath } from './path2d';
import { DEFAULT_STATE, type State } from './state';
import { requireArguments } from './webidl';

export abstract class ContextState extends CanvasPath {
  /** @internal */
  backing: Backing;
  /** @internal */
  drawingState: State = { ...DEFAULT_STATE };
  #saved: State[] = [];
  readonly #path = new CurrentPath();

  /** @internal */
  constructor(backing: Backing) {
    super();
    this.backing = backing;
  }

  /** @internal */
  restart(backing: Backing): void {
    this.backing = backing;
    this.drawingState = { ...DEFAULT_STATE };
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
    this.drawingState = { ...this.drawingState };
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

  #concat(inner: Transform | null): void {
    if (inner === null) return;
    const { a, b, c, d, e, f } = this.backing.engine.transform.concat(inner);
    this.#replace(finiteTransform(a, b, c, d, e, f));
  }

  scale(x: number, y: number): void {
    requireArguments('scale', arguments.length, 2);
    this.#concat(finiteTransform(+x, 0, 0, +y, 0, 0));
  }

  rotate(angle: number): void {
    requireArguments('rotate', arguments.length, 1);
    if (Number.isFinite((angle = +angle))) this.#concat(Transform.rotation(angle));
  }

  translate(x: number, y: number): void {
    requireArguments('translate', arguments.length, 2);
    this.#concat(finiteTransform(1, 0, 0, 1, +x, +y));
  }

  transform(a: number, b: number, c: number, d: number, e: number, f: number): void {
    requireArguments('transform', arguments.length, 6);
    this.#concat(finiteTransform(+a, +b, +c, +d, +e, +f));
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
