// Marker elements at a path's vertices.
import type { Path } from '../../geometry/path';
import type { PointLike } from '../../geometry/point';
import type { Rect } from '../../geometry/rect';
import { Transform } from '../../geometry/transform';
import { TURN } from '../../support/numbers';
import { styleInPlace } from '../document/style';
import { compose, fit, transformFrom, viewBoxOf } from '../document/transforms';
import { angleOf, hasArea, keywordOf, lengthOf, sized } from '../document/values';
import type { SvgNode } from '../document/xml';
import type { Builder } from './builder';
import { type Figure, NOTHING, type Scope, clippedTo, groupOf, transformed } from './figure';
import { asContext } from './paints';

type Place = 'start' | 'mid' | 'end';

/** A vertex, with the directions in which the path arrives and leaves, in radians from 0 to a turn. */
interface Vertex extends PointLike {
  arriving?: number;
  leaving?: number;
}

const DEFAULT_SIZE = 3;

/** Undefined if the points are the same. */
function directionOf(from: PointLike, to: PointLike): number | undefined {
  return from.x === to.x && from.y === to.y ? undefined : (Math.atan2(to.y - from.y, to.x - from.x) + TURN) % TURN;
}

function verticesOf(path: Path): Vertex[] {
  const vertices: Vertex[] = [];
  let start: Vertex | undefined;
  for (const { verb, points } of path.segments()) {
    const to = points[points.length - 1];
    const from = vertices.at(-1)!;
    if (verb === 'move') {
      vertices.push((start = { x: to.x, y: to.y }));
      continue;
    }
    const leaving = points.map((point) => directionOf(from, point)).find((angle) => angle !== undefined);
    const arriving = points.map((point) => directionOf(point, to)).reduce((last, angle) => angle ?? last);
    if (verb === 'close' && leaving === undefined) {
      from.leaving = start!.leaving;
      start!.arriving ??= from.arriving;
      continue;
    }
    from.leaving = leaving ?? from.arriving;
    if (verb === 'close') start!.arriving ??= arriving;
    vertices.push({
      x: to.x,
      y: to.y,
      arriving: arriving ?? from.arriving,
      leaving: verb === 'close' ? start!.leaving : undefined,
    });
  }
  return vertices;
}

function bisectorAt({ arriving, leaving }: Vertex): number {
  if (arriving === undefined || leaving === undefined) return arriving ?? leaving ?? 0;
  return (arriving + leaving) / 2 + (Math.abs(arriving - leaving) > Math.PI ? Math.PI : 0);
}

/** A marker's content, with its reference point at the origin. */
function markerContent(builder: Builder, marker: SvgNode, scope: Scope): Figure {
  const { attributes, declared, children } = marker;
  const width = lengthOf(attributes.markerWidth, scope, 'x', DEFAULT_SIZE);
  const port = sized(0, 0, width, lengthOf(attributes.markerHeight, scope, 'y', DEFAULT_SIZE));
  if (!hasArea(port)) return NOTHING;
  const placing = fit(viewBoxOf(attributes.viewBox) ?? port, port, attributes.preserveAspectRatio);
  const anchor = placing.apply(lengthOf(attributes.refX, scope, 'x'), lengthOf(attributes.refY, scope, 'y'));
  const content = transformed(builder.elements(children, { ...scope, style: styleInPlace(marker) }), placing);
  const scale =
    attributes.markerUnits === 'userSpaceOnUse' ? 1 : lengthOf(scope.style['stroke-width'], scope, 'diagonal', 1);
  return transformed(
    keywordOf(declared.overflow, ['visible', 'auto']) ? content : clippedTo(content, port),
    transformFrom(scale, 0, 0, scale, -scale * anchor.x, -scale * anchor.y),
  );
}

function markersAt(builder: Builder, place: Place, all: Vertex[], scope: Scope): Figure[] {
  const marker = builder.find(scope.style[`marker-${place}`], 'marker');
  if (marker === undefined) return [];
  const vertices = place === 'start' ? all.slice(0, 1) : place === 'end' ? all.slice(-1) : all.slice(1, -1);
  const { instances } = builder.document;
  const spentBefore = instances.spent;
  const content = builder.enter(marker, () => markerContent(builder, marker, scope)) ?? NOTHING;
  instances.spend((instances.spent - spentBefore) * vertices.length);
  const { orient = '0' } = marker.attributes;
  const reversal = orient === 'auto-start-reverse' && place === 'start' ? Math.PI : 0;
  return vertices.map((vertex) => {
    const angle = orient.startsWith('auto') ? bisectorAt(vertex) + reversal : angleOf(orient) || 0;
    return transformed(content, compose(Transform.translation(vertex.x, vertex.y), Transform.rotation(angle)));
  });
}

export function markersFigure(builder: Builder, path: Path, scope: Scope, bounds: () => Rect | null): Figure {
  const { style } = scope;
  const isMarked = (value: string | undefined): boolean => value !== undefined && value !== 'none';
  if (!isMarked(style['marker-start']) && !isMarked(style['marker-mid']) && !isMarked(style['marker-end']))
    return NOTHING;
  const vertices = verticesOf(path);
  return asContext(builder, scope, bounds, (inner) =>
    groupOf((['start', 'mid', 'end'] as const).flatMap((place) => markersAt(builder, place, vertices, inner))),
  );
}
