// Writes a PNG file with a palette.
import { premultiplyRun, unpremultiplyRun } from '../../pixmap/alpha';
import type { Pixmap } from '../../pixmap/pixmap';
import { joinBytes, wordsOf } from '../bytes';
import { type Indexed, mapToPalette, quantize } from '../palette/index';
import type { Steps } from '../steps';
import { Deflater, collectOutput } from '../zlib/deflater';
import type { PngSettings } from './encode';
import { GREY, INDEXED } from './layout';
import { chunkParts, headerParts } from './writer';

/** Each row starts with a zero: filters do not help indices. */
function packRows(indices: Uint8Array, width: number, depth: number): Uint8Array {
  const rowBytes = 1 + Math.ceil((width * depth) / 8);
  const rows = new Uint8Array((rowBytes * indices.length) / width);
  for (let from = 0, start = 1; from < indices.length; start += rowBytes) {
    for (let bit = 0; bit < width * depth; bit += depth)
      rows[start + (bit >> 3)] |= indices[from++] << (8 - depth - (bit & 7));
  }
  return rows;
}

/** The palette in the result has straight alpha. */
function indexPixels({ data, width }: Pixmap, palette: number | Uint8Array, dither: boolean): Indexed {
  if (typeof palette === 'number') {
    const chosen = quantize(wordsOf(data), width, palette, dither);
    unpremultiplyRun(chosen.palette, chosen.palette);
    return chosen;
  }
  const premultiplied = new Uint8Array(palette.length);
  premultiplyRun(premultiplied, palette);
  return { palette, indices: mapToPalette(wordsOf(data), width, premultiplied, dither).indices };
}

export function* writeIndexed(
  pixmap: Pixmap,
  colors: number | Uint8Array,
  dither: boolean,
  settings: PngSettings,
): Steps<Uint8Array<ArrayBuffer>> {
  const { palette, indices } = indexPixels(pixmap, colors, dither);
  yield;
  const depth = [1, 2, 4, 8].find((bits) => palette.length / 4 <= 2 ** bits)!;
  return yield* writeSamples(pixmap, indices, depth, palette, settings);
}

function paletteParts(palette: Uint8Array): Uint8Array[] {
  const alphas = palette.filter((_, i) => i % 4 === 3);
  const listedAlphas = alphas.subarray(0, alphas.findLastIndex((alpha) => alpha < 255) + 1);
  return [
    ...chunkParts(
      'PLTE',
      palette.filter((_, i) => i % 4 < 3),
    ),
    ...(listedAlphas.length > 0 ? chunkParts('tRNS', listedAlphas) : []),
  ];
}

/** A file from one byte for each pixel: an index into the palette, or without one a grey. */
export function* writeSamples(
  size: Parameters<typeof headerParts>[0],
  samples: Uint8Array,
  depth: number,
  palette: Uint8Array | undefined,
  settings: PngSettings,
): Steps<Uint8Array<ArrayBuffer>> {
  const deflater = new Deflater(settings.level);
  const stream = yield* collectOutput(deflater, deflater.addBytes(packRows(samples, size.width, depth)));
  return joinBytes([
    ...headerParts(size, palette ? INDEXED : GREY, depth, settings),
    ...(palette ? paletteParts(palette) : []),
    ...stream.flatMap((part) => chunkParts('IDAT', part)),
    ...chunkParts('IEND'),
  ]);
}
