// Trees of plain values, to and from bytes. A filter graph is stored as one, so the core need not know its kinds of node.
import { Rect } from '../../geometry/rect';
import { Color } from '../../color/color';
import { ColorMatrix } from '../../paint/color-matrix';
import { oneOf } from '../../support/checks';
import {
  type NestingReader,
  type NestingWriter,
  readColor,
  readMatrix,
  readRect,
  writeColor,
  writeRect,
} from './paint';

const TYPES = ['number', 'flag', 'word', 'color', 'rect', 'matrix', 'picture', 'list', 'record'] as const;
const MAX_DEPTH = 8;

function typeOf(value: unknown): (typeof TYPES)[number] {
  if (typeof value !== 'object')
    return typeof value === 'number' ? 'number' : typeof value === 'boolean' ? 'flag' : 'word';
  if (value instanceof Color) return 'color';
  if (value instanceof Rect) return 'rect';
  if (value instanceof ColorMatrix) return 'matrix';
  return Array.isArray(value) ? 'list' : 'replayOn' in value! ? 'picture' : 'record';
}

export function writeValue(out: NestingWriter, value: unknown): void {
  const type = typeOf(value);
  out.word(type);
  if (type === 'number' || type === 'flag' || type === 'word') out[type](value as never);
  else if (type === 'color') writeColor(out, value as Color);
  else if (type === 'rect') writeRect(out, value as Rect);
  else if (type === 'matrix') out.numbers((value as ColorMatrix).values);
  else if (type === 'picture') out.picture(value as object);
  else if (type === 'list') out.list(value as unknown[], (each) => writeValue(out, each));
  else
    out.list(
      Object.entries(value as object).filter(([, each]) => each !== undefined),
      ([name, each]) => (out.word(name), writeValue(out, each)),
    );
}

export function readValue(input: NestingReader, depth: number = 0): unknown {
  if (depth > MAX_DEPTH) throw new Error(`values are nested more than ${MAX_DEPTH} deep`);
  const type = oneOf('a value', input.word<(typeof TYPES)[number]>(), TYPES);
  const inner = (): unknown => readValue(input, depth + 1);
  if (type === 'number' || type === 'flag' || type === 'word') return input[type]();
  if (type === 'list') return input.list(inner);
  if (type === 'record') return Object.fromEntries(input.list(() => [input.word(), inner()]));
  return type === 'picture' ? input.picture() : { color: readColor, rect: readRect, matrix: readMatrix }[type](input);
}
