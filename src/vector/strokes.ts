// Strokes as viewers can draw them: with a pen of their own where that gives the same shape, and else as an outline.
import { Path } from '../geometry/path';
import { POINT_COUNT, RECORD_LENGTH } from '../geometry/stream';
import { Transform } from '../geometry/transform';
import { Verb } from '../kernel/layout';
import { outlineStream } from '../stroke/stroke';
import type { StrokeStyle } from '../stroke/style';
import type { Outline } from './scene';

/** On the page. */
const OUTLINE_TOLERANCE = 0.01;
/** Viewers draw every dash, seen or not, and some give up on very many. */
const MAX_DASHES = 50_000;
/** A pen that is squashed more than this loses its shape when its matrix is rounded. */
const MAX_PEN_RATIO = 1e3;
/** Viewers disagree on dashes of no length, so those get this much, on the page. */
const MIN_DASH = 0.002;
const MAX_MITER_LIMIT = 1e4;

export function isSimilarity({ a, b, c, d }: Transform): boolean {
  const slack = 1e-9 * (Math.abs(a) + Math.abs(b));
  return Math.min(Math.abs(a - d) + Math.abs(b + c), Math.abs(a + d) + Math.abs(b - c)) <= slack;
}

function periodOf({ dash }: StrokeStyle): number {
  return dash.reduce((sum, length) => sum + length, 0);
}

/** The length of the control polygon, measured along the axes, and whether some subpath is all one point. */
function survey({ stream }: Path): { length: number; hasDot: boolean } {
  let [length, lengthAtMove, x, y, startX, startY, hasDot] = [0, -1, 0, 0, 0, 0, false];
  for (let at = 0; at < stream.length; at += RECORD_LENGTH[stream[at]]) {
    if (stream[at] === Verb.Move) {
      [x, y] = [startX, startY] = [stream[at + 1], stream[at + 2]];
      lengthAtMove = length;
      continue;
    }
    for (let i = at + 1, end = i + 2 * POINT_COUNT[stream[at]]; i < end; i += 2) {
      length += Math.abs(stream[i] - x) + Math.abs(stream[i + 1] - y);
      x = stream[i];
      y = stream[i + 1];
    }
    if (stream[at] === Verb.Close) length += Math.abs(startX - x) + Math.abs(startY - y);
    const next = stream[at + RECORD_LENGTH[stream[at]]] ?? Verb.Move;
    if (next === Verb.Move && length === lengthAtMove) hasDot = true;
  }
  return { length, hasDot };
}

export function hasTooManyDashes(path: Path, style: StrokeStyle, transform: Transform): boolean {
  const period = periodOf(style);
  if (period === 0) return false;
  const isTooFine = period * transform.maxScale < 10 * MIN_DASH * style.dash.length;
  return isTooFine || !((survey(path).length / period) * style.dash.length <= 2 * MAX_DASHES);
}

/** A stroke as a shape to fill. */
export function strokeOutline(path: Path, style: StrokeStyle, transform: Transform): Outline {
  const outline = Path.fromStream(outlineStream(path, style, transform, OUTLINE_TOLERANCE, 'everywhere'));
  return {
    path: outline,
    transform: style.lineWidth === 0 ? Transform.IDENTITY : transform,
    isEvenOdd: false,
    stroke: null,
  };
}

/** A width of zero is a hairline. */
export function strokeOf(path: Path, style: StrokeStyle, transform: Transform): Outline {
  const scale = transform.maxScale;
  const isDrawnAlike =
    style.startCap === style.endCap &&
    Math.abs(transform.determinant) * MAX_PEN_RATIO > scale * scale &&
    (style.startCap === 'butt' || !survey(path).hasDot);
  if (isDrawnAlike && style.lineWidth > 0) return { path, transform, isEvenOdd: false, stroke: style };
  if (!isDrawnAlike || (periodOf(style) > 0 && !isSimilarity(transform))) return strokeOutline(path, style, transform);
  const stroke = {
    ...style,
    lineWidth: 1,
    dash: style.dash.map((length) => length * scale),
    dashOffset: style.dashOffset * scale,
  };
  return { path: path.transformed(transform), transform: Transform.IDENTITY, isEvenOdd: false, stroke };
}

/** A stroke in a space that has the page's scale, and in which its pen is round. */
export interface PenSpace {
  /** To the page; null if it is the page. */
  readonly toPage: Transform | null;
  readonly fromUser: Transform;
  /** Its dashes are even in number, and their offset is within one period. */
  readonly style: StrokeStyle;
}

export function penSpace(style: StrokeStyle, transform: Transform): PenSpace {
  const scale = transform.maxScale;
  const lengths =
    periodOf(style) === 0 ? [] : style.dash.length % 2 === 0 ? style.dash : [...style.dash, ...style.dash];
  const dash = lengths.map((length) => length * scale);
  const period = dash.reduce((sum, length) => sum + length, 0);
  for (let at = 0; at < dash.length && style.startCap !== 'butt'; at += 2) {
    const loan = dash[at] === 0 ? Math.min(MIN_DASH, dash[at + 1]) : 0;
    dash[at] += loan;
    dash[at + 1] -= loan;
  }
  const scaled: StrokeStyle = {
    ...style,
    lineWidth: style.lineWidth * scale,
    miterLimit: Math.min(Math.max(style.miterLimit, 1), MAX_MITER_LIMIT),
    dash,
    dashOffset: (((style.dashOffset * scale) % period) + period) % period || 0,
  };
  if (isSimilarity(transform)) return { toPage: null, fromUser: transform, style: scaled };
  const { a, b, c, d } = transform;
  const rounded = (value: number): number => Math.round((value / scale) * 1e6) / 1e6;
  const toPage = new Transform(rounded(a), rounded(b), rounded(c), rounded(d), 0, 0);
  return { toPage, fromUser: toPage.inverse()!.concat(transform), style: scaled };
}
