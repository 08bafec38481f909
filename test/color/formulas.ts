// Colour conversion in doubles, from published matrices and curves.

/** From CSS Color 4's sample code, as products of its matrices to and from XYZ. */
export const P3_TO_SRGB = [1.2249402, -0.2249402, 0, -0.042057, 1.042057, 0, -0.0196376, -0.078636, 1.0982736];
export const SRGB_TO_P3 = [0.822462, 0.177538, 0, 0.0331942, 0.9668058, 0, 0.0170826, 0.0723974, 0.9105199];
export const UNMIXED = [1, 0, 0, 0, 1, 0, 0, 0, 1];

export const srgbCurve = (sample) => (sample <= 0.04045 ? sample / 12.92 : ((sample + 0.055) / 1.055) ** 2.4);
const encode = (light) => (light <= 0.0031308 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055);

/** Opaque pixels through a curve and a matrix, and then encoded with sRGB's curve. */
export function converted({ width, height, data }, matrix, curve = srgbCurve) {
  const result = Uint8ClampedArray.from(data, (level, at) => {
    if (at % 4 === 3) return level;
    const light = [0, 1, 2].reduce((sum, i) => sum + matrix[3 * (at % 4) + i] * curve(data[(at & ~3) + i] / 255), 0);
    return 255 * encode(light);
  });
  return { width, height, data: result };
}
