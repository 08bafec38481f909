// Compares two frames. Outside the boxes that it finds, the same items are painted in the same order.
import { EVERYWHERE } from '../canvas/device';
import { filterInDeviceSpace, filterOutput } from '../canvas/filters';
import { type Box, boxArea, intersectBoxes, isEmptyBox, uniteBoxes } from '../support/box';
import { correspond } from './equality';
import { type Item, type LayerItem, boundsOf, overlaps } from './items';

/** Each box costs a pass over the frame's items, so past this many the nearest ones merge. */
const MAX_BOXES = 16;
/** How many items with the same bounds are tried as the partner of one that has moved in the order. */
const MAX_CANDIDATES = 8;

/** A few boxes that do not overlap. */
export class DamagedBoxes {
  boxes: Box[] = [];

  constructor(private readonly limit: Box) {}

  add(changed: Box): void {
    let box = intersectBoxes(changed, this.limit);
    if (isEmptyBox(box)) return;
    for (let at = this.partnerOf(box); at >= 0; at = this.partnerOf(box)) {
      box = uniteBoxes(box, this.boxes.splice(at, 1)[0]);
    }
    this.boxes.push(box);
  }

  private partnerOf(box: Box): number {
    const touched = this.boxes.findIndex((other) => overlaps(other, box));
    if (touched >= 0 || this.boxes.length < MAX_BOXES) return touched;
    const growths = this.boxes.map((other) => boxArea(uniteBoxes(other, box)) - boxArea(other));
    return growths.indexOf(Math.min(...growths));
  }
}

function keyOf(item: Item): number {
  if (item.kind === 'layer') return 0.5;
  const { x0, y0, x1, y1 } = boundsOf(item);
  return (Math.imul(Math.imul(Math.imul(x0, 8191) ^ y0, 8191) ^ x1, 8191) ^ y1) >> 1;
}

/** For each new item, the position of an old one that corresponds to it, or -1. */
function pairUp(before: readonly Item[], after: readonly Item[]): Int32Array {
  const partners = new Int32Array(after.length).fill(-1);
  const unpaired = new Map<number, number[]>();
  // Backwards, so that the earliest candidate is the last of its list.
  for (let at = before.length - 1; at >= 0; at--) {
    if (before[at] === after[at]) {
      partners[at] = at;
      continue;
    }
    const key = keyOf(before[at]);
    if (!unpaired.get(key)?.push(at)) unpaired.set(key, [at]);
  }
  for (let at = 0; at < after.length; at++) {
    if (partners[at] >= 0) continue;
    const candidates = unpaired.get(keyOf(after[at])) ?? [];
    for (let i = candidates.length - 1; i >= Math.max(candidates.length - MAX_CANDIDATES, 0); i--) {
      if (!correspond(before[candidates[i]], after[at])) continue;
      partners[at] = candidates.splice(i, 1)[0];
      break;
    }
  }
  return partners;
}

/** Unpairs as few items as it takes to leave the rest in their old order: a longest increasing subsequence. */
function dropReordered(partners: Int32Array): void {
  const ends = new Int32Array(partners.length);
  const links = new Int32Array(partners.length);
  let length = 0;
  for (let at = 0; at < partners.length; at++) {
    if (partners[at] < 0) continue;
    let low = length > 0 && partners[ends[length - 1]] < partners[at] ? length : 0;
    for (let high = length; low < high;) {
      const middle = (low + high) >> 1;
      if (partners[ends[middle]] < partners[at]) low = middle + 1;
      else high = middle;
    }
    links[at] = low > 0 ? ends[low - 1] : -1;
    ends[low] = at;
    if (low === length) length++;
  }
  for (let at = partners.length - 1, kept = length > 0 ? ends[length - 1] : -1; at >= 0; at--) {
    if (at === kept) kept = links[at];
    else partners[at] = -1;
  }
}

/** Where a change inside a layer shows once the layer has been filtered. */
function throughFilters({ style, transform }: LayerItem, changed: Box): Box {
  return style.filters.reduce(
    (box, filter) =>
      filter.kind === 'color-matrix' ? box : filterOutput(filterInDeviceSpace(filter, transform), box, EVERYWHERE),
    changed,
  );
}

function compare(before: readonly Item[], after: readonly Item[], report: (changed: Box) => void): void {
  const partners = pairUp(before, after);
  dropReordered(partners);
  let next = 0;
  for (let at = 0; at < after.length; at++) {
    if (partners[at] < 0) {
      report(boundsOf(after[at]));
      continue;
    }
    while (next < partners[at]) report(boundsOf(before[next++]));
    const old = before[next++];
    const item = after[at];
    if (old !== item && old.kind === 'layer' && item.kind === 'layer')
      compare(old.items, item.items, (changed) => report(throughFilters(item, changed)));
  }
  while (next < before.length) report(boundsOf(before[next++]));
}

/** Boxes within `frame`, not overlapping, outside which the two lists make the same pixels. */
export function findDamage(before: readonly Item[], after: readonly Item[], frame: Box): Box[] {
  const damage = new DamagedBoxes(frame);
  compare(before, after, (changed) => damage.add(changed));
  return damage.boxes;
}
