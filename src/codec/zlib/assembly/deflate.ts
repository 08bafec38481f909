// A zlib stream being written: its window of input, its checksum and its output.
import { HISTORY_BYTES, PIECE_BYTES } from '../layout';
import {
  beginBlocks,
  isBlockFull,
  moveOutput,
  output,
  padToByte,
  writeBits,
  writeBlock,
  writeStoredBlocks,
} from './blocks';
import { beginChains, parseChains } from './chains';
import { adler32, adler32OfZeros } from './checksums';
import { ADDRESS_PERIOD } from './matches';
import { releaseBuffers, reserve } from './memory';
import { addLiterals } from './tokens';

/** The history is moved back once the input is this far into the window, which therefore stays in the cache. */
const SLIDE_BYTES: usize = 3 * ADDRESS_PERIOD;
/** More than the longest block takes. */
const MAX_BLOCK_BYTES: usize = 512 << 10;
/** Deflate with a 32 kB window, and a check that makes the pair a multiple of 31. */
const ZLIB_HEADER: u32 = 0x9c78;

/** How far back a match of three bytes pays in text and in tables of numbers. */
const SHORT_REACH: u32 = 1024;

export let level = 0;
export let windowStart: usize = 0;
/** Where the next input goes. */
export let windowEnd: usize = 0;
let outputStart: usize = 0;
let adler: u32 = 1;

/** At most `maxInputBytes` are added at once. No input takes more than twice its size in the output. */
export function beginStream(streamLevel: i32, maxInputBytes: usize, outputCapacity: usize): void {
  level = streamLevel;
  adler = 1;
  releaseBuffers();
  // An empty table's entries then name the first byte.
  windowStart = windowEnd = reserve(SLIDE_BYTES + maxInputBytes, ADDRESS_PERIOD);
  outputStart = reserve(outputCapacity + MAX_BLOCK_BYTES);
  beginBlocks(outputStart);
  writeBits(ZLIB_HEADER, 16);
}

/** The caller takes the output once a piece leaves it with `heldBytes`. */
export function beginDeflate(streamLevel: i32, heldBytes: usize): void {
  beginStream(streamLevel, PIECE_BYTES, heldBytes + 2 * PIECE_BYTES);
  beginChains(streamLevel);
}

/** The address for the next input. */
export function makeRoom(): usize {
  if (windowEnd - windowStart >= SLIDE_BYTES) {
    const shift = (windowEnd - windowStart - HISTORY_BYTES) & ~(ADDRESS_PERIOD - 1);
    memory.copy(windowEnd - HISTORY_BYTES - shift, windowEnd - HISTORY_BYTES, HISTORY_BYTES);
    windowEnd -= shift;
  }
  return windowEnd;
}

/** Takes in bytes at `windowEnd` that the caller parses. The last `zeroCount` are known to be zero. */
export function acceptInput(byteCount: usize, zeroCount: usize): void {
  adler = adler32OfZeros(zeroCount, adler32(windowEnd, byteCount - zeroCount, adler));
  windowEnd += byteCount;
}

export function endBlock(isLast: bool): void {
  if (level == 0) writeStoredBlocks(isLast);
  else writeBlock(isLast);
}

/** Compresses up to `PIECE_BYTES` that were put where `makeRoom` said. */
export function deflateInput(byteCount: usize): void {
  if (isBlockFull()) endBlock(false);
  if (level == 0) addLiterals(windowEnd, windowEnd + byteCount);
  else parseChains(windowEnd, windowEnd + byteCount, SHORT_REACH);
  acceptInput(byteCount, 0);
}

export function endDeflate(): void {
  endBlock(true);
  padToByte();
  writeBits(bswap(adler), 32);
}

export function outputBytes(): usize {
  return output - outputStart;
}

/** The address of the output so far, which the next input overwrites. */
export function takeOutput(): usize {
  moveOutput(outputStart);
  return outputStart;
}
