// feTurbulence: Perlin noise, with the generator and lattice that Filter Effects prescribes, so that it is the same noise
// in every renderer.
import { Pixmap } from '../../pixmap/pixmap';
import { inverseOf } from '../document/transforms';
import { numberOf, pairOf } from '../document/values';
import { type PrimitiveReader, toByte } from './primitive';

/** Park and Miller's minimal standard generator. */
const [MODULUS, MULTIPLIER] = [2 ** 31 - 1, 16807];
const LATTICE_SIZE = 256;
/** Later octaves are below one level. */
const MAX_OCTAVES = 10;

interface Lattice {
  readonly order: Uint8Array;
  /** For each lattice point, the x and y of each channel's gradient. */
  readonly gradients: Float64Array;
}

function latticeOf(seed: number): Lattice {
  let state = seed <= 0 ? (-seed % (MODULUS - 1)) + 1 : Math.min(seed, MODULUS - 1);
  const next = (): number => (state = (state * MULTIPLIER) % MODULUS);
  const gradients = new Float64Array(8 * LATTICE_SIZE);
  for (let channel = 0; channel < 4; channel++) {
    for (let point = 0; point < LATTICE_SIZE; point++) {
      const [x, y] = [next(), next()].map((value) => (value % (2 * LATTICE_SIZE)) - LATTICE_SIZE);
      const length = Math.sqrt(x * x + y * y) || 1;
      gradients.set([x / length, y / length], 8 * point + 2 * channel);
    }
  }
  const order = Uint8Array.from({ length: LATTICE_SIZE }, (_, index) => index);
  for (let index = LATTICE_SIZE - 1; index > 0; index--) {
    const other = next() % LATTICE_SIZE;
    [order[index], order[other]] = [order[other], order[index]];
  }
  return { order, gradients };
}

/** One axis of the noise. When tiles are stitched, lattice points from `wrapAt` on move back by `period`. */
interface NoiseAxis {
  readonly frequency: number;
  readonly period: number;
  readonly wrapAt: number;
}

/** Takes the nearest frequency that fits the tile a whole number of times. */
function stitchedAxis(frequency: number, start: number, size: number): NoiseAxis {
  const cycles = size * frequency;
  const period = cycles / Math.floor(cycles) < Math.ceil(cycles) / cycles ? Math.floor(cycles) : Math.ceil(cycles);
  return { frequency: period / size, period, wrapAt: Math.floor((start * period) / size) + period };
}

function wrapped(point: number, { period, wrapAt }: NoiseAxis, scale: number): number {
  return (point >= wrapAt * scale ? point - period * scale : point) & (LATTICE_SIZE - 1);
}

const eased = (t: number): number => t * t * (3 - 2 * t);

/** Adds the octave of this scale to each channel's sum. */
function addOctave(
  sums: Float64Array,
  { order, gradients }: Lattice,
  across: NoiseAxis,
  down: NoiseAxis,
  x: number,
  y: number,
  scale: number,
  isSigned: boolean,
): void {
  const column = Math.floor(x * across.frequency * scale);
  const row = Math.floor(y * down.frequency * scale);
  const u = x * across.frequency * scale - column;
  const v = y * down.frequency * scale - row;
  const left = order[wrapped(column, across, scale)];
  const right = order[wrapped(column + 1, across, scale)];
  const top = wrapped(row, down, scale);
  const bottom = wrapped(row + 1, down, scale);
  const topLeft = 8 * order[(left + top) % LATTICE_SIZE];
  const topRight = 8 * order[(right + top) % LATTICE_SIZE];
  const bottomLeft = 8 * order[(left + bottom) % LATTICE_SIZE];
  const bottomRight = 8 * order[(right + bottom) % LATTICE_SIZE];
  for (let at = 0; at < 8; at += 2) {
    const a = gradients[topLeft + at] * u + gradients[topLeft + at + 1] * v;
    const b = gradients[topRight + at] * (u - 1) + gradients[topRight + at + 1] * v;
    const c = gradients[bottomLeft + at] * u + gradients[bottomLeft + at + 1] * (v - 1);
    const d = gradients[bottomRight + at] * (u - 1) + gradients[bottomRight + at + 1] * (v - 1);
    const upper = a + eased(u) * (b - a);
    const noise = upper + eased(v) * (c + eased(u) * (d - c) - upper);
    sums[at >> 1] += (isSigned ? noise : Math.abs(noise)) / scale;
  }
}

export const feTurbulence: PrimitiveReader = ({ attributes }) => {
  const given = pairOf(attributes.baseFrequency, 0);
  const [frequencyX, frequencyY] = Math.min(...given) < 0 ? [0, 0] : given;
  const octaves = Math.min(Math.max(Math.round(numberOf(attributes.numOctaves, 1)), 0), MAX_OCTAVES);
  const isFractal = attributes.type === 'fractalNoise';
  return {
    inputs: [],
    cost: 8 * (octaves + 1),
    run(_, { box, subregion, userToDevice }): Pixmap {
      const lattice = latticeOf(Math.trunc(numberOf(attributes.seed, 0)));
      const [across, down] =
        attributes.stitchTiles === 'stitch'
          ? [
              stitchedAxis(frequencyX, subregion.x0, subregion.width),
              stitchedAxis(frequencyY, subregion.y0, subregion.height),
            ]
          : [frequencyX, frequencyY].map((frequency) => ({ frequency, period: 0, wrapAt: Infinity }));
      const { a, b, c, d, e, f } = inverseOf(userToDevice);
      const [width, height] = [box.x1 - box.x0, box.y1 - box.y0];
      const data = new Uint8ClampedArray(4 * width * height);
      const sums = new Float64Array(4);
      for (let y = box.y0, at = 0; y < box.y1; y++) {
        for (let x = box.x0; x < box.x1; x++, at += 4) {
          sums[0] = sums[1] = sums[2] = sums[3] = 0;
          for (let octave = 0; octave < octaves; octave++)
            addOctave(sums, lattice, across, down, a * x + c * y + e, b * x + d * y + f, 1 << octave, isFractal);
          for (let i = 0; i < 4; i++) data[at + i] = toByte(255 * (isFractal ? (sums[i] + 1) / 2 : sums[i]));
        }
      }
      return Pixmap.fromImageData({ width, height, data });
    },
  };
};
