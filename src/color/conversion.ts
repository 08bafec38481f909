// Converts runs of pixels from any space that has a curve for each channel and a matrix, through tables in the kernel.
import { getKernel } from '../kernel/kernel';
import { type Matrix, type Triple, each, solve, toLight } from './light';
import { type ColorSpace, PRIMARIES } from './space';

/** From a sample between 0 and 1 to linear light. */
export type Curve = (sample: number) => number;

export interface MatrixSpace {
  readonly curves: readonly [Curve, Curve, Curve];
  /** From its linear light to sRGB's. */
  readonly primaries: Matrix;
}

/** Converts straight RGBA pixels, and leaves their alpha as it is. `to` may be `from`. */
export type Conversion = (to: Uint8Array, from: Uint8Array) => void;

/** Linear light is counted in steps of this many to white, which gives five to each of sRGB's darkest levels. */
const WHITE_STEPS = 1 << 14;
const MAX_STEPS = 0xffff - 3;
/** For each channel and sample, what it adds to red, green and blue, as three of four u16. */
const SHARE_BYTES = 3 * 256 * 8;
const PIECE_BYTES = 16 << 10;

/** The kernel's two tables: the shares, then the level for each sum of three shares. */
function buildTables({ curves, primaries }: MatrixSpace, target: ColorSpace): Uint8Array {
  const columns = [0, 1, 2].map((channel) =>
    solve(
      PRIMARIES[target],
      each([0, 1, 2], (row) => primaries[row][channel]),
    ),
  );
  const lights = curves.map((curve) => Float64Array.from({ length: 256 }, (_, sample) => curve(sample / 255)));
  // Light can be negative in the target's terms. Each share is raised so that none is, and no sum borrows from another.
  const totals = (pick: (a: number, b: number) => number): Triple =>
    each([0, 1, 2], (row) => columns.reduce((sum, column) => sum + pick(column[row], 0), 0));
  const [lows, highs] = [totals(Math.min), totals(Math.max)];
  const [lowest, highest] = [Math.min(...lows), Math.max(...highs)];
  const scale = Math.min(WHITE_STEPS, MAX_STEPS / (highest - lowest));
  const tables = new Uint8Array(SHARE_BYTES + Math.ceil(scale * (highest - lowest)) + 3);
  const shares = new Uint16Array(tables.buffer, 0, SHARE_BYTES / 2);
  columns.forEach((column, channel) =>
    column.forEach((weight, row) => {
      const lift = (channel === 0 ? lows[row] - lowest : 0) - Math.min(weight, 0);
      for (let sample = 0; sample < 256; sample++) {
        const light = lights[channel][sample] > 0 ? Math.min(lights[channel][sample], 1) : 0;
        shares[4 * (256 * channel + sample) + row] = Math.round(scale * (weight * light + lift));
      }
    }),
  );
  const startOf = (level: number): number => SHARE_BYTES + Math.ceil(scale * (toLight((level - 0.5) / 255) - lowest));
  for (let level = 1; level <= 255; level++)
    tables.fill(level, startOf(level), level < 255 ? startOf(level + 1) : undefined);
  return tables;
}

export function matrixConversion(source: MatrixSpace, target: ColorSpace): Conversion {
  const tables = buildTables(source, target);
  return (to, from) => {
    const kernel = getKernel();
    const pixels = kernel.exports.reserveScratch(PIECE_BYTES + tables.length);
    const { bytes } = kernel;
    bytes.set(tables, pixels + PIECE_BYTES);
    for (let at = 0; at < from.length; at += PIECE_BYTES) {
      const piece = from.subarray(at, at + PIECE_BYTES);
      bytes.set(piece, pixels);
      kernel.exports.convertColors(pixels, piece.length, pixels + PIECE_BYTES);
      to.set(bytes.subarray(pixels, pixels + piece.length), at);
    }
  };
}

export function matrixSpaceOf(colorSpace: ColorSpace): MatrixSpace {
  return { curves: [toLight, toLight, toLight], primaries: PRIMARIES[colorSpace] };
}

const conversions: Partial<Record<ColorSpace, Conversion>> = {};

/** From the other space to this one. */
export function conversionTo(target: ColorSpace): Conversion {
  return (conversions[target] ??= matrixConversion(matrixSpaceOf(target === 'srgb' ? 'display-p3' : 'srgb'), target));
}
