// The colour spaces of CSS Color 4, each to and from sRGB that runs from 0 to 1 and is not clipped.
import {
  DISPLAY_P3,
  IDENTITY,
  type Matrix,
  type Triple,
  XYZ_D50,
  apply,
  each,
  fromLight,
  mirrored,
  solve,
  toLight,
} from '../light';
import { DEGREE } from '../../support/numbers';

export { type Triple, fromLight, toLight };

/** A transfer function: to linear light, and back. */
type Curve = readonly [(value: number) => number, (value: number) => number];

export interface Space {
  /** The words for its components in a relative colour. `h` is a hue in degrees. */
  readonly letters: string;
  /** What 100% is, for each component. */
  readonly wholes: Triple;
  /** Whether it is written inside `color()`. */
  readonly isPredefined: boolean;
  readonly toSrgb: (color: Triple) => Triple;
  readonly fromSrgb: (color: Triple) => Triple;
}

const gamma = (power: number): Curve => [
  mirrored((value) => value ** power),
  mirrored((value) => value ** (1 / power)),
];
const LINEAR: Curve = [(value) => value, (value) => value];
const SRGB_CURVE: Curve = [toLight, fromLight];

// Each matrix ends in linear sRGB.
const XYZ_D65: Matrix = [
  [3.24097, -1.537383, -0.498611],
  [-0.969244, 1.875968, 0.041555],
  [0.05563, -0.203977, 1.056972],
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

function predefined(matrix: Matrix, [decode, encode]: Curve, letters: string = 'rgb'): Space {
  return {
    letters,
    wholes: [1, 1, 1],
    isPredefined: true,
    toSrgb: (color) => each(apply(matrix, each(color, decode)), fromLight),
    fromSrgb: (color) => each(solve(matrix, each(color, toLight)), encode),
  };
}

function named(letters: string, wholes: Triple, toSrgb: Space['toSrgb'], fromSrgb: Space['fromSrgb']): Space {
  return { letters, wholes, isPredefined: false, toSrgb, fromSrgb };
}

const XYZ_D50_SPACE = predefined(XYZ_D50, LINEAR, 'xyz');
const [WHITE_X, WHITE_Z] = [0.964296, 0.825105];

const LAB = named(
  'lab',
  [100, 125, 125],
  ([lightness, a, b]) => {
    const middle = (lightness + 16) / 116;
    const [x, y, z] = each([middle + a / 500, middle, middle - b / 200], (f) =>
      f > 6 / 29 ? f ** 3 : (108 / 841) * (f - 4 / 29),
    );
    return XYZ_D50_SPACE.toSrgb([WHITE_X * x, y, WHITE_Z * z]);
  },
  (color) => {
    const [x, y, z] = XYZ_D50_SPACE.fromSrgb(color);
    const [fx, fy, fz] = each([x / WHITE_X, y, z / WHITE_Z], (share) =>
      share > 216 / 24389 ? Math.cbrt(share) : (841 / 108) * share + 4 / 29,
    );
    return [116 * fy - 16, 500 * (fx - fy), 200 * (fy - fz)];
  },
);

const CONES = predefined(OKLAB_CONES, [(cone) => cone ** 3, Math.cbrt]);
const OKLAB = named(
  'lab',
  [1, 0.4, 0.4],
  (color) => CONES.toSrgb(apply(OKLAB_TO_CONES, color)),
  (color) => solve(OKLAB_TO_CONES, CONES.fromSrgb(color)),
);

/** A colour with less than this share of full chroma is grey, and has no hue. */
const GREY_SHARE = 1e-4;

export function withinTurn(degrees: number): number {
  return ((degrees % 360) + 360) % 360;
}

function polar(flat: Space, wholeChroma: number): Space {
  return named(
    'lch',
    [flat.wholes[0], wholeChroma, 0],
    ([lightness, chroma, hue]) =>
      flat.toSrgb([lightness, chroma * Math.cos(hue * DEGREE), chroma * Math.sin(hue * DEGREE)]),
    (color) => {
      const [lightness, a, b] = flat.fromSrgb(color);
      const chroma = Math.hypot(a, b);
      return [lightness, chroma, chroma < GREY_SHARE * wholeChroma ? NaN : withinTurn(Math.atan2(b, a) / DEGREE)];
    },
  );
}

function hslToSrgb([degrees, saturation, lightness]: Triple): Triple {
  const chroma = (saturation / 100) * Math.min(lightness, 100 - lightness);
  return each([0, 8, 4], (phase) => {
    const sector = (phase + degrees / 30) % 12;
    return (lightness - chroma * Math.max(-1, Math.min(sector - 3, 9 - sector, 1))) / 100;
  });
}

function hwbToSrgb([degrees, white, black]: Triple): Triple {
  const total = Math.max(white + black, 100);
  return each(hslToSrgb([degrees, 100, 50]), (pure) => (pure * (total - white - black) + white) / total);
}

function srgbToHwb([red, green, blue]: Triple): Triple {
  const [low, high] = [Math.min(red, green, blue), Math.max(red, green, blue)];
  const [sector, lean] = high === red ? [0, green - blue] : high === green ? [2, blue - red] : [4, red - green];
  const hue = high - low < GREY_SHARE ? NaN : withinTurn(60 * (sector + lean / (high - low)));
  return [hue, 100 * low, 100 * (1 - high)];
}

function srgbToHsl(color: Triple): Triple {
  const [hue, white, black] = srgbToHwb(color);
  const lightness = (white + 100 - black) / 2;
  const room = Math.min(lightness, 100 - lightness);
  return [hue, room > 0 ? (100 * (lightness - white)) / room : 0, lightness];
}

const unchanged = (color: Triple): Triple => color;

export const SPACES = {
  rgb: named(
    'rgb',
    [255, 255, 255],
    (color) => each(color, (value) => value / 255),
    (color) => each(color, (value) => value * 255),
  ),
  hsl: named('hsl', [0, 100, 100], hslToSrgb, srgbToHsl),
  hwb: named('hwb', [0, 100, 100], hwbToSrgb, srgbToHwb),
  lab: LAB,
  lch: polar(LAB, 150),
  oklab: OKLAB,
  oklch: polar(OKLAB, 0.4),
  srgb: { ...predefined(IDENTITY, SRGB_CURVE), toSrgb: unchanged, fromSrgb: unchanged },
  'srgb-linear': predefined(IDENTITY, LINEAR),
  'display-p3': predefined(DISPLAY_P3, SRGB_CURVE),
  'display-p3-linear': predefined(DISPLAY_P3, LINEAR),
  'a98-rgb': predefined(A98, gamma(563 / 256)),
  'prophoto-rgb': predefined(PROPHOTO, gamma(1.8)),
  rec2020: predefined(REC2020, gamma(2.4)),
  'xyz-d65': predefined(XYZ_D65, LINEAR, 'xyz'),
  'xyz-d50': XYZ_D50_SPACE,
} satisfies Record<string, Space>;

export type SpaceName = keyof typeof SPACES;

export function spaceNamed(word: string | undefined): SpaceName | undefined {
  return word === 'xyz' ? 'xyz-d65' : Object.hasOwn(SPACES, word ?? '') ? (word as SpaceName) : undefined;
}
