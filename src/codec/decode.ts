import { type ColorSpace, checkedColorSpace } from '../color/space';
import { convertPremultiplied } from '../pixmap/convert';
import { setOrigin } from '../pixmap/origin';
import type { Allocator, Photo } from '../pixmap/photo';
import { Pixmap, checkSize } from '../pixmap/pixmap';
import { Texture } from '../pixmap/texture';
import { type Budget, type Meter, meterFor, metered } from '../support/budget';
import { flag, oneOf, refuse } from '../support/checks';
import { loadAvifReader } from './avif/reader';
import loadBmp from './bmp/decode?lazy';
import loadIcon from './bmp/icon?lazy';
import loadColor from './color/choose?lazy';
import type { ColorPlan } from './color/tag';
import { payForPicture, timed } from './cost';
import { type AnyImageFormat, detectAnyImageFormat, fileOf } from './detect';
import { type ImageReader, type OpenedImage, checkClaim, explained, explainedSteps, fail } from './format';
import loadGif from './gif/decode?lazy';
import type { OpenedJpeg } from './jpeg/decode';
import loadJpeg from './jpeg/decode?lazy';
import loadPng from './png/decode?lazy';
import { type Steps, finish } from './steps';
import loadWebp from './webp/decode?lazy';

export { detectAnyImageFormat };

/** What `decodeImage` accepts, and what it makes of it. */
export interface DecodeOptions {
  /** A file that claims more pixels is refused before they are allocated. Default 2^28. */
  readonly maxPixels?: number;
  /** Whether a file that is cut short or damaged gives the pixels that it has, and not an error. Default false. */
  readonly partial?: boolean;
  /** 1 (default), 1/2, 1/4 or 1/8. Each side is rounded up. A JPEG file is decoded straight to that size. */
  readonly scale?: number;
  /** That of the result. The file's colours are converted to it, by its profile if it has one. Default 'srgb'. */
  readonly colorSpace?: ColorSpace;
  /** 'none' gives the file's samples untouched, whatever it says of them, as in `createImageBitmap`. */
  readonly colorSpaceConversion?: 'default' | 'none';
  /** What decoding the picture, or each frame of an animation, may spend. */
  readonly budget?: Budget;
}

export type DecodeLimits = Pick<DecodeOptions, 'maxPixels' | 'budget'>;

const SUBJECT = 'the image';
const DEFAULT_MAX_PIXELS = 2 ** 28;
const CONVERSION_STEP_BYTES = 1 << 20;
/** What converting a pixel's colour costs against a budget. */
const MATRIX_PIXEL_WORK = 4;
const SCALES = [1, 1 / 2, 1 / 4, 1 / 8];

const FORMATS: Record<AnyImageFormat, { name: string; load(): ImageReader }> = {
  png: { name: 'PNG', load: loadPng },
  jpeg: { name: 'JPEG', load: loadJpeg },
  webp: { name: 'WebP', load: loadWebp },
  gif: { name: 'GIF', load: loadGif },
  bmp: { name: 'BMP', load: loadBmp },
  ico: { name: 'ICO', load: loadIcon },
  avif: { name: 'AVIF', load: loadAvifReader },
};

/** Reads a file's header, and checks the size that it claims. */
function openChecked(format: AnyImageFormat, file: Uint8Array, maxPixels: number): OpenedImage {
  const image = FORMATS[format].load().open(file);
  if (image.width === 0 || image.height === 0) fail(`the header claims ${image.width} x ${image.height} pixels`);
  checkClaim('the header', image, maxPixels);
  checkSize(image.width, image.height);
  return image;
}

function shrunk(whole: Pixmap, scale: number): Pixmap {
  if (scale === 1) return whole;
  return Texture.adopt(whole).reduced(
    whole.boxAt(0, 0),
    Math.ceil(scale * whole.width),
    Math.ceil(scale * whole.height),
  );
}

/** A file whose header has been read and checked, with the options for the rest. */
export class OpenedFile {
  readonly format: AnyImageFormat;
  readonly image: OpenedImage;
  /** For the start of an error's message. */
  readonly action: string;
  readonly maxPixels: number;
  readonly partial: boolean;
  readonly scale: number;
  readonly file: Uint8Array;
  private readonly colorSpace: ColorSpace;
  private readonly convertsColor: boolean;
  /** Its deadline runs from the opening. */
  readonly meter: Meter;
  private isPaid = false;
  private plan: ColorPlan | undefined;

  constructor(
    bytes: ArrayBufferView | ArrayBuffer,
    readonly options: DecodeOptions,
  ) {
    const { maxPixels = DEFAULT_MAX_PIXELS, partial = false, scale = 1 } = options;
    if (!(typeof maxPixels === 'number' && maxPixels >= 1)) refuse('maxPixels', 'a number of at least 1', maxPixels);
    if (!SCALES.includes(scale)) refuse('scale', '1, 1/2, 1/4 or 1/8', scale);
    [this.maxPixels, this.partial, this.scale] = [maxPixels, flag('partial', partial), scale];
    this.colorSpace = checkedColorSpace(options.colorSpace);
    this.convertsColor =
      oneOf('colorSpaceConversion', options.colorSpaceConversion ?? 'default', ['default', 'none']) === 'default';
    this.meter = meterFor(SUBJECT, options.budget);
    this.file = fileOf(bytes);
    this.format = detectAnyImageFormat(this.file) ?? failUnknown(this.file);
    this.action = `decode ${FORMATS[this.format].name}`;
    this.image = explained(this.action, () =>
      metered(this.meter, () => openChecked(this.format, this.file, maxPixels)),
    );
  }

  /** The still picture. It pauses if its reader can. */
  steps(allocate?: Allocator): Steps<Pixmap> {
    this.pay();
    return explainedSteps(this.action, timed(this.meter, this.decodeStill(allocate)));
  }

  /** Spends the work of one picture, once, or refuses it. `extraPixels` more are held meanwhile. */
  pay(extraPixels: number = 0): void {
    if (!this.isPaid) explained(this.action, () => payForPicture(this.meter, this, extraPixels));
    this.isPaid = true;
  }

  /** What brings the file's samples into the colour space that is asked for. */
  get color(): ColorPlan {
    if (this.plan) return this.plan;
    const { image, colorSpace } = this;
    const tag = this.convertsColor ? image.colorTag?.() : undefined;
    if (!this.convertsColor || (tag === undefined && colorSpace === 'srgb')) return (this.plan = {});
    const { planColor } = loadColor<typeof import('./color/choose')>();
    const plan = metered(this.meter, () => planColor(tag ?? {}, colorSpace, image.appliesColor === 'curve'));
    const pixelCount = image.width * image.height * (image.canReduce ? this.scale ** 2 : 1);
    if (plan.convert) this.meter.spend((plan.pixelWork ?? MATRIX_PIXEL_WORK) * pixelCount);
    return (this.plan = plan);
  }

  /** What the options make of a picture as its reader gives it, or of an animation's frame. It takes the pixels over. */
  *finishPicture({ width, height, data }: Pixmap): Steps<Pixmap> {
    const convert = this.image.appliesColor === 'convert' ? undefined : this.color.convert;
    for (let at = 0; convert && at < data.length; at += CONVERSION_STEP_BYTES) {
      const run = data.subarray(at, at + CONVERSION_STEP_BYTES);
      convertPremultiplied(run, run, convert);
      yield;
    }
    const pixmap = new Pixmap(width, height, data, { colorSpace: this.colorSpace });
    return this.image.canReduce ? pixmap : shrunk(pixmap, this.scale);
  }

  /**
   * Takes over the result of `steps`. A file with colours that sRGB lacks is kept, to be decoded again for Display P3:
   * as `ownFile`, or else as a copy.
   */
  toTexture(pixmap: Pixmap, ownFile?: Uint8Array): Texture {
    if (!this.color.isWide) return Texture.adopt(pixmap);
    const [file, options] = [ownFile ?? new Uint8Array(this.file), this.options];
    return Texture.adopt(pixmap, () => Texture.adopt(decodeImage(file, { ...options, colorSpace: 'display-p3' })));
  }

  private *decodeStill(allocate?: Allocator): Steps<Pixmap> {
    const { image, scale, options, color } = this;
    const settings = { partial: this.partial, reduction: image.canReduce ? 1 / scale : 1, color, allocate };
    const stored = image.steps ? yield* image.steps(settings) : metered(this.meter, () => image.decode(settings));
    const pixmap = yield* this.finishPicture(stored);
    const hasOrigin = this.format === 'jpeg' && scale === 1 && this.convertsColor;
    return hasOrigin ? setOrigin(pixmap, this.file, (again) => decodeImage(again, options)) : pixmap;
  }
}

/** Decodes a PNG, JPEG, WebP, GIF, BMP, ICO or AVIF file, known by its content. Of an animation, this gives one picture. */
export function decodeImage(bytes: ArrayBufferView | ArrayBuffer, options: DecodeOptions = {}): Pixmap {
  return finish(new OpenedFile(bytes, options).steps());
}

/** A file as a texture that keeps its wide colours. */
export function decodeTexture(bytes: Uint8Array): Texture {
  const opened = new OpenedFile(bytes, {});
  return opened.toTexture(finish(opened.steps()));
}

/**
 * A JPEG file as a texture that is decoded when it is drawn, at the size that the draw needs. A file that could not be
 * shown throws here; one that lacks some pixels shows the rest. The bytes are kept, and must not change.
 */
export function deferJpeg(file: Uint8Array, { maxPixels = DEFAULT_MAX_PIXELS, budget }: DecodeLimits = {}): Texture {
  const { width, height, orientation } = explained('decode JPEG', () => {
    const image = openChecked('jpeg', file, maxPixels) as OpenedJpeg;
    image.checkLength(true);
    return image;
  });
  const open = (reduction: number, colorSpace: ColorSpace): OpenedFile =>
    new OpenedFile(file, { maxPixels, budget, partial: true, scale: 1 / reduction, colorSpace });
  // What no size could afford is refused now.
  open(1 / SCALES.at(-1)!, 'srgb').pay();
  const { isMirroredX, isMirroredY } = orientation;
  const [uprightWidth, uprightHeight] = orientation.uprightSize(width, height);
  const photoIn = (colorSpace: ColorSpace): Photo => ({
    width: uprightWidth,
    height: uprightHeight,
    colorSpace,
    isMirroredX,
    isMirroredY,
    decode: (reduction, allocate) => finish(open(reduction, colorSpace).steps(allocate)),
  });
  return Texture.adopt(photoIn('srgb'), () => Texture.adopt(photoIn('display-p3')));
}

function failUnknown(file: Uint8Array): never {
  const start = Array.from(file.subarray(0, 12), (byte) => byte.toString(16).padStart(2, '0')).join(' ');
  fail(
    `cannot decode image: not a PNG, JPEG, WebP, GIF, BMP, ICO or AVIF file (${start ? `it starts ${start}` : 'it is empty'})`,
  );
}
