// A typeface built from paths becomes a small font file with its characters and advances, so that it is matched and
// shaped like any other. The outlines stay paths.
import { viewOf } from '../../codec/bytes';
import { Path } from '../../geometry/path';
import { Transform } from '../../geometry/transform';
import { between, instanceOf, positive, refuse } from '../../support/checks';
import { buildSfnt } from './sfnt';
import { type FaceSource, facesIn, memoryFile } from './stored-face';

/** A font file has whole numbers of 16 bits, so the em is scaled up to nearly this, by a whole factor if it can be. */
const MAX_FILE_EM = 4096;
const MAX_EMS = 7;
const MAX_GLYPHS = 0xfffe;

/** A typeface built from paths. Lengths are in its own units. */
export interface PathTypeface {
  readonly unitsPerEm: number;
  /** How far lines reach above and below the baseline. Default 0.8 and 0.2 of the em. */
  readonly ascent?: number;
  readonly descent?: number;
  /** By character. Each outline has its origin on the baseline and y pointing down, and is filled by the non-zero rule. */
  readonly glyphs: Readonly<Record<string, { readonly outline: Path; readonly advance: number }>>;
}

/** A table of `size` bytes with these 16-bit words at these offsets. */
function table(size: number, words: Readonly<Record<number, number>>): Uint8Array {
  const bytes = new Uint8Array(size);
  for (const [offset, value] of Object.entries(words)) viewOf(bytes).setUint16(Number(offset), value);
  return bytes;
}

/** Format 12, in which glyph 1 shows the first code point. They are in order. */
function characterMap(codePoints: readonly number[]): Uint8Array {
  const bytes = table(28 + 12 * codePoints.length, { 2: 1, 4: 3, 6: 10, 10: 12, 12: 12 });
  const view = viewOf(bytes);
  view.setUint32(16, bytes.length - 12);
  view.setUint32(24, codePoints.length);
  codePoints.forEach((code, index) =>
    [code, code, index + 1].forEach((word, field) => view.setUint32(28 + 12 * index + 4 * field, word)),
  );
  return bytes;
}

export function openPathTypeface(typeface: PathTypeface): FaceSource[] {
  const em = positive('unitsPerEm', typeface?.unitsPerEm);
  const { ascent = 0.8 * em, descent = 0.2 * em, glyphs } = typeface;
  if (typeof glyphs !== 'object' || glyphs === null) refuse('glyphs', 'an object of glyphs by character', glyphs);
  const fileEm = Number.isInteger(em) && em <= MAX_FILE_EM ? em * Math.floor(MAX_FILE_EM / em) : MAX_FILE_EM;
  const units = (name: string, length: number): number =>
    Math.round((between(name, length, 0, MAX_EMS * em) * fileEm) / em);
  const entries = Object.entries(glyphs).map(([character, glyph]) => {
    if ([...character].length !== 1) refuse('a key of glyphs', 'one code point', character);
    return {
      codePoint: character.codePointAt(0)!,
      advance: units("a glyph's advance", glyph?.advance),
      outline: instanceOf("a glyph's outline", glyph.outline, Path, 'Path').transformed(
        Transform.scaling(fileEm / em, fileEm / em),
      ),
    };
  });
  between('the number of glyphs', entries.length, 1, MAX_GLYPHS);
  entries.sort((a, b) => a.codePoint - b.codePoint);
  // Glyph 0 stands for missing characters. It is blank, and half an em wide.
  const advances = [fileEm / 2, ...entries.map(({ advance }) => advance)];
  const tables = new Map([
    ['head', table(54, { 0: 1, 12: 0x5f0f, 14: 0x3cf5, 18: fileEm })],
    ['maxp', table(6, { 2: 0x5000, 4: advances.length })],
    ['hhea', table(36, { 0: 1, 4: units('ascent', ascent), 6: -units('descent', descent), 34: advances.length })],
    ['hmtx', table(4 * advances.length, Object.fromEntries(advances.map((advance, glyph) => [4 * glyph, advance])))],
    ['cmap', characterMap(entries.map(({ codePoint }) => codePoint))],
    ['glyf', new Uint8Array(0)],
  ]);
  return facesIn(memoryFile(buildSfnt(tables)), [new Path(), ...entries.map(({ outline }) => outline)]);
}
