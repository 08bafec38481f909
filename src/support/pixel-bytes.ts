/** Bytes for pixels that the caller overwrites, every one. */
export function uninitializedBytes(length: number): Uint8Array<ArrayBuffer> {
  return new Uint8Array(length);
}
