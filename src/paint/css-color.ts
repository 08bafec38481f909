// CSS Color 4 strings. Colours outside sRGB are clipped to it.
import NAMED_COLORS from 'color-name';
import { PREDEFINED_SPACES, type Triple, fromHsl, fromHwb, fromLab, fromOklab, fromPolar } from './css-color-spaces';

/** Red, green and blue from 0 to 255, and alpha from 0 to 1. */
export type Channels = readonly [number, number, number, number];

const HEX = /^#(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/;
/** CSS closes a bracket that is still open at the end. */
const FUNCTION = /^([a-z]+)\(([^()]*)\)?$/;
/** What programs build by the thousand, which is worth a short way. */
const PLAIN_RGB = /^rgba?\((\d+), ?(\d+), ?(\d+)(?:, ?(\d?\.?\d+))?\)$/;
const COMPONENT = /^([+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?)(%|[a-z]*)$/;
const DEGREES_PER_UNIT = new Map(Object.entries({ '': 1, deg: 1, rad: 180 / Math.PI, grad: 0.9, turn: 360 }));
/** Marks a component that is an angle, where others give the value of 100%. */
const HUE = 0;

/** NaN becomes zero. */
const clamp = (value: number, high: number): number => (value > 0 ? Math.min(value, high) : 0);
const shares = ([hue, a, b]: Triple): Triple => [hue, clamp(a / 100, 1), clamp(b / 100, 1)];
const lit = ([lightness, a, b]: Triple, high: number): Triple => [clamp(lightness, high), a, b];

const FUNCTIONS = new Map<string, [Triple, (color: Triple) => Triple]>([
  ['rgb', [[255, 255, 255], ([red, green, blue]) => [red / 255, green / 255, blue / 255]]],
  ['hsl', [[HUE, 100, 100], (color) => fromHsl(shares(color))]],
  ['hwb', [[HUE, 100, 100], (color) => fromHwb(shares(color))]],
  ['lab', [[100, 125, 125], (color) => fromLab(lit(color, 100))]],
  ['lch', [[100, 150, HUE], (color) => fromLab(fromPolar(lit(color, 100)))]],
  ['oklab', [[1, 0.4, 0.4], (color) => fromOklab(lit(color, 1))]],
  ['oklch', [[1, 0.4, HUE], (color) => fromOklab(fromPolar(lit(color, 1)))]],
]);

function parseHex(digits: string): Channels {
  const step = digits.length > 4 ? 2 : 1;
  const byteAt = (index: number): number =>
    parseInt(digits.slice(index * step, (index + 1) * step), 16) * (step === 1 ? 17 : 1);
  return [byteAt(0), byteAt(1), byteAt(2), digits.length === 4 * step ? byteAt(3) / 255 : 1];
}

/** NaN if the text is not such a component. */
function parseComponent(text: string, whole: number): number {
  if (text === 'none') return 0;
  const match = COMPONENT.exec(text);
  if (match === null) return NaN;
  if (whole === HUE) return Number(match[1]) * (DEGREES_PER_UNIT.get(match[2]) ?? NaN);
  return match[2] === '%' ? (Number(match[1]) * whole) / 100 : match[2] === '' ? Number(match[1]) : NaN;
}

/** The components of the older form with commas, which is stricter about their types. */
function legacyComponents(name: string, body: string): string[] {
  const parts = body.split(',').map((part) => part.trim());
  const [first, second, third] = [0, 1, 2].map((index) => parts[index]?.endsWith('%'));
  const isValid = name === 'rgb' ? first === second && second === third : name === 'hsl' && second && third;
  return isValid && !parts.includes('none') ? parts : [];
}

function parseFunction(spelling: string, body: string): Channels | null {
  const name = spelling === 'rgba' || spelling === 'hsla' ? spelling.slice(0, 3) : spelling;
  let form = FUNCTIONS.get(name);
  let parts: string[];
  if (body.includes(',')) {
    parts = legacyComponents(name, body);
  } else {
    const [main, ...alphas] = body.split('/').map((part) => part.trim());
    parts = main.split(/\s+/);
    const space = name === 'color' ? PREDEFINED_SPACES.get(parts.shift()!) : undefined;
    if (space) form = [[1, 1, 1], space];
    parts = parts.length === 3 ? parts.concat(alphas) : [];
  }
  if (form === undefined || parts.length < 3 || parts.length > 4) return null;
  const [wholes, toSrgb] = form;
  const values = parts.map((part, index) => parseComponent(part, wholes[index] ?? 1));
  if (values.includes(NaN)) return null;
  const [red, green, blue] = toSrgb([values[0], values[1], values[2]]).map((value) =>
    Math.round(255 * clamp(value, 1)),
  );
  return [red, green, blue, clamp(values[3] ?? 1, 1)];
}

export function parseCssColor(css: string): Channels | null {
  const plain = PLAIN_RGB.exec(css);
  if (plain) return [clamp(+plain[1], 255), clamp(+plain[2], 255), clamp(+plain[3], 255), clamp(+(plain[4] ?? 1), 1)];
  const text = css.trim().toLowerCase();
  const call = FUNCTION.exec(text);
  if (call) return parseFunction(call[1], call[2]);
  if (HEX.test(text)) return parseHex(text.slice(1));
  if (text === 'transparent') return [0, 0, 0, 0];
  return Object.hasOwn(NAMED_COLORS, text) ? [...NAMED_COLORS[text as keyof typeof NAMED_COLORS], 1] : null;
}
