// WebIDL's conversions and errors.
import { type ColorSpace, Rect } from '../index';

export function requireArguments(method: string, given: number, needed: number): void {
  if (given < needed) throw new TypeError(`${method} needs ${needed} argument${needed === 1 ? '' : 's'}, got ${given}`);
}

export function domError(
  name: 'IndexSizeError' | 'SyntaxError' | 'InvalidStateError' | 'NetworkError',
  message: string,
): Error {
  return new DOMException(message, name);
}

/** Zero times a finite number is zero, and times anything else NaN, so one test serves many values and cannot overflow. */
export function allFinite(a: number, b: number, c: number = 0, d: number = 0, e: number = 0, f: number = 0): boolean {
  return 0 * a + 0 * b + 0 * c + 0 * d + 0 * e + 0 * f === 0;
}

/** A `double`, which unlike an unrestricted one must be finite. */
export function toDouble(name: string, value: number): number {
  const number = +value;
  if (!Number.isFinite(number)) throw new TypeError(`${name} must be a finite number, got ${number}`);
  return number;
}

/** An `[EnforceRange] long`. */
export function toLong(name: string, value: number): number {
  const number = Math.trunc(toDouble(name, value));
  if ((number | 0) !== number) throw new TypeError(`${name} must fit 32 bits, got ${number}`);
  return number | 0;
}

/** An `[EnforceRange] unsigned long`, of no more than a canvas's side can hold. */
export function toUnsignedLong(name: string, value: number): number {
  const number = toLong(name, value);
  if (number < 0) throw new TypeError(`${name} must not be negative, got ${number}`);
  return number;
}

/** The keyword that a setter was given, or `current` if it is not one. */
export function keywordOr<const Keyword extends string>(
  value: Keyword,
  keywords: readonly Keyword[],
  current: Keyword,
): Keyword {
  const text = `${value}` as Keyword;
  return keywords.includes(text) ? text : current;
}

export function toFillRule(rule: unknown): CanvasFillRule {
  if (rule === undefined) return 'nonzero';
  const text = `${rule}`;
  if (text !== 'nonzero' && text !== 'evenodd')
    throw new TypeError(`fillRule must be nonzero or evenodd, got "${text}"`);
  return text;
}

/** The space that settings ask for. A linear one is given as its 8-bit form, and the object then says so. */
export function toColorSpace(settings: { readonly colorSpace?: string } | undefined, fallback: ColorSpace): ColorSpace {
  const space = settings?.colorSpace;
  if (space === undefined) return fallback;
  const known = /^(srgb|display-p3)(?:-linear)?$/.exec(`${space}`);
  if (known === null) throw new TypeError(`colorSpace must be srgb or display-p3, got "${space}"`);
  return known[1] as ColorSpace;
}

/** Coordinates are held within this, so that sums and products of them stay finite. */
const LARGEST = 1e60;

export function bounded(value: number): number {
  return value > LARGEST ? LARGEST : value < -LARGEST ? -LARGEST : value;
}

/** Gives null where geometry would pass the largest number, which the engine refuses and the standard ignores. */
export function unlessTooLarge<Result>(compute: () => Result): Result | null {
  try {
    return compute();
  } catch (error) {
    if (error instanceof RangeError) return null;
    throw error;
  }
}

/** A negative size reaches back from the corner. */
export function rectAt(x: number, y: number, w: number, h: number): Rect {
  return new Rect(
    bounded(w < 0 ? x + w : x),
    bounded(h < 0 ? y + h : y),
    bounded(w < 0 ? x : x + w),
    bounded(h < 0 ? y : y + h),
  );
}

/** Passed by this library to constructors that callers may not use. */
export const INTERNAL: unique symbol = Symbol('internal');

export function checkConstructor(key: unknown): void {
  if (key !== INTERNAL) throw new TypeError('Illegal constructor');
}

/** The members that are on a prototype only for this library's own use. */
const UNLISTED = new Set([
  'constructor',
  'restart',
  'editablePath',
  'wholePath',
  'imageSampling',
  'paintOf',
  'toPaint',
  'copy',
]);

/**
 * Gives classes the shape of WebIDL interfaces: a name, and every member on one prototype, where it can be listed and
 * replaced. Only an EventTarget stays a base.
 */
export function defineInterfaces(interfaces: Record<string, { prototype: object }>): void {
  for (const [value, { prototype }] of Object.entries(interfaces)) {
    const seen = new Set<string>();
    let base = prototype;
    for (; base !== Object.prototype && base !== EventTarget.prototype; base = Object.getPrototypeOf(base)) {
      for (const name of Object.getOwnPropertyNames(base)) {
        if (seen.has(name)) continue;
        seen.add(name);
        const member = Object.getOwnPropertyDescriptor(base, name)!;
        member.enumerable = !UNLISTED.has(name);
        Object.defineProperty(prototype, name, member);
      }
    }
    Object.setPrototypeOf(prototype, base);
    Object.defineProperty(prototype, Symbol.toStringTag, { value, configurable: true });
  }
}
