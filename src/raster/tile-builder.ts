// Coverage as a GPU wants it: 8x8 alpha tiles on the boundary, and solid spans inside.
import type { Shape } from '../geometry/shape';
import { TILE_SIZE } from '../kernel/layout';
import { alignBox } from '../support/box';
import { Rect } from '../geometry/rect';
import { type RasterOptions, type Strip, splitStrip, stripsOf } from './strips';

const SIZE = 8;

/** Takes a shape's coverage, by row and then by x. Positions are multiples of 8. */
export interface TileBuilder {
  /** 64 alphas, row by row, which are the builder's to keep. */
  tile(x: number, y: number, alphas: Uint8Array): void;
  /** Wholly covered pixels, 8 high. */
  span(x: number, y: number, width: number): void;
}

function buildRow(strips: readonly Strip[], y: number, builder: TileBuilder): void {
  const tiles = new Map<number, Uint8Array>();
  for (const part of strips.flatMap((strip) => splitStrip(strip, SIZE))) {
    const x = Math.floor(part.x / SIZE) * SIZE;
    const alphas = tiles.get(x) ?? tiles.set(x, new Uint8Array(SIZE * SIZE)).get(x)!;
    for (let i = 0; i < TILE_SIZE * part.width; i++) {
      alphas[(part.y - y + (i % TILE_SIZE)) * SIZE + part.x - x + Math.floor(i / TILE_SIZE)] =
        part.alphas[i % part.alphas.length];
    }
  }
  const isSolid = (x: number): boolean => tiles.get(x)?.every((alpha) => alpha === 255) ?? false;
  let done = -Infinity;
  for (const [x, alphas] of [...tiles].sort(([a], [b]) => a - b)) {
    if (x < done) continue;
    for (done = x; isSolid(done);) done += SIZE;
    if (done > x) builder.span(x, y, done - x);
    else if (alphas.some(Boolean)) builder.tile(x, y, alphas);
  }
}

/** Rasterizes a shape's fill into a builder. */
export function buildTiles(shape: Shape, builder: TileBuilder, options: RasterOptions = {}): void {
  const box = options.clip && alignBox(options.clip, SIZE);
  const strips = stripsOf(shape, { ...options, clip: box && new Rect(box.x0, box.y0, box.x1, box.y1) });
  for (let first = 0, end = 0; first < strips.length; first = end) {
    const y = Math.floor(strips[first].y / SIZE) * SIZE;
    while (strips[end]?.y < y + SIZE) end++;
    buildRow(strips.slice(first, end), y, builder);
  }
}
