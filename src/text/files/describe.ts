// What a face says of itself, from the few tables that font matching reads.
import { viewOf } from '../../codec/bytes';
import type { FontStyle } from '../../paint/text-settings';
import { type Baselines, readBaselines } from './baselines';
import { tagAt } from './sfnt';

/** By the width class of the OS/2 table. */
const STRETCHES = [100, 50, 62.5, 75, 87.5, 100, 112.5, 125, 150, 200];
const [FAMILY_NAME, TYPOGRAPHIC_FAMILY_NAME] = [1, 16];
const [MACINTOSH, AMERICAN_ENGLISH] = [1, 0x409];
const MAX_NAMES = 64;
const MAX_NAME_BYTES = 512;
const MAX_AXES = 64;
const LAST_RESORT_FLAG = 1 << 14;
const [PANOSE_TEXT, PANOSE_HANDWRITING, PANOSE_MONOSPACED, PANOSE_FIRST_SANS] = [2, 3, 9, 11];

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
  readonly baselines: Baselines;
  /** What its PANOSE number says that it is. */
  readonly panoseKind: 'sans-serif' | 'serif' | 'monospace' | 'cursive' | undefined;
  /** The first word of the OS/2 table's code page bits. */
  readonly codePages: number;
  /** Whether its glyphs only stand for missing ones. */
  readonly isLastResort: boolean;
}

/** `table` gives no bytes for a table that the face lacks. */
export function describeFace(table: (tag: string) => Uint8Array): FaceDescription {
  const [head, os2] = [viewOf(table('head')), viewOf(table('OS/2'))];
  if (head.getUint32(12) !== 0x5f0f3cf5) throw new Error('its head table has the wrong magic number');
  const macStyle = head.getUint16(44);
  const hasOs2 = os2.byteLength >= 64;
  const selection = hasOs2 ? os2.getUint16(62) : (macStyle >> 1) & 1;
  const families = readFamilies(table('name'));
  return {
    families,
    weight: weightOf(hasOs2 ? os2.getUint16(4) : 0, (macStyle & 1) !== 0),
    stretch: STRETCHES[hasOs2 ? os2.getUint16(6) : 0] ?? 100,
    style: selection & 0x200 ? 'oblique' : selection & 1 ? 'italic' : 'normal',
    axes: readAxes(table('fvar')),
    baselines: readBaselines(os2, viewOf(table('BASE'))),
    panoseKind: hasOs2 ? panoseKind(os2.getUint8(32), os2.getUint8(33), os2.getUint8(35)) : undefined,
    codePages: os2.byteLength >= 82 ? os2.getUint32(78) : 0,
    isLastResort:
      (head.getUint16(16) & LAST_RESORT_FLAG) !== 0 || /last ?resort|^adobe (blank|notdef)/i.test(families[0] ?? ''),
  };
}

/** Some bold faces say that they weigh 400, Noto's among them, and some old fonts count from 1 to 9. */
function weightOf(weightClass: number, isBold: boolean): number {
  if (weightClass === 0 || weightClass === 400) return isBold ? 700 : 400;
  return weightClass < 10 ? 100 * weightClass : Math.min(weightClass, 1000);
}

function panoseKind(family: number, serifs: number, proportion: number): FaceDescription['panoseKind'] {
  if (family !== PANOSE_TEXT) return family === PANOSE_HANDWRITING ? 'cursive' : undefined;
  if (proportion === PANOSE_MONOSPACED) return 'monospace';
  return serifs < 2 ? undefined : serifs < PANOSE_FIRST_SANS ? 'serif' : 'sans-serif';
}

/** Typographic names come before legacy ones, and English before other languages. */
export function readFamilies(table: Uint8Array): string[] {
  if (table.length === 0) return [];
  const view = viewOf(table);
  const byRank: string[][] = [[], [], [], []];
  for (let at = 6, end = at + 12 * view.getUint16(2), count = 0; at < end && count < MAX_NAMES; at += 12) {
    const id = view.getUint16(at + 6);
    if (id !== FAMILY_NAME && id !== TYPOGRAPHIC_FAMILY_NAME) continue;
    const isBytes = view.getUint16(at) === MACINTOSH;
    const language = view.getUint16(at + 4);
    const length = view.getUint16(at + 8);
    if (length === 0 || length > MAX_NAME_BYTES || (isBytes && view.getUint16(at + 2) !== 0)) continue;
    const start = view.getUint16(4) + view.getUint16(at + 10);
    let name = '';
    for (let i = start; i < start + length; i += isBytes ? 1 : 2)
      name += String.fromCharCode(isBytes ? view.getUint8(i) : view.getUint16(i));
    byRank[(id === FAMILY_NAME ? 2 : 0) + (language === AMERICAN_ENGLISH || language === 0 ? 0 : 1)].push(name);
    count++;
  }
  return [...new Set(byRank.flat())];
}

function readAxes(table: Uint8Array): Record<string, FontAxis> {
  const axes: Record<string, FontAxis> = {};
  const view = viewOf(table);
  for (let index = 0; table.length > 0 && index < Math.min(view.getUint16(8), MAX_AXES); index++) {
    const at = view.getUint16(4) + index * view.getUint16(10);
    const [min, normal, max] = [4, 8, 12].map((i) => view.getInt32(at + i) / 65536);
    axes[tagAt(table, at)] = { min, default: normal, max };
  }
  return axes;
}
