import { Path } from '../geometry/path';
import type { PointLike } from '../geometry/point';
import type { Rect } from '../geometry/rect';
import { subpathsOf } from '../geometry/segments';
import type { Shape } from '../geometry/shape';
import { finite, oneOf } from '../support/checks';
import { type Span, spansByRow, stripsOf } from './strips';

/** One row of pixels. */
export interface Scanline {
  readonly y: number;
  readonly spans: readonly Span[];
}

/** Coordinates in 24.8 fixed point have this many steps in a pixel. */
const FIXED_ONE = 256;

/** Gathers outlines and sweeps their raw coverage row by row, in the manner of AGG. */
export class ScanlineRasterizer {
  fillRule: 'nonzero' | 'evenodd' = 'nonzero';
  /** Whether an outline that is left open is closed. If not, its winding runs on to the right of the bounds. */
  autoClose = true;
  /** Only the pixels that this touches are swept. */
  clipBox: Rect | null = null;
  private outlines = new Path();
  private edges = new Path();
  private swept: { key: string; rows: Map<number, Span[]> } | null = null;

  /** Forgets the outlines, and keeps the settings. */
  reset(): void {
    [this.outlines, this.edges, this.swept] = [new Path(), new Path(), null];
  }

  moveTo(x: number, y: number): void {
    this.outlines.moveTo(x, y);
  }
  lineTo(x: number, y: number): void {
    this.outlines.lineTo(x, y);
  }
  closePolygon(): void {
    this.outlines.close();
  }
  addPath(shape: Shape): void {
    this.outlines.addPath(shape.toPath());
  }
  /** A lone edge, which other edges must bring back to where it began. */
  edge(x0: number, y0: number, x1: number, y1: number): void {
    this.edges.polygon(
      [
        { x: x0, y: y0 },
        { x: x1, y: y1 },
      ],
      false,
    );
  }
  moveToFixed(x: number, y: number): void {
    this.moveTo(x / FIXED_ONE, y / FIXED_ONE);
  }
  lineToFixed(x: number, y: number): void {
    this.lineTo(x / FIXED_ONE, y / FIXED_ONE);
  }
  edgeFixed(x0: number, y0: number, x1: number, y1: number): void {
    this.edge(x0 / FIXED_ONE, y0 / FIXED_ONE, x1 / FIXED_ONE, y1 / FIXED_ONE);
  }

  /** The whole pixels that the outlines touch, within the clip box. */
  bounds(): Rect {
    const bounds = this.outlines.clone().addPath(this.edges).bounds().expand();
    return this.clipBox ? bounds.intersect(this.clipBox.abs().expand()) : bounds;
  }

  private rows(): Map<number, Span[]> {
    const key = JSON.stringify([
      this.outlines.stream.length,
      this.edges.stream.length,
      this.fillRule,
      this.autoClose,
      this.clipBox,
    ]);
    if (this.swept?.key === key) return this.swept.rows;
    const clip = this.bounds();
    const path = this.outlines.clone();
    // A fill closes every outline. Going round by the far right takes the closing edge back out of sight.
    const reopen = (start: PointLike, end: PointLike): void =>
      void path.polygon([start, end, { x: clip.x1 + 8, y: end.y }, { x: clip.x1 + 8, y: start.y }]);
    for (const sides of [
      ...subpathsOf(this.edges.stream),
      ...(this.autoClose ? [] : subpathsOf(this.outlines.stream)),
    ]) {
      reopen(sides[0].points[0], sides[sides.length - 1].points.at(-1)!);
    }
    const strips = stripsOf(path, {
      fillRule: oneOf('fillRule', this.fillRule, ['nonzero', 'evenodd'] as const),
      clip,
    });
    const rows = new Map([...spansByRow(strips, clip.x0, clip.x1)].filter(([y]) => y >= clip.y0 && y < clip.y1));
    this.swept = { key, rows };
    return rows;
  }

  /** The rows that have coverage, from the top or from row `fromY`. */
  *scanlines(fromY: number = -Infinity): Generator<Scanline> {
    for (const [y, spans] of this.rows()) if (y >= fromY) yield { y, spans };
  }

  /** Whether the pixel at a point has any coverage. */
  hitTest(x: number, y: number): boolean {
    return (
      this.rows()
        .get(Math.floor(finite('y', y)))
        ?.some((span) => finite('x', x) >= span.x && x < span.x + span.length) ?? false
    );
  }
}
