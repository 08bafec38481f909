// What kind of shape a path is, and paths made from other paths.
import { Verb } from '../kernel/layout';
import { recordOf, subpathsOf } from './segments';
import { RECORD_LENGTH, type Stream } from './stream';

export function reverseStream(stream: Stream): number[] {
  return subpathsOf(stream)
    .reverse()
    .flatMap((segments) => {
      const isClosed = segments[segments.length - 1].verb === 'close';
      const drawn = isClosed && segments.length > 1 ? segments.slice(0, -1) : segments;
      const backward = drawn.reverse().map((segment) => ({ ...segment, points: [...segment.points].reverse() }));
      const { x, y } = backward[0].points[0];
      return [Verb.Move, x, y, ...backward.flatMap(recordOf), ...(isClosed ? [Verb.Close] : [])];
    });
}

/** Null unless both have the same verbs. */
export function interpolateStreams(from: Stream, to: Stream, t: number): number[] | null {
  if (from.length !== to.length) return null;
  const mixed = from.map((value, at) => value + t * (to[at] - value));
  for (let at = 0; at < from.length; at += RECORD_LENGTH[from[at]]) {
    if (from[at] !== to[at] || (from[at] === Verb.Conic && mixed[at + 5] < 0)) return null;
  }
  return mixed.every(Number.isFinite) ? mixed : null;
}

/** Turns smaller than this, in radians, are rounding. */
const STRAIGHT = 1e-9;

/** Whether the control polygon of the one subpath goes once round, turning only one way. */
export function isConvexStream(stream: Stream): boolean {
  const subpaths = subpathsOf(stream);
  if (subpaths.length !== 1) return subpaths.length === 0;
  const points = subpaths[0].flatMap((segment) => segment.points);
  const sides = points
    .map(({ x, y }, i) => [points[(i + 1) % points.length].x - x, points[(i + 1) % points.length].y - y])
    .filter(([dx, dy]) => Math.hypot(dx, dy) > STRAIGHT);
  const turns = sides.map(([x, y], i) => {
    const [nextX, nextY] = sides[(i + 1) % sides.length];
    return Math.atan2(x * nextY - y * nextX, x * nextX + y * nextY);
  });
  const bends = turns.filter((turn) => Math.abs(turn) > STRAIGHT && Math.abs(turn) < Math.PI - STRAIGHT);
  return (
    bends.every((turn) => turn * bends[0] > 0) &&
    turns.reduce((sum, turn) => sum + Math.abs(turn), 0) < 2 * Math.PI + 1e-6
  );
}

/** Whether two streams are the same but for rounding, and for a final close or move. */
export function isSameOutline(stream: Stream, model: Stream): boolean {
  const extra = stream.length - model.length;
  if (extra !== 0 && extra !== -1 && !(extra === RECORD_LENGTH[Verb.Move] && stream[model.length] === Verb.Move))
    return false;
  return model.every(
    (value, at) => at >= stream.length || Math.abs(value - stream[at]) <= 1e-9 * (1 + Math.abs(value)),
  );
}
