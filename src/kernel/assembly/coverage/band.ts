// Proves that a run of tiles holds just the two sides of a thin line, which come close everywhere but never overlap.
//
// If every level of the run meets at most one edge going down and one going up, always in the same order, the run has
// two windings. It must end inside the window, so that no edge that belongs to it was dropped.
import { EDGE_BYTES } from '../geometry/edges';
import { runEdges } from '../memory';
import { zeros } from '../simd';
import { ActiveEdge } from './active';
import { suspicionOf } from './turns';

/** Positive if a point is left of the line from `top` to `bottom`. Each is the address of an x and a y. @inline */
function leftness(point: usize, top: usize, bottom: usize): i64 {
  const run = i64(load<i32>(bottom) - load<i32>(top));
  const rise = i64(load<i32>(bottom, 4) - load<i32>(top, 4));
  return run * i64(load<i32>(point, 4) - load<i32>(top, 4)) - rise * i64(load<i32>(point) - load<i32>(top));
}

/** Walks down two unbroken stretches of edges together: `down` in the path's order, and `up` against it. @inline */
function keepTheirOrder(down: usize, lastDown: usize, up: usize, firstUp: usize): bool {
  let onLeft: i64 = 0;
  let onRight: i64 = 0;
  do {
    const downTop = load<i32>(down, 4);
    const downBottom = load<i32>(down, 12);
    const upTop = load<i32>(up, 12);
    const upBottom = load<i32>(up, 4);
    const atTop = select<i64>(leftness(down, up + 8, up), -leftness(up + 8, down, down + 8), downTop > upTop);
    const downEndsFirst = downBottom < upBottom;
    const atBottom = select<i64>(leftness(down + 8, up + 8, up), -leftness(up, down, down + 8), downEndsFirst);
    const shareLevels = -i64(max(downTop, upTop) < min(downBottom, upBottom));
    onLeft |= (-atTop | -atBottom) & shareLevels;
    onRight |= (atTop | atBottom) & shareLevels;
    down += select<usize>(EDGE_BYTES, 0, downEndsFirst);
    up -= select<usize>(0, EDGE_BYTES, downEndsFirst);
  } while (i32(down <= lastDown) & i32(up >= firstUp));
  return (onLeft & onRight) >= 0;
}

export function isPlainBand(): bool {
  // Lane 0 is for the edges that go down, and lane 1 for those that go up.
  let firsts = i32x4.splat(i32.MAX_VALUE);
  let lasts = zeros();
  let counts = zeros();
  let tags = zeros();
  let leastRise = 1;
  const end = runEdges.end;
  let entry = runEdges.start;
  do {
    const edge = load<ActiveEdge>(entry);
    const lane = v128.xor(i32x4.shr_s(i32x4.splat(edge.upward), 31), i32x4(-1, 0, 0, 0));
    const source = i32x4.splat(i32(edge.source));
    firsts = i32x4.min_u(firsts, v128.or(source, v128.not(lane)));
    lasts = i32x4.max_u(lasts, v128.and(source, lane));
    counts = i32x4.sub(counts, lane);
    tags = i16x8.max_s(tags, v128.and(i32x4.splat(edge.tag), lane));
    leastRise = min(leastRise, edge.rise);
    entry += 4;
  } while (entry < end);
  const spans = i32x4.add(i32x4.sub(lasts, firsts), i32x4.splat(EDGE_BYTES));
  const hasGaps = i32x4.ne(spans, i32x4.mul(counts, i32x4.splat(EDGE_BYTES)));
  if (leastRise == 0 || i32x4.bitmask(v128.or(hasGaps, i32x4.gt_s(suspicionOf(tags), zeros()))) & 3) return false;
  const down = i32x4.extract_lane(firsts, 0);
  return keepTheirOrder(
    down,
    i32x4.extract_lane(lasts, 0),
    i32x4.extract_lane(lasts, 1),
    i32x4.extract_lane(firsts, 1),
  );
}
