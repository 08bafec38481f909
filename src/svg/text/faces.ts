// The fonts that a document can use.
import { parseUnicodeRanges } from '../../css/unicode-range';
import { FontLibrary } from '../../text/library';
import { keywordOf } from '../document/values';
import type { Values } from '../document/xml';
import { endsDocument } from '../limits';
import { type Outside, bytesOf } from '../resources';
import { FontFinder } from './fonts';

/** The caller's fonts, and those of the document's `@font-face` rules, which no other document sees. */
export function documentFonts(outside: Outside, faces: readonly Values[]): FontFinder {
  const given = outside.fonts ?? FontLibrary.shared;
  const fonts = faces.length > 0 ? given.copy() : given;
  for (const face of faces) addFace(fonts, face, outside);
  return new FontFinder(fonts, outside.defaultFontFamily);
}

/** Takes the first of a rule's sources that can be had. */
function addFace(fonts: FontLibrary, face: Values, outside: Outside): void {
  const family = face['font-family']?.replace(/["']/g, '').trim();
  if (!family) return;
  const weight = face['font-weight'] === 'bold' ? 700 : Number(face['font-weight']) || undefined;
  const style = keywordOf(face['font-style'], ['italic', 'oblique']);
  const unicodeRange = parseUnicodeRanges(face['unicode-range'] ?? '');
  let reason = 'it has no source';
  for (const [, kind, name] of (face.src ?? '').matchAll(/(url|local)\(\s*["']?([^"')]+)/g)) {
    try {
      if (kind === 'url') return void fonts.add(bytesOf(name, outside), { family, weight, style, unicodeRange });
      if (fonts.has(name)) return fonts.setGeneric(family, name);
      reason = `there is no family called ${name}`;
    } catch (cause) {
      if (endsDocument(cause)) throw cause;
      reason = (cause as Error).message;
    }
  }
  outside.warn(`cannot load font ${family}: ${reason}`);
}
