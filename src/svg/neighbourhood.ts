// Filter primitives that read a pixel's neighbours: convolution and lighting.
import type { Transform } from '../geometry/transform';
import { type Plane, type Size, mapColors } from './primitives';
import type { Style } from './style';
import { DEGREE, numbers } from './values';
import type { SvgNode } from './xml';

type Vector = [number, number, number];
const within = (value: number, high: number): number => (value > 0 ? Math.min(value, high) : 0);
const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const numberIn = (attributes: Style, name: string, fallback = 0): number => numbers(attributes[name])[0] ?? fallback;

function unit(vector: Vector): Vector {
  const size = Math.sqrt(dot(vector, vector)) || 1;
  return [vector[0] / size, vector[1] / size, vector[2] / size];
}

export function convolve(plane: Plane, { width, height }: Size, attributes: Style): Plane {
  const [columns = 3, rows = columns] = numbers(attributes.order).map(Math.trunc);
  const weights = numbers(attributes.kernelMatrix).reverse();
  const [targetX, targetY] = [
    numberIn(attributes, 'targetX', columns >> 1),
    numberIn(attributes, 'targetY', rows >> 1),
  ].map(Math.trunc);
  const out = new Float32Array(plane.length);
  if (weights.length !== columns * rows || targetX < 0 || targetX >= columns || targetY < 0 || targetY >= rows)
    return out;
  const divisor = numberIn(attributes, 'divisor') || weights.reduce((sum, weight) => sum + weight, 0) || 1;
  const bias = numberIn(attributes, 'bias');
  const keepsAlpha = attributes.preserveAlpha === 'true';
  const source = keepsAlpha ? mapColors(plane, (pixel, c) => (c === 3 ? 1 : pixel[c])) : plane;
  const edge = (at: number, size: number): number =>
    attributes.edgeMode === 'wrap'
      ? ((at % size) + size) % size
      : attributes.edgeMode === 'none' && (at < 0 || at >= size)
        ? NaN
        : within(at, size - 1);
  for (let at = 0; at < out.length; at += 4) {
    const x = (at / 4) % width;
    const y = (at / 4 - x) / width;
    for (let i = 0; i < weights.length; i++) {
      const from =
        4 * (edge(y - targetY + Math.floor(i / columns), height) * width + edge(x - targetX + (i % columns), width));
      if (from >= 0) for (let c = 0; c < 4; c++) out[at + c] += (source[from + c] * weights[i]) / divisor;
    }
    const alpha = (out[at + 3] = keepsAlpha ? plane[at + 3] : within(out[at + 3] + bias, 1));
    for (let c = 0; c < 3; c++)
      out[at + c] = within(keepsAlpha ? (out[at + c] + bias) * alpha : out[at + c] + bias * alpha, alpha);
  }
  return out;
}

/** Lights the plane's alpha as a height map. `transform` takes the light's coordinates to pixels. */
export function light(
  plane: Plane,
  { width, height }: Size,
  { tag, attributes, children }: SvgNode,
  color: number[],
  transform: Transform,
): Plane {
  const out = new Float32Array(plane.length);
  const lamp = children.find((child) => child.tag.endsWith('Light'));
  if (!lamp) return out;
  const read = (name: string, fallback = 0): number => numberIn(lamp.attributes, name, fallback);
  const place = (...names: string[]): Vector => {
    const { x, y } = transform.apply(read(names[0]), read(names[1]));
    return [x, y, read(names[2]) * transform.maxScale];
  };
  const [azimuth, elevation] = [read('azimuth') * DEGREE, read('elevation') * DEGREE];
  const distant: Vector = [
    Math.cos(azimuth) * Math.cos(elevation),
    Math.sin(azimuth) * Math.cos(elevation),
    Math.sin(elevation),
  ];
  const position = place('x', 'y', 'z');
  const aim = unit(place('pointsAtX', 'pointsAtY', 'pointsAtZ').map((value, i) => position[i] - value) as Vector);
  const [cone, focus] = [Math.max(Math.cos(read('limitingConeAngle', 90) * DEGREE), 0), read('specularExponent', 1)];
  const isDiffuse = tag === 'feDiffuseLighting';
  const [relief, gain, shine] = [
    'surfaceScale',
    isDiffuse ? 'diffuseConstant' : 'specularConstant',
    'specularExponent',
  ].map((name) => numberIn(attributes, name, 1));
  const z = (x: number, y: number): number =>
    relief * plane[4 * (within(y, height - 1) * width + within(x, width - 1)) + 3];
  for (let at = 0; at < out.length; at += 4) {
    const x = (at / 4) % width;
    const y = (at / 4 - x) / width;
    const corners = z(x - 1, y - 1) - z(x + 1, y + 1);
    const others = z(x - 1, y + 1) - z(x + 1, y - 1);
    const normal = unit([
      (corners + others + 2 * (z(x - 1, y) - z(x + 1, y))) / 4,
      (corners - others + 2 * (z(x, y - 1) - z(x, y + 1))) / 4,
      1,
    ]);
    const ray =
      lamp.tag === 'feDistantLight' ? distant : unit([position[0] - x, position[1] - y, position[2] - z(x, y)]);
    const spot = lamp.tag !== 'feSpotLight' ? 1 : dot(ray, aim) > cone ? dot(ray, aim) ** focus : 0;
    const strength =
      spot *
      gain *
      (isDiffuse ? dot(normal, ray) : Math.max(dot(normal, unit([ray[0], ray[1], ray[2] + 1])), 0) ** shine);
    for (let c = 0; c < 3; c++) out[at + c] = within(strength * color[c], 1);
    out[at + 3] = isDiffuse ? 1 : Math.max(out[at], out[at + 1], out[at + 2]);
  }
  return out;
}
