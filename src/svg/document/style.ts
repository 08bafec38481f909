// Inheritance, and the values that depend on the parent's.
import { Color } from '../../color/color';
import { SHORT_VALUE, payToParse, payToScan } from '../limits';
import { FONT_SIZES, INHERITED } from './properties';
import { fontSizeOf, fractionOf, lengthOf, numberOf } from './values';
import { HTML_NAMESPACE, type SvgNode, type Values } from './xml';

/** The ratio between one named font size and the next. */
const SIZE_STEP = 1.2;

function computedFontSize(value: string, outer: Values): number {
  const size = fontSizeOf({ style: outer });
  if (FONT_SIZES.includes(value))
    return fontSizeOf({ style: {} }) * SIZE_STEP ** (FONT_SIZES.indexOf(value) - FONT_SIZES.indexOf('medium'));
  if (value === 'larger' || value === 'smaller') return value === 'larger' ? size * SIZE_STEP : size / SIZE_STEP;
  return lengthOf(value, { width: size, height: size, style: outer }, 'x', size);
}

/** By the table in CSS Fonts. */
function computedWeight(value: string, outer: number): number {
  if (value === 'bolder') return outer < 350 ? 400 : outer < 550 ? 700 : 900;
  if (value === 'lighter') return outer < 550 ? 100 : outer < 750 ? 400 : 700;
  return value === 'bold' ? 700 : value === 'normal' ? 400 : Number(value);
}

function computed(name: string, value: string, outer: Values): string | undefined {
  if (name === 'font-size') return String(computedFontSize(value, outer));
  if (name === 'font-weight') return String(computedWeight(value, Number(outer[name] ?? 400)));
  if (name === 'color') payToParse(value);
  return name === 'color' && Color.parse(value) === null ? outer.color : value;
}

/** Not a property: how many characters of long values a style has come by, which each heir may search. */
const BULK = '(bulk)';

/** The inherited properties inside an element. */
export function inherit(outer: Values, { declared, bulk }: Pick<SvgNode, 'declared' | 'bulk'>): Values {
  payToScan(bulk + Number(outer[BULK] ?? 0));
  let style = outer;
  for (const name in declared) {
    const value = declared[name];
    if (value === undefined || !INHERITED.has(name)) continue;
    if (style === outer) style = { ...outer };
    style[name] = computed(name, value, outer);
    if (value.length > SHORT_VALUE) style[BULK] = String(Number(style[BULK] ?? 0) + value.length);
  }
  // A factor is inherited as it is, and any other height in pixels.
  const height = declared['line-height'];
  if (height !== undefined && height !== 'normal' && numberOf(height, -1) < 0) {
    const size = fontSizeOf({ style });
    style['line-height'] = `${lengthOf(height, { width: size, height: size, style }, 'x')}px`;
  }
  return style;
}

const inPlace = new WeakMap<SvgNode, Values>();

/** The style that an element has where it stands in the document, whoever refers to it. */
export function styleInPlace(node: SvgNode | undefined): Values {
  if (node === undefined) return {};
  if (!inPlace.has(node)) inPlace.set(node, inherit(styleInPlace(node.parent), node));
  return inPlace.get(node)!;
}

export function colorOf(text: string, style: Values): Color | null {
  payToParse(text);
  return Color.parse(text) ?? (text.toLowerCase() === 'currentcolor' ? colorOf(style.color ?? 'black', {}) : null);
}

/** An element's `stop-color`, `flood-color` or `lighting-color`, with the opacity that goes with it. */
export function ownColor(node: SvgNode, kind: 'stop' | 'flood' | 'lighting'): Color {
  const text = node.declared[`${kind}-color`] ?? (kind === 'lighting' ? 'white' : 'black');
  const color = colorOf(text, styleInPlace(node)) ?? Color.BLACK;
  return color.withAlpha(color.alpha * fractionOf(node.declared[`${kind}-opacity`]));
}

export function isVisible(style: Values): boolean {
  return style.visibility === undefined || style.visibility === 'visible';
}

/** Whether an element's conditions hold. The language is English, and as in browsers every feature is claimed. */
export function isEnabled({ attributes }: SvgNode): boolean {
  const { requiredExtensions, systemLanguage } = attributes;
  payToScan((requiredExtensions?.length ?? 0) + (systemLanguage?.length ?? 0));
  if (requiredExtensions !== undefined && requiredExtensions.trim() !== HTML_NAMESPACE) return false;
  return systemLanguage === undefined || /(?:^|,)\s*en\b/.test(systemLanguage);
}
