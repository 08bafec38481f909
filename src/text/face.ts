import type { ColorGlyph, ColorTypeface } from '../canvas/text';
import type { Path } from '../geometry/path';
import { Rect } from '../geometry/rect';
import { Transform } from '../geometry/transform';
import type { FontMetrics, FontSettings } from '../paint/text-settings';
import type { TypefaceDescription } from '../raster/glyph-run';
import { LruCache } from '../support/lru';
import { bitmapPainter, readBitmap } from './bitmap-glyphs';
import { readColorGlyph } from './color-glyphs';
import type { FaceSource } from './files/font-file';
import { tagNumber } from './files/sfnt';
import type { Engine, Variations } from './harfbuzz';
import { readOutline } from './outline';

/** How far each edge moves in a synthetic bold, in ems, and the lean of a synthetic italic: both as in Skia. */
const THICKENING = 1 / 64;
const ITALIC_SKEW = 0.25;
/** Where browsers put the hanging baseline of a font that has none, as a share of its ascent. */
const HANGING_SHARE = 0.8;
const MAX_FEATURES = 2048;
const BOLD = 700;

/** A face at one point of its design space, with any synthetic styles. */
export class Face implements ColorTypeface {
  readonly unitsPerEm: number;
  readonly colorGlyph?: (glyph: number) => ColorGlyph | null;
  private readonly outlines = new LruCache<number, Path>(2048, () => 1);
  private readonly boxes = new Map<number, Rect>();
  private features: Set<number> | undefined;

  constructor(
    readonly source: FaceSource,
    private readonly variations: Variations,
    private readonly isThickened: boolean,
    private readonly slant: Transform,
  ) {
    this.unitsPerEm = this.use(({ calls }, font) => calls.hb_face_get_upem(calls.hb_font_get_face(font)));
    if (!source.hasColor) return;
    const known = new LruCache<number, ColorGlyph | null>(256, () => 1);
    this.colorGlyph = (glyph) => {
      const found = known.get(glyph);
      if (found !== undefined) return found;
      const bitmap = this.use((engine, font) => readBitmap(engine, font, glyph));
      if (bitmap) return known.add(glyph, bitmapPainter(bitmap, slant));
      return known.add(
        glyph,
        this.use((engine, font) => readColorGlyph(engine, font, glyph, slant)),
      );
    };
  }

  get description(): TypefaceDescription {
    const { source, slant } = this;
    const { wght = source.weight, ital, slnt } = Object.fromEntries(this.variations.values);
    return {
      family: source.families[0] ?? '',
      weight: this.isThickened ? Math.max(wght, BOLD) : wght,
      isItalic: source.style !== 'normal' || slant.c !== 0 || Boolean(ital || slnt),
    };
  }

  use<Result>(work: (engine: Engine, font: number) => Result): Result {
    return this.source.data.use(this.variations, work);
  }

  /** Whether the font has an OpenType feature that substitutes glyphs. */
  hasFeature(tag: string): boolean {
    this.features ??= this.use((engine, font) => {
      const count = engine.scratch(4 + 4 * MAX_FEATURES);
      engine.view.setInt32(count, MAX_FEATURES, true);
      const face = engine.calls.hb_font_get_face(font);
      engine.calls.hb_ot_layout_table_get_feature_tags(face, tagNumber('GSUB'), 0, count, count + 4);
      const { view } = engine;
      return new Set(
        Array.from({ length: view.getInt32(count, true) }, (_, i) => view.getInt32(count + 4 + 4 * i, true)),
      );
    });
    return this.features.has(tagNumber(tag));
  }

  outline(glyph: number): Path {
    const known = this.outlines.get(glyph);
    if (known !== undefined) return known;
    const thickening = this.isThickened ? THICKENING * this.unitsPerEm : 0;
    const upright = this.use((engine, font) => readOutline(engine, font, glyph, thickening));
    return this.outlines.add(glyph, upright.transformed(this.slant));
  }

  /** The box of a glyph's ink, in font units. */
  bounds(glyph: number): Rect {
    let box = this.boxes.get(glyph);
    if (box === undefined)
      this.boxes.set(glyph, (box = this.source.hasColor ? this.extents(glyph) : this.outline(glyph).bounds()));
    return box;
  }

  private extents(glyph: number): Rect {
    return this.use((engine, font) => {
      const bitmap = readBitmap(engine, font, glyph);
      if (bitmap) return bitmap.box.transformedBounds(this.slant);
      const address = engine.scratch(16);
      if (!engine.calls.hb_font_get_glyph_extents(font, glyph, address)) return new Rect(0, 0, 0, 0);
      const [left, top, width, height] = [0, 4, 8, 12].map((i) => engine.view.getInt32(address + i, true));
      return new Rect(left, -top, left + width, -top - height).transformedBounds(this.slant);
    });
  }

  metrics(size: number): FontMetrics {
    return this.use((engine, font) => {
      const address = engine.scratch(4);
      const read = (tag: string): number => {
        engine.calls.hb_ot_metrics_get_position_with_fallback(font, tagNumber(tag), address);
        return (engine.view.getInt32(address, true) * size) / this.unitsPerEm;
      };
      const [ascent, descent] = [read('hasc'), -read('hdsc')];
      const { emShare = ascent / (ascent + descent || 1), hanging, ideographic } = this.source.baselines;
      const emAscent = size * emShare;
      return Object.freeze({
        ascent,
        descent,
        lineGap: read('hlgp'),
        xHeight: read('xhgt'),
        capHeight: read('cpht'),
        emAscent,
        emDescent: size - emAscent,
        hangingBaseline: hanging === undefined ? HANGING_SHARE * ascent : (hanging * size) / this.unitsPerEm,
        ideographicBaseline: ideographic === undefined ? -descent : (ideographic * size) / this.unitsPerEm,
        underlineOffset: -read('undo'),
        underlineThickness: read('unds'),
        strikeoutOffset: -read('stro'),
        strikeoutThickness: read('strs'),
      });
    });
  }
}

const instances = new WeakMap<FaceSource, LruCache<string, Face>>();

/** The instance of a face that comes nearest to a style. */
export function faceFor(source: FaceSource, style: FontSettings): Face {
  const { axes } = source;
  const needsLean = style.fontStyle !== 'normal' && source.style === 'normal';
  const lean = needsLean && (axes.ital ? { ital: 1 } : { slnt: -14 });
  const wanted = {
    wght: style.fontWeight,
    wdth: style.fontStretch,
    opsz: style.fontSize,
    ...lean,
    ...style.fontVariations,
  };
  const values = Object.entries(wanted).filter(([tag]) => tag in axes);
  const isThickened = style.fontEmbolden || (style.fontWeight >= 600 && (axes.wght?.max ?? source.weight) < 600);
  const skew = style.fontSkew + (needsLean && !axes.ital && !axes.slnt ? ITALIC_SKEW : 0);
  const variations = { key: values.join(), values };
  const key = `${variations.key} ${isThickened} ${skew} ${style.fontScaleX}`;
  let known = instances.get(source);
  if (known === undefined) instances.set(source, (known = new LruCache(32, () => 1)));
  const slant = new Transform(style.fontScaleX, 0, -skew, 1, 0, 0);
  return known.get(key) ?? known.add(key, new Face(source, variations, isThickened, slant));
}
