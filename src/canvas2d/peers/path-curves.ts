// Boolean operations take and give lines. This cuts paths' curves into chords for them, and then puts back the parts of
// the curves that a result runs along.
import type { Box } from '../../support/box';
import { BoxTree } from '../../support/box-tree';
import { Path } from '../../geometry/path';
import type { Point } from '../../geometry/point';
import { type Segment, positionAt, recordOf, subpathsOf, subsegment } from '../../geometry/segments';
import { MAX_ADDED_POINTS } from '../../kernel/layout';
import { clamp, vectorLength } from '../../support/numbers';

const MAX_HALVINGS = 16;
/** In tolerances. Long chords would each lie in many others' boxes. */
const MAX_CHORD_LENGTH = 2 ** 12;
/** In tolerances: how far two roundings to the operations' grid can move a point. */
const ROUNDING = 1 / 4;
/** Where a chord is compared with its curve. The middle of a cubic's S lies on its chord. */
const [PROBES, CUBIC_PROBES] = [[0.5], [0.25, 0.75]];

/** A straight line between a curve's points at two parameters. */
interface Chord {
  readonly curve: Segment;
  readonly t0: number;
  readonly t1: number;
  readonly from: Point;
  readonly to: Point;
}

/** A part of a result: of a curve, which it may run along backwards, or else a line. */
type Piece = Omit<Chord, 'curve'> & { readonly curve: Segment | null };

const isSame = (a: Point, b: Point): boolean => a.x === b.x && a.y === b.y;
/** Stirs a point into a key. Writing the numbers out took longer than the whole operation. */
const mixed = (key: number, { x, y }: Point): number => (key * Math.E + x) * Math.SQRT2 + y;

/** Where a point lies along a chord, from 0 to 1, or NaN if it is further from it than `reach`. */
function shareAlong({ from, to }: Chord, { x, y }: Point, reach: number): number {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const share = clamp(((x - from.x) * dx + (y - from.y) * dy) / (dx * dx + dy * dy), 0, 1);
  return vectorLength(from.x + share * dx - x, from.y + share * dy - y) <= reach ? share : NaN;
}

/** Whether `after` goes on along the same curve, the same way, from nearer to where `before` ended than to its start. */
function continues(before: Piece, after: Piece): boolean {
  const [step, next] = [before.t1 - before.t0, after.t1 - after.t0];
  const isNear = Math.abs(after.t0 - before.t1) <= Math.min(Math.abs(step), Math.abs(next));
  return before.curve !== null && before.curve === after.curve && step * next > 0 && isNear;
}

/** Whether the box of two points comes within `reach` of an area. */
function comesNear({ x0, y0, x1, y1 }: Box, a: Point, b: Point, reach: number): boolean {
  const isBeside = Math.max(a.x, b.x) < x0 - reach || Math.min(a.x, b.x) > x1 + reach;
  return !isBeside && Math.max(a.y, b.y) >= y0 - reach && Math.min(a.y, b.y) <= y1 + reach;
}

/** Gives the items whose boxes come within `reach` of a point. */
function finderOf<Item>(
  items: readonly Item[],
  endsOf: (item: Item) => Point[],
  reach: number,
): (point: Point) => Item[] {
  const tree = new BoxTree(
    items.map(endsOf).map(([a, b = a]) => ({
      x0: Math.min(a.x, b.x),
      y0: Math.min(a.y, b.y),
      x1: Math.max(a.x, b.x),
      y1: Math.max(a.y, b.y),
    })),
  );
  return ({ x, y }) =>
    tree.touching({ x0: x - reach, y0: y - reach, x1: x + reach, y1: y + reach }).map((index) => items[index]);
}

export class Curves {
  private readonly chords: Chord[] = [];
  private readonly corners: Point[] = [];
  private readonly curves = new Map<number, Segment>();

  /** `tolerance` is also that of the operations. */
  constructor(private readonly tolerance: number) {}

  /** The same area as lines. */
  flatten(path: Path): Path {
    const lines = new Path();
    for (const segments of subpathsOf(path.stream)) {
      const [start] = segments[0].points;
      lines.moveTo(start.x, start.y);
      this.corners.push(start);
      for (const segment of segments) {
        const [from, to] = [segment.points[0], segment.points.at(-1)!];
        if (segment.points.length === 2) lines.lineTo(to.x, to.y);
        else this.addChords(lines, { curve: this.shared(segment), t0: 0, t1: 1, from, to }, 0);
        this.corners.push(to);
      }
    }
    return lines;
  }

  /** Equal curves are one object, so that a result can run along them as one. */
  private shared(curve: Segment): Segment {
    const { points, weight } = curve;
    const key = points.reduce(mixed, weight);
    const known = this.curves.get(key);
    const isEqual =
      known?.weight === weight && known.verb === curve.verb && points.every((one, at) => isSame(one, known.points[at]));
    return isEqual ? known : (this.curves.set(key, curve), curve);
  }

  private addChords(lines: Path, chord: Chord, halvings: number): void {
    const { curve, t0, t1, from, to } = chord;
    const strays = (share: number): boolean =>
      positionAt(curve, t0 + share * (t1 - t0)).distanceTo(from.lerp(to, share)) > this.tolerance;
    const probes = curve.verb === 'cubic' ? CUBIC_PROBES : PROBES;
    if (halvings < MAX_HALVINGS && (from.distanceTo(to) > MAX_CHORD_LENGTH * this.tolerance || probes.some(strays))) {
      const [t, middle] = [(t0 + t1) / 2, positionAt(curve, (t0 + t1) / 2)];
      this.addChords(lines, { ...chord, t1: t, to: middle }, halvings + 1);
      this.addChords(lines, { ...chord, t0: t, from: middle }, halvings + 1);
    } else if (this.chords.push(chord) > MAX_ADDED_POINTS) {
      throw new RangeError(`these paths are too complex: their curves may take at most ${MAX_ADDED_POINTS} lines`);
    } else lines.lineTo(to.x, to.y);
  }

  /** `rings` is the result of operations on flattened paths. Their own corners come back exactly. */
  restore(rings: Path): Path {
    const reach = ROUNDING * this.tolerance;
    // A result is often far smaller than its operands, and only what lies near it is worth indexing.
    const area = rings.controlBounds();
    const chords = this.chords.filter(({ from, to }) => comesNear(area, from, to, reach));
    const corners = this.corners.filter((point) => comesNear(area, point, point, reach));
    const chordsNear = finderOf(chords, ({ from, to }) => [from, to], reach);
    const last = new Map(corners.map((point, at) => [mixed(0, point), at]));
    const distinct = corners.filter((point, at) => {
      const kept = last.get(mixed(0, point))!;
      return kept === at || !isSame(point, corners[kept]);
    });
    const cornersNear = finderOf(distinct, (point) => [point], reach);
    const exact = (point: Point): Point => cornersNear(point)[0] ?? point;
    const path = new Path();
    for (const sides of subpathsOf(rings.stream)) {
      const pieces: Piece[] = [];
      for (const {
        points: [from, to],
      } of sides) {
        const candidates = chordsNear(from.lerp(to, 0.5)).flatMap((chord): Piece | [] => {
          const [t0, t1] = [from, to].map((end) => chord.t0 + shareAlong(chord, end, reach) * (chord.t1 - chord.t0));
          return Math.abs(t1 - t0) > 0 ? { curve: chord.curve, t0, t1, from, to } : [];
        });
        const last = pieces.at(-1);
        const next = last && candidates.find((piece) => continues(last, piece));
        if (next) pieces[pieces.length - 1] = { ...last, t1: next.t1, to };
        else pieces.push(candidates[0] ?? { curve: null, t0: 0, t1: 0, from, to });
      }
      // A ring may start in the middle of a curve.
      if (pieces.length > 1 && continues(pieces.at(-1)!, pieces[0]))
        pieces[0] = { ...pieces.pop()!, t1: pieces[0].t1, to: pieces[0].to };
      if (pieces.at(-1)!.curve === null) pieces.pop();
      const start = exact(pieces[0].from);
      path.moveTo(start.x, start.y);
      for (const { curve, t0, t1, to } of pieces) addPiece(path, curve && subsegment(curve, t0, t1), exact(to));
      path.close();
    }
    return path;
  }
}

function addPiece(path: Path, curve: Segment | null, end: Point): void {
  if (curve === null) path.lineTo(end.x, end.y);
  else path.addRecords(recordOf({ ...curve, points: [...curve.points.slice(0, -1), end] }), 0);
}
