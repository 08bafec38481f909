import { Unzlib } from 'fflate';
import { viewOf } from '../bytes';
import { fail } from '../format';
import { adler32 } from './checksums';

/** Inflation can stop only between pieces, and one of this size gives at most 8 MB. */
const PIECE_BYTES = 8 << 10;

/** Inflates a zlib stream, but stops once it has `byteLength` bytes. The result is shorter if the stream is. */
export function inflateUpTo(stream: Uint8Array, byteLength: number): Uint8Array {
  const output = new Uint8Array(byteLength);
  let length = 0;
  const inflater = new Unzlib((piece) => {
    output.set(piece.subarray(0, byteLength - length), length);
    length += piece.length;
  });
  try {
    for (let at = 0; at < stream.length && length <= byteLength; at += PIECE_BYTES) {
      inflater.push(stream.subarray(at, at + PIECE_BYTES));
    }
  } catch (cause) {
    fail(`the compressed data is damaged (${(cause as Error).message})`);
  }
  if (length === byteLength && !hasChecksum(stream, adler32(output, 1))) fail('the compressed data fails its checksum');
  return output.subarray(0, length);
}

/** The checksum ends the stream, but some writers leave padding after it. */
function hasChecksum(stream: Uint8Array, checksum: number): boolean {
  const view = viewOf(stream);
  for (let at = stream.length - 4; at >= 0; at--) if (view.getUint32(at) === checksum) return true;
  return false;
}
