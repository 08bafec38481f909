// Images that tile without anti-aliasing, as a nine-patch's cells do, become one image. Viewers smooth the edges of each
// image, which would leave seams.
import type { Rect } from '../geometry/rect';
import type { DrawItem, Item, LayerItem } from '../retained/items';
import { isMixing } from './routes';

/** A layer that stands for such a run of draws. */
interface Joined extends LayerItem {
  readonly isJoined: true;
}

export function isJoined(item: LayerItem): boolean {
  return 'isJoined' in item;
}

function cellOf(item: Item | undefined): Rect | null {
  if (item?.kind !== 'draw' || item.drawing.kind !== 'rect' || item.paint.shader.kind !== 'image') return null;
  const { antiAlias, blur, blendMode, fillRule } = item.paint.settings;
  const isPlain = blur === 0 && fillRule === 'nonzero' && (blendMode === 'source-over' || isMixing(blendMode));
  return !antiAlias && isPlain ? item.drawing.rect.abs() : null;
}

/** Whether a draw is the next cell in a row, or the first of the next row, so that it overlaps none before it. */
function follows(run: readonly DrawItem[], item: Item): boolean {
  const [first, last, cell] = [run[0], run.at(-1), item].map(cellOf);
  if (!first || !last || !cell || item.kind !== 'draw') return false;
  const { clip, transform, paint } = run[0];
  if (item.clip !== clip || !item.transform.equals(transform)) return false;
  if (item.paint.settings.blendMode !== paint.settings.blendMode) return false;
  const isBeside = cell.x0 === last.x1 && cell.y0 === last.y0 && cell.y1 === last.y1;
  return isBeside || (cell.y0 === last.y1 && cell.x0 === first.x0);
}

function joined(run: readonly DrawItem[]): Joined {
  const { clip, transform, paint } = run[0];
  const style = { blendMode: paint.settings.blendMode, opacity: 1, filters: [] };
  const items = run.map((item) => ({
    ...item,
    paint: item.paint.with({ blendMode: 'source-over' }),
    clip: null,
    bounds: null,
  }));
  return { kind: 'layer', isJoined: true, style, items, transform, clip, globalAlpha: 1, bounds: null };
}

export function withCellsJoined(items: readonly Item[]): Item[] {
  const result: Item[] = [];
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    const run = item.kind === 'draw' && cellOf(item) ? [item] : [];
    while (run.length > 0 && follows(run, items[index + 1])) run.push(items[++index] as DrawItem);
    result.push(run.length > 1 ? joined(run) : item);
  }
  return result;
}
