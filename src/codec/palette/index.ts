// From premultiplied pixels to a palette and an index for each pixel, for GIF and PNG.
import { joinBytes, wordsOf } from '../bytes';
import { choosePalette, meansOf } from './choose';
import { Histogram } from './histogram';
import { NearestColor } from './nearest';

export interface Indexed {
  /** Premultiplied RGBA. */
  readonly palette: Uint8Array;
  readonly indices: Uint8Array;
}

const CACHE_BITS = 16;
/** Passing on a little less than the whole error keeps a colour that the palette lacks from bleeding far. */
const DITHER_STRENGTH = 15 / 16;

/** Remembers the nearest entry for the colours that it has been asked for. A `reserved` first entry is for transparency alone. */
function createLookup(palette: Uint8Array, reserved: 0 | 1 = 0): (color: number) => number {
  const nearest = new NearestColor(palette.subarray(4 * reserved));
  const find = (color: number): number =>
    reserved && color === 0
      ? 0
      : reserved + nearest.find(color & 255, (color >> 8) & 255, (color >> 16) & 255, color >>> 24);
  const colors = new Int32Array(1 << CACHE_BITS);
  const indices = new Uint8Array(1 << CACHE_BITS).fill(find(0));
  return (color) => {
    const slot = Math.imul(color, 0x9e3779b1) >>> (32 - CACHE_BITS);
    if (colors[slot] !== color) {
      colors[slot] = color;
      indices[slot] = find(color);
    }
    return indices[slot];
  };
}

/**
 * Floyd and Steinberg's error diffusion, on colour alone. A pixel that the palette has exactly takes no error, so that
 * flat areas stay flat.
 */
function ditherPixels(pixels: Int32Array, width: number, palette: Uint8Array, reserved: 0 | 1 = 0): Uint8Array {
  const lookUp = createLookup(palette, reserved);
  const entries = wordsOf(palette);
  const indices = new Uint8Array(pixels.length);
  // Three for each pixel of a row, and of one more on each side.
  let [errors, below] = [new Float32Array(3 * (width + 2)), new Float32Array(3 * (width + 2))];
  for (let at = 0; at < pixels.length; [errors, below] = [below, errors.fill(0)]) {
    for (let place = 3; place <= 3 * width; place += 3, at++) {
      const color = pixels[at];
      if (entries[(indices[at] = lookUp(color))] === color) continue;
      const alpha = color >>> 24;
      let wanted = alpha << 24;
      for (let channel = 0; channel < 3; channel++) {
        const value = Math.round(((color >> (8 * channel)) & 255) + errors[place + channel]);
        wanted |= Math.min(Math.max(value, 0), alpha) << (8 * channel);
      }
      const index = (indices[at] = lookUp(wanted));
      for (let channel = 0, i = place; channel < 3; channel++, i++) {
        const sixteenth = (((wanted >> (8 * channel)) & 255) - palette[4 * index + channel]) * (DITHER_STRENGTH / 16);
        errors[i + 3] += 7 * sixteenth;
        below[i - 3] += 3 * sixteenth;
        below[i] += 5 * sixteenth;
        below[i + 3] += sixteenth;
      }
    }
  }
  return indices;
}

/** With a palette that is given. */
export function mapToPalette(pixels: Int32Array, width: number, palette: Uint8Array, dither: boolean): Indexed {
  if (dither) return { palette, indices: ditherPixels(pixels, width, palette) };
  const lookUp = createLookup(palette);
  const indices = new Uint8Array(pixels.length);
  for (let at = 0; at < pixels.length; at++) indices[at] = lookUp(pixels[at]);
  return { palette, indices };
}

/** Nothing is lost if the pixels have no more than `colorCount` colours. If any is transparent, that is the first. */
export function quantize(pixels: Int32Array, width: number, colorCount: number, dither: boolean): Indexed {
  const histogram = new Histogram(pixels);
  const reserved = histogram.hasTransparent ? 1 : 0;
  const means = meansOf(histogram);
  const chosen = choosePalette(histogram, means, colorCount - reserved);
  const palette = joinBytes([new Uint8Array(4 * reserved), chosen]);
  const isLossless = histogram.isExact && histogram.cellCount + reserved <= colorCount;
  if (dither && !isLossless) return { palette, indices: ditherPixels(pixels, width, palette, reserved) };
  const nearest = new NearestColor(chosen);
  const cellIndices = Uint8Array.from(
    { length: histogram.cellCount },
    (_, cell) =>
      reserved + nearest.find(means[4 * cell], means[4 * cell + 1], means[4 * cell + 2], means[4 * cell + 3]),
  );
  const indices = new Uint8Array(pixels.length);
  for (let at = 0, color = 0, index = 0; at < pixels.length; at++) {
    if (pixels[at] !== color) index = (color = pixels[at]) === 0 ? 0 : cellIndices[histogram.cellOf(color)];
    indices[at] = index;
  }
  return { palette, indices };
}
