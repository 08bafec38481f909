// The device that makes pixels. Plain layers live in their target's wide tiles; a filtered layer needs its
// neighbours' pixels, so it gets a target of its own and comes back as an image.
import { Rect } from '../geometry/rect';
import { Transform } from '../geometry/transform';
import { isUnbounded } from '../paint/blend-mode';
import { Color } from '../paint/color';
import type { FullFilter } from '../paint/filter';
import { Paint } from '../paint/paint';
import { imageShader } from '../paint/pattern';
import type { Pixmap } from '../pixmap/pixmap';
import { Texture } from '../pixmap/texture';
import { setLayerBrush } from '../pipeline/brush';
import type { Clip } from '../raster/clip';
import { type PlacedPixmap, Surface, blankPixmap, placedBox } from '../raster/surface';
import { Target } from '../raster/target';
import { type Box, boxAt, growBox, intersectBoxes, isEmptyBox, shiftBox } from '../support/box';
import { Device, type DrawState, type Drawing, type LayerStyle } from './device';
import { drawOnTarget } from './draw';
import { MAX_FILTER_MARGIN, blurAlpha, blurImage, filterInDeviceSpace, filterInput, filterOutput } from './filters';

const PLAIN_STATE: DrawState = { transform: Transform.IDENTITY, clip: null, globalAlpha: 1 };
const PLAIN_PAINT = Paint.color(Color.TRANSPARENT);
const NOWHERE = boxAt(0, 0, 0, 0);

/** Where draws go, and how much of it can end up being seen. */
interface Destination {
  readonly target: Target;
  readonly bounds: Box;
}

interface OpenLayer {
  readonly outer: Destination;
  /** Carries the blend mode and opacity. */
  readonly paint: Paint;
  readonly clip: Clip | null;
  /** In device space, each with the box that it has to make. */
  readonly steps: readonly { readonly filter: FullFilter; readonly output: Box }[];
}

export class RasterDevice extends Device {
  readonly isRecording = false;
  readonly width: number;
  readonly height: number;
  private readonly root: Target;
  private current: Destination;
  private readonly layers: OpenLayer[] = [];

  /** Draws the part of device space that `pixels` covers. */
  constructor(
    private readonly pixels: PlacedPixmap,
    isBlank: boolean,
  ) {
    super();
    this.width = pixels.pixmap.width;
    this.height = pixels.pixmap.height;
    this.root = new Target(new Surface(placedBox(pixels), pixels, isBlank));
    this.current = { target: this.root, bounds: this.root.surface.box };
  }

  get bounds(): Box {
    return this.current.bounds;
  }

  draw(drawing: Drawing, paint: Paint, state: DrawState): void {
    const { blendMode, blendExtent } = paint.settings;
    if (!isUnbounded(blendMode) || blendExtent === 'shape' || drawing.kind === 'everything') {
      drawOnTarget(this.current.target, this.current.bounds, drawing, paint, state);
      return;
    }
    const over = paint.with({ blendMode: 'source-over' });
    this.openLayer(PLAIN_PAINT.with({ blendMode, precision: paint.settings.precision }), state.clip, []);
    try {
      this.draw(drawing, over, { ...state, clip: null });
    } catch (error) {
      this.closeLayer(PLAIN_PAINT);
      throw error;
    }
    this.popLayer();
  }

  pushLayer({ blendMode, opacity, filters }: LayerStyle, { transform, clip, globalAlpha }: DrawState): void {
    const paint = PLAIN_PAINT.with({ blendMode, opacity: opacity * globalAlpha });
    this.openLayer(
      paint,
      clip,
      filters.map((filter) => filterInDeviceSpace(filter, transform)),
    );
  }

  private openLayer(paint: Paint, clip: Clip | null, filters: readonly FullFilter[]): void {
    const outer = this.current;
    let bounds = intersectBoxes(outer.target.visibleBox(outer.bounds, clip), outer.bounds);
    if (isEmptyBox(bounds)) bounds = NOWHERE;
    const steps: OpenLayer['steps'][number][] = [];
    const widest = growBox(bounds, MAX_FILTER_MARGIN);
    for (let index = filters.length - 1; index >= 0; index--) {
      steps.unshift({ filter: filters[index], output: bounds });
      bounds = noLargerThan(filterInput(filters[index], bounds), widest, 0);
    }
    if (steps.length > 0) bounds = noLargerThan(bounds, outer.bounds, MAX_FILTERED_SIDE);
    else outer.target.pushLayer();
    this.layers.push({ outer, paint, clip, steps });
    this.current = { target: steps.length > 0 ? new Target(new Surface(bounds, null, true)) : outer.target, bounds };
  }

  popLayer(): void {
    this.closeLayer(this.layers[this.layers.length - 1].paint);
  }

  private closeLayer(paint: Paint): void {
    const { outer, clip, steps } = this.layers.pop()!;
    const inner = this.current.target;
    this.current = outer;
    const unbounded = isUnbounded(paint.settings.blendMode);
    if (steps.length === 0) {
      inner.popLayer(outer.bounds, clip, unbounded, (kernel) => setLayerBrush(kernel, paint.settings));
      return;
    }
    inner.flush();
    const image = steps.reduce((input, { filter, output }) => applyFilter(filter, input, output), inner.surface.pixels);
    if (image) this.drawImage(image, paint, clip, unbounded ? null : placedBox(image));
    else if (unbounded) this.draw({ kind: 'everything' }, paint, { ...PLAIN_STATE, clip });
  }

  /** Paints `box`, or everything, with an image that is transparent outside its pixels. */
  private drawImage({ pixmap, x, y }: PlacedPixmap, paint: Paint, clip: Clip | null, box: Box | null): void {
    const shader = imageShader(Texture.borrow(pixmap), { transform: Transform.translation(x, y), repeat: 'none' });
    const drawing: Drawing = box
      ? { kind: 'rect', rect: new Rect(box.x0, box.y0, box.x1, box.y1) }
      : { kind: 'everything' };
    this.draw(drawing, paint.withShader(shader), { ...PLAIN_STATE, clip });
  }

  /** The filters that are themselves draws. */
  static filtered(
    filter: Exclude<FullFilter, { kind: 'blur' }>,
    image: PlacedPixmap | null,
    output: Box,
  ): PlacedPixmap {
    const device = new RasterDevice(blankPixmap(output), true);
    if (filter.kind === 'color-matrix') {
      const paint = PLAIN_PAINT.with({ colorFilter: filter.matrix });
      if (image) device.drawImage(image, paint, null, null);
      else device.draw({ kind: 'everything' }, paint, PLAIN_STATE);
    } else if (image) {
      device.drawShadow(filter, image, output);
      if (!filter.shadowOnly) device.drawImage(image, PLAIN_PAINT, null, placedBox(image));
    }
    device.flush();
    return device.pixels;
  }

  private drawShadow(filter: FullFilter & { kind: 'drop-shadow' }, image: PlacedPixmap, output: Box): void {
    const { offsetX, offsetY, sigma, sigmaY, color } = filter;
    const box = filterOutput(
      { kind: 'blur', sigma, sigmaY },
      placedBox(image),
      growBox(shiftBox(output, -offsetX, -offsetY), 0),
    );
    if (isEmptyBox(box)) return;
    const shape = { kind: 'mask', mask: blurAlpha(image, sigma, sigmaY, box) } as const;
    const clip = { parent: null, shape, transform: Transform.translation(box.x0 + offsetX, box.y0 + offsetY) };
    this.draw({ kind: 'everything' }, Paint.color(color), { ...PLAIN_STATE, clip });
  }

  flush(): Pixmap {
    this.root.flush();
    // The caller may write to the pixels from now on.
    this.root.surface.isBlank = false;
    return this.pixels.pixmap;
  }
}

/** Filters within filters each widen their layer; no side grows past this, or past the outer layer if that is larger. */
const MAX_FILTERED_SIDE = 16384;

/** Trims a box about its centre to the size of `outer`, or to `allowedSide` where that is more. */
function noLargerThan(box: Box, outer: Box, allowedSide: number): Box {
  const excess = (side: number, outerSide: number): number => Math.max(side - Math.max(allowedSide, outerSide), 0) >> 1;
  return growBox(box, -excess(box.x1 - box.x0, outer.x1 - outer.x0), -excess(box.y1 - box.y0, outer.y1 - outer.y0));
}

/** Null stands for a transparent image. */
function applyFilter(filter: FullFilter, image: PlacedPixmap | null, limit: Box): PlacedPixmap | null {
  const output = filterOutput(filter, image ? placedBox(image) : NOWHERE, limit);
  if (isEmptyBox(output)) return null;
  return filter.kind === 'blur'
    ? blurImage(image!, filter.sigma, filter.sigmaY, output)
    : RasterDevice.filtered(filter, image, output);
}
