// From the chromaticities of an RGB space to the matrix that takes its linear light to sRGB's.
import { type Matrix, type Triple, XYZ_D50, apply, each, solve, transposed } from '../../color/light';

/** The white of the space that profiles meet in. */
export const D50: Triple = [0.9642, 1, 0.8249];
/** From XYZ to the cone responses that are scaled when one white is seen as another. */
const BRADFORD: Matrix = [
  [0.8951, 0.2664, -0.1614],
  [-0.7502, 1.7135, 0.0367],
  [0.0389, -0.0685, 1.0296],
];
/** A white that is this near to sRGB's differs only by the rounding of its numbers. */
const WHITE_TOLERANCE = 0.01;
/** No real space needs a larger weight: ProPhoto's is 2, and XYZ's 3.2. */
const MAX_WEIGHT = 8;

/** The XYZ that a colour under `white` has under D50. */
export function adaptedToD50(color: Triple, white: Triple): Triple {
  const [cones, from, to] = [color, white, D50].map((xyz) => apply(BRADFORD, xyz));
  return solve(
    BRADFORD,
    each([0, 1, 2], (i) => (cones[i] * to[i]) / from[i]),
  );
}

/** From the XYZ of red, green and blue under D50. Undefined if they make no sense. */
export function primariesFromXyz(colorants: readonly Triple[]): Matrix | undefined {
  const [red, green, blue] = transposed(colorants.map((xyz) => apply(XYZ_D50, xyz))).map((row) => {
    const white = row[0] + row[1] + row[2];
    return Math.abs(white - 1) < WHITE_TOLERANCE ? each(row, (weight) => weight / white) : row;
  });
  const matrix: Matrix = [red, green, blue];
  const isSane = (values: readonly number[]): boolean => values.every((value) => Math.abs(value) <= MAX_WEIGHT);
  return isSane(matrix.flat()) && isSane(solve(matrix, [1, 1, 1])) ? matrix : undefined;
}

/** From the x and y of white, red, green and blue. */
export function primariesFromChromaticities(points: readonly number[]): Matrix | undefined {
  const [whitePoint, ...corners] = [0, 2, 4, 6].map((at): Triple => [
    points[at],
    points[at + 1],
    1 - points[at] - points[at + 1],
  ]);
  const white = each(whitePoint, (share) => share / whitePoint[1]);
  const strengths = solve(transposed(corners), white);
  return primariesFromXyz(
    corners.map((corner, i) =>
      adaptedToD50(
        each(corner, (share) => share * strengths[i]),
        white,
      ),
    ),
  );
}
