// What the order of the edges proves about them, without a look at any pixel.
//
// A turn is a change in the sign of x's or y's direction. A stretch of outline with at most one turn keeps advancing
// along one axis, so it cannot overlap itself: a pixel that nothing else touches has two neighbouring windings.
import { EDGE_BYTES } from '../geometry/edges';
import { edges } from '../memory';

/** Edges whose counts of turns differ by this much may overlap. A break in the outline counts as many. */
export const OVERLAP_TURNS = 2;
/** A tag holds an edge's count and what the count lacks of this, so that one maximum keeps a pixel's most and fewest. */
const MAX_TURNS = 0x7fff;
const CONVEX_TURNS = 4;

/** Two bits: whether the edge runs left, and whether it runs up. @inline */
export function headingOf(edge: usize): i32 {
  return i32x4.bitmask(i32x4.sub(v128.load64_zero(edge, 8), v128.load64_zero(edge)));
}

/** Counts that have outgrown a tag get one that looks like an overlap by itself. @inline */
export function tagOf(turns: i32): i32 {
  return select<i32>((turns << 16) | (MAX_TURNS - turns), (MAX_TURNS << 16) | MAX_TURNS, turns < MAX_TURNS);
}

/** For four pixels' merged tags, a number that is positive where their edges may overlap. @inline */
export function suspicionOf(tags: v128): v128 {
  return i32x4.sub(i32x4.dot_i16x8_s(tags, i16x8.splat(1)), i32x4.splat(MAX_TURNS + OVERLAP_TURNS - 1));
}

/** Whether the edges are one closed outline that goes round once and always bends the same way. */
export function areEdgesConvex(): bool {
  let before = edges.end - EDGE_BYTES;
  let lastRun = i64(load<i32>(before, 8) - load<i32>(before));
  let lastRise = i64(load<i32>(before, 12) - load<i32>(before, 4));
  let turns: i64 = 0;
  let leftward: i64 = 0;
  let rightward: i64 = 0;
  for (let at = edges.start, end = edges.end; at < end; before = at, at += EDGE_BYTES) {
    const run = i64(load<i32>(at, 8) - load<i32>(at));
    const rise = i64(load<i32>(at, 12) - load<i32>(at, 4));
    const bend = lastRun * rise - lastRise * run;
    turns += ((run ^ lastRun) >>> 63) + ((rise ^ lastRise) >>> 63);
    leftward |= bend;
    rightward |= -bend;
    if ((leftward & rightward) < 0 || load<i64>(at) != load<i64>(before, 8)) return false;
    lastRun = run;
    lastRise = rise;
  }
  return turns <= CONVEX_TURNS;
}
