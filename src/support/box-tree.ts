// Finds which of many fixed boxes touch another.
import Flatbush from 'flatbush';
import type { Box } from './box';

/**
 * Flatbush's quicksort is quadratic on some orders, even natural ones such as a sorted list whose first item comes last.
 * The seed only has to be one that a file cannot foresee: no result depends on it.
 */
function shuffledIndices(count: number): Uint32Array {
  const indices = new Uint32Array(count);
  let state = Date.now() | 0;
  for (let index = 0; index < count; index++) {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    const other = Math.floor(((state >>> 0) / 2 ** 32) * (index + 1));
    indices[index] = indices[other];
    indices[other] = index;
  }
  return indices;
}

export class BoxTree {
  private readonly tree: Flatbush | null = null;
  private readonly indices: Uint32Array;

  constructor(boxes: readonly Box[]) {
    this.indices = shuffledIndices(boxes.length);
    if (boxes.length === 0) return;
    this.tree = new Flatbush(boxes.length);
    for (const index of this.indices) this.tree.add(boxes[index].x0, boxes[index].y0, boxes[index].x1, boxes[index].y1);
    this.tree.finish();
  }

  /** Their places in the list, in rising order. */
  touching({ x0, y0, x1, y1 }: Box): number[] {
    return (this.tree?.search(x0, y0, x1, y1) ?? []).map((entry) => this.indices[entry]).sort((a, b) => a - b);
  }
}
