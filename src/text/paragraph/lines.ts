// A paragraph's lines as they were laid out, and the ways between their places and those of the text.
import { Rect } from '../../geometry/rect';
import type { ShapedRun } from '../shape';
import { clusterAt } from '../unicode';
import { indexAt } from './spans';

/** Below this lie the alphabets, whose ligatures a caret can enter. It stays out of syllables and emoji. */
const FIRST_SYLLABIC = 0x900;

/** A run or a placeholder on a line, in the paragraph's space. */
export interface ParagraphPiece {
  /** Which of the paragraph's spans it belongs to. */
  readonly span: number;
  /** Its range of the text, which is empty for a hyphen or an ellipsis that the paragraph added. */
  readonly start: number;
  readonly end: number;
  /** The bidi level: odd ones run from right to left. */
  readonly level: number;
  /** Null for a placeholder. Its positions are from (`box.x0`, `baseline`). */
  readonly run: ShapedRun | null;
  readonly baseline: number;
  readonly box: Rect;
}

/** A line, with its range of the text in UTF-16 code units. */
export interface ParagraphLine {
  readonly start: number;
  readonly end: number;
  /** That of the text between the newlines around it. */
  readonly direction: 'ltr' | 'rtl';
  readonly baseline: number;
  readonly box: Rect;
  /** From left to right. */
  readonly pieces: readonly ParagraphPiece[];
}

/** A place between characters. Where a word is broken, one offset ends a line and starts the next. */
export interface TextPosition {
  /** In UTF-16 code units. */
  readonly offset: number;
  /** An index into `lines`. */
  readonly line: number;
}

/** A range of the text that a caret cannot enter. Its start is on the right if it runs from right to left. */
interface Cell {
  readonly start: number;
  readonly end: number;
  readonly startX: number;
  readonly endX: number;
}

/** In the order of the text. */
function* cellsOfPiece(text: string, { start, end, level, run, box }: ParagraphPiece): Generator<Cell> {
  const sign = level & 1 ? -1 : 1;
  let x = level & 1 ? box.x1 : box.x0;
  if (run === null) return yield { start, end, startX: x, endX: x + sign * box.width };
  const [clusters, advances] =
    level & 1 ? [run.clusters.toReversed(), run.advances.toReversed()] : [run.clusters, run.advances];
  for (let index = 0; index < clusters.length && start < end;) {
    const edges = [clusters[index]];
    let width = 0;
    while (clusters[index] === edges[0]) width += advances[index++];
    const to = clusters[index] ?? end;
    for (let at = edges[0]; text.charCodeAt(at) < FIRST_SYLLABIC && (at += clusterAt(text, at).length) < to;)
      edges.push(at);
    for (const [part, edge] of edges.entries())
      yield { start: edge, end: edges[part + 1] ?? to, startX: x, endX: (x += (sign * width) / edges.length) };
  }
}

function cellsOf(text: string, line: ParagraphLine): Cell[] {
  return line.pieces.flatMap((piece) => [...cellsOfPiece(text, piece)]);
}

export function positionAt(text: string, lines: readonly ParagraphLine[], x: number, y: number): TextPosition {
  if (lines.length === 0) return { offset: 0, line: 0 };
  let [line, high] = [0, lines.length - 1];
  while (line < high) {
    const middle = (line + high) >> 1;
    if (y < lines[middle].box.y1) high = middle;
    else line = middle + 1;
  }
  let [offset, least] = [lines[line].start, Infinity];
  for (const { start, end, startX, endX } of cellsOf(text, lines[line])) {
    // Negative inside the cell.
    const distance = Math.max(Math.min(startX, endX) - x, x - Math.max(startX, endX));
    if (distance < least) [offset, least] = [Math.abs(x - startX) <= Math.abs(x - endX) ? start : end, distance];
  }
  return { offset, line };
}

function caretAt(text: string, line: ParagraphLine, offset: number): Rect {
  const cells = cellsOf(text, line).sort((a, b) => a.start - b.start);
  const cell = cells[indexAt(cells, offset)];
  const x = cell === undefined ? line.box.x0 : offset < cell.end ? cell.startX : cell.endX;
  return new Rect(x, line.box.y0, x, line.box.y1);
}

export function boxesFor(text: string, lines: readonly ParagraphLine[], start: number, end: number): Rect[] {
  if (lines.length === 0) return [];
  if (start === end) return [caretAt(text, lines[indexAt(lines, start)], start)];
  const boxes: Rect[] = [];
  for (let index = indexAt(lines, start); lines[index]?.start < end; index++) {
    const { y0, y1 } = lines[index].box;
    const first = boxes.length;
    const spans = cellsOf(text, lines[index])
      .filter((cell) => cell.start < end && cell.end > start)
      .map(({ startX, endX }) => [Math.min(startX, endX), Math.max(startX, endX)]);
    for (const [x0, x1] of spans.sort((a, b) => a[0] - b[0])) {
      // Sums of advances that are made from the two ends differ by rounding.
      const touches = boxes.length > first && x0 <= boxes.at(-1)!.x1 + 1e-6;
      const joined = touches ? boxes.pop()! : { x0, x1 };
      boxes.push(new Rect(joined.x0, y0, Math.max(joined.x1, x1), y1));
    }
  }
  return boxes;
}
