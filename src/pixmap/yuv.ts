// Converts planes of 8-bit Y, U, V and alpha samples to premultiplied RGBA.
import { flag, integerBetween, oneOf, refuse } from '../support/checks';
import { premultiplyRun } from './alpha';
import { viewBytes } from './formats';

/** One channel's samples. */
export interface YuvPlane {
  readonly data: Uint8Array | Uint8ClampedArray;
  /** From the start of one row to the start of the next. Default no padding. */
  readonly strideBytes?: number;
  /** From one sample to the next: 2 where U and V take turns, as in NV12. Default 1. */
  readonly stepBytes?: number;
}

/** A video frame. Subsampled planes round their size up, and each sample lies at the centre of its pixels. */
export interface YuvImage {
  readonly width: number;
  readonly height: number;
  readonly y: YuvPlane;
  readonly u: YuvPlane;
  readonly v: YuvPlane;
  /** Straight alpha, at full size. Default opaque. */
  readonly alpha?: YuvPlane;
  /** Default '4:2:0'. */
  readonly subsampling?: '4:4:4' | '4:2:2' | '4:2:0';
  /** Default 'bt601'. */
  readonly matrix?: 'bt601' | 'bt709';
  /** Whether samples run from 0 to 255, as in JPEG. Default false: Y from 16 to 235, and U and V from 16 to 240. */
  readonly fullRange?: boolean;
}

/** The shares of red and of blue in luma. */
const LUMA_SHARES = { bt601: [0.299, 0.114], bt709: [0.2126, 0.0722] };

/** How many pixels share a chroma sample, across and down. */
const CHROMA_CELLS = { '4:4:4': [1, 1], '4:2:2': [2, 1], '4:2:0': [2, 2] };

/** The second nearest sample to a pixel, along an axis with `count` samples of `cell` pixels each. */
function farSample(pixel: number, cell: number, count: number): number {
  return cell === 1 ? pixel : Math.max(0, Math.min((pixel >> 1) + (pixel & 1 ? 1 : -1), count - 1));
}

/** Checks a plane, and returns a function that gives its values for one row of pixels, filtered bilinearly. */
function planeReader(name: string, image: YuvImage, plane: YuvPlane, cell = [1, 1]): (y: number) => Float32Array {
  if (typeof plane !== 'object' || plane === null) refuse(name, 'a plane with data', plane);
  const [cellX, cellY] = cell;
  const [columns, rows] = [Math.ceil(image.width / cellX), Math.ceil(image.height / cellY)];
  const step = integerBetween(`${name}.stepBytes`, plane.stepBytes ?? 1, 1, 16);
  const rowBytes = (columns - 1) * step + 1;
  const stride = integerBetween(`${name}.strideBytes`, plane.strideBytes ?? columns * step, rowBytes, 2 ** 31 - 1);
  const bytes = viewBytes(`${name}.data`, plane.data, (rows - 1) * stride + rowBytes);
  const samples = new Float32Array(columns);
  const values = cellX === 1 ? samples : new Float32Array(image.width);
  return (y) => {
    const [near, far] = [Math.floor(y / cellY) * stride, farSample(y, cellY, rows) * stride];
    for (let i = 0; i < columns; i++) samples[i] = 0.75 * bytes[near + i * step] + 0.25 * bytes[far + i * step];
    if (cellX === 1) return samples;
    for (let x = 0; x < values.length; x++)
      values[x] = 0.75 * samples[x >> 1] + 0.25 * samples[farSample(x, 2, columns)];
    return values;
  };
}

export function convertYuv(pixels: Uint8Array, image: YuvImage): void {
  const cell = CHROMA_CELLS[oneOf('subsampling', image.subsampling ?? '4:2:0', ['4:4:4', '4:2:2', '4:2:0'])];
  const [redShare, blueShare] = LUMA_SHARES[oneOf('matrix', image.matrix ?? 'bt601', ['bt601', 'bt709'])];
  const isFull = flag('fullRange', image.fullRange ?? false);
  const [black, lumaScale, chromaScale] = isFull ? [0, 1, 1] : [16, 255 / 219, 255 / 224];
  const [redPerV, bluePerU] = [2 * (1 - redShare) * chromaScale, 2 * (1 - blueShare) * chromaScale];
  const greenShare = 1 - redShare - blueShare;
  const [greenPerU, greenPerV] = [(bluePerU * blueShare) / greenShare, (redPerV * redShare) / greenShare];
  const readY = planeReader('y', image, image.y);
  const readU = planeReader('u', image, image.u, cell);
  const readV = planeReader('v', image, image.v, cell);
  const readAlpha = image.alpha === undefined ? undefined : planeReader('alpha', image, image.alpha);
  const clamped = new Uint8ClampedArray(pixels.buffer, pixels.byteOffset, pixels.length);
  for (let y = 0, at = 0; y < image.height; y++) {
    const [lumas, us, vs, alphas] = [readY(y), readU(y), readV(y), readAlpha?.(y)];
    for (let x = 0; x < lumas.length; x++, at += 4) {
      const luma = (lumas[x] - black) * lumaScale;
      const u = us[x] - 128;
      const v = vs[x] - 128;
      clamped[at] = luma + redPerV * v;
      clamped[at + 1] = luma - greenPerU * u - greenPerV * v;
      clamped[at + 2] = luma + bluePerU * u;
      clamped[at + 3] = alphas ? alphas[x] : 255;
    }
  }
  if (readAlpha) premultiplyRun(pixels, pixels);
}
