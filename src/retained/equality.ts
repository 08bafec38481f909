// Whether two drawings make the same pixels. "No" is always a safe answer: it only costs a repaint.
import type { DrawState, Drawing } from '../canvas/device';
import type { Paint } from '../paint/paint';
import { Texture } from '../pixmap/texture';
import type { Clip } from '../coverage/clip';
import type { GlyphRun } from '../coverage/glyph-run';
import { StrokedRun } from '../coverage/lettering';
import type { DrawItem, Item } from './items';

function sameNumbers(a: ArrayLike<number> | undefined, b: ArrayLike<number> | undefined): boolean {
  if (a === undefined || b === undefined) return a === b;
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/** Compares trees of plain values field by field. Textures and pictures are the same only if they are one object. */
function sameValue(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false;
  if (a.constructor !== b.constructor || a instanceof Texture || 'replayOn' in a) return false;
  if (ArrayBuffer.isView(a)) return sameNumbers(a as Uint8Array, b as Uint8Array);
  if (Array.isArray(a) && a.length !== (b as unknown[]).length) return false;
  for (const key in a) if (!sameValue(a[key as keyof object], b[key as keyof object])) return false;
  return true;
}

function sameRun(a: GlyphRun, b: GlyphRun): boolean {
  return (
    a.typeface === b.typeface &&
    a.size === b.size &&
    sameNumbers(a.glyphs, b.glyphs) &&
    sameNumbers(a.positions, b.positions) &&
    sameNumbers(a.rotations, b.rotations) &&
    sameNumbers(a.scales, b.scales)
  );
}

function sameDrawing(a: Drawing, b: Drawing): boolean {
  if (a instanceof StrokedRun) return b instanceof StrokedRun && a.x === b.x && a.y === b.y && sameRun(a.run, b.run);
  if (b instanceof StrokedRun) return false;
  if (a.kind === 'fill' || a.kind === 'stroke') return b.kind === a.kind && sameNumbers(a.path.stream, b.path.stream);
  if (a.kind === 'glyphs') return b.kind === 'glyphs' && a.x === b.x && a.y === b.y && sameRun(a.run, b.run);
  if (a.kind !== 'rect' || b.kind !== 'rect') return a.kind === b.kind && sameValue(a, b);
  return a.rect.x0 === b.rect.x0 && a.rect.y0 === b.rect.y0 && a.rect.x1 === b.rect.x1 && a.rect.y1 === b.rect.y1;
}

function samePaint(a: Paint, b: Paint): boolean {
  // A user's function may answer differently each time.
  if (a.shader.kind === 'custom') return false;
  return (
    a === b || (sameValue(a.shader, b.shader) && sameValue(a.settings, b.settings) && sameValue(a.stroke, b.stroke))
  );
}

/** A token shared by clips that were found equal, since many draws ask about the same pair. */
const clipGroups = new WeakMap<Clip, object>();

function sameLink({ shape: a, transform }: Clip, other: Clip): boolean {
  const b = other.shape;
  if (!transform.equals(other.transform)) return false;
  if (a.kind === 'mask' || b.kind === 'mask') return a.kind === b.kind && sameValue(a, b);
  return a.fillRule === b.fillRule && a.antiAlias === b.antiAlias && sameNumbers(a.path.stream, b.path.stream);
}

function sameClip(first: Clip | null, second: Clip | null): boolean {
  if (first === second) return true;
  for (let a = first, b = second; a !== b; a = a.parent, b = b.parent) {
    if (a === null || b === null) return false;
    if (clipGroups.has(a) && clipGroups.get(a) === clipGroups.get(b)) return true;
    if (!sameLink(a, b)) return false;
    if (a.parent === b.parent) break;
  }
  const group = clipGroups.get(first!) ?? {};
  clipGroups.set(first!, group).set(second!, group);
  return true;
}

function sameState(a: DrawState, b: DrawState): boolean {
  const sameTransform = a.transform === b.transform || a.transform.equals(b.transform);
  return sameTransform && a.globalAlpha === b.globalAlpha && sameClip(a.clip, b.clip);
}

export function isSameDraw(item: DrawItem, drawing: Drawing, paint: Paint, state: DrawState): boolean {
  return sameDrawing(item.drawing, drawing) && samePaint(item.paint, paint) && sameState(item, state);
}

/** Layers correspond if they are composited alike, whatever is in them. */
export function correspond(a: Item, b: Item): boolean {
  if (a === b) return true;
  if (a.kind === 'draw') return b.kind === 'draw' && isSameDraw(a, b.drawing, b.paint, b);
  return a.kind === 'layer' && b.kind === 'layer' && sameValue(a.style, b.style) && sameState(a, b);
}
