// The shorthands and logical names of CSS boxes, as the physical properties that they set.
import { splitOutsideBrackets } from '../../paint/parse-filter';
import { colorOf } from '../document/style';

type Longhands = [name: string, value: string][];

/** In the order of CSS, which is that of every list of four sides here. */
export const SIDES = ['top', 'right', 'bottom', 'left'] as const;
export const CORNERS = ['top-left', 'top-right', 'bottom-right', 'bottom-left'] as const;
const MAY_BE_SHORTHAND = /^(?:margin|padding|inset|border|flex|gap|overflow-|list-style)/;
const BORDER_STYLE = /^(?:none|hidden|solid|dashed|dotted|double|inset|outset|groove|ridge)$/;

function aroundBox(places: readonly string[], value: string, nameOf: (place: string) => string): Longhands {
  const [top, right = top, bottom = top, left = right] = splitOutsideBrackets(value);
  return [top, right, bottom, left].map((each, index) => [nameOf(places[index]), each ?? '']);
}

function borderLonghands(sides: readonly string[], value: string): Longhands {
  const parts = { width: 'medium', style: 'none', color: 'currentcolor' };
  for (const word of splitOutsideBrackets(value))
    parts[BORDER_STYLE.test(word) ? 'style' : colorOf(word, {}) ? 'color' : 'width'] = word;
  return sides.flatMap((side) =>
    Object.entries(parts).map(([part, each]): Longhands[0] => [`border-${side}-${part}`, each]),
  );
}

function flexLonghands(value: string): Longhands {
  const words = splitOutsideBrackets({ none: '0 0 auto', auto: '1 1 auto', initial: '0 1 auto' }[value] ?? value);
  const [grow = '1', shrink = '1', basis = '0'] = words.filter((word) => !Number.isNaN(Number(word)));
  return [
    ['flex-grow', grow],
    ['flex-shrink', shrink],
    ['flex-basis', words.find((word) => Number.isNaN(Number(word))) ?? basis],
  ];
}

function logicalLonghands(
  kind: string,
  axis: string,
  end: string | undefined,
  value: string,
  isRtl: boolean,
): Longhands {
  const sides = axis === 'block' ? ['top', 'bottom'] : isRtl ? ['right', 'left'] : ['left', 'right'];
  if (end) return [[`${kind}-${sides[Number(end === 'end')]}`, value]];
  return aroundBox(sides, value, (side) => `${kind}-${side}`).slice(0, 2);
}

export function boxLonghands(name: string, value: string, isRtl: boolean): Longhands {
  if (!MAY_BE_SHORTHAND.test(name)) return [[name, value]];
  if (name === 'margin' || name === 'padding') return aroundBox(SIDES, value, (side) => `${name}-${side}`);
  if (name === 'inset') return aroundBox(SIDES, value, (side) => side);
  if (name === 'border-radius') return aroundBox(CORNERS, value.split('/')[0], (corner) => `border-${corner}-radius`);
  if (name === 'flex') return flexLonghands(value);
  if (name === 'gap') return aroundBox(['row', 'column'], value, (axis) => `${axis}-gap`).slice(0, 2);
  if (name === 'overflow-x' || name === 'overflow-y') return [['overflow', value]];
  if (name === 'list-style') return [['list-style-type', value.replace(/\b(?:inside|outside)\b/, '').trim() || 'disc']];
  if (name === 'flex-flow')
    return value.split(/\s+/).map((word) => [word.includes('wrap') ? 'flex-wrap' : 'flex-direction', word]);
  const [border, side, part] = /^border(?:-(top|right|bottom|left)|-(width|style|color))?$/.exec(name) ?? [];
  if (part) return aroundBox(SIDES, value, (each) => `border-${each}-${part}`);
  if (border) return borderLonghands(side ? [side] : SIDES, value);
  const [, kind, axis, end] = /^(margin|padding)-(inline|block)(?:-(start|end))?$/.exec(name) ?? [];
  return kind ? logicalLonghands(kind, axis, end, value, isRtl) : [[name, value]];
}
