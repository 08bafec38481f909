// From the context's text attributes to the engine's.
import type { Canvas, Paint } from '../index';
import { STRETCHES, parseFontSettings } from '../paint/css/font';
import { parseLength } from '../paint/css/length';
import { sharedFonts } from './fonts';
import type { TextState } from './state';
import { type INTERNAL, checkConstructor, defineInterfaces } from './webidl';

const CAPS_FEATURES: Record<CanvasFontVariantCaps, Record<string, number>> = {
  normal: {},
  'small-caps': { smcp: 1 },
  'all-small-caps': { smcp: 1, c2sc: 1 },
  'petite-caps': { pcap: 1, smcp: 1 },
  'all-petite-caps': { pcap: 1, c2pc: 1, smcp: 1, c2sc: 1 },
  unicase: { unic: 1 },
  'titling-caps': { titl: 1 },
};
export const VARIANT_CAPS = Object.keys(CAPS_FEATURES) as CanvasFontVariantCaps[];

function withText(paint: Paint, text: TextState): Paint {
  const { font } = text;
  return paint.with({
    fonts: sharedFonts(),
    fontFamily: [...font.families],
    fontSize: font.size,
    fontWeight: font.weight,
    fontStyle: font.style,
    fontStretch: STRETCHES.get(text.fontStretch),
    fontFeatures: { ...CAPS_FEATURES[text.fontVariantCaps], ...(text.fontKerning === 'none' && { kern: 0 }) },
    fontVariations: parseFontSettings(text.fontVariationSettings),
    letterSpacing: parseLength(text.letterSpacing, font.size),
    wordSpacing: parseLength(text.wordSpacing, font.size),
    direction: text.direction === 'rtl' ? 'rtl' : 'ltr',
    language: text.lang === 'inherit' ? undefined : text.lang,
    textAlign: text.textAlign,
    textBaseline: text.textBaseline,
  });
}

/** A paint remembers the font that it chose, so the recent ones are kept: programs switch among a few. */
const MAX_RECENT = 16;
const recent: { base: Paint; text: TextState; paint: Paint }[] = [];
const KEYS = [
  'font',
  'textAlign',
  'textBaseline',
  'direction',
  'letterSpacing',
  'wordSpacing',
  'fontKerning',
  'fontStretch',
  'fontVariantCaps',
  'lang',
  'fontVariationSettings',
] as const;

export function textPaint(base: Paint, text: TextState): Paint {
  for (const known of recent) {
    const isLikely = known.text.font === text.font && known.base === base;
    if (isLikely && KEYS.every((key) => known.text[key] === text[key])) return known.paint;
  }
  if (recent.unshift({ base, text, paint: withText(base, text) }) > MAX_RECENT) recent.pop();
  return recent[0].paint;
}

/** The standard draws every kind of ASCII white space as a space. */
export function prepareText(text: string): string {
  return `${text}`.replace(/[\t\n\v\f\r]/g, ' ');
}

/** Distances from the anchor of `fillText`, in CSS pixels. */
export class TextMetrics {
  declare readonly width: number;
  declare readonly actualBoundingBoxLeft: number;
  declare readonly actualBoundingBoxRight: number;
  declare readonly actualBoundingBoxAscent: number;
  declare readonly actualBoundingBoxDescent: number;
  declare readonly fontBoundingBoxAscent: number;
  declare readonly fontBoundingBoxDescent: number;
  declare readonly emHeightAscent: number;
  declare readonly emHeightDescent: number;
  declare readonly hangingBaseline: number;
  declare readonly alphabeticBaseline: number;
  declare readonly ideographicBaseline: number;

  /** @internal */
  constructor(key: typeof INTERNAL, { width, y, bounds, line: { metrics } }: ReturnType<Canvas['measureText']>) {
    checkConstructor(key);
    const values: TextMetrics = {
      width,
      actualBoundingBoxLeft: 0 - bounds.x0,
      actualBoundingBoxRight: bounds.x1,
      actualBoundingBoxAscent: 0 - bounds.y0,
      actualBoundingBoxDescent: bounds.y1,
      fontBoundingBoxAscent: metrics.ascent - y,
      fontBoundingBoxDescent: metrics.descent + y,
      emHeightAscent: metrics.emAscent - y,
      emHeightDescent: metrics.emDescent + y,
      hangingBaseline: metrics.hangingBaseline - y,
      alphabeticBaseline: 0 - y,
      ideographicBaseline: metrics.ideographicBaseline - y,
    };
    // Each is read-only, but programs add properties of their own.
    for (const name in values)
      Object.defineProperty(this, name, { value: values[name as keyof TextMetrics], enumerable: true });
  }
}

defineInterfaces({ TextMetrics });
