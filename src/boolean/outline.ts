// In: the pieces of a boundary, in no order. Out: its rings, each as x and y in turn.
import { type Piece, type Vertex, cross, overlapRoot } from './grid';
import type { SidePiece } from './sweep';

/** Adds what is left of pieces along one line once those that run opposite ways have cancelled. */
function addNetPieces(kept: Piece[], pieces: readonly Piece[], line: Vertex): void {
  if (pieces.length === 1) return void kept.push(pieces[0]);
  const ends = pieces.flatMap(({ x0, y0, x1, y1 }) => [
    { x: x0, y: y0, change: 1 },
    { x: x1, y: y1, change: -1 },
  ]);
  const isSteep = Math.abs(line.next.y - line.y) > Math.abs(line.next.x - line.x);
  ends.sort((a, b) => (isSteep ? a.y - b.y || a.x - b.x : a.x - b.x || a.y - b.y));
  for (let i = 1, count = ends[0].change; i < ends.length; count += ends[i++].change) {
    const [from, to] = count > 0 ? [ends[i - 1], ends[i]] : [ends[i], ends[i - 1]];
    if (from.x === to.x && from.y === to.y) continue;
    for (let left = Math.abs(count); left > 0; left--) kept.push({ x0: from.x, y0: from.y, x1: to.x, y1: to.y });
  }
}

/** Where sides overlap, the sweep sees strips of no width between them, and outlines those too. */
function withoutOverlaps(pieces: readonly SidePiece[]): Piece[] {
  const kept: Piece[] = [];
  const byLine = new Map<Vertex, Piece[]>();
  for (const piece of pieces) {
    const line = piece.side.overlap && overlapRoot(piece.side);
    if (line === null) kept.push(piece);
    else if (byLine.has(line)) byLine.get(line)!.push(piece);
    else byLine.set(line, [piece]);
  }
  for (const [line, overlapping] of byLine) addNetPieces(kept, overlapping, line);
  return kept;
}

/** Numbers the points at which pieces start: each by the first piece that does. It is a hash table, probed in order. */
class Junctions {
  private readonly table: Int32Array;
  private readonly shift: number;

  constructor(private readonly pieces: readonly Piece[]) {
    this.shift = Math.clz32(2 * pieces.length + 1);
    this.table = new Int32Array(2 ** (32 - this.shift)).fill(-1);
  }

  /** The point's number, which becomes `index` if it has none. */
  numberOf(x: number, y: number, index: number): number {
    const { table, pieces } = this;
    let slot = mixed(mixed(0, x), y) >>> this.shift;
    for (; table[slot] >= 0; slot = (slot + 1) % table.length) {
      if (pieces[table[slot]].x0 === x && pieces[table[slot]].y0 === y) return table[slot];
    }
    return (table[slot] = index);
  }
}

/** Stirs all the bits of a coordinate into a hash. */
function mixed(hash: number, coordinate: number): number {
  const low = Math.imul(hash ^ coordinate, 0x9e3779b1);
  return Math.imul(low ^ (low >>> 15) ^ (coordinate / 2 ** 32), 0x85ebca6b);
}

/** A piece that leaves a junction or arrives there, and which way it lies from it. */
interface Spoke {
  readonly index: number;
  readonly isLeaving: boolean;
  readonly dx: number;
  readonly dy: number;
}

function clockwise(a: Spoke, b: Spoke): number {
  return Number((a.dy || a.dx) < 0) - Number((b.dy || b.dx) < 0) || cross(b.dx, b.dy, a.dx, a.dy);
}

/** Pairs the two spokes of each wedge of the inside, so that rings touch without crossing. */
function pairSpokes(spokes: Spoke[], successors: Int32Array): void {
  const leaving: number[] = [];
  const early: number[] = [];
  for (const { index, isLeaving } of spokes.sort(clockwise)) {
    if (isLeaving) leaving.push(index);
    else if (leaving.length > 0) successors[index] = leaving.pop()!;
    else early.push(index);
  }
  for (const index of early) successors[index] = leaving.pop()!;
}

/** The index of the piece that follows each. As many pieces leave a point as arrive there. */
function successorsOf(pieces: readonly Piece[]): Int32Array {
  const junctions = new Junctions(pieces);
  const forks = new Map<number, Spoke[]>();
  const leavingSpoke = (index: number): Spoke => {
    const { x0, y0, x1, y1 } = pieces[index];
    return { index, isLeaving: true, dx: x1 - x0, dy: y1 - y0 };
  };
  pieces.forEach(({ x0, y0 }, index) => {
    const junction = junctions.numberOf(x0, y0, index);
    if (junction === index) return;
    if (!forks.has(junction)) forks.set(junction, [leavingSpoke(junction)]);
    forks.get(junction)!.push(leavingSpoke(index));
  });
  const successors = new Int32Array(pieces.length);
  pieces.forEach(({ x0, y0, x1, y1 }, index) => {
    successors[index] = junctions.numberOf(x1, y1, index);
    forks.get(successors[index])?.push({ index, isLeaving: false, dx: x0 - x1, dy: y0 - y1 });
  });
  for (const spokes of forks.values()) pairSpokes(spokes, successors);
  return successors;
}

/** Whether the points at two indices of a ring lie on one line with a third. */
function isInLine(ring: readonly number[], first: number, second: number, x: number, y: number): boolean {
  return cross(ring[first] - x, ring[first + 1] - y, ring[second] - x, ring[second + 1] - y) === 0;
}

/** Without the points on a straight line where its two ends meet. */
function withCleanSeam(ring: number[]): number[] {
  let [start, end] = [0, ring.length];
  while (end - start >= 6) {
    if (isInLine(ring, end - 4, end - 2, ring[start], ring[start + 1])) end -= 2;
    else if (isInLine(ring, end - 2, start, ring[start + 2], ring[start + 3])) start += 2;
    else return ring.slice(start, end);
  }
  return [];
}

/** Rings run clockwise round the inside, and have a corner at each point. */
export function* ringsOf(boundary: readonly SidePiece[]): Generator<number[]> {
  const pieces = withoutOverlaps(boundary);
  const successors = successorsOf(pieces);
  const isUsed = new Uint8Array(pieces.length);
  for (let first = 0; first < pieces.length; first++) {
    if (isUsed[first]) continue;
    const ring: number[] = [];
    for (let index = first; !isUsed[index]; index = successors[index]) {
      const { x0, y0 } = pieces[index];
      isUsed[index] = 1;
      while (ring.length >= 4 && isInLine(ring, ring.length - 4, ring.length - 2, x0, y0)) ring.length -= 2;
      ring.push(x0, y0);
    }
    const corners = withCleanSeam(ring);
    if (corners.length > 0) yield corners;
  }
}
