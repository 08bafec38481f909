// Turns an item into a run of glyphs in user space.
import type { FontSettings } from '../paint/text-settings';
import type { GlyphRun } from '../coverage/glyph-run';
import { currentMeter } from '../support/budget';
import type { Kerning } from './files/kern';
import {
  ADVANCE,
  CLUSTER,
  GLYPH,
  OFFSET_X,
  OFFSET_Y,
  RECORD_WORDS,
  type ShapedBuffer,
  addText,
  setProperties,
  shapeBuffer,
} from './harfbuzz/buffer';
import type { Item } from './itemize';
import loadMorx from './morx/shape?lazy';
import { lazyPattern, printable } from './unicode';
import type { Words } from './words';

/** The size of a synthetic small capital, as in browsers. */
const SMALL_CAPITAL_SHARE = 0.7;
const joiningLetter = lazyPattern(String.raw`[\p{sc=Arab}\p{sc=Syrc}\p{sc=Nkoo}\p{sc=Mong}\p{sc=Adlm}]`);
/** Soft hyphens, zero-width spaces and direction controls take no letter spacing. */
const ZERO_WIDTH = /[\xad\u061c\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff]/;

/** Glyphs of one font and direction, from left to right. */
export interface ShapedRun extends GlyphRun {
  /** The family of the font that was used. */
  readonly family: string;
  /** The bidi level: odd ones run from right to left. */
  readonly level: number;
  /** For each glyph, where its cluster starts in the text, in UTF-16 code units. */
  readonly clusters: readonly number[];
  readonly advances: readonly number[];
  readonly width: number;
}

/** Letters that join are spaced only between words. */
export function letterSpacingOf(
  text: string,
  { start, end }: Pick<Item, 'start' | 'end'>,
  { letterSpacing }: FontSettings,
): number {
  return letterSpacing && !joiningLetter().test(text.slice(start, end)) ? letterSpacing : 0;
}

/** Glyphs with no width, such as marks, are passed over, and stay with their bases. */
function applyKerning({ words, count, infos, positions }: ShapedBuffer, kerning: Kerning): void {
  for (let index = 0, left = -1; index < count; index++) {
    if (words[positions + RECORD_WORDS * index + ADVANCE] === 0) continue;
    if (left >= 0) {
      const [leftInfo, rightInfo] = [infos + RECORD_WORDS * left, infos + RECORD_WORDS * index];
      let last = left;
      while (last + 1 < index && words[infos + RECORD_WORDS * (last + 1) + CLUSTER] === words[leftInfo + CLUSTER])
        last++;
      words[positions + RECORD_WORDS * last + ADVANCE] += kerning(words[leftInfo + GLYPH], words[rightInfo + GLYPH]);
    }
    left = index;
  }
}

function spacingAfter(unit: number, letterSpacing: number, style: FontSettings): number {
  if (unit === 32 || unit === 0xa0) return style.letterSpacing + style.wordSpacing;
  return ZERO_WIDTH.test(String.fromCharCode(unit)) ? 0 : letterSpacing;
}

/** Shapes an item whose left end lies at `left`. The text around it decides whether the letters at its ends join. */
export function shapeItem(text: string, item: Item, style: FontSettings, left: number, known?: Words): ShapedRun {
  currentMeter?.checkTime();
  const { face, level, start, end, script } = item;
  const letterSpacing = letterSpacingOf(text, item, style);
  const features = letterSpacing ? { liga: 0, clig: 0, ...style.fontFeatures } : style.fontFeatures;
  const kerning = features.kern === 0 ? null : face.pairKerning(script);
  const fromWords = known?.shape(text, item, style.language, features);
  let origin = fromWords ? start : 0;
  const shaped =
    fromWords ??
    face.use((engine, font) => {
      if (face.source.stored.has('morx'))
        return loadMorx<typeof import('./morx/shape')>().shapeWithMorx(
          engine,
          font,
          text,
          item,
          style.language,
          features,
        );
      origin = addText(engine, text, start, end, item.isShrunk);
      setProperties(engine, (level & 1) === 1, script, style.language);
      return shapeBuffer(engine, font, features);
    });
  if (kerning) applyKerning(shaped, kerning);

  const { words, count } = shaped;
  const size = style.fontSize * (item.isShrunk ? SMALL_CAPITAL_SHARE : 1);
  const scaleY = size / face.unitsPerEm;
  const scaleX = scaleY * style.fontScaleX;
  const isSpaced = style.letterSpacing !== 0 || style.wordSpacing !== 0;
  const glyphs = new Array<number>(count);
  const positions = new Array<number>(2 * count);
  const clusters = new Array<number>(count);
  const advances = new Array<number>(count);
  let x = left;
  for (let index = 0; index < count; index++) {
    const info = shaped.infos + RECORD_WORDS * index;
    const place = shaped.positions + RECORD_WORDS * index;
    const cluster = words[info + CLUSTER];
    let advance = words[place + ADVANCE] * scaleX;
    if (isSpaced && (index === count - 1 || words[info + RECORD_WORDS + CLUSTER] !== cluster))
      advance += spacingAfter(printable(text.charCodeAt(origin + cluster)), letterSpacing, style);
    glyphs[index] = words[info + GLYPH] >>> 0;
    positions[2 * index] = x + words[place + OFFSET_X] * scaleX;
    positions[2 * index + 1] = -words[place + OFFSET_Y] * scaleY;
    clusters[index] = origin + cluster;
    advances[index] = advance;
    x += advance;
  }
  const family = face.source.families[0] ?? '';
  return {
    typeface: face,
    size,
    glyphs,
    positions,
    text: text.slice(start, end),
    clusters,
    advances,
    level,
    family,
    width: x - left,
  };
}
