import { Gunzip } from 'fflate';
import { joinBytes } from '../../codec/bytes';
import { documentMeter } from '../limits';

const MAX_EXPANSION = 1032;
/** So the budget is checked every few megabytes at least. */
const PIECE_BYTES = 4096;
/** A byte is held as a part, in the whole, and in a few copies of the text. */
const [BYTE_BYTES, BYTE_WORK] = [8, 10];

/** The inflated size that the last four bytes give, or zero if it cannot be true, as in a file that was cut short. */
function claimedSize(bytes: Uint8Array): number {
  const size = bytes.subarray(-4).reduceRight((sum, byte) => 256 * sum + byte, 0);
  return size <= MAX_EXPANSION * bytes.length ? size : 0;
}

export function gunzip(bytes: Uint8Array): Uint8Array {
  documentMeter().expect(0, BYTE_BYTES * claimedSize(bytes), 'it inflates too far');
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
