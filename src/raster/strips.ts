// Read access to the engine's own coverage of a shape.
import type { Rect } from '../geometry/rect';
import type { Shape } from '../geometry/shape';
import { Transform } from '../geometry/transform';
import { borrowKernel } from '../kernel/kernel';
import { PACKED_BOX, PACKED_ROWS, SPAN_BYTES, Sink, TILE_SIZE, WIDE_TILE_WIDTH } from '../kernel/layout';
import { MAX_SIDE } from '../pixmap/pixmap';
import { alignBox, growBox, intersectBoxes, isEmptyBox } from '../support/box';
import { finite } from '../support/checks';
import { FILL_TOLERANCE, coverFill, viewBox } from '../coverage/cover';
import { type CoverageOptions, fullCoverageOptions } from '../coverage/mask';
import { isInverse } from '../geometry/shape';

/** How a shape is placed and filled. */
export interface RasterOptions extends CoverageOptions {
  readonly transform?: Transform;
  /** Only tiles that touch this are made. Needed for an inverse fill, or a shape over 65,535 pixels across. */
  readonly clip?: Rect;
}

/** A run of tiles, four pixels high. */
export interface Strip {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  /** 'edge' has four alphas for each column, top to bottom; 'fill' has one such column, which repeats. */
  readonly kind: 'edge' | 'fill';
  readonly alphas: Uint8Array;
}

/** 4x4 pixels that an edge passes through: 16 alphas, column by column. */
export interface Tile {
  readonly x: number;
  readonly y: number;
  readonly alphas: Uint8Array;
}

const TILE_BYTES = TILE_SIZE * TILE_SIZE;

/** The sparse strips of a shape's fill, by row and then by x. */
export function stripsOf(shape: Shape, options: RasterOptions = {}): Strip[] {
  const { fillRule, antiAlias } = fullCoverageOptions(options);
  const { transform = Transform.IDENTITY, clip } = options;
  const path = shape.toPath(FILL_TOLERANCE / 10 / (transform.maxScale || 1));
  const reach = growBox(path.controlBounds().transformedBounds(transform), 1);
  if (clip) finite('clip.area', clip.area());
  const box = alignBox(clip && isInverse(fillRule) ? clip : intersectBoxes(reach, clip ?? reach), TILE_SIZE);
  if (isEmptyBox(box)) return [];
  if (!(Math.max(box.x1 - box.x0, box.y1 - box.y0) <= MAX_SIDE + 2 * TILE_SIZE))
    throw new RangeError(`a shape may be at most ${MAX_SIDE} pixels across; give a clip`);
  const kernel = borrowKernel();
  kernel.exports.beginRecording();
  coverFill(viewBox(kernel, box, Sink.Recording), path, transform, fillRule, antiAlias);
  const address = kernel.exports.packRecording();
  const bytes = kernel.bytes.slice(address, address + kernel.ints[address >> 2]);
  const view = new DataView(bytes.buffer);
  const rowCount = view.getInt32(PACKED_BOX + 12, true) - view.getInt32(PACKED_BOX + 4, true);
  const strips: Strip[] = [];
  for (
    let at = view.getUint32(PACKED_ROWS, true);
    at < view.getUint32(PACKED_ROWS + 4 * rowCount, true);
    at += SPAN_BYTES
  ) {
    const [tile, count, row, hasAlphas] = [0, 2, 4, 6].map((field) => view.getUint16(at + field, true));
    const from = hasAlphas ? view.getUint32(at + 8, true) : at + 8;
    const alphas = bytes.subarray(from, from + (hasAlphas ? count * TILE_BYTES : TILE_SIZE));
    strips.push({
      x: box.x0 + TILE_SIZE * tile,
      y: box.y0 + TILE_SIZE * row,
      width: TILE_SIZE * count,
      kind: hasAlphas ? 'edge' : 'fill',
      alphas,
    });
  }
  return strips;
}

/** The part of a strip from `x` that is `width` wide. */
function cutStrip(strip: Strip, x: number, width: number): Strip {
  const from = TILE_SIZE * (x - strip.x);
  return {
    ...strip,
    x,
    width,
    alphas: strip.kind === 'edge' ? strip.alphas.subarray(from, from + TILE_SIZE * width) : strip.alphas,
  };
}

/** Cuts a strip at every multiple of `step`. */
export function splitStrip(strip: Strip, step: number): Strip[] {
  const parts: Strip[] = [];
  for (let x = strip.x; x < strip.x + strip.width; x += parts[parts.length - 1].width) {
    parts.push(cutStrip(strip, x, Math.min((Math.floor(x / step) + 1) * step, strip.x + strip.width) - x));
  }
  return parts;
}

/** The tiles on a shape's edges, by row and then by x. */
export function tilesOf(shape: Shape, options?: RasterOptions): Tile[] {
  const edges = stripsOf(shape, options).filter(({ kind }) => kind === 'edge');
  return edges.flatMap((strip) => splitStrip(strip, TILE_SIZE)).map(({ x, y, alphas }) => ({ x, y, alphas }));
}

/** 256x4 pixels, and the commands that filling a shape adds to them. */
export interface WideTile {
  readonly x: number;
  readonly y: number;
  readonly commands: Strip[];
}

/** The wide tiles that a shape's fill touches, by row and then by x. */
export function wideTilesOf(shape: Shape, options?: RasterOptions): WideTile[] {
  const tiles: WideTile[] = [];
  for (const command of stripsOf(shape, options).flatMap((strip) => splitStrip(strip, WIDE_TILE_WIDTH))) {
    const x = Math.floor(command.x / WIDE_TILE_WIDTH) * WIDE_TILE_WIDTH;
    if (tiles.at(-1)?.x !== x || tiles.at(-1)?.y !== command.y) tiles.push({ x, y: command.y, commands: [] });
    tiles[tiles.length - 1].commands.push(command);
  }
  return tiles;
}

/** Pixels of one row from `x` that all have this coverage, from 1 to 255. */
export interface Span {
  readonly x: number;
  readonly length: number;
  readonly coverage: number;
}

/** The spans of each pixel row that has any, from the top, within `from` and `to` across. */
export function spansByRow(
  strips: readonly Strip[],
  from: number = -Infinity,
  to: number = Infinity,
): Map<number, Span[]> {
  const rows = new Map<number, { x: number; length: number; coverage: number }[]>();
  for (const { x, y, width, kind, alphas } of strips) {
    const step = kind === 'edge' ? 1 : width;
    for (let line = 0; line < TILE_SIZE; line++) {
      const spans = rows.get(y + line) ?? rows.set(y + line, []).get(y + line)!;
      for (let column = 0; column < width; column += step) {
        const [start, coverage, last] = [Math.max(x + column, from), alphas[TILE_SIZE * column + line], spans.at(-1)];
        const length = Math.min(x + column + step, to) - start;
        if (coverage === 0 || length <= 0) continue;
        if (last?.coverage === coverage && last.x + last.length === start) last.length += length;
        else spans.push({ x: start, length, coverage });
      }
    }
  }
  return new Map([...rows].filter(([, spans]) => spans.length > 0));
}
