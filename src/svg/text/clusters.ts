// Shapes a chunk of characters into clusters, in their order along the line.
import { STRETCHES, parseFontSettings } from '../../paint/css/font';
import type { GlyphRun } from '../../raster/glyph-run';
import { glyphTexts } from '../../raster/lettering';
import type { Font, FontLibrary } from '../../text/index';
import { type Levels, itemize, resolveLevels, visualOrder } from '../../text/itemize';
import { letterSpacingOf, shapeItem } from '../../text/shape';
import { fontSizeOf, keywordOf, lengthOf } from '../document/values';
import type { Scope } from '../figures/figure';
import type { Character, Span } from './characters';

/** Glyphs that move as one. */
export interface Cluster {
  readonly character: Character;
  readonly font: Font;
  /** From the left end of its baseline. */
  readonly glyphs: GlyphRun & Readonly<Record<'glyphs' | 'positions' | 'clusters' | 'advances', number[]>>;
  /** Its own width, and with any spacing after it. */
  width: number;
  advance: number;
}

const STRETCH_NAMES = new Map([...STRETCHES, ['narrower', 75], ['wider', 125]]);

function fontOf(fonts: FontLibrary, scope: Scope): Font {
  const { style } = scope;
  const stretch = style['font-stretch'] ?? 'normal';
  return fonts.font({
    fontFamily: [...(style['font-family']?.split(',').map((name) => name.trim().replace(/["']/g, '')) ?? []), 'serif'],
    fontSize: fontSizeOf(scope),
    fontWeight: Number(style['font-weight'] ?? 400),
    fontStyle: keywordOf(style['font-style'], ['italic', 'oblique']),
    fontStretch: STRETCH_NAMES.get(stretch) ?? Math.min(Math.max(parseFloat(stretch) || 100, 1), 1000),
    letterSpacing: lengthOf(style['letter-spacing'], scope, 'diagonal'),
    wordSpacing: lengthOf(style['word-spacing'], scope, 'diagonal'),
    fontFeatures: {
      ...(style['font-kerning'] === 'none' && { kern: 0 }),
      ...(style['font-variant'] === 'small-caps' && { smcp: 1 }),
      ...parseFontSettings(style['font-feature-settings']),
    },
    fontVariations: parseFontSettings(style['font-variation-settings']),
  });
}

/** Gives each span's font, which it finds once. */
export function fontFinder(fonts: FontLibrary): (span: Span) => Font {
  const known = new Map<Span, Font>();
  return (span) => known.get(span) ?? known.set(span, fontOf(fonts, span.scope)).get(span)!;
}

/** `units` has the character of each UTF-16 code unit of `text`. */
function levelsOf(text: string, units: readonly Character[]): Levels {
  const found = resolveLevels(text, units[0].span.scope.style.direction === 'rtl' ? 'rtl' : 'ltr');
  const isForced = ({ span }: Character): boolean => span.node.declared['unicode-bidi']?.endsWith('override') ?? false;
  if (!units.some(isForced)) return found;
  const levels = Uint8Array.from(units, (unit, at) =>
    isForced(unit) ? (unit.span.scope.style.direction === 'rtl' ? 1 : 2 * found.base) : (found.levels?.[at] ?? 0),
  );
  return { base: found.base, levels };
}

export function clustersOf(chunk: readonly Character[], fontFor: (span: Span) => Font): Cluster[] {
  const text = chunk.map((character) => character.text).join('');
  const units = chunk.flatMap((character) => (character.text.length > 1 ? [character, character] : [character]));
  const levels = levelsOf(text, units);
  const items: (ReturnType<typeof itemize>[number] & { font: Font })[] = [];
  for (let start = 0, end = 0; start < text.length; start = end) {
    const font = fontFor(units[start].span);
    while (end < text.length && fontFor(units[end].span) === font) end++;
    for (const item of itemize(text, start, end, levels, font.classify)) items.push({ ...item, font });
  }
  const clusters: Cluster[] = [];
  for (const item of visualOrder(items)) {
    const { font } = item;
    const letterSpacing = letterSpacingOf(text, item, font.settings);
    const { typeface, size, glyphs, positions, advances, clusters: starts } = shapeItem(text, item, font.settings, 0);
    const texts = glyphTexts(text.slice(item.start, item.end), starts);
    for (let index = 0, pen = 0; index < glyphs.length; pen += advances[index++]) {
      const character = units[starts[index]];
      if (clusters.at(-1)?.character !== character) {
        const run = { typeface, size, glyphs: [], positions: [], text: texts[index], clusters: [], advances: [] };
        clusters.push({ character, font, glyphs: run, width: -letterSpacing, advance: 0 });
      }
      const cluster = clusters.at(-1)!;
      cluster.glyphs.glyphs.push(glyphs[index]);
      cluster.glyphs.positions.push(positions[2 * index] - pen + cluster.advance, positions[2 * index + 1]);
      cluster.glyphs.clusters.push(0);
      cluster.glyphs.advances.push(advances[index]);
      cluster.advance += advances[index];
      cluster.width += advances[index];
    }
  }
  // Letter spacing goes between letters, and not after the last.
  const last = clusters.at(-1);
  if (last) last.advance = last.width;
  return clusters;
}
