import { uninitializedBytes } from '../support/pixel-bytes';

/** A band keeps its whole picture alive, so it weighs more than its own bytes. */
const MAX_PART_WEIGHT = 4;

const ballasts = new WeakMap<ArrayBufferLike, Uint8Array>();

/**
 * The collector does not count shared memory, so a thread that only meets results would never free them. Ordinary bytes
 * that live as long as the shared ones are counted in their place. They are never touched.
 */
export function weighSharedBytes(shared: Uint8Array): Uint8Array {
  const weight = Math.min(shared.buffer.byteLength, MAX_PART_WEIGHT * shared.length);
  ballasts.set(shared.buffer, uninitializedBytes(weight));
  return shared;
}
