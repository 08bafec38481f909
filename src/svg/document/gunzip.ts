import { Gunzip } from 'fflate';
import { joinBytes } from '../../codec/bytes';
import { MAX_INFLATED_BYTES } from '../limits';

/** Deflate expands by 1,032 times at most, so the limit is checked every few megabytes. */
const PIECE_BYTES = 4096;

export function gunzip(bytes: Uint8Array): Uint8Array {
  const parts: Uint8Array[] = [];
  let size = 0;
  const stream = new Gunzip((part) => {
    if ((size += part.length) > MAX_INFLATED_BYTES)
      throw new RangeError(`it inflates past ${MAX_INFLATED_BYTES} bytes`);
    parts.push(part);
  });
  for (let at = 0; at < bytes.length; at += PIECE_BYTES)
    stream.push(bytes.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= bytes.length);
  return joinBytes(parts);
}
