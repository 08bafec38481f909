// Frames are large and short-lived. A minor collection frees several at once, and if they were the last of the heap, the
// next ones fault their pages in again, which can cost more than drawing them. So the last frame that was new memory,
// and so lies at the heap's end, outlives its neighbours. It is held weakly: a full collection frees it.

/** Smaller buffers come from memory that is in use anyway, and larger ones are always mapped afresh. */
const MIN_FRAME_BYTES = 256 << 10;
const MAX_FRAME_BYTES = 32 << 20;

let holder: WeakRef<{ frame: ArrayBuffer }> | undefined;
let heldTheLast = false;

const pageFaults = (): number => process.resourceUsage?.().minorPageFault;

function isNewMemory(bytes: Uint8Array): boolean {
  const before = pageFaults();
  bytes[bytes.length - (MIN_FRAME_BYTES >> 2)] = 0;
  return pageFaults() > before;
}

function heldIfLast(bytes: Uint8Array<ArrayBuffer>): Uint8Array<ArrayBuffer> {
  if (bytes.length < MIN_FRAME_BYTES || bytes.length > MAX_FRAME_BYTES) return bytes;
  const held = holder?.deref();
  // A held frame may grow old, and then stays until a full collection. If the next were held too, none would be reused.
  heldTheLast = !heldTheLast && (!held || isNewMemory(bytes));
  if (!heldTheLast) return bytes;
  if (held) held.frame = bytes.buffer;
  else holder = new WeakRef({ frame: bytes.buffer });
  return bytes;
}

export function clearedBytes(length: number): Uint8Array<ArrayBuffer> {
  return heldIfLast(new Uint8Array(length));
}

export function uninitializedBytes(length: number): Uint8Array<ArrayBuffer> {
  return heldIfLast(
    new Uint8Array(length < MIN_FRAME_BYTES ? new ArrayBuffer(length) : Buffer.allocUnsafeSlow(length).buffer),
  );
}
