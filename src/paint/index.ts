export type { BlendMode } from './blend-mode';
export { Color, type ColorLike } from '../color/color';
export { ColorMatrix } from './color-matrix';
export type { AnyFilter, BlurFilter, ColorMatrixFilter, DropShadowFilter, Filter, GraphFilter } from './filter';
export type {
  BoxGradientOptions,
  ConicGradientOptions,
  ConicalGradientOptions,
  GradientOptions,
  GradientStop,
  Interpolation,
  LinearGradientOptions,
  RadialGradientOptions,
  Spread,
} from './gradient';
export { Paint, type PaintOptions } from './paint';
export type { ImageOptions, PatternOptions, Repeat, Sampling } from './pattern';
export type { PaintSettings } from './settings';
export type { ShadeFunction, ShaderSpan } from './shader';
export type {
  FontMetrics,
  FontOptions,
  FontSettings,
  FontSource,
  FontStyle,
  LineMeasures,
  TextAlign,
  TextBaseline,
  TextSettings,
  WithNamedWeight,
} from './text-settings';
