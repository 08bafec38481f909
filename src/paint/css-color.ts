// CSS colour strings: names, hex, rgb() and hsl().
import NAMED_COLORS from 'color-name';

/** Red, green and blue from 0 to 255, and alpha from 0 to 1. */
export type Channels = readonly [number, number, number, number];

const HEX = /^#(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/;
const FUNCTION = /^(rgb|hsl)a?\(([^()]*)\)$/;
const COMPONENT = /^([+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?)(%|deg)?$/;

const clamp = (value: number, high: number): number => Math.min(Math.max(value, 0), high);

function parseHex(digits: string): Channels {
  const step = digits.length > 4 ? 2 : 1;
  const byteAt = (index: number): number => parseInt(digits.substr(index * step, step), 16) * (step === 1 ? 17 : 1);
  return [byteAt(0), byteAt(1), byteAt(2), digits.length === 4 * step ? byteAt(3) / 255 : 1];
}

function parseFunction(name: string, body: string): Channels | null {
  const parts = body
    .trim()
    .split(/\s*[,/]\s*|\s+/)
    .map((part) => COMPONENT.exec(part));
  if (parts.length < 3 || parts.length > 4 || parts.includes(null)) return null;
  const valueAt = (index: number, whole: number): number =>
    clamp(Number(parts[index]![1]) * (parts[index]![2] === '%' ? whole / 100 : 1), whole);
  const alpha = parts.length === 4 ? valueAt(3, 1) : 1;
  if (name === 'rgb')
    return [Math.round(valueAt(0, 255)), Math.round(valueAt(1, 255)), Math.round(valueAt(2, 255)), alpha];
  const hue = ((Number(parts[0]![1]) % 360) + 360) % 360 || 0;
  const lightness = valueAt(2, 100) / 100;
  const chroma = (valueAt(1, 100) / 100) * Math.min(lightness, 1 - lightness);
  const channel = (phase: number): number => {
    const sector = (phase + hue / 30) % 12;
    return Math.round(255 * (lightness - chroma * Math.max(-1, Math.min(sector - 3, 9 - sector, 1))));
  };
  return [channel(0), channel(8), channel(4), alpha];
}

export function parseCssColor(css: string): Channels | null {
  const text = css.trim().toLowerCase();
  if (HEX.test(text)) return parseHex(text.slice(1));
  if (text === 'transparent') return [0, 0, 0, 0];
  if (Object.hasOwn(NAMED_COLORS, text)) return [...NAMED_COLORS[text as keyof typeof NAMED_COLORS], 1];
  const call = FUNCTION.exec(text);
  return call && parseFunction(call[1], call[2]);
}
