// Finds the items that may touch a box of device pixels, under any transform, from one R-tree in picture space.
import { orEverywhere } from '../canvas/device';
import { Rect } from '../geometry/rect';
import { Transform } from '../geometry/transform';
import { strokeReach } from '../stroke/style';
import { type Box, growBox, isEmptyBox } from '../support/box';
import { BoxTree } from '../support/box-tree';
import { type Item, allItems, boundsOf, overlaps } from './items';

/** Bounds are whole pixels with some slack. Taking them this much enlarged keeps them tight for pictures in small units. */
const ENLARGEMENT = Transform.scaling(4096);
/** Covers anti-aliasing, hairlines and rounded glyph positions. */
const MARGIN_PIXELS = 8;
/** Shorter lists are quicker to test one by one. */
const MIN_INDEXED = 16;

/** Whether an item's ink stays within the margin of its geometry at every scale. */
function followsGeometry(item: Item): boolean {
  if (item.kind === 'mark') return true;
  if (item.kind === 'layer') {
    for (const [inner] of allItems([item]))
      if (inner.kind === 'layer' ? inner.style.filters.length > 0 : !followsGeometry(inner)) return false;
    return true;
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

const indices = new WeakMap<readonly Item[], SpatialIndex>();

/** Tests every item: for lists that are replayed too few times to repay an index. */
export function scanItems(items: readonly Item[], view: Box, transform: Transform): readonly Item[] {
  return items.filter((item) => overlaps(boundsOf(item, transform), view));
}

/** The items that may touch `view`, in order. The list's index is built on first use. */
export function searchItems(items: readonly Item[], view: Box, transform: Transform): readonly Item[] {
  const inverse = items.length < MIN_INDEXED ? null : transform.inverse();
  if (inverse === null) return scanItems(items, view, transform);
  if (!indices.has(items)) indices.set(items, new SpatialIndex(items));
  return indices.get(items)!.search(view, transform, inverse);
}
