// Argument checks. Each error names the argument and its value.

/** A value as an error message shows it. */
export function show(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}...` : value);
  if (typeof value === 'object' && value !== null) return `a value of type ${value.constructor?.name ?? 'Object'}`;
  return typeof value === 'function' ? 'a function' : String(value);
}

export function refuse(name: string, expectation: string, value: unknown): never {
  const message = `${name} must be ${expectation}, got ${show(value)}`;
  throw typeof value === 'number' ? new RangeError(message) : new TypeError(message);
}

export function finite(name: string, value: number): number {
  return Number.isFinite(value) ? value : refuse(name, 'a finite number', value);
}

export function nonNegative(name: string, value: number): number {
  return Number.isFinite(value) && value >= 0 ? value : refuse(name, 'a finite number that is not negative', value);
}

export function positive(name: string, value: number): number {
  return Number.isFinite(value) && value > 0 ? value : refuse(name, 'a finite number above zero', value);
}

export function between(name: string, value: number, low: number, high: number): number {
  return typeof value === 'number' && value >= low && value <= high
    ? value
    : refuse(name, `a number from ${low} to ${high}`, value);
}

export function integerBetween(name: string, value: number, low: number, high: number): number {
  return Number.isInteger(value) && value >= low && value <= high
    ? value
    : refuse(name, `an integer from ${low} to ${high}`, value);
}

export function flag(name: string, value: boolean): boolean {
  return typeof value === 'boolean' ? value : refuse(name, 'true or false', value);
}

export function checkedString(name: string, value: string): string {
  return typeof value === 'string' ? value : refuse(name, 'a string', value);
}

export function optionalString(name: string, value: string | undefined): string | undefined {
  return value === undefined ? value : checkedString(name, value);
}

export function oneOf<Keyword extends string>(name: string, value: Keyword, keywords: readonly Keyword[]): Keyword {
  return keywords.includes(value) ? value : refuse(name, `one of ${keywords.join(', ')}`, value);
}

export function instanceOf<T>(name: string, value: T, type: { prototype: T }, typeName: string): T {
  return value instanceof (type as new () => T) ? value : refuse(name, `a ${typeName}`, value);
}

/** Unlike `instanceof`, this also holds for an object from another realm, such as jsdom's. */
export function isOfClass(value: unknown, name: string): boolean {
  return Object.prototype.toString.call(value) === `[object ${name}]`;
}
