// In: edges, in the path's order. Out: for each row of tiles in turn, the edges that pass through it.
// Positions here are fixed point from the corner of the box of tiles that is being filled.
import { EDGE_BYTES } from '../geometry/edges';
import { activeEdges, edgeLinks, edges } from '../memory';
import { zeros } from '../simd';
import { FIXED_ONE, FIXED_SHIFT } from '../view';
import { OVERLAP_TURNS, headingOf, tagOf } from './turns';

export const ROW_SHIFT = FIXED_SHIFT + 2;
export const ROW_FIXED = 1 << ROW_SHIFT;
/** Fraction bits of the slope that finds the columns an edge passes through. */
const SLOPE_SHIFT = 24;

/** Stands in for the run of an upright edge, to avoid dividing by zero. Any other run is too large to notice it. */
const MIN_RUN: f32 = 1e-8;

/** An edge, from its top to its bottom. */
export class ActiveEdge {
  topX: i32;
  topY: i32;
  run: i32;
  rise: i32;
  /** Columns come from integers, so that the loops' branches need not wait for the vectors. */
  fixedSlope: i64;
  /** Pixels of x for each fixed-point unit of y, and the inverse of that without its sign. */
  slope: f32;
  steepness: f32;
  /** Where the top is within its pixel, in pixels. */
  startX: f32;
  height: f32;
  /** The sign bit, if the path goes up here. */
  upward: i32;
  tag: i32;
  /** Set for each row: the pixels touched, and the next edge that starts in the same tile. */
  firstPixel: i32;
  endPixel: i32;
  nextInTile: usize;
}
export const ACTIVE_EDGE_BYTES = 64;

/** An edge's link holds the offset of the next link of its first row, or a negative number; then its tag. */
const LINK_BYTES = 8;
const NO_LINK = -1;

let rowHeads: usize = 0;
let corner: v128 = i32x4(0, 0, 0, 0);

/** The pixel column where an edge is, `belowTop` its top. @inline */
export function pixelAt(edge: ActiveEdge, belowTop: i32): i32 {
  return (edge.topX + i32((edge.fixedSlope * i64(belowTop)) >> SLOPE_SHIFT)) >> FIXED_SHIFT;
}

/** Lists each edge under the first of these rows that it reaches. A level edge adds no area, and is kept only for overlaps. @inline */
export function sortEdges(left: i32, top: i32, bottom: i32, findsOverlaps: bool): void {
  const topFixed = top << ROW_SHIFT;
  const heightFixed = (bottom - top) << ROW_SHIFT;
  const linkBytes = edges.byteLength() >> 1;
  const links = edgeLinks.take(linkBytes + ((bottom - top) << 2));
  const heads = links + linkBytes;
  for (let at = heads, end = edgeLinks.end; at < end; at += 16) v128.store(at, v128.not(zeros()));
  rowHeads = heads;
  corner = i32x4(left << ROW_SHIFT, topFixed, left << ROW_SHIFT, topFixed);
  activeEdges.clear();

  let turns = 0;
  let lastHeading = 0;
  let lastEnd: i64 = 0;
  for (let at = edges.start, end = edges.end, link: usize = 0; at < end; at += EDGE_BYTES, link += LINK_BYTES) {
    if (findsOverlaps) {
      const heading = headingOf(at);
      turns += select<i32>(popcnt(heading ^ lastHeading), OVERLAP_TURNS, load<i64>(at) == lastEnd);
      lastHeading = heading;
      lastEnd = load<i64>(at, 8);
      store<i32>(links + link, tagOf(turns), 4);
    }
    const low = min(load<i32>(at, 4), load<i32>(at, 12)) - topFixed;
    const high = max(load<i32>(at, 4), load<i32>(at, 12)) - topFixed;
    if (high <= 0 || low >= heightFixed) continue;
    if (low == high && (!findsOverlaps || (low & (FIXED_ONE - 1)) == 0)) continue;
    const head = heads + (max(low >> ROW_SHIFT, 0) << 2);
    store<i32>(links + link, load<i32>(head));
    store<i32>(head, i32(link));
  }
}

/** @inline */
function activate(edge: ActiveEdge, from: usize, tag: i32): void {
  const rising = usize(load<i32>(from, 12) < load<i32>(from, 4)) << 3;
  const top = v128.load64_splat(from + rising);
  const ends = v128.load64_lane(from - rising + 8, top, 1);
  v128.store(changetype<usize>(edge), i32x4.sub(ends, v128.shuffle<u64>(corner, top, 0, 2)));
  const run = load<i32>(from - rising, 8) - load<i32>(from + rising);
  const rise = max(load<i32>(from - rising, 12) - load<i32>(from + rising, 4), 1);
  edge.fixedSlope = (i64(run) << SLOPE_SHIFT) / i64(rise);
  edge.slope = f32(run) / (f32(rise) * f32(FIXED_ONE));
  edge.steepness = (f32(rise) * f32(FIXED_ONE)) / (abs(f32(run)) + MIN_RUN);
  edge.startX = f32(load<i32>(from + rising) & (FIXED_ONE - 1)) * (f32(1) / f32(FIXED_ONE));
  edge.height = f32(rise);
  edge.upward = i32(rising) << 28;
  edge.tag = tag;
}

/** Drops the edges that end above a row, and adds those that start in it. Rows come in order. @inline */
export function enterRow(row: i32): void {
  const rowTop = row << ROW_SHIFT;
  let kept = activeEdges.start;
  for (let at = kept, end = activeEdges.end; at < end; at += ACTIVE_EDGE_BYTES) {
    const edge = changetype<ActiveEdge>(at);
    const goesOn = edge.topY + edge.rise > rowTop;
    v128.store(kept, v128.load(at));
    v128.store(kept, v128.load(at, 16), 16);
    v128.store(kept, v128.load(at, 32), 32);
    kept += select<usize>(ACTIVE_EDGE_BYTES, 0, goesOn);
  }
  activeEdges.end = kept;
  const links = edgeLinks.start;
  const firstEdge = edges.start;
  for (let link = load<i32>(rowHeads + (row << 2)); link != NO_LINK; link = load<i32>(links + link)) {
    const edge = changetype<ActiveEdge>(activeEdges.extend(ACTIVE_EDGE_BYTES));
    activate(edge, firstEdge + (link << 1), load<i32>(links + link, 4));
  }
}
