// Changes to each channel of straight colour, by table: between sRGB and linear light among them.
import { Color } from '../../paint/color';
import { fromLight, toLight } from '../../paint/css/spaces';
import { Pixmap } from '../../pixmap/pixmap';
import { type Frame, toByte } from './primitive';

/** `curve` takes and gives values from 0 to 1. */
export function tableOf(curve: (value: number) => number): Uint8Array {
  return Uint8Array.from({ length: 256 }, (_, level) => toByte(255 * curve(level / 255)));
}

export function throughTables({ width, height, data }: Pixmap, [reds, greens, blues, alphas]: Uint8Array[]): Pixmap {
  const out = new Pixmap(width, height);
  const from = new Int32Array(data.buffer, data.byteOffset, width * height);
  const to = new Int32Array(out.data.buffer);
  for (let index = 0; index < from.length; index++) {
    const pixel = from[index];
    if (index > 0 && pixel === from[index - 1]) {
      to[index] = to[index - 1];
      continue;
    }
    const straighten = pixel >>> 24 === 0 ? 0 : 255 / (pixel >>> 24);
    const alpha = alphas[pixel >>> 24];
    const share = alpha / 255;
    const red = (reds[toByte((pixel & 255) * straighten)] * share + 0.5) | 0;
    const green = (greens[toByte(((pixel >> 8) & 255) * straighten)] * share + 0.5) | 0;
    const blue = (blues[toByte(((pixel >> 16) & 255) * straighten)] * share + 0.5) | 0;
    to[index] = red | (green << 8) | (blue << 16) | (alpha << 24);
  }
  return out;
}

const SAME = tableOf((value) => value);
const TO_LINEAR = tableOf(toLight);
const TO_SRGB = tableOf(fromLight);

export function convertedImage(image: Pixmap, toLinear: boolean): Pixmap {
  const table = toLinear ? TO_LINEAR : TO_SRGB;
  return throughTables(image, [table, table, table, SAME]);
}

export function colorIn({ isLinear }: Frame, color: Color): Color {
  return isLinear ? new Color(TO_LINEAR[color.red], TO_LINEAR[color.green], TO_LINEAR[color.blue], color.alpha) : color;
}
