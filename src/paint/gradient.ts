// Gradient descriptions: the options that callers pass, and the checked shaders that they become.
import { type PointLike, finitePoint } from '../geometry/point';
import { Rect } from '../geometry/rect';
import { Transform } from '../geometry/transform';
import { between, finite, instanceOf, nonNegative, oneOf, positive, refuse } from '../support/checks';
import { type Color, type ColorLike, mixInOklab, toColor } from '../color/color';

/** How a gradient goes on past its ends. */
export type Spread = 'pad' | 'repeat' | 'reflect';

/** Premultiplied sRGB is how CSS mixes colours; straight is how SVG and the HTML canvas do; Oklab looks most even. */
export type Interpolation = 'premultiplied' | 'straight' | 'oklab';

/** A colour at a position along a gradient. */
export interface GradientStop {
  /** From 0 to 1. Two stops at one offset make a hard edge. */
  readonly offset: number;
  readonly color: ColorLike;
}

/** What all gradients take. */
export interface GradientOptions {
  /** Stops in any order, or bare colours, which are spaced evenly. */
  readonly stops: readonly (GradientStop | ColorLike)[];
  /** Default 'pad'. */
  readonly spread?: Spread;
  /** Default 'premultiplied'. */
  readonly interpolation?: Interpolation;
  /** From the gradient's own space to user space. */
  readonly transform?: Transform;
}

/** The line and colours of a linear gradient. */
export interface LinearGradientOptions extends GradientOptions {
  readonly start: PointLike;
  readonly end: PointLike;
}

/** The circles and colours of a radial gradient. */
export interface RadialGradientOptions extends GradientOptions {
  readonly center: PointLike;
  /** Where offset 0 lies. Default 0. */
  readonly innerRadius?: number;
  /** Where offset 1 lies. */
  readonly radius: number;
}

/** The cone between two circles, as the HTML canvas draws a radial gradient. */
export interface ConicalGradientOptions extends GradientOptions {
  readonly start: PointLike;
  readonly startRadius: number;
  readonly end: PointLike;
  readonly endRadius: number;
}

/** A sweep round a centre, clockwise on screen. */
export interface ConicGradientOptions extends GradientOptions {
  readonly center: PointLike;
  /** Radians from +x. Default 0. */
  readonly startAngle?: number;
  /** The angle from offset 0 to offset 1. Default a whole turn. */
  readonly sweepAngle?: number;
}

/** A feathered rounded rectangle. The ramp straddles the outline, from `inner` to `outer` or through `stops`. */
export interface BoxGradientOptions extends Partial<GradientOptions> {
  readonly rect: Rect;
  /** Default 0. */
  readonly radius?: number;
  readonly feather: number;
  readonly inner?: ColorLike;
  readonly outer?: ColorLike;
}

export type GradientGeometry =
  | { readonly kind: 'linear'; readonly start: PointLike; readonly end: PointLike }
  | { readonly kind: 'radial'; readonly center: PointLike; readonly innerRadius: number; readonly radius: number }
  | {
      readonly kind: 'conical';
      readonly start: PointLike;
      readonly startRadius: number;
      readonly end: PointLike;
      readonly endRadius: number;
    }
  | { readonly kind: 'conic'; readonly center: PointLike; readonly startAngle: number; readonly sweepAngle: number }
  | { readonly kind: 'box'; readonly rect: Rect; readonly radius: number; readonly feather: number };

export interface GradientShader {
  readonly kind: 'gradient';
  readonly geometry: GradientGeometry;
  /** In order of offset. */
  readonly stops: readonly { readonly offset: number; readonly color: Color }[];
  readonly spread: Spread;
  readonly interpolation: Exclude<Interpolation, 'oklab'>;
  readonly transform: Transform;
}

const SPREADS: readonly Spread[] = ['pad', 'repeat', 'reflect'];
const INTERPOLATIONS: readonly Interpolation[] = ['premultiplied', 'straight', 'oklab'];
/** Oklab is followed by straight pieces in sRGB: this many between two stops, unless there are very many stops. */
const OKLAB_PIECES = 64;
const MAX_OKLAB_STOPS = 4096;

function checkedStops(stops: GradientOptions['stops']): GradientShader['stops'] {
  if (!Array.isArray(stops) || stops.length === 0) refuse('stops', 'an array of at least one stop', stops);
  let isSorted = true;
  const checked: { offset: number; color: Color }[] = [];
  for (let index = 0; index < stops.length; index++) {
    const stop: GradientStop | ColorLike = stops[index];
    const isPlaced = typeof stop === 'object' && stop !== null && 'offset' in stop;
    const offset = isPlaced ? between('a stop offset', stop.offset, 0, 1) : index / Math.max(stops.length - 1, 1);
    if (index > 0 && offset < checked[index - 1].offset) isSorted = false;
    checked.push({ offset, color: toColor('a stop color', isPlaced ? stop.color : stop) });
  }
  return isSorted ? checked : checked.sort((a, b) => a.offset - b.offset);
}

function throughOklab(stops: GradientShader['stops']): GradientShader['stops'] {
  const pieces = Math.min(OKLAB_PIECES, Math.ceil(MAX_OKLAB_STOPS / stops.length));
  return stops.flatMap((stop, index) => {
    const next = stops[index + 1];
    if (!(next?.offset > stop.offset)) return stop;
    return Array.from({ length: pieces }, (_, piece) => ({
      offset: stop.offset + ((next.offset - stop.offset) * piece) / pieces,
      color: mixInOklab(stop.color, next.color, piece / pieces),
    }));
  });
}

function gradient(geometry: GradientGeometry, options: GradientOptions): GradientShader {
  const stops = checkedStops(options.stops);
  const interpolation = oneOf('interpolation', options.interpolation ?? 'premultiplied', INTERPOLATIONS);
  return {
    kind: 'gradient',
    geometry,
    stops: interpolation === 'oklab' ? throughOklab(stops) : stops,
    spread: oneOf('spread', options.spread ?? 'pad', SPREADS),
    interpolation: interpolation === 'oklab' ? 'premultiplied' : interpolation,
    transform: instanceOf('transform', options.transform ?? Transform.IDENTITY, Transform, 'Transform'),
  };
}

export function linearGradient(options: LinearGradientOptions): GradientShader {
  return gradient(
    { kind: 'linear', start: finitePoint('start', options.start), end: finitePoint('end', options.end) },
    options,
  );
}

export function radialGradient(options: RadialGradientOptions): GradientShader {
  const innerRadius = nonNegative('innerRadius', options.innerRadius ?? 0);
  const radius = nonNegative('radius', options.radius);
  return gradient({ kind: 'radial', center: finitePoint('center', options.center), innerRadius, radius }, options);
}

export function conicalGradient(options: ConicalGradientOptions): GradientShader {
  const startRadius = nonNegative('startRadius', options.startRadius);
  const endRadius = nonNegative('endRadius', options.endRadius);
  const start = finitePoint('start', options.start);
  return gradient({ kind: 'conical', start, startRadius, end: finitePoint('end', options.end), endRadius }, options);
}

export function conicGradient(options: ConicGradientOptions): GradientShader {
  const startAngle = finite('startAngle', options.startAngle ?? 0);
  const sweepAngle = positive('sweepAngle', options.sweepAngle ?? 2 * Math.PI);
  return gradient({ kind: 'conic', center: finitePoint('center', options.center), startAngle, sweepAngle }, options);
}

export function boxGradient(options: BoxGradientOptions): GradientShader {
  const rect = instanceOf('rect', options.rect, Rect, 'Rect').abs();
  finite('rect.width', rect.width);
  finite('rect.height', rect.height);
  const radius = nonNegative('radius', options.radius ?? 0);
  const stops = options.stops ?? [toColor('inner', options.inner!), toColor('outer', options.outer!)];
  return gradient(
    { kind: 'box', rect, radius, feather: nonNegative('feather', options.feather) },
    { ...options, stops },
  );
}
