// A scan's data, one segment at a time: from its start or a restart marker, up to the next marker. Readers hold their
// place in a segment as a cursor, an address in bits that counts down.
import { READ_AHEAD_BYTES } from '../../layout';
import { plainByteCount, reversed } from '../stuffing';

let input: usize = 0;
let inputEnd: usize = 0;
let bufferEnd: usize = 0;

/** The next bit to read. */
export let cursor: u64 = 0;
/** A cursor below this has read past the end of the segment. */
export let lastCursor: u64 = 0;
/** The marker that ends the segment, or 0 at the end of the file. */
export let marker = 0;
let markerEnd: usize = 0;

/** The cursor for the top bit of the byte below `address`. It points 7 bytes lower, where a 64-bit load begins. @inline */
function cursorBelow(address: usize): u64 {
  return 8 * u64(address - 7) - 1;
}

/** At least 57 bits from a cursor on, with the first on top. @inline */
export function peek(at: u64): u64 {
  return load<u64>(usize(at >> 3)) << (~at & 7);
}

/** @inline */
export function moveCursor(to: u64): void {
  cursor = to;
}

/** Unstuffs the data up to the next marker. Zeros follow it. */
function loadSegment(): void {
  const end = inputEnd;
  let from = input;
  let to = bufferEnd;
  marker = 0;
  markerEnd = end;
  while (from < end) {
    const bytes = v128.load(from);
    v128.store(to - 16, reversed(bytes));
    const count = min(plainByteCount(bytes), end - from);
    if (count == 16) {
      from += 16;
      to -= 16;
      continue;
    }
    from += count;
    to -= count;
    let next = from;
    while (next < end && load<u8>(next) == 0xff) next++;
    if (next == end) break;
    if (load<u8>(next) != 0) {
      marker = load<u8>(next);
      markerEnd = next + 1;
      break;
    }
    from = next + 1;
    to--;
  }
  input = from;
  memory.fill(to - READ_AHEAD_BYTES, 0, READ_AHEAD_BYTES);
  cursor = cursorBelow(bufferEnd);
  lastCursor = cursorBelow(to);
}

/** `end` closes the file. The buffer must have room for all of the data and for `READ_AHEAD_BYTES`. */
export function openScanData(start: usize, end: usize, endOfBuffer: usize): void {
  input = start;
  inputEnd = end;
  bufferEnd = endOfBuffer;
  loadSegment();
}

export function loadNextSegment(): void {
  input = markerEnd;
  loadSegment();
}

/** The address of the marker that ends the current segment. */
export function segmentEnd(): usize {
  return input;
}
