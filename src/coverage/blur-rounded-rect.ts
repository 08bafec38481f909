// The blur of an upright rounded rectangle, with no convolution. A blurred rectangle is the product of two error
// functions, and a rounded one is a sum of a few: its middle, and thin slabs that follow the corners.
import { Path } from '../geometry/path';
import { isSameOutline } from '../geometry/path-queries';
import type { Rect } from '../geometry/rect';
import type { Transform } from '../geometry/transform';
import type { Kernel } from '../kernel/kernel';
import { BLUR_EXTRA_BITS } from '../kernel/layout';
import type { Box } from '../support/box';
import type { Rows } from '../support/rows';
import { roundUp } from './cover';

/** In device space. */
export interface RoundedBox {
  readonly rect: Rect;
  readonly radiusX: number;
  readonly radiusY: number;
}

/** Slabs no taller than half the blur's sigma cannot be told from the curve. */
const SLABS_PER_SIGMA = 2;
/** Past this many, convolving is cheaper. */
const MAX_SLABS = 6;
/** A pixel's own width blurs by this variance. */
const PIXEL_VARIANCE = 1 / 12;
/** Below this sigma, the pixel's box is not near enough to a Gaussian. */
const MIN_SIGMA = 1;
/** The stream of `Path.roundedRect`: a move, four lines, four conics and a close. */
const ROUNDED_RECT_LENGTH = 40;

function radiiOf(path: Path): [number, number] | null {
  if (path.asRect()) return [0, 0];
  const { stream } = path;
  if (stream.length < ROUNDED_RECT_LENGTH || stream.length > ROUNDED_RECT_LENGTH + 3) return null;
  const { x0, y0, width, height } = path.controlBounds();
  const radius = { x: stream[1] - x0, y: stream[10] - y0 };
  if (!(radius.x > 0 && radius.y > 0 && Number.isFinite(width + height))) return null;
  const rebuilt = new Path().roundedRect(x0, y0, width, height, radius);
  return isSameOutline(stream, rebuilt.stream) ? [radius.x, radius.y] : null;
}

/** The path as a rounded box, if it is one that this route blurs well. */
export function asRoundedBox(path: Path, transform: Transform, sigmaX: number, sigmaY: number): RoundedBox | null {
  const radii = transform.b === 0 && transform.c === 0 && Math.min(sigmaX, sigmaY) >= MIN_SIGMA ? radiiOf(path) : null;
  if (radii === null) return null;
  const rounded = {
    rect: path.controlBounds().transformedBounds(transform),
    radiusX: radii[0] * Math.abs(transform.a),
    radiusY: radii[1] * Math.abs(transform.d),
  };
  return slabCount(rounded, sigmaX, sigmaY) <= MAX_SLABS ? rounded : null;
}

function slabCount({ radiusX, radiusY }: RoundedBox, sigmaX: number, sigmaY: number): number {
  return Math.ceil(SLABS_PER_SIGMA * Math.max(radiusX / sigmaX, radiusY / sigmaY));
}

/** The normal distribution function is tabulated over this many sigmas either way. */
const TABLE_REACH = 4;
const STEPS_PER_SIGMA = 32;
const LAST_STEP = 2 * TABLE_REACH * STEPS_PER_SIGMA;
let distribution: Float64Array | undefined;

function tabulateDistribution(): Float64Array {
  const table = new Float64Array(LAST_STEP + 2);
  for (let step = 1; step <= LAST_STEP; step++) {
    table[step] = table[step - 1] + Math.exp(-0.5 * ((step - 0.5) / STEPS_PER_SIGMA - TABLE_REACH) ** 2);
  }
  table[LAST_STEP + 1] = table[LAST_STEP];
  return table.map((value) => value / table[LAST_STEP]);
}

/** Adds `gain` times a blurred step that rises at `edge` to a profile whose first pixel is `origin`. */
function addStep(profile: Float64Array, origin: number, edge: number, sigma: number, gain: number): void {
  const table = (distribution ??= tabulateDistribution());
  const stepsPerPixel = STEPS_PER_SIGMA / Math.sqrt(sigma * sigma + PIXEL_VARIANCE);
  const firstPosition = (origin + 0.5 - edge) * stepsPerPixel + LAST_STEP / 2;
  const { length } = profile;
  let i = Math.min(Math.max(Math.floor(-firstPosition / stepsPerPixel), 0), length) | 0;
  for (; i < length; i++) {
    const position = (origin + i + 0.5 - edge) * stepsPerPixel + LAST_STEP / 2;
    if (position >= LAST_STEP) break;
    const step = position | 0;
    if (position > 0) profile[i] += gain * (table[step] + (table[step + 1] - table[step]) * (position - step));
  }
  for (; i < length; i++) profile[i] += gain;
}

/** The area under a unit quarter circle from its widest up to height `t`. */
function areaUpTo(t: number): number {
  return 0.5 * (t * Math.sqrt(1 - t * t) + Math.asin(t));
}

/** Room for a profile across and one down. */
let sums = new Float64Array(0);

/** Makes the coverage of `box` in the kernel's scratch. */
export function blurRoundedBox(kernel: Kernel, box: Box, rounded: RoundedBox, sigmaX: number, sigmaY: number): Rows {
  const { rect, radiusX, radiusY } = rounded;
  const slabs = slabCount(rounded, sigmaX, sigmaY);
  const terms = slabs + 1;
  const strideBytes = roundUp(box.x1 - box.x0, 16);
  const height = box.y1 - box.y0;
  const plane = kernel.exports.reserveScratch(strideBytes * height + 2 * terms * (strideBytes + height));
  const across = plane + strideBytes * height;
  const profiles = new Int16Array(kernel.bytes.buffer, across, terms * (strideBytes + height));
  if (sums.length < strideBytes + height) sums = new Float64Array(2 * (strideBytes + height));
  const columns = sums.subarray(0, strideBytes);
  const rows = sums.subarray(strideBytes, strideBytes + height);
  for (let term = 0; term < terms; term++) {
    // Term 0 is the middle. Each other is a pair of slabs, as wide as keeps the area of the corner there.
    const [inner, outer] = term === 0 ? [0, 0] : [(term - 1) / slabs, term / slabs];
    const inset = term === 0 ? 0 : radiusX * (1 - slabs * (areaUpTo(outer) - areaUpTo(inner)));
    const addBand = (t: number, gain: number): void => {
      addStep(rows, box.y0, rect.y0 + radiusY * (1 - t), sigmaY, gain);
      addStep(rows, box.y0, rect.y1 - radiusY * (1 - t), sigmaY, -gain);
    };
    addStep(columns.fill(0.5), box.x0, rect.x0 + inset, sigmaX, 255 << BLUR_EXTRA_BITS);
    addStep(columns, box.x0, rect.x1 - inset, sigmaX, -255 << BLUR_EXTRA_BITS);
    rows.fill(0.5);
    addBand(outer, 0x7fff);
    if (term > 0) addBand(inner, -0x7fff);
    profiles.set(columns, term * strideBytes);
    profiles.set(rows, terms * strideBytes + term * height);
  }
  kernel.exports.sumProducts(plane, strideBytes, height, across, across + 2 * terms * strideBytes, terms);
  return { bytes: kernel.bytes, byteOffset: plane, strideBytes, box };
}
