import type { Path } from './path';
import type { Rect } from './rect';

/** Anything that can be filled, stroked or clipped to. */
export interface Shape {
  /** The outline. Where it cannot be exact, it is within `tolerance` of the shape. */
  toPath(tolerance?: number): Path;
  /** The smallest upright rectangle that holds the shape. */
  bounds(): Rect;
  /** Signed: positive when the outline runs clockwise on screen. */
  area(): number;
  /** The outline's length, within about `accuracy` for each segment. */
  perimeter(accuracy?: number): number;
  /** How many times the outline goes clockwise round a point. */
  winding(x: number, y: number): number;
  /** Whether the winding is not zero. */
  contains(x: number, y: number): boolean;
}

/** Which windings are inside. An inverse rule fills everything that its plain form does not. */
export type FillRule = 'nonzero' | 'evenodd' | 'inverse-nonzero' | 'inverse-evenodd';

export const FILL_RULES: readonly FillRule[] = ['nonzero', 'evenodd', 'inverse-nonzero', 'inverse-evenodd'];

export function isEvenOdd(rule: FillRule): boolean {
  return rule === 'evenodd' || rule === 'inverse-evenodd';
}

export function isInverse(rule: FillRule): boolean {
  return rule === 'inverse-nonzero' || rule === 'inverse-evenodd';
}

export function isFilled(winding: number, rule: FillRule): boolean {
  return (isEvenOdd(rule) ? winding % 2 !== 0 : winding !== 0) !== isInverse(rule);
}
