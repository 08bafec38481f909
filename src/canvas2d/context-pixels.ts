// The context's calls that read and write pixels directly.
import { Pixmap } from '../index';
import { MAX_PIXELS } from '../pixmap/pixmap';
import { ContextText } from './context-text';
import { ImageData } from './image-data';
import { checkColorSpace, domError, rectAt, requireArguments, toLong } from './webidl';

function checkArea(width: number, height: number): void {
  if (width === 0 || height === 0)
    throw domError('IndexSizeError', `the size must not be zero, got ${width} x ${height}`);
  if (Math.abs(width * height) > MAX_PIXELS)
    throw new RangeError(`an ImageData has at most 2^29 pixels, got ${width} x ${height}`);
}

/** Takes the platform's own ImageData too. */
function checkImageData(image: unknown): ImageData {
  if (Object.prototype.toString.call(image) !== '[object ImageData]')
    throw new TypeError('imageData must be an ImageData');
  return image as ImageData;
}

export abstract class ContextPixels extends ContextText {
  createImageData(width: number, height: number, settings?: ImageDataSettings): ImageData;
  createImageData(imageData: ImageData): ImageData;
  createImageData(first: number | ImageData, second?: number, settings?: ImageDataSettings): ImageData {
    checkColorSpace(settings);
    if (!this.backing) throw new TypeError('Illegal invocation');
    const { width, height } =
      arguments.length < 2
        ? checkImageData(first)
        : { width: toLong('width', first as number), height: toLong('height', second!) };
    checkArea(width, height);
    return new ImageData(Math.abs(width), Math.abs(height));
  }

  getImageData(sx: number, sy: number, sw: number, sh: number, settings?: ImageDataSettings): ImageData {
    checkColorSpace(settings);
    const { x0, y0, width, height } = rectAt(toLong('sx', sx), toLong('sy', sy), toLong('sw', sw), toLong('sh', sh));
    checkArea(width, height);
    if (this.backing.isEmpty) return new ImageData(width, height);
    const all = this.backing.pixels();
    const part =
      x0 === 0 && y0 === 0 && width === all.width && height === all.height ? all : all.subset(x0, y0, width, height);
    return new ImageData(part.toImageData().data, width, height);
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
  putImageData(imageData: ImageData, ...values: number[]): void {
    if (values.length !== 2) requireArguments('putImageData', values.length + 1, 7);
    const { width, height, data } = checkImageData(imageData);
    const [dx, dy, x = 0, y = 0, w = width, h = height] = values
      .slice(0, 6)
      .map((value) => toLong('a position', value));
    if (data.length === 0) throw domError('InvalidStateError', "the ImageData's bytes have been transferred away");
    const dirty = rectAt(x, y, w, h);
    const [left, top, right, bottom] = [
      Math.max(dirty.x0, 0),
      Math.max(dirty.y0, 0),
      Math.min(dirty.x1, width),
      Math.min(dirty.y1, height),
    ];
    if (left >= right || top >= bottom) return;
    const rows = data.subarray(4 * width * top, 4 * width * bottom);
    const pixels = Pixmap.fromImageData({
      width,
      height: bottom - top,
      data: this.backing.isOpaque ? rows.map((value, at) => (at % 4 === 3 ? 255 : value)) : rows,
    });
    const part = right - left === width ? pixels : pixels.subset(left, 0, right - left, pixels.height);
    this.backing
      .forDrawing(false)
      .flush()
      .write(part, dx + left, dy + top);
  }
}
