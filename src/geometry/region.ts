import { integerBetween, oneOf, refuse } from '../support/checks';
import { Path, outlineOf } from './path';
import type { PointLike } from './point';
import { Rect } from './rect';
import {
  type Band,
  type Keeps,
  MAX_COORDINATE,
  addBand,
  bandsCover,
  bandsIntersect,
  combineBands,
  combineEdges,
  edgesAt,
  edgesUpTo,
} from './region-bands';
import { bandsOfBoxes } from './region-rects';
import { bandsOfPolygons } from './region-scan';
import { damaged, loadNumbers, storeNumbers } from './serialize';
import { FILL_RULES, type FillRule, type Shape, isEvenOdd, isInverse } from './shape';

/** How two regions combine. */
export type RegionOperation = 'union' | 'intersect' | 'difference' | 'reverse-difference' | 'xor' | 'replace';

const KEEPS: Record<RegionOperation, Keeps> = {
  union: (own, other) => own || other,
  intersect: (own, other) => own && other,
  difference: (own, other) => own && !other,
  'reverse-difference': (own, other) => other && !own,
  xor: (own, other) => own !== other,
  replace: (_own, other) => other,
};

/** How a shape becomes a Region. */
export interface RegionOptions {
  /** Default 'nonzero'. An inverse rule needs a `clip`. */
  readonly fillRule?: FillRule;
  /** Only these pixels are looked at. */
  readonly clip?: Region | Rect;
}

const OPERATIONS = Object.keys(KEEPS) as RegionOperation[];
/** In pixels: how closely curves are followed. */
const CURVE_TOLERANCE = 0.01;

const isIncreasing = (values: readonly number[]): boolean =>
  values.every((value, i) => i === 0 || value > values[i - 1]);

const coordinate = (name: string, value: number): number =>
  integerBetween(name, value, -MAX_COORDINATE, MAX_COORDINATE);

function wholeRect(name: string, rect: Rect): Rect {
  if (typeof rect?.abs !== 'function') refuse(name, 'a Rect', rect);
  for (const side of ['x0', 'y0', 'x1', 'y1'] as const) coordinate(`${name}.${side}`, rect[side]);
  return rect.abs();
}

/** An immutable set of whole pixels. It is a Shape, so it can clip a Canvas. */
export class Region implements Shape {
  private bands: readonly Band[] = [];

  /** The pixels of a rectangle of whole numbers, or none. */
  constructor(rect?: Rect) {
    if (rect === undefined) return;
    const { x0, y0, x1, y1 } = wholeRect('rect', rect);
    if (!rect.isEmpty)
      this.bands = [
        { y: y0, edges: [x0, x1] },
        { y: y1, edges: [] },
      ];
  }

  private static of(bands: readonly Band[]): Region {
    const region = new Region();
    region.bands = bands;
    return region;
  }

  private static from(area: Region | Rect): Region {
    return area instanceof Region ? area : new Region(area);
  }

  /** The union of rectangles of whole numbers. */
  static fromRects(rects: Iterable<Rect>): Region {
    if (typeof rects?.[Symbol.iterator] !== 'function') refuse('rects', 'a list of Rects', rects);
    const checked = Array.from(rects, (rect, index) => wholeRect(`rects[${index}]`, rect));
    return Region.of(bandsOfBoxes(checked.filter(({ isEmpty }) => !isEmpty)));
  }

  /** The pixels whose centres a fill of the shape covers. */
  static fromPath(shape: Shape, options: RegionOptions = {}): Region {
    const fillRule = oneOf('fillRule', options.fillRule ?? 'nonzero', FILL_RULES);
    const clip = options.clip === undefined ? null : Region.from(options.clip);
    if (clip === null && isInverse(fillRule)) refuse('clip', 'a Region or a Rect for an inverse fill rule', undefined);
    const lines = outlineOf(shape, CURVE_TOLERANCE).flattened(CURVE_TOLERANCE);
    const within = clip?.bounds() ?? wholeRect("the shape's bounds", lines.controlBounds().expand());
    const filled = Region.of(bandsOfPolygons(lines.stream, isEvenOdd(fillRule), within));
    return clip?.combine(filled, isInverse(fillRule) ? 'difference' : 'intersect') ?? filled;
  }

  /** Reads what `serialize` wrote. */
  static deserialize(bytes: Uint8Array): Region {
    const numbers = loadNumbers('Region', bytes);
    if (!numbers.every((value) => Number.isInteger(value) && Math.abs(value) <= MAX_COORDINATE))
      damaged('Region', 'a number is not a 32-bit integer');
    const bands: Band[] = [];
    for (let at = 0; at < numbers.length; at += 2 + numbers[at + 1]) {
      const edges = numbers.slice(at + 2, at + 2 + numbers[at + 1]);
      if (edges.length !== numbers[at + 1] || edges.length % 2 !== 0 || !isIncreasing(edges))
        damaged('Region', `the band at number ${at} is not valid`);
      bands.push({ y: numbers[at], edges });
    }
    if (!isIncreasing(bands.map(({ y }) => y)) || bands.at(-1)?.edges.length)
      damaged('Region', 'its bands are out of order or never end');
    const distinct: Band[] = [];
    for (const { y, edges } of bands) addBand(distinct, y, edges);
    return Region.of(distinct);
  }

  serialize(): Uint8Array {
    return storeNumbers(
      'Region',
      this.bands.flatMap(({ y, edges }) => [y, edges.length, ...edges]),
    );
  }
  get isEmpty(): boolean {
    return this.bands.length === 0;
  }

  combine(other: Region | Rect, operation: RegionOperation): Region {
    const keeps = KEEPS[oneOf('operation', operation, OPERATIONS)];
    return Region.of(combineBands(this.bands, Region.from(other).bands, keeps));
  }

  intersects(other: Region | Rect): boolean {
    return bandsIntersect(this.bands, Region.from(other).bands);
  }
  /** Whether every pixel of the other is in this one. */
  covers(other: Region | Rect): boolean {
    return bandsCover(this.bands, Region.from(other).bands);
  }

  translate(dx: number, dy: number): Region {
    return Region.of(
      this.bands.map(({ y, edges }) => ({
        y: coordinate('y + dy', y + dy),
        edges: edges.map((x) => coordinate('x + dx', x + dx)),
      })),
    );
  }

  /** Rectangles that tile the region, row by row. */
  rects(): Rect[] {
    return this.bands.flatMap(({ y, edges }, band) =>
      edges.flatMap((x, i) => (i % 2 ? [] : new Rect(x, y, edges[i + 1], this.bands[band + 1].y))),
    );
  }

  bounds(): Rect {
    if (this.isEmpty) return Rect.ZERO;
    let [x0, x1] = [Infinity, -Infinity];
    for (const { edges } of this.bands) [x0, x1] = [Math.min(x0, edges[0] ?? x0), Math.max(x1, edges.at(-1) ?? x1)];
    return new Rect(x0, this.bands[0].y, x1, this.bands.at(-1)!.y);
  }
  area(): number {
    let area = 0;
    this.bands.forEach(({ y, edges }, band) => {
      for (let i = 0; i < edges.length; i += 2) area += (edges[i + 1] - edges[i]) * (this.bands[band + 1].y - y);
    });
    return area;
  }
  perimeter(): number {
    return this.toPath().perimeter();
  }
  winding(x: number, y: number): number {
    return edgesUpTo(edgesAt(this.bands, y), x) % 2;
  }
  contains(x: number, y: number): boolean {
    return this.winding(x, y) !== 0;
  }

  /** The boundary, clockwise round the inside. */
  toPath(): Path {
    // By y and then x, the far ends of the sides that leave each corner.
    const exits = new Map(this.bands.map(({ y }) => [y, new Map<number, PointLike[]>()]));
    const inOrder: PointLike[][] = [];
    const addSide = (fromX: number, fromY: number, x: number, y: number): void => {
      const row = exits.get(fromY)!;
      if (!row.get(fromX)?.push({ x, y })) inOrder.push(row.set(fromX, [{ x, y }]).get(fromX)!);
    };
    this.bands.forEach(({ y, edges }, band) => {
      const above = this.bands[band - 1]?.edges ?? [];
      const [tops, bottoms] = [
        combineEdges(edges, above, KEEPS.difference),
        combineEdges(above, edges, KEEPS.difference),
      ];
      for (let i = 0; i < tops.length; i += 2) addSide(tops[i], y, tops[i + 1], y);
      for (let i = 0; i < bottoms.length; i += 2) addSide(bottoms[i + 1], y, bottoms[i], y);
      edges.forEach((x, i) =>
        i % 2 ? addSide(x, y, x, this.bands[band + 1].y) : addSide(x, this.bands[band + 1].y, x, y),
      );
    });
    const path = new Path();
    for (const ends of inOrder) {
      if (ends.length === 0) continue;
      const corners = [];
      for (let next = ends.pop(); next; next = exits.get(next.y)!.get(next.x)!.pop()) corners.push(next);
      path.polygon(corners);
    }
    return path;
  }
}
