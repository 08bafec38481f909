import type { Paint } from '../paint/paint';
import type { FontOptions, TextAlign } from '../paint/text-settings';

/** How a span looks. What it leaves out comes from the paragraph's paint. */
export interface SpanStyle extends FontOptions {
  readonly paint?: Paint;
  readonly background?: Paint;
  readonly decorations?: readonly ('underline' | 'overline' | 'line-through')[];
  /** The paint's `blur` softens it. */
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
  /** Whether a word that fits no line is cut, or overflows whole. Default 'break-word', which cuts it. */
  readonly overflowWrap?: 'break-word' | 'normal';
  readonly maxLines?: number;
  /** Ends the last line when `maxLines` cuts the text. Default '…'. */
  readonly ellipsis?: string;
  /** As a multiple of the font size. Default the font's own. */
  readonly lineHeight?: number;
  /** The least ascent and descent of every line; with `force`, the only ones. */
  readonly strut?: { readonly ascent: number; readonly descent: number; readonly force?: boolean };
}
