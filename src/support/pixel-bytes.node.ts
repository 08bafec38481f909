// Frames are large and short-lived. A minor collection frees several at once, and if they were the last of the heap, the
// next ones fault their pages in again, which can cost more than drawing them. So one frame in three outlives its
// neighbours. It is held weakly: a full collection frees it.

/** Smaller buffers come from memory that is in use anyway, and larger ones are always mapped afresh. */
const MIN_FRAME_BYTES = 256 << 10;
const MAX_FRAME_BYTES = 32 << 20;
const FRAMES_PER_HELD = 3;

let frameCount = 0;
let holder: WeakRef<{ frame: ArrayBuffer }> | undefined;

function hold(frame: ArrayBuffer): void {
  const held = holder?.deref();
  if (held) held.frame = frame;
  else holder = new WeakRef({ frame });
}

function staggered(bytes: Uint8Array<ArrayBuffer>): Uint8Array<ArrayBuffer> {
  const isFrame = bytes.length >= MIN_FRAME_BYTES && bytes.length <= MAX_FRAME_BYTES;
  if (isFrame && ++frameCount % FRAMES_PER_HELD === 0) hold(bytes.buffer);
  return bytes;
}

export function clearedBytes(length: number): Uint8Array<ArrayBuffer> {
  return staggered(new Uint8Array(length));
}

export function uninitializedBytes(length: number): Uint8Array<ArrayBuffer> {
  return staggered(
    new Uint8Array(length < MIN_FRAME_BYTES ? new ArrayBuffer(length) : Buffer.allocUnsafeSlow(length).buffer),
  );
}
