// The font that a style asks for.
import { STRETCHES, parseFontSettings } from '../../css/font';
import { kindOf } from '../../text/families';
import type { Font } from '../../text/font';
import type { FontLibrary } from '../../text/library';
import { currentMeter } from '../../support/budget';
import { type Measures, fontSizeOf, keywordOf, lengthOf } from '../document/values';
import type { Values } from '../document/xml';
import { payToScan } from '../limits';

/** To find a font for a style, and more for each character of that style, since each family is looked for. */
const [FONT_WORK, FONT_BYTES, KEY_WORK, KEY_BYTES] = [50_000, 4096, 500, 16];
const STRETCH_NAMES = new Map([...STRETCHES, ['narrower', 75], ['wider', 125]]);
const PROPERTIES = [
  'font-family', 'font-size', 'font-weight', 'font-style', 'font-stretch', 'font-kerning', 'font-variant',
  'font-feature-settings', 'font-variation-settings', 'direction',
]; // prettier-ignore

function newFont(
  fonts: FontLibrary,
  defaultFamily: string | undefined,
  style: Values,
  letterSpacing: number,
  wordSpacing: number,
): Font {
  const stretch = style['font-stretch'] ?? 'normal';
  const names = (style['font-family'] ?? '')
    .split(',')
    .map((name) => name.trim().replace(/["']/g, ''))
    .filter(Boolean);
  return fonts.font({
    fontFamily: [...names, defaultFamily ?? names.map(kindOf).find(Boolean) ?? 'serif'],
    fontSize: Math.max(fontSizeOf({ style }), 0),
    fontWeight: Number(style['font-weight'] ?? 400),
    fontStyle: keywordOf(style['font-style']?.split(' ')[0], ['italic', 'oblique']),
    fontStretch: STRETCH_NAMES.get(stretch) ?? Math.min(Math.max(parseFloat(stretch) || 100, 1), 1000),
    letterSpacing,
    wordSpacing,
    direction: style.direction === 'rtl' ? 'rtl' : 'ltr',
    fontFeatures: {
      ...(style['font-kerning'] === 'none' && { kern: 0 }),
      ...(style['font-variant'] === 'small-caps' && { smcp: 1 }),
      ...parseFontSettings(style['font-feature-settings']),
    },
    fontVariations: parseFontSettings(style['font-variation-settings']),
  });
}

/** The fonts of one document. Asking a library costs more than the rest of a short label does. */
export class FontFinder {
  private readonly known = new Map<string, Font>();
  private last: { measures: Measures; font: Font } | undefined;

  constructor(
    readonly library: FontLibrary,
    private readonly defaultFamily: string | undefined,
  ) {}

  fontOf(measures: Measures): Font {
    if (this.last?.measures === measures) return this.last.font;
    const { style } = measures;
    // Spacing is measured without this font, which it would otherwise ask for again.
    const spacingOf = (value?: string): number =>
      value ? lengthOf(value, { ...measures, fontUnit: undefined }, 'diagonal') : 0;
    const [letterSpacing, wordSpacing] = [spacingOf(style['letter-spacing']), spacingOf(style['word-spacing'])];
    let key = `${letterSpacing};${wordSpacing}`;
    for (const name of PROPERTIES) key += `;${style[name] ?? ''}`;
    payToScan(key.length);
    let font = this.known.get(key);
    if (font === undefined) {
      currentMeter?.spend(FONT_WORK + KEY_WORK * key.length);
      currentMeter?.hold(FONT_BYTES + KEY_BYTES * key.length);
      this.known.set(key, (font = newFont(this.library, this.defaultFamily, style, letterSpacing, wordSpacing)));
    }
    this.last = { measures, font };
    return font;
  }

  /** The size of a unit that depends on the font's own measures. */
  unitSize(unit: 'ch' | 'cap' | 'lh', measures: Measures): number {
    const font = this.fontOf(measures);
    const { capHeight, ascent, descent, lineGap } = font.metrics;
    if (unit === 'ch') return font.shape('0').width - font.settings.letterSpacing;
    return unit === 'cap' ? capHeight : ascent + descent + lineGap;
  }
}
