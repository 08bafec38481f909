// The CSS font properties that @napi-rs/canvas puts on the context: their parsing, and what they ask of the engine.
import { MAX_FONT_SIZE, parseFontSettings } from '../../css/font';
import type { TextSettings } from '../../paint/text-settings';
import type { Font } from '../../text/font';
import { sharedFonts } from '../fonts';
import type { FontVariants } from '../state';

export type VariantName = Exclude<keyof FontVariants, 'key'>;
type Features = Record<string, number>;
/** At most one keyword of each group may be given. They read back in this order. */
type Groups = readonly Readonly<Record<string, Features>>[];

const LIGATURES: Groups = [
  { 'common-ligatures': { liga: 1, clig: 1 }, 'no-common-ligatures': { liga: 0, clig: 0 } },
  { 'discretionary-ligatures': { dlig: 1 }, 'no-discretionary-ligatures': { dlig: 0 } },
  { 'historical-ligatures': { hlig: 1 }, 'no-historical-ligatures': { hlig: 0 } },
  { contextual: { calt: 1 }, 'no-contextual': { calt: 0 } },
];
const NO_LIGATURES: Features = { liga: 0, clig: 0, dlig: 0, hlig: 0, calt: 0 };
const NUMERALS: Groups = [
  { 'lining-nums': { lnum: 1 }, 'oldstyle-nums': { onum: 1 } },
  { 'proportional-nums': { pnum: 1 }, 'tabular-nums': { tnum: 1 } },
  { 'diagonal-fractions': { frac: 1 }, 'stacked-fractions': { afrc: 1 } },
  { ordinal: { ordn: 1 } },
  { 'slashed-zero': { zero: 1 } },
];
const POSITIONS: Groups = [{ sub: { subs: 1 }, super: { sups: 1 } }];

/** In pixels. */
const METRICS: Record<string, (font: Font) => number> = {
  'ex-height': (font) => font.metrics.xHeight,
  'cap-height': (font) => font.metrics.capHeight,
  'ch-width': (font) => font.shape('0').width,
  'ic-width': (font) => font.shape('\u6c34').width,
  'ic-height': (font) => font.settings.fontSize,
};

function keywordsIn(groups: Groups, words: string[]): string | null {
  const found = groups.flatMap((group) => words.find((word) => Object.hasOwn(group, word)) ?? []);
  return found.length === words.length ? found.join(' ') : null;
}

function featureList(css: string): string | null {
  const features = new Map<string, string>();
  for (const item of css.split(',')) {
    const [, , tag, value = 'on'] = /^\s*(["'])(\w{4})\1\s*(?:(\d{1,9}|on|off)\s*)?$/i.exec(item) ?? [];
    if (tag === undefined) return null;
    const number = Number(value) || Number(value.toLowerCase() === 'on');
    features.set(tag, number === 1 ? `"${tag}"` : `"${tag}" ${number}`);
  }
  return [...features.values()].sort().join(', ');
}

function sizeAdjustment(words: string[]): string | null {
  const [metric, value] = words.length === 1 ? ['ex-height', ...words] : words;
  const isUsable = value === 'from-font' || (/^\+?[\d.]+(e[-+]?\d+)?$/.test(value) && Number(value) < Infinity);
  if (words.length > 2 || !Object.hasOwn(METRICS, metric) || !isUsable) return null;
  return `${metric === 'ex-height' ? '' : `${metric} `}${value === 'from-font' ? value : Number(value)}`;
}

/** The value as it reads back, or null if it is not valid. */
function normalized(name: VariantName, css: string): string | null {
  const words = css.trim().toLowerCase().split(/\s+/);
  const only = words.length === 1 ? words[0] : '';
  if (name === 'fontOpticalSizing') return only === 'auto' || only === 'none' ? only : null;
  if (name === 'fontSizeAdjust') return only === 'none' ? only : sizeAdjustment(words);
  if (only === 'normal' || (only === 'none' && name === 'fontVariantLigatures')) return only;
  if (name === 'fontFeatureSettings') return featureList(css);
  return keywordsIn(
    { fontVariantLigatures: LIGATURES, fontVariantNumeric: NUMERALS, fontVariantPosition: POSITIONS }[name],
    words,
  );
}

/** A value that is not valid changes nothing. */
export function withVariant(variants: FontVariants, name: VariantName, css: string): FontVariants {
  const changed = { ...variants, [name]: normalized(name, css) ?? variants[name], key: '' };
  return { ...changed, key: Object.values(changed).join(';') };
}

function featuresOf(groups: Groups, css: string): Features {
  return Object.assign({}, ...css.split(' ').flatMap((word) => groups.map((group) => group[word])));
}

function adjustedSize(css: string, font: Font): number {
  const [value, metric = 'ex-height'] = css.split(' ').reverse();
  const size = font.settings.fontSize;
  const adjusted = (size * size * Number(value)) / METRICS[metric](font);
  return Number.isFinite(adjusted) ? Math.min(adjusted, MAX_FONT_SIZE) : size;
}

/** What these properties change in the settings. */
export function variantOptions(variants: FontVariants, settings: TextSettings): Partial<TextSettings> {
  const fontFeatures = {
    ...settings.fontFeatures,
    ...(variants.fontVariantLigatures === 'none' ? NO_LIGATURES : featuresOf(LIGATURES, variants.fontVariantLigatures)),
    ...featuresOf(NUMERALS, variants.fontVariantNumeric),
    ...featuresOf(POSITIONS, variants.fontVariantPosition),
    ...parseFontSettings(variants.fontFeatureSettings),
  };
  const font = (): Font => sharedFonts().font(settings);
  const opsz = variants.fontOpticalSizing === 'none' && font().classify('x', undefined).face.source.axes.opsz?.default;
  return {
    fontFeatures,
    fontVariations: opsz ? { opsz, ...settings.fontVariations } : settings.fontVariations,
    fontSize: variants.fontSizeAdjust === 'none' ? settings.fontSize : adjustedSize(variants.fontSizeAdjust, font()),
  };
}
