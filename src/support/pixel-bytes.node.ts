/** Below this, clearing costs less than the call that avoids it. */
const LARGE_BYTES = 256 << 10;

export function uninitializedBytes(length: number): Uint8Array<ArrayBuffer> {
  return length < LARGE_BYTES ? new Uint8Array(length) : new Uint8Array(Buffer.allocUnsafeSlow(length).buffer);
}
