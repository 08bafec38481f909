// The one kernel instance of this thread, which every canvas shares.
import { type Meter, currentMeter, metered } from '../support/budget';
import { hasWeakReferences } from '../support/weak';
import type { Address, KernelExports } from './exports';
import compileKernel from './generated/kernel.wasm?module';
import { Failure, MAX_ADDED_POINTS, MAX_EDGES, MAX_VISIBLE_DASHES } from './layout';

/** Whoever has commands waiting in the kernel. */
export interface BatchOwner {
  /** Stands for the owner in the kernel, without keeping it alive. */
  readonly ticket: object;
  /** Turns them into pixels, and ends the batch. If that fails, the error is the owner's, and not the caller's. */
  evict(): void;
}

const FAILURE_MESSAGES: Record<Failure, string> = {
  [Failure.OutOfMemory]: 'this draw needs more working memory than WebAssembly can give',
  [Failure.TooManyPoints]: `this path is too complex: curves, joins and dashes may add at most ${MAX_ADDED_POINTS} points to an outline`,
  [Failure.TooManyDashes]: `a stroke may have at most ${MAX_VISIBLE_DASHES} visible dashes`,
  [Failure.TooComplex]: `this path is too complex: one draw may have at most ${MAX_EDGES} visible edges`,
};

/** WebAssembly memory never shrinks, so an instance that grew past this is replaced once it is idle. */
const MAX_IDLE_BYTES = 192 << 20;
/** What work outside any batch may leave in the arena. */
const MAX_STRAY_BYTES = 32 << 20;
/** What an ordinary batch may fill with commands and textures. Only what is beyond it counts against a budget. */
const ROUTINE_BYTES = 160 << 20;

interface Seat {
  owner: BatchOwner | null;
}

export class Kernel {
  readonly exports: KernelExports;
  /** The ticket of the batch's owner. */
  owner: object | null = null;
  /** The ticket of whoever last set the origin, window, clip and sink. */
  viewer: object | null = null;
  /** What has been copied into the arena in this batch, by the object that it came from. */
  residents = new WeakMap<object, unknown>();
  /** The arena bytes that are textures. They count against a budget of their own. */
  textureBytes = 0;
  /** The work that has been reported in this batch, much of which waits to be done. */
  batchWork = 0;
  /** Changes whenever the arena is emptied. */
  batch: object = {};

  /**
   * Leads to the owner, and only the owner keeps it, so that a canvas that is dropped is freed. A WeakRef keeps its target
   * to the end of the task, promises and all, so one to each owner would keep every canvas of a loop.
   */
  private seat: { deref(): Seat | undefined } | undefined;
  private readonly seatOfOwner = new WeakMap<BatchOwner, Seat>();
  private byteView = new Uint8Array(0);
  private intView = new Int32Array(0);
  private floatView = new Float32Array(0);
  private doubleView = new Float64Array(0);

  constructor(module: WebAssembly.Module) {
    const fail = (failure: Failure): never => {
      this.viewer = null;
      throw new RangeError(FAILURE_MESSAGES[failure]);
    };
    this.exports = new WebAssembly.Instance(module, { host: { fail, account: this.account } })
      .exports as unknown as KernelExports;
    this.exports.beginGrid(0, 0);
    this.exports.registerStages();
  }

  private readonly account = (work: number): void => {
    this.batchWork += work;
    if (currentMeter === null) return;
    const { viewer } = this;
    // If the draw is given up, it may leave another sink or clip behind.
    this.viewer = null;
    currentMeter.engineBytes = Math.max(this.exports.arenaBytes() - ROUTINE_BYTES, 0);
    currentMeter.spend(work);
    currentMeter.checkTime();
    this.viewer = viewer;
  };

  // Growing the memory empties the old views, so fetch a view after the call that gave the address.

  get bytes(): Uint8Array {
    return this.byteView.length ? this.byteView : (this.byteView = new Uint8Array(this.exports.memory.buffer));
  }

  get ints(): Int32Array {
    return this.intView.length ? this.intView : (this.intView = new Int32Array(this.exports.memory.buffer));
  }

  get floats(): Float32Array {
    return this.floatView.length ? this.floatView : (this.floatView = new Float32Array(this.exports.memory.buffer));
  }

  get doubles(): Float64Array {
    return this.doubleView.length ? this.doubleView : (this.doubleView = new Float64Array(this.exports.memory.buffer));
  }

  /** Copies bytes into the arena. */
  store(bytes: Uint8Array): Address {
    const address = this.exports.allocate(bytes.length);
    this.bytes.set(bytes, address);
    return address;
  }

  setOwner(owner: BatchOwner | null): void {
    this.owner = owner?.ticket ?? null;
    const known = this.seat?.deref();
    const seat = known ?? { owner: null };
    if (!known) this.seat = hasWeakReferences ? new WeakRef(seat) : { deref: () => seat };
    if (seat.owner) this.seatOfOwner.delete(seat.owner);
    if (owner) this.seatOfOwner.set(owner, seat);
    seat.owner = owner;
  }

  /** Has the owner make its pixels. The batch of one that is gone is dropped. */
  evict(): void {
    const owner = this.seat?.deref()?.owner;
    if (owner) return owner.evict();
    this.setOwner(null);
    this.endBatch();
  }

  endBatch(): void {
    this.exports.endBatch();
    this.residents = new WeakMap();
    this.textureBytes = this.batchWork = 0;
    if (currentMeter) currentMeter.engineBytes = 0;
    this.batch = {};
    this.viewer = null;
    if (this.bytes.length > MAX_IDLE_BYTES) {
      this.setOwner(null);
      shared = undefined;
    }
  }
}

let shared: Kernel | undefined;

/** The kernel, compiled on first use. Do not keep it across anything that may end a batch. */
export function getKernel(): Kernel {
  return (shared ??= new Kernel(compileKernel()));
}

/** Runs a call that may use the kernel on a meter, which does not pay for what the kernel did before. */
export function onBudget<Result>(meter: Meter, work: () => Result): Result {
  if (meter !== currentMeter) metered(null, () => shared?.exports.reportWork());
  return metered(meter, work);
}

/** The kernel, for work that is not part of a draw and that sets its own view. */
export function borrowKernel(): Kernel {
  const current = getKernel();
  if (current.exports.arenaBytes() - current.textureBytes > MAX_STRAY_BYTES) current.evict();
  const kernel = getKernel();
  kernel.viewer = null;
  return kernel;
}
