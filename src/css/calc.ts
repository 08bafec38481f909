// CSS numbers, percentages and angles, written plainly or with `calc()` and its kin.
import { type Token, splitTokens, wordOf } from './tokens';

export interface Quantity {
  readonly value: number;
  readonly unit: '' | '%' | 'deg';
}

/** The numbers that words stand for. */
export type Variables = ReadonlyMap<string, number>;

const DEGREES_PER_UNIT = new Map(Object.entries({ deg: 1, rad: 180 / Math.PI, grad: 0.9, turn: 360 }));
const CONSTANTS = new Map(
  Object.entries({ pi: Math.PI, e: Math.E, infinity: Infinity, '-infinity': -Infinity, nan: NaN }),
);
/** By name: how many arguments it takes, or zero for any number, and what it makes of them. */
const FUNCTIONS = new Map<string, [number, (values: number[]) => number]>([
  ['', [1, ([value]) => value]],
  ['calc', [1, ([value]) => value]],
  ['abs', [1, ([value]) => Math.abs(value)]],
  ['min', [0, (values) => values.reduce((a, b) => Math.min(a, b))]],
  ['max', [0, (values) => values.reduce((a, b) => Math.max(a, b))]],
  ['clamp', [3, ([low, value, high]) => Math.max(low, Math.min(value, high))]],
]);

function operandOf(token: Token | undefined, variables: Variables): Quantity | null {
  if (token?.kind === 'call') return resultOf(token, variables);
  const constant = CONSTANTS.get(wordOf(token) ?? '');
  return constant === undefined ? quantityOf(token, variables) : { value: constant, unit: '' };
}

function sumOf(tokens: readonly Token[], variables: Variables): Quantity | null {
  const terms: Quantity[] = [];
  for (let at = 0; at <= tokens.length; at += 2) {
    const operator = at === 0 ? '+' : wordOf(tokens[at - 1]);
    const next = operandOf(tokens[at], variables);
    if (next === null) return null;
    if (operator === '+' || operator === '-') {
      terms.push({ value: operator === '-' ? -next.value : next.value, unit: next.unit });
      continue;
    }
    const { value, unit } = terms.pop()!;
    if (operator === '*' && !(unit && next.unit)) terms.push({ value: value * next.value, unit: unit || next.unit });
    else if (operator === '/' && !next.unit) terms.push({ value: value / next.value, unit });
    else return null;
  }
  return combine(terms, (values) => values.reduce((a, b) => a + b));
}

/** Null unless all have one unit. */
function combine(parts: readonly (Quantity | null)[], join: (values: number[]) => number): Quantity | null {
  const unit = parts[0]?.unit;
  if (unit === undefined || parts.some((part) => part?.unit !== unit)) return null;
  return { value: join(parts.map((part) => part!.value)), unit };
}

function resultOf({ name, tokens }: Token & { kind: 'call' }, variables: Variables): Quantity | null {
  const [count, join] = FUNCTIONS.get(name) ?? [];
  if (join === undefined) return null;
  const parts = splitTokens(tokens, ',').map((group) => sumOf(group, variables));
  return count === 0 || count === parts.length ? combine(parts, join) : null;
}

/** Null if the token is no quantity. The value is never NaN. */
export function quantityOf(token: Token | undefined, variables: Variables): Quantity | null {
  if (token === undefined) return null;
  if (token.kind === 'word') return variables.has(token.text) ? { value: variables.get(token.text)!, unit: '' } : null;
  if (token.kind === 'call') {
    const result = token.name === '' ? null : resultOf(token, variables);
    return result && { value: result.value || 0, unit: result.unit };
  }
  const { value, unit } = token;
  if (unit === '' || unit === '%') return { value, unit };
  return DEGREES_PER_UNIT.has(unit) ? { value: value * DEGREES_PER_UNIT.get(unit)!, unit: 'deg' } : null;
}
