// The context's calls that read and write pixels directly.
import { conversionTo } from '../color/conversion';
import { convertRows } from '../pixmap/alpha';
import { MAX_PIXELS } from '../pixmap/pixmap';
import { boxArea, boxAt, intersectBoxes, isEmptyBox, shiftBox } from '../support/box';
import { uninitializedBytes } from '../support/pixel-bytes';
import { type Rows, copyRows, tightRows } from '../support/rows';
import { ContextText } from './context-text';
import {
  ImageData,
  inFormat,
  isImageData,
  straightBytesOf,
  type ImageDataArray,
  type ImageDataFloat16Array,
  type ImageDataOf,
  type ImageDataSettings,
} from './image-data';
import type { PixelFormat } from './peers/pixel-format';
import { domError, rectAt, requireArguments, toColorSpace, toLong } from './webidl';

function checkArea(width: number, height: number): void {
  if (width === 0 || height === 0)
    throw domError('IndexSizeError', `the size must not be zero, got ${width} x ${height}`);
  if (Math.abs(width * height) > MAX_PIXELS)
    throw new RangeError(`an ImageData has at most 2^29 pixels, got ${width} x ${height}`);
}

function checkImageData(image: unknown): ImageData {
  if (!isImageData(image)) throw new TypeError('imageData must be an ImageData');
  return image;
}

type FloatSettings<Bits extends 16 | 32> = ImageDataSettings & { pixelFormat: `rgba-float${Bits}` };
type AnyImageData = ImageDataOf<ImageDataArray>;

export abstract class ContextPixels extends ContextText {
  /** From node-canvas. */
  abstract get pixelFormat(): PixelFormat;

  createImageData(width: number, height: number, settings: FloatSettings<16>): ImageDataOf<ImageDataFloat16Array>;
  createImageData(width: number, height: number, settings: FloatSettings<32>): ImageDataOf<Float32Array>;
  createImageData(width: number, height: number, settings?: ImageDataSettings): ImageData;
  createImageData<Data extends ImageDataFloat16Array | Float32Array>(imageData: ImageDataOf<Data>): ImageDataOf<Data>;
  createImageData(imageData: ImageDataOf<Uint8ClampedArray>): ImageData;
  createImageData(imageData: ImageData): ImageData;
  createImageData(first: number | AnyImageData, second?: number, settings?: ImageDataSettings): AnyImageData {
    if (!this.backing) throw new TypeError('Illegal invocation');
    if (arguments.length < 2) settings = checkImageData(first);
    const colorSpace = toColorSpace(settings, this.backing.colorSpace);
    const { width, height } =
      arguments.length < 2
        ? checkImageData(first)
        : { width: toLong('width', first as number), height: toLong('height', second!) };
    checkArea(width, height);
    return inFormat(new ImageData(Math.abs(width), Math.abs(height), { colorSpace }), this.pixelFormat, settings);
  }

  getImageData(
    sx: number,
    sy: number,
    sw: number,
    sh: number,
    settings: FloatSettings<16>,
  ): ImageDataOf<ImageDataFloat16Array>;
  getImageData(sx: number, sy: number, sw: number, sh: number, settings: FloatSettings<32>): ImageDataOf<Float32Array>;
  getImageData(sx: number, sy: number, sw: number, sh: number, settings?: ImageDataSettings): ImageData;
  getImageData(sx: number, sy: number, sw: number, sh: number, settings?: ImageDataSettings): AnyImageData {
    const colorSpace = toColorSpace(settings, this.backing.colorSpace);
    const { x0, y0, width, height } = rectAt(toLong('sx', sx), toLong('sy', sy), toLong('sw', sw), toLong('sh', sh));
    checkArea(width, height);
    if (this.backing.isEmpty) return inFormat(new ImageData(width, height, { colorSpace }), this.pixelFormat, settings);
    const bytes = this.backing.read(boxAt(x0, y0, width, height));
    if (colorSpace !== this.backing.colorSpace) conversionTo(colorSpace)(bytes, bytes);
    const image = new ImageData(new Uint8ClampedArray(bytes.buffer), width, height, { colorSpace });
    return inFormat(image, this.pixelFormat, settings);
  }

  putImageData(imageData: ImageData, dx: number, dy: number): void;
  putImageData(
    imageData: ImageData,
    dx: number,
    dy: number,
    dirtyX: number,
    dirtyY: number,
    dirtyWidth: number,
    dirtyHeight: number,
  ): void;
  putImageData(imageData: AnyImageData, dx: number, dy: number): void;
  putImageData(
    imageData: AnyImageData,
    dx: number,
    dy: number,
    dirtyX: number,
    dirtyY: number,
    dirtyWidth: number,
    dirtyHeight: number,
  ): void;
  putImageData(imageData: AnyImageData, ...values: number[]): void {
    if (values.length !== 2) requireArguments('putImageData', values.length + 1, 7);
    const image = checkImageData(imageData);
    const { width, height } = image;
    const [dx, dy, x = 0, y = 0, w = width, h = height] = values
      .slice(0, 6)
      .map((value) => toLong('a position', value));
    const straight = tightRows(straightBytesOf(image), boxAt(dx, dy, width, height), 4);
    const { backing } = this;
    backing.checkSize();
    const dirty = intersectBoxes(shiftBox(rectAt(x, y, w, h), dx, dy), straight.box);
    const box = intersectBoxes(dirty, boxAt(0, 0, backing.width, backing.height));
    if (isEmptyBox(box)) return;
    let source = straight;
    if (toColorSpace(imageData, 'srgb') !== backing.colorSpace) {
      source = tightRows(uninitializedBytes(4 * boxArea(box)), box, 4);
      copyRows(source, straight, 4);
      conversionTo(backing.colorSpace)(source.bytes, source.bytes);
    }
    backing.write(box, (rows) =>
      backing.isOpaque ? copyAsOpaque(rows, source) : convertRows(rows, source, 'premultiply'),
    );
  }
}

function copyAsOpaque(to: Rows, from: Rows): void {
  const { bytes, byteOffset, strideBytes, box } = to;
  copyRows(to, from, 4);
  for (let y = 0; y < box.y1 - box.y0; y++) {
    for (let at = byteOffset + y * strideBytes + 3, end = at + 4 * (box.x1 - box.x0); at < end; at += 4)
      bytes[at] = 255;
  }
}
