import zlib from 'node:zlib';

export function inflate(packed: Uint8Array, size: number): Uint8Array {
  return zlib.inflateSync(packed, { maxOutputLength: size });
}

export function unbrotli(packed: Uint8Array, size: number): Uint8Array {
  return zlib.brotliDecompressSync(packed, { maxOutputLength: size });
}
