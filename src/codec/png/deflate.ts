// Compression where the platform offers no synchronous zlib.
import { type ZlibOptions, Zlib } from 'fflate';
import { joinBytes } from '../bytes';

export { portableCrc32 as crc32 } from './checksums';

/** Takes the next piece of a zlib stream's input, which it does not keep, and returns what output is ready. */
export type Deflater = (piece: Uint8Array, isLast: boolean) => Uint8Array;

export function createDeflater(level: number): Deflater {
  const ready: Uint8Array[] = [];
  const stream = new Zlib({ level: level as ZlibOptions['level'] }, (bytes) => ready.push(bytes));
  return (piece, isLast) => {
    stream.push(piece, isLast);
    return joinBytes(ready.splice(0));
  };
}
