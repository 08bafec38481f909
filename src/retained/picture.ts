import { Canvas } from '../canvas/canvas';
import type { Device, DrawState } from '../canvas/device';
import { type ColorSpace, checkedColorSpace } from '../color/space';
import { Rect } from '../geometry/rect';
import { Transform } from '../geometry/transform';
import { MAX_LAYER_DEPTH } from '../kernel/layout';
import { Color } from '../paint/color';
import { Paint } from '../paint/paint';
import { finiteRect } from '../paint/pattern';
import { Pixmap } from '../pixmap/pixmap';
import { instanceOf, integerBetween, refuse } from '../support/checks';
import { readPicture } from './format/read';
import { writePicture } from './format/write';
import { type Item, allItems } from './items';
import { PictureRecorder } from './picture-recorder';
import { replay, replayWindow } from './replay';
import { searchItems } from './spatial-index';

/** A window of device pixels, and where a picture lies in them. */
export interface PictureView {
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

/** How a picture is repeated as a paint. */
export interface PicturePaintOptions {
  /** The part of the picture that is repeated. Default its own size. */
  readonly tile?: Rect;
  /** From the picture's space to user space. Default none. */
  readonly transform?: Transform;
}

/** The largest side that a PNG may have. */
const MAX_SIDE = 2 ** 31 - 1;

function layerDepth(items: readonly Item[]): number {
  let deepest = 0;
  for (const [item, depth] of allItems(items)) if (item.kind === 'layer') deepest = Math.max(deepest, depth + 1);
  return deepest;
}

/** An immutable recording of Canvas calls, which stays vector until it is drawn. */
export class Picture {
  /** The size that it was recorded at, and is rendered at by default. Nothing is cut off at these edges. */
  readonly width: number;
  readonly height: number;
  /** @internal */
  readonly items: readonly Item[];
  private readonly layerDepth: number;

  private constructor(width: number, height: number, items: readonly Item[]) {
    this.width = width;
    this.height = height;
    this.items = items;
    this.layerDepth = layerDepth(items);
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
    return readPicture(instanceOf('bytes', bytes, Uint8Array, 'Uint8Array'), Picture.of);
  }

  /** The picture with its images and glyph outlines. It throws if a paint has a user-written shader. */
  serialize(): Uint8Array<ArrayBuffer> {
    return writePicture(this);
  }

  /** Repeats the calls under the canvas's transform, clip and global alpha, skipping those that it cannot show. */
  drawOn(canvas: Canvas): void {
    const openLayers = instanceOf('canvas', canvas, Canvas, 'Canvas').openLayers;
    if (openLayers + this.layerDepth >= MAX_LAYER_DEPTH)
      throw new RangeError(
        `at most ${MAX_LAYER_DEPTH - 1} layers may be open, and the picture adds ${this.layerDepth}`,
      );
    this.replayOn(canvas.device, canvas.state);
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
    return this.renderInto(new Pixmap(width, height, { colorSpace }), x, y, transform);
  }

  /** @internal The pixmap must be transparent, unless it `isReused`. */
  renderInto(pixmap: Pixmap, x: number, y: number, transform: Transform, isReused: boolean = false): Pixmap {
    return replayWindow(this.items, { pixmap, x, y }, transform, searchItems, isReused);
  }

  /** @internal */
  fullView(view: PictureView): Required<PictureView> {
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
