// Transform lists, view boxes, and the units of a bounding box.
import type { Rect } from '../../geometry/rect';
import { Transform } from '../../geometry/transform';
import { payToParse } from '../limits';
import { type Measures, UNIT_MEASURES, angleOf, hasArea, lengthOf, numbersOf, rectOf, sized } from './values';
import type { Values } from './xml';

/** Products of three transforms and a length, each within its limit, are still finite. */
const LARGEST_ENTRY = 1e60;
const FLAT = Transform.scaling(0);
const CALL = /[\s,]*([a-z][a-z\d]*)\s*\(([^()]*)\)/iy;
const ARGUMENT = /[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?(?:%|[a-z]*)|[^\s,]/gi;

/** One that is not finite, or too large to go on with, flattens the plane, so that nothing is drawn under it. */
export function transformFrom(a: number, b: number, c: number, d: number, e: number, f: number): Transform {
  const size = Math.abs(a) + Math.abs(b) + Math.abs(c) + Math.abs(d) + Math.abs(e) + Math.abs(f);
  return size < LARGEST_ENTRY ? new Transform(a, b, c, d, e, f) : FLAT;
}

export function compose(outer: Transform, inner: Transform): Transform {
  if (outer === Transform.IDENTITY) return inner;
  const { a, b, c, d, e, f } = outer.concat(inner);
  return transformFrom(a, b, c, d, e, f);
}

export function inverseOf(transform: Transform): Transform {
  const { a, b, c, d, e, f } = transform.inverse() ?? FLAT;
  return transformFrom(a, b, c, d, e, f);
}

function about(transform: Transform, x: number, y: number): Transform {
  return compose(compose(transformFrom(1, 0, 0, 1, x, y), transform), transformFrom(1, 0, 0, 1, -x, -y));
}

/** Null if the function is unknown, or its arguments are wrong. */
function functionOf(name: string, words: string[], measures: Measures): Transform | null {
  const values = words.map((word, index) =>
    name.startsWith('skew') || (name === 'rotate' && index === 0)
      ? angleOf(word)
      : lengthOf(
          word,
          name.startsWith('scale') ? UNIT_MEASURES : measures,
          index || name === 'translatey' ? 'y' : 'x',
          NaN,
        ),
  );
  if (values.includes(NaN)) return null;
  const [a, b, c, d, e, f] = values;
  switch (`${name} ${values.length}`) {
    case 'matrix 6':
      return transformFrom(a, b, c, d, e, f);
    case 'translate 1':
    case 'translate 2':
    case 'translatex 1':
    case 'translate3d 3':
      return Transform.translation(a, b ?? 0);
    case 'translatey 1':
      return Transform.translation(0, a);
    case 'scale 1':
    case 'scale 2':
      return Transform.scaling(a, b);
    case 'scalex 1':
      return Transform.scaling(a, 1);
    case 'scaley 1':
      return Transform.scaling(1, a);
    case 'rotate 1':
    case 'rotate 3':
      return about(Transform.rotation(a), b ?? 0, c ?? 0);
    case 'skew 1':
    case 'skew 2':
    case 'skewx 1':
      return Transform.skewing(a, b);
    case 'skewy 1':
      return Transform.skewing(0, a);
    default:
      return null;
  }
}

/** A list in the syntax of SVG or of CSS. Null if any of it is wrong. */
export function parseTransform(text: string, measures: Measures = UNIT_MEASURES): Transform | null {
  payToParse(text);
  let total = Transform.IDENTITY;
  let end = (CALL.lastIndex = 0);
  for (let match = CALL.exec(text); match; match = CALL.exec(text)) {
    const next = functionOf(match[1].toLowerCase(), match[2].match(ARGUMENT) ?? [], measures);
    if (next === null) return null;
    total = compose(total, next);
    end = CALL.lastIndex;
  }
  return ['', 'none'].includes(text.slice(end).trim()) ? total : null;
}

const SIDES = new Map(Object.entries({ left: '0', top: '0', center: '50%', right: '100%', bottom: '100%' }));

/** `transform`, after the properties that each give one step. */
function wholeList(declared: Values): string {
  const steps = ['translate', 'rotate', 'scale', 'transform'].filter((name) => (declared[name] ?? 'none') !== 'none');
  return steps.map((name) => (name === 'transform' ? declared[name] : `${name}(${declared[name]})`)).join(' ');
}

/** An element's transform about its origin. `bounds` gives its bounding box, for `transform-box`. */
export function transformOf(declared: Values, measures: Measures, bounds?: () => Rect | null): Transform {
  const list = (declared.translate ?? declared.rotate ?? declared.scale) ? wholeList(declared) : declared.transform;
  if (list === undefined) return Transform.IDENTITY;
  const box = declared['transform-box'] && declared['transform-box'] !== 'view-box' ? bounds?.() : null;
  const reference = box ? { ...measures, width: box.width, height: box.height } : measures;
  const transform = parseTransform(list, reference) ?? Transform.IDENTITY;
  if (!box && declared['transform-origin'] === undefined) return transform;
  const [first, second = 'center'] = (declared['transform-origin'] ?? '0 0').split(/\s+/);
  const [x, y] = /top|bottom/.test(first) || /left|right/.test(second) ? [second, first] : [first, second];
  return about(
    transform,
    (box?.x0 ?? 0) + lengthOf(SIDES.get(x) ?? x, reference, 'x'),
    (box?.y0 ?? 0) + lengthOf(SIDES.get(y) ?? y, reference, 'y'),
  );
}

/** From the unit square to a box. */
export function unitTo(box: Rect): Transform {
  return transformFrom(box.width, 0, 0, box.height, box.x0, box.y0);
}

export function viewBoxOf(text: string | undefined): Rect | null {
  const [x, y, width, height] = numbersOf(text?.replaceAll('px', ''));
  // A side can be lost in rounding when it is added to a far corner.
  const box = width > 0 && height > 0 ? sized(x, y, width, height) : null;
  return box && box.width > 0 && box.height > 0 ? box : null;
}

/** Places a view box in a viewport, by a value of preserveAspectRatio. */
export function fit(box: Rect, port: Rect, aspect: string = ''): Transform {
  let [scaleX, scaleY] = [port.width / box.width, port.height / box.height];
  if (!aspect.includes('none')) scaleX = scaleY = (aspect.includes('slice') ? Math.max : Math.min)(scaleX, scaleY);
  const share = (axis: string): number => (aspect.includes(`${axis}Min`) ? 0 : aspect.includes(`${axis}Max`) ? 1 : 0.5);
  const x = port.x0 - box.x0 * scaleX + (port.width - box.width * scaleX) * share('x');
  const y = port.y0 - box.y0 * scaleY + (port.height - box.height * scaleY) * share('Y');
  return transformFrom(scaleX, 0, 0, scaleY, x, y);
}

/** The region of a mask, filter or pattern, which is in units of `box` unless `units` says otherwise. Null if empty. */
export function regionOf(
  attributes: Values,
  units: string | undefined,
  measures: Measures,
  box: Rect | null,
  [corner, size]: readonly [string, string] = ['-10%', '120%'],
): Rect | null {
  const isRelative = units !== 'userSpaceOnUse';
  const rect = rectOf(attributes, isRelative ? UNIT_MEASURES : measures, corner, size);
  const region = !isRelative ? rect : box && hasArea(rect) ? rect.transformedBounds(unitTo(box)) : null;
  return hasArea(region) ? region : null;
}
