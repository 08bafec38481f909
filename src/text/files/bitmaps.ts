// Finds a glyph's PNG in the largest strike of an sbix or CBDT table. Only that glyph's bytes are read.
import { viewOf } from '../../codec/bytes';
import { tagAt } from './sfnt';
import type { StoredFace } from './stored-face';

const MAX_STRIKES = 256;
const MAX_SIDE_PIXELS = 2048;
const MAX_PNG_BYTES = 32 << 20;
const MAX_ENTRIES = 65536;
const CBLC_STRIKE_BYTES = 48;
/** How many bytes of metrics come before the length and the PNG, by CBDT image format. */
const METRICS_BYTES: Readonly<Record<number, number>> = { 17: 5, 18: 8, 19: 0 };

/** Lengths are in the strike's pixels, with y pointing up. */
export interface BitmapGlyph {
  readonly png: Uint8Array;
  readonly pixelsPerEm: number;
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
  readonly isMirrored: boolean;
}

function sizeOf(png: Uint8Array): { width: number; height: number } {
  return { width: viewOf(png).getUint32(16), height: viewOf(png).getUint32(20) };
}

function fromSbix(face: StoredFace, glyph: number): BitmapGlyph | undefined {
  const at = (offset: number, length: number): DataView => viewOf(face.read('sbix', offset, length));
  const glyphCount = viewOf(face.read('maxp')).getUint16(4);
  const header = at(0, 8 + 4 * MAX_STRIKES);
  const strikes = Array.from({ length: Math.min(header.getUint32(4), MAX_STRIKES) }, (_, index) => {
    const offset = header.getUint32(8 + 4 * index);
    return { offset, pixelsPerEm: at(offset, 2).getUint16(0) };
  });
  for (const { offset, pixelsPerEm } of strikes.sort((a, b) => b.pixelsPerEm - a.pixelsPerEm)) {
    const recordOf = (id: number): Uint8Array => {
      if (id >= glyphCount) return new Uint8Array(0);
      const range = at(offset + 4 + 4 * id, 8);
      return face.read(
        'sbix',
        offset + range.getUint32(0),
        Math.min(range.getUint32(4) - range.getUint32(0), MAX_PNG_BYTES),
      );
    };
    const own = recordOf(glyph);
    // These two types name another glyph, whose picture is used as it is or mirrored.
    const type = tagAt(own, 4);
    const record = type === 'dupe' || type === 'flip' ? recordOf(viewOf(own).getUint16(8)) : own;
    if (tagAt(record, 4) !== 'png ') continue;
    const png = record.subarray(8);
    const size = sizeOf(png);
    const [left, bottom] = [viewOf(record).getInt16(0), viewOf(record).getInt16(2)];
    return { png, pixelsPerEm, left, top: bottom + size.height, ...size, isMirrored: type === 'flip' };
  }
  return undefined;
}

/** The start and end of a glyph's data, from that of its index subtable's first glyph. */
function rangeIn(index: DataView, glyph: number, first: number): [start: number, end: number] | undefined {
  const format = index.getUint16(0);
  const place = glyph - first;
  if (format === 1) return [index.getUint32(8 + 4 * place), index.getUint32(12 + 4 * place)];
  if (format === 3) return [index.getUint16(8 + 2 * place), index.getUint16(10 + 2 * place)];
  const each = index.getUint32(8);
  if (format === 2) return [each * place, each * (place + 1)];
  // The other two list their glyphs.
  for (let entry = 0; entry < Math.min(index.getUint32(format === 4 ? 8 : 20), MAX_ENTRIES); entry++) {
    if (format === 4 && index.getUint16(12 + 4 * entry) === glyph)
      return [index.getUint16(14 + 4 * entry), index.getUint16(18 + 4 * entry)];
    if (format === 5 && index.getUint16(24 + 2 * entry) === glyph) return [each * entry, each * (entry + 1)];
  }
  return undefined;
}

function fromCbdt(face: StoredFace, glyph: number): BitmapGlyph | undefined {
  const table = face.read('CBLC');
  const view = viewOf(table);
  const strikes = Array.from({ length: Math.min(view.getUint32(4), MAX_STRIKES) }, (_, index) => {
    const at = 8 + CBLC_STRIKE_BYTES * index;
    return { list: view.getUint32(at), count: view.getUint32(at + 8), pixelsPerEm: view.getUint8(at + 44) };
  });
  for (const { list, count, pixelsPerEm } of strikes.sort((a, b) => b.pixelsPerEm - a.pixelsPerEm)) {
    for (let at = list; at < list + 8 * Math.min(count, MAX_ENTRIES); at += 8) {
      if (glyph < view.getUint16(at) || glyph > view.getUint16(at + 2)) continue;
      const index = viewOf(table.subarray(list + view.getUint32(at + 4)));
      const [start, end] = rangeIn(index, glyph, view.getUint16(at)) ?? [0, 0];
      const metricsBytes = METRICS_BYTES[index.getUint16(2)];
      if (end <= start || metricsBytes === undefined) break;
      const record = face.read('CBDT', index.getUint32(4) + start, Math.min(end - start, MAX_PNG_BYTES));
      const png = record.subarray(metricsBytes + 4, metricsBytes + 4 + viewOf(record).getUint32(metricsBytes));
      const [metrics, bearings] = metricsBytes > 0 ? [viewOf(record), 2] : [index, 14];
      const [left, top] = [metrics.getInt8(bearings), metrics.getInt8(bearings + 1)];
      return { png, pixelsPerEm, left, top, ...sizeOf(png), isMirrored: false };
    }
  }
  return undefined;
}

/** A glyph whose tables are cut short has no picture, as in other shapers. */
export function readBitmap(face: StoredFace, glyph: number): BitmapGlyph | null {
  try {
    const found = face.has('sbix') ? fromSbix(face, glyph) : face.has('CBLC') ? fromCbdt(face, glyph) : undefined;
    return found && found.pixelsPerEm > 0 && Math.max(found.width, found.height) <= MAX_SIDE_PIXELS ? found : null;
  } catch (error) {
    if (error instanceof RangeError) return null;
    throw error;
  }
}
