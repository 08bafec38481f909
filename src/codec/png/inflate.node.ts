import { constants, inflateSync } from 'node:zlib';
import loadPortable from './bounded-inflate?lazy';

/** As `inflateUpTo`, which also settles each stream that zlib refuses, so that all platforms agree. */
export function inflate(stream: Uint8Array, byteLength: number): Uint8Array {
  try {
    const chunkSize = Math.max(Math.min(byteLength + 1, 2 ** 30), constants.Z_MIN_CHUNK);
    const bytes = inflateSync(stream, { maxOutputLength: byteLength, chunkSize });
    return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
  } catch {
    return loadPortable<typeof import('./bounded-inflate')>().inflateUpTo(stream, byteLength);
  }
}
