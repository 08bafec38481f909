// Conic and box gradients as triangles. A function shading would be exact, but not every viewer draws one.
import type { PointLike } from '../geometry/point';
import type { Rect } from '../geometry/rect';
import { Transform } from '../geometry/transform';
import type { GradientGeometry, Spread } from '../paint/gradient';
import { TURN, vectorLength } from '../support/numbers';
import { distance, mix, unrolled } from './ramp';
import type { MeshSource, Stop, Vertex } from './scene';
import { addPolygon } from './triangles';

/** A wedge has one colour at the centre, so it spans at most this much colour, and this angle. */
const MAX_WEDGE_COLOR = 4 / 255;
const MAX_WEDGE_RADIANS = TURN / 90;
const MAX_POLYGONS = 40_000;
const CORNER_STEPS = 16;

/** What is painted, and with which colours. */
interface Field {
  readonly stops: readonly Stop[];
  readonly spread: Spread;
  /** From the gradient's space to the page, and back. */
  readonly transform: Transform;
  readonly fromPage: Transform;
  readonly area: Rect;
}

/** How far the area reaches from a point of the gradient's space. */
function reachFrom(center: PointLike, { area, fromPage }: Field): number {
  const { x0, y0, x1, y1 } = area.transformedBounds(fromPage);
  return vectorLength(Math.max(center.x - x0, x1 - center.x), Math.max(center.y - y0, y1 - center.y));
}

/** The pairs of stops that have some width between them, or null if they are too many. */
function bandsOf({ stops, spread }: Field, low: number, high: number): [Stop, Stop][] | null {
  const periods = spread === 'pad' ? 1 : high - low + 2;
  if (!(periods * stops.length <= MAX_POLYGONS && Number.isSafeInteger(Math.round(Math.abs(low) + Math.abs(high)))))
    return null;
  const all = unrolled(stops, spread, low, high);
  return all.slice(1).flatMap((to, at): [Stop, Stop][] => (all[at].offset < to.offset ? [[all[at], to]] : []));
}

export function conicMesh(geometry: GradientGeometry & { kind: 'conic' }, field: Field): MeshSource | null {
  const { center, startAngle, sweepAngle } = geometry;
  const radius = reachFrom(center, field) / Math.cos(MAX_WEDGE_RADIANS);
  const bands = bandsOf(field, 0, TURN / sweepAngle);
  if (bands === null || !Number.isFinite(radius)) return null;
  const frame = field.transform
    .concat(Transform.translation(center.x, center.y))
    .concat(Transform.rotation(startAngle));
  const vertices: Vertex[] = [];
  let wedgeCount = 0;
  for (const [from, to] of bands) {
    const [start, sweep] = [from.offset * sweepAngle, (to.offset - from.offset) * sweepAngle];
    const steps = Math.ceil(Math.max(sweep / MAX_WEDGE_RADIANS, distance(from.color, to.color) / MAX_WEDGE_COLOR));
    if ((wedgeCount += steps) > MAX_POLYGONS) return null;
    const at = (step: number, length: number): Vertex => {
      const { a, b } = Transform.rotation(start + (sweep * step) / steps);
      return { ...frame.apply(length * a, length * b), color: mix(from.color, to.color, step / steps) };
    };
    for (let step = 0; step < steps; step++)
      addPolygon(vertices, [at(step + 0.5, 0), at(step, radius), at(step + 1, radius)], field.area);
  }
  return { kind: 'mesh', vertices };
}

const CORNERS = [[1, 1], [-1, 1], [-1, -1], [1, -1]]; // prettier-ignore

/** The rings run between the lines of equal distance from the box's core, which is the box less its radius. */
export function boxMesh(
  geometry: GradientGeometry & { kind: 'box' },
  minFeather: number,
  field: Field,
): MeshSource | null {
  const { rect } = geometry;
  const radius = Math.min(geometry.radius, rect.width / 2, rect.height / 2);
  const [halfWidth, halfHeight] = [rect.width / 2 - radius, rect.height / 2 - radius];
  const feather = Math.max(geometry.feather, minFeather);
  const offsetAt = (away: number): number => (away - radius) / feather + 0.5;
  const [deepest, furthest] = [-Math.min(halfWidth, halfHeight), 1.01 * reachFrom(rect.center, field)];
  // Corners are square inside the core and round outside it, so no ring may straddle its edge.
  const inside = bandsOf(field, offsetAt(deepest), offsetAt(0));
  const outside = bandsOf(field, offsetAt(0), offsetAt(furthest));
  if (!inside || !outside || (inside.length + outside.length * CORNER_STEPS) * CORNERS.length > MAX_POLYGONS)
    return null;
  const ring = ({ offset, color }: Stop, cornerSteps: number): Vertex[] => {
    const away = (offset - 0.5) * feather + radius;
    return CORNERS.flatMap(([signX, signY], corner) =>
      Array.from({ length: cornerSteps + 1 }, (_, step) => {
        const { a, b } = cornerSteps
          ? Transform.rotation(((corner + step / cornerSteps) * TURN) / 4)
          : { a: signX, b: signY };
        const [x, y] = [signX * halfWidth + away * a, signY * halfHeight + away * b];
        return { ...field.transform.apply(rect.center.x + x, rect.center.y + y), color };
      }),
    );
  };
  const vertices: Vertex[] = [];
  for (const [bands, cornerSteps] of [
    [inside, 0],
    [outside, CORNER_STEPS],
  ] as const) {
    for (const band of bands) {
      const [inner, outer] = band.map((stop) => ring(stop, cornerSteps));
      inner.forEach((vertex, at) => {
        const next = (at + 1) % inner.length;
        addPolygon(vertices, [vertex, outer[at], outer[next], inner[next]], field.area);
      });
    }
  }
  return { kind: 'mesh', vertices };
}
