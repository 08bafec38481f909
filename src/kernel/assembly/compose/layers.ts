// Layers. An open layer takes over each wide tile that it draws on; when it closes, its list becomes one command
// in the list it displaced. So a layer has no pixels of its own until the tile is rendered.
import { WIDE_TILE_BYTES } from '../../layout';
import { emitColumn, skipClipInside } from '../coverage/spans';
import { allocate } from '../memory';
import { windowBottom, windowLeft, windowRight, windowTop } from '../view';
import { renderWideTile } from './fine';
import {
  LOADS_PIXELS,
  RENDERS_LAYER,
  SOLID_COLUMN,
  SavedTile,
  TILES_PER_WIDE,
  WIDE_RECORD_BYTES,
  WIDE_SHIFT,
  WideTile,
  addCommand,
  clearLayer,
  depth,
  enterTile,
  layerAt,
  noteDrawn,
  setDepth,
  table,
  wideColumns,
  wideTileAt,
} from '../commands';

export function pushLayer(): void {
  setDepth(depth + 1);
  clearLayer(layerAt(depth));
}

/** @inline */
function indexOf(tile: WideTile): i32 {
  return i32(changetype<usize>(tile) - table) / WIDE_RECORD_BYTES;
}

/** @inline */
function restore(saved: SavedTile): void {
  v128.store(changetype<usize>(saved.tile), v128.load(changetype<usize>(saved)));
}

function enterWholeWindow(): void {
  for (let row = windowTop; row < windowBottom; row++) {
    for (let column = windowLeft >> WIDE_SHIFT; column << WIDE_SHIFT < windowRight; column++) {
      if (wideTileAt(row, column).depth != depth) enterTile(wideTileAt(row, column));
    }
  }
  noteDrawn(windowLeft, windowTop, windowRight, windowBottom);
}

/** Draws the top layer with the current brush and clip. An `unbounded` blend also changes pixels where it is empty. */
export function popLayer(unbounded: bool): void {
  if (unbounded && windowLeft < windowRight) enterWholeWindow();
  const layer = layerAt(depth);
  const left = max(layer.left, windowLeft);
  const top = max(layer.top, windowTop);
  const right = min(layer.right, windowRight);
  const bottom = min(layer.bottom, windowBottom);
  setDepth(depth - 1);
  skipClipInside(left, top, right, bottom);
  for (let at = layer.saved; at != 0; at = changetype<SavedTile>(at).next) {
    const tile = changetype<SavedTile>(at).tile;
    const head = tile.head;
    const tail = tile.tail;
    restore(changetype<SavedTile>(at));
    const row = indexOf(tile) / wideColumns;
    const wideLeft = (indexOf(tile) - row * wideColumns) << WIDE_SHIFT;
    const from = max(left, wideLeft);
    const to = min(right, wideLeft + TILES_PER_WIDE);
    if (row < top || row >= bottom || from >= to) continue;
    addCommand(tile, RENDERS_LAYER, u32(head), u32(tail));
    emitColumn(row, from, to - from, SOLID_COLUMN);
  }
  if (left < right && top < bottom) noteDrawn(left, top, right, bottom);
}

// When a batch must end while layers are open, the host stores their tiles as pixels and brings them back later.

/** The index of a wide tile that the top layer still holds, or -1. */
export function nextLayerTile(): i32 {
  const saved = layerAt(depth).saved;
  return saved == 0 ? -1 : indexOf(changetype<SavedTile>(saved).tile);
}

/** Renders that tile over `pixels`, and gives it back to the layer below. */
export function spillLayerTile(pixels: usize): void {
  const layer = layerAt(depth);
  const saved = changetype<SavedTile>(layer.saved);
  const index = indexOf(saved.tile);
  renderWideTile(saved.tile, index / wideColumns, index % wideColumns, pixels);
  restore(saved);
  layer.saved = saved.next;
}

export function dropEmptyLayer(): void {
  setDepth(depth - 1);
}

/** Returns where the host writes the stored pixels of a tile of the top layer. */
export function reloadLayerTile(index: i32): usize {
  const row = index / wideColumns;
  const left = (index % wideColumns) << WIDE_SHIFT;
  const pixels = allocate(WIDE_TILE_BYTES);
  addCommand(wideTileAt(row, left >> WIDE_SHIFT), LOADS_PIXELS, u32(pixels), 0);
  noteDrawn(left, row, left + TILES_PER_WIDE, row + 1);
  return pixels;
}
