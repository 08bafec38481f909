// Averages an image over a pixel's footprint, which may be long and thin. It picks the halving of the image at which the
// footprint is one or two texels wide, and spreads taps along both of the footprint's axes.
import type { Transform } from '../geometry/transform';
import type { ImageShader } from '../paint/pattern';
import type { Pixmap } from '../pixmap/pixmap';
import type { Box } from '../support/box';
import type { Footprint } from './quad-map';

/** A footprint that is longer than this many times its width is blurred across, to bound the taps. */
const MAX_ANISOTROPY = 16;
/** No image has a side of more than 2^16. */
const MAX_HALVINGS = 16;
/** A footprint may be this much over a whole number of texels without one more tap. */
const TAP_SLACK = 1 / 32;
/** With more taps than this, their average is the filter, and each is bilinear. */
const MAX_BICUBIC_TAPS = 4;
/** Two channels of a texel, each with room for a product with a weight of up to 256. */
const LANES = 0x00ff00ff;
const HALVES = 0x00800080;

/** The part of an image that may be read, at one resolution. */
interface Level {
  readonly texels: Int32Array;
  readonly first: number;
  readonly stride: number;
  readonly lastColumn: number;
  readonly lastRow: number;
  /** Its texels in each of the image's own. */
  readonly scaleX: number;
  readonly scaleY: number;
}

function levelOver(pixels: Pixmap, box: Box, part: Box): Level {
  const { data, width } = pixels;
  const aligned = data.byteOffset % 4 === 0 ? data : data.slice();
  return {
    texels: new Int32Array(aligned.buffer, aligned.byteOffset, aligned.length / 4),
    first: box.y0 * width + box.x0,
    stride: width,
    lastColumn: box.x1 - box.x0 - 1,
    lastRow: box.y1 - box.y0 - 1,
    scaleX: (box.x1 - box.x0) / (part.x1 - part.x0),
    scaleY: (box.y1 - box.y0) / (part.y1 - part.y0),
  };
}

/** NaN becomes zero. */
function held(value: number, last: number): number {
  return value > 0 ? (value < last ? value : last) : 0;
}

/** The two channels of four texels that `LANES` picks, mixed by weights that add up to 256. */
function mixLanes(a: number, b: number, c: number, d: number, across: number, down: number): number {
  const upper = ((Math.imul(a & LANES, 256 - across) + Math.imul(b & LANES, across) + HALVES) >> 8) & LANES;
  const lower = ((Math.imul(c & LANES, 256 - across) + Math.imul(d & LANES, across) + HALVES) >> 8) & LANES;
  return ((Math.imul(upper, 256 - down) + Math.imul(lower, down) + HALVES) >> 8) & LANES;
}

/** Takes a position within the level, in 256ths of a texel. Texel centres are on whole numbers. */
function bilinear({ texels, first, stride }: Level, fixedX: number, fixedY: number): number {
  const across = fixedX & 255;
  const down = fixedY & 255;
  const upper = (first + Math.imul(fixedY >> 8, stride) + (fixedX >> 8)) | 0;
  // A neighbour with no weight may lie outside, and is not read.
  const lower = (upper + Math.imul((down + 255) >> 8, stride)) | 0;
  const right = (across + 255) >> 8;
  const a = texels[upper];
  const b = texels[upper + right];
  const c = texels[lower];
  const d = texels[lower + right];
  return mixLanes(a, b, c, d, across, down) | (mixLanes(a >> 8, b >> 8, c >> 8, d >> 8, across, down) << 8);
}

function fixed(value: number, last: number): number {
  return (256 * held(value, last) + 0.5) | 0;
}

/** The Mitchell-Netravali filter, with B = C = 1/3. */
function mitchell(distance: number): number {
  const d = Math.abs(distance);
  return (d < 1 ? (21 * d - 36) * d * d + 16 : ((36 - 7 * d) * d - 60) * d + 32) / 18;
}

function bicubic({ texels, first, stride, lastColumn, lastRow }: Level, x: number, y: number): number {
  const centerX = held(x + 1, lastColumn + 2) - 1;
  const centerY = held(y + 1, lastRow + 2) - 1;
  let red = 0.5;
  let green = 0.5;
  let blue = 0.5;
  let alpha = 0.5;
  for (let row = Math.floor(centerY) - 1; row <= centerY + 2; row++) {
    const rowWeight = mitchell(row - centerY);
    for (let column = Math.floor(centerX) - 1; column <= centerX + 2; column++) {
      const texel = texels[first + held(row, lastRow) * stride + held(column, lastColumn)];
      const weight = rowWeight * mitchell(column - centerX);
      red += weight * (texel & 255);
      green += weight * ((texel >> 8) & 255);
      blue += weight * ((texel >> 16) & 255);
      alpha += weight * (texel >>> 24);
    }
  }
  const most = held(alpha, 255) | 0;
  return held(red, most) | (held(green, most) << 8) | (held(blue, most) << 16) | (most << 24);
}

function nearest({ texels, first, stride, lastColumn, lastRow }: Level, x: number, y: number): number {
  return texels[first + ((held(y, lastRow) + 0.5) | 0) * stride + ((held(x, lastColumn) + 0.5) | 0)];
}

export class QuadSampler {
  private readonly levels: (Level | undefined)[] = Array.from({ length: MAX_HALVINGS + 1 });
  private readonly isNearest: boolean;
  private readonly isBicubic: boolean;

  /** `toTexels` scales and moves the unit square onto the image's source. */
  constructor(
    private readonly image: ImageShader,
    private readonly toTexels: Transform,
  ) {
    this.isNearest = image.sampling === 'nearest';
    this.isBicubic = image.sampling === 'bicubic';
  }

  private makeLevel(halvings: number): Level {
    const { texture, part } = this.image;
    if (halvings === 0) return levelOver(texture.pixels, part, part);
    const [columns, rows] = [part.x1 - part.x0, part.y1 - part.y0].map((side) => Math.ceil(side / 2 ** halvings));
    const reduced = texture.reduced(part, columns, rows);
    return levelOver(reduced, reduced.boxAt(0, 0), part);
  }

  /** A pixel's four bytes. */
  colorOf({ u, v, uPerX, vPerX, uPerY, vPerY }: Footprint): number {
    const { a: columns, d: rows, e, f } = this.toTexels;
    const { part, prefilter } = this.image;
    const x = u * columns + (e - part.x0);
    const y = v * rows + (f - part.y0);
    // The footprint is the ellipse of this matrix, whose eigenvalues are the squares of its length and width in texels.
    const xx = columns * columns * (uPerX * uPerX + uPerY * uPerY);
    const xy = columns * rows * (uPerX * vPerX + uPerY * vPerY);
    const yy = rows * rows * (vPerX * vPerX + vPerY * vPerY);
    const mean = (xx + yy) / 2;
    const lean = (xx - yy) / 2;
    const spread = Math.sqrt(lean * lean + xy * xy);
    const length = Math.sqrt(mean + spread);
    if (!(prefilter && length > 1 + TAP_SLACK)) {
      const full = (this.levels[0] ??= this.makeLevel(0));
      if (this.isNearest || this.isBicubic) return (this.isNearest ? nearest : bicubic)(full, x - 0.5, y - 0.5);
      return bilinear(full, fixed(x - 0.5, full.lastColumn), fixed(y - 0.5, full.lastRow));
    }
    const width = Math.sqrt(held(mean - spread, Infinity));
    const finest = held(Math.max(width + TAP_SLACK, length / MAX_ANISOTROPY, 1), 2 ** MAX_HALVINGS) || 1;
    const halvings = 31 - Math.clz32(finest);
    const level = (this.levels[halvings] ??= this.makeLevel(halvings));
    const texel = 1 << halvings;
    const alongCount = Math.ceil(held(length / texel - TAP_SLACK, 2 * MAX_ANISOTROPY)) | 0 || 1;
    const acrossCount = width / texel - TAP_SLACK > 1 ? 2 : 1;

    // A tap is itself a texel wide, so the taps span that much less than the footprint.
    const alongStep = alongCount > 1 ? (length - texel) / (alongCount - 1) : 0;
    const acrossStep = acrossCount > 1 ? width - texel : 0;
    const axisX = lean >= 0 ? lean + spread || 1 : xy;
    const axisY = lean >= 0 ? xy : spread - lean;
    const toUnit = 1 / Math.sqrt(axisX * axisX + axisY * axisY);
    const { scaleX, scaleY, lastColumn, lastRow } = level;
    const alongX = axisX * toUnit * alongStep * scaleX;
    const alongY = axisY * toUnit * alongStep * scaleY;
    const acrossX = -axisY * toUnit * acrossStep * scaleX;
    const acrossY = axisX * toUnit * acrossStep * scaleY;
    const startX = x * scaleX - 0.5 * (1 + alongX * (alongCount - 1) + acrossX);
    const startY = y * scaleY - 0.5 * (1 + alongY * (alongCount - 1) + acrossY);
    const count = alongCount * acrossCount;
    const isBicubic = this.isBicubic && count <= MAX_BICUBIC_TAPS;
    let even = 0;
    let odd = 0;
    for (let j = 0; j < acrossCount; j++) {
      for (let i = 0; i < alongCount; i++) {
        const tapX = startX + i * alongX + j * acrossX;
        const tapY = startY + i * alongY + j * acrossY;
        const tap = isBicubic
          ? bicubic(level, tapX, tapY)
          : bilinear(level, fixed(tapX, lastColumn), fixed(tapY, lastRow));
        even = (even + (tap & LANES)) | 0;
        odd = (odd + ((tap >> 8) & LANES)) | 0;
      }
    }
    const share = 1 / count;
    const low = ((even & 0xffff) * share + 0.5) | (((odd & 0xffff) * share + 0.5) << 8);
    return low | (((even >> 16) * share + 0.5) << 16) | (((odd >> 16) * share + 0.5) << 24);
  }
}
