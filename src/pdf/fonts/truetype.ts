// A TrueType font of outlines that have only lines and quadratics, with just the tables that PDF asks for.
import { Transform } from '../../geometry/transform';
import { trace } from '../../vector/trace';
import { ByteBuffer } from '../buffer';
import { type Glyph, THOUSANDTHS, emBox } from './glyph';

const [ON_CURVE, X_SHORT, Y_SHORT, X_SAME_OR_POSITIVE, Y_SAME_OR_POSITIVE] = [1, 2, 4, 16, 32];
const VERSION_1 = 0x10000;
const HEAD_MAGIC = 0x5f0f3cf5;
const FILE_CHECKSUM = 0xb1b0afba;
/** Coordinates within this, and the steps between them, fit 16 bits. */
const MAX_COORDINATE = 16000;
const DEFAULT_UNITS = 2048;

interface Point {
  readonly x: number;
  readonly y: number;
  readonly isOnCurve: boolean;
}

function contoursOf({ outline }: Glyph, scale: number): Point[][] {
  const contours: Point[][] = [];
  const add = (x: number, y: number, isOnCurve: boolean = true): void =>
    void contours.at(-1)!.push({ x, y, isOnCurve });
  trace(outline, Transform.scaling(scale, -scale), 1, {
    move: (x, y) => void contours.push([{ x, y, isOnCurve: true }]),
    line: add,
    quad: (controlX, controlY, x, y) => (add(controlX, controlY, false), add(x, y)),
    cubic: (_x1, _y1, _x2, _y2, x, y) => add(x, y),
    close: () => {},
  });
  return contours.map((points) => {
    if (points.length > 1 && points[0].x === points.at(-1)!.x && points[0].y === points.at(-1)!.y) points.pop();
    // A point half way between two controls goes without saying.
    const isImplied = ({ x, y, isOnCurve }: Point, at: number): boolean => {
      const [before, after] = [points.at(at - 1)!, points[(at + 1) % points.length]];
      const offCentre = Math.abs(before.x + after.x - 2 * x) + Math.abs(before.y + after.y - 2 * y);
      return isOnCurve && !before.isOnCurve && !after.isOnCurve && offCentre < 0.01;
    };
    return points
      .filter((point, at) => !isImplied(point, at))
      .map(({ x, y, isOnCurve }) => ({ x: Math.round(x), y: Math.round(y), isOnCurve }));
  });
}

/** Returns the flag's bits for this step. */
function addStep(out: ByteBuffer, step: number, short: number, sameOrPositive: number): number {
  if (step === 0) return sameOrPositive;
  if (Math.abs(step) > 255) return (out.uint16(step), 0);
  out.byte(Math.abs(step));
  return step > 0 ? short | sameOrPositive : short;
}

/** Returns the left side of the glyph's box. */
function addGlyph(out: ByteBuffer, contours: readonly Point[][]): number {
  const points = contours.flat();
  if (points.length === 0) return 0;
  const extreme = (axis: 'x' | 'y', pick: (a: number, b: number) => number): number =>
    points.reduce((best, point) => pick(best, point[axis]), points[0][axis]);
  const box = [extreme('x', Math.min), extreme('y', Math.min), extreme('x', Math.max), extreme('y', Math.max)];
  for (const value of [contours.length, ...box]) out.uint16(value);
  let pointCount = 0;
  for (const { length } of contours) out.uint16((pointCount += length) - 1);
  // No instructions.
  out.uint16(0);
  const [xs, ys] = [new ByteBuffer(), new ByteBuffer()];
  points.forEach(({ x, y, isOnCurve }, at) => {
    const last = points[at - 1] ?? { x: 0, y: 0 };
    const steps =
      addStep(xs, x - last.x, X_SHORT, X_SAME_OR_POSITIVE) | addStep(ys, y - last.y, Y_SHORT, Y_SAME_OR_POSITIVE);
    out.byte(steps | (isOnCurve ? ON_CURVE : 0));
  });
  padded(out.raw(xs.bytes).raw(ys.bytes));
  return box[0];
}

function padded(out: ByteBuffer): ByteBuffer {
  while (out.length % 4 !== 0) out.byte(0);
  return out;
}

function words(...values: number[]): ByteBuffer {
  return values.reduce((out, value) => out.uint16(value), new ByteBuffer());
}

function checksum(bytes: Uint8Array): number {
  return bytes.reduce((sum, byte, at) => (sum + (byte << (24 - 8 * (at % 4)))) >>> 0, 0);
}

/** The tables are in the order of their tags. */
function fontFile(tables: Readonly<Record<string, ByteBuffer>>): Uint8Array {
  const entries = Object.entries(tables);
  const steps = 31 - Math.clz32(entries.length);
  const file = new ByteBuffer().uint32(VERSION_1);
  file.raw(words(entries.length, 16 << steps, steps, 16 * entries.length - (16 << steps)).bytes);
  let [offset, headOffset] = [file.length + 16 * entries.length, 0];
  for (const [tag, table] of entries) {
    if (tag === 'head') headOffset = offset;
    file.text(tag).uint32(checksum(table.bytes)).uint32(offset).uint32(table.length);
    offset += padded(table).length;
  }
  for (const [, table] of entries) file.raw(table.bytes);
  const { bytes } = file;
  bytes.set(new ByteBuffer().uint32(FILE_CHECKSUM - checksum(bytes)).bytes, headOffset + 8);
  return bytes;
}

export function trueTypeFont(glyphs: readonly Glyph[], unitsPerEm: number): Uint8Array {
  const box = emBox(glyphs, unitsPerEm);
  // The font's own grid keeps its points exact.
  const preferred = Number.isInteger(unitsPerEm) && unitsPerEm >= THOUSANDTHS ? unitsPerEm : DEFAULT_UNITS;
  const units = Math.min(preferred, Math.floor(MAX_COORDINATE / Math.max(...box.map(Math.abs), 1)));
  const [glyf, loca, hmtx] = [new ByteBuffer(), new ByteBuffer().uint32(0), new ByteBuffer()];
  let [mostPoints, mostContours, widest] = [0, 0, 0];
  for (const glyph of glyphs) {
    const contours = contoursOf(glyph, units / unitsPerEm);
    const advance = Math.min(Math.round((glyph.width * units) / THOUSANDTHS), 2 * MAX_COORDINATE);
    hmtx.uint16(advance).uint16(addGlyph(glyf, contours));
    loca.uint32(glyf.length);
    mostPoints = Math.max(mostPoints, contours.flat().length);
    [mostContours, widest] = [Math.max(mostContours, contours.length), Math.max(widest, advance)];
  }
  const [left, bottom, right, top] = box.map((side) => Math.round(side * units));
  const zeros = (count: number): number[] => new Array<number>(count).fill(0);
  return fontFile({
    // Some readers take an empty table for a missing one.
    glyf: glyf.length > 0 ? glyf : glyf.uint32(0),
    head: words(
      1,
      0,
      1,
      0,
      0,
      0,
      HEAD_MAGIC >>> 16,
      HEAD_MAGIC,
      3,
      units,
      ...zeros(8),
      left,
      bottom,
      right,
      top,
      0,
      8,
      2,
      1,
      0,
    ),
    hhea: words(1, 0, top, bottom, 0, widest, left, 0, right, 1, ...zeros(7), glyphs.length),
    hmtx,
    loca,
    maxp: words(1, 0, glyphs.length, mostPoints, mostContours, 0, 0, 1, ...zeros(8)),
  });
}
