// A span is a run of tiles in one row, with 16 alphas a tile or with one column of 4 alphas that repeats.
// Every producer of coverage emits its spans here, left to right, and they pass through the clip to the sink.
import { PACKED_BOX, PACKED_ROWS, SPAN_BYTES, Sink } from '../../layout';
import { SOLID_COLUMN, addSpan, noteDrawn } from '../commands';
import { div255High, greenAlpha, packHigh, redBlue } from '../lowp/pixels';
import { allocate } from '../memory';
import { Span, recordSpan } from './recording';
import { writeSpanToPlane } from './plane-sink';

export let sink: Sink = Sink.Commands;
/** Packed spans, or zero. The window always lies within their box. */
let clip: usize = 0;
/** The clip, unless the current draw is known to be inside it. */
let activeClip: usize = 0;
/** Whether the clip is solid everywhere but in the outermost tiles of its box. */
let clipIsBox = false;
let cursor: usize = 0;
let cursorRow = -1;
let cursorTile = 0;

export function setSink(value: Sink): void {
  sink = value;
}

export function setClip(packed: usize, isBox: bool): void {
  clip = packed;
  clipIsBox = isBox;
}

/** Opens a draw that stays within these tiles. @inline */
export function skipClipInside(left: i32, top: i32, right: i32, bottom: i32): void {
  cursorRow = -1;
  activeClip = clip;
  if (!clipIsBox) return;
  const box = clip + PACKED_BOX;
  if (left > load<i32>(box) && top > load<i32>(box, 4) && right < load<i32>(box, 8) && bottom < load<i32>(box, 12)) {
    activeClip = 0;
  }
}

/** Closes a draw, which has touched these tiles at most. @inline */
export function noteCovered(left: i32, top: i32, right: i32, bottom: i32): void {
  if (sink == Sink.Commands) noteDrawn(left, top, right, bottom);
}

/** Whether spans need not come in order, because no clip or recording reads them. @inline */
export function goesStraightToCommands(): bool {
  return !activeClip && sink == Sink.Commands;
}

function divert(row: i32, tile: i32, count: i32, coverage: u32, hasAlphas: bool): void {
  if (sink == Sink.Recording) recordSpan(row, tile, count, coverage, hasAlphas);
  else writeSpanToPlane(row, tile, count, coverage, hasAlphas);
}

/** @inline */
function deliver(row: i32, tile: i32, count: i32, coverage: u32, hasAlphas: bool): void {
  if (sink == Sink.Commands) addSpan(row, tile, count, coverage, hasAlphas);
  else divert(row, tile, count, coverage, hasAlphas);
}

/** @inline */
function multiplyAlphas(a: v128, b: v128): v128 {
  const first = div255High(i16x8.mul(redBlue(a), redBlue(b)));
  return packHigh(first, div255High(i16x8.mul(greenAlpha(a), greenAlpha(b))));
}

function deliverProduct(row: i32, tile: i32, count: i32, a: u32, aHasAlphas: bool, b: u32, bHasAlphas: bool): void {
  if (!aHasAlphas && !bHasAlphas) {
    const column = i32x4.extract_lane(multiplyAlphas(i32x4.splat(a), i32x4.splat(b)), 0);
    if (column != 0) deliver(row, tile, count, column, false);
    return;
  }
  const product = allocate(count << 4);
  for (let at: usize = 0; at < usize(count << 4); at += 16) {
    const first = aHasAlphas ? v128.load(a + at) : i32x4.splat(a);
    v128.store(product + at, multiplyAlphas(first, bHasAlphas ? v128.load(b + at) : i32x4.splat(b)));
  }
  deliver(row, tile, count, product, true);
}

function emitClipped(row: i32, tile: i32, count: i32, coverage: u32, hasAlphas: bool): void {
  const rowEntry = clip + PACKED_ROWS + 4 * (row - load<i32>(clip + PACKED_BOX, 4));
  const rowEnd = clip + load<u32>(rowEntry, 4);
  if (row != cursorRow || tile < cursorTile) cursor = clip + load<u32>(rowEntry);
  cursorRow = row;
  cursorTile = tile;
  const end = tile + count;
  const isSolid = !hasAlphas && coverage == SOLID_COLUMN;
  for (let at = cursor; at < rowEnd; at += SPAN_BYTES) {
    const span = changetype<Span>(at);
    if (i32(span.tile) >= end) break;
    cursor = at;
    const from = max(tile, i32(span.tile));
    const overlap = min(end, i32(span.tile) + i32(span.count)) - from;
    if (overlap <= 0) continue;
    const own = hasAlphas ? coverage + ((from - tile) << 4) : coverage;
    const clipHasAlphas = span.hasAlphas != 0;
    const clipping = clipHasAlphas ? u32(clip) + span.coverage + ((from - i32(span.tile)) << 4) : span.coverage;
    if (!clipHasAlphas && clipping == SOLID_COLUMN) deliver(row, from, overlap, own, hasAlphas);
    else if (isSolid) deliver(row, from, overlap, clipping, clipHasAlphas);
    else deliverProduct(row, from, overlap, own, hasAlphas, clipping, clipHasAlphas);
  }
}

/** `alphas` must last as long as the batch. @inline */
export function emitAlphas(row: i32, tile: i32, count: i32, alphas: usize): void {
  if (activeClip) emitClipped(row, tile, count, u32(alphas), true);
  else deliver(row, tile, count, u32(alphas), true);
}

/** @inline */
export function emitColumn(row: i32, tile: i32, count: i32, column: u32): void {
  if (activeClip) emitClipped(row, tile, count, column, false);
  else deliver(row, tile, count, column, false);
}
