// CBDT and sbix glyphs. This build of HarfBuzz finds a glyph's PNG in the largest strike, but does not place it.
import type { ColorGlyph } from '../canvas/text';
import loadCodec from '../codec/index?lazy';
import { Rect } from '../geometry/rect';
import type { Transform } from '../geometry/transform';
import { Texture } from '../pixmap/texture';
import { tagNumber } from './files/sfnt';
import type { Engine } from './harfbuzz';

const MAX_STRIKES = 256;
const MAX_SIDE_PIXELS = 2048;
/** The signature and the header up to the height. */
const MIN_PNG_BYTES = 24;

export interface BitmapGlyph {
  readonly png: Uint8Array;
  /** In font units, with y pointing down. */
  readonly box: Rect;
}

/** The address and length of a blob, which is part of the font's bytes and so outlives its handle. */
function takeBlob({ calls }: Engine, blob: number): [address: number, length: number] {
  const place: [number, number] = [calls.hb_blob_get_data(blob, 0), calls.hb_blob_get_length(blob)];
  calls.hb_blob_destroy(blob);
  return place;
}

/** The pixels per em of the largest strike; zero if there is none. */
function largestStrike(engine: Engine, face: number, tag: 'sbix' | 'CBLC'): number {
  const [table, length] = takeBlob(engine, engine.calls.hb_face_reference_table(face, tagNumber(tag)));
  const { view } = engine;
  let largest = 0;
  for (let strike = 0; length >= 8 && strike < Math.min(view.getUint32(table + 4), MAX_STRIKES); strike++) {
    const at = tag === 'sbix' ? view.getUint32(table + 8 + 4 * strike) : 8 + 48 * strike + 44;
    if (at + 2 > length) break;
    largest = Math.max(largest, tag === 'sbix' ? view.getUint16(table + at) : view.getUint8(table + at));
  }
  return largest;
}

export function readBitmap(engine: Engine, font: number, glyph: number): BitmapGlyph | null {
  const [png, length] = takeBlob(engine, engine.calls.hb_ot_color_glyph_reference_png(font, glyph));
  if (length < MIN_PNG_BYTES) return null;
  const face = engine.calls.hb_font_get_face(font);
  const isSbix = engine.view.getInt32(png - 4) === tagNumber('png ');
  const scale = engine.calls.hb_face_get_upem(face) / largestStrike(engine, face, isSbix ? 'sbix' : 'CBLC');
  const { view } = engine;
  const [width, height] = [view.getUint32(png + 16), view.getUint32(png + 20)];
  if (!Number.isFinite(scale) || Math.max(width, height) > MAX_SIDE_PIXELS) return null;
  // Both formats put a glyph's metrics just before its PNG. CBDT has a short form and a long one.
  const metrics = [png - 9, png - 12].find((at) => view.getUint8(at) === height && view.getUint8(at + 1) === width);
  let [left, top] = [0, height];
  if (isSbix) [left, top] = [view.getInt16(png - 8), view.getInt16(png - 6) + height];
  else if (metrics) [left, top] = [view.getInt8(metrics + 2), view.getInt8(metrics + 3)];
  return {
    png: new Uint8Array(view.buffer, png, length).slice(),
    box: new Rect(left * scale, -top * scale, (left + width) * scale, (height - top) * scale),
  };
}

export function bitmapPainter({ png, box }: BitmapGlyph, slant: Transform): ColorGlyph {
  const texture = Texture.from(loadCodec<typeof import('../codec/index')>().decodeImage(png));
  return (canvas) => {
    canvas.concat(slant);
    canvas.drawPixmap(texture, box.x0, box.y0, { width: box.width, height: box.height });
  };
}
