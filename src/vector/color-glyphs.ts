// The items of a colour glyph, moved into a space of its own, so that a file can hold the glyph once.
import { Transform } from '../geometry/transform';
import type { Clip } from '../coverage/clip';
import type { GlyphRun } from '../coverage/glyph-run';
import type { Item, MarkItem } from '../retained/items';
import { GLYPH_UNITS_PER_EM } from './scene';

/** The rounding errors of going to the page and back are dropped, so that a glyph is the same wherever it stood. */
const STEPS_PER_UNIT = 2 ** 24;
const MAX_DEPTH = 16;

export interface ColorGlyph {
  readonly run: GlyphRun;
  readonly items: readonly Item[];
  readonly toPage: Transform;
}

function rebased(items: readonly Item[], fromPage: Transform, outerClip: Clip | null, depth: number): Item[] | null {
  const move = (transform: Transform): Transform => {
    const { a, b, c, d, e, f } = fromPage.concat(transform);
    const snap = (value: number): number => Math.round(value * STEPS_PER_UNIT) / STEPS_PER_UNIT;
    return new Transform(snap(a), snap(b), snap(c), snap(d), snap(e), snap(f));
  };
  const clips = new Map<Clip | null, Clip | null>([[outerClip, null]]);
  const moved: Item[] = [];
  for (const item of items) {
    const missing: Clip[] = [];
    for (let link = item.clip; !clips.has(link); link = link.parent) {
      if (link === null) return null;
      missing.push(link);
    }
    for (const link of missing.reverse())
      clips.set(link, { parent: clips.get(link.parent)!, shape: link.shape, transform: move(link.transform) });
    const state = { transform: move(item.transform), clip: clips.get(item.clip)!, bounds: null };
    if (item.kind === 'mark') return null;
    if (item.kind === 'draw') {
      moved.push({ ...item, ...state });
      continue;
    }
    const inner =
      item.style.filters.length === 0 && depth < MAX_DEPTH ? rebased(item.items, fromPage, null, depth + 1) : null;
    if (inner === null) return null;
    moved.push({ ...item, ...state, items: inner });
  }
  return moved;
}

/** Whether items only paint over what is beneath them, and look the same at every size. */
function isSelfContained(items: readonly Item[]): boolean {
  return items.every((item) => {
    if (item.kind !== 'draw') return item.kind === 'layer' && item.style.blendMode === 'source-over';
    const { settings, stroke } = item.paint;
    return settings.blendMode === 'source-over' && settings.blur === 0 && stroke.lineWidth > 0;
  });
}

/** The glyph that `begin` starts and `items` paint, or null if they have to stay ordinary draws. */
export function colorGlyphOf({ mark, transform, clip }: MarkItem, items: readonly Item[]): ColorGlyph | null {
  if (mark.kind !== 'begin-glyph' || mark.run.glyphs.length !== 1 || !isSelfContained(items)) return null;
  const toPage = transform.concat(Transform.scaling(mark.run.typeface.unitsPerEm / GLYPH_UNITS_PER_EM));
  const fromPage = toPage.inverse();
  const inner = fromPage && rebased(items, fromPage, clip, 0);
  return inner && { run: mark.run, items: inner, toPage };
}
