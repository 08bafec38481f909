// A paragraph's content, checked, with each span's font and place in the text.
import { Paint } from '../../paint/paint';
import { type WithNamedWeight } from '../../paint/text-settings';
import { checkedString, finite, instanceOf, nonNegative, oneOf, refuse } from '../../support/checks';
import type { Font } from '../font';
import { FontLibrary } from '../library';
import type { Placeholder, SpanStyle, TextShadow, TextSpan } from './style';

export interface Span {
  readonly start: number;
  readonly text: string;
  readonly font: Font;
  readonly style: SpanStyle;
  readonly paint: Paint;
  readonly decorationPaint: Paint;
  /** The lowest first. */
  readonly shadows: readonly TextShadow[];
  readonly placeholder: Required<Placeholder> | null;
}

function checkedShadows({ shadow, shadows = [] }: SpanStyle): TextShadow[] {
  if (!Array.isArray(shadows)) refuse('shadows', 'an array', shadows);
  return (shadow ? [shadow, ...shadows] : [...shadows]).reverse().map((one) => ({
    offsetX: finite("a shadow's offsetX", one?.offsetX),
    offsetY: finite("a shadow's offsetY", one.offsetY),
    paint: instanceOf("a shadow's paint", one.paint, Paint, 'Paint'),
  }));
}

function checkStyle(style: SpanStyle): void {
  for (const name of style.decorations ?? []) oneOf('a decoration', name, ['underline', 'overline', 'line-through']);
  oneOf('decorationStyle', style.decorationStyle ?? 'solid', ['solid', 'double', 'dotted', 'dashed', 'wavy']);
  nonNegative('decorationThickness', style.decorationThickness ?? 1);
  nonNegative('lineHeight', style.lineHeight ?? 0);
  finite('baselineShift', style.baselineShift ?? 0);
}

function checkedPlaceholder({ width, height, descent = 0 }: Placeholder): Required<Placeholder> {
  return {
    width: nonNegative('width', width),
    height: nonNegative('height', height),
    descent: finite('descent', descent),
  };
}

export function spansOf(
  content: string | readonly (string | WithNamedWeight<TextSpan> | Placeholder)[],
  base: Paint,
): Span[] {
  const fonts = base.text.fonts ?? FontLibrary.shared;
  if (!(fonts instanceof FontLibrary)) refuse("the paint's fonts", 'a FontLibrary', fonts);
  if (typeof content !== 'string' && !Array.isArray(content)) refuse('content', 'a string or an array', content);
  const baseFont = fonts.font(base.text);
  let end = 0;
  return (typeof content === 'string' ? [content] : content).map((given) => {
    const one = typeof given === 'string' ? { text: given } : given;
    if (typeof one !== 'object' || one === null) refuse('a span', 'a string or an object', one);
    const style: SpanStyle = 'text' in one ? { ...one } : {};
    checkStyle(style);
    const text = 'text' in one ? checkedString('text', one.text) : '\ufffc';
    const paint = instanceOf("a span's paint", style.paint ?? base, Paint, 'Paint');
    return {
      start: (end += text.length) - text.length,
      text,
      font: typeof given === 'string' ? baseFont : fonts.font({ ...base.text, ...style }),
      style,
      paint,
      decorationPaint: style.decorationColor === undefined ? paint : paint.withSource(style.decorationColor),
      shadows: checkedShadows(style),
      placeholder: 'text' in one ? null : checkedPlaceholder(one),
    };
  });
}

/** The index of the last of some ranges that starts at or before an offset; zero if none does. */
export function indexAt(ranges: readonly { readonly start: number }[], offset: number): number {
  let [low, high] = [0, ranges.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (ranges[middle].start <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}
