// CSS basic shapes, such as `circle(40%)` and `polygon()`, as paths in user space.
import { Path } from '../../geometry/path';
import { Rect } from '../../geometry/rect';
import { Transform } from '../../geometry/transform';
import { splitOutsideBrackets } from '../../paint/parse-filter';
import { type Axis, type Measures, commaParts, hasArea, lengthOf, sized } from '../document/values';
import type { Warn } from '../document/xml';
import { pathOfData } from './outline';

/** NaN for what is no length. */
type Read = (text: string | undefined, axis: Axis) => number;

const SHARES = new Map(Object.entries({ left: '0%', top: '0%', center: '50%', right: '100%', bottom: '100%' }));

/** The words before a keyword, and those after it. */
function around(text: string, keyword: string): [string[], string[]] {
  const words = splitOutsideBrackets(text);
  const at = words.indexOf(keyword);
  return at < 0 ? [words, []] : [words.slice(0, at), words.slice(at + 1)];
}

function positionOf(words: string[], read: Read): [number, number] {
  const parts =
    words.length === 4 ? [words.slice(0, 2), words.slice(2)] : [[words[0] ?? 'center'], [words[1] ?? 'center']];
  if (/top|bottom/.test(parts[0][0]) || /left|right/.test(parts[1][0])) parts.reverse();
  const [x, y] = parts.map(([word, offset = '0'], index) => {
    const axis = index === 0 ? 'x' : 'y';
    return read(SHARES.get(word) ?? word, axis) + read(offset, axis) * (word === 'right' || word === 'bottom' ? -1 : 1);
  });
  return [x, y];
}

function ovalOf(isCircle: boolean, inside: string, read: Read): Path | null {
  const [[first, second], place] = around(inside, 'at');
  const [x, y] = positionOf(place, read);
  const [across, down] = [
    [x, read('100%', 'x') - x],
    [y, read('100%', 'y') - y],
  ].map((both) => both.map(Math.abs));
  const radius = (word: string = 'closest-side', axis: Axis, distances: number[]): number =>
    word.endsWith('-side') ? (word === 'closest-side' ? Math.min : Math.max)(...distances) : read(word, axis);
  const radiusX = isCircle ? radius(first, 'diagonal', [...across, ...down]) : radius(first, 'x', across);
  const radiusY = isCircle ? radiusX : radius(second, 'y', down);
  return radiusX >= 0 && radiusY >= 0 && !Number.isNaN(x + y) ? new Path().ellipse(x, y, radiusX, radiusY) : null;
}

const fourOf = ([a, b = a, c = a, d = b]: string[]): string[] => [a, b, c, d];

function rectangleOf(name: string, inside: string, read: Read): Path | null {
  const [words, rounding] = around(inside, 'round');
  const [width, height] = [read('100%', 'x'), read('100%', 'y')];
  const [a, b, c, d] = fourOf(words).map((word, index) =>
    read(
      word === 'auto' ? (index === 1 || index === 2 ? '100%' : '0') : word,
      (index % 2 === 0) === (name === 'xywh') ? 'x' : 'y',
    ),
  );
  const rect =
    name === 'xywh'
      ? sized(a, b, c, d)
      : name === 'rect'
        ? new Rect(d, a, b, c)
        : new Rect(d, a, width - b, height - c);
  const [across, down] = around(rounding.join(' ').replace('/', ' / '), '/');
  const [xs, ys] = [across, down.length > 0 ? down : across].map((radii) => fourOf(radii.length > 0 ? radii : ['0']));
  const [p, q, r, s] = xs.map((word, corner) => ({ x: read(word, 'x'), y: read(ys[corner], 'y') }));
  if (Number.isNaN(a + b + c + d) || ![p, q, r, s].every(({ x, y }) => x >= 0 && y >= 0)) return null;
  return hasArea(rect) ? new Path().roundedRect(rect.x0, rect.y0, rect.width, rect.height, [p, q, r, s]) : new Path();
}

function polygonOf(inside: string, read: Read): Path | null {
  const points = commaParts(inside).map((pair) => {
    const [x, y] = splitOutsideBrackets(pair);
    return { x: read(x, 'x'), y: read(y, 'y') };
  });
  return points.length > 0 && points.every(({ x, y }) => !Number.isNaN(x + y)) ? new Path().polygon(points) : null;
}

/** The shape called `name` in a reference box, or without a name that box. Null if it is written wrongly. */
export function basicShapePath(
  name: string | undefined,
  written: string,
  box: Rect,
  measures: Measures,
  warn: Warn,
): Path | null {
  if (name === undefined) return box.toPath();
  const inBox = { ...measures, width: box.width, height: box.height };
  const read: Read = (text, axis) => lengthOf(text, inBox, axis, NaN);
  const inside = written.replace(/^(?:nonzero|evenodd)\s*,/, '').trim();
  let path: Path | null;
  if (name === 'circle' || name === 'ellipse') path = ovalOf(name === 'circle', inside, read);
  else if (name === 'polygon') path = polygonOf(inside, read);
  else path = name === 'path' ? pathOfData(inside.slice(1, -1), warn) : rectangleOf(name, inside, read);
  return path && path.transformed(Transform.translation(box.x0, box.y0));
}
