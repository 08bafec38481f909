// What a paint says about text, and the little that the core asks of `inkstrip/text`.
import type { Rect } from '../geometry/rect';
import { between, checkedString, finite, flag, nonNegative, oneOf, positive, refuse } from '../support/checks';

/** Whether a face is upright or slanted. */
export type FontStyle = 'normal' | 'italic' | 'oblique';
/** Which part of a line of text lies at its x. */
export type TextAlign = 'start' | 'end' | 'left' | 'right' | 'center';
/** Which height of a line of text lies at its y. */
export type TextBaseline = 'alphabetic' | 'top' | 'middle' | 'bottom' | 'hanging' | 'ideographic';

/** Which font to use, and how to shape text with it. Lengths are in user space. */
export interface FontSettings {
  /** A family or generic name, or several in order of preference. Default 'sans-serif'. */
  readonly fontFamily: string | readonly string[];
  /** The em. Default 16. */
  readonly fontSize: number;
  /** From 1 to 1000. Default 400. */
  readonly fontWeight: number;
  readonly fontStyle: FontStyle;
  /** The width to match, as a percentage. Default 100. */
  readonly fontStretch: number;
  /** OpenType features by tag, such as `{ smcp: 1, liga: 0 }`. Small capitals are synthesized if they must be. */
  readonly fontFeatures: Readonly<Record<string, number>>;
  /** Axes of a variable font by tag. They override the weight, stretch and style. */
  readonly fontVariations: Readonly<Record<string, number>>;
  /** Thickens outlines, whatever the weight. */
  readonly fontEmbolden: boolean;
  /** Leans outlines to the right by this much for each unit of height. */
  readonly fontSkew: number;
  /** Widens outlines and advances. Default 1. */
  readonly fontScaleX: number;
  /** Added after each cluster. Any but 0 turns optional ligatures off. */
  readonly letterSpacing: number;
  /** Added to each space. */
  readonly wordSpacing: number;
  /** Default 'auto', which follows the first letter that has a direction. */
  readonly direction: 'auto' | 'ltr' | 'rtl';
  /** A BCP 47 tag, which selects local letter forms. */
  readonly language: string;
}

/** The font and spacing that text is set with. */
export type FontOptions = Partial<FontSettings>;

/** Options whose `fontWeight` may also be 'normal', which is 400, or 'bold', which is 700. */
export type WithNamedWeight<Options> = Omit<Options, 'fontWeight'> & {
  readonly fontWeight?: number | 'normal' | 'bold';
};

/** In user space. Ascents and descents are distances; offsets point down from the baseline to a stroke's top. */
export interface FontMetrics {
  readonly ascent: number;
  readonly descent: number;
  readonly lineGap: number;
  readonly xHeight: number;
  readonly capHeight: number;
  /** The parts of the em square above and below the baseline. */
  readonly emAscent: number;
  readonly emDescent: number;
  /** Their heights above the alphabetic baseline. */
  readonly hangingBaseline: number;
  readonly ideographicBaseline: number;
  readonly underlineOffset: number;
  readonly underlineThickness: number;
  readonly strikeoutOffset: number;
  readonly strikeoutThickness: number;
}

/** The measures of a shaped line, from the left end of its baseline. */
export interface LineMeasures {
  readonly width: number;
  readonly direction: 'ltr' | 'rtl';
  readonly metrics: FontMetrics;
  /** The box of the ink. */
  readonly bounds: Rect;
}

/** Shapes text for a paint. A FontLibrary is one. */
export interface FontSource {
  font(options: FontOptions): { shape(text: string): LineMeasures };
}

/** A paint's font, and where text lies from the point it is drawn at. */
export interface TextSettings extends FontSettings {
  /** Default null, which is `FontLibrary.shared` once `inkstrip/text` has been imported. */
  readonly fonts: FontSource | null;
  /** Default 'start', which is the right end only when `direction` is 'rtl'. */
  readonly textAlign: TextAlign;
  /** Default 'alphabetic'. */
  readonly textBaseline: TextBaseline;
}

type TextOptions = WithNamedWeight<Partial<TextSettings>>;

export const DEFAULT_TEXT: TextSettings = Object.freeze({
  fonts: null,
  textAlign: 'start',
  textBaseline: 'alphabetic',
  fontFamily: 'sans-serif',
  fontSize: 16,
  fontWeight: 400,
  fontStyle: 'normal',
  fontStretch: 100,
  fontFeatures: Object.freeze({}),
  fontVariations: Object.freeze({}),
  fontEmbolden: false,
  fontSkew: 0,
  fontScaleX: 1,
  letterSpacing: 0,
  wordSpacing: 0,
  direction: 'auto',
  language: '',
});

export const FONT_STYLES: readonly FontStyle[] = ['normal', 'italic', 'oblique'];

function tagged(name: string, values: Readonly<Record<string, number>>): Readonly<Record<string, number>> {
  if (typeof values !== 'object' || values === null) refuse(name, 'an object of numbers by tag', values);
  for (const [tag, value] of Object.entries(values)) {
    if (!/^[ -~]{4}$/.test(tag)) refuse(`a tag of ${name}`, 'four ASCII characters', tag);
    finite(`${name}.${tag}`, value);
  }
  return Object.freeze({ ...values });
}

const NAMED_WEIGHTS = { normal: 400, bold: 700 };

type Checks = {
  [Name in keyof TextSettings]: (name: string, value: Required<TextOptions>[Name]) => TextSettings[Name];
};

const CHECKS: Checks = {
  fonts: (name, value) =>
    value === null || typeof value.font === 'function' ? value : refuse(name, 'a FontLibrary', value),
  textAlign: (name, value) => oneOf(name, value, ['start', 'end', 'left', 'right', 'center']),
  textBaseline: (name, value) =>
    oneOf(name, value, ['alphabetic', 'top', 'middle', 'bottom', 'hanging', 'ideographic']),
  fontFamily: (name, value) =>
    Array.isArray(value) ? value.map((family) => checkedString(name, family)) : checkedString(name, value as string),
  fontSize: nonNegative,
  fontWeight: (name, value) =>
    typeof value === 'string' ? NAMED_WEIGHTS[oneOf(name, value, ['normal', 'bold'])] : between(name, value, 1, 1000),
  fontStyle: (name, value) => oneOf(name, value, FONT_STYLES),
  fontStretch: positive,
  fontFeatures: tagged,
  fontVariations: tagged,
  fontEmbolden: flag,
  fontSkew: (name, value) => between(name, value, -100, 100),
  fontScaleX: (name, value) => between(name, value, 0.001, 1000),
  letterSpacing: finite,
  wordSpacing: finite,
  direction: (name, value) => oneOf(name, value, ['auto', 'ltr', 'rtl']),
  language: checkedString,
};

/** `base` with the options applied, each checked. Other options are passed over. */
export function mergeText(base: TextSettings, options: TextOptions): TextSettings {
  const merged: Record<string, unknown> = { ...base };
  for (const name in options) {
    const value = options[name as keyof TextSettings];
    if (value !== undefined && Object.hasOwn(CHECKS, name))
      merged[name] = CHECKS[name as keyof TextSettings](name, value as never);
  }
  return merged as unknown as TextSettings;
}
