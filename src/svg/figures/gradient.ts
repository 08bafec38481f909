import { Transform } from '../../geometry/transform';
import type { GradientOptions, GradientStop } from '../../paint/gradient';
import { Paint } from '../../paint/paint';
import { remembered } from '../../support/remembered';
import { ownColor } from '../document/style';
import { compose, parseTransform, unitTo } from '../document/transforms';
import { type Axis, UNIT_MEASURES, fractionOf, hasArea, keywordOf, lengthOf } from '../document/values';
import type { SvgNode } from '../document/xml';
import type { Builder } from './builder';
import type { Scope } from './figure';
import type { PaintServer } from './paints';

/** Circles that are the same would paint nothing; with this much between them they make a hard edge. */
const HARD_EDGE_SHARE = 1 - 1e-6;

const stopsOf = remembered((children: readonly SvgNode[]): GradientStop[] => {
  let offset = 0;
  return children
    .filter(({ tag }) => tag === 'stop')
    .map((stop) => ({
      offset: (offset = Math.max(offset, fractionOf(stop.attributes.offset, 0))),
      color: ownColor(stop, 'stop'),
    }));
});

/** A `gradientTransform` or `patternTransform`. One that is wrong, or flattens the plane, is passed over. */
export function serverTransform(builder: Builder, text: string | undefined): Transform {
  const transform = parseTransform(text ?? '');
  if (transform?.determinant) return transform;
  builder.document.warn(`unusable transform: ${text!.slice(0, 60)}`);
  return Transform.IDENTITY;
}

export function gradientServer(builder: Builder, node: SvgNode, scope: Scope): PaintServer | undefined {
  const { attributes, children } = builder.merged(node);
  const stops = stopsOf(children);
  if (stops.length === 0) return undefined;
  const last = Paint.color(stops[stops.length - 1].color);
  const isRelative = attributes.gradientUnits !== 'userSpaceOnUse';
  const measures = isRelative ? UNIT_MEASURES : scope;
  const read = (name: string, axis: Axis, fallback: string): number =>
    lengthOf(attributes[name], measures, axis, lengthOf(fallback, measures, axis));

  let make: (options: GradientOptions) => Paint;
  if (node.tag === 'linearGradient') {
    const start = { x: read('x1', 'x', '0'), y: read('y1', 'y', '0') };
    const end = { x: read('x2', 'x', '100%'), y: read('y2', 'y', '0') };
    make = (options) => Paint.linearGradient({ ...options, start, end });
  } else {
    const end = { x: read('cx', 'x', '50%'), y: read('cy', 'y', '50%') };
    const start = { x: read('fx', 'x', attributes.cx ?? '50%'), y: read('fy', 'y', attributes.cy ?? '50%') };
    const [focalRadius, endRadius] = [Math.max(read('fr', 'diagonal', '0'), 0), read('r', 'diagonal', '50%')];
    const startRadius = focalRadius === endRadius ? HARD_EDGE_SHARE * endRadius : focalRadius;
    make = (options) =>
      endRadius > 0 ? Paint.conicalGradient({ ...options, start, startRadius, end, endRadius }) : last;
  }
  const own = serverTransform(builder, attributes.gradientTransform);
  const spread = keywordOf(attributes.spreadMethod, ['repeat', 'reflect']);
  return (box, placing) => {
    if (stops.length === 1) return last;
    if (isRelative && !hasArea(box)) return null;
    const transform = compose(isRelative ? compose(placing, unitTo(box!)) : placing, own);
    return make({ stops, transform, spread, interpolation: 'straight' });
  };
}
