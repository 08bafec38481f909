// SVG path data, in and out.
import { Verb } from '../kernel/layout';
import { refuse } from '../support/checks';
import { DEGREE } from '../support/numbers';
import { RELATIVE_ACCURACY, unitNear } from './calculus';
import { flattenStream } from './flatten';
import type { Path } from './path';
import { heldFinite } from './segments';
import { POINT_COUNT, RECORD_LENGTH, type Stream } from './stream';
import { Transform } from './transform';

/** How SVG path data is read. */
export interface SvgPathOptions {
  /** Takes the error in place of a throw. The path then ends at the last whole command, as SVG draws it. */
  readonly onError?: (error: SyntaxError) => void;
}

const NUMBER = /[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?/y;
/** Larger numbers could overflow when relative commands add them up. */
const LARGEST_NUMBER = 1e290;

/** With no more digits than this, a number and its power of ten are exact, so one division rounds it rightly. */
const MAX_EXACT_DIGITS = 15;
const [SPACE, COMMA, MINUS, POINT, ZERO, LOWER_E, UPPER_E] = Array.from(' ,-.0eE', (text) => text.charCodeAt(0));
/** Tab, line feed, form feed and carriage return. */
const isControlSpace = (code: number): boolean => code === 9 || code === 10 || code === 12 || code === 13;

class Scanner {
  at = 0;

  constructor(private readonly data: string) {}

  /** Zero past the end. */
  private codeAt(at: number): number {
    return at < this.data.length ? this.data.charCodeAt(at) : 0;
  }

  /** Gives the code of the next character that is not white space. */
  private skipSpace(): number {
    let code = this.codeAt(this.at);
    while (code === SPACE || isControlSpace(code)) code = this.codeAt(++this.at);
    return code;
  }

  /** The next character that is not white space, or '' at the end. */
  peek(): string {
    this.skipSpace();
    return this.data.charAt(this.at);
  }

  fail(expected: string): never {
    const found = this.at < this.data.length ? JSON.stringify(this.data[this.at]) : 'the end';
    throw new SyntaxError(`SVG path data: expected ${expected} at offset ${this.at}, found ${found}`);
  }

  private skipComma(): void {
    if (this.skipSpace() === COMMA) this.at++;
  }

  number(): number {
    const isNegative = this.skipSpace() === MINUS;
    let at = isNegative ? this.at + 1 : this.at;
    let digits = 0;
    let digitCount = 0;
    // Zero until the decimal point.
    let divisor = 0;
    let code = this.codeAt(at);
    for (; digitCount <= MAX_EXACT_DIGITS; code = this.codeAt(++at)) {
      if (code >= ZERO && code <= ZERO + 9) {
        digits = 10 * digits + (code - ZERO);
        digitCount++;
        divisor *= 10;
      } else if (code === POINT && divisor === 0) divisor = 1;
      else break;
    }
    if (digitCount === 0 || digitCount > MAX_EXACT_DIGITS || code === LOWER_E || code === UPPER_E)
      return this.rareNumber();
    this.at = at;
    this.skipComma();
    return (isNegative ? -digits : digits) / (divisor || 1);
  }

  /** One with a plus sign, an exponent or many digits. */
  private rareNumber(): number {
    NUMBER.lastIndex = this.at;
    const value = NUMBER.test(this.data) ? Number(this.data.slice(this.at, NUMBER.lastIndex)) : NaN;
    if (!(Math.abs(value) <= LARGEST_NUMBER)) this.fail('a number');
    this.at = NUMBER.lastIndex;
    this.skipComma();
    return value;
  }

  flag(): boolean {
    const digit = this.peek();
    if (digit !== '0' && digit !== '1') this.fail('an arc flag');
    this.at++;
    this.skipComma();
    return digit === '1';
  }
}

/** By character code, the capital of each command. */
const KINDS: (string | undefined)[] = new Array(128).fill(undefined);
for (const kind of 'MLHVCSQTAZ') KINDS[kind.charCodeAt(0)] = KINDS[kind.toLowerCase().charCodeAt(0)] = kind;

/** No closure shares the coordinates, which would put each on the heap. */
function readCommands(path: Path, scanner: Scanner): void {
  let [x, y, controlX, controlY] = [0, 0, 0, 0];
  let isRelative = false;
  let previous = '';
  for (let next = scanner.peek(); next !== ''; next = scanner.peek()) {
    let kind = KINDS[next.charCodeAt(0)];
    if (previous === '' && kind !== 'M') scanner.fail('a move command');
    if (kind !== undefined) {
      isRelative = next !== kind;
      scanner.at++;
    } else if (previous === 'Z') scanner.fail('a command');
    else kind = previous === 'M' ? 'L' : previous;

    const baseX = isRelative ? x : 0;
    const baseY = isRelative ? y : 0;
    if (kind === 'C' || kind === 'S') {
      const mirrors = previous === 'C' || previous === 'S';
      const firstX = kind === 'C' ? baseX + scanner.number() : mirrors ? 2 * x - controlX : x;
      const firstY = kind === 'C' ? baseY + scanner.number() : mirrors ? 2 * y - controlY : y;
      controlX = baseX + scanner.number();
      controlY = baseY + scanner.number();
      path.cubicTo(firstX, firstY, controlX, controlY, (x = baseX + scanner.number()), (y = baseY + scanner.number()));
    } else if (kind === 'L' || kind === 'H' || kind === 'V' || kind === 'M') {
      if (kind !== 'V') x = baseX + scanner.number();
      if (kind !== 'H') y = baseY + scanner.number();
      if (kind === 'M') path.moveTo(x, y);
      else path.lineTo(x, y);
    } else if (kind === 'Q' || kind === 'T') {
      const mirrors = previous === 'Q' || previous === 'T';
      controlX = kind === 'Q' ? baseX + scanner.number() : mirrors ? 2 * x - controlX : x;
      controlY = kind === 'Q' ? baseY + scanner.number() : mirrors ? 2 * y - controlY : y;
      path.quadTo(controlX, controlY, (x = baseX + scanner.number()), (y = baseY + scanner.number()));
    } else if (kind === 'Z') {
      ({ x, y } = path.close().currentPoint!);
    } else {
      path.svgArcTo({
        radiusX: Math.abs(scanner.number()),
        radiusY: Math.abs(scanner.number()),
        rotation: scanner.number() * DEGREE,
        largeArc: scanner.flag(),
        sweep: scanner.flag(),
        x: (x = baseX + scanner.number()),
        y: (y = baseY + scanner.number()),
      });
    }
    previous = kind;
  }
}

export function parseSvgPath(path: Path, data: string, { onError }: SvgPathOptions): Path {
  if (typeof data !== 'string') refuse('data', 'a string', data);
  try {
    readCommands(path, new Scanner(data));
  } catch (error) {
    if (!onError || !(error instanceof SyntaxError)) throw error;
    onError(error);
  }
  return path;
}

/** A hyperbola's lines stay within this share of its size. */
const HYPERBOLA_TOLERANCE = 1e-5;

/** The radii, rotation and flags of the arc that an elliptical conic is, or null if it is flat or too large for them. */
function formatArc([x0, y0, x1, y1, x2, y2]: Stream, weight: number, unit: number): string | null {
  const bend = (x1 - x0) * (y2 - y1) - (y1 - y0) * (x2 - x1);
  // Two conjugate half-diameters: from the centre through the arc's middle, and along its chord.
  const squaredSine = 1 - weight * weight;
  const [toward, along] = [weight / squaredSine, 0.5 / Math.sqrt(squaredSine)];
  const [ux, uy] = [(x1 - (x0 + x2) / 2) * toward, (y1 - (y0 + y2) / 2) * toward];
  const [vx, vy] = [(x2 - x0) * along, (y2 - y0) * along];
  const major = new Transform(ux, uy, vx, vy, 0, 0).maxScale;
  const minor = Math.abs(ux * vy - uy * vx) / major;
  const rotation = Math.atan2(2 * (ux * uy + vx * vy), ux * ux + vx * vx - uy * uy - vy * vy) / 2 / DEGREE;
  const [radiusX, radiusY] = [major, minor].map((radius) => Number((radius * unit).toPrecision(14)));
  if (bend === 0 || !Number.isFinite(radiusX + radiusY)) return null;
  return `${radiusX} ${radiusY} ${radiusX === radiusY ? 0 : rotation} 0 ${bend > 0 ? 1 : 0}`;
}

function formatConic(startX: number, startY: number, [controlX, controlY, endX, endY, weight]: Stream): string {
  if (weight === 1) return `Q${controlX} ${controlY} ${endX} ${endY}`;
  // In units of the largest coordinate, products neither overflow nor vanish.
  const coordinates = [startX, startY, controlX, controlY, endX, endY];
  const unit = unitNear(Math.max(...coordinates.map(Math.abs)));
  const scaled = coordinates.map((value) => value / unit);
  const arc = weight > 0 && weight < 1 ? formatArc(scaled, weight, unit) : null;
  if (arc) return `A${arc} ${endX} ${endY}`;
  const [x0, y0, x1, y1, x2, y2] = scaled;
  const size = Math.hypot(x1 - x0, y1 - y0) + Math.hypot(x2 - x1, y2 - y1);
  const conic = [Verb.Move, x0, y0, Verb.Conic, x1, y1, x2, y2, weight];
  const lines = flattenStream(conic, Transform.IDENTITY, Math.max(size * HYPERBOLA_TOLERANCE, RELATIVE_ACCURACY));
  const inner = lines.slice(3, -3).map((value, at) => (at % 3 === 0 ? value : heldFinite(value * unit)));
  return formatSvgPath([...inner, Verb.Line, endX, endY]);
}

export function formatSvgPath(stream: Stream): string {
  let data = '';
  let end = 0;
  for (let at = 0; at < stream.length; at += RECORD_LENGTH[stream[at]]) {
    const verb: Verb = stream[at];
    const numbers = stream.slice(at + 1, at + RECORD_LENGTH[verb]);
    data +=
      verb === Verb.Conic ? formatConic(stream[end], stream[end + 1], numbers) : 'MLQ CZ'[verb] + numbers.join(' ');
    end = at + 2 * POINT_COUNT[verb] - 1;
  }
  return data;
}
