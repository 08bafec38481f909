// The collector does not count shared memory, so a thread that only meets results would never free them. Ordinary bytes
// that live as long as the shared ones are counted in their place.
import { uninitializedBytes } from '../support/pixel-bytes';

/** So large that it is mapped afresh, and takes no memory while it is untouched. */
const BALLAST_BYTES = 33 << 20;
const SHARED_BYTES_PER_BALLAST = 12 << 20;

const ballasts = new WeakMap<ArrayBufferLike, Uint8Array>();
let unweighedBytes = 0;

export function weighSharedBytes(shared: Uint8Array): Uint8Array {
  unweighedBytes += shared.length;
  if (unweighedBytes < SHARED_BYTES_PER_BALLAST) return shared;
  unweighedBytes = 0;
  ballasts.set(shared.buffer, uninitializedBytes(BALLAST_BYTES));
  return shared;
}
