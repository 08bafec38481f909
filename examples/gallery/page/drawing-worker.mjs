const TIME_LIMIT_SECONDS = 30;

/** A worker that takes one job at a time. It starts on demand, and is replaced if it fails or overruns. */
export class DrawingWorker {
  #script;
  #worker;
  #settle;

  constructor(script) {
    this.#script = script;
  }

  /** Resolves to the worker's reply, to `{ error }`, or to null if a later job displaces this one. */
  run(job) {
    if (this.#settle) this.#stop(null);
    this.#worker ??= new Worker(this.#script, { type: 'module' });
    this.#worker.onmessage = ({ data }) => this.#settle?.(data);
    this.#worker.onerror = ({ message }) => this.#stop({ error: message ?? `${this.#script} did not load` });
    this.#worker.postMessage(job);
    return new Promise((resolve) => {
      const overrun = () => this.#stop({ error: `It took more than ${TIME_LIMIT_SECONDS} seconds` });
      const timer = setTimeout(overrun, 1000 * TIME_LIMIT_SECONDS);
      this.#settle = (reply) => {
        clearTimeout(timer);
        this.#settle = undefined;
        resolve(reply);
      };
    });
  }

  #stop(reply) {
    this.#worker.onmessage = this.#worker.onerror = null;
    this.#worker.terminate();
    this.#worker = undefined;
    this.#settle?.(reply);
  }
}
