// Boolean operations on shapes: flatten them onto a grid, sweep for the result's boundary, and join that into rings.
import { Path, outlineOf } from '../geometry/path';
import { type Shape, isFilled } from '../geometry/shape';
import { RECORD_LENGTH, type Stream } from '../geometry/stream';
import { Verb } from '../kernel/layout';
import { oneOf, positive, refuse } from '../support/checks';
import { MAX_GRID_COORDINATE, Vertex, comparePoints } from './grid';
import { ringsOf } from './outline';
import { boundaryPieces } from './sweep';

/** How the operands are read. The result is lines, and fills alike by either rule. */
export interface BooleanOptions {
  /** The result's boundary is within this of the true one. Default 0.01. */
  readonly tolerance?: number;
  /** Default 'nonzero'. */
  readonly fillRule?: 'nonzero' | 'evenodd';
}

/** Points are rounded to a grid with at least this many steps in the tolerance. */
const GRID_STEPS = 16;

/** Adds a vertex of each subpath of a stream of lines, rounded to the grid, that has at least three. */
function addRings(rings: Vertex[], lines: Stream, scale: number, isSecond: boolean): void {
  for (let at = 0; at < lines.length;) {
    const ring: Vertex[] = [];
    do {
      if (lines[at] !== Verb.Close) {
        const vertex = new Vertex(Math.round(lines[at + 1] * scale), Math.round(lines[at + 2] * scale), isSecond);
        if (ring.length === 0 || comparePoints(vertex, ring[ring.length - 1]) !== 0) ring.push(vertex);
      }
      at += RECORD_LENGTH[lines[at]];
    } while (at < lines.length && lines[at] !== Verb.Move);
    if (comparePoints(ring[0], ring[ring.length - 1]) === 0) ring.pop();
    if (ring.length < 3) continue;
    ring.forEach((vertex, i) => {
      vertex.next = ring[(i + 1) % ring.length];
      vertex.next.previous = vertex;
    });
    rings.push(ring[0]);
  }
}

function combine(
  keeps: (first: boolean, second: boolean) => boolean,
  shapes: readonly Shape[],
  { tolerance = 0.01, fillRule = 'nonzero' }: BooleanOptions,
): Path {
  const scale = 2 ** Math.ceil(Math.log2(GRID_STEPS / positive('tolerance', tolerance)));
  oneOf('fillRule', fillRule, ['nonzero', 'evenodd']);
  const rings: Vertex[] = [];
  shapes.forEach((shape, index) => {
    const path = outlineOf(shape, tolerance / 4);
    const { x0, y0, x1, y1 } = path.controlBounds();
    if (!(Math.max(-x0, -y0, x1, y1) * scale <= MAX_GRID_COORDINATE))
      refuse('tolerance', 'larger for coordinates this large', tolerance);
    addRings(rings, path.flattened(tolerance / 2).stream, scale, index > 0);
  });
  const pieces = boundaryPieces(rings, (first, second) => keeps(isFilled(first, fillRule), isFilled(second, fillRule)));
  const result = new Path();
  for (const ring of ringsOf(pieces)) {
    // Adding zero turns -0 into 0.
    result.moveTo(ring[0] / scale + 0, ring[1] / scale + 0);
    for (let i = 2; i < ring.length; i += 2) result.lineTo(ring[i] / scale + 0, ring[i + 1] / scale + 0);
    result.close();
  }
  return result;
}

/** What is in either shape. */
export function union(first: Shape, second: Shape, options: BooleanOptions = {}): Path {
  return combine((a, b) => a || b, [first, second], options);
}

/** What is in both shapes. */
export function intersect(first: Shape, second: Shape, options: BooleanOptions = {}): Path {
  return combine((a, b) => a && b, [first, second], options);
}

/** What is in the first shape and not in the second. */
export function difference(first: Shape, second: Shape, options: BooleanOptions = {}): Path {
  return combine((a, b) => a && !b, [first, second], options);
}

/** What is in just one of the shapes. */
export function xor(first: Shape, second: Shape, options: BooleanOptions = {}): Path {
  return combine((a, b) => a !== b, [first, second], options);
}

/** The same area, with an outline that does not cross itself. */
export function simplify(shape: Shape, options: BooleanOptions = {}): Path {
  return union(shape, new Path(), options);
}
