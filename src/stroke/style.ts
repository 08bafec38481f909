import { between, finite, nonNegative, oneOf, refuse } from '../support/checks';

/** The shape of a stroke's corners. */
export type LineJoin = 'miter' | 'round' | 'bevel';
/** The shape of a stroke's open ends. */
export type LineCap = 'butt' | 'round' | 'square';

/** The shape of a stroke. Lengths are in user space. */
export interface StrokeStyle {
  /** Zero is a hairline: one device pixel wide under any transform. Default 1. */
  readonly lineWidth: number;
  /** Default 'miter'. */
  readonly lineJoin: LineJoin;
  /** The longest miter, in line widths, before it is bevelled. Default 10. */
  readonly miterLimit: number;
  /** The cap at the start of each subpath and dash. Default 'butt'. */
  readonly startCap: LineCap;
  /** The cap at the end of each subpath and dash. Default 'butt'. */
  readonly endCap: LineCap;
  /** Lengths of dashes and gaps in turn; an odd list repeats. Empty or all zero is solid. */
  readonly dash: readonly number[];
  /** How far into the pattern each subpath starts. */
  readonly dashOffset: number;
}

/** Any part of a stroke style. */
export interface StrokeOptions extends Partial<StrokeStyle> {
  /** Sets both caps. */
  readonly lineCap?: LineCap;
}

export const DEFAULT_STROKE: StrokeStyle = Object.freeze({
  lineWidth: 1,
  lineJoin: 'miter',
  miterLimit: 10,
  startCap: 'butt',
  endCap: 'butt',
  dash: Object.freeze([]),
  dashOffset: 0,
});

export const STROKE_OPTION_NAMES: readonly string[] = [...Object.keys(DEFAULT_STROKE), 'lineCap'];

const JOINS: readonly LineJoin[] = ['miter', 'round', 'bevel'];
const CAPS: readonly LineCap[] = ['butt', 'round', 'square'];

function checkedDash(dash: readonly number[]): readonly number[] {
  if (!Array.isArray(dash)) refuse('dash', 'an array of lengths', dash);
  if (dash.length === 0) return DEFAULT_STROKE.dash;
  return Object.freeze(Array.from(dash, (length: number) => nonNegative('a dash length', length)));
}

/** `base` with the options applied, each checked. */
export function mergeStroke(base: StrokeStyle, options: StrokeOptions): StrokeStyle {
  const { lineWidth, lineJoin, miterLimit, lineCap, startCap = lineCap, endCap = lineCap, dash, dashOffset } = options;
  if (lineCap !== undefined) oneOf('lineCap', lineCap, CAPS);
  return {
    lineWidth: lineWidth === undefined ? base.lineWidth : nonNegative('lineWidth', lineWidth),
    lineJoin: lineJoin === undefined ? base.lineJoin : oneOf('lineJoin', lineJoin, JOINS),
    miterLimit: miterLimit === undefined ? base.miterLimit : between('miterLimit', miterLimit, 0, Number.MAX_VALUE),
    startCap: startCap === undefined ? base.startCap : oneOf('startCap', startCap, CAPS),
    endCap: endCap === undefined ? base.endCap : oneOf('endCap', endCap, CAPS),
    dash: dash === undefined ? base.dash : checkedDash(dash),
    dashOffset: dashOffset === undefined ? base.dashOffset : finite('dashOffset', dashOffset),
  };
}

/** How far a stroke's ink can lie from its path, in user space. A hairline adds half a device pixel to this. */
export function strokeReach({ lineWidth, lineJoin, miterLimit, startCap, endCap }: StrokeStyle): number {
  const atCaps = startCap === 'square' || endCap === 'square' ? Math.SQRT2 : 1;
  return (lineWidth / 2) * Math.max(atCaps, lineJoin === 'miter' ? miterLimit : 1);
}

/** SVG's default, where the canvas's is 10. */
export const SVG_MITER_LIMIT = 4;
