// From the context's text attributes to the engine's.
import type { Canvas, Paint } from '../index';
import { type CssFont, STRETCHES, parseFontSettings } from '../css/font';
import { parseLength } from '../css/length';
import { DEFAULT_TEXT, type TextSettings, mergeText } from '../paint/text-settings';
import { sharedFonts } from './fonts';
import loadVariants from './peers/font-variants?lazy';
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

export const fontVariants = (): typeof import('./peers/font-variants') => loadVariants();

function settingsOf(text: TextState): TextSettings {
  const { font } = text;
  const settings = mergeText(DEFAULT_TEXT, {
    fonts: sharedFonts(),
    fontFamily: font.families,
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
  return text.variants.key ? mergeText(settings, fontVariants().variantOptions(text.variants, settings)) : settings;
}

/** Settings remember the font that they chose, so each font keeps its recent ones: programs switch among a few. */
const MAX_RECENT = 16;
const recent = new WeakMap<CssFont, { readonly text: TextState; readonly settings: TextSettings }[]>();

function isSameButForFont(a: TextState, b: TextState): boolean {
  return (
    a.textAlign === b.textAlign &&
    a.textBaseline === b.textBaseline &&
    a.direction === b.direction &&
    a.letterSpacing === b.letterSpacing &&
    a.wordSpacing === b.wordSpacing &&
    a.fontKerning === b.fontKerning &&
    a.fontStretch === b.fontStretch &&
    a.fontVariantCaps === b.fontVariantCaps &&
    a.lang === b.lang &&
    a.fontVariationSettings === b.fontVariationSettings &&
    a.variants.key === b.variants.key
  );
}

export function textPaint(base: Paint, text: TextState): Paint {
  let known = recent.get(text.font);
  if (known === undefined) recent.set(text.font, (known = []));
  for (const one of known) if (isSameButForFont(one.text, text)) return base.withText(one.settings);
  // These two depend on the font that is found, which a later registration may change.
  if (text.variants.fontSizeAdjust !== 'none' || text.variants.fontOpticalSizing !== 'auto')
    return base.withText(settingsOf(text));
  if (known.unshift({ text, settings: settingsOf(text) }) > MAX_RECENT) known.pop();
  return base.withText(known[0].settings);
}

const CONTROL_SPACE = /[\t\n\v\f\r]/;

/** The standard draws every kind of ASCII white space as a space. */
export function prepareText(text: string): string {
  text = `${text}`;
  return CONTROL_SPACE.test(text) ? text.replace(new RegExp(CONTROL_SPACE, 'g'), ' ') : text;
}

const descriptor = { value: 0, enumerable: true };

/** Each metric is read-only, but programs add properties of their own, so the object cannot be frozen. */
function fix(metrics: TextMetrics, name: keyof TextMetrics, value: number): void {
  descriptor.value = value;
  Object.defineProperty(metrics, name, descriptor);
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
    fix(this, 'width', width);
    fix(this, 'actualBoundingBoxLeft', 0 - bounds.x0);
    fix(this, 'actualBoundingBoxRight', bounds.x1);
    fix(this, 'actualBoundingBoxAscent', 0 - bounds.y0);
    fix(this, 'actualBoundingBoxDescent', bounds.y1);
    fix(this, 'fontBoundingBoxAscent', metrics.ascent - y);
    fix(this, 'fontBoundingBoxDescent', metrics.descent + y);
    fix(this, 'emHeightAscent', metrics.emAscent - y);
    fix(this, 'emHeightDescent', metrics.emDescent + y);
    fix(this, 'hangingBaseline', metrics.hangingBaseline - y);
    fix(this, 'alphabeticBaseline', 0 - y);
    fix(this, 'ideographicBaseline', metrics.ideographicBaseline - y);
  }
}

defineInterfaces({ TextMetrics });
