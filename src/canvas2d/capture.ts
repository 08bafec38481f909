// A canvas's pixels as they are at one moment, for work that is done later. Rendering the waiting draws and copying
// the pixels would each stall a large canvas's caller, so the first is done in steps, and the second only if the canvas
// is about to change before the work is done.
import type { SparseDevice } from '../canvas/sparse-device';
import type { Steps } from '../codec/steps';
import type { Pixmap } from '../pixmap/pixmap';

export class Capture {
  private copy: Pixmap | undefined;
  private failure: { readonly error: unknown } | undefined;

  constructor(private readonly device: SparseDevice) {
    device.readers.add(this);
  }

  /** The device is about to change. If the pixels cannot be saved, this work fails and the draw does not. */
  save(): void {
    try {
      this.copy = this.device.flush().clone();
    } catch (error) {
      this.failure = { error };
    }
  }

  /** Runs `work` on the pixels, once. If they are saved meanwhile, it starts again on the copy. */
  *lend<Result>(work: (pixels: Pixmap) => Steps<Result>): Steps<Result> {
    const { device } = this;
    try {
      while (device.readers.has(this) && device.renderSome()) yield;
      if (device.readers.has(this)) {
        const steps = work(device.flush());
        for (; device.readers.has(this); yield) {
          const step = steps.next();
          if (step.done) return step.value;
        }
        steps.return(undefined as Result);
      }
    } finally {
      device.readers.delete(this);
    }
    if (this.failure) throw this.failure.error;
    return yield* work(this.copy!);
  }
}
