// The decompressors of WOFF and WOFF2. Each gives at most `size` bytes.
import { decompress } from 'brotli/decompress';
import { unzlibSync } from 'fflate';

export function inflate(packed: Uint8Array, size: number): Uint8Array {
  return unzlibSync(packed, { out: new Uint8Array(size) });
}

export function unbrotli(packed: Uint8Array, size: number): Uint8Array {
  return decompress(packed, size);
}
