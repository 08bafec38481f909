// In: edges, in the path's order. Out: for each row of tiles in turn, the edges that pass through it.
// Positions here are fixed point from the corner of the box of tiles that is being filled.
import { EDGE_BYTES } from '../geometry/edges';
import { xOf } from '../geometry/point';
import { activeEdges, edgeLinks, edges } from '../memory';
import { F64_ROUNDING_BIAS, zeros, zipLow64 } from '../simd';
import { FIXED_ONE, FIXED_SHIFT } from '../view';
import { OVERLAP_TURNS, headingOf, tagOf } from './turns';

export const ROW_SHIFT = FIXED_SHIFT + 2;
export const ROW_FIXED = 1 << ROW_SHIFT;
/** Fraction bits of the slope that finds the columns an edge passes through. */
const SLOPE_SHIFT = 24;

/** Stands in for the run of an upright edge, to avoid dividing by zero. Any other run is too large to notice it. */
const MIN_RUN: f64 = 1e-8;
const PIXELS_PER_UNIT: f64 = 1 / f64(FIXED_ONE);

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
  /** Where it is in the list of edges. */
  source: usize;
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
  const top = v128.load64_zero(from + rising);
  const course = i32x4.sub(v128.load64_zero(from - rising, 8), top);
  v128.store(changetype<usize>(edge), zipLow64(i32x4.sub(top, corner), course));
  // One division gives the slope and its inverse.
  const sides = f64x2.convert_low_i32x4_s(course);
  const ratios = f64x2.div(sides, f64x2.pmax(f64x2.abs(v128.shuffle<u64>(sides, sides, 1, 0)), f64x2(1, MIN_RUN)));
  edge.fixedSlope =
    reinterpret<i64>(xOf(ratios) * f64(1 << SLOPE_SHIFT) + F64_ROUNDING_BIAS) - reinterpret<i64>(F64_ROUNDING_BIAS);
  const slopes = f32x4.demote_f64x2_zero(f64x2.mul(ratios, f64x2(PIXELS_PER_UNIT, 1 / PIXELS_PER_UNIT)));
  v128.store64_lane(changetype<usize>(edge), slopes, 0, offsetof<ActiveEdge>('slope'));
  const startAndHeight = f32x4.convert_i32x4_s(
    v128.and(v128.shuffle<u32>(top, course, 0, 5, 2, 3), i32x4(FIXED_ONE - 1, -1, 0, 0)),
  );
  v128.store64_lane(
    changetype<usize>(edge),
    f32x4.mul(startAndHeight, f32x4(f32(PIXELS_PER_UNIT), 1, 0, 0)),
    0,
    offsetof<ActiveEdge>('startX'),
  );
  edge.upward = i32(rising) << 28;
  edge.tag = tag;
  edge.source = from;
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
    changetype<ActiveEdge>(kept).source = edge.source;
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
