// The spaces that ITU-T H.273 numbers, as PNG's cICP chunk and AVIF's nclx box name them.
import type { Curve, MatrixSpace } from '../../color/conversion';
import { toLight } from '../../color/light';
import { primariesFromChromaticities } from './primaries';
import type { ColorTag } from './tag';

const D65 = [0.3127, 0.329];
const ILLUMINANT_C = [0.31, 0.316];
const BT709 = [...D65, 0.64, 0.33, 0.3, 0.6, 0.15, 0.06];
const SMPTE_C = [...D65, 0.63, 0.34, 0.31, 0.595, 0.155, 0.07];
const P3 = [0.68, 0.32, 0.265, 0.69, 0.15, 0.06];

/** The x and y of white, red, green and blue. */
const PRIMARIES: Partial<Record<number, readonly number[]>> = {
  1: BT709,
  4: [...ILLUMINANT_C, 0.67, 0.33, 0.21, 0.71, 0.14, 0.08],
  5: [...D65, 0.64, 0.33, 0.29, 0.6, 0.15, 0.06],
  6: SMPTE_C,
  7: SMPTE_C,
  8: [...ILLUMINANT_C, 0.681, 0.319, 0.243, 0.692, 0.145, 0.049],
  9: [...D65, 0.708, 0.292, 0.17, 0.797, 0.131, 0.046],
  10: [1 / 3, 1 / 3, 1, 0, 0, 1, 0, 0],
  11: [0.314, 0.351, ...P3],
  12: [...D65, ...P3],
  22: [...D65, 0.63, 0.34, 0.295, 0.605, 0.155, 0.077],
};

export const power =
  (exponent: number): Curve =>
  (sample) =>
    sample ** exponent;

/** The brightness of paper white in high dynamic range, in cd/m² (ITU-R BT.2408). */
const REFERENCE_WHITE = 203;
/** Light above this share of white is bent so that no highlight is clipped. */
const KNEE = 0.5;

function toneMapped(brightness: number): number {
  const light = brightness / REFERENCE_WHITE;
  return light <= KNEE ? light : 1 - (1 - KNEE) ** 2 / (light + 1 - 2 * KNEE);
}

/** SMPTE ST 2084. */
function perceptualQuantizer(sample: number): number {
  const root = sample ** (32 / 2523);
  return toneMapped(10000 * (Math.max(root - 107 / 128, 0) / (2413 / 128 - (2392 / 128) * root)) ** (8192 / 1305));
}

/** ARIB STD-B67, for a display of 1,000 cd/m². It is shown at half that, as in Chromium, to leave room for highlights. */
function hybridLogGamma(sample: number): number {
  const scene = sample <= 0.5 ? sample ** 2 / 3 : (Math.exp((sample - 0.55991073) / 0.17883277) + 0.28466892) / 12;
  return toneMapped(500 * scene ** 1.2);
}

/** The display that video is made for (ITU-R BT.1886). */
const VIDEO = power(2.4);

const TRANSFERS: Partial<Record<number, Curve>> = {
  1: VIDEO,
  4: power(2.2),
  5: power(2.8),
  6: VIDEO,
  7: (sample) => (sample < 0.0913 ? sample / 4 : ((sample + 0.1115) / 1.1115) ** (1 / 0.45)),
  8: power(1),
  11: VIDEO,
  13: toLight,
  14: VIDEO,
  15: VIDEO,
  16: perceptualQuantizer,
  17: (sample) => (52.37 / 48) * sample ** 2.6,
  18: hybridLogGamma,
};

export const SRGB_TRANSFER = 13;

export const isVideoTransfer = (transfer: number): boolean => TRANSFERS[transfer] === VIDEO;

/** Undefined for numbers that name no space. */
export function cicpSpace({ primaries, transfer }: NonNullable<ColorTag['cicp']>): MatrixSpace | undefined {
  const [points, curve] = [PRIMARIES[primaries], TRANSFERS[transfer]];
  return points && curve && { curves: [curve, curve, curve], primaries: primariesFromChromaticities(points)! };
}
