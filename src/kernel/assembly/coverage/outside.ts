// Inverse fills. In: recorded spans. Out: the spans of everything else in the window.
import { PACKED_ROWS, SPAN_BYTES } from '../../layout';
import { SOLID_COLUMN } from '../commands';
import { recording } from '../memory';
import { windowBottom, windowLeft, windowRight, windowTop } from '../view';
import { Span, packRecording } from './recording';
import { emitAlphas, emitColumn, noteCovered, skipClipInside } from './spans';

/** Emits what the recorded spans leave uncovered in the window. */
export function fillOutsideRecording(): void {
  const packed = packRecording();
  const spanBytes = recording.byteLength();
  let at = packed + load<u32>(packed, PACKED_ROWS);
  const end = at + spanBytes;
  recording.clear();
  skipClipInside(windowLeft, windowTop, windowRight, windowBottom);
  for (let row = windowTop; row < windowBottom; row++) {
    let done = windowLeft;
    for (; at < end && i32(changetype<Span>(at).row) == row; at += SPAN_BYTES) {
      const span = changetype<Span>(at);
      if (i32(span.tile) > done) emitColumn(row, done, i32(span.tile) - done, SOLID_COLUMN);
      done = i32(span.tile) + i32(span.count);
      if (span.hasAlphas) {
        const alphas = packed + span.coverage;
        for (let i = 0; i < i32(span.count) << 4; i += 16) v128.store(alphas + i, v128.not(v128.load(alphas + i)));
        emitAlphas(row, span.tile, span.count, alphas);
      } else if (span.coverage != SOLID_COLUMN) {
        emitColumn(row, span.tile, span.count, ~span.coverage);
      }
    }
    if (done < windowRight) emitColumn(row, done, windowRight - done, SOLID_COLUMN);
  }
  noteCovered(windowLeft, windowTop, windowRight, windowBottom);
}
