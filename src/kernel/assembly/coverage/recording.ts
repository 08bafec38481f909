// Spans kept for later: recorded in order, then packed into one block that a clip or the host can read.
import { PACKED_BOX, PACKED_ROWS, SPAN_BYTES } from '../../layout';
import { allocate, recording } from '../memory';

export class Span {
  tile: u16;
  count: u16;
  row: u16;
  hasAlphas: u16;
  coverage: u32;
}

export function beginRecording(): void {
  recording.clear();
}

export function recordSpan(row: i32, tile: i32, count: i32, coverage: u32, hasAlphas: bool): void {
  const span = changetype<Span>(recording.extend(SPAN_BYTES));
  span.tile = u16(tile);
  span.count = u16(count);
  span.row = u16(row);
  span.hasAlphas = u16(hasAlphas);
  span.coverage = coverage;
}

/** Packs what was recorded, and returns its address. */
export function packRecording(): usize {
  const isEmpty = recording.byteLength() == 0;
  const top = isEmpty ? 0 : i32(changetype<Span>(recording.start).row);
  const bottom = isEmpty ? 0 : i32(changetype<Span>(recording.end - SPAN_BYTES).row) + 1;
  let left = isEmpty ? 0 : i32.MAX_VALUE;
  let right = 0;
  let alphaBytes: usize = 0;
  for (let at = recording.start; at < recording.end; at += SPAN_BYTES) {
    const span = changetype<Span>(at);
    left = min(left, i32(span.tile));
    right = max(right, i32(span.tile) + i32(span.count));
    if (span.hasAlphas) alphaBytes += usize(span.count) << 4;
  }
  const spansOffset: usize = PACKED_ROWS + 4 * (bottom - top + 1);
  const spansEnd = spansOffset + recording.byteLength();
  let alphasOffset = (spansEnd + 15) & ~15;
  const packed = allocate(alphasOffset + alphaBytes);
  store<u32>(packed, alphasOffset + alphaBytes);
  v128.store(packed, i32x4(left, top, right, bottom), PACKED_BOX);
  memory.copy(packed + spansOffset, recording.start, recording.byteLength());

  let row = top;
  for (let offset = spansOffset; offset < spansEnd; offset += SPAN_BYTES) {
    const span = changetype<Span>(packed + offset);
    for (; row <= i32(span.row); row++) store<u32>(packed + 4 * (row - top), offset, PACKED_ROWS);
    if (!span.hasAlphas) continue;
    const from = usize(span.coverage);
    span.coverage = u32(alphasOffset);
    for (let at = from; at < from + (usize(span.count) << 4); at += 16, alphasOffset += 16) {
      v128.store(packed + alphasOffset, v128.load(at));
    }
  }
  store<u32>(packed + 4 * (bottom - top), spansEnd, PACKED_ROWS);
  return packed;
}
