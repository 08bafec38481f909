// In: the active edges of a row. Out: those of one run of its tiles, in `runEdges`, by the tile where each starts.
import { TILE_EDGES, activeEdges, runEdges } from '../memory';
import { zeros } from '../simd';
import { ACTIVE_EDGE_BYTES, ActiveEdge } from './active';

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
