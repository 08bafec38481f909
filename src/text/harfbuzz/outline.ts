// Reads glyph outlines from HarfBuzz, in font units with y pointing down.
import { Path } from '../../geometry/path';
import type { CallbackSet, Engine } from './engine';

interface Contour {
  /** How many points each segment adds: 1, 2 or 3. */
  readonly orders: number[];
  points: number[];
}

let contours: Contour[] = [];

function addSegment(...points: number[]): void {
  contours.at(-1)?.orders.push(points.length / 2);
  contours.at(-1)?.points.push(...points);
}

const PEN: CallbackSet = {
  move_to: ['intFloat2', (_, x, y) => void contours.push({ orders: [], points: [x, -y] })],
  line_to: ['intFloat2', (_, x, y) => addSegment(x, -y)],
  quadratic_to: ['intFloat4', (_, x1, y1, x, y) => addSegment(x1, -y1, x, -y)],
  cubic_to: ['intFloat6', (_, x1, y1, x2, y2, x, y) => addSegment(x1, -y1, x2, -y2, x, -y)],
};

function doubleArea({ points }: Contour): number {
  let sum = 0;
  for (let i = 2; i < points.length; i += 2) sum += points[i - 2] * points[i + 1] - points[i] * points[i - 1];
  return sum + points.at(-2)! * points[1] - points[0] * points.at(-1)!;
}

/** Moves each point of a closed control polygon along its bisector, so that the edges move by `distance`. */
function offsetPoints(points: number[], distance: number): number[] {
  const { length } = points;
  const toNeighbour = (at: number, step: number): [number, number] => {
    for (let tries = 1; tries <= 4; tries++) {
      const other = (at + tries * step + 8 * length) % length;
      const [x, y] = [points[other] - points[at], points[other + 1] - points[at + 1]];
      const size = Math.sqrt(x * x + y * y);
      if (size > 0) return [x / size, y / size];
    }
    return [0, 0];
  };
  const moved: number[] = [];
  for (let at = 0; at < length; at += 2) {
    const [[backX, backY], [onX, onY]] = [toNeighbour(at, -2), toNeighbour(at, 2)];
    // The floor keeps sharp corners from growing long spikes.
    const reach = distance / Math.max(1 - backX * onX - backY * onY, 0.25);
    moved.push(points[at] + (onY - backY) * reach, points[at + 1] - (onX - backX) * reach);
  }
  return moved;
}

/** `thickening` is how far each edge moves outwards. */
export function readOutline(engine: Engine, font: number, glyph: number, thickening: number): Path {
  contours = [];
  engine.calls.hb_font_draw_glyph(font, glyph, engine.callbacks('draw', PEN), 0);
  return pathOf(contours, thickening);
}

/** A path that is made of lines, with each edge moved outwards. */
export function thickenedPolygons(polygons: Path, thickening: number): Path {
  contours = [];
  for (const { verb, points } of polygons.segments()) {
    if (verb === 'move') contours.push({ orders: [], points: [points[0].x, points[0].y] });
    else if (verb === 'line') addSegment(points[1].x, points[1].y);
  }
  return pathOf(contours, thickening);
}

function pathOf(contours: readonly Contour[], thickening: number): Path {
  const outwards = thickening && Math.sign(contours.reduce((sum, contour) => sum + doubleArea(contour), 0));
  const path = new Path();
  for (const contour of contours) {
    const p = outwards ? offsetPoints(contour.points, outwards * thickening) : contour.points;
    path.moveTo(p[0], p[1]);
    let at = 2;
    for (const order of contour.orders) {
      if (order === 1) path.lineTo(p[at], p[at + 1]);
      else if (order === 2) path.quadTo(p[at], p[at + 1], p[at + 2], p[at + 3]);
      else path.cubicTo(p[at], p[at + 1], p[at + 2], p[at + 3], p[at + 4], p[at + 5]);
      at += 2 * order;
    }
    path.close();
  }
  return path;
}
