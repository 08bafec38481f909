// Unpacks WOFF and WOFF2 into plain font files.
import { viewOf } from '../../codec/bytes';
import { currentMeter } from '../../support/budget';
import { Reader } from './reader';
import { MAX_FONT_BYTES, buildSfnt, tagAt } from './sfnt';
import { inflate, unbrotli } from './unpack';
import { rebuildGlyphs, rebuildMetrics } from './woff2-glyphs';

/** The tags that WOFF2 gives by number. */
const KNOWN_TAGS =
  'cmapheadhheahmtxmaxpnameOS/2postcvt fpgmglyflocaprepCFF VORGEBDTEBLCgasphdmxkernLTSHPCLTVDMXvheavmtxBASEGDEFGPOSGSUB' +
  'EBSCJSTFMATHCBDTCBLCCOLRCPALSVG sbixacntavarbdatblocbslncvarfdscfeatfmtxfvargvarhstyjustlcarmortmorxopbdproptrakZapf' +
  'SilfGlatGlocFeatSill';

/** A font is held as its tables, as one file, and in the shaper's heap. */
export const UNPACKED_COPIES = 3;
export const UNPACKED_BYTE_WORK = 20;

function checkedSize(size: number): number {
  if (size > MAX_FONT_BYTES) throw new Error(`it unpacks to more than ${MAX_FONT_BYTES} bytes`);
  // An SVG may bring fonts of its own.
  currentMeter?.expect(UNPACKED_BYTE_WORK * size, UNPACKED_COPIES * size, 'a font unpacks too far');
  return size;
}

export function unpackWoff(file: Uint8Array): Uint8Array {
  const view = viewOf(file);
  const tables = new Map<string, Uint8Array>();
  for (let at = 44, end = at + 20 * view.getUint16(12), total = 0; at < end; at += 20) {
    const [offset, packedLength, length] = [4, 8, 12].map((i) => view.getUint32(at + i));
    total = checkedSize(total + length);
    const packed = file.subarray(offset, offset + packedLength);
    const table = packedLength < length ? inflate(packed, length) : packed;
    if (table.length !== length) throw new Error(`its ${JSON.stringify(tagAt(file, at))} table has the wrong length`);
    tables.set(tagAt(file, at), table);
  }
  return buildSfnt(tables);
}

export function unpackWoff2(file: Uint8Array): Uint8Array {
  if (tagAt(file, 4) === 'ttcf') throw new Error('collections in WOFF2 are not supported');
  const reader = new Reader(file);
  reader.take(48);
  const entries = Array.from({ length: viewOf(file).getUint16(12) }, () => {
    const flags = reader.u8();
    const known = flags & 63;
    const tag = known === 63 ? tagAt(reader.take(4), 0) : KNOWN_TAGS.slice(4 * known, 4 * known + 4);
    const isTransformed = flags >> 6 !== (tag === 'glyf' || tag === 'loca' ? 3 : 0);
    const plainLength = reader.base128();
    return { tag, isTransformed, length: isTransformed ? reader.base128() : plainLength };
  });
  const size = checkedSize(entries.reduce((sum, { length }) => sum + length, 0));
  const stream = new Reader(unbrotli(reader.take(viewOf(file).getUint32(20)), size));
  const tables = new Map(entries.map(({ tag, length }) => [tag, stream.take(length)]));
  const isTransformed = (wanted: string): boolean => entries.some((one) => one.tag === wanted && one.isTransformed);
  if (isTransformed('glyf')) {
    const [head, hhea] = [tables.get('head'), tables.get('hhea')];
    if (!head || !hhea) throw new Error('it has no head or hhea table');
    const { glyf, loca, lefts } = rebuildGlyphs(tables.get('glyf')!);
    tables.set('glyf', glyf).set('loca', loca);
    // The rebuilt loca table always has long offsets.
    viewOf(head).setUint16(50, 1);
    if (isTransformed('hmtx'))
      tables.set('hmtx', rebuildMetrics(tables.get('hmtx')!, viewOf(hhea).getUint16(34), lefts));
  }
  return buildSfnt(tables);
}
