// The decompressors of WOFF and WOFF2. Each gives at most `size` bytes.
import { unzlibSync } from 'fflate';
// The package's own entry grows its output without a limit, and it exports no other.
import { BrotliDecompress } from '../../../node_modules/brotli/dec/decode.js';
import { BrotliInput, BrotliOutput } from '../../../node_modules/brotli/dec/streams.js';

export function inflate(packed: Uint8Array, size: number): Uint8Array {
  return unzlibSync(packed, { out: new Uint8Array(size) });
}

export function unbrotli(packed: Uint8Array, size: number): Uint8Array {
  const bytes = new Uint8Array(size);
  const output = new BrotliOutput(bytes);
  // The decoder replaces the buffer before any block that would not fit.
  Object.defineProperty(output, 'buffer', {
    get: () => bytes,
    set: () => {
      throw new RangeError('past the stated size');
    },
  });
  BrotliDecompress(new BrotliInput(packed), output);
  return bytes.subarray(0, output.pos);
}
