// Frames are large and short-lived. A minor collection frees several at once, and if they were the last of the heap, the
// next ones fault their pages in again, which can cost more than drawing them. So the newest two outlive such a
// collection. They are held weakly: a full one frees them.

/** Smaller buffers come from memory that is in use anyway, and larger ones are always mapped afresh. */
const MIN_FRAME_BYTES = 256 << 10;
const MAX_FRAME_BYTES = 32 << 20;

let newest: WeakRef<ArrayBuffer[]> | undefined;

function keepNewest(bytes: Uint8Array<ArrayBuffer>): Uint8Array<ArrayBuffer> {
  if (bytes.length < MIN_FRAME_BYTES || bytes.length > MAX_FRAME_BYTES) return bytes;
  const frames: ArrayBuffer[] = newest?.deref() ?? (newest = new WeakRef([])).deref()!;
  frames[1] = frames[0];
  frames[0] = bytes.buffer;
  return bytes;
}

export function clearedBytes(length: number): Uint8Array<ArrayBuffer> {
  return keepNewest(new Uint8Array(length));
}

export function uninitializedBytes(length: number): Uint8Array<ArrayBuffer> {
  return keepNewest(
    new Uint8Array(length < MIN_FRAME_BYTES ? new ArrayBuffer(length) : Buffer.allocUnsafeSlow(length).buffer),
  );
}
