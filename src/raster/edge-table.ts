import { Path } from '../geometry/path';
import { subpathsOf } from '../geometry/segments';
import type { Shape } from '../geometry/shape';
import { Transform } from '../geometry/transform';
import { TILE_SIZE } from '../kernel/layout';
import type { Scanline } from './scanlines';
import { type RasterOptions, spansByRow, stripsOf } from './strips';

/** A line in the direction that the path takes it. */
export interface Edge {
  readonly x0: number;
  readonly y0: number;
  readonly x1: number;
  readonly y1: number;
  /** Zero for a level edge. */
  readonly dxdy: number;
  /** Zero for an upright edge. */
  readonly dydx: number;
}

/** How a shape becomes edges. */
export interface EdgeTableOptions {
  readonly transform?: Transform;
  /** In device pixels. Default 0.1. */
  readonly flatness?: number;
  /** Whether open subpaths get a closing edge. Default on. */
  readonly closeSubpaths?: boolean;
}

/** Samples along each side of a pixel when supersampling. */
const AA_SCALE = TILE_SIZE;

/** A shape as immutable, flattened edges in device space, in the manner of Splash's XPath. */
export class EdgeTable {
  readonly edges: readonly Edge[];

  /** `scale` is 1, or 4 for a table from `aaScale`. */
  private constructor(
    private readonly lines: Path,
    private readonly closes: boolean,
    readonly scale: number,
  ) {
    this.edges = subpathsOf(lines.stream).flatMap((sides) => {
      const closing = closes ? [[sides[sides.length - 1].points[1], sides[0].points[0]]] : [];
      return [...sides.map(({ points }) => points), ...closing].flatMap(([{ x: x0, y: y0 }, { x: x1, y: y1 }]) => {
        const [dx, dy] = [x1 - x0, y1 - y0];
        return dx === 0 && dy === 0 ? [] : { x0, y0, x1, y1, dxdy: dy && dx / dy, dydx: dx && dy / dx };
      });
    });
  }

  static from(
    shape: Shape,
    { transform = Transform.IDENTITY, flatness = 0.1, closeSubpaths = true }: EdgeTableOptions = {},
  ): EdgeTable {
    return new EdgeTable(shape.toPath().transformed(transform).flattened(flatness), closeSubpaths, 1);
  }

  /** The table with coordinates times four and the same slopes. One that is scaled already is returned as it is. */
  aaScale(): EdgeTable {
    return this.scale === 1
      ? new EdgeTable(this.lines.transformed(Transform.scaling(AA_SCALE)), this.closes, AA_SCALE)
      : this;
  }

  /**
   * The fill as spans of device pixels, with every subpath closed. A plain table samples pixel centres;
   * a scaled one takes 4x4 samples, and gives their share as coverage.
   */
  scan({ fillRule, clip }: Pick<RasterOptions, 'fillRule' | 'clip'> = {}): Scanline[] {
    const box = clip?.abs().expand();
    const strips = stripsOf(this.lines, { fillRule, antiAlias: false, clip: box?.scaleFromOrigin(this.scale) });
    // A tile of samples is one pixel, so a strip of them is the first line of a strip of pixels.
    const pixels = strips.map((strip) => {
      if (this.scale === 1) return strip;
      const alphas = new Uint8Array(strip.kind === 'edge' ? strip.width : TILE_SIZE);
      for (let at = 0; at < alphas.length; at += TILE_SIZE) {
        const samples = strip.alphas.subarray(AA_SCALE * at, AA_SCALE * (at + TILE_SIZE));
        alphas[at] = Math.round(samples.reduce((sum, alpha) => sum + alpha, 0) / samples.length);
      }
      return { ...strip, x: strip.x / AA_SCALE, y: strip.y / AA_SCALE, width: strip.width / AA_SCALE, alphas };
    });
    const rows = [...spansByRow(pixels, box?.x0, box?.x1)].map(([y, spans]) => ({ y, spans }));
    return box ? rows.filter(({ y }) => y >= box.y0 && y < box.y1) : rows;
  }
}
