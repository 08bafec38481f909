// Draws marker elements at a path's vertices.
import type { Canvas } from '../canvas/canvas';
import type { Path } from '../geometry/path';
import { POINT_COUNT, RECORD_LENGTH } from '../geometry/stream';
import { Verb } from '../kernel/layout';
import type { Painter } from './painter';
import { styleInPlace } from './style';
import { type Scope, angleOf, fit, length, sized, viewBoxOf } from './values';

/** A vertex, with the directions in which the path arrives and leaves, in radians. */
interface Vertex {
  readonly x: number;
  readonly y: number;
  arriving?: number;
  leaving?: number;
}

function verticesOf({ stream }: Path): Vertex[] {
  const vertices: Vertex[] = [];
  let start: Vertex = { x: 0, y: 0 };
  for (let at = 0; at < stream.length; at += RECORD_LENGTH[stream[at]]) {
    const verb: Verb = stream[at];
    const points = Array.from({ length: POINT_COUNT[verb] }, (_, i) => ({
      x: stream[at + 1 + 2 * i],
      y: stream[at + 2 + 2 * i],
    }));
    if (verb === Verb.Move) {
      vertices.push((start = points[0]));
      continue;
    }
    const from = vertices.at(-1)!;
    const { x, y } = points.at(-1) ?? start;
    const after = points.find((point) => point.x !== from.x || point.y !== from.y) ?? { x, y };
    const before = points.reverse().find((point) => point.x !== x || point.y !== y) ?? from;
    const isStill = before.x === x && before.y === y;
    if (verb === Verb.Close && isStill) {
      from.leaving = start.leaving;
      continue;
    }
    from.leaving = isStill ? from.arriving : Math.atan2(after.y - from.y, after.x - from.x);
    const arriving = isStill ? from.arriving : Math.atan2(y - before.y, x - before.x);
    vertices.push({ x, y, arriving, leaving: verb === Verb.Close ? start.leaving : undefined });
  }
  return vertices;
}

function directionAt({ arriving, leaving }: Vertex): number {
  if (arriving === undefined || leaving === undefined) return arriving ?? leaving ?? 0;
  return (arriving + leaving) / 2 + (Math.abs(arriving - leaving) > Math.PI ? Math.PI : 0);
}

export function drawMarkers(painter: Painter, canvas: Canvas, path: Path, scope: Scope): void {
  const { style } = scope;
  for (const place of ['start', 'mid', 'end']) {
    const marker = painter.find(style[`marker-${place}`]);
    if (marker?.tag !== 'marker') continue;
    const { attributes, declared, children } = marker;
    const port = sized(
      0,
      0,
      length(attributes.markerWidth, scope, 'x', 3),
      length(attributes.markerHeight, scope, 'y', 3),
    );
    if (port.width <= 0 || port.height <= 0) continue;
    const placing = fit(viewBoxOf(attributes.viewBox) ?? port, port, attributes.preserveAspectRatio);
    const anchor = placing.apply(length(attributes.refX, scope, 'x'), length(attributes.refY, scope, 'y'));
    const inner = {
      ...scope,
      style: { ...styleInPlace(marker), 'context-fill': style.fill ?? 'black', 'context-stroke': style.stroke },
    };
    const all = verticesOf(path);
    for (const vertex of place === 'start' ? all.slice(0, 1) : place === 'end' ? all.slice(-1) : all.slice(1, -1)) {
      const { orient = '0' } = attributes;
      const reversal = orient === 'auto-start-reverse' && place === 'start' ? Math.PI : 0;
      canvas.save();
      try {
        canvas.translate(vertex.x, vertex.y);
        canvas.rotate(orient.startsWith('auto') ? directionAt(vertex) + reversal : angleOf(orient));
        if (attributes.markerUnits !== 'userSpaceOnUse')
          canvas.scale(length(style['stroke-width'], scope, 'diagonal', 1));
        canvas.translate(-anchor.x, -anchor.y);
        if (declared.overflow !== 'visible' && declared.overflow !== 'auto') canvas.clipPath(port);
        canvas.concat(placing);
        painter.enter(marker, () => children.forEach((child) => painter.draw(canvas, child, inner)));
      } finally {
        canvas.restore();
      }
    }
  }
}
