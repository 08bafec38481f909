// In: the active edges of a row. Out: those of one run of its tiles, in `runEdges`, by the tile where each starts.
import { TILE_EDGES, activeEdges, runEdges } from '../memory';
import { zeros } from '../simd';
import { ACTIVE_EDGE_BYTES, ActiveEdge } from './active';

/** Comparing more edges than this in pairs costs more than sampling them. */
const MAX_PAIRED_EDGES = 4;

/** Comes before the first `listRunEdges` of a row. A row that has no overlaps never needs it. */
export function listEdgesByTile(widthTiles: i32): void {
  for (let at = TILE_EDGES, end = at + 4 * widthTiles; at <= end; at += 16) v128.store(at, zeros());
  for (let at = activeEdges.start, end = activeEdges.end; at < end; at += ACTIVE_EDGE_BYTES) {
    const edge = changetype<ActiveEdge>(at);
    const head = TILE_EDGES + (edge.firstPixel & ~3);
    edge.nextInTile = load<usize>(head);
    store<usize>(head, at);
  }
  runEdges.take((activeEdges.byteLength() / ACTIVE_EDGE_BYTES) << 2);
}

/** @inline */
export function listRunEdges(firstPixel: i32, endPixel: i32): void {
  let entry = runEdges.start;
  for (let pixel = firstPixel; pixel < endPixel; pixel += 4) {
    for (let edge = load<usize>(pixel, TILE_EDGES); edge != 0; edge = changetype<ActiveEdge>(edge).nextInTile) {
      store<usize>(entry, edge);
      entry += 4;
    }
  }
  runEdges.end = entry;
}

/** Positive if a point is left of an edge's line. @inline */
function leftness(x: i32, y: i32, edge: ActiveEdge): i64 {
  return i64(edge.run) * i64(y - edge.topY) - i64(edge.rise) * i64(x - edge.topX);
}

/**
 * Whether each level of the run meets at most one edge going down and one going up, always in the same order, as on a
 * thin line. Such a band has two windings. The run must end inside the window, so that it holds both sides.
 * @inline
 */
export function isPlainBand(): bool {
  if (i32(runEdges.byteLength()) > 4 * MAX_PAIRED_EDGES) return false;
  let downOnLeft: i64 = 0;
  let downOnRight: i64 = 0;
  for (let first = runEdges.start + 4, end = runEdges.end; first < end; first += 4) {
    for (let second = runEdges.start; second < first; second += 4) {
      const a = load<ActiveEdge>(first);
      const b = load<ActiveEdge>(second);
      const aBottom = a.topY + a.rise;
      const bBottom = b.topY + b.rise;
      if (max(a.topY, b.topY) >= min(aBottom, bBottom)) continue;
      if (a.upward == b.upward) return false;
      const atTop = select<i64>(leftness(a.topX, a.topY, b), -leftness(b.topX, b.topY, a), a.topY > b.topY);
      const aEnd = leftness(a.topX + a.run, aBottom, b);
      const atBottom = select<i64>(aEnd, -leftness(b.topX + b.run, bBottom, a), aBottom < bBottom);
      const direction = i64((a.upward >> 31) | 1);
      downOnLeft |= (-direction * atTop) | (-direction * atBottom);
      downOnRight |= (direction * atTop) | (direction * atBottom);
    }
  }
  return (downOnLeft & downOnRight) >= 0;
}
