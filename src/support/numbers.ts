// Small sums that many folders need.

/** In radians. */
export const TURN = 2 * Math.PI;
export const DEGREE = Math.PI / 180;

/** NaN stays NaN. */
export function clamp(value: number, low: number, high: number): number {
  return value < low ? low : value > high ? high : value;
}

/** Unlike `Math.hypot`, this is quick, and rounds alike in every engine. */
export function vectorLength(x: number, y: number): number {
  return Math.sqrt(x * x + y * y);
}
