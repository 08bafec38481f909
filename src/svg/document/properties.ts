// The properties that are drawn: which are inherited, and which values each takes.
import { MIX_MODES } from '../../paint/blend-mode';
import { Color } from '../../color/color';
import { STRETCHES } from '../../css/font';
import { isBasicShape } from './shape-syntax';
import { parseTransform } from './transforms';
import { UNIT_MEASURES, fractionOf, lengthOf, lengthsOf, numberOf } from './values';

type Check = (value: string) => boolean;

const anything: Check = () => true;
const keywords = (list: string): Check => {
  const words = new Set(list.split(' '));
  return (value) => words.has(value);
};
const either =
  (first: Check, second: Check): Check =>
  (value) =>
    first(value) || second(value);
const color: Check = (value) => Color.parse(value) !== null || value.toLowerCase() === 'currentcolor';
const reference: Check = (value) => value === 'none' || value.startsWith('url(');
const paint = either(either(color, reference), keywords('context-fill context-stroke'));
const length: Check = (value) => !Number.isNaN(lengthOf(value, UNIT_MEASURES, 'x', NaN));
const fraction: Check = (value) => !Number.isNaN(fractionOf(value, NaN));
const windingRule = keywords('nonzero evenodd');
const spacing = either(length, keywords('normal'));
const baseline = keywords(
  'auto baseline alphabetic ideographic hanging mathematical central middle before-edge text-before-edge text-top ' +
    'after-edge text-after-edge text-bottom use-script no-change reset-size',
);

export const FONT_SIZES = ['xx-small', 'x-small', 'small', 'medium', 'large', 'x-large', 'xx-large', 'xxx-large'];

export const INHERITED = new Map<string, Check>(
  Object.entries({
    color,
    fill: paint,
    'fill-opacity': fraction,
    'fill-rule': windingRule,
    stroke: paint,
    'stroke-opacity': fraction,
    'stroke-width': (value: string) => length(value) && !value.startsWith('-'),
    'stroke-linecap': keywords('butt round square'),
    'stroke-linejoin': keywords('miter round bevel'),
    'stroke-miterlimit': (value: string) => numberOf(value, -1) >= 0,
    'stroke-dasharray': (value: string) => value === 'none' || lengthsOf(value, UNIT_MEASURES, 'x').length > 0,
    'stroke-dashoffset': length,
    'clip-rule': windingRule,
    'marker-start': reference,
    'marker-mid': reference,
    'marker-end': reference,
    'paint-order': (value: string) => value === 'normal' || /^(?:(fill|stroke|markers)(?!.*\1)\s*){1,3}$/.test(value),
    visibility: keywords('visible hidden collapse'),
    'shape-rendering': anything,
    'image-rendering': anything,
    'color-interpolation-filters': (value: string) => /^(?:auto|srgb|linearrgb)$/i.test(value),
    'font-family': anything,
    'font-size': either(length, keywords(`larger smaller ${FONT_SIZES.join(' ')}`)),
    'font-weight': either(
      (value) => Number(value) >= 1 && Number(value) <= 1000,
      keywords('normal bold bolder lighter'),
    ),
    'font-style': (value: string) => /^(?:normal|italic|oblique(?: .+)?)$/.test(value),
    'font-stretch': either(length, keywords(`narrower wider ${[...STRETCHES.keys()].join(' ')}`)),
    'font-variant': keywords('normal small-caps'),
    'font-kerning': keywords('auto normal none'),
    'font-feature-settings': anything,
    'font-variation-settings': anything,
    'letter-spacing': spacing,
    'word-spacing': spacing,
    direction: keywords('ltr rtl'),
    'writing-mode': keywords('horizontal-tb lr lr-tb rl rl-tb tb tb-rl vertical-rl vertical-lr'),
    'text-anchor': keywords('start middle end'),
    'text-transform': keywords('none uppercase lowercase capitalize'),
    'white-space': keywords('normal nowrap pre pre-wrap pre-line break-spaces'),
    'text-shadow': anything,
    'text-align': (value: string) => /^(?:start|end|justify|(?:-webkit-)?(?:left|right|center))$/.test(value),
    'text-indent': length,
    'line-height': (value: string) => value === 'normal' || lengthOf(value, UNIT_MEASURES, 'x', -1) >= 0,
    'overflow-wrap': keywords('normal break-word anywhere'),
    'word-break': keywords('normal break-all break-word keep-all'),
    'list-style-type': anything,
    'border-collapse': keywords('collapse separate'),
    'border-spacing': anything,
    'dominant-baseline': baseline,
  }),
);

export const NOT_INHERITED = new Map<string, Check>(
  Object.entries({
    display: (value: string) => value !== 'contents',
    opacity: fraction,
    overflow: keywords('visible auto hidden scroll clip'),
    transform: (value: string) => parseTransform(value) !== null,
    'transform-origin': anything,
    'transform-box': keywords('view-box fill-box content-box'),
    translate: anything,
    rotate: anything,
    scale: anything,
    'clip-path': either(reference, isBasicShape),
    mask: reference,
    'mask-type': keywords('luminance alpha'),
    filter: anything,
    'mix-blend-mode': keywords(`normal plus-lighter ${MIX_MODES.join(' ')}`),
    isolation: keywords('auto isolate'),
    'vector-effect': keywords('none non-scaling-stroke'),
    'stop-color': color,
    'stop-opacity': fraction,
    'flood-color': color,
    'flood-opacity': fraction,
    'lighting-color': color,
    'background-color': color,
    'text-decoration': (value: string) => !/^[^(]*,/.test(value),
    'baseline-shift': either(length, keywords('baseline sub super')),
    'alignment-baseline': baseline,
    'unicode-bidi': anything,
  }),
);

/** The initial values of inherited properties. */
export const INITIAL = new Map(
  Object.entries({
    black: 'color fill',
    none: 'stroke stroke-dasharray marker-start marker-mid marker-end text-transform text-shadow',
    1: 'fill-opacity stroke-opacity stroke-width',
    0: 'stroke-dashoffset text-indent',
    4: 'stroke-miterlimit',
    nonzero: 'fill-rule clip-rule',
    butt: 'stroke-linecap',
    miter: 'stroke-linejoin',
    visible: 'visibility',
    serif: 'font-family',
    medium: 'font-size',
    start: 'text-anchor text-align',
    normal:
      'paint-order font-weight font-style font-stretch font-variant letter-spacing word-spacing ' +
      'white-space line-height overflow-wrap word-break',
  }).flatMap(([value, names]) => names.split(' ').map((name) => [name, value] as const)),
);

/** By tag, the attributes that CSS can set as well. */
export const GEOMETRY = new Map(
  Object.entries({
    circle: ['cx', 'cy', 'r'],
    ellipse: ['cx', 'cy', 'rx', 'ry'],
    rect: ['x', 'y', 'width', 'height', 'rx', 'ry'],
    image: ['x', 'y', 'width', 'height'],
    foreignObject: ['x', 'y', 'width', 'height'],
    path: ['d'],
    svg: ['width', 'height'],
  }),
);

const STYLE_ONLY =
  /^(?:mix-blend-mode|isolation|font-kerning|font-.*-settings|text-(?:transform|shadow|align|indent)|line-height|translate|rotate|scale|background-color)$/;

/** Properties that browsers apply to SVG, and that are not drawn. They skip all other unknown ones too. */
export const UNDRAWN =
  /^(?:animation(?:-name)?|backdrop-filter|clip|color-interpolation|font-size-adjust|font-variant-.*|glyph-orientation-vertical|mask-(?:mode|composite|size|position)|offset(?:-path)?|text-orientation|zoom)$/;

/** The properties that can be written as attributes. */
export const PRESENTATION_ATTRIBUTES = new Set([
  ...[...INHERITED.keys(), ...NOT_INHERITED.keys()].filter((name) => !STYLE_ONLY.test(name)),
  'color-interpolation',
  'font-size-adjust',
  'glyph-orientation-vertical',
]);

/** Values that browsers take, and that are not drawn. Any other that fails its check is wrong, and they skip it too. */
export const UNDRAWN_VALUE =
  /^(?:contents|sideways-..|stroke-box|border-box|full-width|(?:all-)?(?:small|petite)-caps|tabular-nums|(?:canvas|button|field|link|gray|highlight)(?:text|face)?)$|(?:gradient|3d|[a-z]{5}[xyz]|perspective|shape|env|attr)\(/i;

/** Values that ask for nothing, whatever the property. */
export const NEUTRAL = /^(?:normal|none|auto|initial|inherit|unset|revert|srgb|mixed|0(?:px)?)$/i;
