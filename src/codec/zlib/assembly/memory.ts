// An instance works on one stream at a time. Its tables are at fixed addresses, which V8 folds into the loads; the
// buffers whose size depends on the stream follow them.

/** Below this is the compiler's own data. */
export const CRC_TABLE: usize = 4 << 10;
export const CRC_RING: usize = CRC_TABLE + (1 << 10);
/** For building and reading Huffman codes. It ends at `CRC_INPUT`. */
export const CODE_SPACE: usize = 16 << 10;
/** The hash chains, or the inflater's input. */
export const SEARCH_SPACE: usize = 64 << 10;
export const LITERALS: usize = 256 << 10;
export const SEQUENCES: usize = 512 << 10;
const BUFFERS: usize = 1 << 20;

/** Vector loads and stores may run this far past either end of a buffer. */
export const SLACK_BYTES: usize = 512;

const PAGE_BYTES: usize = 1 << 16;

let top: usize = BUFFERS;

export function releaseBuffers(): void {
  top = BUFFERS;
}

/** `alignment` is a power of two. The caller keeps sizes far below what a memory can hold. */
export function reserve(byteCount: usize, alignment: usize = 64): usize {
  const start = (top + SLACK_BYTES + alignment - 1) & ~(alignment - 1);
  top = start + byteCount;
  const missingPages = i32((top + SLACK_BYTES) / PAGE_BYTES) + 1 - memory.size();
  if (missingPages > 0 && memory.grow(missingPages) < 0) unreachable();
  return start;
}

/** Adds to the u32 at `address`. @inline */
export function increase(address: usize, amount: u32): void {
  store<u32>(address, load<u32>(address) + amount);
}
