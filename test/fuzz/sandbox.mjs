// A child process that runs cases under time and memory caps, and is replaced after a fault that may have harmed it.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { openSync, readFileSync, readSync, rmSync, writeSync } from 'node:fs';

export const MAX_CPU_SECONDS = 4;
export const MAX_BYTES = 1.5 * 2 ** 30;
/** A process that stays past this is replaced, so that its garbage is not blamed on a later case. */
export const RETIRING_BYTES = MAX_BYTES / 2;
/** The child's descriptor of a file that holds the seed which is running, and the processor time at its start. */
export const PROGRESS_DESCRIPTOR = 4;
/** A case is ended after this much processor time; or wall time, if it waits for something or there is no /proc. */
const [PATIENCE_CPU_SECONDS, PATIENCE_WALL_SECONDS] = [10, 60];
const POLL_MILLISECONDS = 100;
const TOO_SLOW = `more than ${MAX_CPU_SECONDS} s`;
const TOO_LARGE = `more than ${MAX_BYTES / 2 ** 20} MiB`;

/** Zeros where there is no /proc; the child's own report then catches the case when it ends. */
function usageOf(pid) {
  try {
    const [status, stat] = ['status', 'stat'].map((name) => readFileSync(`/proc/${pid}/${name}`, 'utf8'));
    const [userTicks, systemTicks] = stat.split(') ')[1].split(' ').slice(11).map(Number);
    return { peakBytes: 1024 * Number(/VmHWM:\s*(\d+)/.exec(status)[1]), cpuSeconds: (userTicks + systemTicks) / 100 };
  } catch {
    return { peakBytes: 0, cpuSeconds: 0 };
  }
}

export class Sandbox {
  #child = null;
  #progress;

  constructor(folder) {
    const file = `${folder}/progress-${process.pid}`;
    this.#progress = openSync(file, 'w+');
    rmSync(file);
  }

  /** Resolves when the child reports, crashes or passes a cap. */
  #watch(child, patienceSeconds) {
    const progress = new Float64Array(2);
    let [watchedSeed, pollCount, timer] = [NaN, 0];
    return new Promise((resolve) => {
      const look = (crash) => {
        const { peakBytes, cpuSeconds } = usageOf(child.pid);
        readSync(this.#progress, progress, 0, 16, 0);
        const [seed, startSeconds] = progress;
        [watchedSeed, pollCount] = [seed, seed === watchedSeed ? pollCount + 1 : 0];
        const slowest = { seed, cpuSeconds: cpuSeconds - startSeconds };
        const isStuck =
          slowest.cpuSeconds > patienceSeconds || pollCount * POLL_MILLISECONDS > 1000 * PATIENCE_WALL_SECONDS;
        const kind = crash ?? (peakBytes > MAX_BYTES ? TOO_LARGE : isStuck ? 'no end' : null);
        if (kind) resolve({ seed, slowest, peakBytes, kind });
      };
      timer = setInterval(look, POLL_MILLISECONDS);
      child.on('message', resolve).on('exit', (code, signal) => look(`a crash (${signal ?? code})`));
    }).finally(() => {
      clearInterval(timer);
      child.removeAllListeners('message').removeAllListeners('exit');
    });
  }

  /**
   * Runs a target's seeds up to the last, the first fault or the time `endsAt`. Resolves to the `seed` that it reached,
   * that case's `kind` of fault or null, its `stack` and `smallest` form, the `slowest` case, and the `peakBytes`.
   */
  async run({ target, firstSeed, lastSeed = firstSeed, endsAt = Infinity, shrinks = false }) {
    if (!this.#child) {
      this.#child = fork(new URL('child.mjs', import.meta.url), {
        execArgv: ['--max-old-space-size=2048'],
        stdio: ['ignore', 'inherit', 'inherit', 'ipc', this.#progress],
        serialization: 'advanced',
      });
      await once(this.#child, 'message');
    }
    writeSync(this.#progress, Float64Array.of(firstSeed, usageOf(this.#child.pid).cpuSeconds), 0, 16, 0);
    this.#child.send({ target, firstSeed, lastSeed, endsAt, shrinks });
    const result = await this.#watch(this.#child, PATIENCE_CPU_SECONDS * (shrinks ? 3 : 1));
    if (result.peakBytes > MAX_BYTES) result.kind ??= TOO_LARGE;
    if (result.slowest.cpuSeconds > MAX_CPU_SECONDS) result.kind ??= TOO_SLOW;
    if (!result.isFit) this.close();
    return result;
  }

  close() {
    this.#child?.kill('SIGKILL');
    this.#child = null;
  }
}
