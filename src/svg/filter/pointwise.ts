// The primitives that make each pixel from the same pixel of their inputs.
import { Color } from '../../paint/color';
import { ColorMatrix } from '../../paint/color-matrix';
import { Paint } from '../../paint/paint';
import { Pixmap } from '../../pixmap/pixmap';
import { DEGREE, numberOf, numbersOf } from '../document/values';
import type { Values } from '../document/xml';
import { LUMINANCE_TO_ALPHA } from '../figures/clips';
import { type Primitive, type PrimitiveReader, drawnImage, toByte } from './primitive';
import { tableOf, throughTables } from './tables';

function matrixOf({ type, values }: Values): ColorMatrix {
  if (type === 'luminanceToAlpha') return LUMINANCE_TO_ALPHA;
  if (type === 'saturate') return ColorMatrix.saturation(Math.max(numberOf(values, 1), 0));
  if (type === 'hueRotate') return ColorMatrix.hueRotation(numberOf(values, 0) * DEGREE);
  const entries = numbersOf(values);
  return entries.length === ColorMatrix.IDENTITY.values.length ? new ColorMatrix(entries) : ColorMatrix.IDENTITY;
}

export const feColorMatrix: PrimitiveReader = ({ attributes }) => {
  const paint = Paint.color(Color.BLACK).with({ colorFilter: matrixOf(attributes) });
  return {
    inputs: [attributes.in],
    run: ([image], { box }) => drawnImage(box, (canvas) => canvas.drawPixmap(image, box.x0, box.y0, { paint })),
  };
};

function transferOf(attributes: Values = {}): (value: number) => number {
  const { type } = attributes;
  const [slope, amplitude, exponent] = ['slope', 'amplitude', 'exponent'].map((name) => numberOf(attributes[name], 1));
  const [intercept, offset] = ['intercept', 'offset'].map((name) => numberOf(attributes[name], 0));
  if (type === 'linear') return (value) => slope * value + intercept;
  if (type === 'gamma') return (value) => amplitude * value ** exponent + offset;
  const table = numbersOf(attributes.tableValues);
  const last = table.length - 1;
  if (last < 0 || (type !== 'discrete' && type !== 'table')) return (value) => value;
  if (type === 'discrete') return (value) => table[Math.min(Math.floor(value * table.length), last)];
  return (value) => {
    const index = Math.floor(value * last);
    return table[index] + (value * last - index) * (table[Math.min(index + 1, last)] - table[index]);
  };
}

export const feComponentTransfer: PrimitiveReader = ({ attributes, children }, builder) => {
  builder.document.instances.spend(children.length + 4);
  const tables = [...'RGBA'].map((channel) =>
    tableOf(transferOf(children.filter(({ tag }) => tag === `feFunc${channel}`).at(-1)?.attributes)),
  );
  return { inputs: [attributes.in], run: ([image]) => throughTables(image, tables) };
};

export function arithmetic(attributes: Values): Primitive {
  const [k1, k2, k3, k4] = ['k1', 'k2', 'k3', 'k4'].map((name) => numberOf(attributes[name], 0));
  const mix = (a: number, b: number): number => toByte((k1 / 255) * a * b + k2 * a + k3 * b + 255 * k4);
  return {
    inputs: [attributes.in, attributes.in2],
    cost: 2,
    run([{ width, height, data: first }, { data: second }]): Pixmap {
      const out = new Pixmap(width, height);
      const { data } = out;
      for (let at = 0; at < data.length; at += 4) {
        const alpha = (data[at + 3] = mix(first[at + 3], second[at + 3]));
        for (let i = at; alpha > 0 && i < at + 3; i++) data[i] = Math.min(mix(first[i], second[i]), alpha);
      }
      return out;
    },
  };
}
