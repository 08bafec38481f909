// Walks a path on the page as lines, quadratics and cubics, which is all that PDF and SVG have in common.
import type { Path } from '../geometry/path';
import { RECORD_LENGTH } from '../geometry/stream';
import type { Transform } from '../geometry/transform';
import { Verb } from '../kernel/layout';
import type { Box } from '../support/box';

export interface Pen {
  move(x: number, y: number): void;
  line(x: number, y: number): void;
  /** Without it, quadratics arrive as cubics. */
  quad?(controlX: number, controlY: number, x: number, y: number): void;
  cubic(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void;
  close(): void;
}

/** How many decimals a page's coordinates get: enough for about 20,000 steps across it. */
export function decimalsFor({ x0, y0, x1, y1 }: Box): number {
  const side = Math.max(x1 - x0, y1 - y0);
  return side >= 200 ? 2 : side >= 20 ? 3 : side >= 2 ? 4 : 5;
}

const MAX_CONIC_HALVINGS = 8;
/** A conic's cubic strays by less than this share of its bulge times the square of (1 - weight), for weights near 1. */
const CONIC_ERROR_SHARE = 0.02;

type Triple = readonly [x0: number, y0: number, x1: number, y1: number, x2: number, y2: number];

function traceConic(pen: Pen, points: Triple, weight: number, tolerance: number, halvings: number): void {
  const [x0, y0, x1, y1, x2, y2] = points;
  const bulge = Math.abs(x0 - 2 * x1 + x2) + Math.abs(y0 - 2 * y1 + y2);
  const error = Math.abs(1 - weight) > 0.3 ? bulge : CONIC_ERROR_SHARE * bulge * (1 - weight) ** 2;
  const share = weight / (1 + weight);
  if (error <= tolerance || halvings === MAX_CONIC_HALVINGS) {
    const arm = (4 / 3) * share;
    return pen.cubic(x0 + arm * (x1 - x0), y0 + arm * (y1 - y0), x2 + arm * (x1 - x2), y2 + arm * (y1 - y2), x2, y2);
  }
  const [ax, ay, bx, by] = [
    x0 + share * (x1 - x0),
    y0 + share * (y1 - y0),
    x2 + share * (x1 - x2),
    y2 + share * (y1 - y2),
  ];
  const [x, y, halfWeight] = [(ax + bx) / 2, (ay + by) / 2, Math.sqrt((1 + weight) / 2)];
  traceConic(pen, [x0, y0, ax, ay, x, y], halfWeight, tolerance, halvings + 1);
  traceConic(pen, [x, y, bx, by, x2, y2], halfWeight, tolerance, halvings + 1);
}

/** Moves that start nothing are left out. `tolerance` is for conics. */
export function trace({ stream }: Path, { a, b, c, d, e, f }: Transform, tolerance: number, pen: Pen): void {
  let x = 0;
  let y = 0;
  for (let at = 0; at < stream.length; at += RECORD_LENGTH[stream[at]]) {
    const verb: Verb = stream[at];
    if (verb === Verb.Close) {
      pen.close();
      continue;
    }
    const x1 = a * stream[at + 1] + c * stream[at + 2] + e;
    const y1 = b * stream[at + 1] + d * stream[at + 2] + f;
    if (verb === Verb.Move || verb === Verb.Line) {
      if (verb === Verb.Line) pen.line(x1, y1);
      else if (at + 3 < stream.length && stream[at + 3] !== Verb.Move) pen.move(x1, y1);
      x = x1;
      y = y1;
      continue;
    }
    const last = verb === Verb.Cubic ? at + 5 : at + 3;
    const endX = a * stream[last] + c * stream[last + 1] + e;
    const endY = b * stream[last] + d * stream[last + 1] + f;
    if (verb === Verb.Cubic) {
      const x2 = a * stream[at + 3] + c * stream[at + 4] + e;
      pen.cubic(x1, y1, x2, b * stream[at + 3] + d * stream[at + 4] + f, endX, endY);
    } else if (verb === Verb.Quad && pen.quad) {
      pen.quad(x1, y1, endX, endY);
    } else {
      traceConic(pen, [x, y, x1, y1, endX, endY], verb === Verb.Quad ? 1 : stream[at + 5], tolerance, 0);
    }
    x = endX;
    y = endY;
  }
}
