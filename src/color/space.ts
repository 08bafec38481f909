// The two spaces that pixels can be in, and single colours on their way between them. Levels run from 0 to 255.
import { oneOf } from '../support/checks';
import { DISPLAY_P3, IDENTITY, type Matrix, type Triple, apply, each, fromLight, solve, toLight } from './light';

/** What a pixel's numbers mean. Display P3 has sRGB's white and transfer curve, and stronger reds and greens. */
export type ColorSpace = 'srgb' | 'display-p3';

/** The colour space of new pixels. */
export interface ColorSpaceOptions {
  /** Default 'srgb'. */
  readonly colorSpace?: ColorSpace;
}

/** From each space's linear light to sRGB's. */
export const PRIMARIES: Record<ColorSpace, Matrix> = { srgb: IDENTITY, 'display-p3': DISPLAY_P3 };

export function checkedColorSpace(colorSpace: ColorSpace = 'srgb'): ColorSpace {
  return colorSpace === 'srgb' ? colorSpace : oneOf('colorSpace', colorSpace, ['srgb', 'display-p3']);
}

/** NaN becomes zero. */
export const clipLevel = (level: number): number => (level > 0 ? Math.min(level, 255) : 0);

/** The levels that are given may lie outside their range, and those that are returned are clipped to it. */
export function convertLevels(levels: Triple, from: ColorSpace, to: ColorSpace): Triple {
  if (from === to) return each(levels, clipLevel);
  const light = apply(
    PRIMARIES[from],
    each(levels, (level) => toLight(level / 255)),
  );
  return each(solve(PRIMARIES[to], light), (share) => clipLevel(255 * fromLight(share)));
}
