// A Bentley-Ottmann sweep. In: rings on the grid. Out: the pieces of their sides that bound the result.
// It takes log n steps for each vertex and each crossing. Whether two sides cross is decided exactly, and windings are
// counted from the order of the sides, so the pieces always join up. Only the point of a crossing is rounded.
import { clamp } from '../support/numbers';
import { type Piece, type Vertex, comparePoints, cross, overlapRoot } from './grid';
import { EventQueue, type Place, SweepLine } from './sweep-line';

/** Each takes a few seconds to reach. */
const MAX_CROSSINGS = 2 ** 23;
const MAX_PIECES = 2 ** 22;

/** Whether a point with these windings in the two operands is in the result. */
export type IsInside = (first: number, second: number) => boolean;

/** A piece, and the side that it is a part of. */
export interface SidePiece extends Piece {
  readonly side: Vertex;
}

/** A run of sides that leads down the sweep. The line is crossing the one from `top` to `bottom`. */
class Chain {
  bottom: Vertex;
  /** Of each operand, just left of it. */
  firstWinding = 0;
  secondWinding = 0;
  /** 1 if the result is just on its right, -1 if just on its left, and otherwise 0. */
  border = 0;
  /** Where the piece that is under way began. */
  fromX: number;
  fromY: number;

  constructor(
    public top: Vertex,
    readonly isForward: boolean,
  ) {
    this.bottom = this.after(top);
    this.fromX = top.x;
    this.fromY = top.y;
  }

  get side(): Vertex {
    return this.isForward ? this.top : this.bottom;
  }

  after(vertex: Vertex): Vertex {
    return this.isForward ? vertex.next : vertex.previous;
  }

  /** What passing it from left to right adds to an operand's winding. */
  step(isSecond: boolean): number {
    return this.top.isSecond !== isSecond ? 0 : this.isForward ? -1 : 1;
  }

  /** Positive for a point on its right, and zero for one on its line. */
  offsetOf({ x, y }: Vertex): number {
    const { top, bottom } = this;
    return cross(x - top.x, y - top.y, bottom.x - top.x, bottom.y - top.y);
  }
}

/** Where two sides cross, held within both of their boxes. */
function crossingOf(a: Chain, b: Chain): { x: number; y: number } {
  const { top, bottom } = a;
  const before = b.offsetOf(top);
  const whole = before - b.offsetOf(bottom) || 1;
  // Dividing last gives sides that overlap the very same point.
  const x = top.x + ((bottom.x - top.x) * before) / whole;
  const y = top.y + ((bottom.y - top.y) * before) / whole;
  const left = Math.max(Math.min(top.x, bottom.x), Math.min(b.top.x, b.bottom.x));
  const right = Math.min(Math.max(top.x, bottom.x), Math.max(b.top.x, b.bottom.x));
  return { x: clamp(x, left, right), y: clamp(y, Math.max(top.y, b.top.y), Math.min(bottom.y, b.bottom.y)) };
}

function tooComplex(limit: string): never {
  throw new RangeError(`these shapes are too complex: a boolean operation allows at most ${limit}`);
}

class Sweep {
  readonly pieces: SidePiece[] = [];
  private readonly line = new SweepLine<Chain>();
  private readonly queue = new EventQueue<Chain>();
  private crossingCount = 0;

  constructor(private readonly isInside: IsInside) {}

  /** Handles every event up to a point, and those at it. */
  advanceTo(x: number, y: number): void {
    for (let place = this.queue.first; place !== undefined; place = this.queue.first) {
      if (place.eventY > y || (place.eventY === y && place.eventX > x)) return;
      if (place.isCrossing) {
        const crossing = crossingOf(place.item, place.right[0]!.item);
        this.swap(place, Math.round(crossing.x), Math.round(crossing.y));
      } else {
        this.passVertex(place);
      }
    }
  }

  /** Starts the two chains that lead down from a vertex. */
  open(peak: Vertex): void {
    const isForwardLeft =
      cross(peak.next.x - peak.x, peak.next.y - peak.y, peak.previous.x - peak.x, peak.previous.y - peak.y) < 0;
    const [left, right] = [new Chain(peak, isForwardLeft), new Chain(peak, !isForwardLeft)];
    const before = this.line.findLast((chain) => (chain.offsetOf(peak) || chain.offsetOf(left.bottom)) > 0);
    const first = this.line.insertAfter(before, left);
    const second = this.line.insertAfter(first, right);
    this.wind(first, peak.x, peak.y);
    this.wind(second, peak.x, peak.y);
    this.schedule(before);
    this.schedule(first);
    this.schedule(second);
  }

  private endPiece(chain: Chain, x: number, y: number): void {
    const { border, fromX, fromY, side } = chain;
    chain.fromX = x;
    chain.fromY = y;
    if (border === 0 || (x === fromX && y === fromY)) return;
    if (this.pieces.length === MAX_PIECES) tooComplex(`${MAX_PIECES} points in its result`);
    this.pieces.push(
      border < 0 ? { x0: fromX, y0: fromY, x1: x, y1: y, side } : { x0: x, y0: y, x1: fromX, y1: fromY, side },
    );
  }

  /** Counts a chain's windings from those of its left neighbour, as they are from this point on. */
  private wind(place: Place<Chain>, x: number, y: number): void {
    const chain = place.item;
    const before = place.left[0] === this.line.head ? null : place.left[0].item;
    const first = (chain.firstWinding = before ? before.firstWinding + before.step(false) : 0);
    const second = (chain.secondWinding = before ? before.secondWinding + before.step(true) : 0);
    const isRightInside = this.isInside(first + chain.step(false), second + chain.step(true));
    const border = Number(isRightInside) - Number(this.isInside(first, second));
    if (border === chain.border) return;
    this.endPiece(chain, x, y);
    chain.border = border;
  }

  /** A place's next event: its chain crosses the next one, if they are in the wrong order where one ends, or else ends. */
  private schedule(place: Place<Chain>): void {
    if (place === this.line.head) return;
    const left = place.item;
    const right = place.right[0]?.item;
    place.isCrossing = false;
    place.eventX = left.bottom.x;
    place.eventY = left.bottom.y;
    if (right !== undefined) {
      const end = comparePoints(left.bottom, right.bottom) <= 0 ? left.bottom : right.bottom;
      const overshoot = end === left.bottom ? right.offsetOf(end) : -left.offsetOf(end);
      if (overshoot > 0) {
        const { x, y } = crossingOf(left, right);
        place.isCrossing = true;
        place.eventX = y === end.y ? Math.min(x, end.x) : x;
        place.eventY = y;
      } else if (overshoot === 0 && left.offsetOf(right.top) === 0 && left.offsetOf(right.bottom) === 0) {
        overlapRoot(left.side).overlap = overlapRoot(right.side);
      }
    }
    this.queue.update(place);
  }

  /** Exchanges a place's chain with the next. */
  private swap(place: Place<Chain>, x: number, y: number): void {
    if (++this.crossingCount > MAX_CROSSINGS) tooComplex(`${MAX_CROSSINGS} crossings`);
    const next = place.right[0]!;
    const chain = place.item;
    place.item = next.item;
    next.item = chain;
    this.wind(place, x, y);
    this.wind(next, x, y);
    this.schedule(place.left[0]);
    this.schedule(place);
    this.schedule(next);
  }

  private passVertex(place: Place<Chain>): void {
    const chain = place.item;
    const vertex = chain.bottom;
    const following = chain.after(vertex);
    if (comparePoints(following, vertex) < 0) return this.close(place);
    this.endPiece(chain, vertex.x, vertex.y);
    chain.top = vertex;
    chain.bottom = following;
    this.schedule(place.left[0]);
    this.schedule(place);
  }

  /** The left one of the two chains that end at this place's vertex. */
  private leftOfPair(place: Place<Chain>): Place<Chain> {
    const { head } = this.line;
    const vertex = place.item.bottom;
    for (let left = place.left[0], right = place.right[0]; left !== head || right !== null;) {
      if (right?.item.bottom === vertex) break;
      if (left !== head && left.item.bottom === vertex) return left;
      if (left !== head) left = left.left[0];
      right = right && right.right[0];
    }
    return place;
  }

  /** Ends two chains at their vertex. Any that lie between them pass through it. */
  private close(place: Place<Chain>): void {
    const vertex = place.item.bottom;
    let left = this.leftOfPair(place);
    for (; left.right[0]!.item.bottom !== vertex; left = left.right[0]!) this.swap(left, vertex.x, vertex.y);
    for (const ended of [left.right[0]!, left]) {
      this.endPiece(ended.item, vertex.x, vertex.y);
      this.line.remove(ended);
      this.queue.remove(ended);
    }
    this.schedule(left.left[0]);
  }
}

/** Each ring is given by one of its vertices, of which no two neighbours are the same point. */
export function boundaryPieces(rings: readonly Vertex[], isInside: IsInside): SidePiece[] {
  const peaks: Vertex[] = [];
  for (const first of rings) {
    let vertex = first;
    do {
      if (comparePoints(vertex, vertex.next) < 0 && comparePoints(vertex, vertex.previous) < 0) peaks.push(vertex);
      vertex = vertex.next;
    } while (vertex !== first);
  }
  const sweep = new Sweep(isInside);
  for (const peak of peaks.sort(comparePoints)) {
    sweep.advanceTo(peak.x, peak.y);
    sweep.open(peak);
  }
  sweep.advanceTo(Infinity, Infinity);
  return sweep.pieces;
}
