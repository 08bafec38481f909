// Filter graphs of every kind of node, on a layer or a paint. A case is a script, as for the core Canvas.
import { Picture } from 'inkstrip';
import { BUDGET, LIMITS, allowing, checkPixels } from '../checks.mjs';
import { OVERFLOWS, point, rect, transform } from '../shapes.mjs';
import { blendMode, drawCall, drawScript } from './canvas.mjs';

function light(random) {
  const place = () => `{ ...${point(random)}, z: ${random.number()} }`;
  return random.either(
    () => `kind: 'distant', azimuth: ${random.number(7)}, elevation: ${random.number(2)}`,
    () => `kind: 'point', position: ${place()}`,
    () =>
      `kind: 'spot', position: ${place()}, target: ${place()}, exponent: ${random.size(9)}, coneAngle: ${random.size(2)}`,
  );
}

function node(random, input) {
  const fields = (names, make) => names.split(' ').map((name) => `${name}: ${make()}`);
  const sizes = (names, usual) => fields(names, () => random.size(usual));
  const numbers = (names, usual) => fields(names, () => random.number(usual));
  const side = random.pick([1, 2, 3, 5]);
  const [kinds, settings] = random.either(
    () => ['blur', sizes('sigma sigmaY', 5)],
    () => ['drop-shadow', [sizes('sigma', 5), numbers('offsetX offsetY', 9)]],
    () => ['color-matrix', `matrix: new ColorMatrix([${random.numbers(20, 1)}])`],
    () => ['offset', numbers('offsetX offsetY', 9)],
    () => ['flood', `color: '#f808'`],
    () => ['picture', `picture: Picture.record(64, 48, (inner) => inner.fillPath(${rect(random)}, paint))`],
    () => ['blend', `blendMode: '${blendMode(random)}', backdrop: ${input()}`],
    () => ['merge', `inputs: [${random.list(0, 4, input)}]`],
    () => ['arithmetic', [numbers('k1 k2 k3 k4', 1), `backdrop: ${input()}`]],
    () => ['transfer', fields('red alpha', () => `[${random.list(1, 4, () => random.number(1))}]`)],
    () => [
      'convolve',
      `weights: [${random.numbers(side * side, 2)}], targetX: ${random.below(side)}, ${numbers('divisor bias', 1)}, repeat: '${random.word('pad repeat none')}', keepsAlpha: ${random.chance()}`,
    ],
    () => ['dilate erode', sizes('radius radiusY', 5)],
    () => ['displace', [numbers('scale scaleY', 20), `map: ${input()}, channelX: 'alpha'`]],
    () => [
      'turbulence fractal-noise',
      `${sizes('frequency frequencyY', 0.3)}, octaves: ${Math.round(random.size(4))}, seed: ${random.number()}, stitch: ${random.chance() ? rect(random) : undefined}`,
    ],
    () => ['diffuse-light specular-light', [`light: { ${light(random)} }`, sizes('surfaceScale gain', 3)]],
    () => ['tile', `tile: ${rect(random)}`],
  );
  const crop = random.chance(0.2) ? `, crop: ${rect(random)}` : '';
  return `{ kind: '${random.word(kinds)}', input: ${input()}, ${settings}, linearLight: ${random.chance()}${crop} }`;
}

export const filterGraph = {
  generate(random) {
    const inputBefore = (index) => () =>
      index > 0 && random.chance(0.7) ? `nodes[${random.below(index)}]` : `'${random.word('source source-alpha')}'`;
    const region = random.chance() ? `{ region: ${rect(random)} }` : '';
    return [
      `path.circle(30, 20, 15)`,
      ...random.list(1, 5, (index) => `nodes[${index}] = ${node(random, inputBefore(index))}`),
      `filter = new FilterGraph(nodes.at(-1), ${region})`,
      ...(random.chance(0.4) ? [`canvas.concat(${transform(random)})`] : []),
      random.pick(['canvas.pushLayer({ filter }), layers++', 'paint = paint.with({ filter })']),
      random.chance(0.7) ? 'canvas.fillPath(path, paint)' : drawCall(random),
    ].join('\n');
  },
  run(script) {
    const picture = Picture.record(64, 48, (recording) => drawScript(script, recording));
    allowing([LIMITS, OVERFLOWS], () => checkPixels(picture.render({ budget: BUDGET })));
  },
};
