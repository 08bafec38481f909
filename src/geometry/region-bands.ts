// A Region's storage, and the operations on it. Their time follows the bands that the smaller operand crosses.

/** The x at which a row of pixels starts and stops being inside, in turn. */
export type Edges = readonly number[];

/** The edges from `y` down to the next band. No band repeats the one above it, and the last is empty. */
export interface Band {
  readonly y: number;
  readonly edges: Edges;
}

/** Whether a pixel is in a result, given whether it is in each operand. A pixel in neither never is. */
export type Keeps = (first: boolean, second: boolean) => boolean;

export const MAX_COORDINATE = 2 ** 31;
/** What a Region that is made from a path or from rectangles may hold: 128 MB of numbers. */
const MAX_REGION_EDGES = 2 ** 24;

const NO_EDGES: Edges = [];

/** How many of the edges are at or before `x`. It is odd inside. */
export function edgesUpTo(edges: ArrayLike<number>, x: number): number {
  let low = 0;
  for (let high = edges.length; low < high;) {
    const probe = (low + high) >> 1;
    if (edges[probe] <= x) low = probe + 1;
    else high = probe;
  }
  return low;
}

function bandsUpTo(bands: readonly Band[], y: number): number {
  let low = 0;
  for (let high = bands.length; low < high;) {
    const probe = (low + high) >> 1;
    if (bands[probe].y <= y) low = probe + 1;
    else high = probe;
  }
  return low;
}

/** The edges of the last of the first `count` bands. */
function edgesAfter(bands: readonly Band[], count: number): Edges {
  return count > 0 ? bands[count - 1].edges : NO_EDGES;
}

export function edgesAt(bands: readonly Band[], y: number): Edges {
  return edgesAfter(bands, bandsUpTo(bands, y));
}

/** Adds a band below the others, unless it only goes on with the last. Returns whether it did. */
export function addBand(bands: Band[], y: number, edges: Edges): boolean {
  const above = edgesAfter(bands, bands.length);
  if (above === edges || (above.length === edges.length && above.every((x, i) => x === edges[i]))) return false;
  bands.push({ y, edges });
  return true;
}

export function checkEdgeCount(count: number): void {
  if (count > MAX_REGION_EDGES)
    throw new RangeError(
      `this Region is too complex: its rectangles would take over ${(8 * MAX_REGION_EDGES) >> 20} MB`,
    );
}

const swapped =
  (keeps: Keeps): Keeps =>
  (first, second) =>
    keeps(second, first);

export function combineEdges(long: Edges, short: Edges, keeps: Keeps): Edges {
  if (long.length < short.length) return combineEdges(short, long, swapped(keeps));
  const keepsRest = keeps(true, false);
  if (short.length === 0) return keepsRest ? long : NO_EDGES;
  let i = edgesUpTo(long, short[0] - 1);
  const edges = keepsRest ? long.slice(0, i) : [];
  for (let j = 0; j < short.length;) {
    const x = i < long.length ? Math.min(long[i], short[j]) : short[j];
    if (i < long.length && long[i] === x) i++;
    if (short[j] === x) j++;
    if (keeps(i % 2 === 1, j % 2 === 1) !== (edges.length % 2 === 1)) edges.push(x);
  }
  return keepsRest ? edges.concat(long.slice(i)) : edges;
}

/** Visits each row from the top of `guide` to its bottom at which either changes, until `visit` returns true. */
function someRow(
  bands: readonly Band[],
  guide: readonly Band[],
  visit: (edges: Edges, guideEdges: Edges, y: number) => boolean,
): boolean {
  if (guide.length === 0) return false;
  for (let i = bandsUpTo(bands, guide[0].y), j = 0; j < guide.length;) {
    const y = i < bands.length ? Math.min(bands[i].y, guide[j].y) : guide[j].y;
    if (i < bands.length && bands[i].y === y) i++;
    if (guide[j].y === y) j++;
    if (visit(edgesAfter(bands, i), edgesAfter(guide, j), y)) return true;
  }
  return false;
}

/** The result shares the bands that stay as they were. */
export function combineBands(long: readonly Band[], short: readonly Band[], keeps: Keeps): readonly Band[] {
  if (long.length < short.length) return combineBands(short, long, swapped(keeps));
  const keepsRest = keeps(true, false);
  if (short.length === 0) return keepsRest ? long : [];
  const bands = keepsRest ? long.slice(0, bandsUpTo(long, short[0].y - 1)) : [];
  someRow(long, short, (longEdges, shortEdges, y) => {
    addBand(bands, y, combineEdges(longEdges, shortEdges, keeps));
    return false;
  });
  return keepsRest ? bands.concat(long.slice(bandsUpTo(long, short[short.length - 1].y))) : bands;
}

/** Whether some pixel of `spans` is inside `edges`, or if `isInside` is false, outside. */
function someSpanIs(isInside: boolean, edges: Edges, spans: Edges): boolean {
  for (let i = 0; i < spans.length; i += 2) {
    const passed = edgesUpTo(edges, spans[i]);
    if ((passed % 2 === 1) === isInside || (passed < edges.length && edges[passed] < spans[i + 1])) return true;
  }
  return false;
}

export function bandsIntersect(long: readonly Band[], short: readonly Band[]): boolean {
  if (long.length < short.length) return bandsIntersect(short, long);
  return someRow(long, short, (a, b) => (a.length < b.length ? someSpanIs(true, b, a) : someSpanIs(true, a, b)));
}

export function bandsCover(outer: readonly Band[], inner: readonly Band[]): boolean {
  return !someRow(outer, inner, (edges, spans) => someSpanIs(false, edges, spans));
}
