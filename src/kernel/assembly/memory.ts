// The kernel's memory: fixed scratch regions, then an arena that lives as long as one batch of draws.
import { Failure, MAX_LAYER_DEPTH, SHARED_END, WIDE_TILE_BYTES } from '../layout';
import { fail } from './host';

const PAGE_SHIFT = 16;
const GROWTH_PAGES = 16;
const MAX_ADDRESS: u64 = 0x7fff0000;

/** Premultiplied source colour of one span: 16 bytes a column in lowp, 64 in highp. */
export const SOURCE: usize = SHARED_END;
/** Four x and four y per column. */
export const COORDINATES: usize = SOURCE + 4 * WIDE_TILE_BYTES;
export const STAGE_TABLE: usize = COORDINATES + 2 * WIDE_TILE_BYTES;
export const LAYER_STACK: usize = STAGE_TABLE + 1024;
export const LAYER_BYTES = 32;
/** The widest window is the widest canvas and a filter's margins; this leaves room to spare. */
const MAX_ROW_TILES = 20 << 10;
const TILE_CELL_BYTES = 128;
/** One byte for each tile of a row, all zero between rows. */
export const MARKS: usize = LAYER_STACK + (MAX_LAYER_DEPTH + 32) * LAYER_BYTES;
/** For each tile of a row, the first of the edges that start there. */
export const TILE_EDGES: usize = MARKS + MAX_ROW_TILES;
/** A row's signed area deltas and tags, all zero between rows. */
export const CELLS: usize = TILE_EDGES + 4 * MAX_ROW_TILES;
/** What the cells of one run of tiles sum to. The gap keeps the two apart in the cache's sets. */
export const RUN_SUMS: usize = CELLS + MAX_ROW_TILES * TILE_CELL_BYTES + 2048;
const BUFFER_HOMES: usize = RUN_SUMS + MAX_ROW_TILES * TILE_CELL_BYTES;
/** A little over a power of two, so that the buffers start in different sets of the cache. */
const BUFFER_HOME_BYTES = (1 << 20) + 320;
const BUFFER_COUNT = 12;
const ARENA: usize = BUFFER_HOMES + BUFFER_COUNT * BUFFER_HOME_BYTES;
/** Vector loops may read or write this far past the end of their data. */
const OVERRUN_BYTES = 256;

let arenaTop: usize = ARENA;
let memoryEnd: usize = 0;

function growTo(end: u64): void {
  if (end > MAX_ADDRESS) fail(Failure.OutOfMemory);
  const pages = i32(end >> PAGE_SHIFT) + GROWTH_PAGES - memory.size();
  if (pages > 0 && memory.grow(pages) < 0) fail(Failure.OutOfMemory);
  memoryEnd = (usize(memory.size()) << PAGE_SHIFT) - OVERRUN_BYTES;
}

/** Arena bytes, aligned to 16 and not cleared. @inline */
export function allocate(bytes: usize): usize {
  const start = arenaTop;
  const end = start + ((bytes + 15) & ~15);
  if (end > memoryEnd) growTo(u64(start) + u64(bytes));
  arenaTop = end;
  return start;
}

/** Arena bytes whose address is a multiple of `alignment`, a power of two. */
export function allocateAligned(bytes: usize, alignment: usize): usize {
  return (allocate(bytes + alignment) + alignment - 1) & ~(alignment - 1);
}

export function arenaBytes(): usize {
  return arenaTop - ARENA;
}

/** A scratch list with a fixed home, which moves to the arena for the rest of the batch when it outgrows it. */
export class Buffer {
  start: usize;
  end: usize;
  limit: usize;

  /** @inline */
  clear(): void {
    this.end = this.start;
  }

  /** @inline */
  byteLength(): usize {
    return this.end - this.start;
  }

  /** Makes room for `bytes` more, and returns where they go. @inline */
  reserve(bytes: usize): usize {
    if (bytes > this.limit - this.end) this.grow(bytes);
    return this.end;
  }

  /** Appends `bytes` to be filled in by the caller. @inline */
  extend(bytes: usize): usize {
    const at = this.reserve(bytes);
    this.end = at + bytes;
    return at;
  }

  /** Empties the buffer and returns `bytes` of it. */
  take(bytes: usize): usize {
    this.clear();
    return this.extend(bytes);
  }

  grow(extraBytes: usize): void {
    const used = this.byteLength();
    const capacity = max(2 * (this.limit - this.start), used + extraBytes);
    const moved = allocate(capacity + OVERRUN_BYTES);
    memory.copy(moved, this.start, used);
    this.start = moved;
    this.end = moved + used;
    this.limit = moved + capacity;
  }
}

const BUFFER_BYTES = 16;
const BUFFERS = memory.data(BUFFER_COUNT * BUFFER_BYTES, 16);

/** What the host passes in: a path, or a list of glyphs. */
export const input = changetype<Buffer>(BUFFERS);
export const edges = changetype<Buffer>(BUFFERS + BUFFER_BYTES);
export const leftSide = changetype<Buffer>(BUFFERS + 2 * BUFFER_BYTES);
export const rightSide = changetype<Buffer>(BUFFERS + 3 * BUFFER_BYTES);
export const recording = changetype<Buffer>(BUFFERS + 4 * BUFFER_BYTES);
/** Pixels in passing: a band of the target, or the planes of a blur. */
export const scratch = changetype<Buffer>(BUFFERS + 5 * BUFFER_BYTES);
export const dashEnds = changetype<Buffer>(BUFFERS + 6 * BUFFER_BYTES);
export const edgeLinks = changetype<Buffer>(BUFFERS + 7 * BUFFER_BYTES);
export const activeEdges = changetype<Buffer>(BUFFERS + 8 * BUFFER_BYTES);
export const runEdges = changetype<Buffer>(BUFFERS + 9 * BUFFER_BYTES);
export const sampleWindings = changetype<Buffer>(BUFFERS + 10 * BUFFER_BYTES);
export const pieces = changetype<Buffer>(BUFFERS + 11 * BUFFER_BYTES);

/** Frees all of the arena past its first `keptBytes`. */
export function resetArena(keptBytes: usize): void {
  arenaTop = ARENA + keptBytes;
  if (arenaTop > memoryEnd) growTo(arenaTop);
  for (let i: usize = 0; i < usize(BUFFER_COUNT); i++) {
    const buffer = changetype<Buffer>(BUFFERS + i * BUFFER_BYTES);
    buffer.start = buffer.end = BUFFER_HOMES + i * BUFFER_HOME_BYTES;
    buffer.limit = buffer.start + BUFFER_HOME_BYTES - OVERRUN_BYTES;
  }
}

export function reserveInput(bytes: usize): usize {
  return input.take(bytes);
}

export function reserveScratch(bytes: usize): usize {
  return scratch.take(bytes);
}
