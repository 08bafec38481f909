/** Bytes for pixels, all zero. */
export function clearedBytes(length: number): Uint8Array<ArrayBuffer> {
  return new Uint8Array(length);
}

/** Bytes for pixels that the caller overwrites, every one. */
export function uninitializedBytes(length: number): Uint8Array<ArrayBuffer> {
  return new Uint8Array(length);
}
