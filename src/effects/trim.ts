import { Path } from '../geometry/path';
import { PathMeasure } from '../geometry/path-measure';
import type { Shape } from '../geometry/shape';
import { RECORD_LENGTH } from '../geometry/stream';
import { Verb } from '../kernel/layout';
import { finite, flag } from '../support/checks';

/** Which part of a path `trimPath` keeps. */
export interface TrimOptions {
  /** Keeps what lies outside the range. Default off. */
  readonly inverted?: boolean;
}

/** Adds what a contour has between two distances along it. A ring that is kept whole stays closed. */
function addPart(path: Path, contour: PathMeasure, from: number, to: number, continues: boolean): void {
  if (Math.max(from, 0) >= Math.min(to, contour.length)) return;
  path.addRecords(contour.segment(from, to).stream, continues ? RECORD_LENGTH[Verb.Move] : 0);
  if (contour.isClosed && from <= 0 && to >= contour.length) path.close();
}

/**
 * The part of an outline between two shares of its length, from 0 to 1, with its curves kept. The length runs through
 * all of its contours in turn.
 */
export function trimPath(shape: Shape, start: number, end: number, options: TrimOptions = {}): Path {
  const isInverted = flag('inverted', options.inverted ?? false);
  const contours = PathMeasure.contours(shape);
  const total = contours.reduce((sum, { length }) => sum + length, 0);
  if (total === Infinity)
    throw new RangeError('a contour is too long to measure: the lengths add up past the largest number');
  // The ends of the whole must not depend on how a sum was rounded.
  const distanceAt = (share: number): number => (share >= 1 ? Number.MAX_VALUE : Math.max(share, 0) * total);
  const [first, last] = [distanceAt(finite('start', start)), distanceAt(finite('end', end))];
  const path = new Path();
  let passed = 0;
  for (const contour of contours) {
    const [from, to, { length, isClosed }] = [first - passed, last - passed, contour];
    passed += length;
    if (!isInverted) {
      addPart(path, contour, from, to, false);
    } else if (from >= to) {
      addPart(path, contour, 0, length, false);
    } else if (isClosed && to < length) {
      // What is left of a ring is one piece, which runs through its start.
      addPart(path, contour, to, length, false);
      addPart(path, contour, 0, from, true);
    } else {
      addPart(path, contour, 0, from, false);
      addPart(path, contour, to, length, false);
    }
  }
  return path;
}
