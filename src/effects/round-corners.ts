import { Velocity, lightParts } from '../geometry/calculus';
import { Path, outlineOf } from '../geometry/path';
import type { Point } from '../geometry/point';
import { type Segment, heldFinite, recordOf, subpathsOf, subsegment } from '../geometry/segments';
import type { Shape } from '../geometry/shape';
import { Verb } from '../kernel/layout';
import { nonNegative } from '../support/checks';

const ACCURACY = 1e-6;
/** Where the sine of a turn is below this, the outline goes straight on or straight back, and has no corner to round. */
const MIN_SINE = 1e-4;

/** A segment that has a length. */
interface Leg {
  readonly segment: Segment;
  readonly velocity: Velocity;
  readonly length: number;
}

/** What a leg keeps, and its direction at each end of that. */
interface Remnant {
  readonly segment: Segment;
  readonly startDirection: Point;
  readonly endDirection: Point;
}

function legsOf(segments: readonly Segment[]): Leg[] {
  return segments.flatMap(lightParts).flatMap((segment) => {
    const velocity = new Velocity(segment);
    const length = heldFinite(velocity.lengthTo(1, ACCURACY));
    return length > 0 ? { segment, velocity, length } : [];
  });
}

/** How far from a corner a circle touches its two sides. */
function setback(before: Leg, after: Leg, radius: number): number {
  const [from, to] = [before.velocity.directionAt(1), after.velocity.directionAt(0)];
  const sine = Math.abs(from.x * to.y - from.y * to.x);
  return sine < MIN_SINE ? 0 : (radius * sine) / (1 + from.x * to.x + from.y * to.y);
}

function remnantOf({ segment, velocity, length }: Leg, lostAtStart: number, lostAtEnd: number): Remnant {
  const t0 = lostAtStart > 0 ? velocity.parameterAt(lostAtStart, length, ACCURACY) : 0;
  const t1 = lostAtEnd > 0 ? Math.max(velocity.parameterAt(length - lostAtEnd, length, ACCURACY), t0) : 1;
  return {
    segment: t0 === 0 && t1 === 1 ? segment : subsegment(segment, t0, t1),
    startDirection: velocity.directionAt(t0),
    endDirection: velocity.directionAt(t1),
  };
}

/** The record of the curve that joins two remnants smoothly: between lines, an arc of a circle. */
function bendRecord(before: Remnant, corner: Point, after: Remnant): number[] {
  const [start, end] = [before.segment.points.at(-1)!, after.segment.points[0]];
  const [from, to] = [before.endDirection, after.startDirection];
  const halfTurnCosine = Math.sqrt(Math.max(1 + from.x * to.x + from.y * to.y, 0) / 2);
  if (before.segment.points.length === 2 && after.segment.points.length === 2)
    return [Verb.Conic, corner.x, corner.y, end.x, end.y, halfTurnCosine];
  // The handles of the cubic that follows an arc with this chord and turn.
  const handle = heldFinite(start.distanceTo(end)) / (1.5 * (1 + halfTurnCosine));
  const controls = [start.x + handle * from.x, start.y + handle * from.y, end.x - handle * to.x, end.y - handle * to.y];
  return [Verb.Cubic, ...controls.map(heldFinite), end.x, end.y];
}

function addRounded(path: Path, legs: readonly Leg[], isClosed: boolean, radius: number): void {
  const count = legs.length;
  // Corner i is at the start of leg i.
  const wanted = legs.map((leg, i) => (i > 0 || isClosed ? setback(legs.at(i - 1)!, leg, radius) : 0));
  // A leg gives a corner half of its length, or more if the one at its other end needs less.
  const room = ({ length }: Leg, other: number): number => Math.max(length / 2, length - other);
  const setbacks = wanted.map((own, i) =>
    Math.min(own, room(legs.at(i - 1)!, wanted.at(i - 1)!), room(legs[i], wanted[(i + 1) % count])),
  );
  const remnants = legs.map((leg, i) => remnantOf(leg, setbacks[i], setbacks[(i + 1) % count]));
  const { x, y } = remnants[0].segment.points[0];
  path.moveTo(x, y);
  remnants.forEach((remnant, i) => {
    const next = (i + 1) % count;
    if (setbacks[i] + setbacks[next] < legs[i].length) path.addRecords(recordOf(remnant.segment), 0);
    if (setbacks[next] > 0) path.addRecords(bendRecord(remnant, legs[next].segment.points[0], remnants[next]), 0);
  });
  if (isClosed) path.close();
}

/**
 * An outline whose corners are arcs of this radius, or of a smaller one where its sides are too short. A corner beside a
 * curve is rounded too, by about that radius.
 */
export function roundCorners(shape: Shape, radius: number): Path {
  nonNegative('radius', radius);
  const path = new Path();
  for (const segments of subpathsOf(outlineOf(shape, ACCURACY).stream)) {
    const legs = legsOf(segments);
    const isClosed = segments[segments.length - 1].verb === 'close';
    // A subpath with no length is still a dot to a round pen.
    const { x, y } = segments[0].points[0];
    if (legs.length > 0) addRounded(path, legs, isClosed, radius);
    else path.moveTo(x, y).addRecords(isClosed ? [Verb.Close] : [Verb.Line, x, y], 0);
  }
  return path;
}
