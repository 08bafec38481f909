// A layer whose filters read too far for all of their input to be held at once, as a shadow does at a deep zoom.
// Its draws are kept, and made again for each box that a filter reads: at a coarser scale, if that is for a wide blur.
import { Transform } from '../geometry/transform';
import type { FullFilter } from '../paint/filter';
import type { Paint } from '../paint/paint';
import { Texture } from '../pixmap/texture';
import { BlurAxis } from '../raster/blur';
import type { PlacedPixmap } from '../raster/surface';
import { type Box, boxAt, growBox, isEmptyBox } from '../support/box';
import type { Device, DrawState, Drawing, LayerStyle } from './device';
import { filterInDeviceSpace, filterInput, noLargerThan } from './filters';
import { ownDrawing, stateMover } from './keep';

/** Filters that read further than this beyond the pixels that they make need a far layer. */
const MAX_NEAR_REACH = 2048;
/** A blur's input is drawn so coarse that at most this many doublings are left to the blur itself. */
const KEPT_DOUBLINGS = 3;
/** Each shadow of a list reads the one before twice. Past this many, which no real list needs, shadows are left out. */
const MAX_SHADOW_READS = 64;

type Call =
  | { readonly kind: 'draw'; readonly drawing: Drawing; readonly paint: Paint; readonly state: DrawState }
  | { readonly kind: 'push'; readonly style: LayerStyle; readonly state: DrawState }
  | { readonly kind: 'pop' };

/** What a far layer needs of the rasterizer. Null stands for a transparent image. */
export interface Rasterizer {
  /** What is left of `MAX_SHADOW_READS`, for a far layer and all those inside it. */
  readonly budget: { shadowReads: number };
  render(box: Box, draw: (device: Device) => void): PlacedPixmap;
  filter(filter: FullFilter, image: PlacedPixmap | null, output: Box): PlacedPixmap | null;
  /** Paints an image, enlarged by `scale`, over a device. */
  drawImage(device: Device, image: PlacedPixmap, scale: Transform): void;
}

export function newBudget(): Rasterizer['budget'] {
  return { shadowReads: MAX_SHADOW_READS };
}

/** Decided by the filters alone, so that every window decides alike. */
export function readsFar(deviceFilters: readonly FullFilter[]): boolean {
  const { x0, y0, x1, y1 } = deviceFilters.reduceRight((box, filter) => filterInput(filter, box), boxAt(0, 0, 1, 1));
  return Math.max(x1 - x0, y1 - y0) > 2 * MAX_NEAR_REACH;
}

function shrinking(sigma: number): number {
  return 2 ** -Math.max(new BlurAxis(sigma).doublings - KEPT_DOUBLINGS, 0);
}

export class FarLayer {
  private readonly calls: Call[] = [];
  /** How many layers are open inside this one. */
  depth = 0;
  /** Bounds the boxes that a long list of blurs reads. What it cuts off is over nine standard deviations away. */
  private widest = boxAt(0, 0, 0, 0);

  constructor(
    private readonly deviceFilters: readonly FullFilter[],
    private readonly rasterizer: Rasterizer,
  ) {}

  draw(drawing: Drawing, paint: Paint, { transform, clip, globalAlpha }: DrawState): void {
    const { shader } = paint;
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
    this.widest = growBox(box, MAX_NEAR_REACH);
    return isEmptyBox(box) ? null : this.after(this.deviceFilters.length, box, Transform.IDENTITY);
  }

  /** What the first `count` filters make, within a box of the device's pixels as `scale` leaves them. */
  private after(count: number, box: Box, scale: Transform): PlacedPixmap | null {
    const { rasterizer } = this;
    if (count === 0) return rasterizer.render(box, (device) => this.replay(device, scale));
    const filter = this.deviceFilters[count - 1];
    if (filter.kind === 'color-matrix') return rasterizer.filter(filter, this.after(count - 1, box, scale), box);
    if (filter.kind === 'blur' || filter.shadowOnly) return this.spread(count, filter, box, scale);
    const above = this.after(count - 1, box, scale);
    if (rasterizer.budget.shadowReads-- <= 0) return above;
    const shadow = this.spread(count, { ...filter, shadowOnly: true }, box, scale);
    return rasterizer.render(box, (device) => {
      for (const image of [shadow, above]) if (image) rasterizer.drawImage(device, image, Transform.IDENTITY);
    });
  }

  /** A blur, or a shadow alone, in the place of filter number `count`. */
  private spread(
    count: number,
    filter: Exclude<FullFilter, { kind: 'color-matrix' }>,
    box: Box,
    scale: Transform,
  ): PlacedPixmap | null {
    const { rasterizer } = this;
    const shrink = Transform.scaling(shrinking(filter.sigma * scale.a), shrinking(filter.sigmaY * scale.d));
    const coarseScale = shrink.concat(scale);
    const coarseFilter = filterInDeviceSpace(filter, coarseScale);
    const isShrunk = !shrink.equals(Transform.IDENTITY);
    const shrunk = { x0: box.x0 * shrink.a, y0: box.y0 * shrink.d, x1: box.x1 * shrink.a, y1: box.y1 * shrink.d };
    // Enlarging reads one pixel further.
    const output = growBox(shrunk, shrink.a < 1 ? 1 : 0, shrink.d < 1 ? 1 : 0);
    const input = this.after(count - 1, noLargerThan(filterInput(coarseFilter, output), this.widest, 0), coarseScale);
    const image = rasterizer.filter(coarseFilter, input, output);
    if (!image || !isShrunk) return image;
    return rasterizer.render(box, (device) => rasterizer.drawImage(device, image, shrink.inverse()!));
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
