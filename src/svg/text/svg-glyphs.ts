// Glyphs that a font holds as SVG documents, in its 'SVG ' table.
import type { Color } from '../../color/color';
import type { GlyphRun } from '../../coverage/glyph-run';
import type { Face } from '../../text/face';
import type { StoredFace } from '../../text/files/stored-face';
import { transformFrom } from '../document/transforms';
import type { Builder } from '../figures/builder';
import { type Figure, groupOf, transformed } from '../figures/figure';
import { endsDocument } from '../limits';

const TAG = 'SVG ';
/** A first and a last glyph, and then the offset and length of their document. */
const RECORD_BYTES = 12;

/** The documents that have been opened for each builder, by font and then by offset. */
const opened = new WeakMap<Builder, Map<StoredFace, Map<number, Builder | undefined>>>();

export function hasSvgGlyphs({ typeface }: GlyphRun): boolean {
  return (typeface as Face).source.stored.has(TAG);
}

/** Where in the table the document with a glyph lies. Records are in order of their glyphs. */
function rangeOf(stored: StoredFace, glyph: number): [number, number] | undefined {
  const viewAt = (offset: number, length: number): DataView => {
    const bytes = stored.read(TAG, offset, length);
    if (bytes.length < length) throw new RangeError("a font's SVG table is cut short");
    return new DataView(bytes.buffer, bytes.byteOffset, length);
  };
  const list = viewAt(2, 4).getUint32(0);
  for (let [low, high] = [0, viewAt(list, 2).getUint16(0)]; low < high;) {
    const middle = (low + high) >> 1;
    const record = viewAt(list + 2 + RECORD_BYTES * middle, RECORD_BYTES);
    if (glyph < record.getUint16(0)) high = middle;
    else if (glyph > record.getUint16(2)) low = middle + 1;
    else return [list + record.getUint32(4), record.getUint32(8)];
  }
  return undefined;
}

function documentOf(host: Builder, { source: { stored } }: Face, glyph: number): Builder | undefined {
  const range = rangeOf(stored, glyph);
  if (!range) return undefined;
  const [start, length] = range;
  const byFont = opened.get(host) ?? opened.set(host, new Map()).get(host)!;
  const known = byFont.get(stored) ?? byFont.set(stored, new Map()).get(stored)!;
  // It is marked first, so that a damaged one is read only once.
  if (!known.has(start))
    known.set(start, undefined).set(start, host.document.glyphDocument(stored.read(TAG, start, length)));
  return known.get(start);
}

/** In font units. Undefined if the glyph has no drawing, or has colours of a kind that the engine draws itself. */
function drawingOf(host: Builder, face: Face, glyph: number, color: Color): Figure | undefined {
  let builder: Builder | undefined;
  try {
    if (!face.colorGlyph?.(glyph)) builder = documentOf(host, face, glyph);
  } catch (cause) {
    if (endsDocument(cause)) throw cause;
    host.document.warn(`a glyph is drawn without its colours: ${(cause as Error).message}`);
  }
  const node = builder?.document.ids.get(`glyph${glyph}`);
  if (!builder || !node) return undefined;
  const figure = builder.element(node, {
    width: face.unitsPerEm,
    height: face.unitsPerEm,
    style: { color: `${color}` },
  });
  host.hasOffscreenWork ||= builder.hasOffscreenWork;
  return figure;
}

/** The glyphs of a run that are drawings, and the rest of it. */
export function svgGlyphs(host: Builder, run: GlyphRun, color: Color): { figure: Figure; rest: GlyphRun } {
  const { typeface, size } = run;
  const scale = size / typeface.unitsPerEm;
  const drawings: Figure[] = [];
  const rest = { typeface, size, glyphs: [] as number[], positions: [] as number[] };
  for (let index = 0; index < run.glyphs.length && hasSvgGlyphs(run); index++) {
    const [glyph, x, y] = [run.glyphs[index], run.positions[2 * index], run.positions[2 * index + 1]];
    const drawing = drawingOf(host, typeface as Face, glyph, color);
    if (drawing) drawings.push(transformed(drawing, transformFrom(scale, 0, 0, scale, x, y)));
    else {
      rest.glyphs.push(glyph);
      rest.positions.push(x, y);
    }
  }
  return { figure: groupOf(drawings), rest: drawings.length > 0 ? rest : run };
}
