// A node's own values, each checked and present. Checking them again changes nothing, which is how they are stored.
import type { Rect } from '../geometry/rect';
import { BLEND_MODES } from '../paint/blend-mode';
import { Color, toColor } from '../color/color';
import { type PlainFilter, plainFilter } from '../paint/filter';
import { finiteRect } from '../paint/pattern';
import { Picture } from '../retained/picture';
import {
  between,
  finite,
  flag,
  instanceOf,
  integerBetween,
  nonNegative,
  oneOf,
  positive,
  refuse,
} from '../support/checks';
import type * as Nodes from './nodes';

type Own<Node, Changes = object> = Required<
  Omit<Node, keyof Changes | keyof Nodes.FilterNodeInput | 'backdrop' | 'map' | 'inputs'>
> &
  Changes;

export type Settings =
  | PlainFilter
  | Own<Nodes.OffsetNode>
  | Own<Nodes.FloodNode, { color: Color }>
  | Own<Nodes.PictureNode>
  | Own<Nodes.BlendNode>
  | Own<Nodes.MergeNode>
  | Own<Nodes.ArithmeticNode>
  | Own<Nodes.TransferNode, Record<Nodes.ColorChannel, number[]>>
  | Own<Nodes.ConvolveNode, { weights: number[] }>
  | Own<Nodes.MorphologyNode>
  | Own<Nodes.DisplaceNode>
  | Own<Nodes.NoiseNode, { stitch: Rect | undefined }>
  | Own<Nodes.LightingNode, { color: Color; light: Required<Nodes.FilterLight> }>
  | Own<Nodes.TileNode>;

export type SettingsOf<Kind extends Settings['kind']> = Settings & { kind: Kind };

export const CHANNELS = ['red', 'green', 'blue', 'alpha'] as const;
export const LEVELS = 256;
export const MAX_SHININESS = 128;
const MAX_WEIGHTS = 2 ** 16;

/** By kind, the names of a node's inputs, in their order. A merge has a list of them. */
export const INPUT_NAMES = new Map(
  Object.entries({
    'flood picture turbulence fractal-noise merge': [],
    'blur drop-shadow color-matrix offset transfer convolve dilate erode diffuse-light specular-light tile': ['input'],
    'blend arithmetic': ['input', 'backdrop'],
    displace: ['input', 'map'],
  }).flatMap(([kinds, names]) => kinds.split(' ').map((kind) => [kind, names] as const)),
);

function numbersOf(name: string, values: ArrayLike<number>, most: number): number[] {
  integerBetween(`${name}.length`, values?.length, 1, most);
  return Array.from(values, (value) => finite(name, value));
}

/** A value for each level. */
function sampled(name: string, curve: Nodes.TransferCurve = [0, 1]): number[] {
  const points = typeof curve === 'function' ? [] : numbersOf(name, curve, MAX_WEIGHTS);
  const last = points.length - 1;
  return Array.from({ length: LEVELS }, (_, level) => {
    const at = (level * last) / (LEVELS - 1);
    const [from, to] = [points[Math.floor(at)], points[Math.ceil(at)]];
    const value = typeof curve === 'function' ? curve(level / (LEVELS - 1)) : from + (at % 1) * (to - from);
    return value > 0 ? Math.min(value, 1) : 0;
  });
}

function convolveSettings(node: Nodes.ConvolveNode): Settings {
  const weights = numbersOf('weights', node.weights, MAX_WEIGHTS);
  const columns = node.columns ?? Math.sqrt(weights.length);
  const rows = weights.length / columns;
  if (!Number.isInteger(columns) || !Number.isInteger(rows) || columns < 1)
    refuse('columns', `a whole number that divides the ${weights.length} weights`, columns);
  // Weights that are meant to cancel leave a rounding error.
  const total = Number(weights.reduce((sum, weight) => sum + weight).toFixed(6));
  return {
    kind: 'convolve',
    weights,
    columns,
    targetX: integerBetween('targetX', node.targetX ?? columns >> 1, 0, columns - 1),
    targetY: integerBetween('targetY', node.targetY ?? rows >> 1, 0, rows - 1),
    divisor: finite('divisor', node.divisor || total || 1),
    bias: finite('bias', node.bias ?? 0),
    repeat: oneOf('repeat', node.repeat ?? 'pad', ['pad', 'repeat', 'none']),
    keepsAlpha: flag('keepsAlpha', node.keepsAlpha ?? false),
  };
}

function checkedPoint(name: string, point: Nodes.LightPoint): Nodes.LightPoint {
  return { x: finite(`${name}.x`, point?.x), y: finite(`${name}.y`, point.y), z: finite(`${name}.z`, point.z) };
}

function checkedLight(light: Nodes.FilterLight): Required<Nodes.FilterLight> {
  oneOf('light.kind', light?.kind, ['distant', 'point', 'spot']);
  if (light.kind === 'distant')
    return {
      kind: light.kind,
      azimuth: finite('light.azimuth', light.azimuth),
      elevation: finite('light.elevation', light.elevation),
    };
  const position = checkedPoint('light.position', light.position);
  if (light.kind === 'point') return { kind: light.kind, position };
  return {
    kind: light.kind,
    position,
    target: checkedPoint('light.target', light.target),
    exponent: positive('light.exponent', light.exponent ?? 1),
    coneAngle: finite('light.coneAngle', light.coneAngle ?? Math.PI / 2),
  };
}

export function settingsOf(node: Nodes.FilterNode): Settings {
  switch (node.kind) {
    case 'blur':
    case 'drop-shadow':
    case 'color-matrix':
      return plainFilter(node);
    case 'offset':
      return {
        kind: node.kind,
        offsetX: finite('offsetX', node.offsetX ?? 0),
        offsetY: finite('offsetY', node.offsetY ?? 0),
      };
    case 'flood':
      return { kind: node.kind, color: toColor('color', node.color) };
    case 'picture':
      return { kind: node.kind, picture: instanceOf('picture', node.picture, Picture, 'Picture') };
    case 'blend':
      return { kind: node.kind, blendMode: oneOf('blendMode', node.blendMode ?? 'source-over', BLEND_MODES) };
    case 'merge':
      return { kind: node.kind };
    case 'arithmetic': {
      const [k1, k2, k3, k4] = (['k1', 'k2', 'k3', 'k4'] as const).map((name) => finite(name, node[name] ?? 0));
      return { kind: node.kind, k1, k2, k3, k4 };
    }
    case 'transfer': {
      const [red, green, blue, alpha] = CHANNELS.map((name) => sampled(name, node[name]));
      return { kind: node.kind, red, green, blue, alpha };
    }
    case 'convolve':
      return convolveSettings(node);
    case 'dilate':
    case 'erode':
      return {
        kind: node.kind,
        radius: nonNegative('radius', node.radius),
        radiusY: nonNegative('radiusY', node.radiusY ?? node.radius),
      };
    case 'displace':
      return {
        kind: node.kind,
        scale: finite('scale', node.scale),
        scaleY: finite('scaleY', node.scaleY ?? node.scale),
        channelX: oneOf('channelX', node.channelX ?? 'red', CHANNELS),
        channelY: oneOf('channelY', node.channelY ?? 'green', CHANNELS),
      };
    case 'turbulence':
    case 'fractal-noise':
      return {
        kind: node.kind,
        frequency: nonNegative('frequency', node.frequency),
        frequencyY: nonNegative('frequencyY', node.frequencyY ?? node.frequency),
        octaves: Math.round(nonNegative('octaves', node.octaves ?? 1)),
        seed: Math.trunc(finite('seed', node.seed ?? 0)),
        stitch: node.stitch && finiteRect('stitch', node.stitch).abs(),
      };
    case 'diffuse-light':
    case 'specular-light':
      return {
        kind: node.kind,
        light: checkedLight(node.light),
        color: toColor('color', node.color ?? Color.WHITE),
        surfaceScale: finite('surfaceScale', node.surfaceScale ?? 1),
        gain: finite('gain', node.gain ?? 1),
        shininess: between('shininess', node.shininess ?? 1, 1, MAX_SHININESS),
      };
    case 'tile':
      return { kind: node.kind, tile: finiteRect('tile', node.tile).abs() };
  }
}
