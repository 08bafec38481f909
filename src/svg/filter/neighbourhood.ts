// The primitives that read a pixel's neighbours.
import { Pixmap } from '../../pixmap/pixmap';
import { scalesOf } from '../document/transforms';
import { numberOf, numbersOf, pairOf } from '../document/values';
import { EMPTY, type PrimitiveReader, toByte } from './primitive';

/** For each position from `-before` on, the one that is read in its place, or -1 for none. */
function edgeMap(size: number, before: number, kernelSize: number, edgeMode: string | undefined): Int32Array {
  return Int32Array.from({ length: size + kernelSize }, (_, index) => {
    const at = index - before;
    if (edgeMode === 'wrap') return ((at % size) + size) % size;
    return edgeMode === 'none' && (at < 0 || at >= size) ? -1 : Math.min(Math.max(at, 0), size - 1);
  });
}

export const feConvolveMatrix: PrimitiveReader = ({ attributes }, builder) => {
  const [columns, rows] = pairOf(attributes.order, 3).map(Math.trunc);
  const weights = numbersOf(attributes.kernelMatrix).reverse();
  const targetX = Math.trunc(numberOf(attributes.targetX, columns >> 1));
  const targetY = Math.trunc(numberOf(attributes.targetY, rows >> 1));
  if (weights.length !== columns * rows || !(targetX >= 0 && targetX < columns && targetY >= 0 && targetY < rows)) {
    builder.document.warn('an <feConvolveMatrix> does not fit its order');
    return EMPTY;
  }
  // Weights that are meant to cancel leave a rounding error.
  const total = Number(weights.reduce((sum, weight) => sum + weight).toFixed(6));
  const divisor = numberOf(attributes.divisor, 0) || total || 1;
  const bias = numberOf(attributes.bias, 0);
  const keepsAlpha = attributes.preserveAlpha === 'true';
  return {
    inputs: [attributes.in],
    isAxial: true,
    cost: 2 * weights.length,
    reach: () => (attributes.edgeMode === 'wrap' ? Infinity : Math.max(columns, rows)),
    run([image]): Pixmap {
      const { width, height } = image;
      const source = keepsAlpha ? image.toBytes({ alphaType: 'straight' }) : image.data;
      const xs = edgeMap(width, targetX, columns, attributes.edgeMode);
      const ys = edgeMap(height, targetY, rows, attributes.edgeMode);
      const out = new Pixmap(width, height);
      const sums = new Float64Array(4);
      for (let at = 0; at < out.data.length; at += 4) {
        const x = (at / 4) % width;
        const y = (at / 4 - x) / width;
        sums[0] = sums[1] = sums[2] = sums[3] = 0;
        for (let row = 0; row < rows; row++) {
          for (let column = 0; column < columns && ys[y + row] >= 0; column++) {
            const from = 4 * (ys[y + row] * width + xs[x + column]);
            const weight = weights[row * columns + column] / divisor;
            for (let i = 0; i < 4 && xs[x + column] >= 0; i++) sums[i] += source[from + i] * weight;
          }
        }
        const alpha = (out.data[at + 3] = keepsAlpha ? source[at + 3] : toByte(sums[3] + 255 * bias));
        for (let i = 0; i < 3; i++)
          out.data[at + i] = Math.min(toByte(sums[i] * (keepsAlpha ? alpha / 255 : 1) + bias * alpha), alpha);
      }
      return out;
    },
  };
};

/** Widens each byte's window by `step` bytes both ways, within lines of `lineBytes`. */
function spread(from: Uint8Array, lineBytes: number, step: number, dilates: boolean): Uint8Array {
  const to = new Uint8Array(from.length);
  for (let start = 0; start < from.length; start += lineBytes) {
    for (let at = start, end = start + lineBytes; at < end; at++) {
      const before = at - step >= start ? from[at - step] : 0;
      const after = at + step < end ? from[at + step] : 0;
      to[at] = dilates ? Math.max(before, from[at], after) : Math.min(before, from[at], after);
    }
  }
  return to;
}

export const feMorphology: PrimitiveReader = ({ attributes }) => {
  const given = pairOf(attributes.radius, 0);
  const radii = Math.min(...given) < 0 ? [0, 0] : given;
  return {
    inputs: [attributes.in],
    isAxial: true,
    cost: 16,
    reach: (unit) => Math.max(...radii) * unit.maxScale + 1,
    run([{ width, height, data }], { unitToDevice }): Pixmap {
      const axes = [
        { size: width, pixelBytes: 4, lineBytes: 4 * width },
        { size: height, pixelBytes: 4 * width, lineBytes: data.length },
      ];
      axes.forEach(({ size, pixelBytes, lineBytes }, axis) => {
        const radius = Math.min(Math.round(radii[axis] * scalesOf(unitToDevice)[axis]), size);
        // The reach doubles with each pass.
        for (let reached = 0; reached < radius;) {
          const step = Math.min(reached + 1, radius - reached);
          data = spread(data, lineBytes, step * pixelBytes, attributes.operator === 'dilate');
          reached += step;
        }
      });
      return new Pixmap(width, height, data);
    },
  };
};

export const feDisplacementMap: PrimitiveReader = ({ attributes }) => {
  const scale = numberOf(attributes.scale, 0);
  const [xChannel, yChannel] = [attributes.xChannelSelector, attributes.yChannelSelector].map((name) =>
    name === 'R' ? 0 : name === 'G' ? 1 : name === 'B' ? 2 : 3,
  );
  return {
    inputs: [attributes.in, attributes.in2],
    cost: 4,
    reach: (unit) => Math.abs(scale) * unit.maxScale,
    run([{ width, height, data }, map], { unitToDevice: { a, b, c, d } }): Pixmap {
      const shifts = map.toBytes({ alphaType: 'straight' });
      const out = new Pixmap(width, height);
      for (let y = 0, at = 0; y < height; y++) {
        for (let x = 0; x < width; x++, at += 4) {
          const dx = scale * (shifts[at + xChannel] / 255 - 0.5);
          const dy = scale * (shifts[at + yChannel] / 255 - 0.5);
          const column = Math.round(x + a * dx + c * dy);
          const row = Math.round(y + b * dx + d * dy);
          if (!(column >= 0 && column < width && row >= 0 && row < height)) continue;
          for (let i = 0; i < 4; i++) out.data[at + i] = data[4 * (row * width + column) + i];
        }
      }
      return out;
    },
  };
};
