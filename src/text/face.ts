import type { ColorGlyph, ColorTypeface } from '../canvas/text';
import loadCodec from '../codec/decode?lazy';
import { Path } from '../geometry/path';
import { Rect } from '../geometry/rect';
import { Transform } from '../geometry/transform';
import type { FontMetrics, FontSettings } from '../paint/text-settings';
import { Texture } from '../pixmap/texture';
import type { TypefaceDescription } from '../coverage/glyph-run';
import { BudgetError } from '../support/budget';
import { LruCache } from '../support/lru';
import { type BitmapGlyph, readBitmap } from './files/bitmaps';
import { type Kerning, readKerning } from './files/kern';
import { tagNumber } from './files/sfnt';
import type { FaceSource } from './files/stored-face';
import { readColorGlyph } from './harfbuzz/color-glyphs';
import type { Engine } from './harfbuzz/engine';
import { type Variations, useFace } from './harfbuzz/heap';
import { readOutline, thickenedPolygons } from './harfbuzz/outline';

/** How far each edge moves in a synthetic bold, in ems, and the lean of a synthetic italic: both as in Skia. */
const THICKENING = 1 / 64;
const ITALIC_SKEW = 0.25;
/** Where browsers put the hanging baseline of a font that has none, as a share of its ascent. */
const HANGING_SHARE = 0.8;
const DEFAULT_LANGUAGE = 0xffff;
/** How closely the curves of a typeface built from paths are followed when it is thickened, in ems. */
const THICKENED_TOLERANCE = 1 / 4096;
const BOLD = 700;

/** A face at one point of its design space, with any synthetic styles. */
export class Face implements ColorTypeface {
  readonly unitsPerEm: number;
  readonly colorGlyph?: (glyph: number) => ColorGlyph | null;
  private readonly outlines = new LruCache<number, Path>(2048, () => 1);
  private readonly boxes = new Map<number, Rect>();
  private readonly kerningByScript = new Map<string, Kerning | null>();
  private features: Set<number> | undefined;

  constructor(
    readonly source: FaceSource,
    private readonly variations: Variations,
    private readonly isThickened: boolean,
    private readonly slant: Transform,
  ) {
    this.unitsPerEm = this.use(({ calls }, font) => calls.hb_face_get_upem(calls.hb_font_get_face(font)));
    if (!source.stored.hasColor) return;
    const known = new LruCache<number, ColorGlyph | null>(256, () => 1);
    this.colorGlyph = (glyph) => {
      const found = known.get(glyph);
      if (found !== undefined) return found;
      const bitmap = readBitmap(source.stored, glyph);
      return known.add(
        glyph,
        bitmap ? this.painterOf(bitmap) : this.use((engine, font) => readColorGlyph(engine, font, glyph, slant)),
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
    return useFace(this.source.stored, this.variations, work);
  }

  /** Whether the font has an OpenType feature that substitutes glyphs. */
  hasFeature(tag: string): boolean {
    this.features ??= new Set(
      this.use((engine, font) => engine.layoutTags('hb_ot_layout_table_get_feature_tags', font, 'GSUB')),
    );
    return this.features.has(tagNumber(tag));
  }

  /** The kerning that HarfBuzz leaves undone in a script: that of the older tables, unless GPOS has its own. */
  pairKerning(script: string): Kerning | null {
    let kerning = this.kerningByScript.get(script);
    if (kerning === undefined) {
      const { stored } = this.source;
      const isUndone =
        (stored.has('kern') || stored.has('kerx')) && !this.use((engine, font) => kernsInGpos(engine, font, script));
      this.kerningByScript.set(script, (kerning = isUndone ? readKerning(stored) : null));
    }
    return kerning;
  }

  outline(glyph: number): Path {
    return this.outlines.get(glyph) ?? this.outlines.add(glyph, this.uprightOutline(glyph).transformed(this.slant));
  }

  private uprightOutline(glyph: number): Path {
    const thickening = this.isThickened ? THICKENING * this.unitsPerEm : 0;
    const { outlines } = this.source.stored;
    if (outlines === undefined) return this.use((engine, font) => readOutline(engine, font, glyph, thickening));
    const path = outlines[glyph] ?? new Path();
    return thickening ? thickenedPolygons(path.flattened(THICKENED_TOLERANCE * this.unitsPerEm), thickening) : path;
  }

  /** The box of a glyph's ink, in font units. */
  bounds(glyph: number): Rect {
    let box = this.boxes.get(glyph);
    if (box === undefined)
      this.boxes.set(glyph, (box = this.source.stored.hasColor ? this.extents(glyph) : this.outline(glyph).bounds()));
    return box;
  }

  private extents(glyph: number): Rect {
    const bitmap = readBitmap(this.source.stored, glyph);
    if (bitmap) return new Rect(0, 0, bitmap.width, bitmap.height).transformedBounds(this.placeOf(bitmap));
    return this.use((engine, font) => {
      const address = engine.scratch(16);
      if (!engine.calls.hb_font_get_glyph_extents(font, glyph, address)) return new Rect(0, 0, 0, 0);
      const [left, top, width, height] = [0, 4, 8, 12].map((i) => engine.view.getInt32(address + i, true));
      return new Rect(left, -top, left + width, -top - height).transformedBounds(this.slant);
    });
  }

  /** From a bitmap's pixels to font units. */
  private placeOf({ pixelsPerEm, left, top, width, isMirrored }: BitmapGlyph): Transform {
    const scale = this.unitsPerEm / pixelsPerEm;
    const [scaleX, x] = isMirrored ? [-scale, left + width] : [scale, left];
    return this.slant.concat(new Transform(scaleX, 0, 0, scale, x * scale, -top * scale));
  }

  private painterOf(bitmap: BitmapGlyph): ColorGlyph {
    const texture = textureOf(bitmap.png);
    const place = this.placeOf(bitmap);
    return (canvas) => {
      canvas.concat(place);
      canvas.drawPixmap(texture, 0, 0);
    };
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

function textureOf(png: Uint8Array): Texture {
  try {
    return Texture.from(loadCodec<typeof import('../codec/decode')>().decodeImage(png));
  } catch (cause) {
    if (cause instanceof BudgetError) throw cause;
    throw new Error(`damaged font: in a glyph's picture, ${(cause as Error).message}`, { cause });
  }
}

/** Whether the GPOS script that HarfBuzz would choose has a `kern` feature. */
function kernsInGpos(engine: Engine, font: number, script: string): boolean {
  const scripts = engine.layoutTags('hb_ot_layout_table_get_script_tags', font, 'GPOS');
  // A count, room for three tags, and a count of zero for the languages.
  const address = engine.scratch(20);
  engine.words.set([3, 0, 0, 0, 0], address >>> 2);
  if (script)
    engine.calls.hb_ot_tags_from_script_and_language(tagNumber(script), 0, address, address + 4, address + 16, 0);
  const own = engine.words.slice((address >>> 2) + 1, (address >>> 2) + 4).filter(Boolean);
  const index = [...own, ...['DFLT', 'dflt', 'latn'].map(tagNumber)]
    .map((tag) => scripts.indexOf(tag))
    .find((found) => found >= 0);
  if (index === undefined) return false;
  return engine
    .layoutTags('hb_ot_layout_language_get_feature_tags', font, 'GPOS', index, DEFAULT_LANGUAGE)
    .includes(tagNumber('kern'));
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
