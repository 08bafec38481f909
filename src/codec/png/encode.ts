import type { ColorSpace } from '../../color/space';
import { Pixmap } from '../../pixmap/pixmap';
import type { LivePixels } from '../../pixmap/texture';
import { between, flag, instanceOf, integerBetween, refuse } from '../../support/checks';
import { joinBytes, joinSteps, plainBytes } from '../bytes';
import { type Steps, finish } from '../steps';
import loadIndexed from './indexed?lazy';
import { RGB, RGBA } from './layout';
import { type RowWriter, compressInkSteps, compressRowSteps, createRowWriter } from './rows';
import { chunkParts, headerParts } from './writer';

/** How a PNG file is written. */
export interface PngOptions {
  /** From 0 (no compression) to 9 (smallest and slowest). Default 6. */
  readonly level?: number;
  /** The pixels in an inch, which programs that print or place the picture go by. By default the file does not say. */
  readonly resolution?: number;
  /**
   * Writes indices into a palette: of at most this many colours, from 2 to 256, that are chosen for the picture, or of
   * these colours, as straight RGBA bytes. Nothing is lost if the picture has no others. A stream cannot have one.
   */
  readonly palette?: number | Uint8Array | Uint8ClampedArray;
  /** Whether colours that the palette lacks are mixed from its own. Default false. */
  readonly dither?: boolean;
}

/** Whole rows of a picture: one pixmap, or several of one height that stand side by side. */
export type PngBand = Pixmap | readonly Pixmap[];

const MAX_PNG_SIDE = 2 ** 31 - 1;

/** A file holds pixels in a metre, as an integer from 1 to 2^31 - 1. */
export const MIN_RESOLUTION = 0.02;
export const MAX_RESOLUTION = 5e7;
/** A prime, so that the pixels that are probed fall in different columns. */
const PROBE_COUNT = 61;

export type PngSettings = PngOptions & { readonly level: number };

export function checkedSettings({ level = 6, resolution }: PngOptions): PngSettings {
  if (resolution !== undefined) between('resolution', resolution, MIN_RESOLUTION, MAX_RESOLUTION);
  return { level: integerBetween('level', level, 0, 9), resolution };
}

function checkedPalette(palette: number | Uint8Array | Uint8ClampedArray): number | Uint8Array {
  if (typeof palette === 'number') return integerBetween('palette', palette, 2, 256);
  const bytes = plainBytes(palette) ?? refuse('palette', 'a number of colours, or their bytes', palette);
  const isUsable = bytes.length % 4 === 0 && bytes.length > 0 && bytes.length <= 4 * 256;
  return isUsable ? bytes : refuse('palette.length', 'four for each of 1 to 256 colours', bytes.length);
}

/** Looks at a few pixels, the first and the last among them. Compression checks the rest as it goes. */
function seemsOpaque({ data }: Pixmap): boolean {
  const lastPixel = data.length / 4 - 1;
  for (let probe = 0; probe <= PROBE_COUNT; probe++) {
    if (data[4 * Math.floor((lastPixel * probe) / PROBE_COUNT) + 3] !== 255) return false;
  }
  return true;
}

/** `encodePng`, in steps. */
export function* encodePngSteps(pixmap: Pixmap, options: PngOptions = {}): Steps<Uint8Array<ArrayBuffer>> {
  instanceOf('pixmap', pixmap, Pixmap, 'Pixmap').checkAttached();
  const settings = checkedSettings(options);
  if (options.palette !== undefined) {
    const [palette, dither] = [checkedPalette(options.palette), flag('dither', options.dither ?? false)];
    return yield* loadIndexed<typeof import('./indexed')>().writeIndexed(pixmap, palette, dither, settings);
  }
  const opaque = seemsOpaque(pixmap) ? yield* compressRowSteps(pixmap, 'opaque', settings.level) : undefined;
  const stream = opaque ?? (yield* compressRowSteps(pixmap, 'rgba', settings.level))!;
  return yield* fileSteps(headerParts(pixmap, opaque ? RGB : RGBA, 8, settings), stream);
}

/** @internal What `encodePng` writes of a canvas that is transparent in part, without the memory for that part. */
export function encodeInkAsPng(pixels: LivePixels, options: Omit<PngOptions, 'palette'>): Uint8Array<ArrayBuffer> {
  const settings = checkedSettings(options);
  const stream = finish(compressInkSteps(pixels.width, pixels.height, pixels.rows(), settings.level));
  return finish(fileSteps(headerParts(pixels, RGBA, 8, settings), stream));
}

function* fileSteps(header: Uint8Array[], stream: Uint8Array[]): Steps<Uint8Array<ArrayBuffer>> {
  // The last part is a view that another call would overwrite, so it is copied before any pause.
  if (stream.length > 1) stream.push(stream.pop()!.slice());
  const parts = [...header, ...stream.flatMap((part) => chunkParts('IDAT', part)), ...chunkParts('IEND')];
  return stream.length > 1 ? yield* joinSteps(parts) : joinBytes(parts);
}

/** The bytes of a PNG file: 8-bit RGB if the pixmap is opaque, and RGBA if not, unless it is to have a palette. */
export function encodePng(pixmap: Pixmap, options: PngOptions = {}): Uint8Array<ArrayBuffer> {
  return finish(encodePngSteps(pixmap, options));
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
  if (options.palette !== undefined) refuse('palette', 'left out for a stream', options.palette);
  return streamBands(width, height, bands, checkedSettings(options));
}

async function* streamBands(
  width: number,
  height: number,
  bands: AsyncIterable<PngBand> | Iterable<PngBand>,
  settings: PngSettings,
): AsyncGenerator<Uint8Array<ArrayBuffer>, void> {
  let writer: RowWriter | undefined;
  let colorSpace: ColorSpace | undefined;
  let rowCount = 0;
  for await (const band of bands) {
    const tiles = checkedTiles(band, width).map((tile) => tile.inColorSpace((colorSpace ??= tile.colorSpace)));
    rowCount += tiles[0].height;
    if (rowCount > height) break;
    // Starting inside the loop means that a reader who stops early always closes `bands`.
    if (writer === undefined) yield joinBytes(headerParts({ width, height, colorSpace }, RGBA, 8, settings));
    writer ??= createRowWriter(width, height, settings.level);
    for (const adding = writer.add(tiles); !adding.next().done;) {
      if (writer.readyBytes > 0) yield joinBytes(chunkParts('IDAT', writer.take()));
    }
  }
  if (writer === undefined || rowCount !== height) refuse("the bands' total height", String(height), rowCount);
  yield joinBytes([...chunkParts('IDAT', writer.end()), ...chunkParts('IEND')]);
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
