import type { ColorLike } from '../../color/color';
import type { Paint } from '../../paint/paint';
import type { FontOptions, TextAlign } from '../../paint/text-settings';

/** A copy of a span's glyphs behind them. The paint's `blur` softens it. */
export interface TextShadow {
  readonly offsetX: number;
  readonly offsetY: number;
  readonly paint: Paint;
}

/** How a span looks. What it leaves out comes from the paragraph's paint. */
export interface SpanStyle extends FontOptions {
  /** Colours the glyphs. Its own font options are not read: give those on the span. */
  readonly paint?: Paint;
  readonly background?: Paint;
  readonly decorations?: readonly ('underline' | 'overline' | 'line-through')[];
  /** A colour, or a paint to take the colour source from. Default that of the glyphs. */
  readonly decorationColor?: ColorLike | Paint;
  /** Default 'solid'. */
  readonly decorationStyle?: 'solid' | 'double' | 'dotted' | 'dashed' | 'wavy';
  /** As a multiple of the font's own. Default 1. */
  readonly decorationThickness?: number;
  /** The first lies on top, as in CSS. */
  readonly shadows?: readonly TextShadow[];
  /** One more, on top of `shadows`. */
  readonly shadow?: { readonly offsetX: number; readonly offsetY: number; readonly paint: Paint };
  /** As a multiple of the font size. Default that of the paragraph. */
  readonly lineHeight?: number;
  /** Raises the span. */
  readonly baselineShift?: number;
}

/** A piece of a paragraph's text, with its own style. */
export interface TextSpan extends SpanStyle {
  readonly text: string;
}

/** Room left for something else. It counts as one character, and `descent` of its height lies below the baseline. */
export interface Placeholder {
  readonly width: number;
  readonly height: number;
  readonly descent?: number;
}

/** How a paragraph is laid out. */
export interface ParagraphOptions {
  /** The width to wrap at. Default none. */
  readonly width?: number;
  /** Default 'start'. */
  readonly align?: TextAlign | 'justify';
  /** With 'normal', a word that is wider than the line overflows it whole. Default 'break-word'. */
  readonly overflowWrap?: 'break-word' | 'normal';
  readonly maxLines?: number;
  /** Ends the last line when `maxLines` cuts the text. Default '…'. */
  readonly ellipsis?: string;
  /** As a multiple of the font size. Default the font's own. */
  readonly lineHeight?: number;
  /** The least ascent and descent of every line; with `force`, the only ones. */
  readonly strut?: { readonly ascent: number; readonly descent: number; readonly force?: boolean };
}
