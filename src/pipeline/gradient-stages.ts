// The stages of a gradient: pixel to gradient space, to t, to colour.
import type { PointLike } from '../geometry/point';
import { Transform } from '../geometry/transform';
import { Stage } from '../kernel/layout';
import { premultiplied } from '../color/color';
import type { GradientGeometry, GradientShader } from '../paint/gradient';
import type { Program, SourceAlpha } from './program';
import { residentRamp } from './ramp';

/** A ramp of no width is a step; this much t per unit makes it one. */
const STEP_SLOPE = 1e12;
/** Two circles whose `a` is within this share of zero nearly touch, and need the careful solution. */
const TOUCHING_SHARE = 1e-2;

/** Where a gradient's own axes lie in user space, and the stage that makes t from a point on them. */
interface Layout {
  readonly frame: Transform;
  readonly stage?: Stage;
  readonly parameters?: number[];
}

function frameAt({ x, y }: PointLike, axisX: number, axisY: number): Transform {
  return Number.isFinite(axisX) && Number.isFinite(axisY)
    ? new Transform(axisX, axisY, -axisY, axisX, x, y)
    : Transform.scaling(0);
}

function slopeOver(width: number): number {
  return Math.abs(width) > 1 / STEP_SLOPE ? 1 / width : STEP_SLOPE;
}

function radialLayout(center: PointLike, innerRadius: number, radius: number): Layout {
  const unit = Math.max(innerRadius, radius) || 1;
  const slope = slopeOver((radius - innerRadius) / unit);
  return { frame: frameAt(center, unit, 0), stage: Stage.radial, parameters: [slope, (-innerRadius / unit) * slope] };
}

function conicalLayout({ start, startRadius, end, endRadius }: GradientGeometry & { kind: 'conical' }): Layout {
  const [dx, dy] = [end.x - start.x, end.y - start.y];
  const distance = Math.sqrt(dx * dx + dy * dy);
  if (distance === 0)
    return startRadius === endRadius ? { frame: Transform.scaling(0) } : radialLayout(start, startRadius, endRadius);
  const unit = Math.max(distance, startRadius, endRadius);
  const [d, growth] = [distance / unit, (endRadius - startRadius) / unit];
  const a = d * d - growth * growth;
  return {
    frame: frameAt(start, dx / d, dy / d),
    stage: a < -TOUCHING_SHARE * growth * growth ? Stage.focal : Stage.conical,
    parameters: [Math.abs(a) < 1e-12 ? 0 : a, d, startRadius / unit, growth],
  };
}

function layoutOf(geometry: GradientGeometry): Layout {
  switch (geometry.kind) {
    case 'linear':
      return { frame: frameAt(geometry.start, geometry.end.x - geometry.start.x, geometry.end.y - geometry.start.y) };
    case 'radial':
      return radialLayout(geometry.center, geometry.innerRadius, geometry.radius);
    case 'conical':
      return conicalLayout(geometry);
    case 'conic': {
      const { a, b } = Transform.rotation(geometry.startAngle);
      return {
        frame: frameAt(geometry.center, a, b),
        stage: Stage.conic,
        parameters: [(2 * Math.PI) / geometry.sweepAngle],
      };
    }
    case 'box': {
      const { x0, y0, width, height } = geometry.rect;
      const radius = Math.min(geometry.radius, width / 2, height / 2);
      const slope = slopeOver(geometry.feather);
      const parameters = [width / 2 - radius, height / 2 - radius, slope, 0.5 - radius * slope];
      return { frame: Transform.translation(x0 + width / 2, y0 + height / 2), stage: Stage.box, parameters };
    }
  }
}

export function addGradientStages(program: Program, gradient: GradientShader, transform: Transform): SourceAlpha {
  const { geometry, stops, spread } = gradient;
  if (geometry.kind === 'linear' && geometry.start.x === geometry.end.x && geometry.start.y === geometry.end.y) {
    program.add(Stage.color, premultiplied(stops[stops.length - 1].color, 1));
    return 'translucent';
  }
  const { frame, stage, parameters } = layoutOf(geometry);
  const fromDevice = (gradient.transform === Transform.IDENTITY ? transform : transform.concat(gradient.transform))
    .concat(frame)
    .inverse();
  if (fromDevice === null) return 'nothing';
  const changesOnlyDownward = stage === undefined && fromDevice.a === 0;
  if (changesOnlyDownward) program.add(Stage.oneTile);
  program.addWithMatrix(Stage.coordinates, fromDevice);
  if (stage !== undefined) program.add(stage, parameters);
  if (spread !== 'pad') program.add(spread === 'repeat' ? Stage.repeat : Stage.reflect);
  const ramp = residentRamp(program.kernel, gradient);
  program.addWithInts(ramp.hasTable ? Stage.gradientTable : Stage.gradientStops, ramp.parameters);
  if (changesOnlyDownward) program.add(Stage.spreadTile);
  if (stage === Stage.conical) program.add(Stage.maskUndefined);
  return ramp.isOpaque && stage !== Stage.conical ? 'opaque' : 'translucent';
}
