// Node's worker threads.
import { availableParallelism } from 'node:os';
import { Worker, parentPort } from 'node:worker_threads';
import type { BandReply, BandRequest, Thread, ThreadEvents, WorkerLike } from './messages';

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
    send: (request) => worker.postMessage(request),
    setBusy: (isBusy) => (isBusy ? worker.ref() : worker.unref()),
    stop: () => void worker.terminate(),
  };
}

export function serve(answer: (request: BandRequest) => [BandReply, ArrayBuffer[]]): void {
  const port = parentPort;
  if (port === null) throw new Error('inkstrip/parallel/worker runs only in a worker thread');
  port.on('message', (request: BandRequest) => port.postMessage(...answer(request)));
}
