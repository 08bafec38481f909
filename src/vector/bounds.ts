// Where ink lies on the page. Unlike a renderer's bounds these have no slack, and need not be whole.
import { type Drawing, EVERYWHERE, orEverywhere } from '../canvas/device';
import { Rect } from '../geometry/rect';
import { isInverse } from '../geometry/shape';
import type { Transform } from '../geometry/transform';
import type { Paint } from '../paint/paint';
import { type GlyphRun, type Typeface, glyphTransform } from '../coverage/glyph-run';
import { StrokedRun } from '../coverage/lettering';
import { type DrawItem } from '../retained/items';
import { strokeReach } from '../stroke/style';
import type { Box } from '../support/box';

/** Viewers hold coordinates as 32-bit floats, which past this are coarser than a tenth of a unit. */
export const MAX_COORDINATE = 2 ** 20;

export function isModest({ x0, y0, x1, y1 }: Box): boolean {
  return Math.max(Math.abs(x0), Math.abs(y0), Math.abs(x1), Math.abs(y1)) <= MAX_COORDINATE;
}

export function rectOf({ x0, y0, x1, y1 }: Box): Rect {
  return new Rect(x0, y0, x1, y1);
}

export function widened({ x0, y0, x1, y1 }: Box, margin: number): Rect {
  return new Rect(x0 - margin, y0 - margin, x1 + margin, y1 + margin);
}

/** By glyph. */
const glyphBoxes = new WeakMap<Typeface, (Rect | undefined)[]>();
const MAX_KEPT_GLYPH = 0xffff;

/** Ink further than this from a glyph's origin does not fit the numbers of a font file. */
const MAX_GLYPH_EMS = 8;
/** The typefaces in which `runBounds` has met such a glyph, which saves looking in the others. */
const suspects = new WeakSet<Typeface>();

function isOversized({ x0, y0, x1, y1 }: Rect, { unitsPerEm }: Typeface): boolean {
  return !(Math.max(-x0, -y0, x1, y1) <= MAX_GLYPH_EMS * unitsPerEm);
}

/** The run's bounds must have been taken. */
export function hasOversizedGlyphs({ typeface, glyphs }: GlyphRun): boolean {
  return suspects.has(typeface) && Array.from(glyphs).some((glyph) => isOversized(glyphBox(typeface, glyph), typeface));
}

function glyphBox(typeface: Typeface, glyph: number): Rect {
  const box = typeface.outline(glyph).controlBounds();
  if (isOversized(box, typeface)) suspects.add(typeface);
  return box;
}

/** In the run's space. A glyph without ink counts as its origin. */
export function runBounds(run: GlyphRun): Rect {
  const { typeface, glyphs, positions } = run;
  let boxes = glyphBoxes.get(typeface);
  if (boxes === undefined) glyphBoxes.set(typeface, (boxes = []));
  const isPlain = !run.rotations && !run.scales;
  const scale = isPlain ? run.size / typeface.unitsPerEm : 1;
  let x0 = Infinity;
  let y0 = Infinity;
  let x1 = -Infinity;
  let y1 = -Infinity;
  for (let index = 0; index < glyphs.length; index++) {
    const glyph = glyphs[index];
    // Filling the gap keeps the array dense, and so quick.
    while (boxes.length <= Math.min(glyph, MAX_KEPT_GLYPH)) boxes.push(undefined);
    let box = glyph > MAX_KEPT_GLYPH ? glyphBox(typeface, glyph) : (boxes[glyph] ??= glyphBox(typeface, glyph));
    if (!isPlain) box = box.transformedBounds(glyphTransform(run, index));
    const x = isPlain ? positions[2 * index] : 0;
    const y = isPlain ? positions[2 * index + 1] : 0;
    if (x + scale * box.x0 < x0) x0 = x + scale * box.x0;
    if (y + scale * box.y0 < y0) y0 = y + scale * box.y0;
    if (x + scale * box.x1 > x1) x1 = x + scale * box.x1;
    if (y + scale * box.y1 > y1) y1 = y + scale * box.y1;
  }
  return x0 <= x1 ? new Rect(x0, y0, x1, y1) : new Rect(0, 0, 0, 0);
}

/** Whether a stroke is drawn one unit of the page wide, whatever the transform. */
export function isHairline({ stroke, settings }: Paint, transform: Transform): boolean {
  return stroke.lineWidth === 0 || (!settings.antiAlias && stroke.lineWidth * transform.maxScale < 1);
}

/** In user space, without a stroke's width. Null if there is ink everywhere. */
export function geometryBounds(drawing: Drawing, paint: Paint): Rect | null {
  if (drawing.kind === 'everything') return null;
  if (drawing.kind === 'mesh') return drawing.mesh.bounds;
  if (drawing.kind === 'glyphs' || drawing instanceof StrokedRun) {
    const { x0, y0, x1, y1 } = runBounds(drawing.run);
    // The margin gives a run of spaces some area, so that it is not lost.
    const margin = drawing.run.size / 64;
    return widened({ x0: x0 + drawing.x, y0: y0 + drawing.y, x1: x1 + drawing.x, y1: y1 + drawing.y }, margin);
  }
  if (drawing.kind === 'stroke') return drawing.path.controlBounds();
  if (isInverse(paint.settings.fillRule)) return null;
  return drawing.kind === 'rect' ? drawing.rect.abs() : drawing.path.controlBounds();
}

/** Before any blur or clip. */
export function inkBounds({ drawing, paint, transform }: DrawItem): Box {
  const box = geometryBounds(drawing, paint)?.transformedBounds(transform);
  if (box === undefined) return EVERYWHERE;
  if (drawing.kind !== 'stroke') return orEverywhere(box);
  const lineWidth = isHairline(paint, transform) ? 1 : paint.stroke.lineWidth * transform.maxScale;
  return orEverywhere(widened(box, strokeReach({ ...paint.stroke, lineWidth })));
}
