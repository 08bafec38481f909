// Decides what a file's samples mean, and what has to be done to bring them into a colour space.
import {
  type Conversion,
  type Curve,
  type MatrixSpace,
  conversionTo,
  matrixConversion,
  matrixSpaceOf,
} from '../../color/conversion';
import { IDENTITY, type Matrix, fromLight, toLight } from '../../color/light';
import { type ColorSpace, PRIMARIES } from '../../color/space';
import { currentMeter } from '../../support/budget';
import { cicpSpace, power } from './cicp';
import { hasTables, matrixSpaceOfProfile, readProfile } from './icc';
import { primariesFromChromaticities } from './primaries';
import loadTables from './tables?lazy';
import type { ColorPlan, ColorTag } from './tag';

/** Browsers take a gamma this near to 1 / 2.2 as meaning sRGB, unless it comes with primaries. */
const SRGB_GAMMA_TOLERANCE = 0.05;
/** The many profiles that call themselves sRGB agree to this, in each weight of their matrices and to a level in their curves. */
const SAME_WEIGHT = 0.003;
const SAME_SAMPLE = 1 / 255;
const SAMPLES = Array.from({ length: 52 }, (_, index) => index / 51);

/** Against a budget: to read any description of colour, to prepare a profile's tables, and to take a pixel through those. */
const [PLAN_WORK, TABLES_WORK, TABLE_PIXEL_WORK] = [2e5, 5e7, 30];

const sameMatrix = (a: Matrix, b: Matrix): boolean =>
  a.every((row, y) => row.every((weight, x) => Math.abs(weight - b[y][x]) <= SAME_WEIGHT));
const sameCurve = (a: Curve, b: Curve): boolean =>
  a === b || SAMPLES.every((sample) => Math.abs(fromLight(a(sample)) - fromLight(b(sample))) <= SAME_SAMPLE);

function planFor({ curves, primaries }: MatrixSpace, target: ColorSpace, takesCurve: boolean): ColorPlan {
  const isSrgbCurve = curves.every((curve) => sameCurve(curve, toLight));
  const isSrgbGamut = sameMatrix(primaries, IDENTITY);
  if (isSrgbGamut && (isSrgbCurve || (takesCurve && curves.every((curve) => curve === curves[0]))))
    return {
      curve: isSrgbCurve ? undefined : curves[0],
      convert: target === 'srgb' ? undefined : conversionTo(target),
    };
  if (isSrgbCurve && sameMatrix(primaries, PRIMARIES['display-p3']))
    return { isWide: true, convert: target === 'srgb' ? conversionTo(target) : undefined };
  return { isWide: !isSrgbGamut, convert: matrixConversion({ curves, primaries }, target) };
}

/** Undefined if the profile is damaged, or is for other samples than the file has. */
function readSource(
  bytes: Uint8Array,
  model: ColorTag['model'],
  target: ColorSpace,
): Conversion | MatrixSpace | undefined {
  const profile = readProfile(bytes);
  if (!profile || (profile.model !== model && !(profile.model === 'rgb' && model === 'grey'))) return undefined;
  if (hasTables(profile)) currentMeter?.spend(TABLES_WORK);
  const tables = hasTables(profile)
    ? loadTables<typeof import('./tables')>().tableConversion(profile, target)
    : undefined;
  return tables ?? matrixSpaceOfProfile(profile);
}

function gammaSpace({ gamma, chromaticities, model }: ColorTag): MatrixSpace | undefined {
  const primaries = chromaticities && model !== 'grey' ? primariesFromChromaticities(chromaticities) : undefined;
  if (!gamma || (!primaries && Math.abs(2.2 * gamma - 1) < SRGB_GAMMA_TOLERANCE)) return undefined;
  const curve = power(1 / gamma);
  return { curves: [curve, curve, curve], primaries: primaries ?? IDENTITY };
}

/** `takesCurve` says that the reader can apply one curve to all channels itself, before it rounds deeper samples to 8 bits. */
export function planColor(tag: ColorTag, target: ColorSpace, takesCurve: boolean): ColorPlan {
  const { cicp, model = 'rgb' } = tag;
  currentMeter?.spend(PLAN_WORK);
  const named = cicp && cicpSpace(cicp);
  const profile = named ? undefined : tag.profile?.();
  const source = named ?? (profile && readSource(profile, model, target)) ?? (tag.isSrgb ? undefined : gammaSpace(tag));
  if (typeof source === 'function') return { convert: source, isWide: true, pixelWork: TABLE_PIXEL_WORK };
  return planFor(source ?? matrixSpaceOf('srgb'), target, takesCurve);
}
