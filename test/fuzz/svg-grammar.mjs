// Whole SVG documents, with a tag or an attribute on each line so that a failing one shrinks well.
// There are few ids, so references often hit, miss, hit the wrong kind and form cycles.
import { BLEND_MODES, color, filter, font, pathData, sampleText } from './css.mjs';

const PIXEL = 'data:image/gif;base64,R0lGODlhAQABAIAAAP8AAAAAACwAAAAAAQABAAACAkQBADs=';
const NESTED = `data:image/svg+xml,${encodeURIComponent('<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2 2"><circle r="2"/></svg>')}`;
const KINDS = 'shape paint clip mask marker filter';

const words = (list) => (random) => random.word(list);
const number = (usual) => (random) => random.number(usual);
const numbers = (least, most, usual) => (random) => random.list(least, most, () => random.number(usual)).join(' ');
const length = (usual) => (random) => random.number(usual) + (random.chance(0.8) ? '' : random.word('% % em ex mm'));
const id = (random, kind) => (random.chance(0.9) ? kind : random.word(KINDS)) + random.below(2);
const href = (kind) => (random) => `#${id(random, kind)}`;
const url = (kind) => (random) => `url(#${id(random, kind)})`;
const paint = (random) =>
  random.either(
    () => color(random, 0),
    () => url('paint')(random),
    () => random.word('red none context-fill context-stroke'),
  );
const transform = (random) =>
  random.either(
    () => `matrix(${random.matrix()})`,
    () => `${random.word('scale translate')}(${numbers(1, 2, 3)(random)})`,
    () => `${random.word('rotate skewX skewY')}(${random.number(90)})`,
  );
const units = words('userSpaceOnUse objectBoundingBox');
const input = words('SourceGraphic SourceAlpha BackgroundImage FillPaint a b');

const PROPERTIES = {
  fill: paint,
  stroke: paint,
  color: (random) => color(random, 0),
  opacity: number(1),
  'fill-opacity': number(1),
  'stroke-width': length(6),
  'stroke-dasharray': numbers(1, 4, 9),
  'stroke-dashoffset': length(9),
  'stroke-miterlimit': number(9),
  'stroke-linecap': words('round square'),
  'stroke-linejoin': words('round bevel miter-clip'),
  'fill-rule': words('evenodd inherit'),
  'clip-path': url('clip'),
  mask: url('mask'),
  'marker-start': url('marker'),
  'marker-mid': url('marker'),
  'marker-end': url('marker'),
  filter: (random) => (random.chance(0.7) ? url('filter')(random) : filter(random)),
  transform,
  'transform-origin': numbers(1, 2, 32),
  'mix-blend-mode': words(BLEND_MODES),
  'paint-order': words('stroke markers'),
  'vector-effect': words('non-scaling-stroke'),
  overflow: words('visible hidden'),
  'font-size': length(20),
  font: (random) => font(random).replace(/["']/g, ''),
  'letter-spacing': length(3),
  'word-spacing': length(3),
  'text-anchor': words('middle end'),
  'baseline-shift': length(5),
  'text-decoration': words('underline line-through'),
  'writing-mode': words('tb lr'),
  direction: words('rtl'),
  'font-weight': number(900),
  'color-interpolation-filters': words('sRGB linearRGB'),
};
const BOX = { x: length(16), y: length(16), width: length(64), height: length(64) };
const REGION = { x: length(0.3), y: length(0.3), width: length(30), height: length(30) };
const VIEW = {
  viewBox: numbers(4, 4, 40),
  preserveAspectRatio: (random) => random.pick(['none', 'xMinYMax slice', 'xMidYMid']),
};
const POSITIONS = {
  x: numbers(1, 3, 40),
  y: numbers(1, 3, 40),
  dx: numbers(1, 3, 5),
  rotate: numbers(1, 3, 90),
  textLength: length(50),
  lengthAdjust: words('spacing spacingAndGlyphs'),
};
const GRADIENT = {
  href: href('paint'),
  gradientUnits: units,
  gradientTransform: transform,
  spreadMethod: words('pad reflect repeat'),
};
const LIGHTING = {
  surfaceScale: number(5),
  'lighting-color': (random) => color(random, 0),
  kernelUnitLength: numbers(1, 2, 2),
};
const TRANSFER = {
  type: words('table discrete linear gamma'),
  tableValues: numbers(0, 4, 1),
  slope: number(2),
  intercept: number(1),
  amplitude: number(2),
  exponent: number(3),
  offset: number(1),
};
const each = (names, make) => Object.fromEntries(names.split(' ').map((name) => [name, make]));

const LIGHTS = 'feDistantLight fePointLight feSpotLight';
/** For each element: its attributes, and the elements that it may hold. */
const PRIMITIVES = {
  feBlend: [{ in2: input, mode: words(BLEND_MODES) }],
  feColorMatrix: [
    {
      type: words('matrix saturate hueRotate luminanceToAlpha'),
      values: (random) => random.numbers(random.pick([1, 20]), 1).join(' '),
    },
  ],
  feComponentTransfer: [{}, 'feFuncR feFuncA'],
  feComposite: [
    { in2: input, operator: words('in out atop xor arithmetic arithmetic'), ...each('k1 k2 k3 k4', number(1)) },
  ],
  feConvolveMatrix: [
    {
      order: (random) => (random.chance(0.8) ? 3 : random.number(4)),
      kernelMatrix: numbers(9, 9, 2),
      ...each('divisor bias targetX targetY', number(2)),
      edgeMode: words('wrap none duplicate'),
      preserveAlpha: words('true false'),
    },
  ],
  feDiffuseLighting: [{ ...LIGHTING, diffuseConstant: number(2) }, LIGHTS],
  feSpecularLighting: [{ ...LIGHTING, specularConstant: number(2), specularExponent: number(20) }, LIGHTS],
  feDisplacementMap: [
    { in2: input, scale: number(20), ...each('xChannelSelector yChannelSelector', words('R G B A')) },
  ],
  feDropShadow: [{ ...each('dx dy', number(5)), stdDeviation: numbers(1, 2, 4) }],
  feFlood: [{ 'flood-color': (random) => color(random, 0), 'flood-opacity': number(1) }],
  feGaussianBlur: [{ stdDeviation: numbers(1, 2, 4) }],
  feImage: [{ href: (random) => random.pick([PIXEL, NESTED, href('shape')(random)]) }],
  feMerge: [{}, 'feMergeNode'],
  feMorphology: [{ operator: words('erode dilate'), radius: numbers(1, 2, 4) }],
  feOffset: [each('dx dy', number(9))],
  feTile: [{}],
  feTurbulence: [
    {
      baseFrequency: numbers(1, 2, 0.3),
      numOctaves: number(4),
      seed: number(9),
      stitchTiles: words('stitch noStitch'),
      type: words('fractalNoise turbulence'),
    },
  ],
};
const DRAWN = 'rect rect circle ellipse line polyline polygon path path g g use use svg text image switch';
const ELEMENTS = {
  ...PRIMITIVES,
  rect: [{ ...BOX, rx: length(9) }],
  circle: [each('cx cy r', length(32))],
  ellipse: [each('cx cy rx ry', length(32))],
  line: [each('x1 y1 x2 y2', length(64))],
  polyline: [{ points: numbers(0, 9, 64) }],
  polygon: [{ points: numbers(0, 9, 64) }],
  path: [{ d: pathData, pathLength: number(64) }],
  g: [{}, DRAWN],
  switch: [{}, DRAWN],
  use: [{ ...BOX, href: href('shape') }],
  svg: [{ ...BOX, ...VIEW }, DRAWN],
  symbol: [VIEW, DRAWN],
  image: [{ ...BOX, href: (random) => random.pick([PIXEL, NESTED, 'missing.png']) }],
  text: [POSITIONS, 'tspan textPath tref'],
  tspan: [POSITIONS, 'tspan'],
  textPath: [{ href: href('shape'), startOffset: length(30), side: words('left right') }, 'tspan'],
  tref: [{ href: href('shape') }],
  linearGradient: [{ ...GRADIENT, ...each('x1 y1 x2 y2', length(1)) }, 'stop'],
  radialGradient: [{ ...GRADIENT, ...each('cx cy r fx fy fr', length(1)) }, 'stop'],
  stop: [{ offset: length(1), 'stop-color': (random) => color(random, 0), 'stop-opacity': number(1) }],
  pattern: [
    {
      ...REGION,
      ...VIEW,
      href: href('paint'),
      patternTransform: transform,
      ...each('patternUnits patternContentUnits', units),
    },
    DRAWN,
  ],
  clipPath: [{ clipPathUnits: units }, DRAWN],
  mask: [{ ...REGION, ...each('maskUnits maskContentUnits', units) }, DRAWN],
  marker: [
    {
      ...VIEW,
      ...each('refX refY markerWidth markerHeight', length(6)),
      orient: words('auto auto-start-reverse 30 1e308'),
      markerUnits: words('strokeWidth userSpaceOnUse'),
    },
    DRAWN,
  ],
  filter: [
    { ...REGION, href: href('filter'), ...each('filterUnits primitiveUnits', units) },
    Object.keys(PRIMITIVES).join(' '),
  ],
  feFuncR: [TRANSFER],
  feFuncA: [TRANSFER],
  feMergeNode: [{ in: input }],
  feDistantLight: [each('azimuth elevation', number(90))],
  fePointLight: [each('x y z', number(40))],
  feSpotLight: [each('x y z pointsAtX pointsAtY pointsAtZ specularExponent limitingConeAngle', number(40))],
};
const DEFINITIONS = {
  shape: 'path symbol g text',
  paint: 'linearGradient radialGradient pattern pattern',
  clip: 'clipPath',
  mask: 'mask',
  marker: 'marker',
  filter: 'filter',
};

function attributes(random, table, share) {
  return Object.entries(table).flatMap(([name, make]) => (random.chance(share) ? `${name}="${make(random)}"` : []));
}

export function declarations(random) {
  const one = (name) => `${name}: ${PROPERTIES[name](random)}${random.chance(0.1) ? ' !important' : ''}`;
  return random.list(1, 3, () => one(random.pick(Object.keys(PROPERTIES)))).join('; ');
}

function styleSheet(random) {
  const simple = () =>
    random.word('* g rect path text .a #shape0 [x] [x^="1"] :first-child :not(g) :nth-child(2n+1) ::before');
  const selector = () => random.list(1, 3, simple).join(random.pick([' ', ' > ', ' + ', ' ~ ', ', ']));
  return ['<style>', ...random.list(1, 3, () => `${selector()} { ${declarations(random)} }`), '</style>'];
}

function element(random, name, depth, ownId) {
  const [own, children] = ELEMENTS[name];
  const lines = [`<${name}`, ...(ownId ? [`id="${ownId}"`] : []), ...attributes(random, own, 0.8)];
  if (name in PRIMITIVES) lines.push(...attributes(random, { ...BOX, in: input, result: words('a b') }, 0.2));
  else if (!name.startsWith('fe')) {
    const favoured = depth === 0 && !ownId ? /^(fill|stroke|filter|marker-mid|mask)$/ : /^$/;
    for (const [property, make] of Object.entries(PROPERTIES))
      if (random.chance(favoured.test(property) ? 0.4 : 0.05)) lines.push(`${property}="${make(random)}"`);
    lines.push(...attributes(random, { style: declarations, class: words('a b') }, 0.1));
  }
  lines.push(`>${/^(text|tspan)/.test(name) ? sampleText(random) : ''}`);
  if (children && depth < 3)
    lines.push(...random.list(1, depth ? 2 : 3, () => element(random, random.word(children), depth + 1)).flat());
  return [...lines, `</${name}>`];
}

export function svgDocument(random) {
  const definitions = Object.entries(DEFINITIONS).flatMap(([kind, names]) =>
    random.list(1, 2, (index) => element(random, random.word(names), 0, kind + index)),
  );
  return [
    '<svg xmlns="http://www.w3.org/2000/svg" font-family="Fuzz"',
    ...(random.chance(0.8) ? ['viewBox="0 0 64 64"'] : attributes(random, { ...BOX, ...VIEW }, 0.7)),
    '>',
    ...(random.chance(0.3) ? styleSheet(random) : []),
    '<defs>',
    ...definitions.flat(),
    '</defs>',
    ...random
      .list(1, 4, () => element(random, random.word(DRAWN), 0, random.chance(0.2) && id(random, 'shape')))
      .flat(),
    '</svg>',
  ].join('\n');
}
