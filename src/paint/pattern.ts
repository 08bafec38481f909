// Image patterns: the options that callers pass, and the checked shader that they become.
import type { Quad } from '../geometry/quad';
import { Rect } from '../geometry/rect';
import { Transform } from '../geometry/transform';
import type { Texture } from '../pixmap/texture';
import { type Box, growBox, intersectBoxes } from '../support/box';
import { finite, flag, instanceOf, oneOf } from '../support/checks';
import { Color, type ColorLike, toColor } from '../color/color';

/** How an image goes on past an edge: as its last pixels, tiled, mirrored, or not at all. */
export type Repeat = 'pad' | 'repeat' | 'reflect' | 'none';

/** Bicubic is the Mitchell-Netravali filter. */
export type Sampling = 'nearest' | 'bilinear' | 'bicubic';

/** How an image is read. */
export interface ImageOptions {
  /** The part of the image to use. Pixels that it does not touch are never read. Default all of it. */
  readonly source?: Rect;
  /** Where `source` goes, in user space. Default at the origin, at its own size. */
  readonly destination?: Rect;
  /** Default 'bilinear'. */
  readonly sampling?: Sampling;
  /** Averages the image down first when it shrinks to half or less, so that it does not alias. Default on, but for 'nearest'. */
  readonly prefilter?: boolean;
  /** Multiplies each pixel. Default white. */
  readonly tint?: ColorLike;
}

/** How an image is placed, repeated and sampled as a paint. */
export interface PatternOptions extends ImageOptions {
  /** Applied after `destination`, to turn or skew the pattern. */
  readonly transform?: Transform;
  /** For both axes. Default 'pad'. */
  readonly repeat?: Repeat;
  readonly repeatX?: Repeat;
  readonly repeatY?: Repeat;
}

export interface ImageShader {
  readonly kind: 'image';
  readonly texture: Texture;
  /** The whole pixels that may be read. */
  readonly part: Box;
  /** From the texture's pixels to user space, or with a `quad` to the unit square. */
  readonly transform: Transform;
  /** Where the corners of the unit square go in user space, if no affine map takes them there. */
  readonly quad: Quad | null;
  readonly repeatX: Repeat;
  readonly repeatY: Repeat;
  readonly sampling: Sampling;
  readonly prefilter: boolean;
  readonly tint: Color;
  /** Set on the way to a device, once the texture is in that device's colour space. */
  readonly isConverted?: boolean;
}

const REPEATS: readonly Repeat[] = ['pad', 'repeat', 'reflect', 'none'];
const SAMPLINGS: readonly Sampling[] = ['nearest', 'bilinear', 'bicubic'];

export function finiteRect(name: string, rect: Rect): Rect {
  instanceOf(name, rect, Rect, 'Rect');
  if (Number.isFinite(rect.width) && Number.isFinite(rect.height)) return rect;
  for (const side of ['x0', 'y0', 'x1', 'y1', 'width', 'height'] as const) finite(`${name}.${side}`, rect[side]);
  return rect;
}

function placement(source: Rect, destination: Rect | undefined): Transform {
  if (destination === undefined) return Transform.translation(0 - source.x0, 0 - source.y0);
  const scaleX = destination.width / source.width;
  const scaleY = destination.height / source.height;
  const x = destination.x0 - source.x0 * scaleX;
  const y = destination.y0 - source.y0 * scaleY;
  return Number.isFinite(x + y) ? new Transform(scaleX, 0, 0, scaleY, x, y) : Transform.scaling(0);
}

export function imageShader(texture: Texture, options: PatternOptions): ImageShader {
  const whole = new Rect(0, 0, texture.width, texture.height);
  const source = options.source === undefined ? whole : finiteRect('source', options.source).abs();
  const placed = placement(source, options.destination && finiteRect('destination', options.destination));
  const repeat = oneOf('repeat', options.repeat ?? 'pad', REPEATS);
  const sampling = oneOf('sampling', options.sampling ?? 'bilinear', SAMPLINGS);
  return {
    kind: 'image',
    texture,
    part: intersectBoxes(growBox(source, 0), whole),
    transform: options.transform
      ? instanceOf('transform', options.transform, Transform, 'Transform').concat(placed)
      : placed,
    quad: null,
    repeatX: oneOf('repeatX', options.repeatX ?? repeat, REPEATS),
    repeatY: oneOf('repeatY', options.repeatY ?? repeat, REPEATS),
    sampling,
    prefilter: flag('prefilter', options.prefilter ?? sampling !== 'nearest'),
    tint: toColor('tint', options.tint ?? Color.WHITE),
  };
}
