// A gradient shader as a linear or two-circle gradient, or as triangles. `area` is what is painted, on the page.
import type { PointLike } from '../geometry/point';
import type { Rect } from '../geometry/rect';
import type { Transform } from '../geometry/transform';
import type { GradientShader } from '../paint/gradient';
import type { Box } from '../support/box';
import { currentMeter } from '../support/budget';
import { vectorLength } from '../support/numbers';
import { remembered } from '../support/remembered';
import { MAX_COORDINATE, rectOf, widened } from './bounds';
import { boxMesh, conicMesh } from './gradient-meshes';
import { type Recolor, rampOf, unrolled } from './ramp';
import type { GradientSource, Source, Stop } from './scene';

const MAX_PERIODS = 4096;
const MAX_UNROLLED_STOPS = 4096;
/** A ramp of no width gets this much, on the page. */
const STEP_WIDTH = 0.01;
/** Viewers move a focus that is nearer than this share of the radius to its circle's edge. */
const FOCUS_MARGIN = 0.01;
/** To write a stop, in the units of a budget. */
const STOP_WORK = 1000;
export const TRANSPARENT: Source = { kind: 'solid', color: [0, 0, 0, 0] };

type Axis = Pick<GradientSource, 'start' | 'end' | 'radii'>;

const plainRampOf = remembered((shader: GradientShader) => rampOf(shader, null));

function cornersOf({ x0, y0, x1, y1 }: Box, transform: Transform): PointLike[] {
  return [transform.apply(x0, y0), transform.apply(x1, y0), transform.apply(x1, y1), transform.apply(x0, y1)];
}

/** The offsets of the circles that touch the disc round `area`, which is in the gradient's space. */
function circleRange({ start, end, radii }: Axis, area: Rect): number[] {
  const [radius, growth] = [radii![0], radii![1] - radii![0]];
  const [dx, dy] = [end.x - start.x, end.y - start.y];
  const [x, y, reach] = [area.center.x - start.x, area.center.y - start.y, vectorLength(area.width, area.height) / 2];
  const offsets = [reach, -reach].flatMap((side) => {
    const a = dx * dx + dy * dy - growth * growth;
    const b = x * dx + y * dy + (radius + side) * growth;
    const root = Math.sqrt(b * b - a * (x * x + y * y - (radius + side) ** 2));
    return [(b - root) / a, (b + root) / a];
  });
  const apex = -radius / growth;
  const found = offsets.filter((offset) => radius + offset * growth >= 0);
  return vectorLength(apex * dx - x, apex * dy - y) <= reach ? [...found, apex] : found;
}

function rangeOf(axis: Axis, area: Box, fromPage: Transform): [number, number] {
  const { start, end } = axis;
  const [dx, dy] = [end.x - start.x, end.y - start.y];
  const offsets = axis.radii
    ? circleRange(axis, rectOf(area).transformedBounds(fromPage))
    : cornersOf(area, fromPage).map(({ x, y }) => ((x - start.x) * dx + (y - start.y) * dy) / (dx * dx + dy * dy));
  const [low, high] = [Math.min(...offsets), Math.max(...offsets)];
  return offsets.length > 0 ? [low, Math.max(high, low + 1e-6)] : [0, 1];
}

export function pointAt({ start, end }: Axis, offset: number): PointLike {
  return { x: start.x + offset * (end.x - start.x), y: start.y + offset * (end.y - start.y) };
}

export function radiusAt(radii: readonly [number, number], offset: number): number {
  return Math.max(radii[0] + offset * (radii[1] - radii[0]), 0);
}

/** The same gradient as one that grows from a point inside its circle, which is all that SVG 1.1 has. */
function fromFocus(gradient: GradientSource, area: Box, fromPage: Transform): GradientSource | null {
  const { start, end, stops, spread } = gradient;
  const radii = gradient.radii!;
  const growth = radii[1] - radii[0];
  if (!(vectorLength(end.x - start.x, end.y - start.y) < (1 - FOCUS_MARGIN) * Math.abs(growth))) return null;
  if (radii[0] === 0) return gradient;
  const apex = -radii[0] / growth;
  const [low, high] = spread === 'pad' ? [0, 1] : rangeOf(gradient, area, fromPage);
  const rim = growth > 0 ? high : low;
  if (spread !== 'pad' && !(Math.abs(rim - apex) * stops.length <= MAX_UNROLLED_STOPS)) return null;
  const along = unrolled(stops, spread, Math.min(apex, rim), Math.max(apex, rim));
  const outwards = along.map(({ offset, color }): Stop => ({ offset: (offset - apex) / (rim - apex), color }));
  if (growth < 0) outwards.reverse();
  if (spread === 'pad') outwards.push({ offset: 1, color: stops[growth > 0 ? stops.length - 1 : 0].color });
  const [focus, center] = [pointAt(gradient, apex), pointAt(gradient, rim)];
  return { ...gradient, start: focus, end: center, radii: [0, radiusAt(radii, rim)], stops: outwards, spread: 'pad' };
}

/** Whether a viewer's floats can place the part of a gradient that is seen. */
function isWithinReach(gradient: GradientSource): boolean {
  const { transform, radii, range } = gradient;
  return range.every((offset) => {
    const point = pointAt(gradient, offset);
    const { x, y } = transform.apply(point.x, point.y);
    return Math.abs(x) + Math.abs(y) + (radii ? radiusAt(radii, offset) * transform.maxScale : 0) <= MAX_COORDINATE;
  });
}

/** Null if it has to be an image. With `isForSvg` there are no triangles, and circles grow from a point. */
export function gradientSource(
  shader: GradientShader,
  toPage: Transform,
  area: Box,
  recolor: Recolor | null,
  isForSvg: boolean,
): Source | null {
  const { geometry } = shader;
  const stops = recolor ? rampOf(shader, recolor) : plainRampOf(shader);
  currentMeter?.spend(STOP_WORK * stops.length);
  const transform = toPage.concat(shader.transform);
  const fromPage = transform.inverse();
  if (geometry.kind === 'linear' && geometry.start.x === geometry.end.x && geometry.start.y === geometry.end.y)
    return { kind: 'solid', color: stops[stops.length - 1].color };
  if (fromPage === null) return TRANSPARENT;
  const step = STEP_WIDTH / transform.maxScale;
  if (geometry.kind === 'conic' || geometry.kind === 'box') {
    if (isForSvg) return null;
    const field = { stops, spread: shader.spread, transform, fromPage, area: widened(area, 1) };
    return geometry.kind === 'conic' ? conicMesh(geometry, field) : boxMesh(geometry, step, field);
  }
  const [start, end] = geometry.kind === 'radial' ? [geometry.center, geometry.center] : [geometry.start, geometry.end];
  let radii: GradientSource['radii'] = null;
  const { spread } = shader;
  if (geometry.kind === 'radial') radii = [geometry.innerRadius, geometry.radius];
  else if (geometry.kind === 'conical') radii = [geometry.startRadius, geometry.endRadius];
  if (radii && radii[0] === radii[1] && start.x === end.x && start.y === end.y) {
    if (geometry.kind === 'conical') return TRANSPARENT;
    if (spread !== 'pad') return null;
    radii = [radii[0], radii[0] + step];
  }
  const range = spread === 'pad' ? ([0, 1] as const) : rangeOf({ start, end, radii }, area, fromPage);
  if (!(range[1] - range[0] <= MAX_PERIODS && Math.abs(range[0]) <= MAX_COORDINATE)) return null;
  const general: GradientSource = { kind: 'gradient', start, end, radii, stops, spread, range, transform };
  const gradient = isForSvg && radii ? fromFocus(general, area, fromPage) : general;
  return gradient && isWithinReach(gradient) && isWithinReach(general) ? gradient : null;
}
