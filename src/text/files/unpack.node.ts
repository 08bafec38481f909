export function inflate(packed: Uint8Array, size: number): Uint8Array {
  return process.getBuiltinModule('node:zlib').inflateSync(packed, { maxOutputLength: size });
}

export function unbrotli(packed: Uint8Array, size: number): Uint8Array {
  return process.getBuiltinModule('node:zlib').brotliDecompressSync(packed, { maxOutputLength: size });
}
