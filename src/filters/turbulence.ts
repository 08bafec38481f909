// Perlin noise, with the generator and lattice that Filter Effects prescribes, so that it is the same in every renderer.
import { LruCache } from '../support/lru';
import { GRADIENT_BYTES, LATTICE_SIZE, Noise } from './layout';
import { type Image, type Operation, type Place, REACHABLE } from './operation';
import type { SettingsOf } from './settings';
import { Workspace, forEachRow } from './workspace';

/** Park and Miller's minimal standard generator. */
const [MODULUS, MULTIPLIER] = [2 ** 31 - 1, 16807];
/** Later octaves are below one level. */
const MAX_OCTAVES = 10;
const lattices = new LruCache<number, Uint8Array>(16, () => 1);

/** The order of the lattice's points, and then their gradients. */
function latticeOf(seed: number): Uint8Array {
  let state = seed <= 0 ? (-seed % (MODULUS - 1)) + 1 : Math.min(seed, MODULUS - 1);
  const next = (): number => (state = (state * MULTIPLIER) % MODULUS);
  const lattice = new Uint8Array(LATTICE_SIZE * (1 + GRADIENT_BYTES));
  const gradients = new Float32Array(lattice.buffer, LATTICE_SIZE);
  for (let channel = 0; channel < 4; channel++) {
    for (let point = 0; point < LATTICE_SIZE; point++) {
      const x = (next() % (2 * LATTICE_SIZE)) - LATTICE_SIZE;
      const y = (next() % (2 * LATTICE_SIZE)) - LATTICE_SIZE;
      const length = Math.sqrt(x * x + y * y) || 1;
      gradients[8 * point + channel] = x / length;
      gradients[8 * point + 4 + channel] = y / length;
      lattice[point] = point;
    }
  }
  for (let index = LATTICE_SIZE - 1; index > 0; index--) {
    const other = next() % LATTICE_SIZE;
    [lattice[index], lattice[other]] = [lattice[other], lattice[index]];
  }
  return lattice;
}

/** One axis of the noise. To be stitched, it takes the nearest frequency that fits the tile a whole number of times. */
function axisOf(
  frequency: number,
  start: number = 0,
  size: number = 0,
): [frequency: number, period: number, wrap: number] {
  const cycles = size * frequency;
  if (cycles === 0) return [frequency, 0, Infinity];
  const period = cycles / Math.floor(cycles) < Math.ceil(cycles) / cycles ? Math.floor(cycles) : Math.ceil(cycles);
  return [period / size, period, Math.floor((start * period) / size) + period];
}

export function noise(settings: SettingsOf<'turbulence' | 'fractal-noise'>, { transform }: Place): Operation {
  const { kind, seed, stitch } = settings;
  const octaves = Math.min(settings.octaves, MAX_OCTAVES);
  return {
    cost: 6 * (octaves + 1),
    reach: () => REACHABLE,
    run(box): Image {
      const toUser = transform.inverse();
      if (toUser === null) return null;
      const [across, periodX, wrapX] = axisOf(settings.frequency, stitch?.x0, stitch?.width);
      const [down, periodY, wrapY] = axisOf(settings.frequencyY, stitch?.y0, stitch?.height);
      const { a, b, c, d, e, f } = toUser;
      const parameters = new Float64Array(Noise.wrapY + 1);
      parameters.set([a * across, b * down, c * across, d * down, e * across, f * down], Noise.a);
      parameters.set([periodX, periodY, wrapX, wrapY], Noise.periodX);
      const lattice = lattices.get(seed) ?? lattices.add(seed, latticeOf(seed));
      return Workspace.image(box, 0, (space, band) => {
        const plane = space.plane(band);
        const [sums, points, values] = [
          space.reserve(4 * plane.strideBytes),
          space.store(lattice),
          space.store(parameters),
        ];
        forEachRow(plane, (start, end, y) =>
          space.loops.noiseRow(start, end, sums, points, values, band.x0, y, octaves, kind === 'fractal-noise'),
        );
        space.loops.premultiply(plane.start, plane.end);
        return plane;
      });
    },
  };
}
