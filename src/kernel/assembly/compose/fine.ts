// In: the wide tiles' command lists. Out: pixels, a band of rows at a time.
import { MAILBOX, WIDE_TILE_BYTES, WIDE_TILE_WIDTH } from '../../layout';
import { solidAlphas, solidColumn, solidFill } from '../lowp/solid';
import { allocateAligned } from '../memory';
import { transposeTile } from '../simd';
import { originX, originY } from '../view';
import { setSpan, setWideTile } from '../program/context';
import { runProgram } from './stages';
import {
  BLOCK_BYTES,
  BLOCK_HEADER_BYTES,
  COMMAND_BYTES,
  COUNT_SHIFT,
  HAS_ALPHAS,
  HAS_LEFT_SIDE,
  HAS_RIGHT_SIDE,
  SIDES_COLUMN_OFFSET,
  LOADS_PIXELS,
  RENDERS_LAYER,
  RUNS_PROGRAM,
  SOLID_COLUMN,
  TILES_PER_WIDE,
  WEIGHT_SHIFT,
  WIDE_SHIFT,
  WideTile,
  deepest,
  layerAt,
  wideTileAt,
} from '../commands';

const TILE_PIXEL_BYTES = 64;
const REPEATED_COLUMN = memory.data(16, 16);

/** A wide tile of pixels for each depth of layer, one after another. */
let pixelStack: usize = 0;

/** Returns the pixels of depth zero. */
export function beginRendering(): usize {
  pixelStack = allocateAligned((deepest + 1) * WIDE_TILE_BYTES, TILE_PIXEL_BYTES);
  return pixelStack;
}

/** @inline */
function runSolid(header: u32, coverage: u32, color: u32, spanStart: usize, spanEnd: usize): void {
  const weight = (header >> WEIGHT_SHIFT) & 0x1ff;
  let start = spanStart;
  let end = spanEnd;
  if (header & HAS_ALPHAS) {
    solidAlphas(start, end, color, weight, coverage);
    return;
  }
  if (header & HAS_LEFT_SIDE) {
    start += TILE_PIXEL_BYTES;
    solidAlphas(spanStart, start, color, weight, coverage);
  }
  if (header & HAS_RIGHT_SIDE) {
    end -= TILE_PIXEL_BYTES;
    solidAlphas(end, spanEnd, color, weight, coverage + 16);
  }
  const column = header & (HAS_LEFT_SIDE | HAS_RIGHT_SIDE) ? load<u32>(coverage, SIDES_COLUMN_OFFSET) : coverage;
  if (weight == 256 && column == SOLID_COLUMN) solidFill(start, end, color);
  else if (start < end) solidColumn(start, end, color, weight, column);
}

function runList(head: usize, tail: usize, pixels: usize): void {
  for (let at = tail == 0 ? 0 : head + BLOCK_HEADER_BYTES; at != tail; at += COMMAND_BYTES) {
    if ((at & (BLOCK_BYTES - 1)) == 0) at = load<usize>(at - BLOCK_BYTES) + BLOCK_HEADER_BYTES;
    const header = load<u32>(at);
    const coverage = load<u32>(at, 4);
    const brush = load<u32>(at, 8);
    const first = header & (TILES_PER_WIDE - 1);
    const count = (header >> COUNT_SHIFT) & 0xff;
    const span = pixels + first * TILE_PIXEL_BYTES;
    if (header < u32(RUNS_PROGRAM)) {
      runSolid(header, coverage, brush, span, span + count * TILE_PIXEL_BYTES);
    } else if (header & RUNS_PROGRAM) {
      v128.store(REPEATED_COLUMN, i32x4.splat(coverage));
      if (header & HAS_ALPHAS) setSpan(span, first, count, coverage, 16);
      else setSpan(span, first, count, coverage == SOLID_COLUMN ? 0 : REPEATED_COLUMN, 0);
      runProgram(brush);
    } else if (header & RENDERS_LAYER) {
      const layer = pixels + WIDE_TILE_BYTES;
      solidFill(layer, layer + WIDE_TILE_BYTES, 0);
      runList(coverage, brush, layer);
    } else if (header & LOADS_PIXELS) {
      memory.copy(pixels, coverage, WIDE_TILE_BYTES);
    }
  }
}

export function renderWideTile(tile: WideTile, row: i32, wideColumn: i32, pixels: usize): void {
  setWideTile(originX + f64(wideColumn * WIDE_TILE_WIDTH), originY + f64(4 * row));
  runList(tile.head, tile.tail, pixels);
}

/** Puts the box of the tiles drawn on in the mailbox. */
export function readDrawnBox(): void {
  v128.store(MAILBOX, v128.load(changetype<usize>(layerAt(0))));
}

/**
 * Puts in the mailbox the first and past-the-last tile that these rows have commands for,
 * and returns whether rendering them needs the pixels that were there.
 */
export function surveyBand(top: i32, bottom: i32): bool {
  const drawn = layerAt(0);
  let first = i32.MAX_VALUE >> WIDE_SHIFT;
  let last = -1;
  let coveredCount = 0;
  for (let row = top; row < bottom; row++) {
    for (let column = drawn.left >> WIDE_SHIFT; column << WIDE_SHIFT < drawn.right; column++) {
      const tile = wideTileAt(row, column);
      if (tile.tail == 0) continue;
      first = min(first, column);
      last = max(last, column);
      coveredCount += tile.covered;
    }
  }
  store<i32>(MAILBOX, max(first << WIDE_SHIFT, drawn.left));
  store<i32>(MAILBOX, min((last + 1) << WIDE_SHIFT, drawn.right), 4);
  return coveredCount != (bottom - top) * (last + 1 - first);
}

/** Renders these tiles into `band`, which holds exactly their pixels in rows, and empties their lists unless it `keepsThem`. */
export function renderBand(band: usize, left: i32, top: i32, right: i32, bottom: i32, keepsThem: bool): void {
  const strideBytes = usize(right - left) << 4;
  for (let row = top; row < bottom; row++) {
    for (let column = left >> WIDE_SHIFT; column << WIDE_SHIFT < right; column++) {
      const tile = wideTileAt(row, column);
      if (tile.tail == 0) continue;
      const from = max(left, column << WIDE_SHIFT);
      const rowBytes = usize(min(right, (column + 1) << WIDE_SHIFT) - from) << 4;
      const rows = band + 4 * (row - top) * strideBytes + ((from - left) << 4);
      const columns = pixelStack + (from & (TILES_PER_WIDE - 1)) * TILE_PIXEL_BYTES;
      if (!tile.covered) {
        for (let at: usize = 0; at < rowBytes; at += 16) transposeTile(columns + 4 * at, 16, rows + at, strideBytes);
      }
      renderWideTile(tile, row, column, pixelStack);
      for (let at: usize = 0; at < rowBytes; at += 16) transposeTile(rows + at, strideBytes, columns + 4 * at, 16);
      if (keepsThem) continue;
      tile.head = tile.tail = 0;
      tile.covered = 0;
    }
  }
}
