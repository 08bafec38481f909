// Looks for windings that slip between a pixel's samples. In: the edges of a run, and one of its pixels.
// Out: the least and the greatest winding just beside those edges, as steps from the pixel's first sample.
//
// Positions are in fixed-point units from that sample. They are whole or half numbers below 2^24, so every product
// that decides a side is exact in f64, and edges that do not overlap are never reported as if they did.
import { add, along, cross, leftOf, length, point, scale, sub, xOf, yOf } from '../geometry/point';
import { pieces, runEdges } from '../memory';
import { zeros, zipHigh64, zipLow64 } from '../simd';
import { FIXED_ONE, FIXED_SHIFT } from '../view';
import { ActiveEdge } from './active';
import { SAMPLE_COLUMNS, SAMPLE_STEP } from './samples';

/** Probes stand this far from their edge: past the cracks that rounding opens between edges on one line. */
const PROBE_DISTANCE: f64 = 2;
/** Edges count if they come this far into the pixel, which is more than their columns can be out. */
const INSET: f64 = 1.5;
/** More edges than this share the probes out by their hashes, so that the time stays linear. */
const PROBED_SHIFT = 3;
const PROBED_PIECES = 1 << PROBED_SHIFT;
const HASH_FACTOR: u32 = 0x9e3779b1;

/** An edge that passes through the pixel. */
class Piece {
  top: v128;
  course: v128;
  /** The middle of its part in the pixel. */
  middle: v128;
  /** All ones if the sample is on its right. */
  sampleSide: i32;
  /** What crossing it from the sample's side adds to the winding. */
  step: i32;
  hash: u32;
}
const PIECE_BYTES = 64;
const CHOSEN = memory.data(4 * PROBED_PIECES, 16);

export let leastStep = 0;
export let greatestStep = 0;
/** The run's edges before this entry end left of the last pixel that was probed. */
let firstLive: usize = 0;
/** Those from this entry on start in later tiles. */
let firstWaiting: usize = 0;

export function beginProbing(): void {
  firstLive = firstWaiting = runEdges.start;
}

/** Adds a piece if the edge passes through the box from `low` to `high`. @inline */
function addPiece(edge: ActiveEdge, sample: v128, low: v128, high: v128): void {
  const top = sub(f64x2.convert_low_i32x4_s(v128.load64_zero(changetype<usize>(edge))), sample);
  const course = f64x2.convert_low_i32x4_s(v128.load64_zero(changetype<usize>(edge), 8));
  const toLow = f64x2.div(sub(low, top), course);
  const toHigh = f64x2.div(sub(high, top), course);
  const enters = f64x2.pmax(zeros(), f64x2.pmin(toLow, toHigh));
  const leaves = f64x2.pmin(f64x2.splat(1), f64x2.pmax(toLow, toHigh));
  const from = xOf(f64x2.pmax(enters, zipHigh64(enters, enters)));
  const to = xOf(f64x2.pmin(leaves, zipHigh64(leaves, leaves)));
  const piece = changetype<Piece>(pieces.reserve(PIECE_BYTES));
  const side = -i32(cross(top, course) < 0);
  piece.top = top;
  piece.course = course;
  piece.middle = along(top, course, 0.5 * (from + to));
  piece.sampleSide = side;
  piece.step = (side ^ (edge.upward >> 31)) | 1;
  pieces.end += select<usize>(PIECE_BYTES, 0, from <= to);
}

/** @inline */
function collectPieces(pixel: i32, sample: v128, low: v128, high: v128): void {
  while (firstWaiting < runEdges.end && load<ActiveEdge>(firstWaiting).firstPixel >> 2 <= pixel >> 2) firstWaiting += 4;
  pieces.clear();
  for (let entry = firstLive, end = firstWaiting; entry < end; entry += 4) {
    const edge = load<ActiveEdge>(entry);
    if (edge.endPixel <= pixel) {
      store<usize>(entry, load<usize>(firstLive));
      firstLive += 4;
    } else if (edge.firstPixel <= pixel) {
      addPiece(edge, sample, low, high);
    }
  }
}

/** Finds the windings on both sides of a piece, one in each lane. @inline */
function probeBeside(piece: Piece, low: v128, high: v128): void {
  const aside = scale(leftOf(piece.course), PROBE_DISTANCE / length(piece.course));
  const first = f64x2.pmin(high, f64x2.pmax(low, f64x2.nearest(add(piece.middle, aside))));
  const second = f64x2.pmin(high, f64x2.pmax(low, f64x2.nearest(sub(piece.middle, aside))));
  const xs = zipLow64(first, second);
  const ys = zipHigh64(first, second);
  let steps = zeros();
  for (let at = pieces.start, end = pieces.end; at < end; at += PIECE_BYTES) {
    const other = changetype<Piece>(at);
    const topX = v128.load64_splat(at);
    const topY = v128.load64_splat(at, 8);
    const run = v128.load64_splat(at, 16);
    const rise = v128.load64_splat(at, 24);
    const probeSide = f64x2.lt(f64x2.mul(run, sub(ys, topY)), f64x2.mul(rise, sub(xs, topX)));
    const topSide = f64x2.lt(f64x2.mul(xs, topY), f64x2.mul(ys, topX));
    const bottomSide = f64x2.lt(f64x2.mul(xs, add(topY, rise)), f64x2.mul(ys, add(topX, run)));
    const crosses = v128.and(v128.xor(probeSide, i32x4.splat(other.sampleSide)), v128.xor(topSide, bottomSide));
    steps = i32x4.add(steps, v128.and(crosses, i32x4.splat(other.step)));
  }
  leastStep = min(leastStep, min(i32x4.extract_lane(steps, 0), i32x4.extract_lane(steps, 2)));
  greatestStep = max(greatestStep, max(i32x4.extract_lane(steps, 0), i32x4.extract_lane(steps, 2)));
}

/** Chooses by geometry alone, since the order of the pieces differs between windows. */
function chooseByHash(): void {
  for (let at = pieces.start, end = pieces.end; at < end; at += PIECE_BYTES) {
    const piece = changetype<Piece>(at);
    let hash = u32(i32(xOf(piece.top))) * HASH_FACTOR;
    hash = (rotl<u32>(hash, 13) + i32(yOf(piece.top))) * HASH_FACTOR;
    hash = (rotl<u32>(hash, 13) + i32(xOf(piece.course))) * HASH_FACTOR;
    piece.hash = hash = (rotl<u32>(hash, 13) + i32(yOf(piece.course))) * HASH_FACTOR;
    const slot = CHOSEN + ((hash >> (32 - PROBED_SHIFT)) << 2);
    if (load<usize>(slot) == 0 || hash > load<Piece>(slot).hash) store<usize>(slot, at);
  }
}

/** Sets `leastStep` and `greatestStep`. The pixels of a run are probed from left to right. */
export function probePixel(pixel: i32, topFixed: i32): void {
  const inPixel = point(f64(load<u8>(SAMPLE_COLUMNS)) * SAMPLE_STEP, 0);
  const corner = sub(f64x2.splat(-0.5 * f64(SAMPLE_STEP + 1)), inPixel);
  const low = add(corner, f64x2.splat(INSET));
  const high = add(corner, f64x2.splat(f64(FIXED_ONE) - INSET));
  collectPieces(pixel, sub(point(f64(pixel << FIXED_SHIFT), f64(topFixed)), corner), low, high);
  leastStep = greatestStep = 0;
  if (pieces.byteLength() < 2 * PIECE_BYTES) return;
  const isCrowded = i32(pieces.byteLength()) > PROBED_PIECES * PIECE_BYTES;
  if (isCrowded) {
    for (let slot = 0; slot < PROBED_PIECES; slot++) store<usize>(CHOSEN + 4 * slot, 0);
    chooseByHash();
  }
  const count = min(i32(pieces.byteLength()) / PIECE_BYTES, PROBED_PIECES);
  for (let i = 0; i < count; i++) {
    const piece = isCrowded ? load<usize>(CHOSEN + 4 * i) : pieces.start + i * PIECE_BYTES;
    if (piece) probeBeside(changetype<Piece>(piece), add(low, f64x2.splat(1)), sub(high, f64x2.splat(1)));
  }
}
