// Averages an image over a pixel's footprint, which may be long and thin. It picks the halving of the image at which the
// footprint is one or two texels wide, and spreads taps along both of the footprint's axes.
import type { ImageShader } from '../paint/pattern';
import type { Pixmap } from '../pixmap/pixmap';
import type { Box } from '../support/box';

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

function mixLanes(from: number, to: number, weight: number): number {
  return ((Math.imul(from, 256 - weight) + Math.imul(to, weight) + HALVES) >>> 8) & LANES;
}

/** Texel centres are on whole numbers. */
function bilinear({ texels, first, stride, lastColumn, lastRow }: Level, x: number, y: number): number {
  const fixedX = (256 * held(x, lastColumn) + 0.5) | 0;
  const fixedY = (256 * held(y, lastRow) + 0.5) | 0;
  const across = fixedX & 255;
  const down = fixedY & 255;
  const upper = first + (fixedY >> 8) * stride + (fixedX >> 8);
  const lower = down > 0 ? upper + stride : upper;
  const right = (across + 255) >> 8;
  const a = texels[upper];
  const b = texels[upper + right];
  const c = texels[lower];
  const d = texels[lower + right];
  const even = mixLanes(mixLanes(a & LANES, b & LANES, across), mixLanes(c & LANES, d & LANES, across), down);
  const oddUpper = mixLanes((a >> 8) & LANES, (b >> 8) & LANES, across);
  return even | (mixLanes(oddUpper, mixLanes((c >> 8) & LANES, (d >> 8) & LANES, across), down) << 8);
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

/** Positions are in the image's texels, from the corner of its `part`. A result is a pixel's four bytes. */
export class QuadSampler {
  private readonly levels: (Level | undefined)[] = Array.from({ length: MAX_HALVINGS + 1 });
  private readonly isNearest: boolean;
  private readonly isBicubic: boolean;

  constructor(private readonly image: ImageShader) {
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

  /** The sampling alone. */
  at(x: number, y: number): number {
    const level = (this.levels[0] ??= this.makeLevel(0));
    if (this.isNearest) return nearest(level, x - 0.5, y - 0.5);
    return this.isBicubic ? bicubic(level, x - 0.5, y - 0.5) : bilinear(level, x - 0.5, y - 0.5);
  }

  /** The average over an ellipse, given by the entries of J Jᵀ, where J holds the texels that a step of one pixel makes. */
  over(x: number, y: number, xx: number, xy: number, yy: number): number {
    const mean = (xx + yy) / 2;
    const lean = (xx - yy) / 2;
    const spread = Math.sqrt(lean * lean + xy * xy);
    const length = Math.sqrt(mean + spread);
    if (!(length > 1 + TAP_SLACK)) return this.at(x, y);
    const width = Math.sqrt(held(mean - spread, Infinity));
    const finest = held(Math.max(width + TAP_SLACK, length / MAX_ANISOTROPY, 1), 2 ** MAX_HALVINGS) || 1;
    const halvings = 31 - Math.clz32(finest);
    const level = (this.levels[halvings] ??= this.makeLevel(halvings));
    const texel = 1 << halvings;
    const alongCount = Math.ceil(held(length / texel - TAP_SLACK, 2 * MAX_ANISOTROPY)) || 1;
    const acrossCount = width / texel - TAP_SLACK > 1 ? 2 : 1;

    // A tap is itself a texel wide, so the taps span that much less than the footprint.
    const alongStep = alongCount > 1 ? (length - texel) / (alongCount - 1) : 0;
    const acrossStep = acrossCount > 1 ? width - texel : 0;
    const axisX = lean >= 0 ? lean + spread || 1 : xy;
    const axisY = lean >= 0 ? xy : spread - lean;
    const toUnit = 1 / Math.sqrt(axisX * axisX + axisY * axisY);
    const { scaleX, scaleY } = level;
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
        const tap = isBicubic ? bicubic(level, tapX, tapY) : bilinear(level, tapX, tapY);
        even += tap & LANES;
        odd += (tap >> 8) & LANES;
      }
    }
    const share = 1 / count;
    const low = ((even & 0xffff) * share + 0.5) | (((odd & 0xffff) * share + 0.5) << 8);
    return low | (((even >> 16) * share + 0.5) << 16) | (((odd >> 16) * share + 0.5) << 24);
  }
}
