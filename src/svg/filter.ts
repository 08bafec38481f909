// Runs filter elements and CSS filter functions over an element's pixels, in device space.
import { Canvas } from '../canvas/canvas';
import type { Rect } from '../geometry/rect';
import type { Transform } from '../geometry/transform';
import { BLEND_MODES } from '../paint/blend-mode';
import { Color } from '../paint/color';
import { type Box, intersectBoxes, isEmptyBox } from '../support/box';
import { primitiveOf } from './filter-functions';
import { convolve, light } from './neighbourhood';
import { drawImage } from './image';
import type { Painter } from './painter';
import {
  type Plane,
  type Size,
  blend,
  blur,
  colorMatrix,
  composite,
  gather,
  mapColors,
  morphology,
  pixmapOf,
  planeOf,
  toLinear,
  toSrgb,
  transferOf,
} from './primitives';
import { styleInPlace } from './style';
import { type Scope, UNIT_SCOPE, fraction, numbers, rectOf, sized, unitTo } from './values';
import type { SvgNode } from './xml';

const MAX_FILTER_PIXELS = 2 ** 24;
const MAX_FILTER_BYTES = 2 ** 30;
/** How far past the canvas a filter's source is drawn, in device pixels. */
const MARGIN = 128;

interface Result {
  readonly plane: Plane;
  readonly isLinear: boolean;
  readonly area: Box;
}
interface Job {
  readonly painter: Painter;
  readonly scope: Scope;
  readonly box: Rect;
  readonly size: Size;
  /** From user space to the planes' pixels. */
  readonly transform: Transform;
}

function inSpace({ plane, isLinear }: Result, wantsLinear: boolean): Plane {
  const convert = wantsLinear ? toLinear : toSrgb;
  return isLinear === wantsLinear ? plane : mapColors(plane, (pixel, c) => (c === 3 ? pixel[3] : convert(pixel[c])));
}

function evaluate(
  job: Job,
  node: SvgNode,
  unit: Transform,
  isLinear: boolean,
  input: (name?: string) => Result,
  area: Rect,
): Plane {
  const { size, painter } = job;
  const { attributes, children, declared } = node;
  const read = (name?: string): Plane => inSpace(input(name), isLinear);
  const first = read(attributes.in);
  const pair = (text = '0'): [number, number] => {
    const [x = 0, y = x] = numbers(text);
    return [x * Math.hypot(unit.a, unit.b), y * Math.hypot(unit.c, unit.d)];
  };
  const offset = (plane: Plane, fallback: number): Plane => {
    const [dx, dy] = [attributes.dx, attributes.dy].map((text) => numbers(text)[0] ?? fallback);
    return gather(
      plane,
      size,
      (x) => x - unit.a * dx - unit.c * dy,
      (y) => y - unit.b * dx - unit.d * dy,
    );
  };
  const flood = (): Plane => {
    const css = declared['flood-color'] ?? 'black';
    const color = Color.parse(css === 'currentColor' ? (styleInPlace(node).color ?? 'black') : css) ?? Color.BLACK;
    const alpha = color.alpha * fraction(declared['flood-opacity']);
    const channels = [color.red, color.green, color.blue, 255].map(
      (byte) => alpha * (isLinear ? toLinear(byte / 255) : byte / 255),
    );
    return first.map((_, i) => channels[i & 3]);
  };
  switch (node.tag) {
    case 'feFlood':
      return flood();
    case 'feOffset':
      return offset(first, 0);
    case 'feGaussianBlur':
      return blur(first, size, ...pair(attributes.stdDeviation));
    case 'feDropShadow':
      return composite(
        first,
        composite(flood(), offset(blur(first, size, ...pair(attributes.stdDeviation ?? '2')), 2), { operator: 'in' }),
      );
    case 'feColorMatrix':
      return colorMatrix(first, attributes);
    case 'feComposite':
      return composite(first, read(attributes.in2), attributes);
    case 'feBlend':
      return blend(
        first,
        read(attributes.in2),
        size,
        BLEND_MODES.find((mode) => mode === attributes.mode) ?? 'source-over',
      );
    case 'feMerge':
      return children.reduce<Plane>(
        (below, child) => (painter.spend(first.length / 4096), composite(read(child.attributes.in), below)),
        new Float32Array(first.length),
      );
    case 'feMorphology':
      return morphology(first, size, pair(attributes.radius), attributes.operator === 'dilate' ? Math.max : Math.min);
    case 'feComponentTransfer': {
      const transfers = [...'RGBA'].map((channel) =>
        transferOf(children.filter(({ tag }) => tag === `feFunc${channel}`).at(-1)?.attributes),
      );
      return mapColors(first, (pixel, c) => transfers[c](pixel[c]));
    }
    case 'feImage': {
      const canvas = new Canvas(size.width, size.height);
      canvas.setTransform(job.transform);
      const target = painter.find(attributes.href);
      if (target) {
        canvas.translate(area.x0, area.y0);
        painter.enter(node, () => painter.draw(canvas, target, { ...job.scope, style: styleInPlace(target.parent) }));
      } else drawImage(painter, canvas, node, { ...job.scope, style: styleInPlace(node) }, area);
      return inSpace({ plane: planeOf(canvas.flush()), isLinear: false, area }, isLinear);
    }
    case 'feConvolveMatrix':
      painter.spend((first.length * numbers(attributes.kernelMatrix).length) / 8192);
      return convolve(first, size, attributes);
    case 'feDiffuseLighting':
    case 'feSpecularLighting': {
      const css = declared['lighting-color'] ?? '';
      const { red, green, blue } =
        Color.parse(css === 'currentColor' ? (styleInPlace(node).color ?? 'black') : css) ?? Color.WHITE;
      return light(
        first,
        size,
        node,
        [red, green, blue].map((byte) => (isLinear ? toLinear(byte / 255) : byte / 255)),
        unit,
      );
    }
    case 'feTile': {
      const { x0, y0, x1, y1 } = input(attributes.in).area;
      const wrap =
        (from: number, period: number) =>
        (value: number): number =>
          from + ((((value - from) % period) + period) % period);
      return gather(first, size, wrap(x0, x1 - x0), wrap(y0, y1 - y0));
    }
    case 'feDisplacementMap': {
      const map = read(attributes.in2);
      const [scaleX, scaleY] = pair(attributes.scale);
      const shift =
        (scale: number, selector = 'A') =>
        (value: number, at: number): number =>
          value +
          scale * ((selector === 'A' ? map[at + 3] : map[at + 'RGB'.indexOf(selector)] / map[at + 3] || 0) - 0.5);
      return gather(
        first,
        size,
        shift(scaleX, attributes.xChannelSelector),
        shift(scaleY, attributes.yChannelSelector),
      );
    }
    default:
      painter.warn(`<${node.tag}> is not supported`);
      return new Float32Array(first.length);
  }
}

function run(job: Job, source: Result, steps: SvgNode[], region: Rect, isRelative: boolean): Result {
  const { size, transform, box, scope, painter } = job;
  const toPixels = (rect: Rect): Box => rect.transformedBounds(transform).expand();
  const whole = toPixels(region);
  const named = new Map<string | undefined, Result>([['SourceGraphic', { ...source, area: whole }]]);
  if ((steps.length + 4) * source.plane.byteLength > MAX_FILTER_BYTES)
    throw new RangeError(`an SVG filter needs more than ${MAX_FILTER_BYTES} bytes`);
  let last = named.get('SourceGraphic')!;
  const input = (name = ''): Result => {
    if (/^(Background(Image|Alpha)|(Fill|Stroke)Paint)$/.test(name))
      painter.warn(`filter input ${name} is not supported`);
    return name === 'SourceAlpha'
      ? { plane: source.plane.map((value, i) => (i % 4 === 3 ? value : 0)), isLinear: true, area: whole }
      : (named.get(name) ?? last);
  };
  for (const node of steps) {
    painter.spend(source.plane.length / 4096);
    const { x, y, width, height, result } = node.attributes;
    const given = isRelative
      ? rectOf(node.attributes, UNIT_SCOPE).transformedBounds(unitTo(box))
      : rectOf(node.attributes, scope);
    const subregion = sized(
      x ? given.x0 : region.x0,
      y ? given.y0 : region.y0,
      Math.max(width ? given.width : region.width, 0),
      Math.max(height ? given.height : region.height, 0),
    );
    const area = intersectBoxes(whole, toPixels(subregion));
    const isLinear = styleInPlace(node)['color-interpolation-filters'] !== 'sRGB';
    const plane = evaluate(
      job,
      node,
      isRelative ? transform.concat(unitTo(box)) : transform,
      isLinear,
      input,
      subregion,
    );
    last = {
      plane: gather(
        plane,
        size,
        (at) => (at >= area.x0 && at < area.x1 ? at : -1),
        (at) => (at >= area.y0 && at < area.y1 ? at : -1),
      ),
      isLinear,
      area,
    };
    if (result) named.set(result, last);
  }
  return steps.length > 0 ? last : { ...source, plane: new Float32Array(source.plane.length) };
}

/** Draws content through the filters that a `filter` property lists. `box` is the element's bounding box. */
export function drawFiltered(
  painter: Painter,
  canvas: Canvas,
  value: string,
  scope: Scope,
  box: Rect,
  content: (canvas: Canvas) => void,
): void {
  const { transform } = canvas;
  const inverse = transform.inverse();
  if (!inverse) return;
  const near = sized(-MARGIN, -MARGIN, canvas.width + 2 * MARGIN, canvas.height + 2 * MARGIN);
  const chain: { steps: SvgNode[]; region: Rect; isRelative: boolean }[] = [];
  for (const [call, name, body] of value.matchAll(/(?<![\w-])([\w-]+)\(((?:[^()]|\([^()]*\))*)\)/g)) {
    const node = name === 'url' ? painter.find(call) : primitiveOf(name, body.trim(), scope);
    if (!node || (name === 'url' && node.tag !== 'filter')) {
      painter.warn(`invalid filter: ${call}`);
      if (name !== 'url') return content(canvas);
      if (call === value) return;
    } else if (name === 'url') {
      const { attributes, children } = painter.merged(node);
      const region =
        attributes.filterUnits === 'userSpaceOnUse'
          ? rectOf(attributes, scope, '-10%', '120%')
          : rectOf(attributes, UNIT_SCOPE, '-10%', '120%').transformedBounds(unitTo(box));
      if (!(region.width > 0 && region.height > 0)) return;
      chain.push({
        steps: children.filter(({ tag }) => tag.startsWith('fe')),
        region,
        isRelative: attributes.primitiveUnits === 'objectBoundingBox',
      });
    } else chain.push({ steps: [node], region: near.transformedBounds(inverse), isRelative: false });
  }
  if (chain.length === 0) return content(canvas);
  const area = intersectBoxes(chain.length > 1 ? near : chain[0].region.transformedBounds(transform).expand(), near);
  if (isEmptyBox(area)) return;
  const size = { width: area.x1 - area.x0, height: area.y1 - area.y0 };
  if (size.width * size.height > MAX_FILTER_PIXELS)
    throw new RangeError(`an SVG filter covers more than ${MAX_FILTER_PIXELS} pixels`);
  const source = new Canvas(size.width, size.height);
  source.translate(-area.x0, -area.y0);
  source.concat(transform);
  const job = { painter, scope, box, size, transform: source.transform };
  content(source);
  let result: Result = { plane: planeOf(source.flush()), isLinear: false, area };
  for (const { steps, region, isRelative } of chain) result = run(job, result, steps, region, isRelative);
  canvas.resetTransform();
  canvas.drawPixmap(pixmapOf(inSpace(result, false), size), area.x0, area.y0);
}
