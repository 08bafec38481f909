// Reading from a source that may be endless, or may stall.
import { runInSlices } from '../../codec/background/slices';
import { joinSteps, plainBytes } from '../../codec/bytes';
import { refuse } from '../../support/checks';

export interface ReadLimits {
  readonly maxBytes?: number;
  readonly timeoutMs?: number;
  readonly signal?: AbortSignal;
}

/** A timer cannot wait longer. */
const MAX_TIMER_MS = 2 ** 31 - 1;

/**
 * Rejects as soon as the time is up or `signal` aborts, whatever `work` does then. The signal that `work` gets also
 * aborts when it has ended, which closes any connection that it left open.
 */
export function withDeadline<Result>(
  timeoutMs: number,
  signal: AbortSignal | undefined,
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  signal?.throwIfAborted();
  const controller = new AbortController();
  let release: () => void;
  return new Promise<Result>((resolve, reject) => {
    const onTimeout = (): void => reject(new Error(`it took longer than timeoutMs (${timeoutMs})`));
    const onAbort = (): void => reject(signal!.reason);
    const timer = timeoutMs <= MAX_TIMER_MS ? setTimeout(onTimeout, timeoutMs) : undefined;
    signal?.addEventListener('abort', onAbort);
    release = () => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', onAbort);
      controller.abort();
    };
    work(controller.signal).then(resolve, reject);
  }).finally(() => release());
}

export function checkByteCount(byteCount: number, maxBytes: number): void {
  if (byteCount > maxBytes) throw new RangeError(`the image has more than maxBytes (${maxBytes}) bytes`);
}

export async function readStream(
  stream: AsyncIterable<Uint8Array>,
  maxBytes: number,
  signal: AbortSignal,
): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  let byteCount = 0;
  for await (const part of stream) {
    signal.throwIfAborted();
    parts.push(plainBytes(part) ?? refuse("each part of an image's stream", 'bytes', part));
    checkByteCount((byteCount += part.byteLength), maxBytes);
  }
  return runInSlices(joinSteps(parts));
}
