// A CID-keyed CFF font of any outlines, in which each glyph's CID is its number.
import { Transform } from '../../geometry/transform';
import { trace } from '../../vector/trace';
import { ByteBuffer } from '../buffer';
import { type Glyph, THOUSANDTHS, emBox } from './glyph';

const [LINE_TO, CURVE_TO, END_CHARACTER, MOVE_TO] = [5, 8, 14, 21];
const [SHORT_INTEGER, LONG_INTEGER, FIXED] = [28, 29, 255];
/** A viewer's stack holds 48. */
const MAX_OPERANDS = 42;
/** Points are kept to this many parts of a thousandth of an em. */
const STEPS = 16;
/** The first string that is not one of the standard ones. */
const FIRST_STRING = 391;
const KEYS = {
  fontBox: [5],
  charset: [15],
  charStrings: [17],
  private: [18],
  defaultWidth: [20],
  registry: [12, 30],
  cidCount: [12, 34],
  fontArray: [12, 36],
  fontSelect: [12, 37],
};

function addOperand(out: ByteBuffer, value: number): void {
  const size = Math.abs(value) - 108;
  if (!Number.isInteger(value)) out.byte(FIXED).uint32(value * 0x10000);
  else if (size < 0) out.byte(value + 139);
  else if (size < 1024) out.uint16((value > 0 ? 0xf700 : 0xfb00) + size);
  else out.byte(SHORT_INTEGER).uint16(value);
}

function charString({ outline, width }: Glyph, scale: number): Uint8Array {
  const out = new ByteBuffer();
  const pen = [0, 0];
  let [operator, operandCount] = [0, 0];
  const add = (next: number, ...coordinates: number[]): void => {
    if (operator !== 0 && (next !== operator || next === MOVE_TO || operandCount >= MAX_OPERANDS)) {
      out.byte(operator);
      operandCount = 0;
    }
    operator = next;
    operandCount += coordinates.length;
    coordinates.forEach((coordinate, at) => {
      const rounded = Math.round(coordinate * STEPS) / STEPS;
      addOperand(out, rounded - pen[at % 2]);
      pen[at % 2] = rounded;
    });
  };
  addOperand(out, width);
  trace(outline, Transform.scaling(scale, -scale), 1 / 4, {
    move: (x, y) => add(MOVE_TO, x, y),
    line: (x, y) => add(LINE_TO, x, y),
    cubic: (...coordinates) => add(CURVE_TO, ...coordinates),
    close: () => {},
  });
  add(END_CHARACTER);
  return out.byte(END_CHARACTER).bytes;
}

function index(entries: readonly Uint8Array[]): Uint8Array {
  const out = new ByteBuffer().uint16(entries.length);
  if (entries.length === 0) return out.bytes;
  let offset = 1;
  out.byte(4).uint32(offset);
  for (const { length } of entries) out.uint32((offset += length));
  return entries.reduce((all, entry) => all.raw(entry), out).bytes;
}

/** Every operand takes five bytes, so that the size does not depend on the offsets in it. */
function dictionary(entries: Partial<Record<keyof typeof KEYS, number[]>>): Uint8Array {
  const out = new ByteBuffer();
  for (const [key, operands] of Object.entries(entries)) {
    for (const operand of operands) out.byte(LONG_INTEGER).uint32(operand);
    out.raw(KEYS[key as keyof typeof KEYS]);
  }
  return out.bytes;
}

/** There are at least two glyphs, and `name` is ASCII. */
export function cffFont(glyphs: readonly Glyph[], unitsPerEm: number, name: string): Uint8Array {
  const ascii = (text: string): Uint8Array => new ByteBuffer().text(text).bytes;
  const privateDictionary = dictionary({ defaultWidth: [0] });
  const charStrings = index(glyphs.map((glyph) => charString(glyph, THOUSANDTHS / unitsPerEm)));
  const fontBox = emBox(glyphs, unitsPerEm).map((side) => Math.round(side * THOUSANDTHS));
  const partsAt = (offsets: readonly number[]): Uint8Array[] => [
    Uint8Array.of(1, 0, 4, 4),
    index([ascii(name)]),
    index([
      dictionary({
        registry: [FIRST_STRING, FIRST_STRING + 1, 0],
        fontBox,
        cidCount: [glyphs.length],
        charset: [offsets[5]],
        fontSelect: [offsets[6]],
        charStrings: [offsets[7]],
        fontArray: [offsets[8]],
      }),
    ]),
    index(['Adobe', 'Identity'].map(ascii)),
    index([]),
    // One range of CIDs, and one range of glyphs that all use the first font dictionary.
    new ByteBuffer()
      .byte(2)
      .uint16(1)
      .uint16(glyphs.length - 2).bytes,
    new ByteBuffer().byte(3).uint16(1).uint16(0).byte(0).uint16(glyphs.length).bytes,
    charStrings,
    index([dictionary({ private: [privateDictionary.length, offsets[9]] })]),
    privateDictionary,
  ];
  let end = 0;
  const offsets = partsAt([]).map(({ length }) => (end += length) - length);
  return partsAt(offsets).reduce((out, part) => out.raw(part), new ByteBuffer()).bytes;
}
