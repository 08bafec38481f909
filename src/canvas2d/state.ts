// What the context's `save` keeps, beside the engine's own state.
import { Color, type Filter, Paint } from '../index';
import { type CssFont, DEFAULT_FONT } from '../css/font';
import type { Style } from './styles';

/** The CSS font properties that @napi-rs/canvas adds. */
export interface FontVariants {
  readonly fontFeatureSettings: string;
  readonly fontVariantLigatures: string;
  readonly fontVariantNumeric: string;
  readonly fontVariantPosition: 'normal' | 'sub' | 'super';
  readonly fontSizeAdjust: string;
  readonly fontOpticalSizing: 'auto' | 'none';
  /** All of them in one text, to compare. It is empty until one is set. */
  readonly key: string;
}

/** The text attributes. They are replaced together, so that what is derived from them can be cached by identity. */
export interface TextState {
  readonly font: CssFont;
  readonly textAlign: CanvasTextAlign;
  readonly textBaseline: CanvasTextBaseline;
  readonly direction: CanvasDirection;
  readonly letterSpacing: string;
  readonly wordSpacing: string;
  readonly fontKerning: CanvasFontKerning;
  readonly fontStretch: CanvasFontStretch;
  readonly fontVariantCaps: CanvasFontVariantCaps;
  readonly textRendering: CanvasTextRendering;
  readonly lang: string;
  readonly fontVariationSettings: string;
  readonly variants: FontVariants;
}

/** The drawing state that the engine does not keep itself. */
export interface State {
  fill: Style;
  stroke: Style;
  /** Holds the line styles and the composite operation. */
  paint: Paint;
  shadowColor: Color;
  shadowBlur: number;
  shadowOffsetX: number;
  shadowOffsetY: number;
  filter: string;
  filters: readonly Filter[];
  imageSmoothingEnabled: boolean;
  imageSmoothingQuality: ImageSmoothingQuality;
  antialias: 'default' | 'none' | 'gray' | 'subpixel';
  patternQuality: 'fast' | 'good' | 'best' | 'nearest' | 'bilinear';
  /** Undefined until it is set, since the default depends on the canvas. */
  textDrawingMode: 'path' | 'glyph' | undefined;
  text: TextState;
}

export const DEFAULT_STATE: Readonly<State> = {
  fill: Color.BLACK,
  stroke: Color.BLACK,
  paint: Paint.color(Color.BLACK),
  shadowColor: Color.TRANSPARENT,
  shadowBlur: 0,
  shadowOffsetX: 0,
  shadowOffsetY: 0,
  filter: 'none',
  filters: [],
  imageSmoothingEnabled: true,
  imageSmoothingQuality: 'low',
  antialias: 'default',
  patternQuality: 'good',
  textDrawingMode: undefined,
  text: {
    font: DEFAULT_FONT,
    textAlign: 'start',
    textBaseline: 'alphabetic',
    direction: 'inherit',
    letterSpacing: '0px',
    wordSpacing: '0px',
    fontKerning: 'auto',
    fontStretch: 'normal',
    fontVariantCaps: 'normal',
    textRendering: 'auto',
    lang: 'inherit',
    fontVariationSettings: 'normal',
    variants: {
      fontFeatureSettings: 'normal',
      fontVariantLigatures: 'normal',
      fontVariantNumeric: 'normal',
      fontVariantPosition: 'normal',
      fontSizeAdjust: 'none',
      fontOpticalSizing: 'auto',
      key: '',
    },
  },
};

/** Several times as quick as a spread, which V8 hands to its runtime once a field has held a fraction. */
export function copyState(state: Readonly<State>): State {
  return {
    fill: state.fill,
    stroke: state.stroke,
    paint: state.paint,
    shadowColor: state.shadowColor,
    shadowBlur: state.shadowBlur,
    shadowOffsetX: state.shadowOffsetX,
    shadowOffsetY: state.shadowOffsetY,
    filter: state.filter,
    filters: state.filters,
    imageSmoothingEnabled: state.imageSmoothingEnabled,
    imageSmoothingQuality: state.imageSmoothingQuality,
    antialias: state.antialias,
    patternQuality: state.patternQuality,
    textDrawingMode: state.textDrawingMode,
    text: state.text,
  };
}

/** Charts change the font for each label, so this too is written out. */
export function withFont(text: TextState, font: CssFont): TextState {
  return {
    font,
    textAlign: text.textAlign,
    textBaseline: text.textBaseline,
    direction: text.direction,
    letterSpacing: text.letterSpacing,
    wordSpacing: text.wordSpacing,
    fontKerning: text.fontKerning,
    fontStretch: font.stretch,
    fontVariantCaps: font.variantCaps,
    textRendering: text.textRendering,
    lang: text.lang,
    fontVariationSettings: text.fontVariationSettings,
    variants: text.variants,
  };
}
