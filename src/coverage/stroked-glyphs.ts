// Stroked text, such as the halo of a map's label, as the glyphs of another typeface, so that their coverage is cached.
import type { Path } from '../geometry/path';
import { strokeToPath } from '../stroke/stroke';
import type { StrokeStyle } from '../stroke/style';
import { LruCache } from '../support/lru';
import type { GlyphRun, Typeface } from './glyph-run';

/** A twentieth of a pixel, at the largest size that is cached. */
const TOLERANCE_EMS = 1 / 2048;
/** A typeface keeps this many pens, each of which starts again once it has this many glyphs. */
const [MAX_PENS, MAX_GLYPHS] = [8, 1024];

class StrokedTypeface implements Typeface {
  readonly unitsPerEm: number;
  readonly outlines = new Map<number, Path>();

  /** The pen's width is in font units. */
  constructor(
    private readonly plain: Typeface,
    private readonly pen: StrokeStyle,
  ) {
    this.unitsPerEm = plain.unitsPerEm;
  }

  outline(glyph: number): Path {
    const outline =
      this.outlines.get(glyph) ?? strokeToPath(this.plain.outline(glyph), this.pen, TOLERANCE_EMS * this.unitsPerEm);
    this.outlines.set(glyph, outline);
    return outline;
  }
}

const pens = new WeakMap<Typeface, LruCache<string, { stroked?: StrokedTypeface }>>();

/** The run whose fill is the stroke of one that fits the glyph cache, or null if the pen is not a plain one. */
export function strokedRun(run: GlyphRun, style: StrokeStyle): GlyphRun | null {
  const { typeface, size } = run;
  if (!(style.lineWidth > 0 && style.lineWidth <= size) || style.dash.length > 0) return null;
  const lineWidth = (style.lineWidth / size) * typeface.unitsPerEm;
  if (!(lineWidth > 0)) return null;
  const key = `${lineWidth} ${style.lineJoin} ${style.miterLimit} ${style.startCap} ${style.endCap}`;
  const known = pens.get(typeface) ?? pens.set(typeface, new LruCache(MAX_PENS, () => 1)).get(typeface)!;
  const entry = known.get(key) ?? known.add(key, {});
  if (entry.stroked === undefined || entry.stroked.outlines.size > MAX_GLYPHS)
    entry.stroked = new StrokedTypeface(typeface, { ...style, lineWidth });
  return { typeface: entry.stroked, size, glyphs: run.glyphs, positions: run.positions };
}
