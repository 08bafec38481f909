// The table directory of TTF, OTF and TTC files.
import { viewOf } from '../../codec/bytes';

/** The most that a compressed font may unpack to. */
export const MAX_FONT_BYTES = 256 << 20;
const MAX_COLLECTION_FACES = 256;

/** Gives part of a file; less than `length` at its end. */
export type ReadBytes = (offset: number, length: number) => Uint8Array;
export type Tables = Map<string, { readonly offset: number; readonly length: number }>;

export function tagAt(bytes: Uint8Array, offset: number): string {
  return String.fromCharCode(bytes[offset], bytes[offset + 1], bytes[offset + 2], bytes[offset + 3]);
}

export function tagNumber(tag: string): number {
  return (tag.charCodeAt(0) << 24) | (tag.charCodeAt(1) << 16) | (tag.charCodeAt(2) << 8) | tag.charCodeAt(3);
}

/** Where the directory of each face of a file starts. */
export function directoryOffsets(read: ReadBytes): number[] {
  const header = read(0, 12);
  if (tagAt(header, 0) !== 'ttcf') return [0];
  const count = viewOf(header).getUint32(8);
  if (count === 0 || count > MAX_COLLECTION_FACES) throw new Error(`the collection claims ${count} faces`);
  const offsets = viewOf(read(12, 4 * count));
  return Array.from({ length: count }, (_, face) => offsets.getUint32(4 * face));
}

/** One table of a face, with no check of the others. It is empty if there is none. */
export function findTable(read: ReadBytes, start: number, tag: string, maxBytes: number): Uint8Array {
  const records = viewOf(read(start + 12, 16 * viewOf(read(start, 12)).getUint16(4)));
  for (let at = 0, wanted = tagNumber(tag); at < records.byteLength; at += 16) {
    if (records.getInt32(at) === wanted)
      return read(records.getUint32(at + 8), Math.min(records.getUint32(at + 12), maxBytes));
  }
  return new Uint8Array(0);
}

export function readDirectory(read: ReadBytes, start: number, fileBytes: number): Tables {
  const header = read(start, 12);
  if (!['\0\x01\0\0', 'OTTO', 'true'].includes(tagAt(header, 0)))
    throw new Error('it has no TTF, OTF, TTC, WOFF or WOFF2 signature');
  const count = viewOf(header).getUint16(4);
  const records = read(start + 12, 16 * count);
  const view = viewOf(records);
  const tables: Tables = new Map();
  for (let at = 0; at < 16 * count; at += 16) {
    const [tag, offset, length] = [tagAt(records, at), view.getUint32(at + 8), view.getUint32(at + 12)];
    if (offset + length > fileBytes) throw new Error(`its ${JSON.stringify(tag)} table runs past the end of the file`);
    tables.set(tag, { offset, length });
  }
  for (const tag of ['head', 'maxp', 'cmap', 'hhea', 'hmtx'])
    if (!tables.has(tag)) throw new Error(`it has no ${tag} table`);
  if (!['glyf', 'CFF ', 'CFF2', 'CBDT', 'sbix'].some((tag) => tables.has(tag))) throw new Error('it has no glyphs');
  return tables;
}

const padded = (length: number): number => Math.ceil(length / 4) * 4;

/** The size of a font file with these tables. */
export function sfntBytes(tables: readonly { readonly length: number }[]): number {
  return tables.reduce((sum, { length }) => sum + 16 + padded(length), 12);
}

/** A font file of these tables. Checksums are left zero: nothing here reads them. */
export function buildSfnt(tables: ReadonlyMap<string, Uint8Array>): Uint8Array {
  let offset = 12 + 16 * tables.size;
  const file = new Uint8Array(sfntBytes([...tables.values()]));
  const view = viewOf(file);
  view.setUint32(0, tables.has('CFF ') || tables.has('CFF2') ? tagNumber('OTTO') : 0x10000);
  view.setUint16(4, tables.size);
  [...tables.keys()].sort().forEach((tag, index) => {
    const table = tables.get(tag)!;
    view.setInt32(12 + 16 * index, tagNumber(tag));
    view.setUint32(20 + 16 * index, offset);
    view.setUint32(24 + 16 * index, table.length);
    file.set(table, offset);
    offset += padded(table.length);
  });
  return file;
}
