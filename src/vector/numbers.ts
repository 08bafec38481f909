// Numbers as text, in a form that both formats read: short, and with no exponent.
import type { Transform } from '../geometry/transform';

export const LARGEST = 2 ** 31 - 1;
const MAX_DECIMALS = 18;
/** JavaScript writes a millionth, and no less, without an exponent. */
const MAX_QUICK_DECIMALS = 6;
export const POWERS: readonly number[] = [1, 10, 100, 1e3, 1e4, 1e5, 1e6];
const MATRIX_DIGITS = 7;

export function decimal(value: number, decimals: number): string {
  const held = Math.max(Math.min(value, LARGEST), -LARGEST) || 0;
  if (Number.isInteger(held)) return String(held);
  if (decimals <= MAX_QUICK_DECIMALS) {
    const rounded = Math.round(held * POWERS[decimals]) / POWERS[decimals];
    if (Math.abs(rounded) >= 1 || rounded === 0) return String(rounded);
    return rounded > 0 ? String(rounded).slice(1) : `-${String(-rounded).slice(1)}`;
  }
  const text = held
    .toFixed(decimals)
    .replace(/(\.\d*?)0+$/, '$1')
    .replace(/\.$/, '');
  return text === '-0' ? '0' : text.replace(/^(-?)0\./, '$1.');
}

/** The decimals that give a number of this size so many digits. */
export function decimalsOf(size: number, digits: number): number {
  let decimals = digits;
  for (let rest = size; rest >= 1 && decimals > 0; rest /= 10) decimals--;
  for (let rest = size; rest < 0.1 && decimals < MAX_DECIMALS; rest *= 10) decimals++;
  return decimals;
}

export function decimals(values: readonly number[], count: number): string {
  return values.map((value) => decimal(value, count)).join(' ');
}

/** `shiftDecimals` is for the last two numbers. */
export function matrixText({ a, b, c, d, e, f }: Transform, shiftDecimals: number): string {
  const [across, down] = [Math.abs(a) + Math.abs(b), Math.abs(c) + Math.abs(d)].map((size) =>
    decimalsOf(size, MATRIX_DIGITS),
  );
  return `${decimals([a, b], across)} ${decimals([c, d], down)} ${decimals([e, f], shiftDecimals)}`;
}
