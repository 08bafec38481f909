// The colour spaces of CSS Color 4, each to sRGB from 0 to 1, not yet clipped.

export type Triple = readonly [number, number, number];
type Matrix = readonly [Triple, Triple, Triple];

const each = ([a, b, c]: Triple, change: (value: number) => number): Triple => [change(a), change(b), change(c)];
const dot = (row: Triple, [a, b, c]: Triple): number => row[0] * a + row[1] * b + row[2] * c;
const apply = (rows: Matrix, color: Triple): Triple => [dot(rows[0], color), dot(rows[1], color), dot(rows[2], color)];
/** Transfer curves are mirrored for negative values. */
const mirrored =
  (curve: (value: number) => number) =>
  (value: number): number =>
    Math.sign(value) * curve(Math.abs(value));

const toLight = mirrored((value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4));
const fromLight = mirrored((value) => (value <= 0.0031308 ? 12.92 * value : 1.055 * value ** (1 / 2.4) - 0.055));
const gamma = (power: number): ((value: number) => number) => mirrored((value) => value ** power);

// Each matrix ends in linear sRGB.
const XYZ_D65: Matrix = [
  [3.24097, -1.537383, -0.498611],
  [-0.969244, 1.875968, 0.041555],
  [0.05563, -0.203977, 1.056972],
];
const XYZ_D50: Matrix = [
  [3.134136, -1.617386, -0.490662],
  [-0.978795, 1.916254, 0.033443],
  [0.071955, -0.228977, 1.405386],
];
const DISPLAY_P3: Matrix = [
  [1.22494, -0.22494, 0],
  [-0.042057, 1.042057, 0],
  [-0.019638, -0.078636, 1.098274],
];
const A98: Matrix = [
  [1.398356, -0.398356, 0],
  [0, 1, 0],
  [0, -0.042929, 1.042929],
];
const PROPHOTO: Matrix = [
  [2.034381, -0.727636, -0.306745],
  [-0.228826, 1.231743, -0.002917],
  [-0.008559, -0.153267, 1.161826],
];
const REC2020: Matrix = [
  [1.660491, -0.587641, -0.07285],
  [-0.12455, 1.1329, -0.008349],
  [-0.018151, -0.100579, 1.11873],
];
const OKLAB_CONES: Matrix = [
  [4.076742, -3.307712, 0.23097],
  [-1.268438, 2.609757, -0.341319],
  [-0.004196, -0.703419, 1.707615],
];
const OKLAB_TO_CONES: Matrix = [
  [1, 0.396338, 0.215804],
  [1, -0.105561, -0.063854],
  [1, -0.089484, -1.291486],
];

const through = (matrix: Matrix, linear: Triple): Triple => each(apply(matrix, linear), fromLight);

/** The spaces of `color()`. */
export const PREDEFINED_SPACES: ReadonlyMap<string, (color: Triple) => Triple> = new Map<
  string,
  (color: Triple) => Triple
>([
  ['srgb', (color) => color],
  ['srgb-linear', (color) => each(color, fromLight)],
  ['display-p3', (color) => through(DISPLAY_P3, each(color, toLight))],
  ['a98-rgb', (color) => through(A98, each(color, gamma(563 / 256)))],
  ['prophoto-rgb', (color) => through(PROPHOTO, each(color, gamma(1.8)))],
  ['rec2020', (color) => through(REC2020, each(color, gamma(2.4)))],
  ['xyz', (color) => through(XYZ_D65, color)],
  ['xyz-d65', (color) => through(XYZ_D65, color)],
  ['xyz-d50', (color) => through(XYZ_D50, color)],
]);

export function fromLab([lightness, a, b]: Triple): Triple {
  const middle = (lightness + 16) / 116;
  const [x, y, z] = each([middle + a / 500, middle, middle - b / 200], (f) =>
    f > 6 / 29 ? f ** 3 : (108 / 841) * (f - 4 / 29),
  );
  return through(XYZ_D50, [0.964296 * x, y, 0.825105 * z]);
}

export function fromOklab(color: Triple): Triple {
  return through(
    OKLAB_CONES,
    each(apply(OKLAB_TO_CONES, color), (cone) => cone ** 3),
  );
}

export function fromPolar([lightness, chroma, degrees]: Triple): Triple {
  const angle = (degrees * Math.PI) / 180;
  return [lightness, Math.max(chroma, 0) * Math.cos(angle), Math.max(chroma, 0) * Math.sin(angle)];
}

/** Saturation and lightness run from 0 to 1. */
export function fromHsl([degrees, saturation, lightness]: Triple): Triple {
  const chroma = saturation * Math.min(lightness, 1 - lightness);
  return each([0, 8, 4], (phase) => {
    const sector = (phase + (degrees % 360) / 30 + 12) % 12;
    return lightness - chroma * Math.max(-1, Math.min(sector - 3, 9 - sector, 1));
  });
}

export function fromHwb([degrees, white, black]: Triple): Triple {
  const total = Math.max(white + black, 1);
  return each(fromHsl([degrees, 1, 0.5]), (pure) => (pure * (total - white - black) + white) / total);
}
