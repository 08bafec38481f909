// Converts runs of pixels from any space that has a curve for each channel and a matrix, through tables.
import compile from './generated/color.wasm?module';
import { LEVELS, PIXELS, PIXEL_BYTES, SHARES } from './layout';
import { type Matrix, type Triple, each, solve, toLight, transposed } from './light';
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
const SHARE_BYTES = LEVELS - SHARES;
/** A weight below this is a zero that was rounded in a profile, and comes to less than a level. */
const NEGLIGIBLE_WEIGHT = 2e-4;
/** The table of pairs pays for its making from about this many bytes on. */
const MIN_PAIRED_BYTES = 128 << 10;

interface ColorExports {
  readonly memory: WebAssembly.Memory;
  convert(byteCount: number): void;
  buildPairs(): void;
  convertByPairs(byteCount: number): void;
}

/** The one instance, and whose tables it holds. */
class Converter {
  readonly exports = new WebAssembly.Instance(compile()).exports as unknown as ColorExports;
  readonly bytes = new Uint8Array(this.exports.memory.buffer);
  tables: Uint8Array | undefined;
  convertedBytes = 0;
  hasPairs = false;
}

let converter: Converter | undefined;

/** The shares, then the levels. Each column is what one channel's light adds to the target's three. */
function buildTables(curves: MatrixSpace['curves'], columns: readonly Triple[]): Uint8Array {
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

export function matrixConversion({ curves, primaries }: MatrixSpace, target: ColorSpace): Conversion {
  const columns = transposed(primaries).map((light) =>
    each(solve(PRIMARIES[target], light), (weight) => (Math.abs(weight) < NEGLIGIBLE_WEIGHT ? 0 : weight)),
  );
  const tables = buildTables(curves, columns);
  const canPair = columns[2][0] === 0 && columns[2][1] === 0;
  return (to, from) => {
    const { exports, bytes } = (converter ??= new Converter());
    if (converter.tables !== tables) {
      bytes.set(tables, SHARES);
      Object.assign(converter, { tables, convertedBytes: 0, hasPairs: false });
    }
    if (canPair && !converter.hasPairs && (converter.convertedBytes += from.length) >= MIN_PAIRED_BYTES) {
      exports.buildPairs();
      converter.hasPairs = true;
    }
    const convert = converter.hasPairs ? exports.convertByPairs : exports.convert;
    for (let at = 0; at < from.length; at += PIXEL_BYTES) {
      const piece = from.subarray(at, at + PIXEL_BYTES);
      bytes.set(piece, PIXELS);
      convert(piece.length);
      to.set(bytes.subarray(PIXELS, PIXELS + piece.length), at);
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
