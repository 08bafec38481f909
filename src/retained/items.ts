// What a recording holds: a tree of immutable drawings and layers, and the device pixels that each can change.
import { withinClip } from '../canvas/clip-bounds';
import { type DrawState, type Drawing, EVERYWHERE, type LayerStyle, drawingBounds } from '../canvas/device';
import { filterInDeviceSpace, filterOutput } from '../canvas/filters';
import { compose } from '../canvas/keep';
import type { Mark } from '../canvas/marks';
import { Transform } from '../geometry/transform';
import { isUnbounded } from '../paint/blend-mode';
import type { Paint } from '../paint/paint';
import { type Box, NOWHERE, uniteBoxes } from '../support/box';
import { remembered } from '../support/remembered';

export interface DrawItem extends DrawState {
  readonly kind: 'draw';
  readonly drawing: Drawing;
  readonly paint: Paint;
  /** Kept by `boundsOf`. */
  bounds: Box | null;
}

export interface LayerItem extends DrawState {
  readonly kind: 'layer';
  readonly style: LayerStyle;
  readonly items: readonly Item[];
  bounds: Box | null;
}

export interface MarkItem extends DrawState {
  readonly kind: 'mark';
  readonly mark: Mark;
  bounds: Box | null;
}

export type Item = DrawItem | LayerItem | MarkItem;

export function overlaps(a: Box, b: Box): boolean {
  return a.x0 < b.x1 && b.x0 < a.x1 && a.y0 < b.y1 && b.y0 < a.y1;
}

function drawBounds(item: DrawItem, outer: Transform): Box {
  const { blendMode, blendExtent } = item.paint.settings;
  const reachesAll = blendExtent === 'clip' && isUnbounded(blendMode);
  return reachesAll ? EVERYWHERE : drawingBounds(item.drawing, item.paint, compose(outer, item.transform));
}

function layerBounds(item: LayerItem, content: Box, outer: Transform): Box {
  if (isUnbounded(item.style.blendMode)) return EVERYWHERE;
  const transform = compose(outer, item.transform);
  return item.style.filters.reduce(
    (box, filter) => filterOutput(filterInDeviceSpace(filter, transform), box, EVERYWHERE),
    content,
  );
}

/** A replay asks for each layer's bounds as it goes in, and would measure what lies deepest once for every level. */
const layerBoundsUnder = remembered<Transform, WeakMap<LayerItem, Box>>(() => new WeakMap());

/** The device pixels that an item can change when it is replayed under `outer`. Each level of layers takes one call. */
export function boundsOf(item: Item, outer: Transform = Transform.IDENTITY): Box {
  const isMoved = outer !== Transform.IDENTITY;
  const known = !isMoved ? item.bounds : item.kind === 'layer' && layerBoundsUnder(outer).get(item);
  if (known) return known;
  let box = item.kind === 'draw' ? drawBounds(item, outer) : NOWHERE;
  if (item.kind === 'layer') {
    for (let i = 0; i < item.items.length; i++) box = uniteBoxes(box, boundsOf(item.items[i], outer));
    box = layerBounds(item, box, outer);
  }
  const bounds = withinClip(box, item.clip, outer);
  if (!isMoved) item.bounds = bounds;
  else if (item.kind === 'layer') layerBoundsUnder(outer).set(item, bounds);
  return bounds;
}

/** These items and all those inside them, each with the number of layers around it, in no particular order. */
export function* allItems(items: readonly Item[]): Generator<[item: Item, depth: number]> {
  for (const waiting: [readonly Item[], number][] = [[items, 0]]; waiting.length > 0;) {
    const [level, depth] = waiting.pop()!;
    for (const item of level) {
      yield [item, depth];
      if (item.kind === 'layer') waiting.push([item.items, depth + 1]);
    }
  }
}
