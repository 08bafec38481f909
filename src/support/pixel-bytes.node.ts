// Frames are large and short-lived. V8 frees them dozens of megabytes at a time, glibc hands that memory back to the
// system, and the next frames fault it in again page by page, which can cost more than drawing them.

const LARGE_BYTES = 256 << 10;
/** A program that has made this many large buffers is making them in a loop. */
const LOOP_COUNT = 4;
/** Once glibc has freed a block of up to 32 MiB, it keeps twice that for reuse (see M_MMAP_THRESHOLD in mallopt). */
const RETAINING_BYTES = 31 << 20;

let largeCount = 0;

function noteAllocation(length: number): void {
  // The block is never touched, so it costs no resident memory.
  if (length >= LARGE_BYTES && ++largeCount === LOOP_COUNT) Buffer.allocUnsafeSlow(RETAINING_BYTES);
}

export function clearedBytes(length: number): Uint8Array<ArrayBuffer> {
  noteAllocation(length);
  return new Uint8Array(length);
}

export function uninitializedBytes(length: number): Uint8Array<ArrayBuffer> {
  if (length < LARGE_BYTES) return new Uint8Array(length);
  noteAllocation(length);
  return new Uint8Array(Buffer.allocUnsafeSlow(length).buffer);
}
