import type { Color } from './color';
import type { GradientShader } from './gradient';
import type { ImageShader } from './pattern';

export interface SolidShader {
  readonly kind: 'solid';
  readonly color: Color;
}

/** A run of pixels for a user-written shader to fill. */
export interface ShaderSpan {
  /** The centre of the first pixel, in user space. */
  readonly x: number;
  readonly y: number;
  /** From one pixel's centre to the next. */
  readonly stepX: number;
  readonly stepY: number;
  readonly count: number;
  /** Takes `count` colours: straight red, green, blue and alpha from 0 to 1. It starts as zeros. */
  readonly rgba: Float32Array;
}

/** Called during the draw, for the pixels within the shape's bounds. */
export type ShadeFunction<Parameters> = (span: ShaderSpan, parameters: Parameters) => void;

export interface CustomShader {
  readonly kind: 'custom';
  readonly shade: (span: ShaderSpan) => void;
}

/** Where a paint's colour comes from. */
export type Shader = SolidShader | GradientShader | ImageShader | CustomShader;
