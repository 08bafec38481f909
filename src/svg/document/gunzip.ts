import { Gunzip } from 'fflate';
import { joinBytes } from '../../codec/bytes';
import { documentMeter } from '../limits';

/** Deflate expands by 1,032 times at most, so the budget is checked every few megabytes. */
const PIECE_BYTES = 4096;
/** A byte is held as a part, in the whole, and in a few copies of the text. */
const [BYTE_BYTES, BYTE_WORK] = [8, 10];

export function gunzip(bytes: Uint8Array): Uint8Array {
  const parts: Uint8Array[] = [];
  let size = 0;
  const stream = new Gunzip((part) => {
    documentMeter().expect(0, BYTE_BYTES * (size += part.length), 'it inflates too far');
    documentMeter().spend(BYTE_WORK * part.length);
    parts.push(part);
  });
  for (let at = 0; at < bytes.length; at += PIECE_BYTES)
    stream.push(bytes.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= bytes.length);
  return joinBytes(parts);
}
