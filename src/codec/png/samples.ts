// Turns a PNG row's samples, of any colour type and depth, into straight 8-bit RGBA.
import type { Curve } from '../../color/conversion';
import { fromLight } from '../../color/light';
import { clipLevel } from '../../color/space';
import { viewOf } from '../bytes';
import { fail } from '../format';
import type { PngChunks, PngHeader } from './chunks';
import { GREY, GREY_ALPHA, INDEXED, RGB } from './layout';

/** Writes `count` pixels, as words with red in the low byte, to every `step`th place from `at`. */
export type RowReader = (row: Uint8Array, count: number, pixels: Int32Array, at: number, step: number) => void;

const OPAQUE = 0xff << 24;

/** The byte for each value of a sample: in sRGB's curve, if the samples have a `curve` of their own. */
function makeLevels(depth: number, curve: Curve | undefined): Uint8Array {
  const levels = new Uint8Array(1 << depth);
  for (let sample = 0; sample < levels.length; sample++) {
    const value = sample / (levels.length - 1);
    levels[sample] = Math.round(clipLevel(255 * (curve ? fromLight(curve(value)) : value)));
  }
  return levels;
}

/** The samples of the one colour that is transparent, or values that no sample has. */
function transparentKey({ colorType, depth, channelCount }: PngHeader, { tRNS }: PngChunks): number[] {
  if (tRNS?.length !== 2 * channelCount || (colorType !== GREY && colorType !== RGB)) return [-1, -1, -1];
  return [0, 1, 2].map((channel) => viewOf(tRNS).getUint16(2 * (channel % channelCount)) & ((1 << depth) - 1));
}

/** The pixel for each value of a single sample. An index past the palette's end is black, as in browsers. */
function makePalette(header: PngHeader, chunks: PngChunks): Int32Array {
  const palette = new Int32Array(256).fill(OPAQUE);
  if (header.colorType === GREY) {
    const [key] = transparentKey(header, chunks);
    const levels = makeLevels(header.depth, chunks.curve);
    levels.forEach((level, sample) => (palette[sample] = sample === key ? 0 : OPAQUE | (level * 0x010101)));
    return palette;
  }
  const { PLTE = fail('the palette is missing'), tRNS } = chunks;
  if (PLTE.length % 3 !== 0 || PLTE.length > 3 * 256) fail(`a palette cannot have ${PLTE.length} bytes`);
  const levels = makeLevels(8, chunks.curve);
  for (let index = 0; 3 * index < PLTE.length; index++) {
    const [red, green, blue] = PLTE.subarray(3 * index, 3 * index + 3);
    palette[index] = levels[red] | (levels[green] << 8) | (levels[blue] << 16) | ((tRNS?.[index] ?? 255) << 24);
  }
  return palette;
}

function paletteReader(palette: Int32Array, depth: number): RowReader {
  const mask = (1 << depth) - 1;
  return (row, count, pixels, at, step) => {
    for (let bit = 0; bit < count * depth; bit += depth, at += step) {
      pixels[at] = palette[(row[bit >> 3] >> (8 - depth - (bit & 7))) & mask];
    }
  };
}

function generalReader(header: PngHeader, chunks: PngChunks): RowReader {
  const { colorType, depth, channelCount } = header;
  const levels = makeLevels(depth, chunks.curve);
  const [keyRed, keyGreen, keyBlue] = transparentKey(header, chunks);
  const colorStep = colorType === GREY || colorType === GREY_ALPHA ? 0 : 1;
  const hasAlpha = colorType >= GREY_ALPHA;
  const sample = (row: Uint8Array, i: number): number => (depth === 8 ? row[i] : (row[2 * i] << 8) | row[2 * i + 1]);
  // Unfiltering spreads 8-bit RGB over four bytes.
  const sampleStep = depth === 8 && colorType === RGB ? 4 : channelCount;
  return (row, count, pixels, at, step) => {
    for (let i = 0; i < count * sampleStep; i += sampleStep, at += step) {
      const red = sample(row, i);
      const green = sample(row, i + colorStep);
      const blue = sample(row, i + 2 * colorStep);
      let alpha = red === keyRed && green === keyGreen && blue === keyBlue ? 0 : 255;
      if (hasAlpha) alpha = Math.round((sample(row, i + channelCount - 1) * 255) / (levels.length - 1));
      pixels[at] = levels[red] | (levels[green] << 8) | (levels[blue] << 16) | (alpha << 24);
    }
  };
}

/** Undefined for 8-bit RGB with no curve and no transparent colour, which most files hold and which the module finishes itself. */
export function createRowReader(header: PngHeader, chunks: PngChunks): RowReader | undefined {
  const { colorType, depth, channelCount } = header;
  if (colorType === INDEXED || (colorType === GREY && depth <= 8)) {
    return paletteReader(makePalette(header, chunks), depth);
  }
  const hasKey = transparentKey(header, chunks)[0] >= 0;
  const isPlain = depth === 8 && channelCount >= 3 && !hasKey && chunks.curve === undefined;
  return isPlain ? undefined : generalReader(header, chunks);
}
