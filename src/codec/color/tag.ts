import type { Conversion, Curve } from '../../color/conversion';

/** All that a file says about the meaning of its samples. The first field that makes sense counts, as in PNG's specification. */
export interface ColorTag {
  /** The code points of ITU-T H.273. */
  readonly cicp?: { readonly primaries: number; readonly transfer: number };
  /** Gives the ICC profile, if it is whole. */
  readonly profile?: () => Uint8Array | undefined;
  readonly isSrgb?: boolean;
  /** The power that takes linear light to samples. */
  readonly gamma?: number;
  /** The x and y of white, red, green and blue. They count only beside a gamma. */
  readonly chromaticities?: readonly number[];
  /** What the samples are. Default 'rgb'. */
  readonly model?: 'grey' | 'rgb' | 'cmyk';
}

/** What brings a file's samples into a colour space. An empty plan leaves them as they are. */
export interface ColorPlan {
  /** For the reader to apply, and then to encode as sRGB. */
  readonly curve?: Curve;
  readonly convert?: Conversion;
  /** Whether the file may have colours that sRGB lacks. */
  readonly isWide?: boolean;
  /** What `convert` costs against a budget for each pixel, where that is more than a matrix does. */
  readonly pixelWork?: number;
}
