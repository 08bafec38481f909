import type { FontSettings } from '../paint/text-settings';
import type { GlyphRun } from '../raster/glyph-run';
import { tagNumber } from './files/sfnt';
import type { Engine } from './harfbuzz';
import type { Item } from './itemize';

const [LEFT_TO_RIGHT, RIGHT_TO_LEFT] = [4, 5];
/** The size of hb_glyph_info_t and of hb_glyph_position_t. */
const RECORD_BYTES = 20;
/** The size of a synthetic small capital, as in browsers. */
const SMALL_CAPITAL_SHARE = 0.7;
const CURSIVE = /[\p{sc=Arab}\p{sc=Syrc}\p{sc=Nkoo}\p{sc=Mong}]/u;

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

/** White space controls become spaces, and the others become zero-width spaces. */
function printable(unit: number): number {
  if ((unit >= 9 && unit <= 13) || unit === 0x2028 || unit === 0x2029) return 32;
  return unit < 32 || (unit >= 127 && unit < 160) ? 0x200b : unit;
}

/** A letter whose capital is longer than itself stays as it is, so that clusters keep their places. */
function capital(unit: number): number {
  const upper = String.fromCharCode(unit).toUpperCase();
  return upper.length === 1 ? upper.charCodeAt(0) : unit;
}

function fillBuffer(engine: Engine, text: string, { start, end, level, isShrunk }: Item, language: string): void {
  const { calls, buffer } = engine;
  const length = end - start;
  const address = engine.scratch(2 * length + language.length);
  const { view } = engine;
  const shown = isShrunk ? (unit: number): number => capital(printable(unit)) : printable;
  for (let i = 0; i < length; i++) view.setUint16(address + 2 * i, shown(text.charCodeAt(start + i)), true);
  for (let i = 0; i < language.length; i++) view.setUint8(address + 2 * length + i, language.charCodeAt(i));
  calls.hb_buffer_reset(buffer);
  calls.hb_buffer_add_utf16(buffer, address, length, 0, length);
  calls.hb_buffer_set_direction(buffer, level & 1 ? RIGHT_TO_LEFT : LEFT_TO_RIGHT);
  if (language)
    calls.hb_buffer_set_language(buffer, calls.hb_language_from_string(address + 2 * length, language.length));
  calls.hb_buffer_guess_segment_properties(buffer);
}

/** Letters that join are spaced only between words. */
export function letterSpacingOf(
  text: string,
  { start, end }: Pick<Item, 'start' | 'end'>,
  { letterSpacing }: FontSettings,
): number {
  return letterSpacing && !CURSIVE.test(text.slice(start, end)) ? letterSpacing : 0;
}

/** Shapes an item whose left end lies at `left`. */
export function shapeItem(text: string, item: Item, style: FontSettings, left: number): ShapedRun {
  const { face, level, start } = item;
  const letterSpacing = letterSpacingOf(text, item, style);
  const features = Object.entries(letterSpacing ? { liga: 0, clig: 0, ...style.fontFeatures } : style.fontFeatures);
  return face.use((engine, font) => {
    const { calls, buffer } = engine;
    fillBuffer(engine, text, item, style.language);
    const address = engine.scratch(16 * features.length);
    features.forEach(([tag, value], index) =>
      [tagNumber(tag), value, 0, -1].forEach((word, i) =>
        engine.view.setInt32(address + 16 * index + 4 * i, word, true),
      ),
    );
    calls.hb_shape(font, buffer, address, features.length);
    const count = calls.hb_buffer_get_length(buffer);
    let info = calls.hb_buffer_get_glyph_infos(buffer, 0);
    let place = calls.hb_buffer_get_glyph_positions(buffer, 0);
    const { view } = engine;
    const size = style.fontSize * (item.isShrunk ? SMALL_CAPITAL_SHARE : 1);
    const scaleY = size / face.unitsPerEm;
    const scaleX = scaleY * style.fontScaleX;
    const [glyphs, positions, clusters, advances]: number[][] = [[], [], [], []];
    let x = left;
    for (let index = 0; index < count; index++, info += RECORD_BYTES, place += RECORD_BYTES) {
      const cluster = view.getUint32(info + 8, true);
      let advance = view.getInt32(place, true) * scaleX;
      if (index === count - 1 || view.getUint32(info + RECORD_BYTES + 8, true) !== cluster) {
        const unit = printable(text.charCodeAt(start + cluster));
        advance += unit === 32 || unit === 0xa0 ? style.letterSpacing + style.wordSpacing : letterSpacing;
      }
      glyphs.push(view.getUint32(info, true));
      positions.push(x + view.getInt32(place + 8, true) * scaleX, -view.getInt32(place + 12, true) * scaleY);
      clusters.push(start + cluster);
      advances.push(advance);
      x += advance;
    }
    const family = face.source.families[0] ?? '';
    return {
      typeface: face,
      size,
      glyphs,
      positions,
      text: text.slice(start, item.end),
      clusters,
      advances,
      level,
      family,
      width: x - left,
    };
  });
}
