// Coverage for edges that overlap inside pixels. In: edges, enlarged so that a pixel is a whole tile. Out: cells.
//
// The nonzero rule is applied to each of a pixel's 16 parts, so an area that is covered twice counts once.
import { EDGE_BYTES } from '../geometry/edges';
import { CELLS, MARKS, edges } from '../memory';
import { sumLanes, zeros } from '../simd';
import { FIXED_ONE } from '../view';
import {
  TILE_CELL_BYTES,
  accumulateAreas,
  addToCell,
  bandBottom,
  bandLeft,
  bandRight,
  bandStride,
  bandTop,
  setBand,
  takeColumn,
} from './cells';

/** A tile of the band takes its own cells and those of its 16 pixels. */
export const SUBPIXEL_TILES = 17;

export function enlargeEdges(): void {
  for (let at = edges.start; at < edges.end; at += EDGE_BYTES) v128.store(at, i32x4.shl(v128.load(at), 2));
}

/** @inline */
function covered(winding: v128): v128 {
  return i32x4.min_s(i32x4.abs(winding), i32x4.splat(FIXED_ONE));
}

/** The mean of 16 parts, given as four sums of four. @inline */
function meanOf(sums: v128): i32 {
  return (sumLanes(sums) + 8) >> 4;
}

/** Reads the tiles of one row of pixels, leaves them zero, and adds that row to the band's own cells. */
function reduceRow(firstTile: usize, widthPixels: i32, y: i32): void {
  let winding = zeros();
  let before = 0;
  for (let x = 0; x < widthPixels; x++) {
    const tile = firstTile + x;
    if (load<u8>(tile, MARKS) == 0) {
      if (!v128.any_true(v128.load(tile, MARKS))) x += 15;
      continue;
    }
    let sums = zeros();
    for (let column: usize = 0; column < 4; column++) {
      winding = takeColumn(CELLS + tile * TILE_CELL_BYTES + (column << 4), winding);
      sums = i32x4.add(sums, covered(winding));
    }
    store<u8>(tile, 0, MARKS);
    const here = meanOf(sums);
    const after = meanOf(i32x4.shl(covered(winding), 2));
    if (here != before) addToCell(x, y, here - before);
    if (after != here) addToCell(x + 1, y, after - here);
    before = after;
  }
  v128.store(CELLS + (firstTile + widthPixels) * TILE_CELL_BYTES, zeros());
  store<u8>(firstTile + widthPixels, 0, MARKS);
}

export function accumulateSubpixels(): void {
  const left = bandLeft;
  const top = bandTop;
  const right = bandRight;
  const bottom = bandBottom;
  const stride = bandStride;
  const ownTiles = (bottom - top) * stride;
  setBand(left << 2, top << 2, right << 2, bottom << 2, stride << 2);
  accumulateAreas(ownTiles);
  setBand(left, top, right, bottom, stride);
  for (let y = 0; y < (bottom - top) << 2; y++) reduceRow(ownTiles + y * (stride << 2), (right - left) << 2, y);
}
