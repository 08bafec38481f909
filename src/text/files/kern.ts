// The pair kerning of fonts that have none in GPOS: the `kern` table in Microsoft's form and Apple's, and the pair
// lists of `kerx`. Such fonts are common (Verdana, Georgia, Vera), and loading fontkit for them would take as long as
// all the rest of a cold chart.
import { viewOf } from '../../codec/bytes';
import type { StoredFace } from './stored-face';

const MAX_SUBTABLES = 64;
/** Apple's flags for vertical, cross-stream and variation subtables, in the first byte of the coverage. */
const APPLE_OTHER_USES = 0xe0;
const [MICROSOFT_USES, MICROSOFT_HORIZONTAL] = [0b111, 0b001];
const PAIR_BYTES = 6;

/** How much to add between two glyphs, in font units. */
export type Kerning = (left: number, right: number) => number;

/** Format 0. The count is not trusted beyond the table's end. */
function sortedPairs(view: DataView, start: number, claimed: number): Kerning {
  const count = Math.min(claimed, Math.floor((view.byteLength - start) / PAIR_BYTES));
  return (left, right) => {
    const wanted = left * 0x10000 + right;
    for (let low = 0, high = count - 1; low <= high;) {
      const middle = (low + high) >>> 1;
      const found = view.getUint32(start + PAIR_BYTES * middle);
      if (found === wanted) return view.getInt16(start + PAIR_BYTES * middle + 4);
      if (found < wanted) low = middle + 1;
      else high = middle - 1;
    }
    return 0;
  };
}

/** Format 2: the two classes are offsets from the subtable's start, which add up to that of the value. */
function classArray(view: DataView, subtable: number, body: number): Kerning {
  const [lefts, rights, values] = [2, 4, 6].map((field) => subtable + view.getUint16(body + field));
  const wordAt = (at: number): number => (at + 2 <= view.byteLength ? view.getUint16(at) : 0);
  const classOf = (table: number, glyph: number): number => {
    const index = glyph - wordAt(table);
    return index >= 0 && index < wordAt(table + 2) ? wordAt(table + 4 + 2 * index) : 0;
  };
  return (left, right) => {
    const at = subtable + classOf(lefts, left) + classOf(rights, right);
    return at < values ? 0 : (wordAt(at) << 16) >> 16;
  };
}

/** Format 3: a class for each glyph on each side, and for each pair of classes the index of a value. */
function compactArray(view: DataView, body: number): Kerning {
  const glyphCount = view.getUint16(body);
  const [valueCount, leftCount, rightCount] = [2, 3, 4].map((field) => view.getUint8(body + field));
  const lefts = body + 6 + 2 * valueCount;
  const indices = lefts + 2 * glyphCount;
  if (indices + leftCount * rightCount > view.byteLength) throw new RangeError('past the end');
  return (left, right) => {
    if (left >= glyphCount || right >= glyphCount) return 0;
    const [row, column] = [view.getUint8(lefts + left), view.getUint8(lefts + glyphCount + right)];
    const index =
      row < leftCount && column < rightCount ? view.getUint8(indices + row * rightCount + column) : valueCount;
    return index < valueCount ? view.getInt16(body + 6 + 2 * index) : 0;
  };
}

function* kernSubtables(view: DataView): Generator<Kerning> {
  const isApple = view.getUint16(0) === 1;
  const count = Math.min(isApple ? view.getUint32(4) : view.getUint16(2), MAX_SUBTABLES);
  for (let index = 0, at = isApple ? 8 : 4; index < count; index++) {
    const [format, flags] = isApple
      ? [view.getUint8(at + 5), view.getUint8(at + 4)]
      : [view.getUint8(at + 4), view.getUint8(at + 5)];
    const body = at + (isApple ? 8 : 6);
    if (isApple ? (flags & APPLE_OTHER_USES) === 0 : (flags & MICROSOFT_USES) === MICROSOFT_HORIZONTAL) {
      if (format === 0) yield sortedPairs(view, body + 8, view.getUint16(body));
      else if (format === 2) yield classArray(view, at, body);
      else if (format === 3) yield compactArray(view, body);
    }
    at += isApple ? view.getUint32(at) : view.getUint16(at + 2);
  }
}

function* kerxSubtables(view: DataView): Generator<Kerning> {
  for (let index = 0, at = 8; index < Math.min(view.getUint32(4), MAX_SUBTABLES); index++, at += view.getUint32(at)) {
    const isPlainPairs = (view.getUint8(at + 4) & APPLE_OTHER_USES) === 0 && view.getUint8(at + 7) === 0;
    if (isPlainPairs && view.getUint32(at + 8) === 0) yield sortedPairs(view, at + 28, view.getUint32(at + 12));
  }
}

/** Null for a face that has no such table. */
export function readKerning(face: StoredFace): Kerning | null {
  const subtables: Kerning[] = [];
  for (const [tag, read] of [
    ['kerx', kerxSubtables],
    ['kern', kernSubtables],
  ] as const) {
    if (subtables.length > 0 || !face.has(tag)) continue;
    const view = viewOf(face.read(tag));
    try {
      for (const subtable of read(view)) subtables.push(subtable);
    } catch {
      // The table is optional, so what came before the damage is used.
    }
  }
  if (subtables.length < 2) return subtables[0] ?? null;
  return (left, right) => subtables.reduce((sum, kerning) => sum + kerning(left, right), 0);
}
