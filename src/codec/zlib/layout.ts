// What the zlib module and its callers agree on. Both compilers read this file.

/** How far back a match may reach. */
export const HISTORY_BYTES = 32 << 10;

/** The most that a deflater takes, and the most compressed bytes that an inflater holds, at once. */
export const PIECE_BYTES = 64 << 10;

/** The filters of a PNG row, by their numbers in the file. */
export enum PngFilter {
  None,
  Sub,
  Up,
  Average,
  Paeth,
}

/** Why inflation stopped. Those after `Ended` are faults in the stream. */
export enum Inflation {
  HasEnough,
  NeedsInput,
  Ended,
  Truncated,
  BadBlockType,
  BadStoredLength,
  BadCodeLengths,
  BadCode,
  BadDistance,
}

/** Where bytes are put to have their CRC taken. It lies in the first page of memory, and no stream uses it. */
export const CRC_INPUT = 32 << 10;
export const CRC_INPUT_BYTES = 32 << 10;
