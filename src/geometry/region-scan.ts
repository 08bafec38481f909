// The pixels whose centres are inside polygons, as bands. A centre on a right or bottom edge is inside, as in a fill
// without anti-aliasing.
import type { Box } from '../support/box';
import { type Band, addBand, checkEdgeCount } from './region-bands';
import type { Stream } from './stream';
import { forEachSide } from './winding';

/** How often sides may cross the rows that have to be looked at. This many take about two seconds. */
const MAX_CROSSINGS = 2 ** 24;
/** A band takes at least the memory of this many edges. */
const BAND_COST_EDGES = 16;

/** A side of a polygon, from its upper end, and the rows whose centres it crosses. */
interface Side {
  readonly x: number;
  readonly y: number;
  readonly slope: number;
  readonly isDownward: boolean;
  readonly firstRow: number;
  readonly endRow: number;
}

function sidesOf(lines: Stream, within: Box): Side[] {
  const sides: Side[] = [];
  forEachSide(lines, (from, to) => {
    const isDownward = lines[from + 2] < lines[to + 2];
    const [upper, lower] = isDownward ? [from, to] : [to, from];
    const [x, y, endX, endY] = [lines[upper + 1], lines[upper + 2], lines[lower + 1], lines[lower + 2]];
    const firstRow = Math.max(Math.floor(y + 0.5), within.y0);
    const endRow = Math.min(Math.floor(endY + 0.5), within.y1);
    const isBeside = Math.max(x, endX) <= within.x0 || Math.min(x, endX) >= within.x1;
    // Halves have a finite difference.
    const slope = isBeside ? 0 : (endX / 2 - x / 2) / (endY / 2 - y / 2);
    if (firstRow < endRow) sides.push({ x, y, slope, isDownward, firstRow, endRow });
  });
  return sides.sort((a, b) => a.firstRow - b.firstRow);
}

function checkCrossings(count: number): void {
  if (count > MAX_CROSSINGS)
    throw new RangeError(`this Region is too complex: its outline may cross rows at most ${MAX_CROSSINGS} times`);
}

/** Each crossing is twice its column, and one more if it runs downward. */
function edgesOf(crossings: Float64Array, isEvenOdd: boolean): number[] {
  const edges: number[] = [];
  for (let i = 0, winding = 0; i < crossings.length;) {
    const x = Math.floor(crossings[i] / 2);
    for (; i < crossings.length && crossings[i] < 2 * x + 2; i++) winding += crossings[i] > 2 * x ? 1 : -1;
    if ((isEvenOdd ? winding % 2 !== 0 : winding !== 0) !== (edges.length % 2 === 1)) edges.push(x);
  }
  return edges;
}

/** Rows that only upright sides cross are alike, and are passed in one step. */
export function bandsOfPolygons(lines: Stream, isEvenOdd: boolean, within: Box): Band[] {
  const sides = sidesOf(lines, within);
  checkCrossings(sides.reduce((sum, side) => sum + (side.slope === 0 ? 1 : side.endRow - side.firstRow), 0));
  const crossings = new Float64Array(sides.length);
  const bands: Band[] = [];
  let active: Side[] = [];
  let [started, crossingCount, edgeCount] = [0, 0, 0];
  for (let row = sides[0]?.firstRow ?? Infinity; row < Infinity;) {
    active = active.filter(({ endRow }) => endRow > row);
    while (sides[started]?.firstRow === row) active.push(sides[started++]);
    checkCrossings((crossingCount += active.length));
    let nextRow = sides[started]?.firstRow ?? Infinity;
    for (let i = 0; i < active.length; i++) {
      const { x, y, slope, isDownward, endRow } = active[i];
      const column = Math.floor(x + slope * (row + 0.5 - y) + 0.5);
      crossings[i] = 2 * (column > within.x0 ? Math.min(column, within.x1) : within.x0) + Number(isDownward);
      nextRow = Math.min(nextRow, slope === 0 ? endRow : row + 1);
    }
    const edges = edgesOf(crossings.subarray(0, active.length).sort(), isEvenOdd);
    if (addBand(bands, row, edges)) checkEdgeCount((edgeCount += Math.max(edges.length, BAND_COST_EDGES)));
    row = nextRow;
  }
  return bands;
}
