// Finds the items that may touch a box of device pixels, under any transform, from one R-tree in picture space.
import { orEverywhere } from '../canvas/device';
import { Rect } from '../geometry/rect';
import { Transform } from '../geometry/transform';
import { strokeReach } from '../stroke/style';
import { type Box, growBox, isEmptyBox } from '../support/box';
import { BoxTree } from '../support/box-tree';
import { currentMeter } from '../support/budget';
import { type Item, boundsOf, overlaps } from './items';

/** Bounds are whole pixels with some slack. Taking them this much enlarged keeps them tight for pictures in small units. */
const ENLARGEMENT = Transform.scaling(4096);
/** Covers anti-aliasing, hairlines and rounded glyph positions. */
const MARGIN_PIXELS = 8;
/** Shorter lists are quicker to test one by one. */
const MIN_INDEXED = 16;
/** What an index takes for each item while it is built. */
const INDEX_BYTES = 300;

const followingLayers = new WeakMap<Item, boolean>();

/** Whether an item's ink stays within the margin of its geometry at every scale. Each level of layers takes one call. */
function followsGeometry(item: Item): boolean {
  if (item.kind === 'mark') return true;
  if (item.kind === 'layer') {
    let follows = followingLayers.get(item);
    if (follows !== undefined) return follows;
    follows = item.style.filters.length === 0;
    for (let i = 0; follows && i < item.items.length; i++) follows = followsGeometry(item.items[i]);
    followingLayers.set(item, follows);
    return follows;
  }
  const { settings, stroke } = item.paint;
  const isThin = item.drawing.kind === 'stroke' && (stroke.lineWidth === 0 || !settings.antiAlias);
  return settings.blur === 0 && !(isThin && strokeReach({ ...stroke, lineWidth: 1 }) > MARGIN_PIXELS - 3);
}

class SpatialIndex {
  private readonly tree: BoxTree;
  /** The position in the list of each entry of the tree. */
  private readonly indexed: number[] = [];
  /** Items whose reach has to be worked out for each transform. */
  private readonly others: number[] = [];

  constructor(private readonly items: readonly Item[]) {
    const boxes: Box[] = [];
    items.forEach((item, position) => {
      currentMeter?.checkTime();
      const box = followsGeometry(item) ? boundsOf(item, ENLARGEMENT) : null;
      if (box === null || isEmptyBox(box) || orEverywhere(box) !== box || box.x1 === Infinity) {
        this.others.push(position);
      } else {
        this.indexed.push(position);
        boxes.push(box);
      }
    });
    this.tree = new BoxTree(boxes);
  }

  search(view: Box, transform: Transform, inverse: Transform): Item[] {
    const grown = growBox(view, MARGIN_PIXELS);
    const sought = orEverywhere(
      new Rect(grown.x0, grown.y0, grown.x1, grown.y1).transformedBounds(inverse).transformedBounds(ENLARGEMENT),
    );
    const found = this.tree.touching(sought).map((entry) => this.indexed[entry]);
    for (const position of this.others)
      if (overlaps(boundsOf(this.items[position], transform), view)) found.push(position);
    return found.sort((a, b) => a - b).map((position) => this.items[position]);
  }
}

/** Null for a list that is worth an index, and has none yet. */
const indices = new WeakMap<readonly Item[], SpatialIndex | null>();

/** Tests every item: for lists that are replayed too few times to repay an index. */
export function scanItems(items: readonly Item[], view: Box, transform: Transform): readonly Item[] {
  return items.filter((item) => (currentMeter?.checkTime(), overlaps(boundsOf(item, transform), view)));
}

/** The items that may touch `view`, in order. A list gets an index once a search has left out most of it. */
export function searchItems(items: readonly Item[], view: Box, transform: Transform): readonly Item[] {
  const inverse = items.length < MIN_INDEXED ? null : transform.inverse();
  if (inverse === null) return scanItems(items, view, transform);
  const hasRoom = INDEX_BYTES * items.length < (currentMeter?.bytesLeft ?? Infinity);
  if (indices.get(items) === null && hasRoom) indices.set(items, new SpatialIndex(items));
  const index = indices.get(items);
  if (index) return index.search(view, transform, inverse);
  const found = scanItems(items, view, transform);
  if (2 * found.length < items.length) indices.set(items, null);
  return found;
}
