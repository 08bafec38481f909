const LENGTH = /^([+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?)([a-z]*|%)$/i;
const PIXELS_PER_UNIT = new Map(
  Object.entries({ px: 1, pt: 4 / 3, pc: 16, in: 96, cm: 96 / 2.54, mm: 96 / 25.4, q: 96 / 101.6, rem: 16, rlh: 18 }),
);
const EMS_PER_UNIT = new Map(Object.entries({ em: 1, ex: 0.5, ch: 0.5, ic: 1, cap: 0.7, lh: 1.2 }));

/** A finite number and its unit in lower case, or null. */
export function parseDimension(css: string): [number, string] | null {
  const match = LENGTH.exec(css);
  return match && Number.isFinite(Number(match[1])) ? [Number(match[1]), match[2].toLowerCase()] : null;
}

/** A CSS length in pixels, or NaN. */
export function parseLength(css: string, emPixels: number): number {
  const [value, unit] = parseDimension(css) ?? [NaN, ''];
  const pixels =
    value === 0 && unit === '' ? 0 : value * (PIXELS_PER_UNIT.get(unit) ?? emPixels * (EMS_PER_UNIT.get(unit) ?? NaN));
  // Browsers hold lengths in 32-bit floats.
  return Math.max(Math.min(pixels, 3e38), -3e38);
}
