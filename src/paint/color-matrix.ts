import { finite, instanceOf, refuse } from '../support/checks';

const COLUMNS = 5;
/** The share of each primary in luminance, as the Filter Effects standard rounds them. */
const LUMINANCE = [0.213, 0.715, 0.072];
/** The BT.601 shares of red and blue in luma. */
const [LUMA_RED, LUMA_BLUE] = [0.299, 0.114];
const LUMA_GREEN = 1 - LUMA_RED - LUMA_BLUE;

/** An immutable 4x5 matrix on straight colour from 0 to 1. Rows make R, G, B and A; the fifth column is added. */
export class ColorMatrix {
  static readonly IDENTITY: ColorMatrix = ColorMatrix.scaling(1, 1, 1);

  /** The 20 entries, row by row. */
  readonly values: readonly number[];

  constructor(values: ArrayLike<number>) {
    if (values?.length !== 4 * COLUMNS) refuse('values.length', '20', values?.length);
    this.values = Object.freeze(Array.from(values, (value, index) => finite(`values[${index}]`, value)));
  }

  private static fromRows(red: number[], green: number[], blue: number[], offsets: number[] = [0, 0, 0]): ColorMatrix {
    return new ColorMatrix([...red, 0, offsets[0], ...green, 0, offsets[1], ...blue, 0, offsets[2], 0, 0, 0, 1, 0]);
  }

  static scaling(red: number, green: number, blue: number, alpha: number = 1): ColorMatrix {
    return new ColorMatrix([red, 0, 0, 0, 0, 0, green, 0, 0, 0, 0, 0, blue, 0, 0, 0, 0, 0, alpha, 0]);
  }

  static translation(red: number, green: number, blue: number, alpha: number = 0): ColorMatrix {
    return new ColorMatrix([1, 0, 0, 0, red, 0, 1, 0, 0, green, 0, 0, 1, 0, blue, 0, 0, 0, 1, alpha]);
  }

  /** 0 is grey, 1 changes nothing, and more exaggerates. */
  static saturation(amount: number): ColorMatrix {
    finite('amount', amount);
    const row = (own: number): number[] =>
      LUMINANCE.map((share, index) => share * (1 - amount) + (index === own ? amount : 0));
    return ColorMatrix.fromRows(row(0), row(1), row(2));
  }

  /** Turns hues by an angle in radians, as CSS `hue-rotate` does. */
  static hueRotation(angle: number): ColorMatrix {
    const cosine = ColorMatrix.saturation(Math.cos(finite('angle', angle))).values;
    const sine = ColorMatrix.fromRows([-0.213, -0.715, 0.928], [0.143, 0.14, -0.283], [-0.787, 0.715, 0.072]).values;
    return new ColorMatrix(
      cosine.map((value, index) => (index < 3 * COLUMNS ? value + Math.sin(angle) * sine[index] : value)),
    );
  }

  /** To full-range BT.601 Y, U and V, as JPEG has them. */
  static rgbToYuv(): ColorMatrix {
    const chroma = (row: number[], share: number): number[] => row.map((value) => value / (2 - 2 * share));
    const u = chroma([-LUMA_RED, -LUMA_GREEN, 1 - LUMA_BLUE], LUMA_BLUE);
    const v = chroma([1 - LUMA_RED, -LUMA_GREEN, -LUMA_BLUE], LUMA_RED);
    return ColorMatrix.fromRows([LUMA_RED, LUMA_GREEN, LUMA_BLUE], u, v, [0, 0.5, 0.5]);
  }

  /** The inverse of `rgbToYuv`. */
  static yuvToRgb(): ColorMatrix {
    const [redPerV, bluePerU] = [2 - 2 * LUMA_RED, 2 - 2 * LUMA_BLUE];
    const green = [1, (-LUMA_BLUE * bluePerU) / LUMA_GREEN, (-LUMA_RED * redPerV) / LUMA_GREEN];
    return ColorMatrix.fromRows([1, 0, redPerV], green, [1, bluePerU, 0]).concat(
      ColorMatrix.translation(0, -0.5, -0.5),
    );
  }

  /** The matrix that applies `inner` first and then this one, with no clamping between. */
  concat(inner: ColorMatrix): ColorMatrix {
    const other = instanceOf('inner', inner, ColorMatrix, 'ColorMatrix').values;
    return new ColorMatrix(
      this.values.map((own, index) => {
        const column = index % COLUMNS;
        let sum = column === COLUMNS - 1 ? own : 0;
        for (let k = 0; k < 4; k++) sum += this.values[index - column + k] * other[k * COLUMNS + column];
        return sum;
      }),
    );
  }

  /** @internal Whether transparent pixels come out with some alpha. */
  get fillsTransparent(): boolean {
    return this.values[4 * COLUMNS - 1] > 0;
  }
}
