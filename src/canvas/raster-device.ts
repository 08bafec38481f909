// The device that makes pixels. Plain layers live in their target's wide tiles; a filtered layer needs its
// neighbours' pixels, so it gets a target of its own and comes back as an image.
import { Rect } from '../geometry/rect';
import { Transform } from '../geometry/transform';
import { type BlendMode, isUnbounded } from '../paint/blend-mode';
import { Color } from '../color/color';
import type { PlainFilter } from '../paint/filter';
import { Paint } from '../paint/paint';
import { imageShader } from '../paint/pattern';
import type { PictureShader } from '../paint/shader';
import type { Pixmap } from '../pixmap/pixmap';
import { Texture } from '../pixmap/texture';
import { setLayerBrush } from '../pipeline/brush';
import type { Clip } from '../coverage/clip';
import { LayerSurface, inScope, lend, sweep, takeImage } from '../coverage/scratch';
import { type PlacedPixmap, Surface, placedBox } from '../coverage/surface';
import { Target } from '../coverage/target';
import { getKernel, onBudget } from '../kernel/kernel';
import { type Box, NOWHERE, boxArea, growBox, intersectBoxes, isEmptyBox, shiftBox, splitBox } from '../support/box';
import { currentMeter, meterFor } from '../support/budget';
import { Allowance } from './allowance';
import { imageIn } from './convert-paint';
import { Device, drawingBounds, PLAIN_STATE, type Drawing, type DrawState, type LayerStyle } from './device';
import { drawOnTarget, needsPieces } from './draw';
import type { FarLayer, Rasterizer } from './far-layer';
import loadFarLayer from './far-layer?lazy';
import {
  arePlain,
  blurAlpha,
  blurImage,
  filterInDeviceSpace,
  filterInput,
  filterOutput,
  noLargerThan,
  readsFar,
} from './filters';
import loadPicturePaint from './picture-paint?lazy';
import { LAYER_WORK, drawingWork, imageWork } from './work';

const picturePaint = (): typeof import('./picture-paint') => loadPicturePaint();

const PLAIN_PAINT = Paint.color(Color.TRANSPARENT);
const PICTURE_PIECE_SIZE = 1024;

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
  readonly steps: readonly { readonly filter: PlainFilter; readonly output: Box }[];
}

export class RasterDevice extends Device {
  readonly isRecording = false;
  readonly width: number;
  readonly height: number;
  protected readonly root: Target;
  private current: Destination;
  private readonly layers: OpenLayer[] = [];
  /** The open layer that keeps its draws, with how it is composited and the pixels that its filters may read. */
  private far: { layer: FarLayer; paint: Paint; clip: Clip | null; output: Box; input: Box } | null = null;
  /** Set on the devices that far layers draw on. */
  private allowance: Allowance | undefined;

  /** Draws the part of device space that the surface covers. */
  constructor(surface: Surface) {
    super();
    this.width = surface.box.x1 - surface.box.x0;
    this.height = surface.box.y1 - surface.box.y0;
    this.root = new Target(surface);
    this.current = { target: this.root, bounds: this.root.surface.box };
  }

  static over(pixels: PlacedPixmap, isBlank: boolean): RasterDevice {
    return new RasterDevice(new Surface(placedBox(pixels), pixels, isBlank));
  }

  /** New pixels, which count against the budget while they are drawn. */
  private static image(box: Box, draw: (device: RasterDevice) => void): PlacedPixmap {
    currentMeter?.spend(imageWork(box));
    currentMeter?.hold(4 * boxArea(box));
    const device = RasterDevice.over(takeImage(box, true), true);
    draw(device);
    device.flush();
    currentMeter?.note(0, -4 * boxArea(box));
    return lend(device.pixels);
  }

  private get pixels(): PlacedPixmap {
    return this.root.surface.pixels!;
  }

  protected get hasOpenLayer(): boolean {
    return this.far !== null || this.layers.length > 0;
  }

  /** Of the innermost layer that is being rasterized. */
  protected get topBlendMode(): BlendMode {
    return this.layers.at(-1)?.paint.settings.blendMode ?? 'source-over';
  }

  /** Like `draw`, but whole tiles outside a box are left as they are. */
  protected drawWithin(box: Box, drawing: Drawing, paint: Paint, state: DrawState): void {
    const whole = this.current;
    if (isEmptyBox(box)) return;
    this.current = { target: whole.target, bounds: box };
    try {
      this.rasterize(drawing, paint, state);
    } finally {
      this.current = whole;
    }
  }

  get bounds(): Box {
    return this.far?.input ?? this.current.bounds;
  }

  /** An image that is this device's own pixels would change between the pieces of a draw, so it is copied. */
  private withSteadySource(paint: Paint): Paint {
    const { shader } = paint;
    if (shader.kind !== 'image' || !shader.texture.isBorrowed || !needsPieces(paint)) return paint;
    const { surface } = this.root;
    const { live } = shader.texture;
    if (live ? live.owner !== surface : shader.texture.pixels.data.buffer !== surface.pixels?.pixmap.data.buffer)
      return paint;
    return paint.withShader({ ...shader, texture: Texture.borrow(shader.texture.toPixmap()) });
  }

  draw(drawing: Drawing, paint: Paint, state: DrawState): void {
    currentMeter?.spend(drawingWork(drawing));
    if (this.far) return this.far.layer.draw(drawing, paint, state);
    this.rasterize(drawing, paint, state);
    if (currentMeter) getKernel().exports.reportWork();
  }

  private rasterize(drawing: Drawing, paint: Paint, state: DrawState): void {
    const { shader } = paint;
    if (shader.kind === 'image' && shader.texture.colorSpace !== 'srgb' && !shader.isConverted)
      return this.rasterize(drawing, paint.withShader(imageIn('srgb', shader)), state);
    const { blendMode, blendExtent } = paint.settings;
    if (!isUnbounded(blendMode) || blendExtent === 'shape' || drawing.kind === 'everything') {
      if (shader.kind === 'picture') inScope(this.drawWithPicture.bind(this, drawing, paint, shader, state));
      else drawOnTarget(this.current.target, this.current.bounds, drawing, this.withSteadySource(paint), state);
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

  private drawWithPicture(drawing: Drawing, paint: Paint, shader: PictureShader, state: DrawState): void {
    const { transform, clip } = state;
    const { target, bounds } = this.current;
    const reached = intersectBoxes(drawingBounds(drawing, paint, transform), bounds);
    const inverse = transform.inverse();
    if (inverse === null || isEmptyBox(reached)) return;
    const rasterizer = this.farRasterizer();
    // A mesh may place its paint by texture coordinates, which only a whole tile can follow.
    if (drawing.kind === 'mesh' || !picturePaint().hasLargeTiles(shader, transform))
      return drawOnTarget(
        target,
        bounds,
        drawing,
        paint.withShader(offscreen(() => picturePaint().tileShader(shader, transform, inverse, rasterizer))),
        state,
      );
    for (const piece of splitBox(target.visibleBox(reached, clip), PICTURE_PIECE_SIZE, PICTURE_PIECE_SIZE)) {
      sweep(() => []);
      drawOnTarget(
        target,
        piece,
        drawing,
        paint.withShader(offscreen(() => picturePaint().pieceShader(shader, transform, inverse, piece, rasterizer))),
        state,
      );
    }
  }

  pushLayer(style: LayerStyle, state: DrawState): void {
    currentMeter?.spend(LAYER_WORK);
    if (this.far) return this.far.layer.pushLayer(style, state);
    const { transform, clip, globalAlpha } = state;
    const paint = PLAIN_PAINT.with({ blendMode: style.blendMode, opacity: style.opacity * globalAlpha });
    const filters = style.filters.map((filter) => filterInDeviceSpace(filter, transform));
    if (arePlain(filters) && (filters.length === 0 || !readsFar(filters))) return this.openLayer(paint, clip, filters);
    const output = this.visibleBox(clip);
    const input = filters.reduceRight((box, filter) => filterInput(filter, box), output);
    const layer = new (loadFarLayer<typeof import('./far-layer')>().FarLayer)(filters, this.farRasterizer());
    this.far = { layer, paint, clip, output, input };
  }

  private farRasterizer(): Rasterizer {
    const allowance = this.allowance ?? new Allowance();
    return {
      allowance,
      filter: applyFilter,
      render(box, draw) {
        return RasterDevice.image(box, (device) => {
          device.allowance = allowance;
          allowance.nested(() => draw(device));
        });
      },
      drawImage: (device, image, transform) =>
        device.draw({ kind: 'everything' }, imagePaint(image, PLAIN_PAINT), { ...PLAIN_STATE, transform }),
    };
  }

  private visibleBox(clip: Clip | null): Box {
    const { target, bounds } = this.current;
    const box = intersectBoxes(target.visibleBox(bounds, clip), bounds);
    return isEmptyBox(box) ? NOWHERE : box;
  }

  private openLayer(paint: Paint, clip: Clip | null, filters: readonly PlainFilter[]): void {
    const outer = this.current;
    let bounds = this.visibleBox(clip);
    const steps: OpenLayer['steps'][number][] = [];
    for (let index = filters.length - 1; index >= 0; index--) {
      steps.unshift({ filter: filters[index], output: bounds });
      bounds = filterInput(filters[index], bounds);
    }
    if (steps.length > 0) bounds = noLargerThan(bounds, outer.bounds, MAX_FILTERED_SIDE);
    else outer.target.pushLayer();
    this.layers.push({ outer, paint, clip, steps });
    this.current = { target: steps.length > 0 ? new Target(new LayerSurface(bounds)) : outer.target, bounds };
  }

  popLayer(): void {
    const { far } = this;
    if (far === null) {
      this.closeLayer(this.layers[this.layers.length - 1].paint);
      if (currentMeter) getKernel().exports.reportWork();
      return;
    }
    if (far.layer.depth > 0) return far.layer.popLayer();
    this.far = null;
    const make = (): PlacedPixmap | null => far.layer.result(far.output);
    inScope(() => this.composite(arePlain(far.layer.deviceFilters) ? make() : offscreen(make), far.paint, far.clip));
    currentMeter?.note(0, -far.layer.heldBytes);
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
    inScope(() => {
      let image = (inner.surface as LayerSurface).release();
      for (const { filter, output } of steps) {
        image = applyFilter(filter, image, output);
        sweep(() => [image]);
      }
      this.composite(image, paint, clip);
    });
  }

  private composite(image: PlacedPixmap | null, paint: Paint, clip: Clip | null): void {
    const unbounded = isUnbounded(paint.settings.blendMode);
    if (image) this.drawImage(image, paint, clip, unbounded ? null : placedBox(image));
    else if (unbounded) this.draw({ kind: 'everything' }, paint, { ...PLAIN_STATE, clip });
  }

  /** Paints `box`, or everything, with an image that is transparent outside its pixels. */
  private drawImage(image: PlacedPixmap, paint: Paint, clip: Clip | null, box: Box | null): void {
    const drawing: Drawing = box
      ? { kind: 'rect', rect: new Rect(box.x0, box.y0, box.x1, box.y1) }
      : { kind: 'everything' };
    this.draw(drawing, imagePaint(image, paint), { ...PLAIN_STATE, clip });
  }

  /** The filters that are themselves draws. */
  static filtered(
    filter: Exclude<PlainFilter, { kind: 'blur' }>,
    image: PlacedPixmap | null,
    output: Box,
  ): PlacedPixmap {
    return RasterDevice.image(output, (device) => {
      if (filter.kind === 'color-matrix') {
        const paint = PLAIN_PAINT.with({ colorFilter: filter.matrix });
        if (image) device.drawImage(image, paint, null, null);
        else device.draw({ kind: 'everything' }, paint, PLAIN_STATE);
      } else if (image) {
        device.drawShadow(filter, image, output);
        if (!filter.shadowOnly) device.drawImage(image, PLAIN_PAINT, null, placedBox(image));
      }
    });
  }

  private drawShadow(filter: PlainFilter & { kind: 'drop-shadow' }, image: PlacedPixmap, output: Box): void {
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
    this.root.surface.inked = this.root.surface.box;
    return this.pixels.pixmap;
  }
}

/** Graphs and pictures can ask for any amount of work, so even on a plain canvas they have a budget. */
function offscreen<Result>(make: () => Result): Result {
  return onBudget(meterFor('a filter graph or picture paint', undefined), make);
}

/** A paint whose colours are an image in its place, and transparent outside it. */
function imagePaint({ pixmap, x, y }: PlacedPixmap, paint: Paint): Paint {
  return paint.withShader(
    imageShader(Texture.borrow(pixmap), { transform: Transform.translation(x, y), repeat: 'none' }),
  );
}

/** Filters within filters each widen their layer; no side grows past this, or past the outer layer if that is larger. */
const MAX_FILTERED_SIDE = 16384;

/** Null stands for a transparent image. */
function applyFilter(filter: PlainFilter, image: PlacedPixmap | null, limit: Box): PlacedPixmap | null {
  const output = filterOutput(filter, image ? placedBox(image) : NOWHERE, limit);
  if (isEmptyBox(output)) return null;
  currentMeter?.expect(0, 4 * boxArea(output) + (image?.pixmap.data.length ?? 0));
  if (filter.kind === 'blur') currentMeter?.spend(imageWork(output));
  return filter.kind === 'blur'
    ? blurImage(image!, filter.sigma, filter.sigmaY, output)
    : RasterDevice.filtered(filter, image, output);
}
