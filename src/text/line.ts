import { Path } from '../geometry/path';
import { Rect } from '../geometry/rect';
import type { FontMetrics } from '../paint/text-settings';
import { glyphRunToPath, glyphTransform, MISSING_GLYPH, type GlyphRun } from '../coverage/glyph-run';
import { finite } from '../support/checks';
import { checkedRun } from '../canvas/arguments';
import { Face } from './face';
import { lackedBy } from './matching/fallback';
import type { ShapedRun } from './shape';

function spanBetween(outline: Path, top: number, bottom: number): [number, number][] {
  let [low, high] = [Infinity, -Infinity];
  for (const {
    points: [from, to],
  } of outline.flattened(0.01).segments()) {
    if (!to || Math.max(from.y, to.y) < top || Math.min(from.y, to.y) > bottom) continue;
    for (const end of [from, to]) {
      const y = Math.min(Math.max(end.y, top), bottom);
      const x = y === end.y ? end.x : from.x + ((y - from.y) / (to.y - from.y)) * (to.x - from.x);
      [low, high] = [Math.min(low, x), Math.max(high, x)];
    }
  }
  return low <= high ? [[low, high]] : [];
}

/** The box of each glyph's ink, in the run's space. A glyph with no ink has an empty box. */
export function glyphBounds(run: GlyphRun): Rect[] {
  const { typeface, glyphs } = checkedRun(run);
  return Array.from(glyphs, (glyph, index) => {
    const transform = glyphTransform(run, index);
    const isBoxEnough = typeface instanceof Face && (!run.rotations || typeface.colorGlyph?.(glyph));
    const outline = isBoxEnough ? typeface.bounds(glyph).toPath() : typeface.outline(glyph);
    return outline.isEmpty
      ? new Rect(0, 0, 0, 0).transformedBounds(transform)
      : outline.transformed(transform).bounds();
  });
}

/** The characters of some runs that have no glyph, each once. */
export function missingIn(runs: readonly ShapedRun[]): string[] {
  const lacked = runs.flatMap(({ typeface, glyphs, text = '' }) => {
    const { source } = typeface as Face;
    const hasAll = !source.isLastResort && Array.from(glyphs).every((glyph) => glyph !== MISSING_GLYPH);
    return hasAll ? [] : lackedBy(source, text);
  });
  return [...new Set(lacked)];
}

/** One shaped line. Positions are from the left end of its baseline, with y pointing down. */
export class TextLine {
  private ink: Rect | undefined;

  /** @internal */
  constructor(
    /** From left to right. */
    readonly runs: readonly ShapedRun[],
    readonly width: number,
    readonly direction: 'ltr' | 'rtl',
    /** Those of the first font. */
    readonly metrics: FontMetrics,
  ) {}

  /** The box of the ink. */
  get bounds(): Rect {
    return (this.ink ??= this.measureInk());
  }

  /** The characters that no font has, each once. */
  get missing(): string[] {
    return missingIn(this.runs);
  }

  private measureInk(): Rect {
    let [x0, y0, x1, y1] = [Infinity, Infinity, -Infinity, -Infinity];
    for (const { typeface, size, glyphs, positions } of this.runs) {
      const scale = size / typeface.unitsPerEm;
      for (let index = 0; index < glyphs.length; index++) {
        const box = (typeface as Face).bounds(glyphs[index]);
        if (!(box.width > 0)) continue;
        x0 = Math.min(x0, positions[2 * index] + box.x0 * scale);
        x1 = Math.max(x1, positions[2 * index] + box.x1 * scale);
        y0 = Math.min(y0, positions[2 * index + 1] + box.y0 * scale);
        y1 = Math.max(y1, positions[2 * index + 1] + box.y1 * scale);
      }
    }
    return x0 <= x1 ? new Rect(x0, y0, x1, y1) : new Rect(0, 0, 0, 0);
  }

  /** For each glyph that has ink between two heights, its least and greatest x there: where an underline should break. */
  intercepts(top: number, bottom: number): [number, number][] {
    return this.runs.flatMap((run) =>
      Array.from(run.glyphs, (glyph, index) =>
        run.typeface.outline(glyph).transformed(glyphTransform(run, index)),
      ).flatMap((outline) => spanBetween(outline, finite('top', top), finite('bottom', bottom))),
    );
  }

  toPath(): Path {
    return this.runs.reduce((path, run) => path.addPath(glyphRunToPath(run)), new Path());
  }
}
