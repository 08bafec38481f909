import { integerBetween, oneOf } from '../support/checks';
import { Path } from './path';
import { Rect } from './rect';
import { damaged, loadNumbers, storeNumbers } from './serialize';
import type { Shape } from './shape';

/** How two regions combine. */
export type RegionOperation = 'union' | 'intersect' | 'difference' | 'reverse-difference' | 'xor' | 'replace';

const KEEPS: Record<RegionOperation, (own: boolean, other: boolean) => boolean> = {
  union: (own, other) => own || other,
  intersect: (own, other) => own && other,
  difference: (own, other) => own && !other,
  'reverse-difference': (own, other) => other && !own,
  xor: (own, other) => own !== other,
  replace: (_own, other) => other,
};

/** From `y` down to the next band, the x at which the region starts and stops in turn. The last band is empty. */
interface Band {
  readonly y: number;
  readonly edges: readonly number[];
}

const LIMIT = 2 ** 31;
const isIncreasing = (values: readonly number[]): boolean =>
  values.every((value, i) => i === 0 || value > values[i - 1]);

function combineEdges(
  own: readonly number[],
  other: readonly number[],
  keeps: (own: boolean, other: boolean) => boolean,
): number[] {
  const edges: number[] = [];
  for (let i = 0, j = 0; i < own.length || j < other.length;) {
    const x = Math.min(own[i] ?? Infinity, other[j] ?? Infinity);
    if (own[i] === x) i++;
    if (other[j] === x) j++;
    if (keeps(i % 2 === 1, j % 2 === 1) !== (edges.length % 2 === 1)) edges.push(x);
  }
  return edges;
}

/** An immutable set of whole pixels. It is a Shape, so it can clip a Canvas. */
export class Region implements Shape {
  private bands: readonly Band[] = [];

  /** The pixels of a rectangle of whole numbers, or none. */
  constructor(rect?: Rect) {
    if (rect === undefined) return;
    for (const side of ['x0', 'y0', 'x1', 'y1'] as const) integerBetween(`rect.${side}`, rect[side], -LIMIT, LIMIT);
    const { x0, y0, x1, y1 } = rect.abs();
    if (!rect.isEmpty)
      this.bands = [
        { y: y0, edges: [x0, x1] },
        { y: y1, edges: [] },
      ];
  }

  /** Drops each band that only goes on with the one above. */
  private static of(bands: readonly Band[]): Region {
    const region = new Region();
    region.bands = bands.filter(({ edges }, i) => edges.join() !== (bands[i - 1]?.edges.join() ?? ''));
    return region;
  }

  /** Reads what `serialize` wrote. */
  static deserialize(bytes: Uint8Array): Region {
    const numbers = loadNumbers('Region', bytes);
    if (!numbers.every((value) => Number.isInteger(value) && Math.abs(value) <= LIMIT))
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
    return Region.of(bands);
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
    const keeps = KEEPS[oneOf('operation', operation, Object.keys(KEEPS) as RegionOperation[])];
    const [first, second] = [this.bands, (other instanceof Region ? other : new Region(other)).bands];
    const bands: Band[] = [];
    for (let i = 0, j = 0; i < first.length || j < second.length;) {
      const y = Math.min(first[i]?.y ?? Infinity, second[j]?.y ?? Infinity);
      if (first[i]?.y === y) i++;
      if (second[j]?.y === y) j++;
      bands.push({ y, edges: combineEdges(first[i - 1]?.edges ?? [], second[j - 1]?.edges ?? [], keeps) });
    }
    return Region.of(bands);
  }

  intersects(other: Region | Rect): boolean {
    return !this.combine(other, 'intersect').isEmpty;
  }
  /** Whether every pixel of the other is in this one. */
  covers(other: Region | Rect): boolean {
    return this.combine(other, 'reverse-difference').isEmpty;
  }

  translate(dx: number, dy: number): Region {
    const moved = (name: string, value: number): number => integerBetween(name, value, -LIMIT, LIMIT);
    return Region.of(
      this.bands.map(({ y, edges }) => ({
        y: moved('y + dy', y + dy),
        edges: edges.map((x) => moved('x + dx', x + dx)),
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
    return this.isEmpty ? Rect.ZERO : this.rects().reduce((all, rect) => all.union(rect));
  }
  area(): number {
    return this.rects().reduce((sum, rect) => sum + rect.area(), 0);
  }
  perimeter(): number {
    return this.toPath().perimeter();
  }
  winding(x: number, y: number): number {
    return (this.bands.findLast((band) => band.y <= y)?.edges.filter((edge) => edge <= x).length ?? 0) % 2;
  }
  contains(x: number, y: number): boolean {
    return this.winding(x, y) !== 0;
  }

  /** The boundary, clockwise round the inside. */
  toPath(): Path {
    const exits = new Map<string, [number, number][]>();
    const addSide = (from: [number, number], to: [number, number]): void =>
      void exits.set(`${from}`, [...(exits.get(`${from}`) ?? []), to]);
    this.bands.forEach(({ y, edges }, band) => {
      const above = this.bands[band - 1]?.edges ?? [];
      const [tops, bottoms] = [
        combineEdges(edges, above, KEEPS.difference),
        combineEdges(above, edges, KEEPS.difference),
      ];
      for (let i = 0; i < tops.length; i += 2) addSide([tops[i], y], [tops[i + 1], y]);
      for (let i = 0; i < bottoms.length; i += 2) addSide([bottoms[i + 1], y], [bottoms[i], y]);
      edges.forEach((x, i) =>
        i % 2 ? addSide([x, y], [x, this.bands[band + 1].y]) : addSide([x, this.bands[band + 1].y], [x, y]),
      );
    });
    const path = new Path();
    for (const ends of exits.values()) {
      if (ends.length === 0) continue;
      const corners = [];
      for (let next = ends.pop(); next; next = exits.get(`${next}`)!.pop()) corners.push({ x: next[0], y: next[1] });
      path.polygon(corners);
    }
    return path;
  }
}
