// CSS filter functions as filter primitives.
import type { Style } from './style';
import { DEGREE, type Scope, UNIT_SCOPE, angleOf, length } from './values';
import type { SvgNode } from './xml';

const made = (tag: string, attributes: Style, children: SvgNode[] = [], declared: Style = {}): SvgNode => ({
  tag,
  attributes,
  children,
  declared: { 'color-interpolation-filters': 'sRGB', ...declared },
  parent: undefined,
  text: '',
  content: [],
});

/** The primitive that a CSS filter function stands for. */
export function primitiveOf(name: string, body: string, scope: Scope): SvgNode | undefined {
  const amount = body ? length(body, UNIT_SCOPE, 'x', -1) : 1;
  const part = Math.min(amount, 1);
  const matrix = (type: string, values: unknown): SvgNode => made('feColorMatrix', { type, values: String(values) });
  const linear = (slope: number, intercept: number, channels = 'RGB'): SvgNode =>
    made(
      'feComponentTransfer',
      {},
      [...channels].map((channel) =>
        made(`feFunc${channel}`, { type: 'linear', slope: `${slope}`, intercept: `${intercept}` }),
      ),
    );
  if (name === 'blur')
    return body.includes('%') ? undefined : made('feGaussianBlur', { stdDeviation: `${length(body, scope, 'x')}` });
  if (name === 'hue-rotate') return /[a-z]$|^0?$/.test(body) ? matrix('hueRotate', angleOf(body) / DEGREE) : undefined;
  if (name === 'drop-shadow') {
    const words: string[] = body.match(/[^\s(]+(?:\([^)]*\))?/g) ?? [];
    const lengths = words.filter((word) => /^[-+.\d][^%,]*$/.test(word)).map((word) => `${length(word, scope, 'x')}`);
    const color = words.find((word) => /^[a-z#]/i.test(word) && !/^currentcolor$/i.test(word)) ?? scope.style.color;
    const [dx, dy, stdDeviation = '0'] = lengths;
    return dy && lengths.length < 4
      ? made('feDropShadow', { dx, dy, stdDeviation }, [], { 'flood-color': color })
      : undefined;
  }
  if (amount < 0) return undefined;
  const sepia = [0.393, 0.769, 0.189, 0, 0, 0.349, 0.686, 0.168, 0, 0, 0.272, 0.534, 0.131, 0, 0, 0, 0, 0, 1, 0];
  switch (name) {
    case 'saturate':
      return matrix('saturate', amount);
    case 'grayscale':
      return matrix('saturate', 1 - part);
    case 'sepia':
      return matrix(
        'matrix',
        sepia.map((value, i) => value * part + (i % 6 ? 0 : 1 - part)),
      );
    case 'brightness':
      return linear(amount, 0);
    case 'contrast':
      return linear(amount, (1 - amount) / 2);
    case 'invert':
      return linear(1 - 2 * part, part);
    case 'opacity':
      return linear(part, 0, 'A');
    default:
      return undefined;
  }
}
