// The table directory of TTF, OTF and TTC files, and the few tables that font matching reads.
import type { FontStyle } from '../../paint/text-settings';
import { type Baselines, readBaselines } from './baselines';

/** The most that a compressed font may unpack to. */
export const MAX_FONT_BYTES = 256 << 20;
const MAX_COLLECTION_FACES = 256;
/** By the width class of the OS/2 table. */
const STRETCHES = [100, 50, 62.5, 75, 87.5, 100, 112.5, 125, 150, 200];

/** Gives part of a file; less than `length` at its end. */
export type ReadBytes = (offset: number, length: number) => Uint8Array;
export type Tables = Map<string, { readonly offset: number; readonly length: number }>;

export interface FontAxis {
  readonly min: number;
  readonly default: number;
  readonly max: number;
}

export interface FaceDescription {
  /** The first is the preferred one. */
  readonly families: readonly string[];
  readonly weight: number;
  readonly stretch: number;
  readonly style: FontStyle;
  readonly axes: Readonly<Record<string, FontAxis>>;
  readonly hasColor: boolean;
  readonly baselines: Baselines;
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function tagAt(bytes: Uint8Array, offset: number): string {
  return String.fromCharCode(...bytes.subarray(offset, offset + 4));
}

export function tagNumber(tag: string): number {
  return (tag.charCodeAt(0) << 24) | (tag.charCodeAt(1) << 16) | (tag.charCodeAt(2) << 8) | tag.charCodeAt(3);
}

/** The tables of each face of a file. */
export function readDirectories(read: ReadBytes, fileBytes: number): Tables[] {
  const header = read(0, 12);
  if (tagAt(header, 0) !== 'ttcf') return [readDirectory(read, 0, fileBytes)];
  const count = viewOf(header).getUint32(8);
  if (count === 0 || count > MAX_COLLECTION_FACES) throw new Error(`the collection claims ${count} faces`);
  const offsets = viewOf(read(12, 4 * count));
  return Array.from({ length: count }, (_, face) => readDirectory(read, offsets.getUint32(4 * face), fileBytes));
}

function readDirectory(read: ReadBytes, start: number, fileBytes: number): Tables {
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

export function describeFace(read: ReadBytes, tables: Tables): FaceDescription {
  const table = (tag: string): Uint8Array => read(tables.get(tag)?.offset ?? 0, tables.get(tag)?.length ?? 0);
  const [head, os2] = [viewOf(table('head')), viewOf(table('OS/2'))];
  if (head.getUint32(12) !== 0x5f0f3cf5) throw new Error('its head table has the wrong magic number');
  const macStyle = head.getUint16(44);
  const hasOs2 = os2.byteLength >= 64;
  const selection = hasOs2 ? os2.getUint16(62) : (macStyle >> 1) & 1;
  return {
    families: readFamilies(table('name')),
    weight: Math.min((hasOs2 && os2.getUint16(4)) || (macStyle & 1 ? 700 : 400), 1000),
    stretch: STRETCHES[hasOs2 ? os2.getUint16(6) : 0] ?? 100,
    style: selection & 0x200 ? 'oblique' : selection & 1 ? 'italic' : 'normal',
    axes: readAxes(table('fvar')),
    hasColor: ['COLR', 'CBDT', 'sbix'].some((tag) => tables.has(tag)),
    baselines: readBaselines(os2, viewOf(table('BASE'))),
  };
}

/** Typographic names come before legacy ones, and English before other languages. */
function readFamilies(table: Uint8Array): string[] {
  if (table.length === 0) return [];
  const view = viewOf(table);
  const found: { name: string; rank: number }[] = [];
  for (let at = 6, end = at + 12 * view.getUint16(2); at < end && found.length < 64; at += 12) {
    const [platform, encoding, language, id, length, offset] = [0, 2, 4, 6, 8, 10].map((i) => view.getUint16(at + i));
    if ((id !== 1 && id !== 16) || length > 512 || (platform === 1 && encoding !== 0)) continue;
    const start = view.getUint16(4) + offset;
    let name = '';
    for (let i = start; i < start + length; i += platform === 1 ? 1 : 2)
      name += String.fromCharCode(platform === 1 ? view.getUint8(i) : view.getUint16(i));
    if (name) found.push({ name, rank: (id === 16 ? 0 : 2) + (language === 0x409 || language === 0 ? 0 : 1) });
  }
  return [...new Set(found.sort((a, b) => a.rank - b.rank).map(({ name }) => name))];
}

function readAxes(table: Uint8Array): Record<string, FontAxis> {
  const axes: Record<string, FontAxis> = {};
  const view = viewOf(table);
  for (let index = 0; table.length > 0 && index < Math.min(view.getUint16(8), 64); index++) {
    const at = view.getUint16(4) + index * view.getUint16(10);
    const [min, normal, max] = [4, 8, 12].map((i) => view.getInt32(at + i) / 65536);
    axes[tagAt(table, at)] = { min, default: normal, max };
  }
  return axes;
}

/** A font file of these tables. Checksums are left zero: nothing here reads them. */
export function buildSfnt(tables: ReadonlyMap<string, Uint8Array>): Uint8Array {
  const padded = (length: number): number => Math.ceil(length / 4) * 4;
  let offset = 12 + 16 * tables.size;
  const file = new Uint8Array([...tables.values()].reduce((sum, table) => sum + padded(table.length), offset));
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
