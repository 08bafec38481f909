// Diffuse and specular light on an image's alpha.
import type { Transform } from '../geometry/transform';
import { growBox } from '../support/box';
import { extended, extendedNeeds } from './edges';
import { Light } from './layout';
import type { LightPoint } from './nodes';
import { type Image, type Operation, type Place, REACHABLE, bounded } from './operation';
import { colorIn } from './pointwise';
import type { SettingsOf } from './settings';
import { Workspace, forEachRow } from './workspace';

type Settings = SettingsOf<'diffuse-light' | 'specular-light'>;

function inPixels(point: LightPoint, { a, b, c, d, e, f }: Transform): number[] {
  const { x, y, z } = point;
  return [a * x + c * y + e, b * x + d * y + f, (z * Math.hypot(a, b, c, d)) / Math.SQRT2].map(bounded);
}

/** The parameters of the loop, and the whole pixel that a near light is over. */
function lampOf(
  { kind, light, color, surfaceScale, gain, shininess }: Settings,
  place: Place,
): [Float32Array, number, number] {
  const lamp = new Float32Array(Light.blue + 1);
  const { red, green, blue } = colorIn(place, color);
  lamp.set(
    [red, green, blue].map((level) => level * bounded(gain)),
    Light.red,
  );
  lamp[Light.relief] = bounded(surfaceScale) / 255;
  lamp[Light.shininess] = kind === 'specular-light' ? shininess : 0;
  if (light.kind === 'distant') {
    const { azimuth, elevation } = light;
    // The light turns with the drawing.
    const { a, b, c, d } = place.transform;
    const [x, y] = [a * Math.cos(azimuth) + c * Math.sin(azimuth), b * Math.cos(azimuth) + d * Math.sin(azimuth)];
    const level = Math.cos(elevation) / Math.hypot(x, y);
    lamp.set([x * level, y * level, Math.sin(elevation)], Light.x);
    return [lamp, 0, 0];
  }
  const position = inPixels(light.position, place.transform);
  const [column, row] = position.map(Math.floor);
  lamp.set([position[0] - column, position[1] - row, position[2]], Light.x);
  if (light.kind === 'spot') {
    const axis = inPixels(light.target, place.transform).map((value, index) => position[index] - value);
    lamp.set(
      axis.map((value) => value / (Math.hypot(...axis) || 1)),
      Light.axisX,
    );
    lamp[Light.rim] = Math.max(Math.cos(light.coneAngle), 0);
    lamp[Light.focus] = bounded(light.exponent);
  }
  return [lamp, column, row];
}

export function lighting(settings: Settings, place: Place): Operation {
  return {
    cost: settings.kind === 'specular-light' ? 20 : 10,
    colors: 'unread',
    needs: (box) => extendedNeeds(growBox(box, 1), place.region, 'pad'),
    reach: () => REACHABLE,
    run(box, read, rasterizer): Image {
      const image = extended(growBox(box, 1), place.region, 'pad', (part) => read(0, part), rasterizer);
      const [lamp, column, row] = lampOf(settings, place);
      const isNear = settings.light.kind !== 'distant';
      return Workspace.image(box, 1, (space, band) => {
        const { start: corner, strideBytes } = space.load(image, growBox(band, 1));
        const light = space.store(lamp);
        return forEachRow(space.plane(band), (start, end, y) => {
          const from = corner + (y - band.y0 + 1) * strideBytes + 4;
          space.loops.lightRow(start, end, from, strideBytes, light, isNear, column - band.x0, row - y);
        });
      });
    },
  };
}
