// Font files and their `@font-face` descriptors, for GlobalFonts and FontFace.
import { LAST_CODE_POINT, STRETCHES } from '../../css/font';
import { parseUnicodeRanges } from '../../css/unicode-range';
import { between, refuse } from '../../support/checks';
import { fontBytesOf, openFontFile } from '../../text/files/font-file';
import type { FaceSource } from '../../text/files/stored-face';
import { readFontFile } from '../../text/installed/system';
import type { FaceOptions } from '../../text/library';
import { isFontPath, weightOf } from '../fonts';
import type { FontFaceDescriptors } from './font-face';

const MAX_ANGLE_DEGREES = 90;

export function openFont(source: string | URL | Uint8Array | ArrayBuffer): readonly FaceSource[] {
  return isFontPath(source)
    ? openFontFile(fontBytesOf(readFontFile(source)), true)
    : openFontFile(fontBytesOf(source), false);
}

/** A value, or a range of which the face takes the value nearest to its own. */
function ranged(name: string, css: unknown, own: number, parse: (word: string) => number): number | undefined {
  const words = String(css).trim().toLowerCase().split(/\s+/);
  if (css === undefined || words.join() === 'auto') return undefined;
  const values = words.length <= 2 ? words.map(parse) : refuse(name, 'one value or two', css);
  return Math.min(Math.max(own, Math.min(...values)), Math.max(...values));
}

function stretchOf(word: string): number {
  const percent = STRETCHES.get(word) ?? (word.endsWith('%') ? Number(word.slice(0, -1)) : NaN);
  return percent > 0 && percent < Infinity
    ? percent
    : refuse('stretch', 'a percentage or a name such as condensed', word);
}

function styleOf(css: unknown): FaceOptions['style'] {
  const [style, ...angles] = String(css).trim().toLowerCase().split(/\s+/);
  if (css === undefined || (style === 'auto' && angles.length === 0)) return undefined;
  const isAngle = (word: string): boolean =>
    /^[-+.\d]+(deg|g?rad|turn)$/.test(word) && Math.abs(parseFloat(word)) <= MAX_ANGLE_DEGREES;
  if ((style === 'normal' || style === 'italic') && angles.length === 0) return style;
  if (style !== 'oblique' || angles.length > 2 || !angles.every(isAngle))
    refuse('style', 'normal, italic or oblique', css);
  return angles.some((angle) => parseFloat(angle) === 0) ? 'normal' : 'oblique';
}

function rangesOf(css: string | undefined): FaceOptions['unicodeRange'] {
  if (css === undefined) return undefined;
  const ranges =
    parseUnicodeRanges(css) ?? refuse('unicodeRange', 'a list of rising ranges, such as U+0-7F, U+4??', css);
  return ranges.some(([first, last]) => first === 0 && last === LAST_CODE_POINT) ? undefined : ranges;
}

/** Throws for a descriptor that is not valid. */
export function faceOptions(
  family: string | undefined,
  { weight, style, stretch, unicodeRange }: FontFaceDescriptors,
  own: { readonly weight: number; readonly stretch: number } = { weight: 400, stretch: 100 },
): FaceOptions {
  return {
    family,
    weight: ranged('weight', weight, own.weight, (word) => between('weight', weightOf(word), 1, 1000)),
    stretch: ranged('stretch', stretch, own.stretch, stretchOf),
    style: styleOf(style),
    unicodeRange: rangesOf(unicodeRange),
  };
}
