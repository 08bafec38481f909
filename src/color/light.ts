// The arithmetic of RGB spaces: sRGB's transfer curve, and the matrices that take linear light to linear sRGB.

export type Triple = readonly [number, number, number];
/** Its rows. */
export type Matrix = readonly [Triple, Triple, Triple];

export const each = ([a, b, c]: Triple, change: (value: number) => number): Triple => [change(a), change(b), change(c)];
const dot = (row: Triple, [a, b, c]: Triple): number => row[0] * a + row[1] * b + row[2] * c;
export const apply = (rows: Matrix, color: Triple): Triple => [
  dot(rows[0], color),
  dot(rows[1], color),
  dot(rows[2], color),
];
/** Transfer curves are mirrored for negative values. */
export const mirrored =
  (curve: (value: number) => number) =>
  (value: number): number =>
    Math.sign(value) * curve(Math.abs(value));

export const toLight = mirrored((value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4));
export const fromLight = mirrored((value) => (value <= 0.0031308 ? 12.92 * value : 1.055 * value ** (1 / 2.4) - 0.055));

export const DISPLAY_P3: Matrix = [
  [1.22494, -0.22494, 0],
  [-0.042057, 1.042057, 0],
  [-0.019638, -0.078636, 1.098274],
];
export const XYZ_D50: Matrix = [
  [3.134136, -1.617386, -0.490662],
  [-0.978795, 1.916254, 0.033443],
  [0.071955, -0.228977, 1.405386],
];

export function transposed([a, b, c]: readonly Triple[]): Matrix {
  const row = (index: number): Triple => [a[index], b[index], c[index]];
  return [row(0), row(1), row(2)];
}

const cross = ([a, b, c]: Triple, [d, e, f]: Triple): Triple => [b * f - c * e, c * d - a * f, a * e - b * d];

/** The colour that a matrix takes to `result`. */
export function solve([a, b, c]: Matrix, result: Triple): Triple {
  const columns = [cross(b, c), cross(c, a), cross(a, b)];
  const determinant = dot(a, columns[0]);
  return each([0, 1, 2], (row) => dot([columns[0][row], columns[1][row], columns[2][row]], result) / determinant);
}

export const IDENTITY: Matrix = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
