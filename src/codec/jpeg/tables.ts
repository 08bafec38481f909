// The example tables of the JPEG standard (ITU-T T.81, annex K), which most files use.
import { MAX_CODE_BITS } from './layout';

/** Quantization steps at quality 50 for luma and for chroma, in zigzag order. */
// prettier-ignore
export const STANDARD_STEPS: readonly (readonly number[])[] = [
  [
    16, 11, 12, 14, 12, 10, 16, 14, 13, 14, 18, 17, 16, 19, 24, 40, 26, 24, 22, 22, 24, 49, 35, 37, 29, 40, 58, 51, 61,
    60, 57, 51, 56, 55, 64, 72, 92, 78, 64, 68, 87, 69, 55, 56, 80, 109, 81, 87, 95, 98, 103, 104, 103, 62, 77, 113,
    121, 112, 100, 120, 92, 101, 103, 99,
  ],
  [17, 18, 18, 24, 21, 24, 47, 26, 26, 47, 99, 66, 56, 66, ...Array<number>(50).fill(99)],
];

/** For each place in zigzag order, the index of its coefficient in a block that is stored row by row. */
export const ZIGZAG: readonly number[] = Array.from({ length: 64 }, (_, index) => index).sort((a, b) => {
  const [diagonalA, diagonalB] = [a, b].map((index) => (index >> 3) + (index & 7));
  return diagonalA - diagonalB || (diagonalA % 2 ? a - b : b - a);
});

/** The symbols that a sequential scan's AC table needs: the end of a block, 16 zeros, and each run with each size. */
export const AC_SYMBOLS: readonly number[] = Array.from({ length: 256 }, (_, symbol) => symbol).filter(
  (symbol) => symbol === 0 || symbol === 0xf0 || (symbol % 16 >= 1 && symbol % 16 <= 10),
);
export const DC_SYMBOLS: readonly number[] = Array.from({ length: 12 }, (_, size) => size);

/** In hexadecimal: the number of codes of each length, then the symbols up to where the rest follow in rising order. */
const STANDARD_CODES = [
  ['00010501010101010100000000000000', '00030101010101010101010000000000'],
  [
    '0002010303020403050504040000017d01020300041105122131410613516107227114328191a1082342b1c11552d1f02433627282',
    '00020102040403040705040400010277000102031104052131061241510761711322328108144291a1b1c109233352f0156272d10a162434e125f1',
  ],
];

/** The Huffman table that a video frame means when it defines none, as a file would hold it. `id` is 0 or 1. */
export function standardDefinition(isAc: boolean, id: number): Uint8Array {
  const head = STANDARD_CODES[Number(isAc)][id].match(/../g)!.map((digits) => parseInt(digits, 16));
  const rest = (isAc ? AC_SYMBOLS : DC_SYMBOLS).filter((symbol) => !head.includes(symbol, MAX_CODE_BITS));
  return Uint8Array.from([...head, ...rest]);
}
