import { Canvas } from '../canvas/canvas';
import type { Device, DrawState } from '../canvas/device';
import loadForecast from '../canvas/forecast?lazy';
import { SHADER_WORK } from '../canvas/work';
import { type ColorSpace, checkedColorSpace } from '../color/space';
import { Rect } from '../geometry/rect';
import { Transform } from '../geometry/transform';
import { onBudget } from '../kernel/kernel';
import { MAX_LAYER_DEPTH } from '../kernel/layout';
import { Color } from '../color/color';
import { Paint } from '../paint/paint';
import { finiteRect } from '../paint/pattern';
import { Pixmap, checkSize } from '../pixmap/pixmap';
import { type Box, boxArea } from '../support/box';
import { type Budget, type BudgetOptions, Meter, meterFor } from '../support/budget';
import { instanceOf, integerBetween, refuse } from '../support/checks';
import loadReader from './format/read?lazy';
import loadWriter from './format/write?lazy';
import { type Item, allItems, boundsOf } from './items';
import { PictureRecorder } from './picture-recorder';
import { replay, replayWindow } from './replay';
import { searchItems } from './spatial-index';

/** A window of device pixels, and where a picture lies in them. */
export interface PictureView {
  /** What drawing the window may spend. */
  readonly budget?: Budget;
  /** Default 'srgb'. */
  readonly colorSpace?: ColorSpace;
  /** The window's corner, in whole pixels. Default 0. Windows under one transform join without seams. */
  readonly x?: number;
  readonly y?: number;
  /** Default the picture's own. */
  readonly width?: number;
  readonly height?: number;
  /** From the picture's space to device pixels. Default none. */
  readonly transform?: Transform;
}

/** @internal */
export type FullView = Required<Omit<PictureView, 'budget'>>;

/** How a picture is repeated as a paint. */
export interface PicturePaintOptions {
  /** The part of the picture that is repeated. Default its own size. */
  readonly tile?: Rect;
  /** From the picture's space to user space. Default none. */
  readonly transform?: Transform;
}

/** The largest side that a PNG may have. */
const MAX_SIDE = 2 ** 31 - 1;
const SUBJECT = 'the picture';

function survey(items: readonly Item[]): { layerDepth: number; itemCount: number; hasOffscreenWork: boolean } {
  const found = { layerDepth: 0, itemCount: 0, hasOffscreenWork: false };
  for (const [item, depth] of allItems(items)) {
    found.itemCount++;
    if (item.kind === 'layer') found.layerDepth = Math.max(found.layerDepth, depth + 1);
    found.hasOffscreenWork ||=
      item.kind === 'layer'
        ? item.style.filters.length > 0
        : item.kind === 'draw' && item.paint.shader.kind === 'picture';
  }
  return found;
}

function inkAreaOf(items: readonly Item[], mostForOne: number, meter: Meter): number {
  let area = 0;
  for (const [item] of allItems(items)) {
    meter.checkTime();
    area += Math.min(boxArea(boundsOf(item)), mostForOne);
  }
  return area;
}

/** An immutable recording of Canvas calls, which stays vector until it is drawn. */
export class Picture {
  /** The size that it was recorded at, and is rendered at by default. Nothing is cut off at these edges. */
  readonly width: number;
  readonly height: number;
  /** @internal */
  readonly items: readonly Item[];
  private readonly content: ReturnType<typeof survey>;
  private inkArea: number | undefined;

  private constructor(width: number, height: number, items: readonly Item[]) {
    this.width = width;
    this.height = height;
    this.items = items;
    this.content = survey(items);
  }

  /** Records what `draw` does to its canvas before it returns. */
  static record(width: number, height: number, draw: (canvas: Canvas) => void): Picture {
    const recorder = new PictureRecorder(
      integerBetween('width', width, 1, MAX_SIDE),
      integerBetween('height', height, 1, MAX_SIDE),
    );
    if (typeof draw !== 'function') refuse('draw', 'a function', draw);
    draw(new Canvas(recorder));
    return new Picture(width, height, recorder.finish());
  }

  /** @internal */
  static of(width: number, height: number, items: readonly Item[]): Picture {
    return new Picture(width, height, items);
  }

  /** Reads what `serialize` wrote. Damaged bytes are an error that gives the cause and the offset. */
  static deserialize(bytes: Uint8Array): Picture {
    return loadReader<typeof import('./format/read')>().readPicture(
      instanceOf('bytes', bytes, Uint8Array, 'Uint8Array'),
      Picture.of,
    );
  }

  /** The picture with its images and glyph outlines. It throws if a paint has a user-written shader. */
  serialize(): Uint8Array<ArrayBuffer> {
    return loadWriter<typeof import('./format/write')>().writePicture(this);
  }

  /** Repeats the calls under the canvas's transform, clip and global alpha, skipping those that it cannot show. */
  drawOn(canvas: Canvas): void;
  drawOn(canvas: Canvas, options?: BudgetOptions): void;
  drawOn(canvas: Canvas, options?: BudgetOptions): void {
    const { layerDepth } = this.content;
    const openLayers = instanceOf('canvas', canvas, Canvas, 'Canvas').openLayers;
    if (openLayers + layerDepth >= MAX_LAYER_DEPTH)
      throw new RangeError(`at most ${MAX_LAYER_DEPTH - 1} layers may be open, and the picture adds ${layerDepth}`);
    const { device, state } = canvas;
    const meter = meterFor(SUBJECT, options?.budget);
    onBudget(meter, () => {
      if (!device.isRecording) this.forecast(meter, device.bounds, state);
      this.replayOn(device, state);
    });
  }

  /** Refuses a replay that is plainly past its budget. Most pictures are known at once to be nowhere near. */
  private forecast(meter: Meter, bounds: Box, state: DrawState): void {
    const { itemCount, hasOffscreenWork } = this.content;
    const isNear = (pixels: number): boolean => !(pixels * SHADER_WORK < meter.workLeft);
    if (!hasOffscreenWork) {
      if (!isNear(itemCount * boxArea(bounds))) return;
      this.inkArea ??= inkAreaOf(this.items, this.width * this.height, meter);
      if (!isNear(this.inkArea * Math.abs(state.transform.determinant))) return;
    }
    const { forecast } = loadForecast<typeof import('../canvas/forecast')>();
    forecast(meter, bounds, ({ device }) => this.replayOn(device, state));
  }

  /** @internal */
  replayOn(device: Device, state: DrawState): void {
    replay(this.items, device, state, searchItems);
  }

  /** A paint that repeats the picture. It is drawn at the device's resolution, so it is sharp at any scale. */
  toPaint(options: PicturePaintOptions = {}): Paint {
    const { tile = new Rect(0, 0, this.width, this.height), transform = Transform.IDENTITY } = options;
    const { width, height } = finiteRect('tile', tile);
    instanceOf('transform', transform, Transform, 'Transform');
    if (!Number.isFinite(MAX_SIDE / width + MAX_SIDE / height)) return Paint.color(Color.TRANSPARENT);
    return Paint.of({ kind: 'picture', picture: this, tile: tile.abs(), transform });
  }

  /** The pixels of a window on the picture. */
  render(view: PictureView = {}): Pixmap {
    const { x, y, width, height, transform, colorSpace } = this.fullView(view);
    checkSize(width, height);
    const meter = Picture.meter(view.budget, width * height);
    return this.renderInto(new Pixmap(width, height, { colorSpace }), x, y, transform, false, meter);
  }

  /** @internal For a render whose result, or whose band, has this many pixels. */
  static meter(budget: Budget | undefined, pixelCount: number): Meter {
    const meter = new Meter(SUBJECT, budget);
    meter.holdResult(4 * pixelCount);
    return meter;
  }

  /** @internal The pixmap must be transparent, unless it `isReused`. */
  renderInto(pixmap: Pixmap, x: number, y: number, transform: Transform, isReused: boolean, meter: Meter): Pixmap {
    return onBudget(meter, () => {
      this.forecast(meter, pixmap.boxAt(x, y), { transform, clip: null, globalAlpha: 1 });
      return replayWindow(this.items, { pixmap, x, y }, transform, searchItems, isReused);
    });
  }

  /** @internal */
  fullView(view: PictureView): FullView {
    const { x = 0, y = 0, width = this.width, height = this.height, transform = Transform.IDENTITY } = view;
    return {
      x: integerBetween('x', x, -MAX_SIDE, MAX_SIDE),
      y: integerBetween('y', y, -MAX_SIDE, MAX_SIDE),
      width: integerBetween('width', width, 1, MAX_SIDE),
      height: integerBetween('height', height, 1, MAX_SIDE),
      transform: instanceOf('transform', transform, Transform, 'Transform'),
      colorSpace: checkedColorSpace(view.colorSpace),
    };
  }
}
