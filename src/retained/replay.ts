// Hands recorded items to a device, under an outer transform, clip and alpha, leaving out what cannot be seen.
import { Canvas } from '../canvas/canvas';
import type { Device, DrawState } from '../canvas/device';
import { filterInDeviceSpace, filterInput } from '../canvas/filters';
import { stateMover } from '../canvas/keep';
import { deviceOver } from '../canvas/wide-device';
import { Transform } from '../geometry/transform';
import type { Pixmap } from '../pixmap/pixmap';
import type { Box } from '../support/box';
import { type Item, type LayerItem } from './items';

/** Picks the items that may touch a box of device pixels. */
export type Selector = (items: readonly Item[], view: Box, transform: Transform) => readonly Item[];

/** The pixels of a layer that its filters read to make `view`. */
function viewInside({ style }: LayerItem, transform: Transform, view: Box): Box {
  return style.filters.reduceRight((box, filter) => filterInput(filterInDeviceSpace(filter, transform), box), view);
}

function replayLevel(
  items: readonly Item[],
  device: Device,
  outer: DrawState,
  view: Box | null,
  select: Selector,
): void {
  const move = stateMover(outer);
  for (const item of view ? select(items, view, outer.transform) : items) {
    const state = move(item, item.kind === 'draw' ? item.drawing : null);
    if (item.kind === 'mark') {
      device.mark(item.mark, state);
      continue;
    }
    if (item.kind === 'draw') {
      if (item.drawing.kind !== 'stroke' || state.transform.determinant !== 0)
        device.draw(item.drawing, item.paint, state);
      continue;
    }
    device.pushLayer(item.style, state);
    try {
      const inner = { transform: outer.transform, clip: null, globalAlpha: 1 };
      replayLevel(item.items, device, inner, view && viewInside(item, state.transform, view), select);
    } finally {
      device.popLayer();
    }
  }
}

export function replay(items: readonly Item[], device: Device, state: DrawState, select: Selector): void {
  const transform = state.transform.equals(Transform.IDENTITY) ? Transform.IDENTITY : state.transform;
  // A recording may be replayed anywhere later, so it has to take everything.
  const view = device.isRecording ? null : device.bounds;
  replayLevel(items, device, { transform, clip: state.clip, globalAlpha: state.globalAlpha }, view, select);
}

/** Draws the window of device space that starts at (x, y) on a pixmap, which is cleared first if it `isReused`. */
export function replayWindow(
  items: readonly Item[],
  window: { readonly pixmap: Pixmap; readonly x: number; readonly y: number },
  transform: Transform,
  select: Selector,
  isReused: boolean,
): Pixmap {
  const device = deviceOver(window, !isReused);
  if (isReused) new Canvas(device).clear();
  replay(items, device, { transform, clip: null, globalAlpha: 1 }, select);
  return device.flush();
}
