// An SVG with an HTML label, with a tag or an attribute on each line so that a failing one shrinks well.
import { sampleText } from './css.mjs';

const TAGS = 'div div p span span b sub sup font br hr ul ol li table tr td td h1 pre img svg';
const PIXEL = 'data:image/gif;base64,R0lGODlhAQABAIAAAP8AAAAAACwAAAAAAQABAAACAkQBADs=';

const words = (list) => (random) => random.word(list);
const length = (random) => (random.chance(0.1) ? 'auto' : random.number(20) + random.word('px px px % em'));
const lengths = (random) => random.list(1, 4, () => length(random)).join(' ');
const each = (names, make) => Object.fromEntries(names.split(' ').map((name) => [name, make]));

const PROPERTIES = {
  ...each('width height min-width max-width max-height font-size line-height text-indent top gap flex-basis', length),
  ...each('margin padding border-radius border-spacing', lengths),
  ...each('flex opacity', (random) => random.number(2)),
  display: words('flex flex inline-flex inline-block inline block table table-cell table-row list-item none grid'),
  border: (random) => `${length(random)} ${random.word('solid dashed dotted double inset')}`,
  background: words('red #0f08'),
  overflow: words('hidden'),
  position: words('relative absolute'),
  direction: words('rtl'),
  'flex-direction': words('column row-reverse'),
  'align-items': words('center baseline flex-end'),
  'justify-content': words('center space-between space-around'),
  'vertical-align': (random) =>
    random.either(
      () => length(random),
      () => random.word('top middle bottom text-top'),
    ),
  'white-space': words('nowrap pre pre-wrap pre-line break-spaces'),
  'text-align': words('center right justify'),
  'text-decoration': words('underline line-through'),
  'text-shadow': lengths,
  'overflow-wrap': words('anywhere break-word'),
  'border-collapse': words('collapse'),
  'list-style-type': words('upper-roman lower-alpha square'),
};

const clip = (random) =>
  random.either(
    () => `${random.word('circle ellipse')}(${length(random)} at ${lengths(random)})`,
    () => `${random.word('inset xywh rect')}(${lengths(random)} round ${lengths(random)})`,
    () => `polygon(${random.list(1, 4, () => `${length(random)} ${length(random)}`)})`,
  );

function element(random, depth) {
  const tag = random.word(TAGS);
  const style = random
    .list(0, 4, () => random.pick(Object.keys(PROPERTIES)))
    .map((name) => `${name}: ${PROPERTIES[name](random)}`);
  const numbers = ['colspan', 'rowspan', 'border', 'size', 'start', 'width'].filter(() => random.chance(0.1));
  const children = random.list(0, 3, () =>
    depth < 4 && random.chance(0.6) ? element(random, depth + 1) : sampleText(random),
  );
  return [
    `<${tag}${tag === 'img' ? ` src="${PIXEL}"` : ''}`,
    `style="${style.join('; ')}"`,
    ...numbers.map((name) => `${name}="${random.number(4)}"`),
    '>',
    ...children.flat(),
    `</${tag}>`,
  ];
}

export function htmlDocument(random) {
  return [
    '<svg viewBox="0 0 64 64" font-family="Fuzz"><foreignObject',
    `width="${random.number(64)}" height="${random.number(64)}" overflow="visible"`,
    random.chance(0.3) ? `clip-path="${clip(random)}"` : '',
    '>',
    ...random.list(1, 3, () => element(random, 0)).flat(),
    '</foreignObject></svg>',
  ].join('\n');
}
