// A layer whose filters read too far for all of their input to be held at once, as a shadow does at a deep zoom.
// A filter graph chooses its boxes too, and the space that they are in. So such a layer's draws are kept, and made again
// for each box that a filter reads: at a coarser scale, if that is for a wide blur.
import { Rect } from '../geometry/rect';
import { Transform } from '../geometry/transform';
import type { FullFilter, PlacedGraph, PlainFilter } from '../paint/filter';
import type { Paint } from '../paint/paint';
import { Texture } from '../pixmap/texture';
import { BlurAxis } from '../coverage/blur';
import { drop } from '../coverage/scratch';
import type { PlacedPixmap } from '../coverage/surface';
import { type Box, NOWHERE, growBox, isEmptyBox, uniteBoxes } from '../support/box';
import { currentMeter } from '../support/budget';
import type { Allowance } from './allowance';
import {
  type Device,
  type DrawState,
  type Drawing,
  EVERYWHERE,
  type LayerStyle,
  drawingBounds,
  orEverywhere,
} from './device';
import { MAX_NEAR_REACH, arePlain, filterInDeviceSpace, filterInput, filterOutput, noLargerThan } from './filters';
import { engineOf } from './graph';
import { ownDrawing, stateMover } from './keep';

/** A blur's input is drawn so coarse that at most this many doublings are left to the blur itself. */
const KEPT_DOUBLINGS = 3;
const CALL_BYTES = 256;

type Call =
  | { readonly kind: 'draw'; readonly drawing: Drawing; readonly paint: Paint; readonly state: DrawState }
  | { readonly kind: 'push'; readonly style: LayerStyle; readonly state: DrawState }
  | { readonly kind: 'pop' };

/** What a far layer needs of the rasterizer. Null stands for a transparent image. */
export interface Rasterizer {
  /** Shared by a far layer and all those inside it. */
  readonly allowance: Allowance;
  render(box: Box, draw: (device: Device) => void): PlacedPixmap;
  filter(filter: PlainFilter, image: PlacedPixmap | null, output: Box): PlacedPixmap | null;
  /** Paints an image, enlarged by `scale`, over a device. */
  drawImage(device: Device, image: PlacedPixmap, scale: Transform): void;
}

function shrinking(sigma: number): number {
  return 2 ** -Math.max(new BlurAxis(sigma).doublings - KEPT_DOUBLINGS, 0);
}

/** A blur, or a shadow alone, within `box`. `read` gives a box of its input's pixels, as `shrink` leaves them. */
export function spreadCoarsely(
  filter: Exclude<PlainFilter, { kind: 'color-matrix' }>,
  box: Box,
  rasterizer: Rasterizer,
  read: (needed: Box, shrink: Transform) => PlacedPixmap | null,
): PlacedPixmap | null {
  const shrink = Transform.scaling(shrinking(filter.sigma), shrinking(filter.sigmaY));
  const coarseFilter = filterInDeviceSpace(filter, shrink);
  const shrunk = { x0: box.x0 * shrink.a, y0: box.y0 * shrink.d, x1: box.x1 * shrink.a, y1: box.y1 * shrink.d };
  // Enlarging reads one pixel further.
  const output = growBox(shrunk, shrink.a < 1 ? 1 : 0, shrink.d < 1 ? 1 : 0);
  const image = rasterizer.filter(coarseFilter, read(filterInput(coarseFilter, output), shrink), output);
  if (!image || shrink.equals(Transform.IDENTITY)) return image;
  return rasterizer.render(box, (device) => rasterizer.drawImage(device, image, shrink.inverse()!));
}

export class FarLayer {
  private readonly calls: Call[] = [];
  /** How many layers are open inside this one. */
  depth = 0;
  /** Bounds the boxes that a long list of blurs reads. What it cuts off is over nine standard deviations away. */
  private widest = NOWHERE;
  /** What the current meter holds for the calls. */
  heldBytes = 0;

  constructor(
    readonly deviceFilters: readonly FullFilter[],
    private readonly rasterizer: Rasterizer,
  ) {}

  draw(drawing: Drawing, paint: Paint, { transform, clip, globalAlpha }: DrawState): void {
    const { shader } = paint;
    const pathSize = 'path' in drawing && !('run' in drawing) ? drawing.path.size : 0;
    const bytes = CALL_BYTES + Float64Array.BYTES_PER_ELEMENT * pathSize;
    currentMeter?.hold(bytes);
    this.heldBytes += bytes;
    const kept =
      shader.kind === 'image' ? paint.withShader({ ...shader, texture: Texture.from(shader.texture) }) : paint;
    this.calls.push({
      kind: 'draw',
      drawing: ownDrawing(drawing),
      paint: kept,
      state: { transform, clip, globalAlpha },
    });
  }

  pushLayer(style: LayerStyle, { transform, clip, globalAlpha }: DrawState): void {
    this.calls.push({ kind: 'push', style, state: { transform, clip, globalAlpha } });
    this.depth++;
  }

  popLayer(): void {
    this.calls.push({ kind: 'pop' });
    this.depth--;
  }

  /** The filtered layer within a box of device pixels. */
  result(box: Box): PlacedPixmap | null {
    const { deviceFilters: filters, rasterizer } = this;
    if (isEmptyBox(box)) return null;
    this.widest = growBox(box, MAX_NEAR_REACH);
    if (arePlain(filters)) return this.after(filters.length, box, Transform.IDENTITY);
    if (filters.length === 1) return this.throughGraph(filters[0] as PlacedGraph, box);
    // Each filter of a list that has a graph gets a layer of its own.
    return rasterizer.render(box, (device) => {
      const state = { transform: Transform.IDENTITY, clip: null, globalAlpha: 1 };
      for (const filter of [...filters].reverse())
        device.pushLayer({ blendMode: 'source-over', opacity: 1, filters: [filter] }, state);
      this.replay(device, Transform.IDENTITY);
      filters.forEach(() => device.popLayer());
    });
  }

  private throughGraph(filter: PlacedGraph, box: Box): PlacedPixmap | null {
    const { rasterizer } = this;
    const ink = this.ink();
    return engineOf(filter).run(box, filter.transform, {
      rasterizer,
      inkUnder(toPixels: Transform): Box {
        if (toPixels === Transform.IDENTITY || isEmptyBox(ink)) return ink;
        return orEverywhere(growBox(new Rect(ink.x0, ink.y0, ink.x1, ink.y1).transformedBounds(toPixels), 1));
      },
      draw: (part, toPixels) => rasterizer.render(part, (device) => this.replay(device, toPixels)),
    });
  }

  /** The device pixels that the draws can reach. */
  private ink(): Box {
    const open: { outer: Box; filters: FullFilter[] }[] = [];
    let box = NOWHERE;
    for (const call of this.calls) {
      if (call.kind === 'draw') {
        box = uniteBoxes(box, drawingBounds(call.drawing, call.paint, call.state.transform));
      } else if (call.kind === 'push') {
        open.push({
          outer: box,
          filters: call.style.filters.map((each) => filterInDeviceSpace(each, call.state.transform)),
        });
        box = NOWHERE;
      } else {
        const { outer, filters } = open.pop()!;
        box = uniteBoxes(
          outer,
          filters.reduce((input, filter) => filterOutput(filter, input, EVERYWHERE), box),
        );
      }
    }
    return box;
  }

  /** What the first `count` filters make, within a box of the device's pixels as `scale` leaves them. */
  private after(count: number, box: Box, scale: Transform): PlacedPixmap | null {
    const { rasterizer } = this;
    if (count === 0) return rasterizer.render(box, (device) => this.replay(device, scale));
    const filter = this.deviceFilters[count - 1] as PlainFilter;
    if (filter.kind === 'color-matrix') {
      const input = this.after(count - 1, box, scale);
      const image = rasterizer.filter(filter, input, box);
      drop(input);
      return image;
    }
    if (filter.kind === 'blur' || filter.shadowOnly) return this.spread(count, filter, box, scale);
    const above = this.after(count - 1, box, scale);
    if (rasterizer.allowance.shadowReads-- <= 0) return above;
    const shadow = this.spread(count, { ...filter, shadowOnly: true }, box, scale);
    return rasterizer.render(box, (device) => {
      for (const image of [shadow, above]) if (image) rasterizer.drawImage(device, image, Transform.IDENTITY);
    });
  }

  /** A blur, or a shadow alone, in the place of filter number `count`. */
  private spread(count: number, filter: PlainFilter, box: Box, scale: Transform): PlacedPixmap | null {
    const scaled = filterInDeviceSpace(filter, scale) as Exclude<PlainFilter, { kind: 'color-matrix' }>;
    let input: PlacedPixmap | null = null;
    const image = spreadCoarsely(
      scaled,
      box,
      this.rasterizer,
      (needed, shrink) => (input = this.after(count - 1, noLargerThan(needed, this.widest, 0), shrink.concat(scale))),
    );
    drop(input);
    return image;
  }

  private replay(device: Device, scale: Transform): void {
    const move = stateMover({ transform: scale, clip: null, globalAlpha: 1 });
    const isCoarse = !scale.equals(Transform.IDENTITY);
    for (const call of this.calls) {
      if (call.kind === 'pop') device.popLayer();
      else if (call.kind === 'push') device.pushLayer(call.style, move(call.state, null));
      else
        device.draw(
          call.drawing,
          isCoarse ? call.paint.with({ antiAlias: true }) : call.paint,
          move(call.state, call.drawing),
        );
    }
  }
}
