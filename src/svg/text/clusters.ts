// Shapes a chunk of characters into clusters, in their order along the line.
import type { GlyphRun } from '../../coverage/glyph-run';
import { currentMeter } from '../../support/budget';
import type { Font } from '../../text/font';
import { type Levels, itemize, resolveLevels, visualOrder } from '../../text/itemize';
import { type ShapedRun, letterSpacingOf, shapeItem } from '../../text/shape';
import type { Character } from './characters';
import type { FontFinder } from './fonts';

/** Glyphs that move as one: a whole run, unless its characters are placed or styled one by one. */
export interface Cluster {
  /** That of its first glyph. */
  readonly character: Character;
  readonly font: Font;
  readonly glyphs: GlyphRun;
  /** Where the left end of its baseline is, among the positions of its glyphs. */
  readonly left: number;
  /** Its own width, and with any spacing after it. */
  readonly width: number;
  advance: number;
}

interface FontRun {
  readonly run: ShapedRun;
  readonly font: Font;
  readonly left: number;
}

const isForced = ({ span }: Character): boolean => span.node.declared['unicode-bidi']?.endsWith('override') ?? false;

/** `units` has the character of each UTF-16 code unit of `text`. */
function levelsOf(text: string, units: readonly Character[]): Levels {
  const found = resolveLevels(text, units[0].span.scope.style.direction === 'rtl' ? 'rtl' : 'ltr');
  if (!units.some(isForced)) return found;
  const levels = Uint8Array.from(units, (unit, at) =>
    isForced(unit) ? (unit.span.scope.style.direction === 'rtl' ? 1 : 2 * found.base) : (found.levels?.[at] ?? 0),
  );
  return { base: found.base, levels };
}

/** From left to right. */
function runsOf(text: string, units: readonly Character[], fonts: FontFinder): FontRun[] {
  const { span } = units[0];
  if (units.every((unit) => unit.span === span) && !isForced(units[0])) {
    // A font remembers the lines that it has shaped.
    const font = fonts.fontOf(span.scope);
    let left = 0;
    return font.shape(text).runs.map((run) => ({ run, font, left: (left += run.width) - run.width }));
  }
  const levels = levelsOf(text, units);
  const items: (ReturnType<typeof itemize>[number] & { font: Font })[] = [];
  for (let start = 0, end = 0; start < text.length; start = end) {
    const font = fonts.fontOf(units[start].span.scope);
    while (end < text.length && fonts.fontOf(units[end].span.scope) === font) end++;
    for (const item of itemize(text, start, end, levels, font.classify)) items.push({ ...item, font });
  }
  return visualOrder(items).map((item) => ({
    run: shapeItem(text, item, item.font.settings, 0),
    font: item.font,
    left: 0,
  }));
}

/** The glyphs from `first` up to `end`, with their share of the text. */
function partOf(run: ShapedRun, first: number, end: number): GlyphRun {
  const { typeface, size, clusters, level } = run;
  const [origin, from, to] =
    level & 1
      ? [clusters.at(-1)!, clusters[end - 1], clusters[first - 1]]
      : [clusters[0], clusters[first], clusters[end]];
  const slice = (values: ArrayLike<number>, each: number): number[] =>
    Array.prototype.slice.call(values, each * first, each * end);
  return {
    typeface,
    size,
    glyphs: slice(run.glyphs, 1),
    positions: slice(run.positions, 2),
    text: run.text!.slice(from - origin, to === undefined ? undefined : to - origin),
    clusters: slice(clusters, 1),
    advances: slice(run.advances, 1),
  };
}

/** `standsAlone` says of a character whether it is placed apart from its neighbours. */
export function clustersOf(
  chunk: readonly Character[],
  fonts: FontFinder,
  standsAlone: (character: Character) => boolean,
): Cluster[] {
  let text = '';
  for (const character of chunk) text += character.text;
  const units =
    text.length === chunk.length
      ? chunk
      : chunk.flatMap((character) => (character.text.length > 1 ? [character, character] : [character]));
  const startsAnew = (character: Character, before: Character): boolean =>
    character !== before &&
    (character.span !== before.span ||
      !!character.dx ||
      !!character.dy ||
      standsAlone(character) ||
      standsAlone(before));
  const clusters: Cluster[] = [];
  for (const { run, font, left } of runsOf(text, units, fonts)) {
    const { clusters: starts, advances } = run;
    const letterSpacing =
      font.settings.letterSpacing && letterSpacingOf(run.text!, { start: 0, end: run.text!.length }, font.settings);
    for (let first = 0, end = 1, pen = left; first < starts.length; first = end++) {
      currentMeter?.checkTime();
      let advance = advances[first];
      while (end < starts.length && !startsAnew(units[starts[end]], units[starts[end - 1]])) advance += advances[end++];
      const glyphs = end - first === starts.length ? run : partOf(run, first, end);
      clusters.push({
        character: units[starts[first]],
        font,
        glyphs,
        left: pen,
        width: advance - letterSpacing,
        advance,
      });
      pen += advance;
    }
  }
  // Letter spacing goes between letters, and not after the last.
  const last = clusters.at(-1);
  if (last) last.advance = last.width;
  return clusters;
}
