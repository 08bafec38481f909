// Runs work on this thread, a slice for each turn of the event loop. One queue serves all of it, so that many calls
// pause the loop no longer than one does.
import type { Steps } from '../steps';
import { afterTurn } from './turn';

const SLICE_MS = 4;

/** Each takes one step, and says whether it has ended. */
const queue: (() => boolean)[] = [];

function runSlice(): void {
  const end = performance.now() + SLICE_MS;
  do if (queue[0]()) queue.shift();
  while (queue.length > 0 && performance.now() < end);
  if (queue.length > 0) afterTurn(runSlice);
}

export function runInSlices<Result>(steps: Steps<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    const takeStep = (): boolean => {
      try {
        const step = steps.next();
        if (step.done) resolve(step.value);
        return step.done === true;
      } catch (error) {
        reject(error);
        return true;
      }
    };
    // In Node, a callback that is asked for during I/O comes before any timer, and would lengthen the caller's pause.
    if (queue.push(takeStep) === 1) afterTurn(() => afterTurn(runSlice));
  });
}
