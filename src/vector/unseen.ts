// An item that gets no nodes of its own still has its marks, and if an image shows it, its text.
import type { FullFilter } from '../paint/filter';
import { Paint } from '../paint/paint';
import type { DrawItem, Item, MarkItem } from '../retained/items';
import { type Box, intersectBoxes, isEmptyBox } from '../support/box';
import { inkBounds } from './bounds';
import { hiddenText } from './draws';
import type { Job } from './job';
import type { Node } from './scene';

export function isOnlyShadow(filters: readonly FullFilter[]): boolean {
  return filters.some((filter) => filter.kind === 'drop-shadow' && filter.shadowOnly);
}

/** A draw of a colour glyph's plain form. */
function glyphAsDraw({ mark, transform }: MarkItem): DrawItem | null {
  if (mark.kind !== 'begin-glyph' || mark.run.glyphs.length !== 1) return null;
  const { typeface, glyphs, text, clusters } = mark.run;
  const size = typeface.unitsPerEm;
  const run = { typeface, glyphs, text, clusters, size, positions: [0, 0], advances: [size] };
  const drawing = { kind: 'glyphs', run, x: 0, y: 0 } as const;
  return { kind: 'draw', drawing, paint: Paint.color('black'), transform, clip: null, globalAlpha: 1, bounds: null };
}

/** Returns the text, hidden. Layers may nest deeper than calls can. */
export function takeUnseen(job: Job, root: Item, view: Box, isShown: boolean): Node[] {
  const nodes: Node[] = [];
  const waiting: [Item, boolean][] = [[root, isShown && job.keepsText]];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const [item, shows] = next;
    if (item.kind === 'layer') {
      const showsInner = shows && !isOnlyShadow(item.style.filters);
      for (let at = item.items.length - 1; at >= 0; at--) waiting.push([item.items[at], showsInner]);
      continue;
    }
    if (item.kind === 'mark') job.annotations.add(item, view);
    const draw = shows && (item.kind === 'draw' ? item : glyphAsDraw(item));
    const bounds = draw && intersectBoxes(inkBounds(draw), view);
    if (bounds && !isEmptyBox(bounds)) for (const node of hiddenText(job, draw, bounds)) nodes.push(node);
  }
  return nodes;
}
