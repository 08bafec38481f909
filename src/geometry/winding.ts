import { Verb } from '../kernel/layout';
import { flattenStream } from './flatten';
import { RECORD_LENGTH, type Stream } from './stream';
import { Transform } from './transform';

export interface Hit {
  /** Half-open: a point on a left or top edge is inside, and one on a right or bottom edge is not. */
  readonly winding: number;
  readonly isOnEdge: boolean;
}

/** Calls `visit` with the records at the two ends of each line of a stream of lines, closing each subpath. */
export function forEachSide(lines: Stream, visit: (from: number, to: number) => void): void {
  let start = 0;
  let last = 0;
  for (let at = 0; at < lines.length; at += RECORD_LENGTH[lines[at]]) {
    if (lines[at] === Verb.Close) continue;
    if (lines[at] === Verb.Line) visit(last, at);
    else if (last !== start) visit(last, start);
    if (lines[at] === Verb.Move) start = at;
    last = at;
  }
  if (last !== start) visit(last, start);
}

/** Tests a point against a stream of lines, closing each subpath. */
export function hitPolylines(lines: Stream, x: number, y: number): Hit {
  let winding = 0;
  let isOnEdge = false;
  forEachSide(lines, (from, to) => {
    const [x0, y0, x1, y1] = [lines[from + 1] - x, lines[from + 2] - y, lines[to + 1] - x, lines[to + 2] - y];
    const side = x0 * y1 - y0 * x1;
    if (side === 0 && x0 * x1 <= 0 && y0 * y1 <= 0) isOnEdge = true;
    if (y0 <= 0 && y1 > 0 && side > 0) winding++;
    else if (y1 <= 0 && y0 > 0 && side < 0) winding--;
  });
  return { winding, isOnEdge };
}

/** The path is magnified to about this many pixels, and only what passes near the point is flattened. */
const MAGNIFIED_SIZE = 2 ** 32;

/** Tests a point against any path whose larger side is `size`. Curves are followed to a part in 10^10. */
export function hitStream(stream: Stream, size: number, x: number, y: number): Hit {
  // A power of two scales exactly, so a point on a straight edge stays on it.
  const scale = 2 ** Math.min(Math.round(Math.log2(MAGNIFIED_SIZE / size)), 200);
  const magnify = new Transform(scale, 0, 0, scale, -x * scale, -y * scale);
  return hitPolylines(flattenStream(stream, magnify, 0.25, 'origin'), 0, 0);
}
