// A Mesh as shaded triangles, as one path, or as a piece of its texture for each triangle.
import type { Mesh } from '../canvas/mesh';
import { Path } from '../geometry/path';
import type { PointLike } from '../geometry/point';
import { Transform } from '../geometry/transform';
import type { DrawItem } from '../retained/items';
import { intersectBoxes, isEmptyBox } from '../support/box';
import { vectorLength } from '../support/numbers';
import { widened } from './bounds';
import type { Job } from './job';
import { rgbaOf } from './ramp';
import { type Node, type Placement, type Vertex, WHITE, WHOLE, shapeOf } from './scene';
import { isTranslucent, sourceOf } from './sources';
import { addPremultiplied, doubleArea, sheetsOf } from './triangles';

const MAX_SHEETS = 256;
const MAX_TEXTURED_TRIANGLES = 4096;
/** Viewers smooth each triangle's edges, which would leave seams. Opaque ones overlap by this much of the page. */
const SEAM_OVERLAP = 0.5;

interface Corner extends Vertex {
  /** Where the paint is read. */
  readonly texture: PointLike;
}

function trianglesOf({ positions, colors, textureCoordinates, triangles }: Mesh, transform: Transform): Corner[][] {
  const corners = Array.from({ length: positions.length / 2 }, (_, at): Corner => {
    const read = textureCoordinates ?? positions;
    const { x, y } = transform.apply(positions[2 * at], positions[2 * at + 1]);
    return { x, y, color: colors ? rgbaOf(colors[at]) : WHITE, texture: { x: read[2 * at], y: read[2 * at + 1] } };
  });
  const all = Array.from({ length: triangles.length / 3 }, (_, at) =>
    [0, 1, 2].map((corner) => corners[triangles[3 * at + corner]]),
  );
  // Turned alike, they fill their union as one path.
  return all.flatMap(([a, b, c]) =>
    doubleArea(a, b, c) > 0 ? [[a, b, c]] : doubleArea(a, b, c) < 0 ? [[a, c, b]] : [],
  );
}

function frameOf([a, b, c]: readonly PointLike[]): Transform {
  return new Transform(b.x - a.x, b.y - a.y, c.x - a.x, c.y - a.y, a.x, a.y);
}

/** The hexagon that a clockwise triangle's edges make when each moves outwards. */
function overlapping(
  triangle: readonly PointLike[],
  isShared: (from: PointLike, to: PointLike) => boolean,
): PointLike[] {
  return triangle.flatMap((from, at) => {
    const to = triangle[(at + 1) % 3];
    const [dx, dy] = [to.x - from.x, to.y - from.y];
    const share = isShared(from, to) ? SEAM_OVERLAP / vectorLength(dx, dy) : 0;
    return [from, to].map(({ x, y }) => ({ x: x + share * dy, y: y - share * dx }));
  });
}

function texturedNodes(job: Job, item: DrawItem, triangles: readonly Corner[][], placement: Placement): Node[] | null {
  const { shader } = item.paint;
  const toUnits = triangles.map((triangle) => frameOf(triangle.map(({ texture }) => texture)).inverse());
  if (triangles.length > MAX_TEXTURED_TRIANGLES || shader.kind === 'custom' || toUnits.includes(null)) return null;
  const keyOf = (from: PointLike, to: PointLike): string => [from.x, from.y, to.x, to.y].join();
  const edges = new Set(
    triangles.flatMap((triangle) => triangle.map((from, at) => keyOf(from, triangle[(at + 1) % 3]))),
  );
  let isOpaque: boolean | undefined;
  return triangles.flatMap((triangle, at) => {
    const exact = new Path().polygon(triangle);
    const bounds = intersectBoxes(widened(exact.controlBounds(), SEAM_OVERLAP), placement.bounds);
    if (isEmptyBox(bounds)) return [];
    const drawing = { kind: 'fill', path: new Path().polygon(triangle.map(({ texture }) => texture)) } as const;
    const paint = item.paint.with({ fillRule: 'nonzero' });
    const source = sourceOf(
      job,
      { ...item, drawing, paint, transform: frameOf(triangle).concat(toUnits[at]!) },
      bounds,
    );
    isOpaque ??= placement.opacity === 1 && placement.blend === 'normal' && !isTranslucent(source);
    const path = isOpaque ? new Path().polygon(overlapping(triangle, (from, to) => edges.has(keyOf(to, from)))) : exact;
    return shapeOf({ ...WHOLE, path }, source, { ...placement, bounds });
  });
}

export function hasOverlaps(mesh: Mesh): boolean {
  return (sheetsOf(trianglesOf(mesh, Transform.IDENTITY))?.length ?? Infinity) > 1;
}

/** Null if it has to be an image. */
export function meshNodes(job: Job, item: DrawItem, mesh: Mesh, placement: Placement): Node[] | null {
  const { shader, settings } = item.paint;
  if (mesh.colors && (job.format === 'svg' || shader.kind !== 'solid' || settings.colorFilter)) return null;
  const triangles = trianglesOf(mesh, item.transform);
  if (mesh.textureCoordinates && shader.kind !== 'solid') return texturedNodes(job, item, triangles, placement);
  const source = sourceOf(job, item, placement.bounds);
  const hidesOverlaps =
    placement.opacity === 1 &&
    placement.blend === 'normal' &&
    !isTranslucent(source) &&
    !mesh.colors?.some(({ alpha }) => alpha < 1);
  const sheets = hidesOverlaps ? [triangles] : sheetsOf(triangles);
  if (sheets === null || sheets.length > MAX_SHEETS) return null;
  return sheets.map((sheet) => {
    if (!mesh.colors || source.kind !== 'solid')
      return shapeOf(
        { ...WHOLE, path: sheet.reduce((path, triangle) => path.polygon(triangle), new Path()) },
        source,
        placement,
      );
    const [red, green, blue, alpha] = source.color;
    const vertices: Vertex[] = [];
    for (const triangle of sheet) {
      const tinted = triangle.map(({ x, y, color }): Vertex => ({
        x,
        y,
        color: [red * color[0], green * color[1], blue * color[2], alpha * color[3]],
      }));
      addPremultiplied(vertices, tinted, widened(placement.bounds, 1));
    }
    return shapeOf(WHOLE, { kind: 'mesh', vertices }, placement);
  });
}
