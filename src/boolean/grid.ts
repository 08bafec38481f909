// Points with whole coordinates, on which every test of side is exact.

/** Differences of such coordinates are exact in f64, with bits to spare for placing a crossing. */
export const MAX_GRID_COORDINATE = 2 ** 46;

/** A corner of a ring of an operand. It also stands for the side that leads to `next`. */
export class Vertex {
  next: Vertex = this;
  previous: Vertex = this;
  /** Leads towards the one side that stands for all those which overlap this one. Null if none does. */
  overlap: Vertex | null = null;

  constructor(
    readonly x: number,
    readonly y: number,
    readonly isSecond: boolean,
  ) {}
}

/** A directed part of a result's boundary. The inside is on its right, on screen. */
export interface Piece {
  readonly x0: number;
  readonly y0: number;
  readonly x1: number;
  readonly y1: number;
}

/** The order of the sweep: down, and along each row to the right. A level side so has a top like any other. */
export function comparePoints(a: { x: number; y: number }, b: { x: number; y: number }): number {
  return a.y - b.y || a.x - b.x;
}

/** Twice the rounding error of a difference of two products, as a share of their sizes. */
const PRODUCT_ERROR = 2 ** -51;

/** The cross product of two vectors of whole numbers. Its sign is exact. */
export function cross(ax: number, ay: number, bx: number, by: number): number {
  const first = ax * by;
  const second = ay * bx;
  const size = Math.abs(first) + Math.abs(second);
  if (size <= Number.MAX_SAFE_INTEGER || Math.abs(first - second) > PRODUCT_ERROR * size) return first - second;
  return Number(BigInt(ax) * BigInt(by) - BigInt(ay) * BigInt(bx));
}

/** The side that stands for all those which overlap one. */
export function overlapRoot(side: Vertex): Vertex {
  let root = (side.overlap ??= side);
  while (root.overlap !== root) root = root.overlap = root.overlap!.overlap!;
  return root;
}
