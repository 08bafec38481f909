import { Pixmap } from '../../pixmap/pixmap';
import { instanceOf, integerBetween, refuse } from '../../support/checks';
import { joinBytes } from '../bytes';
import { PngWriter } from './writer';

/** How a PNG file is written. */
export interface PngOptions {
  /** From 0 (no compression) to 9 (smallest and slowest). Default 6. */
  readonly level?: number;
}

/** Whole rows of a picture: one pixmap, or several of one height that stand side by side. */
export type PngBand = Pixmap | readonly Pixmap[];

const MAX_PNG_SIDE = 2 ** 31 - 1;

function checkedLevel({ level = 6 }: PngOptions): number {
  return integerBetween('level', level, 0, 9);
}

/** The bytes of a PNG file: 8-bit RGB if the pixmap is opaque, and RGBA if not. */
export function encodePng(pixmap: Pixmap, options: PngOptions = {}): Uint8Array<ArrayBuffer> {
  const { width, height } = instanceOf('pixmap', pixmap, Pixmap, 'Pixmap');
  const writer = new PngWriter(width, height, !pixmap.isOpaque(), checkedLevel(options));
  return joinBytes([...writer.start(), ...writer.addBand([pixmap]), ...writer.finish()]);
}

/**
 * Writes an RGBA PNG file of any size that the format allows, from bands that run top to bottom. A band is asked
 * for only when the bytes before it have been taken, and may be reused once the next is asked for.
 */
export function encodePngStream(
  width: number,
  height: number,
  bands: AsyncIterable<PngBand> | Iterable<PngBand>,
  options: PngOptions = {},
): AsyncGenerator<Uint8Array<ArrayBuffer>, void> {
  integerBetween('width', width, 1, MAX_PNG_SIDE);
  integerBetween('height', height, 1, MAX_PNG_SIDE);
  if (!(Symbol.asyncIterator in Object(bands) || Symbol.iterator in Object(bands))) refuse('bands', 'iterable', bands);
  return streamBands(width, height, bands, checkedLevel(options));
}

async function* streamBands(
  width: number,
  height: number,
  bands: AsyncIterable<PngBand> | Iterable<PngBand>,
  level: number,
): AsyncGenerator<Uint8Array<ArrayBuffer>, void> {
  let writer: PngWriter | undefined;
  let rowCount = 0;
  for await (const band of bands) {
    const tiles = checkedTiles(band, width);
    rowCount += tiles[0].height;
    if (rowCount > height) break;
    // Starting inside the loop means that a reader who stops early always closes `bands`.
    if (writer === undefined) yield* (writer = new PngWriter(width, height, true, level)).start();
    yield* writer.addBand(tiles);
  }
  if (writer === undefined || rowCount !== height) refuse("the bands' total height", String(height), rowCount);
  yield* writer.finish();
}

function checkedTiles(band: PngBand, width: number): readonly Pixmap[] {
  const tiles: readonly Pixmap[] = Array.isArray(band) ? band : [band];
  let totalWidth = 0;
  for (const tile of tiles) {
    totalWidth += instanceOf('band', tile, Pixmap, 'Pixmap or an array of them').width;
    if (tile.height !== tiles[0].height) refuse('each height in a band', String(tiles[0].height), tile.height);
  }
  if (totalWidth !== width) refuse("a band's width", String(width), totalWidth);
  return tiles;
}
