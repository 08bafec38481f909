// Generators for the small languages: path data, colours, fonts, filters and transform lists.

export const BLEND_MODES =
  'multiply screen overlay darken lighten color-dodge color-burn hard-light soft-light difference exclusion hue saturation color luminosity';
const ARGUMENT_COUNTS = { M: 2, L: 2, H: 1, V: 1, C: 6, S: 4, Q: 4, T: 2, Z: 0 };

export function pathData(random) {
  const command = () => {
    const letter = random.word('M L H V C S Q T A A Z');
    const values =
      letter === 'A'
        ? [...random.numbers(3), random.below(2), random.below(2), ...random.numbers(2)]
        : random.numbers(ARGUMENT_COUNTS[letter]);
    return (random.chance(0.3) ? letter.toLowerCase() : letter) + values.join(random.pick([' ', ',']));
  };
  return `M${random.numbers(2)}${random.list(1, 6, command).join('')}`;
}

function calculation(random, leaf, depth) {
  const inner = () => (depth > 0 && random.chance(0.4) ? calculation(random, leaf, depth - 1) : leaf());
  return random.either(
    () => `calc(${inner()} ${random.word('+ - * /')} ${inner()})`,
    () => `calc((${inner()}) ${random.word('* /')} ${random.word('0 2 pi e infinity -infinity NaN')})`,
    () => `${random.word('min max clamp round mod pow sqrt sin abs')}(${random.list(1, 3, inner)})`,
  );
}

function quantity(random, usual, units) {
  const leaf = () => random.number(usual) + random.pick(units);
  return random.chance(0.05) ? calculation(random, leaf, 2) : leaf();
}

export const length = (random, usual = 40) => quantity(random, usual, 'px px px px em rem ex pt in mm % vw'.split(' '));
const angle = (random) => quantity(random, 360, ['deg', 'rad', 'grad', 'turn']);

const CHANNELS = {
  rgb: 'r g b',
  rgba: 'r g b',
  hsl: 'h s l',
  hwb: 'h w b',
  lab: 'l a b',
  lch: 'l c h',
  oklab: 'l a b',
  oklch: 'l c h',
  color: 'r g b',
};
const SPACES = 'srgb srgb-linear display-p3 a98-rgb prophoto-rgb rec2020 xyz xyz-d50 xyz-d65';

export function color(random, depth = 2) {
  const name = random.pick(Object.keys(CHANNELS));
  const space = name === 'color' ? `${random.word(SPACES)} ` : '';
  const channel = () => (random.chance(0.05) ? 'none' : quantity(random, random.pick([1, 255]), ['', '', '', '%']));
  const body = (make) => space + random.list(3, 3, make).join(' ') + (random.chance() ? ` / ${make()}` : '');
  const keyword = () => (random.chance(0.7) ? random.word(`${CHANNELS[name]} alpha`) : channel());
  const share = () => color(random, depth - 1) + (random.chance() ? ` ${random.number(100)}%` : '');
  const method = () =>
    random.chance()
      ? random.word(`${SPACES} lab oklab`)
      : `${random.word('hsl hwb lch oklch')} ${random.word('shorter longer increasing decreasing')} hue`;
  const simple = [
    () => random.word('red Teal transparent currentColor Canvas gold'),
    () =>
      `#${random
        .below(2 ** 32)
        .toString(16)
        .slice(0, random.pick([3, 4, 6, 8]))}`,
    () => `${random.word('rgb rgba hsl hsla')}(${random.list(3, 4, channel).join(', ')})`,
    () => `${name}(${body(channel)})`,
  ];
  const nested = [
    () => `color-mix(in ${method()}, ${share()}, ${share()})`,
    () =>
      `${name}(from ${color(random, depth - 1)} ${body(() => (random.chance() ? keyword() : calculation(random, keyword, 1)))})`,
  ];
  return random.either(...simple, ...(depth > 0 ? nested : []));
}

export function font(random) {
  const prefix = () => random.word(`normal italic oblique small-caps bold bolder condensed ${random.number(1000)}`);
  const size = random.chance(0.9) ? length(random) : random.word('medium xx-large larger smaller');
  const family = () => random.pick(['serif', 'Fuzz', '"Fuzz"', "'A \\'b'", 'Two Words', '\\46 uzz', '"\\110000"']);
  const lineHeight = random.chance(0.2) ? `/${length(random)}` : '';
  return [...random.list(0, 2, prefix), size + lineHeight, random.list(1, 3, family).join(', ')].join(' ');
}

export function filter(random) {
  const amounts = 'brightness contrast grayscale invert opacity saturate sepia';
  const one = () =>
    random.either(
      () => `blur(${length(random, 5)})`,
      () => `drop-shadow(${random.list(2, 3, () => length(random, 8)).join(' ')} ${color(random, 0)})`,
      () => `hue-rotate(${angle(random)})`,
      () => `${random.word(amounts)}(${quantity(random, 2, ['', '%'])})`,
    );
  return random.list(1, 3, one).join(' ');
}

export function transformList(random) {
  const one = () =>
    random.either(
      () => `matrix(${random.matrix()})`,
      () => `matrix3d(${random.numbers(16, 2)})`,
      () =>
        `${random.word('translate translateX translateZ translate3d perspective')}(${random.list(1, 3, () => length(random))})`,
      () => `${random.word('scale scaleY scale3d')}(${random.list(1, 3, () => random.number(2))})`,
      () => `${random.word('rotate rotateX rotateZ skew skewX skewY')}(${angle(random)})`,
      () => `rotate3d(${random.numbers(3, 1)}, ${angle(random)})`,
    );
  return random.list(1, 3, one).join(' ');
}

export const sampleText = (random) =>
  random.pick(['Ag', 'fi W.', ' a  b ', 'a\u0301\u0301', 'x \u05d0\u05d1 1', '\u{1f600}', '']);
