// Each filter primitive's element as a node of the engine's graph, with its lengths in user space.
import type {
  ColorChannel,
  FilterInput,
  FilterLight,
  FilterNode,
  LightPoint,
  TransferCurve,
} from '../../filters/nodes';
import { MAX_SHININESS } from '../../filters/settings';
import type { Rect } from '../../geometry/rect';
import { Transform } from '../../geometry/transform';
import { type BlendMode, MIX_MODES } from '../../paint/blend-mode';
import { ColorMatrix } from '../../paint/color-matrix';
import { DEGREE } from '../../support/numbers';
import { isDataUrl } from '../../support/data-url';
import { ownColor, styleInPlace } from '../document/style';
import { keywordOf, numberOf, numbersOf, pairOf } from '../document/values';
import type { SvgNode, Values } from '../document/xml';
import type { Builder } from '../figures/builder';
import { LUMINANCE_TO_ALPHA } from '../figures/clips';
import { type Scope, transformed } from '../figures/figure';
import { fittedImage } from '../figures/image';
import { recorded } from '../figures/recorded';

export interface Reading {
  readonly builder: Builder;
  readonly scope: Scope;
  /** From the primitives' own units to user space. It only scales and moves. */
  readonly units: Transform;
  /** The result that an `in` names, or without a name the one before. */
  input(name: string | undefined): FilterInput;
  subregionOf(input: FilterInput): Rect;
  /** The primitive's own, once its inputs have been asked for. */
  subregion(): Rect;
}

type PrimitiveReader = (attributes: Values, reading: Reading, element: SvgNode) => FilterNode;

const EMPTY: FilterNode = { kind: 'merge', inputs: [] };
/** A drop shadow's offset and standard deviation. */
const SHADOW_DEFAULT = 2;
const OPERATORS = new Map<string | undefined, BlendMode>(
  Object.entries({ in: 'source-in', out: 'source-out', atop: 'source-atop', xor: 'xor', lighter: 'plus' } as const),
);
const CHANNELS = new Map<string | undefined, ColorChannel>(
  Object.entries({ R: 'red', G: 'green', B: 'blue', A: 'alpha' } as const),
);

/** One length for each axis. A negative one turns the effect off. */
function lengthsOf(text: string | undefined, fallback: number, { a, d }: Transform): [number, number] {
  const [x, y] = pairOf(text, fallback);
  return x < 0 || y < 0 ? [0, 0] : [x * a, y * d];
}

function offsetOf({ dx, dy }: Values, fallback: number, { a, d }: Transform): { offsetX: number; offsetY: number } {
  return { offsetX: a * numberOf(dx, fallback), offsetY: d * numberOf(dy, fallback) };
}

function matrixOf({ type, values }: Values): ColorMatrix {
  if (type === 'luminanceToAlpha') return LUMINANCE_TO_ALPHA;
  if (type === 'saturate') return ColorMatrix.saturation(Math.max(numberOf(values, 1), 0));
  if (type === 'hueRotate') return ColorMatrix.hueRotation(numberOf(values, 0) * DEGREE);
  const entries = numbersOf(values);
  return entries.length === ColorMatrix.IDENTITY.values.length ? new ColorMatrix(entries) : ColorMatrix.IDENTITY;
}

function curveOf(attributes: Values = {}): TransferCurve | undefined {
  const { type } = attributes;
  const [slope, amplitude, exponent] = ['slope', 'amplitude', 'exponent'].map((name) => numberOf(attributes[name], 1));
  const [intercept, offset] = ['intercept', 'offset'].map((name) => numberOf(attributes[name], 0));
  if (type === 'linear') return [intercept, intercept + slope];
  if (type === 'gamma') return (value) => amplitude * value ** exponent + offset;
  const table = numbersOf(attributes.tableValues);
  if (table.length === 0 || (type !== 'discrete' && type !== 'table')) return undefined;
  return type === 'table' ? table : (value) => table[Math.min(Math.floor(value * table.length), table.length - 1)];
}

function lightOf({ tag, attributes }: SvgNode, units: Transform): FilterLight {
  const read = (name: string, fallback: number = 0): number => numberOf(attributes[name], fallback);
  if (tag === 'feDistantLight')
    return { kind: 'distant', azimuth: read('azimuth') * DEGREE, elevation: read('elevation') * DEGREE };
  const pointOf = (...names: string[]): LightPoint => {
    const { x, y } = units.apply(read(names[0]), read(names[1]));
    return { x, y, z: (read(names[2]) * Math.hypot(units.a, units.d)) / Math.SQRT2 };
  };
  const position = pointOf('x', 'y', 'z');
  if (tag === 'fePointLight') return { kind: 'point', position };
  return {
    kind: 'spot',
    position,
    target: pointOf('pointsAtX', 'pointsAtY', 'pointsAtZ'),
    exponent: read('specularExponent', 1) > 0 ? read('specularExponent', 1) : 1,
    coneAngle: read('limitingConeAngle', 90) * DEGREE,
  };
}

const lighting: PrimitiveReader = (attributes, { input, units }, element) => {
  const light = element.children.find((child) => /^fe(?:Distant|Point|Spot)Light$/.test(child.tag));
  if (light === undefined) return EMPTY;
  const isDiffuse = element.tag === 'feDiffuseLighting';
  return {
    kind: isDiffuse ? 'diffuse-light' : 'specular-light',
    input: input(attributes.in),
    light: lightOf(light, units),
    color: ownColor(element, 'lighting'),
    surfaceScale: numberOf(attributes.surfaceScale, 1),
    gain: numberOf(attributes[isDiffuse ? 'diffuseConstant' : 'specularConstant'], 1),
    shininess: Math.min(Math.max(numberOf(attributes.specularExponent, 1), 1), MAX_SHININESS),
  };
};

const READERS: Record<string, PrimitiveReader> = {
  feBlend: (attributes, { input }) => ({
    kind: 'blend',
    input: input(attributes.in),
    backdrop: input(attributes.in2),
    blendMode: keywordOf(attributes.mode, MIX_MODES),
  }),

  feColorMatrix: (attributes, { input }) => ({
    kind: 'color-matrix',
    input: input(attributes.in),
    matrix: matrixOf(attributes),
  }),

  feComponentTransfer(attributes, { builder, input }, { children }) {
    builder.document.instances.spend(children.length + 16);
    const [red, green, blue, alpha] = [...CHANNELS.keys()].map((letter) =>
      curveOf(children.filter(({ tag }) => tag === `feFunc${letter}`).at(-1)?.attributes),
    );
    return { kind: 'transfer', input: input(attributes.in), red, green, blue, alpha };
  },

  feComposite(attributes, { input }) {
    const inputs = { input: input(attributes.in), backdrop: input(attributes.in2) };
    if (attributes.operator !== 'arithmetic')
      return { kind: 'blend', ...inputs, blendMode: OPERATORS.get(attributes.operator) };
    const [k1, k2, k3, k4] = ['k1', 'k2', 'k3', 'k4'].map((name) => numberOf(attributes[name], 0));
    return { kind: 'arithmetic', ...inputs, k1, k2, k3, k4 };
  },

  feConvolveMatrix(attributes, { builder, input }) {
    const [columns, rows] = pairOf(attributes.order, 3).map(Math.trunc);
    const weights = numbersOf(attributes.kernelMatrix);
    const targetX = Math.trunc(numberOf(attributes.targetX, columns >> 1));
    const targetY = Math.trunc(numberOf(attributes.targetY, rows >> 1));
    if (weights.length !== columns * rows || !(targetX >= 0 && targetX < columns && targetY >= 0 && targetY < rows)) {
      builder.document.warn('an <feConvolveMatrix> does not fit its order');
      return EMPTY;
    }
    builder.document.instances.spend(weights.length / 64);
    return {
      kind: 'convolve',
      input: input(attributes.in),
      weights,
      columns,
      targetX,
      targetY,
      divisor: numberOf(attributes.divisor, 0),
      bias: numberOf(attributes.bias, 0),
      repeat: attributes.edgeMode === 'wrap' ? 'repeat' : keywordOf(attributes.edgeMode, ['none']),
      keepsAlpha: attributes.preserveAlpha === 'true',
    };
  },

  feDiffuseLighting: lighting,

  feDisplacementMap: (attributes, { input, units }) => ({
    kind: 'displace',
    input: input(attributes.in),
    map: input(attributes.in2),
    scale: units.a * numberOf(attributes.scale, 0),
    scaleY: units.d * numberOf(attributes.scale, 0),
    channelX: CHANNELS.get(attributes.xChannelSelector) ?? 'alpha',
    channelY: CHANNELS.get(attributes.yChannelSelector) ?? 'alpha',
  }),

  feDropShadow(attributes, { input, units }, element) {
    const [sigma, sigmaY] = lengthsOf(attributes.stdDeviation, SHADOW_DEFAULT, units);
    const offset = offsetOf(attributes, SHADOW_DEFAULT, units);
    return {
      kind: 'drop-shadow',
      input: input(attributes.in),
      sigma,
      sigmaY,
      ...offset,
      color: ownColor(element, 'flood'),
    };
  },

  feFlood: (_, __, element) => ({ kind: 'flood', color: ownColor(element, 'flood') }),

  feGaussianBlur(attributes, { input, units }) {
    const [sigma, sigmaY] = lengthsOf(attributes.stdDeviation, 0, units);
    return { kind: 'blur', input: input(attributes.in), sigma, sigmaY };
  },

  feImage(attributes, { builder, scope, subregion }, element) {
    const { href = '' } = attributes;
    const port = subregion();
    const isElement = href.includes('#') && !isDataUrl(href);
    const target = isElement ? builder.find(href) : undefined;
    const image = isElement ? null : builder.document.image(href);
    const figure = image
      ? fittedImage(image, port, attributes, styleInPlace(element))
      : transformed(
          builder.element(target, { ...scope, style: styleInPlace(target?.parent), contextPaint: undefined }),
          Transform.translation(port.x0, port.y0),
        );
    return { kind: 'picture', picture: recorded(figure) };
  },

  feMerge: (_, { input }, { children }) => ({
    kind: 'merge',
    inputs: children.filter(({ tag }) => tag === 'feMergeNode').map(({ attributes }) => input(attributes.in)),
  }),

  feMorphology(attributes, { input, units }) {
    const [radius, radiusY] = lengthsOf(attributes.radius, 0, units);
    return {
      kind: attributes.operator === 'dilate' ? 'dilate' : 'erode',
      input: input(attributes.in),
      radius,
      radiusY,
    };
  },

  feOffset: (attributes, { input, units }) => ({
    kind: 'offset',
    input: input(attributes.in),
    ...offsetOf(attributes, 0, units),
  }),

  feSpecularLighting: lighting,

  feTile(attributes, reading) {
    const input = reading.input(attributes.in);
    return { kind: 'tile', input, tile: reading.subregionOf(input) };
  },

  feTurbulence(attributes, { subregion }) {
    const [frequency, frequencyY] = lengthsOf(attributes.baseFrequency, 0, Transform.IDENTITY);
    return {
      kind: attributes.type === 'fractalNoise' ? 'fractal-noise' : 'turbulence',
      frequency,
      frequencyY,
      octaves: Math.max(numberOf(attributes.numOctaves, 1), 0),
      seed: numberOf(attributes.seed, 0),
      stitch: attributes.stitchTiles === 'stitch' ? subregion() : undefined,
    };
  },
};

/** Undefined if the element is no primitive. */
export function primitiveOf(element: SvgNode, reading: Reading): FilterNode | undefined {
  return Object.hasOwn(READERS, element.tag) ? READERS[element.tag](element.attributes, reading, element) : undefined;
}
