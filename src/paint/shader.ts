import type { Rect } from '../geometry/rect';
import type { Transform } from '../geometry/transform';
import type { Color } from '../color/color';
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

export interface PictureShader {
  readonly kind: 'picture';
  /** A Picture, whose class is in a later folder. */
  readonly picture: object;
  /** The part of it that is repeated, which has area. */
  readonly tile: Rect;
  /** From the picture's space to user space. */
  readonly transform: Transform;
}

/** Where a paint's colour comes from. */
export type Shader = SolidShader | GradientShader | ImageShader | CustomShader | PictureShader;
