// Images as objects. Each is written once in a file, whichever pages and copies it comes from.
import { compressRows } from '../codec/png/rows';
import { deflate } from '../codec/zlib/index';
import { Transform } from '../geometry/transform';
import { Pixmap } from '../pixmap/pixmap';
import { imageKey } from '../vector/digest';
import { type JpegFile, jpegOf } from '../vector/jpeg';
import type { PdfFile } from './file';
import { ref } from './syntax';

export interface ImageObject {
  readonly id: number;
  /** From the square that PDF draws an image in to the pixels of the pixmap. */
  readonly toPixels: Transform;
}

/** Makes a JPEG file of opaque pixels. */
export type LossyEncoder = (pixels: Pixmap) => Uint8Array;

/** PDF's images stand on their last row. */
const FLIP = new Transform(1, 0, 0, -1, 0, 1);
const PNG_UP_FILTER = 2;

/** The colour of the most opaque pixel, if all are that colour but for rounding, as those of a shadow are. */
function onlyColor({ data }: Pixmap): number[] | null {
  let best = 0;
  for (let at = 4; at < data.length && data[best + 3] < 255; at += 4) if (data[at + 3] > data[best + 3]) best = at;
  const shares = [0, 1, 2].map((channel) => Math.min(data[best + channel] / (data[best + 3] || 1), 1));
  const words = new DataView(data.buffer, data.byteOffset, data.length);
  // For each alpha, a pixel that has passed.
  const passed = new Int32Array(256);
  for (let at = 0; at < data.length; at += 4) {
    const word = words.getInt32(at, true);
    if (passed[word >>> 24] === word) continue;
    for (let channel = 0; channel < 3; channel++) {
      if (Math.abs(data[at + channel] - shares[channel] * data[at + 3]) > 1) return null;
    }
    passed[word >>> 24] = word;
  }
  return shares.map((share) => Math.round(255 * share));
}

/** Viewers smooth colour and alpha apart, so a clear pixel takes a neighbour's colour, or edges would darken. */
function straightColors(pixels: Pixmap): Pixmap {
  const { width, height, data: alphas } = pixels;
  const colors = new Pixmap(width, height);
  const { data } = colors;
  pixels.toBytes({ alphaType: 'straight' }, data);
  const steps = [-1, 1, -width, width, -width - 1, -width + 1, width - 1, width + 1].map((step) => 4 * step);
  for (let at = 0; at < data.length; at += 4) {
    data[at + 3] = 255;
    for (let next = 0; alphas[at + 3] === 0 && next < steps.length; next++) {
      const from = at + steps[next];
      if (from < 0 || from >= data.length || alphas[from + 3] === 0) continue;
      data.copyWithin(at, from, from + 3);
      break;
    }
  }
  return colors;
}

function isGrey({ data }: Pixmap): boolean {
  for (let at = 0; at < data.length; at += 4) if (data[at] !== data[at + 1] || data[at] !== data[at + 2]) return false;
  return true;
}

/** One channel of each pixel, each row less the one above it. */
function filteredRows({ width, height, data }: Pixmap, channel: number): Uint8Array {
  const rows = new Uint8Array(height * (1 + width));
  for (let y = 0, to = 0, from = channel; y < height; y++) {
    rows[to++] = PNG_UP_FILTER;
    const end = to + width;
    if (y === 0) for (; to < end; from += 4) rows[to++] = data[from];
    else for (; to < end; from += 4) rows[to++] = data[from] - data[from - 4 * width];
  }
  return rows;
}

/** The filtered rows of an image that is all one colour, of one channel or three. */
function flatRows({ width, height }: Pixmap, color: readonly number[]): Uint8Array {
  const rowBytes = 1 + color.length * width;
  const rows = new Uint8Array(height * rowBytes);
  for (let at = 0; at < rows.length; at += rowBytes) rows[at] = PNG_UP_FILTER;
  for (let at = 1; at < rowBytes; at += color.length) rows.set(color, at);
  return rows;
}

function imageEntries({ width, height }: { width: number; height: number }, space: string, isSmooth: boolean): string {
  return `/Type/XObject/Subtype/Image/Width ${width}/Height ${height}/ColorSpace${space}/BitsPerComponent 8${isSmooth ? '/Interpolate true' : ''}`;
}

export class PdfImages {
  private readonly objects = new Map<string, ImageObject>();

  constructor(
    private readonly file: PdfFile,
    private readonly encodeLossy?: LossyEncoder,
  ) {}

  /** Smoothing is a property of the object, so an image that is drawn both ways is stored twice. */
  objectOf(pixels: Pixmap, isSmooth: boolean): ImageObject {
    const key = `${isSmooth} ${imageKey(pixels)}`;
    let object = this.objects.get(key);
    if (object === undefined) {
      const jpeg = jpegOf(pixels);
      const toPixels = Transform.scaling(pixels.width, pixels.height).concat(
        jpeg ? jpeg.orientation.concat(FLIP) : FLIP,
      );
      this.objects.set(
        key,
        (object = { id: jpeg ? this.addJpeg(jpeg, isSmooth) : this.addPixels(pixels, isSmooth), toPixels }),
      );
    }
    return object;
  }

  private addJpeg(jpeg: JpegFile, isSmooth: boolean): number {
    const { file } = this;
    const device = jpeg.isGrey ? '/DeviceGray' : '/DeviceRGB';
    const profile = jpeg.profile && file.shareStream(`/N ${jpeg.isGrey ? 1 : 3}/Alternate${device}`, jpeg.profile);
    const space = profile ? `[/ICCBased ${ref(profile)}]` : device;
    return file.addEncoded(`${imageEntries(jpeg, space, isSmooth)}/Filter/DCTDecode`, jpeg.bytes);
  }

  private addPixels(pixels: Pixmap, isSmooth: boolean): number {
    if (!pixels.isOpaque()) {
      const { level } = this.file;
      const mask = `/SMask ${ref(this.addRows(pixels, 1, deflate(filteredRows(pixels, 3), level), isSmooth, ''))}`;
      const color = onlyColor(pixels);
      if (color === null) return this.addColors(straightColors(pixels), isSmooth, mask);
      const channels = color.every((value) => value === color[0]) ? [color[0]] : color;
      return this.addRows(pixels, channels.length, deflate(flatRows(pixels, channels), level), isSmooth, mask);
    }
    if (!this.encodeLossy) return this.addColors(pixels, isSmooth, '');
    return this.file.addEncoded(
      `${imageEntries(pixels, '/DeviceRGB', isSmooth)}/Filter/DCTDecode`,
      this.encodeLossy(pixels),
    );
  }

  private addColors(pixels: Pixmap, isSmooth: boolean, more: string): number {
    const { level } = this.file;
    return isGrey(pixels)
      ? this.addRows(pixels, 1, deflate(filteredRows(pixels, 0), level), isSmooth, more)
      : this.addRows(pixels, 3, compressRows(pixels, 'rgb', level), isSmooth, more);
  }

  /** `data` is compressed rows of `count` channels, each with a PNG filter. */
  private addRows(pixels: Pixmap, count: number, data: Uint8Array, isSmooth: boolean, more: string): number {
    const entries = imageEntries(pixels, count === 1 ? '/DeviceGray' : '/DeviceRGB', isSmooth);
    const filter = `/Filter/FlateDecode/DecodeParms<</Predictor 15/Colors ${count}/Columns ${pixels.width}>>`;
    return this.file.addEncoded(entries + more + filter, data);
  }
}
