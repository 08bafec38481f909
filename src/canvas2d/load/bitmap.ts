// The pixels of `createImageBitmap`: decoded, cropped, resized and flipped.
import { decodeInBackground } from '../../codec/background/index';
import { OpenedFile } from '../../codec/decode';
import { detectAnyImageFormat } from '../../codec/detect';
import { Canvas, Rect, type Sampling, Texture, Transform, type VectorImage } from '../../index';
import { isOfClass, oneOf } from '../../support/checks';
import { isImageData, pixmapOf } from '../image-data';
import { type ImageSource, checkRoomFor, drawVector, isVector, pictureOf } from '../image-source';
import { domError, rectAt, toUnsignedLong } from '../webidl';
import { loadLater, readWhole } from './index';

interface Request {
  readonly crop: Rect | undefined;
  readonly width: number | undefined;
  readonly height: number | undefined;
  readonly sampling: Sampling;
  readonly isFlipped: boolean;
  /** Whether a Blob's colour profile is passed over. */
  readonly isUntouched: boolean;
}

const SAMPLINGS = { pixelated: 'nearest', low: 'bilinear', medium: 'bilinear', high: 'bicubic' } as const;

function requestOf(values: unknown[]): Request {
  if (values.length === 2 || values.length === 3)
    throw new TypeError(`createImageBitmap takes 1, 2, 5 or 6 arguments, got ${values.length + 1}`);
  const hasCrop = values.length > 1;
  const options: ImageBitmapOptions = values[hasCrop ? 4 : 0] ?? {};
  const { imageOrientation = 'from-image', resizeQuality = 'low' } = options;
  const [width, height] = (['resizeWidth', 'resizeHeight'] as const).map((name) =>
    options[name] === undefined ? undefined : toUnsignedLong(name, options[name]),
  );
  oneOf('premultiplyAlpha', options.premultiplyAlpha ?? 'default', ['default', 'none', 'premultiply']);
  const isUntouched =
    oneOf('colorSpaceConversion', options.colorSpaceConversion ?? 'default', ['default', 'none']) === 'none';
  const sampling = SAMPLINGS[oneOf('resizeQuality', resizeQuality, ['pixelated', 'low', 'medium', 'high'])];
  const isFlipped = oneOf('imageOrientation', imageOrientation, ['from-image', 'flipY', 'none']) === 'flipY';
  const [x, y, w, h] = hasCrop ? values.slice(0, 4).map((value) => (value as number) | 0) : [];
  if (w === 0 || h === 0) throw new RangeError(`the size to crop must not be zero, got ${w} x ${h}`);
  if (width === 0 || height === 0) throw domError('InvalidStateError', 'resizeWidth and resizeHeight must not be zero');
  return { crop: hasCrop ? rectAt(x, y, w, h) : undefined, width, height, sampling, isFlipped, isUntouched };
}

function render(picture: Texture | VectorImage, request: Request): Texture {
  const { crop, sampling, isFlipped } = request;
  const source = crop ?? new Rect(0, 0, picture.width, picture.height);
  const width = request.width ?? Math.ceil((source.width * (request.height ?? source.height)) / source.height);
  const height = request.height ?? Math.ceil((source.height * (request.width ?? source.width)) / source.width);
  if (!isVector(picture) && !crop && !isFlipped && width === picture.width && height === picture.height) return picture;
  if (isVector(picture)) checkRoomFor(picture, width * height);
  const canvas = new Canvas(width, height, { colorSpace: isVector(picture) ? 'srgb' : picture.colorSpace });
  if (isFlipped) canvas.concat(new Transform(1, 0, 0, -1, 0, height));
  if (isVector(picture)) drawVector(canvas, picture, source, new Rect(0, 0, width, height), 'source-over');
  else canvas.drawPixmap(picture, 0, 0, { source, width, height, sampling });
  return Texture.adopt(canvas.flush());
}

async function decode(blob: Blob, { isUntouched }: Request): Promise<Texture | VectorImage> {
  try {
    const bytes = await readWhole(blob, {});
    if (!isUntouched || !detectAnyImageFormat(bytes)) return await loadLater(bytes, {});
    const opened = new OpenedFile(bytes, { partial: true, colorSpaceConversion: 'none' });
    return Texture.adopt(await decodeInBackground(opened));
  } catch (error) {
    throw domError('InvalidStateError', (error as Error).message);
  }
}

/** All but a Blob is read before this returns. */
export async function makeBitmap(image: ImageSource | Blob, values: unknown[]): Promise<Texture> {
  const request = requestOf(values);
  if (isOfClass(image, 'Blob') || isOfClass(image, 'File'))
    return render(await decode(image as Blob, request), request);
  const picture = isImageData(image) ? pixmapOf(image) : pictureOf(image as ImageSource);
  if (picture === null) throw domError('InvalidStateError', 'the image has not loaded');
  return render(isVector(picture) ? picture : Texture.from(picture), request);
}
