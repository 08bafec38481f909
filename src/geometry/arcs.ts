// Arcs and rounded corners, as exact conics.
import { finite, nonNegative, refuse } from '../support/checks';
import { TURN } from '../support/numbers';
import type { Path } from './path';
import type { PointLike } from './point';

/** Part of an ellipse, by its centre. Angles are in radians, clockwise on screen, before the ellipse is rotated. */
export interface CenterArc {
  readonly centerX: number;
  readonly centerY: number;
  readonly radiusX: number;
  readonly radiusY: number;
  readonly rotation?: number;
  readonly startAngle: number;
  readonly endAngle: number;
  readonly anticlockwise?: boolean;
}

/** Part of an ellipse, by its end point, as in SVG. The rotation is in radians. */
export interface EndpointArc {
  readonly radiusX: number;
  readonly radiusY: number;
  readonly rotation?: number;
  readonly largeArc?: boolean;
  /** Whether the arc runs clockwise on screen. */
  readonly sweep?: boolean;
  readonly x: number;
  readonly y: number;
}

/** A corner's radius, or its two radii. */
export type CornerRadius = number | PointLike;
/** One radius for all corners, or one each, clockwise from the top left. */
export type CornerRadii = CornerRadius | readonly [CornerRadius, CornerRadius, CornerRadius, CornerRadius];

/** An ellipse as a centre and two half-axes. */
export interface Oval {
  readonly x: number;
  readonly y: number;
  readonly ux: number;
  readonly uy: number;
  readonly vx: number;
  readonly vy: number;
}

export function ovalOf(x: number, y: number, radiusX: number, radiusY: number, rotation: number): Oval {
  const cosine = rotation === 0 ? 1 : Math.cos(rotation);
  const sine = rotation === 0 ? 0 : Math.sin(rotation);
  if (!Number.isFinite(Math.abs(x) + Math.abs(y) + 2 * (radiusX + radiusY)))
    refuse('radius', 'small enough to add to the centre', Math.max(radiusX, radiusY));
  return { x, y, ux: radiusX * cosine, uy: radiusX * sine, vx: -radiusY * sine, vy: radiusY * cosine };
}

/** Whether `ovalOf` and the checks before it would accept a circle. */
export function isPlainCircle(x: number, y: number, radius: number): boolean {
  const areNumbers = typeof x === 'number' && typeof y === 'number' && typeof radius === 'number';
  return areNumbers && radius >= 0 && Number.isFinite(Math.abs(x) + Math.abs(y) + 4 * radius);
}

/** Adding a whole turn to an angle leaves no more rounding than this share of one. */
const TURN_NOISE = 1e-13;

/** The signed angle that an arc covers, by the rules of the HTML canvas. */
export function sweepOf(startAngle: number, endAngle: number, anticlockwise: boolean): number {
  const forward = anticlockwise ? startAngle - endAngle : endAngle - startAngle;
  const sweep = forward >= TURN ? TURN : forward >= 0 ? forward : TURN - (-forward % TURN || 0);
  // Browsers draw a whole turn for arc(0, 2 pi, true), and much code counts on it.
  const turns = -forward / TURN;
  const whole = turns > 0.5 && Math.abs(turns - Math.round(turns)) < TURN_NOISE;
  return (anticlockwise ? -1 : 1) * (whole ? TURN : sweep);
}

/** Adds an arc, after a line or a move to its start unless it `continues` from there. `end` overrides where it stops. */
export function addArc(
  path: Path,
  oval: Oval,
  startAngle: number,
  sweep: number,
  continues: boolean,
  end?: PointLike,
): void {
  const { x, y, ux, uy, vx, vy } = oval;
  let cosine = startAngle === 0 ? 1 : Math.cos(startAngle);
  let sine = startAngle === 0 ? 0 : Math.sin(startAngle);
  if (!continues) path.joinTo(x + ux * cosine + vx * sine, y + uy * cosine + vy * sine);
  if (sweep === 0) return;
  const isWhole = Math.abs(sweep) === TURN;
  const pieces = Math.max(1, Math.ceil(Math.abs(sweep) / (TURN / 4) - 1e-9));
  const stepCosine = isWhole ? 0 : Math.cos(sweep / pieces);
  const stepSine = isWhole ? Math.sign(sweep) : Math.sin(sweep / pieces);
  const weight = Math.sqrt((1 + stepCosine) / 2);
  const reach = stepSine / (1 + stepCosine);
  for (let piece = 1; piece <= pieces; piece++) {
    const controlU = cosine - reach * sine;
    const controlV = sine + reach * cosine;
    const nextCosine = cosine * stepCosine - sine * stepSine;
    sine = sine * stepCosine + cosine * stepSine;
    cosine = nextCosine;
    const toX = end && piece === pieces ? end.x : x + ux * cosine + vx * sine;
    const toY = end && piece === pieces ? end.y : y + uy * cosine + vy * sine;
    path.conicTo(x + ux * controlU + vx * controlV, y + uy * controlU + vy * controlV, toX, toY, weight);
  }
}

/** Whether every point within `reach` of this one is finite. An arc that fails this becomes a line. */
function isInRange({ x, y }: PointLike, reach: number): boolean {
  return Number.isFinite(Math.max(Math.abs(x), Math.abs(y)) + reach);
}

/** Below this sine, three points are in line. */
const COLLINEAR_SINE = 1e-12;

/** Rounds the corner between the lines from `from` to `corner` and on to `toward`. */
export function addTangentArc(path: Path, from: PointLike, corner: PointLike, toward: PointLike, radius: number): void {
  const inLength = Math.hypot(corner.x - from.x, corner.y - from.y);
  const outLength = Math.hypot(toward.x - corner.x, toward.y - corner.y);
  const [inX, inY] = [(corner.x - from.x) / inLength, (corner.y - from.y) / inLength];
  const [outX, outY] = [(toward.x - corner.x) / outLength, (toward.y - corner.y) / outLength];
  const sine = inX * outY - inY * outX;
  const turn = Math.atan2(sine, inX * outX + inY * outY);
  const setback = radius * Math.abs(Math.tan(turn / 2));
  if (radius === 0 || !(Math.abs(sine) > COLLINEAR_SINE) || !isInRange(corner, 2 * (setback + radius))) {
    path.lineTo(corner.x, corner.y);
    return;
  }
  const [startX, startY] = [corner.x - inX * setback, corner.y - inY * setback];
  const [armX, armY] = [inY * radius * Math.sign(sine), -inX * radius * Math.sign(sine)];
  path.joinTo(startX, startY);
  const circle = { x: startX - armX, y: startY - armY, ux: armX, uy: armY, vx: -armY, vy: armX };
  addArc(path, circle, 0, turn, true, { x: corner.x + outX * setback, y: corner.y + outY * setback });
}

/** Finds the centre of an SVG arc, growing its radii if they cannot span the chord, and adds it. */
export function addEndpointArc(path: Path, from: PointLike, arc: EndpointArc): void {
  const { x, y, rotation = 0, largeArc = false, sweep = false } = arc;
  if (from.x === x && from.y === y) return;
  const [halfX, halfY] = [from.x / 2 - x / 2, from.y / 2 - y / 2];
  // Half the chord, in the space where the ellipse is a unit circle.
  const chordU = (Math.cos(rotation) * halfX + Math.sin(rotation) * halfY) / arc.radiusX;
  const chordV = (Math.cos(rotation) * halfY - Math.sin(rotation) * halfX) / arc.radiusY;
  const span = Math.hypot(chordU, chordV);
  const growth = Math.max(span, 1);
  if (!(span > COLLINEAR_SINE) || !isInRange(arc, 8 * growth * (arc.radiusX + arc.radiusY))) {
    path.lineTo(x, y);
    return;
  }
  const halfSine = span / growth;
  const aside = ((largeArc === sweep ? -1 : 1) * Math.sqrt(1 - halfSine * halfSine)) / span;
  const [centerU, centerV] = [aside * chordV, -aside * chordU];
  const axes = ovalOf(0, 0, arc.radiusX * growth, arc.radiusY * growth, rotation);
  const centerX = x + halfX + axes.ux * centerU + axes.vx * centerV;
  const centerY = y + halfY + axes.uy * centerU + axes.vy * centerV;
  const small = 2 * Math.asin(halfSine);
  const startAngle = Math.atan2(chordV / growth - centerV, chordU / growth - centerU);
  addArc(
    path,
    { ...axes, x: centerX, y: centerY },
    startAngle,
    (sweep ? 1 : -1) * (largeArc ? TURN - small : small),
    true,
    arc,
  );
}

function checkedCorner(radius: CornerRadius): PointLike {
  if (typeof radius !== 'object' || radius === null) return { x: nonNegative('radius', radius), y: radius };
  return { x: nonNegative('radius.x', radius.x), y: nonNegative('radius.y', radius.y) };
}

/** Adds a closed rounded rectangle. Radii that do not fit shrink together, as in CSS; a negative size mirrors it. */
export function addRoundedRect(
  path: Path,
  x: number,
  y: number,
  width: number,
  height: number,
  radii: CornerRadii,
): void {
  if (Array.isArray(radii) && radii.length !== 4) refuse('radii.length', '4', radii.length);
  const corners = Array.isArray(radii)
    ? radii.map(checkedCorner)
    : Array<PointLike>(4).fill(checkedCorner(radii as CornerRadius));
  const [topLeft, topRight, bottomRight, bottomLeft] = corners;
  const fitOf = (side: number, needed: number): number => (needed > Math.abs(side) ? Math.abs(side) / needed : 1);
  const fit = Math.min(
    fitOf(width, Math.max(topLeft.x + topRight.x, bottomLeft.x + bottomRight.x)),
    fitOf(height, Math.max(topLeft.y + bottomLeft.y, topRight.y + bottomRight.y)),
  );
  const [scaleX, scaleY] = [width < 0 ? -fit : fit, height < 0 ? -fit : fit];
  const [right, bottom] = [finite('x + width', x + width), finite('y + height', y + height)];
  const round = (radius: PointLike, cornerX: number, cornerY: number, toX: number, toY: number): void => {
    if (radius.x > 0 || radius.y > 0) path.conicTo(cornerX, cornerY, toX, toY, Math.SQRT1_2);
  };
  path.moveTo(x + topLeft.x * scaleX, y).lineTo(right - topRight.x * scaleX, y);
  round(topRight, right, y, right, y + topRight.y * scaleY);
  path.lineTo(right, bottom - bottomRight.y * scaleY);
  round(bottomRight, right, bottom, right - bottomRight.x * scaleX, bottom);
  path.lineTo(x + bottomLeft.x * scaleX, bottom);
  round(bottomLeft, x, bottom, x, bottom - bottomLeft.y * scaleY);
  path.lineTo(x, y + topLeft.y * scaleY);
  round(topLeft, x, y, x + topLeft.x * scaleX, y);
  path.close();
}
