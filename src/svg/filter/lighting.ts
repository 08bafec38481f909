// feDiffuseLighting and feSpecularLighting, which light an image's alpha as a height map. Vectors are in device pixels.
import * as vec3 from 'gl-matrix/esm/vec3.js';
import type { Transform } from '../../geometry/transform';
import { Pixmap } from '../../pixmap/pixmap';
import { ownColor } from '../document/style';
import { DEGREE, numberOf } from '../document/values';
import type { SvgNode } from '../document/xml';
import { EMPTY, type PrimitiveReader, toByte } from './primitive';
import { colorIn } from './tables';

/** Sets `ray` to the unit vector from a point to the light, and returns the share of the light that falls there. */
type Lamp = (ray: number[], point: number[]) => number;

const MAX_SHININESS = 128;

function lampOf({ tag, attributes }: SvgNode, unit: Transform): Lamp {
  const read = (name: string, fallback: number = 0): number => numberOf(attributes[name], fallback);
  if (tag === 'feDistantLight') {
    const [azimuth, elevation] = [read('azimuth') * DEGREE, read('elevation') * DEGREE];
    const [x, y, z] = [
      Math.cos(azimuth) * Math.cos(elevation),
      Math.sin(azimuth) * Math.cos(elevation),
      Math.sin(elevation),
    ];
    return (ray) => (vec3.set(ray, x, y, z), 1);
  }
  const place = (...names: string[]): number[] => {
    const { x, y } = unit.apply(read(names[0]), read(names[1]));
    return [x, y, (read(names[2]) * Math.hypot(unit.a, unit.b, unit.c, unit.d)) / Math.SQRT2];
  };
  const position = place('x', 'y', 'z');
  const axis = place('pointsAtX', 'pointsAtY', 'pointsAtZ');
  vec3.normalize(axis, vec3.subtract(axis, position, axis));
  const rim = Math.max(Math.cos(read('limitingConeAngle', 90) * DEGREE), 0);
  const focus = read('specularExponent', 1) > 0 ? read('specularExponent', 1) : 1;
  return (ray, point) => {
    vec3.normalize(ray, vec3.subtract(ray, position, point));
    if (tag === 'fePointLight') return 1;
    return vec3.dot(ray, axis) > rim ? vec3.dot(ray, axis) ** focus : 0;
  };
}

/** Sobel's slope of the byte at `at`, from `back` to `ahead`. A step of zero marks a side where the image ends. */
function slopeAt(data: Uint8Array, at: number, back: number, ahead: number, left: number, right: number): number {
  let rise = 2 * (data[at + ahead] - data[at + back]);
  if (left) rise += data[at + left + ahead] - data[at + left + back];
  if (right) rise += data[at + right + ahead] - data[at + right + back];
  return rise / (left && right ? 4 : 3) / (back && ahead ? 255 : 255 / 2);
}

export const lighting: PrimitiveReader = (node) => {
  const { tag, attributes, children } = node;
  const light = children.find((child) => /^fe(?:Distant|Point|Spot)Light$/.test(child.tag));
  if (light === undefined) return EMPTY;
  const isDiffuse = tag === 'feDiffuseLighting';
  const relief = numberOf(attributes.surfaceScale, 1);
  const gain = numberOf(attributes[isDiffuse ? 'diffuseConstant' : 'specularConstant'], 1);
  const shininess = Math.min(Math.max(numberOf(attributes.specularExponent, 1), 1), MAX_SHININESS);
  return {
    inputs: [attributes.in],
    onlyReadsAlpha: true,
    cost: 16,
    reach: () => 1,
    run([{ width, height, data }], frame): Pixmap {
      const lamp = lampOf(light, frame.unitToDevice);
      const { red, green, blue } = colorIn(frame, ownColor(node, 'lighting'));
      const out = new Pixmap(width, height);
      const [point, normal, ray] = Array.from({ length: 3 }, () => [NaN, NaN, NaN]);
      for (let y = 0, at = 0; y < height; y++) {
        const [up, down] = [y > 0 ? -4 * width : 0, y < height - 1 ? 4 * width : 0];
        for (let x = 0; x < width; x++, at += 4) {
          const left = x > 0 ? -4 : 0;
          const right = x < width - 1 ? 4 : 0;
          const slopeX = slopeAt(data, at + 3, left, right, up, down);
          const slopeY = slopeAt(data, at + 3, up, down, left, right);
          vec3.normalize(normal, vec3.set(normal, -relief * slopeX, -relief * slopeY, 1));
          vec3.set(point, frame.box.x0 + x, frame.box.y0 + y, (relief * data[at + 3]) / 255);
          const share = gain * lamp(ray, point);
          // A highlight depends on the direction halfway between the light and the eye.
          if (!isDiffuse) vec3.normalize(ray, vec3.set(ray, ray[0], ray[1], ray[2] + 1));
          const facing = Math.max(vec3.dot(normal, ray), 0);
          const strength = share * (isDiffuse ? facing : facing ** shininess);
          out.data[at] = toByte(strength * red);
          out.data[at + 1] = toByte(strength * green);
          out.data[at + 2] = toByte(strength * blue);
          out.data[at + 3] = isDiffuse ? 255 : toByte(strength * Math.max(red, green, blue));
        }
      }
      return out;
    },
  };
};
