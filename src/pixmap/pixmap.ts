import { toColor } from '../color/color';
import { conversionTo } from '../color/conversion';
import type { Triple } from '../color/light';
import { type ColorSpace, type ColorSpaceOptions, checkedColorSpace, convertLevels } from '../color/space';
import { Rect } from '../geometry/rect';
import { type Box, boxAt, intersectBoxes, isEmptyBox } from '../support/box';
import { between, finite, instanceOf, integerBetween, isOfClass, refuse } from '../support/checks';
import { clearedBytes, uninitializedBytes } from '../support/pixel-bytes';
import { type Rows, copyRows, tightRows } from '../support/rows';
import { isOpaqueRun, premultiplyRun, unpremultiplyRun } from './alpha';
import { convertPremultiplied } from './convert';
import { type PixelLayout, exportPixels, importPixels, viewBytes } from './formats';
import type { YuvImage } from './yuv';
import loadYuv from './yuv?lazy';

export const MAX_SIDE = 65535;
export const MAX_PIXELS = 2 ** 29;

/** Straight (not premultiplied) RGBA bytes, as in the DOM's ImageData. */
export interface ImageDataLike {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8ClampedArray;
  /** Default 'srgb'. */
  readonly colorSpace?: ColorSpace;
}

/** A colour with straight alpha, such as a Color. Red, green and blue run from 0 to 255, and alpha from 0 to 1. */
export interface Channels {
  readonly red: number;
  readonly green: number;
  readonly blue: number;
  readonly alpha: number;
  /** Default 'srgb'. */
  readonly colorSpace?: ColorSpace;
  /** @internal The sRGB levels before they were rounded and clipped, if that changed them. */
  readonly unclipped?: Triple;
}

export function checkSize(width: number, height: number): void {
  integerBetween('width', width, 1, MAX_SIDE);
  integerBetween('height', height, 1, MAX_SIDE);
  if (width * height > MAX_PIXELS) {
    throw new RangeError(`width times height must be at most 2^29 (${MAX_PIXELS}) pixels, got ${width} x ${height}`);
  }
}

/** A plain view of the caller's bytes, which must have exactly this length. */
export function wrapBytes(data: Uint8Array | Uint8ClampedArray, byteLength: number): Uint8Array {
  const bytes = viewBytes('data', data, 0);
  return bytes.length === byteLength ? bytes : refuse('data.length', String(byteLength), bytes.length);
}

/** Premultiplied RGBA bytes, row by row with no padding. */
export class Pixmap {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array;
  readonly colorSpace: ColorSpace;

  /** A transparent pixmap, or one that wraps `data` without copying it. */
  constructor(width: number, height: number, data?: Uint8Array | Uint8ClampedArray);
  /** The same in a colour space. */
  constructor(width: number, height: number, options: ColorSpaceOptions);
  constructor(
    width: number,
    height: number,
    data: Uint8Array | Uint8ClampedArray | undefined,
    options: ColorSpaceOptions,
  );
  constructor(
    width: number,
    height: number,
    third?: Uint8Array | Uint8ClampedArray | ColorSpaceOptions,
    fourth?: ColorSpaceOptions,
  ) {
    const hasOptionsThird = isOfClass(third, 'Object');
    const data = hasOptionsThird ? undefined : (third as Uint8Array | undefined);
    this.colorSpace = checkedColorSpace((hasOptionsThird ? (third as ColorSpaceOptions) : fourth)?.colorSpace);
    checkSize(width, height);
    this.width = width;
    this.height = height;
    this.data = data === undefined ? clearedBytes(4 * width * height) : wrapBytes(data, 4 * width * height);
  }

  /** A premultiplied copy of straight RGBA pixels. */
  static fromImageData({ width, height, data }: ImageDataLike): Pixmap;
  static fromImageData({ width, height, data, colorSpace }: ImageDataLike): Pixmap {
    const pixmap = new Pixmap(width, height, { colorSpace: colorSpace === 'display-p3' ? colorSpace : 'srgb' });
    premultiplyRun(pixmap.data, wrapBytes(data, pixmap.data.length));
    return pixmap;
  }

  /** A copy of pixels in another layout. 'alpha' gives black pixels, and 'grey' opaque ones. */
  static fromBytes(width: number, height: number, data: Uint8Array | Uint8ClampedArray, layout?: PixelLayout): Pixmap;
  static fromBytes(
    width: number,
    height: number,
    data: Uint8Array | Uint8ClampedArray,
    layout?: PixelLayout & ColorSpaceOptions,
  ): Pixmap;
  static fromBytes(
    width: number,
    height: number,
    data: Uint8Array | Uint8ClampedArray,
    layout: PixelLayout & ColorSpaceOptions = {},
  ): Pixmap {
    const pixmap = new Pixmap(width, height, undefined, layout);
    importPixels(pixmap, data, layout);
    return pixmap;
  }

  /** Converts a video frame's planes. */
  static fromYuv(image: YuvImage): Pixmap {
    const pixmap = new Pixmap(image.width, image.height);
    loadYuv<typeof import('./yuv')>().convertYuv(pixmap.data, image);
    return pixmap;
  }

  /** A copy that shares no bytes. */
  clone(): Pixmap {
    this.checkAttached();
    return new Pixmap(this.width, this.height, this.data.slice(), this);
  }

  /** A copy that shows the same colours in a colour space. Those that lie outside it are clipped. */
  toColorSpace(colorSpace: ColorSpace): Pixmap {
    if (checkedColorSpace(colorSpace) === this.colorSpace) return this.clone();
    this.checkAttached();
    const copy = new Pixmap(this.width, this.height, uninitializedBytes(this.data.length), { colorSpace });
    convertPremultiplied(copy.data, this.data, conversionTo(copy.colorSpace));
    return copy;
  }

  /** @internal This pixmap if it is in the colour space, or else a converted copy. */
  inColorSpace(colorSpace: ColorSpace): Pixmap {
    return colorSpace === this.colorSpace ? this : this.toColorSpace(colorSpace);
  }

  /** A copy of a rectangle. Any part of it that lies outside is transparent. */
  subset(x: number, y: number, width: number, height: number): Pixmap {
    checkPosition(x, y);
    const part = new Pixmap(width, height, undefined, this);
    copyRows(part.rowsAt(x, y), this.rowsAt(0, 0), 4);
    return part;
  }

  /** Replaces pixels with those of `source`, whose corner goes at (x, y). They are converted to this colour space. */
  write(source: Pixmap, x: number, y: number): void {
    instanceOf('source', source, Pixmap, 'Pixmap');
    checkPosition(x, y);
    const overlaps = source.data.buffer === this.data.buffer;
    copyRows(this.rowsAt(0, 0), (overlaps ? source.clone() : source).inColorSpace(this.colorSpace).rowsAt(x, y), 4);
  }

  /** Replaces every pixel, or those in `area`, whose sides are rounded to whole pixels. Nothing is blended. */
  fill(color: Channels, area?: Rect): void;
  /** The same with a CSS colour. */
  fill(color: Channels | string, area?: Rect): void;
  fill(color: Channels | string, area?: Rect): void {
    const pixel = premultipliedBytes(typeof color === 'string' ? toColor('color', color) : color, this.colorSpace);
    const whole = this.rowsAt(0, 0).box;
    const box = area === undefined ? whole : intersectBoxes(roundedBox(area), whole);
    if (isEmptyBox(box)) return;
    const start = 4 * (box.y0 * this.width + box.x0);
    const row = this.data.subarray(start, start + 4 * (box.x1 - box.x0));
    row.set(pixel);
    for (let filled = 4; filled < row.length; filled *= 2) row.copyWithin(filled, 0, filled);
    for (let y = 1; y < box.y1 - box.y0; y++) this.data.set(row, start + 4 * this.width * y);
  }

  /** Makes every pixel, or those in `area`, transparent. */
  erase(area?: Rect): void {
    this.fill({ red: 0, green: 0, blue: 0, alpha: 0 }, area);
  }

  /** One pixel's colour, with straight alpha. It names its colour space, unless that is sRGB. */
  colorAt(x: number, y: number): Channels {
    this.checkAttached();
    integerBetween('x', x, 0, this.width - 1);
    const at = 4 * (integerBetween('y', y, 0, this.height - 1) * this.width + x);
    const alpha = this.data[at + 3];
    const straight = (i: number): number => alpha && Math.min(Math.round((255 * this.data[at + i]) / alpha), 255);
    return { red: straight(0), green: straight(1), blue: straight(2), alpha: alpha / 255, ...this.label() };
  }

  /** The silhouette: a black copy with the same alpha. */
  extractAlpha(): Pixmap {
    return Pixmap.fromBytes(this.width, this.height, this.toBytes({ format: 'alpha' }), { format: 'alpha' });
  }

  /** Copies the pixels in another layout, to a new array or to `target`. 'grey' is their BT.709 luma over black. */
  toBytes(layout?: PixelLayout): Uint8Array<ArrayBuffer>;
  toBytes(layout: PixelLayout, target: Uint8Array | Uint8ClampedArray): Uint8Array;
  toBytes(layout: PixelLayout = {}, target?: Uint8Array | Uint8ClampedArray): Uint8Array {
    this.checkAttached();
    return exportPixels(this, layout, target);
  }

  /** Whether every alpha is 255. This reads the pixels. */
  isOpaque(): boolean {
    this.checkAttached();
    return isOpaqueRun(this.data);
  }

  /** A copy with straight alpha: a real ImageData where that class exists. */
  toImageData(): ImageDataLike {
    const data = new Uint8ClampedArray(uninitializedBytes(this.data.length).buffer);
    unpremultiplyRun(new Uint8Array(data.buffer), this.data);
    const { width, height } = this;
    const label = this.label();
    return typeof ImageData === 'function'
      ? new ImageData(data, width, height, label)
      : { width, height, data, ...label };
  }

  private label(): ColorSpaceOptions {
    return this.colorSpace === 'srgb' ? {} : { colorSpace: this.colorSpace };
  }

  /** @internal The box that these pixels fill when their corner is at (x, y). */
  boxAt(x: number, y: number): Box {
    return boxAt(x, y, this.width, this.height);
  }

  /** @internal */
  rowsAt(x: number, y: number): Rows {
    this.checkAttached();
    return tightRows(this.data, this.boxAt(x, y), 4);
  }

  /** @internal */
  checkAttached(): void {
    if (this.data.length === 0) throw new TypeError("this pixmap's bytes have been transferred away");
  }
}

function premultipliedBytes(color: Channels, colorSpace: ColorSpace): number[] {
  if (typeof color !== 'object' || color === null)
    refuse('color', 'a Color, a CSS colour, or red, green, blue and alpha', color);
  const alpha = between('color.alpha', color.alpha, 0, 1);
  const [red, green, blue] = (['red', 'green', 'blue'] as const).map((name) =>
    between(`color.${name}`, color[name], 0, 255),
  );
  const levels = (colorSpace !== 'srgb' && color.unclipped) || ([red, green, blue] as const);
  return [...convertLevels(levels, checkedColorSpace(color.colorSpace), colorSpace), 255].map((value) =>
    Math.round(value * alpha),
  );
}

function roundedBox(area: Rect): Box {
  instanceOf('area', area, Rect, 'Rect');
  for (const side of ['x0', 'y0', 'x1', 'y1'] as const) finite(`area.${side}`, area[side]);
  const { x0, y0, x1, y1 } = area.abs();
  return { x0: Math.round(x0), y0: Math.round(y0), x1: Math.round(x1), y1: Math.round(y1) };
}

function checkPosition(x: number, y: number): void {
  integerBetween('x', x, -Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
  integerBetween('y', y, -Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
}
