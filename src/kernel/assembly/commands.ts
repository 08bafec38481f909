// In: spans and the current brush. Out: a list of commands for each 256x4 wide tile.
// An opaque span across a whole wide tile empties that tile's list, so hidden work is never done.
import { LAYER_BYTES, LAYER_STACK, allocate, allocateAligned, resetArena } from './memory';
import { addWork } from './work';

/** The column of four alphas that covers wholly. */
export const SOLID_COLUMN = -1;
export const WIDE_SHIFT = 6;
export const TILES_PER_WIDE = 1 << WIDE_SHIFT;
export const WIDE_RECORD_BYTES = 16;

/** Commands stand in aligned blocks, after the address of the next block. A tail on a boundary means "full". */
export const BLOCK_BYTES = 128;
export const BLOCK_HEADER_BYTES = 8;
export const COMMAND_BYTES = 12;
const SLAB_BYTES = 64 * BLOCK_BYTES;

// A command's first word: first tile, tile count, weight of a solid colour (0 to 256), then these flags.
export const COUNT_SHIFT = 8;
export const WEIGHT_SHIFT = 16;
export const HAS_ALPHAS = 1 << 25;
/** A solid span's first or last tile has alphas. The second word is the address of both, and then of the column between. */
export const HAS_LEFT_SIDE = 1 << 7;
export const HAS_RIGHT_SIDE = 1 << 26;
export const SIDES_COLUMN_OFFSET = 32;
/** The third word is a program, not a colour. */
export const RUNS_PROGRAM = 1 << 27;
/** The other words are the head and tail of a layer's list, to render for the spans that follow. */
export const RENDERS_LAYER = 1 << 28;
/** The second word is the address of the wide tile's pixels. */
export const LOADS_PIXELS = 1 << 29;

/** The work of one command, and of each tile that a colour is blended into. */
const COMMAND_WORK = 8;
const SOLID_TILE_WORK = 3;

export class WideTile {
  head: usize;
  tail: usize;
  /** The layer that the list belongs to. */
  depth: i32;
  /** Whether the list paints over every pixel, so that the old ones need not be loaded. */
  covered: i32;
}

/** A wide tile's record as it was before a layer took it over. */
export class SavedTile extends WideTile {
  tile: WideTile;
  next: usize;
}
const SAVED_TILE_BYTES = 24;

/** The tiles drawn on, in a box, and the first `SavedTile`. Depth zero is the target itself. */
export class Layer {
  left: i32;
  top: i32;
  right: i32;
  bottom: i32;
  saved: usize;
  tileCount: i32;
}

export let table: usize = 0;
export let wideColumns = 0;
export let gridColumns = 0;
export let depth = 0;
export let deepest = 0;
let tableBytes: usize = 0;
let slabAt: usize = 0;
let slabEnd: usize = 0;

let brushHeader: u32 = 0;
let brush: u32 = 0;
let brushIsOpaque = false;
let brushTileWork = 0;

/** @inline */
export function layerAt(layerDepth: i32): Layer {
  return changetype<Layer>(LAYER_STACK + layerDepth * LAYER_BYTES);
}

/** @inline */
export function wideTileAt(row: i32, wideColumn: i32): WideTile {
  return changetype<WideTile>(table + (row * wideColumns + wideColumn) * WIDE_RECORD_BYTES);
}

export function clearLayer(layer: Layer): void {
  layer.left = layer.top = i32.MAX_VALUE;
  layer.right = layer.bottom = 0;
  layer.saved = 0;
  layer.tileCount = 0;
}

/** How many wide tiles the open layers have taken over, all together. */
export function openLayerTiles(): i32 {
  let count = 0;
  for (let layerDepth = 1; layerDepth <= depth; layerDepth++) count += layerAt(layerDepth).tileCount;
  return count;
}

export function setDepth(value: i32): void {
  depth = value;
  deepest = max(deepest, value);
}

/** Frees the arena. Every list must have been rendered. */
export function endBatch(): void {
  resetArena(tableBytes);
  slabAt = slabEnd = 0;
  depth = deepest = 0;
  clearLayer(layerAt(0));
}

/** Starts on a grid of this many tiles, with empty lists. */
export function beginGrid(columns: i32, rows: i32): void {
  gridColumns = columns;
  wideColumns = (columns + TILES_PER_WIDE - 1) >> WIDE_SHIFT;
  tableBytes = wideColumns * rows * WIDE_RECORD_BYTES;
  resetArena(0);
  table = allocate(tableBytes);
  memory.fill(table, 0, tableBytes);
  endBatch();
}

/** Moves each pixel `weight` / 256 of the way to `rgba`: source-over and copy of one colour, fused. */
export function setSolidBrush(rgba: u32, weight: i32): void {
  brushHeader = weight << WEIGHT_SHIFT;
  brush = rgba;
  brushIsOpaque = weight == 256;
  brushTileWork = SOLID_TILE_WORK;
}

export function setProgramBrush(program: usize, isOpaque: bool, tileWork: i32): void {
  brushHeader = RUNS_PROGRAM;
  brush = u32(program);
  brushIsOpaque = isOpaque;
  brushTileWork = tileWork;
}

/** @inline */
export function noteDrawn(left: i32, top: i32, right: i32, bottom: i32): void {
  const layer = changetype<usize>(layerAt(depth));
  const box = v128.load(layer);
  const drawn = i32x4(left, top, right, bottom);
  v128.store(layer, v128.shuffle<u64>(i32x4.min_s(box, drawn), i32x4.max_s(box, drawn), 0, 3));
}

/** Gives the current layer an empty list in this tile, and sets the outer list aside. */
export function enterTile(tile: WideTile): void {
  const saved = changetype<SavedTile>(allocate(SAVED_TILE_BYTES));
  const layer = layerAt(depth);
  v128.store(changetype<usize>(saved), v128.load(changetype<usize>(tile)));
  saved.tile = tile;
  saved.next = layer.saved;
  layer.saved = changetype<usize>(saved);
  layer.tileCount++;
  tile.head = tile.tail = 0;
  tile.covered = 0;
  tile.depth = depth;
}

function addBlock(tile: WideTile): usize {
  if (slabAt == slabEnd) {
    slabAt = allocateAligned(SLAB_BYTES, BLOCK_BYTES);
    slabEnd = slabAt + SLAB_BYTES;
  }
  const block = slabAt;
  slabAt += BLOCK_BYTES;
  if (tile.tail == 0) tile.head = block;
  else store<usize>(tile.tail - BLOCK_BYTES, block);
  return block + BLOCK_HEADER_BYTES;
}

/** @inline */
export function addCommand(tile: WideTile, header: u32, second: u32, third: u32): void {
  if (tile.depth != depth) enterTile(tile);
  let at = tile.tail;
  if ((at & (BLOCK_BYTES - 1)) == 0) at = addBlock(tile);
  store<u32>(at, header);
  store<u32>(at, second, 4);
  store<u32>(at, third, 8);
  tile.tail = at + COMMAND_BYTES;
}

function addLongSpan(row: i32, first: i32, count: i32, coverage: u32, hasAlphas: bool): void {
  const hides = brushIsOpaque && !hasAlphas && coverage == SOLID_COLUMN;
  const header = brushHeader | (hasAlphas ? HAS_ALPHAS : 0);
  for (let from = first, end = first + count; from < end;) {
    const tile = wideTileAt(row, from >> WIDE_SHIFT);
    const inWide = from & (TILES_PER_WIDE - 1);
    const part = min(end - from, TILES_PER_WIDE - inWide);
    const hidesAll = hides && inWide == 0 && (part == TILES_PER_WIDE || end == gridColumns);
    // What it hides has been paid for, and is never done.
    addWork(COMMAND_WORK + (hidesAll ? 0 : part * brushTileWork));
    if (hidesAll) {
      if (tile.depth != depth) enterTile(tile);
      if (tile.tail != 0) tile.tail = tile.head + BLOCK_HEADER_BYTES;
      tile.covered = 1;
    }
    addCommand(
      tile,
      header | inWide | (part << COUNT_SHIFT),
      hasAlphas ? coverage + ((from - first) << 4) : coverage,
      brush,
    );
    from += part;
  }
}

/** Whether a span lies in one wide tile, and cannot hide all of it. @inline */
function staysInside(first: i32, count: i32, hasAlphas: bool): bool {
  const inWide = first & (TILES_PER_WIDE - 1);
  return inWide + count <= TILES_PER_WIDE && (hasAlphas || inWide != 0);
}

/** @inline */
function spanHeader(first: i32, count: i32, hasAlphas: bool): u32 {
  return brushHeader | (hasAlphas ? HAS_ALPHAS : 0) | (first & (TILES_PER_WIDE - 1)) | (count << COUNT_SHIFT);
}

/** @inline */
export function addSpan(row: i32, first: i32, count: i32, coverage: u32, hasAlphas: bool): void {
  if (staysInside(first, count, hasAlphas)) {
    addWork(COMMAND_WORK + count * brushTileWork);
    addCommand(wideTileAt(row, first >> WIDE_SHIFT), spanHeader(first, count, hasAlphas), coverage, brush);
  } else {
    addLongSpan(row, first, count, coverage, hasAlphas);
  }
}

/** Whether `addBox` can be used: its commands hold a colour, and never hide a wide tile. @inline */
export function suitsBox(columns: i32): bool {
  return brushHeader != RUNS_PROGRAM && !(brushIsOpaque && columns >= TILES_PER_WIDE);
}

/** Adds rows that are all alike, two or more tiles wide, with one command in place of three. */
export function addBox(left: i32, top: i32, right: i32, bottom: i32, sides: usize): void {
  const color = brush;
  addWork(u64(bottom - top) * (COMMAND_WORK + (right - left) * SOLID_TILE_WORK));
  const rowBytes = wideColumns * WIDE_RECORD_BYTES;
  for (let from = left; from < right;) {
    const to = min(right, (from | (TILES_PER_WIDE - 1)) + 1);
    const flags = (from == left ? HAS_LEFT_SIDE : 0) | (to == right ? HAS_RIGHT_SIDE : 0);
    const header = spanHeader(from, to - from, false) | flags;
    const coverage = flags ? u32(sides) : load<u32>(sides, SIDES_COLUMN_OFFSET);
    let tile = changetype<usize>(wideTileAt(top, from >> WIDE_SHIFT));
    for (let row = top; row < bottom; row++, tile += rowBytes)
      addCommand(changetype<WideTile>(tile), header, coverage, color);
    from = to;
  }
}
