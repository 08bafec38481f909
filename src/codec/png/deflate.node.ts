// Compression by the platform's zlib.
import { joinBytes, viewOf } from '../bytes';
import { adler32, portableCrc32 } from './checksums';

/** Importing it would slow the start of every program, whether it writes a PNG or not. */
const loadZlib = (): typeof import('node:zlib') => process.getBuiltinModule('node:zlib');

/** Some runtimes that imitate Node lack `zlib.crc32`. */
export function crc32(bytes: Uint8Array): number {
  return (loadZlib().crc32 ?? portableCrc32)(bytes);
}

/** Takes the next piece of a zlib stream's input, which it does not keep, and returns what output is ready. */
export type Deflater = (piece: Uint8Array, isLast: boolean) => Uint8Array;

const WINDOW_BYTES = 32 << 10;

/**
 * Node has no synchronous stream. Each piece is compressed alone, primed with the end of the one before and
 * flushed to a byte boundary, so that the results join into one stream.
 */
export function createDeflater(level: number): Deflater {
  const zlib = loadZlib();
  let dictionary: Uint8Array | undefined;
  let adler = 1;
  return (piece, isLast) => {
    const finishFlush = isLast ? zlib.constants.Z_FINISH : zlib.constants.Z_SYNC_FLUSH;
    const options = { level, finishFlush, chunkSize: Math.min(piece.length + 64, 64 << 10) };
    const output = dictionary
      ? zlib.deflateRawSync(piece, { ...options, dictionary })
      : zlib.deflateSync(piece, options);
    if (isLast && !dictionary) return output;
    adler = adler32(piece, adler);
    dictionary = piece.slice(-WINDOW_BYTES);
    if (!isLast) return output;
    const trailer = new Uint8Array(4);
    viewOf(trailer).setUint32(0, adler);
    return joinBytes([output, trailer]);
  };
}
