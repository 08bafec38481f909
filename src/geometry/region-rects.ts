// The union of many rectangles as bands, by one sweep down them: n log n steps, and those of the result.
import type { Box } from '../support/box';
import { type Band, addBand, checkEdgeCount, edgesUpTo } from './region-bands';

/** A segment tree over the gaps between sorted x. Node n has the children 2n and 2n + 1. */
class CoveredColumns {
  /** How many spans cover all of a node and not all of its parent. */
  private readonly counts: Int32Array;
  private readonly widths: Float64Array;

  constructor(private readonly xs: Float64Array) {
    this.counts = new Int32Array(4 * xs.length);
    this.widths = new Float64Array(4 * xs.length);
  }

  get coveredWidth(): number {
    return this.widths[1];
  }

  change({ x0, x1 }: Box, by: number): void {
    const { xs, counts, widths } = this;
    const [from, to] = [edgesUpTo(xs, x0) - 1, edgesUpTo(xs, x1) - 1];
    const visit = (node: number, low: number, high: number): void => {
      if (to <= low || high <= from) return;
      if (from <= low && high <= to) {
        counts[node] += by;
      } else {
        visit(2 * node, low, (low + high) >> 1);
        visit(2 * node + 1, (low + high) >> 1, high);
      }
      if (counts[node] > 0) widths[node] = xs[high] - xs[low];
      else widths[node] = high - low > 1 ? widths[2 * node] + widths[2 * node + 1] : 0;
    };
    visit(1, 0, xs.length - 1);
  }

  edges(): number[] {
    const { xs, widths } = this;
    const edges: number[] = [];
    const visit = (node: number, low: number, high: number): void => {
      if (widths[node] === 0) return;
      if (widths[node] < xs[high] - xs[low]) {
        visit(2 * node, low, (low + high) >> 1);
        visit(2 * node + 1, (low + high) >> 1, high);
      } else if (edges.at(-1) === xs[low]) {
        edges[edges.length - 1] = xs[high];
      } else {
        edges.push(xs[low], xs[high]);
      }
    };
    visit(1, 0, xs.length - 1);
    return edges;
  }
}

/** Each box has whole sides and some area. */
export function bandsOfBoxes(boxes: readonly Box[]): Band[] {
  const xs = Float64Array.from(boxes.flatMap(({ x0, x1 }) => [x0, x1])).sort();
  const columns = new CoveredColumns(xs.filter((x, i) => x !== xs[i - 1]));
  const byTop = [...boxes].sort((a, b) => a.y0 - b.y0);
  const byBottom = [...boxes].sort((a, b) => a.y1 - b.y1);
  const bands: Band[] = [];
  for (let opened = 0, closed = 0, edgeCount = 0; closed < boxes.length;) {
    const y = Math.min(byTop[opened]?.y0 ?? Infinity, byBottom[closed].y1);
    const before = columns.coveredWidth;
    while (byTop[opened]?.y0 === y) columns.change(byTop[opened++], 1);
    const widest = columns.coveredWidth;
    while (byBottom[closed]?.y1 === y) columns.change(byBottom[closed++], -1);
    if (before === widest && widest === columns.coveredWidth) continue;
    const edges = columns.edges();
    checkEdgeCount((edgeCount += edges.length));
    addBand(bands, y, edges);
  }
  return bands;
}
