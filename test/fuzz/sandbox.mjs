// A child process that runs cases under time and memory caps, and is replaced after a fault that may have harmed it.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';

const MAX_CPU_SECONDS = 4;
const MAX_WALL_SECONDS = 10;
const MAX_BYTES = 1.5 * 2 ** 30;
/** A process that has grown past this is replaced, so that its garbage is not blamed on a later case. */
const RETIRING_BYTES = MAX_BYTES / 3;
const POLL_MILLISECONDS = 100;
const TOO_SLOW = `more than ${MAX_CPU_SECONDS} s`;
const TOO_LARGE = `more than ${MAX_BYTES / 2 ** 20} MiB`;

/** Zero where there is no /proc; the child's own report then catches the case when it ends. */
function residentBytes(pid) {
  try {
    return 1024 * Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]);
  } catch {
    return 0;
  }
}

export class Sandbox {
  #child = null;

  /** Resolves to `{ kind, stack, smallest }`, where `kind` is null for a case that passed. */
  async run(target, seed, shrinks = false) {
    if (!this.#child) {
      this.#child = fork(new URL('child.mjs', import.meta.url), { execArgv: ['--max-old-space-size=2048'] });
      await once(this.#child, 'message');
    }
    const child = this.#child;
    const deadline = Date.now() + 1000 * MAX_WALL_SECONDS * (shrinks ? 3 : 1);
    let watch;
    const result = await new Promise((resolve) => {
      watch = setInterval(() => {
        if (residentBytes(child.pid) > MAX_BYTES) resolve({ kind: TOO_LARGE });
        else if (Date.now() > deadline) resolve({ kind: `no end within ${MAX_WALL_SECONDS} s` });
      }, POLL_MILLISECONDS);
      child.on('message', resolve).on('exit', (code, signal) => resolve({ kind: `a crash (${signal ?? code})` }));
      child.send({ target, seed, shrinks });
    });
    clearInterval(watch);
    child.removeAllListeners('message').removeAllListeners('exit');
    if (result.peakBytes > MAX_BYTES) result.kind ??= TOO_LARGE;
    if (result.cpuSeconds > MAX_CPU_SECONDS) result.kind ??= TOO_SLOW;
    if (!result.isUnharmed || result.peakBytes > RETIRING_BYTES) this.close();
    return result;
  }

  close() {
    this.#child?.kill('SIGKILL');
    this.#child = null;
  }
}
