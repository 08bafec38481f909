// What a face is good for, which decides how soon it is tried for text that did not name it.
import { type FontKind, isHandwriting, kindOf } from '../families';
import type { FaceSource } from '../files/stored-face';
import { hasGlyph } from '../harfbuzz/heap';

/** These have nearly every character, drawn crudely or with no shaping. */
const CATCH_ALL = /unifont|^(?:arial unicode|code200\d|unscii|gnu unifont)/i;
const [CAPITAL_A, SMALL_A] = [0x41, 0x61];

/** What its file calls it, whatever it was registered as. */
export function ownName({ stored }: FaceSource): string {
  return stored.description.families[0] ?? '';
}

export function covers({ stored, unicodeRange }: FaceSource, codePoint: number): boolean {
  if (unicodeRange?.every(([first, last]) => codePoint < first || codePoint > last)) return false;
  return hasGlyph(stored, codePoint);
}

/** An emoji font has digits and spaces too, but only for keycaps, and as wide as an emoji. */
export type Role = 'text' | 'plain emoji' | 'colour emoji' | 'catch-all' | 'last resort';

export function roleOf(face: FaceSource): Role {
  const { stored } = face;
  if (face.isLastResort) return 'last resort';
  if (/moji/i.test(ownName(face))) return stored.hasColor ? 'colour emoji' : 'plain emoji';
  if (stored.hasColor && !hasGlyph(stored, CAPITAL_A)) return 'colour emoji';
  return CATCH_ALL.test(ownName(face)) ? 'catch-all' : 'text';
}

/** Whether a face could be the font of a generic family. */
export function setsLatin(face: FaceSource): boolean {
  return roleOf(face) === 'text' && covers(face, SMALL_A);
}

export function kindOfFace(face: FaceSource): FontKind | 'cursive' | undefined {
  return isHandwriting(ownName(face)) ? 'cursive' : (kindOf(ownName(face)) ?? face.panoseKind);
}
