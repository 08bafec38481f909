// The primitives that are drawings: the engine does their work.
import type { Canvas } from '../../canvas/canvas';
import { Rect } from '../../geometry/rect';
import { Transform } from '../../geometry/transform';
import { type BlendMode, MIX_MODES } from '../../paint/blend-mode';
import { Color } from '../../paint/color';
import type { Filter } from '../../paint/filter';
import { Paint } from '../../paint/paint';
import type { Pixmap } from '../../pixmap/pixmap';
import { type Box, intersectBoxes, isEmptyBox } from '../../support/box';
import { ownColor, styleInPlace } from '../document/style';
import { scalesOf } from '../document/transforms';
import { keywordOf, numberOf, pairOf } from '../document/values';
import type { Values } from '../document/xml';
import { transformed } from '../figures/figure';
import { fittedImage } from '../figures/image';
import { arithmetic } from './pointwise';
import { type Primitive, type PrimitiveReader, blankImage, drawnImage } from './primitive';
import { colorIn } from './tables';

const PLAIN = Paint.color(Color.BLACK);
/** A Gaussian is nothing this many standard deviations out. */
const BLUR_REACH = 3.5;
/** A drop shadow's offset and standard deviation. */
const SHADOW_DEFAULT = 2;
const OPERATORS = new Map<string | undefined, BlendMode>(
  Object.entries({ in: 'source-in', out: 'source-out', atop: 'source-atop', xor: 'xor', lighter: 'plus' } as const),
);

/** The inputs go from the bottom up. */
function blended(inputs: Primitive['inputs'], blendMode: BlendMode): Primitive {
  const draw = (canvas: Canvas, images: readonly Pixmap[], { x0, y0 }: Box): void =>
    images.forEach((image, index) =>
      canvas.drawPixmap(image, x0, y0, { paint: index ? PLAIN.with({ blendMode }) : PLAIN }),
    );
  return {
    inputs,
    cost: inputs.length,
    run: (images, { box }) => drawnImage(box, (canvas) => draw(canvas, images, box)),
  };
}

function throughFilter(image: Pixmap, box: Box, filter: Filter): Pixmap {
  return drawnImage(box, (canvas) => {
    canvas.pushLayer({ filter });
    canvas.drawPixmap(image, box.x0, box.y0);
    canvas.popLayer();
  });
}

/** Standard deviations in pixels. A negative one turns the blur off. */
function sigmasOf({ stdDeviation }: Values, fallback: number, unit: Transform): { sigma: number; sigmaY: number } {
  const [x, y] = pairOf(stdDeviation, fallback);
  const [scaleX, scaleY] = scalesOf(unit);
  return x < 0 || y < 0 ? { sigma: 0, sigmaY: 0 } : { sigma: x * scaleX, sigmaY: y * scaleY };
}

function offsetOf(
  { dx, dy }: Values,
  fallback: number,
  { a, b, c, d }: Transform,
): { offsetX: number; offsetY: number } {
  const [x, y] = [numberOf(dx, fallback), numberOf(dy, fallback)];
  return { offsetX: a * x + c * y, offsetY: b * x + d * y };
}

const largest = (values: object): number => Math.max(...Object.values(values).map(Math.abs));
const isUneven = ({ stdDeviation }: Values): boolean => new Set(pairOf(stdDeviation, 0)).size > 1;

export const feBlend: PrimitiveReader = ({ attributes }) =>
  blended([attributes.in2, attributes.in], keywordOf(attributes.mode, MIX_MODES) ?? 'source-over');

export const feComposite: PrimitiveReader = ({ attributes }) =>
  attributes.operator === 'arithmetic'
    ? arithmetic(attributes)
    : blended([attributes.in2, attributes.in], OPERATORS.get(attributes.operator) ?? 'source-over');

export const feMerge: PrimitiveReader = ({ children }) =>
  blended(
    children.filter(({ tag }) => tag === 'feMergeNode').map(({ attributes }) => attributes.in),
    'source-over',
  );

export const feFlood: PrimitiveReader = (node) => ({
  inputs: [],
  makesSrgb: true,
  run(_, { box }): Pixmap {
    const image = blankImage(box);
    image.fill(ownColor(node, 'flood'));
    return image;
  },
});

export const feGaussianBlur: PrimitiveReader = ({ attributes }) => ({
  inputs: [attributes.in],
  isAxial: isUneven(attributes),
  reach: (unit) => BLUR_REACH * largest(sigmasOf(attributes, 0, unit)),
  run([image], { box, unitToDevice }): Pixmap {
    const sigmas = sigmasOf(attributes, 0, unitToDevice);
    return largest(sigmas) === 0 ? image : throughFilter(image, box, { kind: 'blur', ...sigmas });
  },
});

export const feDropShadow: PrimitiveReader = (node) => {
  const { attributes } = node;
  return {
    inputs: [attributes.in],
    isAxial: isUneven(attributes),
    reach: (unit) =>
      BLUR_REACH * largest(sigmasOf(attributes, SHADOW_DEFAULT, unit)) +
      largest(offsetOf(attributes, SHADOW_DEFAULT, unit)),
    run: ([image], frame) =>
      throughFilter(image, frame.box, {
        kind: 'drop-shadow',
        ...sigmasOf(attributes, SHADOW_DEFAULT, frame.unitToDevice),
        ...offsetOf(attributes, SHADOW_DEFAULT, frame.unitToDevice),
        color: colorIn(frame, ownColor(node, 'flood')),
      }),
  };
};

export const feOffset: PrimitiveReader = ({ attributes }) => ({
  inputs: [attributes.in],
  onlyMoves: true,
  reach: (unit) => largest(offsetOf(attributes, 0, unit)),
  run([image], { box, unitToDevice }): Pixmap {
    const offset = offsetOf(attributes, 0, unitToDevice);
    if (largest(offset) > image.width + image.height) return blankImage(box);
    return image.subset(Math.round(-offset.offsetX), Math.round(-offset.offsetY), image.width, image.height);
  },
});

export const feTile: PrimitiveReader = ({ attributes }) => ({
  inputs: [attributes.in],
  isAxial: true,
  onlyMoves: true,
  reach: () => Infinity,
  run([image], { box, inputBox }): Pixmap {
    const { x0, y0, x1, y1 } = intersectBoxes(inputBox, box);
    if (isEmptyBox({ x0, y0, x1, y1 })) return blankImage(box);
    const tile = image.subset(x0 - box.x0, y0 - box.y0, x1 - x0, y1 - y0);
    const paint = Paint.image(tile, { repeat: 'repeat', transform: Transform.translation(x0, y0) });
    return drawnImage(box, (canvas) => canvas.fillPath(new Rect(box.x0, box.y0, box.x1, box.y1), paint));
  },
});

export const feImage: PrimitiveReader = (node, builder, scope) => {
  const { href = '' } = node.attributes;
  const target = href.startsWith('#') ? builder.find(href) : undefined;
  const element = builder.element(target, { ...scope, style: styleInPlace(target?.parent) });
  const image = href.startsWith('#') ? null : builder.document.image(href);
  return {
    inputs: [],
    makesSrgb: true,
    run(_, { box, subregion, userToDevice, pass }): Pixmap {
      const figure = image
        ? fittedImage(image, subregion, node.attributes, styleInPlace(node))
        : transformed(element, Transform.translation(subregion.x0, subregion.y0));
      return drawnImage(box, (canvas) => transformed(figure, userToDevice).draw(canvas, pass));
    },
  };
};
