import type { ColorSpace } from '../../color/space';
import loadProfiles from './write-profile?lazy';

/** The numbers of ITU-T H.273 for Display P3's primaries and its transfer curve. */
export const P3_CODE_POINTS = [12, 13] as const;

/** The parts of a file that hold a colour space's ICC profile, as `wrap` makes them. sRGB needs none. */
export function profileParts(
  colorSpace: ColorSpace | undefined,
  wrap: (profile: Uint8Array) => Uint8Array[],
): Uint8Array[] {
  if (colorSpace === undefined || colorSpace === 'srgb') return [];
  return wrap(loadProfiles<typeof import('./write-profile')>().profileOf(colorSpace));
}
