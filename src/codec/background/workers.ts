// Node's worker threads for the codecs. They start when they are needed, never hold the process while idle, and end
// when they have been idle for long. A bundle has no script for them, and does its work in slices.
import type { Worker } from 'node:worker_threads';
import { BudgetError } from '../../support/budget';
import { type Reply, type Request, bufferOf } from './messages';
import locateScript from './worker?script';

/** As many as libuv's pool, in which the native canvases do this work. */
const MAX_WORKERS = 4;
const MAX_IDLE_MS = 10_000;

const idle: CodecWorker[] = [];
/** Each is given a worker, or told that there is none. */
const waiting: ((worker: CodecWorker | undefined) => void)[] = [];
let workerCount = 0;
let canStart = true;

class CodecWorker {
  private readonly thread: Worker;
  private listener: ((reply: Reply) => void) | undefined;
  private timer: NodeJS.Timeout | undefined;
  private isReady = false;
  private isGone = false;

  /** The parent's flags are left behind, since some, such as --input-type, stop a worker from starting. */
  constructor(script: URL) {
    this.thread = new (process.getBuiltinModule('node:worker_threads').Worker)(script, { execArgv: [] });
    workerCount++;
    this.thread.on('message', (message: Reply | 'ready') => {
      this.isReady = true;
      if (message === 'ready') this.release();
      else this.listener?.(message);
    });
    this.thread.on('error', (error) => this.remove(error instanceof Error ? error.message : String(error)));
    this.thread.on('exit', (code) => this.remove(`it exited with code ${code}`));
  }

  ask(request: Request): Promise<Reply> {
    return new Promise((resolve) => {
      this.listener = resolve;
      if (this.isGone) resolve({ error: new Error('the codec worker stopped') });
      else this.thread.postMessage(request, [bufferOf('file' in request ? request.file : request.pixels)]);
    });
  }

  claim(): this {
    clearTimeout(this.timer);
    this.thread.ref();
    return this;
  }

  release(): void {
    this.listener = undefined;
    if (this.isGone) return;
    idle.push(this);
    this.thread.unref();
    this.timer = setTimeout(() => this.remove('it was idle'), MAX_IDLE_MS);
    this.timer.unref?.();
    dispatch();
  }

  private remove(cause: string): void {
    if (this.isGone) return;
    this.isGone = true;
    workerCount--;
    canStart &&= this.isReady;
    if (idle.includes(this)) idle.splice(idle.indexOf(this), 1);
    void this.thread.terminate();
    this.listener?.({ error: new Error(`the codec worker stopped: ${cause}`) });
    dispatch();
  }
}

function startWorker(): void {
  try {
    const script = locateScript();
    canStart = script !== undefined;
    if (script === undefined) return;
    const limit = Math.min(Math.max(process.getBuiltinModule('node:os').availableParallelism() - 1, 1), MAX_WORKERS);
    if (workerCount < limit) new CodecWorker(script);
  } catch {
    // Node's permission model may forbid threads.
    canStart = false;
  }
}

function dispatch(): void {
  while (waiting.length > 0 && idle.length > 0) waiting.shift()!(idle.pop()!.claim());
  if (waiting.length > 0 && canStart) startWorker();
  if (workerCount === 0) for (const resolve of waiting.splice(0)) resolve(undefined);
}

/** Undefined if no worker can run. `prepare` is called only once one is free, so that few copies wait at a time. */
export async function askWorker<Result>(prepare: () => Promise<Request>): Promise<Result | undefined> {
  const worker = await new Promise<CodecWorker | undefined>((resolve) => {
    waiting.push(resolve);
    dispatch();
  });
  if (worker === undefined) return undefined;
  try {
    const reply = await worker.ask(await prepare());
    if ('error' in reply) throw reply.limit ? new BudgetError(reply.limit, reply.error.message) : reply.error;
    return reply.result as Result;
  } finally {
    worker.release();
  }
}
