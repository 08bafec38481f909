// Node's worker threads. Only the pool may import this, or it would move to a chunk away from the worker's script.
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { Thread, ThreadEvents, WorkerLike } from './messages';

export function coreCount(): number {
  return availableParallelism();
}

/** The parent's flags are left behind, since some, such as --input-type, stop a worker from starting. */
export function createDefaultWorker(): WorkerLike {
  return new Worker(new URL('./parallel-worker.js', import.meta.url), { execArgv: [] });
}

export function connect(created: WorkerLike, { onReply, onDeath }: ThreadEvents): Thread {
  const worker = created as Worker;
  worker.on('message', onReply);
  worker.on('messageerror', (error) => onDeath(error.message));
  worker.on('error', (error) => onDeath(error instanceof Error ? error.message : String(error)));
  worker.on('exit', (code) => onDeath(`it exited with code ${code}`));
  return {
    send: (request, transferred) => worker.postMessage(request, transferred),
    setBusy: (isBusy) => (isBusy ? worker.ref() : worker.unref()),
    stop: () => void worker.terminate(),
  };
}
