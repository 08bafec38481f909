// Filter primitives, over planes of premultiplied RGBA floats from 0 to 1 that share one size.
import { Canvas } from '../canvas/canvas';
import { Pixmap } from '../pixmap/pixmap';
import type { BlendMode } from '../paint/blend-mode';
import { Paint } from '../paint/paint';
import type { Style } from './style';
import { DEGREE, numbers } from './values';

export type Plane = Float32Array;
export interface Size {
  readonly width: number;
  readonly height: number;
}

const clamp = (value: number): number => (value > 0 ? (value < 1 ? value : 1) : 0);
export const toLinear = (value: number): number =>
  value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
export const toSrgb = (value: number): number =>
  value <= 0.0031308 ? value * 12.92 : 1.055 * value ** (1 / 2.4) - 0.055;
export const planeOf = ({ data }: Pixmap): Plane => new Float32Array(data).map((byte) => byte / 255);

export function pixmapOf(plane: Plane, { width, height }: Size): Pixmap {
  const pixmap = new Pixmap(width, height);
  for (let i = 0; i < plane.length; i++) pixmap.data[i] = Math.round(255 * clamp(Math.min(plane[i], plane[i | 3])));
  return pixmap;
}

/** Computes each channel from the pixel's straight-alpha values. */
export function mapColors(plane: Plane, channelOf: (pixel: Float32Array, channel: number) => number): Plane {
  const out = new Float32Array(plane.length);
  const pixel = new Float32Array(4);
  for (let at = 0; at < plane.length; at += 4) {
    pixel[3] = plane[at + 3];
    for (let c = 0; c < 3; c++) pixel[c] = pixel[3] > 0 ? plane[at + c] / pixel[3] : 0;
    const alpha = (out[at + 3] = clamp(channelOf(pixel, 3)));
    if (alpha > 0) for (let c = 0; c < 3; c++) out[at + c] = alpha * clamp(channelOf(pixel, c));
  }
  return out;
}

export function colorMatrix(plane: Plane, { type = 'matrix', values }: Style): Plane {
  let matrix = numbers(values);
  const luma = [0.213, 0.715, 0.072];
  if (type === 'luminanceToAlpha') matrix = [...new Array<number>(15).fill(0), 0.2125, 0.7154, 0.0721, 0, 0];
  if (type === 'saturate' || type === 'hueRotate') {
    const angle = type === 'saturate' ? 0 : (matrix[0] ?? 0) * DEGREE;
    const kept = type === 'saturate' ? Math.max(matrix[0] ?? 1, 0) : Math.cos(angle);
    const turn = [
      [-0.213, -0.715, 0.928],
      [0.143, 0.14, -0.283],
      [-0.787, 0.715, 0.072],
    ];
    matrix = [
      ...turn.flatMap((row, r) => [
        ...row.map((sine, c) => luma[c] + kept * (Number(r === c) - luma[c]) + sine * Math.sin(angle)),
        0,
        0,
      ]),
      0,
      0,
      0,
      1,
      0,
    ];
  }
  if (matrix.length !== 20) return plane;
  return mapColors(
    plane,
    (p, c) =>
      matrix[5 * c] * p[0] +
      matrix[5 * c + 1] * p[1] +
      matrix[5 * c + 2] * p[2] +
      matrix[5 * c + 3] * p[3] +
      matrix[5 * c + 4],
  );
}

export function transferOf(attributes: Style = {}): (value: number) => number {
  const table = numbers(attributes.tableValues);
  const last = table.length - 1;
  const [slope, amplitude, exponent] = ['slope', 'amplitude', 'exponent'].map(
    (name) => numbers(attributes[name])[0] ?? 1,
  );
  const [intercept, offset] = ['intercept', 'offset'].map((name) => numbers(attributes[name])[0] ?? 0);
  if (attributes.type === 'linear') return (value) => slope * value + intercept;
  if (attributes.type === 'gamma') return (value) => amplitude * value ** exponent + offset;
  if (attributes.type === 'discrete' && last >= 0)
    return (value) => table[Math.min(Math.floor(value * table.length), last)];
  if (attributes.type !== 'table' || last < 0) return (value) => value;
  return (value) => {
    const index = Math.min(Math.floor(value * last), last);
    return table[index] + (value * last - index) * (table[Math.min(index + 1, last)] - table[index]);
  };
}

export function composite(top: Plane, bottom: Plane, attributes: Style = {}): Plane {
  const { operator } = attributes;
  const [k1, k2, k3, k4] = ['k1', 'k2', 'k3', 'k4'].map((name) => numbers(attributes[name])[0] ?? 0);
  const arithmetic = (i: number): number => clamp(k1 * top[i] * bottom[i] + k2 * top[i] + k3 * bottom[i] + k4);
  if (operator === 'arithmetic') return top.map((_, i) => Math.min(arithmetic(i), arithmetic(i | 3)));
  return top.map((value, i) => {
    const own =
      operator === 'in' || operator === 'atop'
        ? bottom[i | 3]
        : operator === 'out' || operator === 'xor'
          ? 1 - bottom[i | 3]
          : 1;
    const other = operator === 'in' || operator === 'out' ? 0 : operator === 'lighter' ? 1 : 1 - top[i | 3];
    return clamp(value * own + bottom[i] * other);
  });
}

export function blend(top: Plane, bottom: Plane, size: Size, blendMode: BlendMode): Plane {
  const canvas = new Canvas(pixmapOf(bottom, size));
  canvas.drawPixmap(pixmapOf(top, size), 0, 0, { paint: Paint.color('black').with({ blendMode }) });
  return planeOf(canvas.flush());
}

export function blur(plane: Plane, size: Size, sigma: number, sigmaY: number): Plane {
  if (sigma < 0 || sigmaY < 0 || sigma + sigmaY === 0) return plane;
  const canvas = new Canvas(size.width, size.height);
  canvas.pushLayer({ filter: { kind: 'blur', sigma, sigmaY } });
  canvas.drawPixmap(pixmapOf(plane, size), 0, 0);
  canvas.popLayer();
  return planeOf(canvas.flush());
}

/** Fills each pixel from the one at the column and row that the two functions give. */
export function gather(
  plane: Plane,
  { width, height }: Size,
  columnOf: (x: number, at: number) => number,
  rowOf: (y: number, at: number) => number,
): Plane {
  const out = new Float32Array(plane.length);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) {
      const column = Math.round(columnOf(x, at));
      const row = Math.round(rowOf(y, at));
      if (column >= 0 && column < width && row >= 0 && row < height)
        for (let c = 0; c < 4; c++) out[at + c] = plane[4 * (row * width + column) + c];
    }
  }
  return out;
}

/** Erodes or dilates in passes whose reach doubles. */
export function morphology(
  plane: Plane,
  size: Size,
  radii: number[],
  pick: (a: number, b: number, c: number) => number,
): Plane {
  for (const axis of [0, 1]) {
    const radius = Math.min(Math.round(radii[axis]), axis ? size.height : size.width);
    for (let reached = 0; reached < radius;) {
      const step = Math.min(reached + 1, radius - reached);
      const [ahead, behind] = [step, -step].map((by) =>
        gather(
          plane,
          size,
          (x) => (axis ? x : x + by),
          (y) => (axis ? y + by : y),
        ),
      );
      plane = plane.map((value, i) => pick(value, ahead[i], behind[i]));
      reached += step;
    }
  }
  return plane;
}
