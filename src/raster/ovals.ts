// Unions of ovals. Summed areas count twice where two edges share a pixel, so these work on exact chords instead.
import { MAX_SIDE } from '../pixmap/pixmap';
import { BoxTree } from '../support/box-tree';
import { between, finite, integerBetween, nonNegative } from '../support/checks';

/** An ellipse, turned by `angle` radians from +x towards +y. */
export interface Oval {
  readonly centerX: number;
  readonly centerY: number;
  readonly radiusX: number;
  readonly radiusY: number;
  readonly angle: number;
}

/** Pixels of row `y` from `startX` up to but not including `endX`, each covered by `value`, from 0 to 1. */
export interface PixelRun {
  y: number;
  startX: number;
  endX: number;
  value: number;
}

/** An oval by its level chords: each is centred `lean` further right for each unit down. */
interface Chords {
  readonly index: number;
  readonly x: number;
  readonly y: number;
  readonly halfHeight: number;
  readonly halfChord: number;
  readonly lean: number;
}

/** Those that have an area. */
function chordsOf(ovals: readonly Oval[]): Chords[] {
  return ovals.flatMap((oval, index) => {
    const { centerX, centerY, radiusX, radiusY, angle } = oval ?? {};
    if (!(Number.isFinite(centerX + centerY + radiusX + radiusY + angle) && radiusX >= 0 && radiusY >= 0)) {
      for (const name of ['centerX', 'centerY', 'angle'] as const) finite(`ovals[${index}].${name}`, oval?.[name]);
      for (const name of ['radiusX', 'radiusY'] as const) nonNegative(`ovals[${index}].${name}`, oval[name]);
    }
    if (radiusX === 0 || radiusY === 0) return [];
    const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
    const halfHeight = Math.hypot(radiusX * sine, radiusY * cosine);
    const lean = ((radiusX / halfHeight) ** 2 - (radiusY / halfHeight) ** 2) * sine * cosine;
    return { index, x: centerX, y: centerY, halfHeight, halfChord: (radiusX / halfHeight) * radiusY, lean };
  });
}

const middleAt = (oval: Chords, y: number): number => oval.x + oval.lean * (y - oval.y);
/** NaN above and below the oval. */
const reachAt = (oval: Chords, y: number): number =>
  oval.halfChord * Math.sqrt(1 - ((y - oval.y) / oval.halfHeight) ** 2);

const LINES_PER_PIXEL = 32;
/** A chord's ends are rounded to this many steps a pixel, which makes the sums exact. */
const STEPS_PER_PIXEL = 2048;

/** Adds the union of the chords at `y` to a row of differences between neighbouring pixels. */
function addLine(deltas: Int32Array, active: readonly Chords[], y: number, width: number): void {
  const addEnd = (x: number, sign: number): void => {
    const steps = Math.round(Math.min(Math.max(x, 0), width) * STEPS_PER_PIXEL);
    const [pixel, past] = [Math.floor(steps / STEPS_PER_PIXEL), steps % STEPS_PER_PIXEL];
    deltas[pixel] += sign * (STEPS_PER_PIXEL - past);
    deltas[pixel + 1] += sign * past;
  };
  const crossed = active.filter((oval) => reachAt(oval, y) > 0);
  const [starts, ends] = [new Float64Array(crossed.length), new Float64Array(crossed.length)];
  crossed.forEach((oval, i) => {
    starts[i] = middleAt(oval, y) - reachAt(oval, y);
    ends[i] = middleAt(oval, y) + reachAt(oval, y);
  });
  starts.sort();
  ends.sort();
  for (let i = 0; i < starts.length; i++) {
    if (i === 0 || starts[i] > ends[i - 1]) addEnd(starts[i], 1);
    if (i === starts.length - 1 || starts[i + 1] > ends[i]) addEnd(ends[i], -1);
  }
}

/** The anti-aliased union of ovals within a frame, by row and then by column, with equal neighbours merged. */
export function ovalListToRaster(ovals: readonly Oval[], width: number, height: number): PixelRun[] {
  const deltas = new Int32Array(integerBetween('width', width, 0, MAX_SIDE) + 2);
  integerBetween('height', height, 0, MAX_SIDE);
  const waiting = chordsOf(ovals).sort((a, b) => b.y - b.halfHeight - (a.y - a.halfHeight));
  const runs: PixelRun[] = [];
  let active: Chords[] = [];
  for (let y = 0; y < height; y++) {
    while (waiting.length > 0 && waiting.at(-1)!.y - waiting.at(-1)!.halfHeight < y + 1) active.push(waiting.pop()!);
    // Chords that come nearly in order sort faster.
    active = active.filter((oval) => oval.y + oval.halfHeight > y).sort((a, b) => a.x - b.x);
    if (active.length === 0) continue;
    for (let line = 0; line < LINES_PER_PIXEL; line++)
      addLine(deltas, active, y + (line + 0.5) / LINES_PER_PIXEL, width);
    for (let x = 0, sum = 0; x < width; x++) {
      sum += deltas[x];
      if (sum > 0 && deltas[x] === 0) runs[runs.length - 1].endX++;
      else if (sum > 0) runs.push({ y, startX: x, endX: x + 1, value: sum / (LINES_PER_PIXEL * STEPS_PER_PIXEL) });
    }
    deltas.fill(0);
  }
  return runs;
}

const OVERLAP_CHORDS = 96;
/** Lets an oval cover all of its own copy. */
const SHARE_SLACK = 1e-9;

/** The share of `small` that `large` covers. Chords crowd towards the ends, where their length changes fastest. */
function coveredShare(small: Chords, large: Chords): number {
  let covered = 0;
  for (let i = 0; i < OVERLAP_CHORDS; i++) {
    const angle = (Math.PI * (i + 0.5)) / OVERLAP_CHORDS;
    const y = small.y + small.halfHeight * Math.cos(angle);
    const [own, other, apart] = [reachAt(small, y), reachAt(large, y), middleAt(large, y) - middleAt(small, y)];
    const shared = Math.min(own, apart + other) - Math.max(-own, apart - other);
    if (shared > 0) covered += shared * Math.sin(angle);
  }
  return covered / (small.halfChord * OVERLAP_CHORDS);
}

/**
 * The ovals that are kept, in their order. One is dropped when a kept oval that is larger, or as large and earlier,
 * covers at least `limit` of its area. Ovals with no area are dropped too.
 */
export function deduplicateOvalList<T extends Oval>(ovals: readonly T[], limit: number = 0.95): T[] {
  between('limit', limit, 0, 1);
  const areaOf = ({ index }: Chords): number => ovals[index].radiusX * ovals[index].radiusY;
  const bySize = chordsOf(ovals).sort((a, b) => areaOf(b) - areaOf(a));
  const boxes = bySize.map(({ x, y, halfHeight, halfChord, lean }) => {
    const halfWidth = Math.hypot(halfChord, lean * halfHeight);
    return { x0: x - halfWidth, y0: y - halfHeight, x1: x + halfWidth, y1: y + halfHeight };
  });
  const index = new BoxTree(boxes);
  const isKept = new Uint8Array(ovals.length);
  for (const oval of bySize) isKept[oval.index] = 1;
  bySize.forEach((large, rank) => {
    if (!isKept[large.index]) return;
    for (const other of index.touching(boxes[rank])) {
      const small = bySize[other];
      if (
        other > rank &&
        isKept[small.index] &&
        coveredShare(small, large) >= Math.max(limit - SHARE_SLACK, SHARE_SLACK)
      )
        isKept[small.index] = 0;
    }
  });
  return ovals.filter((_, i) => isKept[i]);
}
