// Web Workers. Only the pool may import this, or it would move to a chunk away from the worker's script.
import type { Thread, ThreadEvents, WorkerLike } from './messages';

export function coreCount(): number {
  return globalThis.navigator?.hardwareConcurrency || 2;
}

/** Bundlers look for this very form of expression. */
export function createDefaultWorker(): WorkerLike {
  return new Worker(new URL('./parallel-worker.js', import.meta.url), { type: 'module' });
}

export function connect(created: WorkerLike, { onReply, onDeath }: ThreadEvents): Thread {
  const worker = created as Worker;
  worker.addEventListener('message', (event) => onReply(event.data));
  worker.addEventListener('messageerror', () => onDeath('its reply could not be read'));
  worker.addEventListener('error', (event) => {
    event.preventDefault();
    onDeath(event.message ?? 'its script could not be loaded');
  });
  return {
    send: (request, transferred) => worker.postMessage(request, transferred),
    setBusy: () => {},
    stop: () => worker.terminate(),
  };
}
