// The two orders that a sweep keeps: what its line crosses, from left to right, and what happens next.

/** Enough for 4^12 places. */
const MAX_LEVELS = 12;

/** A place on the sweep line, and the next event there. */
export class Place<Item> {
  /** The neighbours on each level of the skip list. Level 0 has every place. */
  readonly left: Place<Item>[] = [];
  readonly right: (Place<Item> | null)[] = [];
  eventX = 0;
  eventY = 0;
  /** Of events at one point, crossings come first. */
  isCrossing = false;
  queueIndex = -1;

  constructor(public item: Item) {}
}

/** A skip list, whose heights come from a fixed sequence so that results are the same in every run. */
export class SweepLine<Item> {
  /** Stands left of all places, and has no item. */
  readonly head: Place<Item> = new Place(null as Item);
  private seed = 1;

  constructor() {
    for (let level = 0; level < MAX_LEVELS; level++) this.head.right.push(null);
  }

  /** The last place whose item passes a test that the leftmost ones pass, or the head. */
  findLast(test: (item: Item) => boolean): Place<Item> {
    let place = this.head;
    for (let level = MAX_LEVELS - 1; level >= 0; level--) {
      for (let next = place.right[level]; next !== null && test(next.item); next = next.right[level]) place = next;
    }
    return place;
  }

  insertAfter(before: Place<Item>, item: Item): Place<Item> {
    this.seed = (Math.imul(this.seed, 1664525) + 1013904223) | 0;
    const height = Math.min(1 + (Math.clz32(this.seed) >> 1), MAX_LEVELS);
    const place = new Place(item);
    for (let level = 0, left = before; level < height; level++) {
      while (left.right.length <= level) left = left.left[level - 1];
      const right = left.right[level];
      place.left.push(left);
      place.right.push(right);
      left.right[level] = place;
      if (right !== null) right.left[level] = place;
    }
    return place;
  }

  remove({ left, right }: Place<Item>): void {
    right.forEach((next, level) => {
      left[level].right[level] = next;
      if (next !== null) next.left[level] = left[level];
    });
  }
}

function isSooner<Item>(a: Place<Item>, b: Place<Item>): boolean {
  if (a.eventY !== b.eventY) return a.eventY < b.eventY;
  return a.eventX !== b.eventX ? a.eventX < b.eventX : a.isCrossing && !b.isCrossing;
}

/** A binary heap that holds each place once, so it is never longer than the sweep line. */
export class EventQueue<Item> {
  private readonly heap: Place<Item>[] = [];

  get first(): Place<Item> | undefined {
    return this.heap[0];
  }

  /** Adds a place, or moves it after its event has changed. */
  update(place: Place<Item>): void {
    const { heap } = this;
    let index = place.queueIndex < 0 ? heap.push(place) - 1 : place.queueIndex;
    while (index > 0 && isSooner(place, heap[(index - 1) >> 1])) index = this.move((index - 1) >> 1, index);
    for (let child = 2 * index + 1; child < heap.length; child = 2 * index + 1) {
      if (child + 1 < heap.length && isSooner(heap[child + 1], heap[child])) child++;
      if (!isSooner(heap[child], place)) break;
      index = this.move(child, index);
    }
    heap[(place.queueIndex = index)] = place;
  }

  remove(place: Place<Item>): void {
    const last = this.heap.pop()!;
    if (last === place) return;
    this.heap[(last.queueIndex = place.queueIndex)] = last;
    this.update(last);
  }

  private move(from: number, to: number): number {
    (this.heap[to] = this.heap[from]).queueIndex = to;
    return from;
  }
}
