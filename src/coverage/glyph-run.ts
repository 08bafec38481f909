// All that the core knows about text: outlines by number, and where to put them.
import { Path } from '../geometry/path';
import { Transform } from '../geometry/transform';
import { currentMeter } from '../support/budget';
import { finite } from '../support/checks';

/** The font that a typeface is, as CSS would ask for it. */
export interface TypefaceDescription {
  readonly family: string;
  /** From 1 to 1000. */
  readonly weight: number;
  readonly isItalic: boolean;
}

/** A source of glyph outlines. Coverage is cached by the object's identity, so its outlines must never change. */
export interface Typeface {
  readonly unitsPerEm: number;
  /** Names the font in PDF and SVG output. */
  readonly description?: TypefaceDescription;
  /** In font units, from the glyph's origin on the baseline, with y pointing down. Filled by the non-zero rule. */
  outline(glyph: number): Path;
}

/** The glyph that a font draws for a character that it lacks. */
export const MISSING_GLYPH = 0;

/** Glyphs of one typeface and size, each at its own place. */
export interface GlyphRun {
  readonly typeface: Typeface;
  /** The em, in user space. */
  readonly size: number;
  readonly glyphs: ArrayLike<number>;
  /** The x and y of each glyph's origin. */
  readonly positions: ArrayLike<number>;
  /** Each glyph's turn about its origin, in radians. */
  readonly rotations?: ArrayLike<number>;
  /** Each glyph's own scale. */
  readonly scales?: ArrayLike<number>;
  /** The characters that the glyphs show, in reading order. With `clusters`, it stays text in PDF and SVG output. */
  readonly text?: string;
  /** For each glyph, where its cluster starts, in UTF-16 code units. The least of them is the start of `text`. */
  readonly clusters?: ArrayLike<number>;
  /** How far each glyph moves the pen, which is how wide it is when selected. */
  readonly advances?: ArrayLike<number>;
}

/** From a glyph's font units to the run's space. */
export function glyphTransform(run: GlyphRun, index: number): Transform {
  const scale = finite("a glyph's scale", (run.size / run.typeface.unitsPerEm) * (run.scales?.[index] ?? 1));
  const { a, b } = run.rotations ? Transform.rotation(run.rotations[index] ?? 0) : Transform.IDENTITY;
  return new Transform(
    a * scale,
    b * scale,
    -b * scale,
    a * scale,
    finite("a glyph's x", run.positions[2 * index]),
    finite("a glyph's y", run.positions[2 * index + 1]),
  );
}

/** For each number of an outline, in the units of a budget. */
const [OUTLINE_WORK, OUTLINE_BYTES] = [48, 24];

/** For a run that is about to become a path, which can be far larger than it is. */
export function payForOutlines(run: GlyphRun): GlyphRun {
  let size = 0;
  for (let i = 0; currentMeter && i < run.glyphs.length; i++) size += run.typeface.outline(run.glyphs[i]).size;
  currentMeter?.expect(0, OUTLINE_BYTES * size);
  currentMeter?.spend(OUTLINE_WORK * size);
  return run;
}

/** The outlines of a run's glyphs, as one path. */
export function glyphRunToPath(run: GlyphRun): Path {
  const path = new Path();
  for (let index = 0; index < run.glyphs.length; index++) {
    currentMeter?.checkTime();
    path.addPath(run.typeface.outline(run.glyphs[index]), glyphTransform(run, index));
  }
  return path;
}
